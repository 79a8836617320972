"""Launchers: who is the cheapest that works, and how safe a bet?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.panels.launchers import (
    show_comparison,
    show_frontier,
    show_overrated,
    show_pick,
    show_shortlist,
)
from ilpitp.dashboard.widgets.controls import pick_people

view = open_page("Launchers")
session = view.session

with answer(view):
    chart, card = st.columns([7, 3], gap="medium")
with chart:
    show_frontier(view)
with card:
    show_pick(view)
    with st.container():
        pick_people(session, "Exclude", "exclude")

listing, comparison, classic = st.tabs(
    ["Shortlist", "Compare two", "The overrated"], key="launcher-tabs", on_change="rerun"
)
if listing.open:
    with listing:
        show_shortlist(view)
if comparison.open:
    with comparison:
        show_comparison(view)
if classic.open:
    with classic:
        show_overrated(view)
