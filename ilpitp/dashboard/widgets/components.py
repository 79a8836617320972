"""The dashboard's own scripts and styles, and the Streamlit components made of them."""

from functools import lru_cache
from typing import Any, NamedTuple

import streamlit as st

from ilpitp.figures.drawing.scene import drawing_script
from ilpitp.figures.slider.stops import slider_script
from ilpitp.support.assets import web_file


class Components(NamedTuple):
    """Each mounts the script of its name in ``web/``."""

    scene: Any
    view: Any
    link: Any
    names: Any
    slider: Any
    feed: Any
    marks: Any


def components() -> Components:
    """The components, registered with this server."""
    try:
        return _register(st.runtime.get_instance())
    except AttributeError:  # That name is private. Without it, register on every run.
        return _register(object())


def own_file(name: str) -> str:
    """One of the dashboard's own scripts, styles and pictures."""
    return web_file(f"dashboard/web/{name}")


@lru_cache(maxsize=1)
def _register(runtime: object) -> Components:
    """Once per runtime: Streamlit's AppTest makes a new one for each run."""
    declare = st.components.v2.component
    return Components(
        declare("ilpitp_scene", js=f"{drawing_script()}\n{own_file('scene.js')}"),
        declare(
            "ilpitp_view",
            html='<div class="ilp-holder"></div>',
            css=web_file("figures/drawing/web/drawing.css"),
            js=own_file("view.js"),
            isolate_styles=False,
        ),
        declare("ilpitp_link", js=own_file("link.js")),
        declare("ilpitp_names", js=own_file("charts.js") + own_file("names.js")),
        declare(
            "ilpitp_slider",
            html=web_file("figures/slider/web/slider.html"),
            js=slider_script()
            + own_file("slider/following.js")
            + own_file("slider/page_slider.js"),
            isolate_styles=False,
        ),
        declare("ilpitp_feed", js=own_file("slider/feed.js")),
        declare("ilpitp_marks", js=own_file("marks.js")),
    )
