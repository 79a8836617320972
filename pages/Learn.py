"""Learn: what do these indices mean?"""

import streamlit as st

from ilpitp.dashboard import lessons, text
from ilpitp.dashboard.sandbox import show_sandbox
from ilpitp.dashboard.shell import open_page

LESSONS = {
    "1. One cascade": lessons.show_one_cascade,
    "2. The karate club": lessons.show_karate,
    "3. Guess who launches": lessons.show_guessing,
    "4. Sandbox": show_sandbox,
    "5. What it cannot tell you": lessons.show_limits,
}

view = open_page("Learn")
with st.sidebar:
    text.notice("The lessons bring their own small networks. For a projector, close this sidebar.")
with st.container(key="lesson"):
    tabs = st.tabs(list(LESSONS), key="lesson-tabs", on_change="rerun")
    for tab, show in zip(tabs, LESSONS.values(), strict=True):
        if tab.open:
            with tab:
                show(view)
