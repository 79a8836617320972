"""Overview: who can launch this message, and whom does it reach?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.panels.overview import (
    show_everyone,
    show_histograms,
    show_network,
    show_people,
)
from ilpitp.figures.results import scene
from ilpitp.figures.text.sentences import index_headlines

view = open_page("Overview")
is_laid_out = view.study.has(scene)

with answer(view):
    st.container(key="live-figures").html(index_headlines(view.indices))
    drawing, figures = st.columns([3, 2], gap="medium")
    with figures:
        bar = show_histograms(view)
    if is_laid_out:
        with drawing:
            show_network(view)
with figures:
    show_people(view, bar)
show_everyone(view)
if not is_laid_out:  # Last, so that a first layout does not hold up the figures.
    with drawing:
        show_network(view)
close_page(view)
