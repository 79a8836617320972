"""Campaign: which team should I hire, and would it hold up?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels import campaign
from ilpitp.dashboard.panels.campaign_terms import ask_terms
from ilpitp.dashboard.panels.team_search import find_team, look_further, show_status
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.recommendation import verdict
from ilpitp.figures.text.teams import exact_reach_story, team_verdict
from ilpitp.study import results, teams

view = open_page("Campaign")
study = view.study
answer = st.container(gap="xsmall")
ask_terms(view)

with answer:
    lead = st.empty()
    if view.is_big and view.settings.team is None and study.has(results.indices):
        with lead:  # A first team can take half a minute here.
            text.lead(verdict(view.advice))
    plan, search = find_team(view)
    has_team = len(plan.members) > 0
    chance = study.get(teams.chance, members=plan.seeds) if has_team else None
    with lead:
        text.lead(team_verdict(plan, chance))
    if has_team and plan.terms.is_exact:
        text.paragraph(exact_reach_story(plan))
    if notes := " ".join(filter(None, [plan.shortfall, *plan.notes])):
        text.notice(notes)
    if search:
        show_status(view, search)

if has_team:
    evidence, team = st.columns(2, gap="large")
    with team:
        campaign.show_members(plan)
    campaign.show_cascade(view, plan)
if search and search.is_running:
    look_further(view, search)
if has_team:
    with evidence:  # Last: the rivals take searches of their own.
        campaign.show_comparison(view, plan)
        if view.dataset.network.acts is not None:
            campaign.show_backtest(view, plan)
close_page(view)
