"""The network drawing as a Streamlit component."""

import uuid
from collections.abc import Callable, Sequence

import streamlit as st

from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.components import components
from ilpitp.figures.drawing.marks import finding_marks
from ilpitp.figures.drawing.paint import Paint, with_focus
from ilpitp.figures.drawing.scene import Scene
from ilpitp.study import results


def show_drawing(
    view: View,
    paint: Paint,
    *,
    height: int = 560,
    on_pick: Callable[[str], None] | None = None,
    key: str = "main",
    scene: Scene | None = None,
    colours: Sequence[str] = (),
    follows: str = "",
    marks_finding: bool = False,
) -> None:
    """Draw the view's scene. A click on a node calls ``on_pick`` with its name.

    ``colours`` are the attributes to offer beside the classes. ``follows`` names the feed
    whose colours it takes while the slider moves. With ``marks_finding``, call `mark_finding` next.
    """
    session, scene = view.session, scene or view.scene
    choices: list[str | None] = [None, *colours]
    usual_colour = "leader" if colours and view.leaders is not None else "class"
    if (lit := view.dataset.position(view.settings.looked_up)) is not None:
        paint = with_focus(paint, view.network, scene, lit)

    def found() -> None:
        if typed := st.session_state[f"view-{key}"].get("found"):
            session.look_up(typed)

    def coloured() -> None:
        if choice := st.session_state[f"view-{key}"].get("coloured"):
            session.choose(colour=choices[choice["at"]])

    def picked() -> None:
        name = st.session_state[f"view-{key}"].get("picked")
        if on_pick and name in view.network.positions:
            on_pick(name)

    # The script and the scene are a megabyte, so they go once. A browser that lacks them says so.
    sent = st.session_state.setdefault("scenes-sent", set())
    is_coming = scene.id not in sent
    with st.container(key=f"scene-{key}"):
        if is_coming:
            components().scene(
                key=f"sending-{uuid.uuid4().hex}", data={"id": scene.id, "json": scene.json}
            )
    components().view(
        key=f"view-{key}",
        data={
            "scene": scene.id,
            "coming": is_coming,
            "paint": paint,
            "height": height,
            "follows": follows,
            "awaits": marks_finding and _finding_id(view),
            "clickable": bool(on_pick),
            "searchable": key == "main",
            "colours": [f"By {column or usual_colour}" for column in choices],
            "colour": choices.index(view.settings.colour) if view.settings.colour in choices else 0,
        },
        on_picked_change=picked,
        on_found_change=found,
        on_coloured_change=coloured,
        on_missing_change=lambda: sent.discard(scene.id),
    )
    sent.add(scene.id)
    if scene.left_out:
        text.aside(scene.left_out)


def mark_finding(view: View) -> None:
    """Ring those whom the answer names. The drawing's colours need not wait for the pick."""
    marks = finding_marks(view.advice, view.scene, view.leaders, view.study.chosen_seed)
    data = {"of": _finding_id(view), "marks": marks}
    components().marks(key="marks", data=data)


def _finding_id(view: View) -> str:
    return view.digest(results.advice, own=view.study.chosen_seed)
