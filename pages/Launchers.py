"""Launchers: who is the cheapest that works, and how safe a bet?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.panels.launchers import (
    show_comparison,
    show_frontier,
    show_overrated,
    show_pick,
    show_shortlist,
)
from ilpitp.dashboard.widgets.controls import page_tabs, pick_people
from ilpitp.figures.text.recommendation import tradeoff_story

view = open_page("Launchers")

with answer(view, tradeoff_story, in_full=False):
    chart, card = st.columns([7, 3], gap="medium")
with chart:
    show_frontier(view)
with card:
    show_pick(view)
    with st.container():
        pick_people(view, "Exclude", "excluded")

listing, comparison, classic = page_tabs(view, ["Shortlist", "Compare two", "The overrated"])
if listing.open:
    with listing:
        show_shortlist(view)
if comparison.open:
    with comparison:
        show_comparison(view)
if classic.open:
    with classic:
        show_overrated(view)
close_page(view)
