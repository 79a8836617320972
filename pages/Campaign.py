"""Campaign: which team gives the most for my budget?"""

import streamlit as st

from ilpitp.analysis.campaign.plan import find_plan
from ilpitp.analysis.campaign.spending import spending_curves
from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels.campaign import ask_terms, show_team_risk
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.spending import spending_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.figures.text.sentences import plan_story

view = open_page("Campaign")
answer = st.container()
terms = ask_terms(view)

key = view.alpha, *terms.items()
with answer:
    plan = view.cached(
        ("plan", key),
        "Searching for a team",
        lambda progress: find_plan(view.network, view.alpha, **terms, progress=progress),
    )
    text.lead(plan_story(plan))
    risk = text.with_button("risk")
    if notes := " ".join(filter(None, [plan.shortfall, *plan.notes])):
        text.notice(notes)
if plan.members.empty:
    st.stop()

drawing, figures = st.columns([1, 1], gap="medium")
with figures:
    text.heading("Reach against spending", "The best team found. A better one may exist.")
    curves = view.cached(
        ("spending", key), "Trying other ways to pick", lambda p: spending_curves(plan, progress=p)
    )
    show_chart(
        spending_chart(plan, curves),
        "People reached against spending, by way of picking",
        "spending",
    )
    with st.container(gap="xsmall"):
        text.heading("What each member adds")
        show_table(plan.members, "team", rows=6)

with drawing:
    cascade = view.cascade(*plan.members.index)
    show_drawing(view.scene, cascade_paint(cascade, view.scene), height=600)
with risk:
    show_team_risk(view, plan)
