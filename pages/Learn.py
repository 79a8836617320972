"""Learn: what do these indices mean?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels import game, learn, sandbox
from ilpitp.dashboard.panels.broadcast_lesson import show_launch_or_broadcast
from ilpitp.dashboard.panels.learn import on_sample
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets.controls import open_tab, page_tabs

LESSONS = {  # For each title: a function that gives the network, and one that draws the lesson.
    "1. One cascade": (on_sample("g1"), learn.show_one_cascade),
    "2. The karate club": (on_sample("karate"), learn.show_karate),
    "3. Guess": (on_sample("les-miserables"), learn.show_guessing),
    "4. Sandbox": (sandbox.drawn_network, sandbox.show_sandbox),
    "5. Stop a rumour": (on_sample("karate"), game.show_game),
    "6. Limits": (on_sample("karate"), learn.show_limits),
    "7. Broadcasts": (on_sample("hashtag"), show_launch_or_broadcast),
}


def open_lesson(page: View) -> View:
    """Return the view of the open lesson's network, which the sidebar then describes too."""
    dataset, _ = LESSONS[open_tab(page.session, list(LESSONS))]
    return page.lesson(dataset(page))


view = open_page("Learn", open_lesson)
with st.container(key="lesson"):
    for tab, (_, show) in zip(page_tabs(view, list(LESSONS)), LESSONS.values(), strict=True):
        if tab.open:
            with tab:
                show(view)
close_page()
