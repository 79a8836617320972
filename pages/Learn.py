"""Learn: what do these indices mean?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels import learn as lessons
from ilpitp.dashboard.panels.protection import show_game
from ilpitp.dashboard.panels.sandbox import show_sandbox
from ilpitp.dashboard.widgets.controls import page_tabs

LESSONS = {
    "1. One cascade": lessons.show_one_cascade,
    "2. The karate club": lessons.show_karate,
    "3. Guess who launches": lessons.show_guessing,
    "4. Sandbox": show_sandbox,
    "5. Stop a rumour": show_game,
    "6. What it cannot tell you": lessons.show_limits,
}

view = open_page("Learn")
with st.container(key="lesson"):
    tabs = page_tabs(view, list(LESSONS))
    for tab, show in zip(tabs, LESSONS.values(), strict=True):
        if tab.open:
            with tab:
                show(view)
