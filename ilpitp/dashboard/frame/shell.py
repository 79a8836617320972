"""The frame of every page: navigation, sidebar, progress and errors."""

from functools import cache

import streamlit as st

from ilpitp.dashboard.frame.address import current_session, keep_address
from ilpitp.dashboard.frame.card import show_card
from ilpitp.dashboard.frame.handing_on import show_handing_on
from ilpitp.dashboard.frame.opening import open_wanted, show_problem
from ilpitp.dashboard.frame.sidebar import show_sidebar
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.warming import compile_ahead
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.dashboard.widgets.components import own_file
from ilpitp.dashboard.widgets.slider import feed_classes, send_frames, take_alpha
from ilpitp.figures.assets import web_file

PAGES = {
    "Overview": "app.py",
    "Network": "pages/Network.py",
    "Cascade": "pages/Cascade.py",
    "Launchers": "pages/Launchers.py",
    "Targets": "pages/Targets.py",
    "Sensitivity": "pages/Sensitivity.py",
    "Campaign": "pages/Campaign.py",
    "Learn": "pages/Learn.py",
}


def open_page(title: str) -> View:
    """Every page calls this first. A page that is opened directly runs without app.py."""
    st.set_page_config(f"{title} · ilpitp", own_file("icon.svg"), "wide", initial_sidebar_state=290)
    st.logo(own_file("logo.svg"), size="large")
    st.html(_style())
    navigation = st.container(key="navigation", horizontal=True, vertical_alignment="center")
    for name, path in PAGES.items():
        navigation.page_link(path, label=name)

    compile_ahead()
    busy = Busy()
    is_new = "session" not in st.session_state
    with busy.showing("Starting", at_once=is_new), st.container(key="claiming"):
        session = current_session()
    take_alpha(session)
    open_wanted(session, busy)
    session.visit(title)
    with st.container(key="problem"):
        show_problem(session)
    view = View.of_work(session, busy)
    with st.sidebar:
        show_sidebar(view)
    keep_address(session)
    with navigation:
        st.space("stretch")
        show_handing_on(view)
    show_card(view)
    if title != "Learn":
        feed_classes(view)
    return view


def close_page(view: View) -> None:
    """Every page of the open network calls this last."""
    send_frames(view)


@cache
def _style() -> str:
    sheets = web_file("text/sentences.css"), own_file("page.css"), own_file("slider/slider.css")
    return f"<style>{''.join(sheets)}</style>"
