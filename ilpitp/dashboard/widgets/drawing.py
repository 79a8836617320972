"""The network drawing as a Streamlit component."""

from collections.abc import Callable, Sequence

import msgspec
import numpy as np

from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import listening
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
    if (lit := view.dataset.position(view.display.looked_up)) is not None:
        paint = with_focus(paint, view.network, scene, lit)

    def picked(name: str) -> None:
        if on_pick and name in view.network.positions:
            on_pick(name)

    def coloured(at: int) -> None:
        session.show(colour=choices[at] if at < len(choices) else None)

    colour = view.display.colour
    components().view(
        key=f"view-{key}",
        data={
            "scene": scene.id,
            "address": session.offer(f"scene-{scene.id}", scene.json.encode),
            "paint": _as_json(paint),
            "height": height,
            "follows": follows,
            "awaits": marks_finding and _finding_id(view),
            "picked": on_pick and listening(f"picked-{key}", picked),
            "found": key == "main" and listening("found", session.look_up),
            "coloured": listening(f"coloured-{key}", coloured, span=Span.READING),
            "colours": [f"By {column or usual_colour}" for column in choices],
            "colour": choices.index(colour) if colour in choices else 0,
        },
    )
    if scene.left_out:
        text.aside(scene.left_out)


def mark_finding(view: View) -> None:
    """Ring those whom the answer names. The drawing's colours need not wait for the pick."""
    marks = finding_marks(view.advice, view.scene, view.leaders, view.study.chosen_seed)
    data = {"of": _finding_id(view), "marks": marks}
    components().marks(key="marks", data=data)


def _as_json(paint: Paint) -> str:
    """As text, since Streamlit would go through each of its thousands of numbers three times."""
    return msgspec.json.encode(paint, enc_hook=_plain).decode()


def _plain(value: object) -> object:
    """A NumPy number, or a subclass of text."""
    return value.item() if isinstance(value, np.generic) else str(value)


def _finding_id(view: View) -> str:
    return view.digest(results.advice, own=view.study.chosen_seed)
