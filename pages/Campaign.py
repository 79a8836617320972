"""Campaign: which team should I hire, and would it hold up?"""

import streamlit as st

from ilpitp.dashboard.frame.shell import close_page, open_page
from ilpitp.dashboard.panels import campaign
from ilpitp.dashboard.panels.campaign_terms import ask_terms, with_goal
from ilpitp.dashboard.panels.team_search import find_team, look_further, show_status
from ilpitp.dashboard.widgets import text
from ilpitp.study import teams
from ilpitp.text.teams import exact_reach_story, team_verdict

view = open_page("Campaign")
answer = st.container(gap="xsmall")
lead, verdict = answer.empty(), answer.empty()
with lead:
    campaign.show_while_waiting(view)
view = with_goal(view)
study = view.study
ask_terms(view)

with answer:
    plan, search = find_team(view)
    has_team = len(plan.members) > 0
    chance = study.get(teams.chance, members=plan.seeds) if has_team else None
    with lead:
        text.lead(team_verdict(plan, chance))
    if has_team and plan.terms.is_exact:
        text.paragraph(exact_reach_story(plan))
    if plan.shortfall:
        campaign.show_shortfall(view, plan)
    if search:
        show_status(view, search)

if chance:
    beside_most_followed = campaign.beside_most_followed(view, plan, chance)
    with verdict, text.with_button("verdict"):
        text.paragraph(beside_most_followed)
    campaign.show_members(view, plan)
    *record, models = st.columns(2 if study.get(teams.n_replayable_acts) else 1, gap="large")
    campaign.show_cascade(view, plan)
if search and search.is_running:
    look_further(view, search)
if has_team:  # Drawn last, since the comparison and the back-test search for other teams.
    with models:
        comparison, backtest = campaign.show_comparison(view, plan), None
    for column in record:
        with column:
            backtest = campaign.show_backtest(view, plan)
    if comparison is not None:
        with verdict, text.with_button("full-verdict"):
            campaign.show_verdict(view, plan, beside_most_followed, comparison, backtest)
    campaign.show_notes(plan, backtest)
close_page()
