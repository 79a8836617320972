"""The network drawing as a Streamlit component."""

from collections.abc import Callable
from functools import cache
from importlib.resources import files
from typing import Any

import streamlit as st

from ilpitp.dashboard import text
from ilpitp.figures.paint import Paint
from ilpitp.figures.scene import Scene, drawing_script, web_file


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
    send_scene, show_view = _components(id(st.runtime.get_instance()))
    send_scene(key=f"scene-{key}", data={"id": scene.id, "json": scene.json})
    show_view(
        key=f"view-{key}",
        data={"scene": scene.id, "paint": paint, "height": height, "clickable": bool(on_pick)},
        height=height,
        on_picked_change=picked,
    )
    if scene.left_out:
        text.aside(scene.left_out)


def own_file(name: str) -> str:
    """One of the dashboard's own scripts, styles and pictures."""
    return (files("ilpitp.dashboard") / "web" / name).read_text(encoding="utf-8")


@cache
def _components(runtime: int) -> tuple[Any, Any]:
    """Register both with a Streamlit runtime, of which tests make more than one."""
    declare = st.components.v2.component
    return (
        declare("ilpitp_scene", js=f"{drawing_script()}\n{own_file('scene.js')}"),
        declare(
            "ilpitp_view",
            html='<div class="ilp-holder"></div>',
            css=web_file("drawing.css"),
            js=own_file("view.js"),
            isolate_styles=False,
        ),
    )
