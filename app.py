"""Overview: who can launch this message, and whom does it reach?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels.overview import (
    show_everyone,
    show_histograms,
    show_network,
    show_people,
)
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.sentences import index_headlines, verdict

view = open_page("Overview")

with st.container():
    text.lead(verdict(view.indices, view.costs, view.cheapest))
    st.html(index_headlines(view.indices))
    if view.costs.notes:
        text.notice(" ".join(view.costs.notes))

drawing, figures = st.columns([3, 2], gap="medium")
with figures:
    bar = show_histograms(view)
    show_people(view, bar)
show_everyone(view)
with drawing:  # Last, so that a first layout does not hold up the figures.
    show_network(view)
