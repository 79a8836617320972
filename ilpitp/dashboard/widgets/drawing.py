"""The network drawing as a Streamlit component."""

import uuid
from collections.abc import Callable

import streamlit as st

from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.components import components
from ilpitp.figures.drawing.paint import Paint
from ilpitp.figures.drawing.scene import Scene


def show_drawing(
    scene: Scene,
    paint: Paint,
    *,
    height: int = 560,
    on_pick: Callable[[str], None] | None = None,
    key: str = "main",
) -> None:
    """Draw a scene. A click on a node calls ``on_pick`` with its name, before the next run."""

    def picked() -> None:
        name = st.session_state[f"view-{key}"].get("picked")
        if on_pick and name is not None:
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
            "clickable": bool(on_pick),
        },
        on_picked_change=picked,
        on_missing_change=lambda: sent.discard(scene.id),
    )
    sent.add(scene.id)
    if scene.left_out:
        text.aside(scene.left_out)
