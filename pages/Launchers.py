"""Launchers: who is the cheapest that works, and how safe a bet?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels import launchers
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.widgets.controls import page_tabs, pick_people
from ilpitp.text.recommendation import tradeoff_story

view = open_page("Launchers")
leaders = view.leaders

with answer(view, tradeoff_story, in_full=False):
    table = st.container()
    chart, card = st.columns([7, 3], gap="medium")
if leaders is None:
    with chart:
        launchers.show_frontier(view)
elif len(leaders.nodes):
    with table:
        launchers.show_leaders(view, leaders)
    with chart:
        launchers.show_leaders_chart(view, leaders)
with card:
    launchers.show_pick(view)
    with st.container():
        pick_people(view, "Exclude", "excluded")

listing, comparison = page_tabs(view, ["Shortlist", "Compare two"])
if listing.open:
    with listing:
        launchers.show_shortlist(view)
if comparison.open:
    with comparison:
        launchers.show_comparison(view)
close_page()
