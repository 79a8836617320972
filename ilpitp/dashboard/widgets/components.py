"""The dashboard's own Streamlit components. Each runs the module of its name in ``web/``."""

from functools import cache
from typing import Any, NamedTuple

import streamlit as st

from ilpitp.dashboard.hosting.scripts import FOLDER, scripts_version
from ilpitp.dashboard.pages import PAGES
from ilpitp.support.assets import web_file

# The server's base path, which a proxy may lengthen, is the page's address without the page's name.
_BASE = r'location.origin + location.pathname.replace(/(\/({pages}))?\/?$/, "")'


class Components(NamedTuple):
    """The components. Calling one puts it on the page."""

    events: Any
    link: Any
    names: Any
    view: Any
    periods: Any
    marks: Any
    slider: Any
    feed: Any


@cache
def components() -> Components:
    """The components, registered with Streamlit."""
    return Components(
        _declare("events"),
        _declare("link"),
        _declare("names"),
        _declare("view", html='<div class="ilp-holder"></div>'),
        _declare("periods", html='<div class="ilp-holder"></div>'),
        _declare("marks"),
        _declare("slider", "slider/page_slider", web_file("figures/slider/web/slider.html")),
        _declare("feed", "slider/feed"),
    )


def own_file(name: str) -> str:
    """Return the text of a stylesheet or an SVG picture in ``dashboard/web/``."""
    return web_file(f"dashboard/web/{name}")


def _declare(name: str, module: str = "", html: str | None = None) -> Any:
    """Register a component whose script only imports its module.

    Streamlit sends a component's script again on every run, so the script is kept tiny.
    """
    base = _BASE.format(pages="|".join(PAGES))
    path = f"/{FOLDER}/scripts/{scripts_version()}/dashboard/web/{module or name}.js"
    loading = f'import({base} + "{path}")'
    # Streamlit takes a script of only one line for the name of a file.
    loader = f"export default async (component) =>\n  (await {loading}).default(component);"
    return st.components.v2.component(f"ilpitp_{name}", html=html, js=loader, isolate_styles=False)
