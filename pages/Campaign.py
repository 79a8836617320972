"""Campaign: which team gives the most for my budget?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import open_page
from ilpitp.dashboard.panels.campaign import ask_terms, show_team
from ilpitp.dashboard.panels.team_search import LiveSearch, show_team_risk
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.sentences import plan_story

view = open_page("Campaign")
answer = st.container()
terms = ask_terms(view)

with answer:
    search = LiveSearch(view, terms)
    plan = search.plan
    text.lead(plan_story(plan))
    risk = st.container(gap="xsmall")
    if notes := " ".join(filter(None, [plan.shortfall, *plan.notes])):
        text.notice(notes)
    search.show_status()

if len(plan.members):
    show_team(view, plan, search.team_key)
    with risk:
        show_team_risk(view, search)
if search.is_running:
    search.carry_on()
