"""The frame of every page: navigation, sidebar, progress and errors."""

from collections.abc import Callable
from functools import cache

import streamlit as st

from ilpitp.dashboard.frame.address import current_session, keep_address
from ilpitp.dashboard.frame.admission import stop_unless_admitted
from ilpitp.dashboard.frame.card import show_card
from ilpitp.dashboard.frame.direction import show_guessed_direction
from ilpitp.dashboard.frame.opening import open_wanted, show_problem
from ilpitp.dashboard.frame.reading_screen import show_draft
from ilpitp.dashboard.frame.sidebar import show_sidebar
from ilpitp.dashboard.frame.top_buttons import show_top_buttons
from ilpitp.dashboard.state.server import CACHE
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.warming import compile_ahead
from ilpitp.dashboard.widgets.components import own_file
from ilpitp.dashboard.widgets.internals import forget_old_controls
from ilpitp.dashboard.widgets.slider import feed_classes, send_frames, take_alpha
from ilpitp.dashboard.widgets.waiting import PageRunner, ProgressBar
from ilpitp.support.assets import web_file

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


def open_page(title: str, subject: Callable[[View], View] = lambda view: view) -> View:
    """Every page calls this first. A page that is opened directly runs without app.py.

    A lesson brings a network of its own, and ``subject`` then gives the view of that.
    """
    st.set_page_config(f"{title} · ilpitp", own_file("icon.svg"), "wide", initial_sidebar_state=290)
    st.logo(own_file("logo.svg"), size="large")
    st.html(_style())
    stop_unless_admitted()
    navigation = st.container(key="navigation", horizontal=True, vertical_alignment="center")
    for name, path in PAGES.items():
        navigation.page_link(path, label=name)

    compile_ahead()
    forget_old_controls()
    bar = ProgressBar()
    is_new = "session" not in st.session_state
    with bar.showing("Starting", at_once=is_new), st.container(key="claiming"):
        session = current_session()
    take_alpha(session)
    open_wanted(session, bar)
    session.visit(title)
    with st.container(key="problem"):
        show_problem(session)
    show_guessed_direction(session)
    view = View(session, session.study.using(PageRunner(CACHE, bar=bar)))
    shown = subject(view)
    with st.sidebar:
        show_sidebar(shown)
    keep_address(session)
    with navigation:
        st.space("stretch")
        show_top_buttons(view)
    show_draft(session)
    show_card(view)
    feed_classes(shown)
    return shown


def close_page(view: View) -> None:
    """Every page calls this last."""
    send_frames(view)


@cache
def _style() -> str:
    shared = map(web_file, ["text/sentences.css", "figures/slider/web/slider.css"])
    own = map(own_file, ["page.css", "reading.css", "slider/page_slider.css"])
    return f"<style>{''.join([*shared, *own])}</style>"
