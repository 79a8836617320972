"""Overview: who can launch this message, and whom does it reach?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels import overview
from ilpitp.dashboard.widgets.drawing import mark_finding
from ilpitp.figures.results import scene

view = open_page("Overview")
is_laid_out = view.study.has(scene)

with overview.headline(view):
    drawing, figures = st.columns([3, 2], gap="medium")
    with figures:
        bar = overview.show_histograms(view)
    if is_laid_out:
        with drawing:
            overview.show_network(view)
with figures:
    overview.show_people(view, bar)
overview.show_everyone(view)
if not is_laid_out:  # Last, so that a first layout does not hold up the figures.
    with drawing:
        overview.show_network(view)
if view.watched is None:
    mark_finding(view)
close_page(view)
