"""The network drawing as a Streamlit component."""

from collections.abc import Callable

import streamlit as st

from ilpitp.dashboard import text
from ilpitp.dashboard.components import components
from ilpitp.figures.paint import Paint
from ilpitp.figures.scene import Scene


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

    # Two components, so that a slider move sends only the paint and not the script and scene.
    components().scene(key=f"scene-{key}", data={"id": scene.id, "json": scene.json})
    components().view(
        key=f"view-{key}",
        data={"scene": scene.id, "paint": paint, "height": height, "clickable": bool(on_pick)},
        height=height,
        on_picked_change=picked,
    )
    if scene.left_out:
        text.aside(scene.left_out)
