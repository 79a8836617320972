"""Campaign: which team gives the most for my budget?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels.campaign import ask_terms, show_team
from ilpitp.dashboard.panels.team_search import find_team, look_further, show_status, show_team_risk
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.recommendation import verdict
from ilpitp.figures.text.sentences import plan_story
from ilpitp.study import results

view = open_page("Campaign")
answer = st.container()
ask_terms(view)

with answer:
    lead = st.empty()
    if view.is_big and view.settings.team is None and view.study.has(results.indices):
        with lead:  # A first team can take half a minute here.
            text.lead(verdict(view.advice) + " Looking for a team that does better…")
    view, search = find_team(view)
    plan = search.plan
    with lead:
        text.lead(plan_story(plan))
    risk = st.container(gap="xsmall")
    if notes := " ".join(filter(None, [plan.shortfall, *plan.notes])):
        text.notice(notes)
    show_status(view, search)

if len(plan.members):
    show_team(view, plan)
    with risk:
        show_team_risk(view, search)
if search.is_running:
    look_further(view, search)
close_page(view)
