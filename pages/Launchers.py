"""Launchers: who is the cheapest that works, and how safe a bet?"""

import streamlit as st

from ilpitp.analysis.launchers import shortlist
from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels.filters import refine
from ilpitp.dashboard.panels.launchers import (
    show_comparison,
    show_frontier,
    show_overrated,
    show_pick,
)
from ilpitp.dashboard.panels.stress import stress_launchers
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_people, share_input
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.text.sentences import verdict

view = open_page("Launchers")
session = view.session

with st.container():
    text.lead(verdict(view.indices, view.costs, view.cheapest))
    if view.costs.notes:
        text.notice(" ".join(view.costs.notes))

critical, goal = view.critical(session.goal)
launchers = shortlist(view.indices, view.costs, critical, exclude=view.excluded)

chart, card = st.columns([7, 3], gap="medium")
with chart:
    show_frontier(view, critical, goal)
with card:
    show_pick(view, critical, goal)
    with st.container():
        pick_people(session, "Exclude", "exclude")
    share_input(
        session,
        "goal",
        "Goal for critical α (% reached)",
        "What counts as launching, in the chart and the stress test. Left empty: half of what "
        "the best seed reaches when α is near 0.",
    )

listing, stress, comparison, classic = st.tabs(
    ["Shortlist", "Stress test", "Compare two", "The overrated"],
    key="launcher-tabs",
    on_change="rerun",
)
if listing.open:
    with listing:
        rows = refine(
            view,
            launchers.drop(columns=[] if view.price else ["cost", "saving"]),
            "shortlist",
            "Cheapest first",
        )
        if len(rows):
            show_table(rows, "shortlist", on_pick=session.set_seed, on_watch=session.watch)
        elif len(launchers):
            text.paragraph("No launcher passes these filters.")
        else:
            text.paragraph("No launchers to list. The chart shows who would launch at a lower α.")
if stress.open:
    with stress:
        stress_launchers(view, launchers)
if comparison.open:
    with comparison:
        show_comparison(view)
if classic.open:
    with classic:
        show_overrated(view)
