"""The frame of every page: navigation, sidebar, progress and errors."""

from collections.abc import Callable
from functools import cache
from urllib.parse import urlencode

import streamlit as st
from markupsafe import Markup

from ilpitp.dashboard.frame.address import current_session, keep_address, link_query
from ilpitp.dashboard.frame.admission import stop_unless_admitted
from ilpitp.dashboard.frame.card import show_card
from ilpitp.dashboard.frame.events import acknowledge_events, take_events
from ilpitp.dashboard.frame.links import show_questions_on_links
from ilpitp.dashboard.frame.opening import open_wanted, show_problem
from ilpitp.dashboard.frame.reading_screen import show_draft
from ilpitp.dashboard.frame.sidebar import show_sidebar
from ilpitp.dashboard.frame.top_buttons import show_top_buttons
from ilpitp.dashboard.hosting.frames import PREFETCHER
from ilpitp.dashboard.pages import PAGES, title_of
from ilpitp.dashboard.state.controls import Control, Span
from ilpitp.dashboard.state.server import CACHE
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.binding import finish_page
from ilpitp.dashboard.widgets.components import own_file
from ilpitp.dashboard.widgets.internals import forget_old_controls
from ilpitp.dashboard.widgets.waiting import PageRunner, ProgressBar
from ilpitp.support.assets import web_file
from ilpitp.text.phrases import say


def open_page(title: str, subject: Callable[[View], View] = lambda view: view) -> View:
    """Apply the user's events, draw the frame, and return the view that the page is to show.

    Every page calls this first, since a page that is opened directly runs without app.py. A lesson
    brings a network of its own, and passes a ``subject`` that turns the tab's view into the
    lesson's.
    """
    st.set_page_config(f"{title} · ilpitp", own_file("icon.svg"), "wide", initial_sidebar_state=290)
    st.logo(own_file("logo.svg"), size="large")
    st.html(_style())
    stop_unless_admitted()
    navigation = st.container(key="navigation", horizontal=True, vertical_alignment="center")
    bar = ProgressBar()
    is_new = "session" not in st.session_state
    with bar.showing("Starting", at_once=is_new), st.container(key="claiming"):
        session = current_session()
    PREFETCHER.begin_run(session.offers.token)
    take_events(session)
    _go_where_asked(session, title)
    acknowledge_events(session)
    forget_old_controls()
    open_wanted(session, bar)
    session.visit(title)

    view = View(session, session.study.using(PageRunner(CACHE, bar=bar)))
    shown, query = subject(view), link_query(session)
    with navigation:
        _show_links(session, query)
    keep_address(session, query)
    with st.container(key="problem"):
        show_problem(session)
    show_questions_on_links(session)
    with st.sidebar:
        show_sidebar(shown)
    with navigation:
        st.space("stretch")
        show_top_buttons(shown)
    show_draft(session)
    show_card(view)
    return shown


def close_page() -> None:
    """Every page calls this last."""
    finish_page()


def _show_links(session: Session, query: dict[str, str]) -> None:
    """Show the links to the pages.

    Each link has the tab's query string, so that opening it in a new tab brings the study along. A
    plain click is sent as an event instead, because Streamlit's own change of page would drop a
    value that had been typed just before it.
    """
    links = (
        say(
            '<a href="./{0}?{1}" aria-current="{2}" data-page="{3}">{4}</a>',
            "" if name == "Overview" else name,
            urlencode(query),
            "page" if name == session.page else "false",
            name,
            title_of(name),
        )
        for name in PAGES
    )
    st.html(
        say('<nav class="ilp-pages" aria-label="Pages">{}</nav>', Markup().join(links)),
        width="content",
    )
    session.controls.add("go", Control("go", session.go_to, Span.TAB, session.subject(Span.TAB)))


def _go_where_asked(session: Session, title: str) -> None:
    """Switch to ``session.next_page``, if an event has asked for another page.

    The request is cleared only once that page runs, since a newer run may interrupt the switch.
    """
    if session.next_page in PAGES and session.next_page != title:
        st.switch_page(PAGES[session.next_page], query_params=link_query(session))
    session.next_page = None


@cache
def _style() -> str:
    """Return the pages' style sheets as one ``<style>`` element, on a single line."""
    shared = (
        "text/sentences.css",
        "figures/slider/web/slider.css",
        "figures/drawing/web/drawing.css",
    )
    own = map(own_file, ["page.css", "reading.css", "slider/page_slider.css"])
    return f"<style>{' '.join(''.join([*map(web_file, shared), *own]).split())}</style>"
