"""The network drawing, and the player of a timeline's periods, as Streamlit components."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import msgspec
import numpy as np

from ilpitp.analysis.timeline.standings import Timeline
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import listening
from ilpitp.dashboard.widgets.components import components
from ilpitp.figures import measures
from ilpitp.figures.drawing.look import page_look
from ilpitp.figures.drawing.marks import finding_marks
from ilpitp.figures.drawing.paint import Paint, with_focus
from ilpitp.figures.drawing.periods import period_frames
from ilpitp.figures.drawing.scene import Scene, as_json
from ilpitp.study import breakdowns, results

Titles = dict[str | None, str]


class _Change(msgspec.Struct, rename="camel"):
    """What the user changed in the drawing: `Change` in the drawing's types.d.ts.

    ``colour`` and ``size`` are indices into their menus.
    """

    colour: int | None = None
    size: int | None = None
    has_widths: bool | None = None
    hides_crumbs: bool | None = None
    hides_names: bool | None = None
    is_full: bool | None = None
    moved: list[tuple[int, float, float]] | None = None
    selected: list[int] | None = None
    keeps_undrawn: bool = False


def show_drawing(
    view: View,
    paint: Paint,
    *,
    height: int = 560,
    on_pick: Callable[[str], None] | None = None,
    key: str = "main",
    scene: Scene | None = None,
    colours: Titles | None = None,
    follows: str = "",
    marks_finding: bool = False,
) -> None:
    """Draw the view's scene. A click on a node calls ``on_pick`` with its name.

    Args:
        key: ``main``, or the name of a lesson's drawing, which does not keep the user's choices.
        colours: The title of each colouring to offer, by the key that the study keeps.
        follows: The feed of frames that colours the drawing while the slider moves: ``classes``,
            ``cascade``, or empty for none.
        marks_finding: Whether `mark_finding` is called next.
    """
    session, scene, is_main = view.session, scene or view.scene, key == "main"
    if (lit := view.dataset.position(view.display.looked_up)) is not None:
        paint = with_focus(paint, view.network, scene, lit)

    def picked(name: str) -> None:
        if on_pick and name in view.network.positions:
            on_pick(name)

    data = {
        "paint": as_json(paint),  # Streamlit would go through each of its numbers three times.
        "height": height,
        "follows": follows,
        "awaits": marks_finding and _finding_id(view),
        "picked": on_pick and listening(f"picked-{key}", picked),
        "found": is_main and listening("found", session.look_up),
    }
    components().view(key=f"view-{key}", data=data | _drawing_data(view, scene, colours, key))
    if scene.left_out:
        text.aside(scene.left_out)


def mark_finding(view: View) -> None:
    """Label, on the main drawing, the people whom the Overview page recommends hiring.

    If there is a choice of launchers, the recommended launcher and the most followed person each
    get a ring and a label. Otherwise the leaders get labels, with no rings. A seed that the user
    has chosen is ringed in either case.

    The marks are sent apart from the drawing, so that its colours need not wait while the
    recommendation is worked out.
    """
    marks = finding_marks(view.advice, view.scene, view.leaders, view.study.chosen_seed)
    data = {"of": _finding_id(view), "marks": marks}
    components().marks(key="marks", data=data)


def show_periods(view: View, timeline: Timeline) -> None:
    """Show a player of the periods on the whole network's layout. It runs in the browser."""
    session, scene = view.session, view.scene
    name = f"periods-{view.digest(breakdowns.trends, cut=timeline.cut)}"
    data = {
        "periods": session.offer(name, lambda: as_json(period_frames(timeline, scene)).encode()),
        "period": view.display.breakdown.period,
        "rested": listening("period", lambda to: session.change_breakdown(period=str(to))),
    }
    unselected = replace(view, study=view.study.show(selected=()))
    components().periods(key="periods", data=data | _drawing_data(unselected, scene, None, "main"))
    if scene.left_out:
        text.aside(scene.left_out)


def _drawing_data(view: View, scene: Scene, colours: Titles | None, key: str) -> dict[str, Any]:
    """Return the data that every drawing's component needs: `DrawingData` in web/types.d.ts."""
    session, colours = view.session, colours or {}
    sizes, changed = {measures.FOLLOWERS: measures.title_of(measures.FOLLOWERS)}, None
    if key == "main":
        sizes = measures.amount_titles(view.study)
        take = partial(_take_change, session, scene, list(sizes), list(colours))
        changed = listening("drawing", take, span=Span.READING)
    study = view.optional(on_stop=partial(session.change_look, size=None))
    return {
        "scene": scene.id,
        "address": session.offer(f"scene-{scene.id}", scene.json.encode),
        "look": as_json(page_look(study, scene, sizes, colours) | {"key": key}),
        "changed": changed,
        "heard": session.heard,
    }


def _take_change(
    session: Session, scene: Scene, sizes: list[str], colours: list[str | None], sent: object
) -> None:
    """Store in the session what the user changed in the drawing. ``sent`` is a raw `_Change`.

    ``sizes`` and ``colours`` are the keys of those two menus' entries, in order. The browser names
    a person by their index in ``scene.nodes``.
    """
    change, dataset = msgspec.convert(sent, _Change), session.dataset
    for name in ("has_widths", "hides_crumbs", "hides_names", "is_full"):
        if (is_on := getattr(change, name)) is not None:
            session.change_look(**{name: is_on})
    if change.colour is not None and change.colour < len(colours):
        session.show(colour=colours[change.colour])
    if change.size is not None and change.size < len(sizes):
        session.change_look(size=sizes[change.size] if change.size else None)
    if change.moved is not None:
        places = {str(dataset.ids[scene.nodes[at]]): (x, y) for at, x, y in change.moved}
        session.change_look(moved={**session.display.look.moved, **places} if places else {})
    if change.selected is not None:
        nodes = scene.nodes[[at for at in change.selected if at < len(scene.nodes)]]
        if change.keeps_undrawn:
            before = dataset.positions(session.display.selected)
            nodes = np.append(nodes, np.setdiff1d(before, scene.nodes))
        session.select(nodes)


def _finding_id(view: View) -> str:
    return view.digest(results.advice, own=view.study.chosen_seed)
