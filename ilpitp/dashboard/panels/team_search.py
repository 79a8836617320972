"""What the Campaign page says of its search, and of the team's chance."""

from functools import partial

import streamlit as st

from ilpitp.analysis.campaign.safety import outcomes, safer_team, team_goal
from ilpitp.dashboard.panels.answer import doubts_menu
from ilpitp.dashboard.state.search import TeamSearch
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.recommendation import safer_story, team_risk_story


def show_status(view: View, search: TeamSearch) -> None:
    """Say that the team may yet change, with a button to stop or go on."""
    if search.is_complete:
        return
    look_on = partial(setattr, view.session, "searching")
    with text.with_button("search"):
        if search.is_running:
            text.aside("The best so far. Looking for a better team…")
            st.button("Stop here", icon=":material/stop:", on_click=look_on, args=(None,))
        else:
            text.aside("This is the team that you settled on. A better one may exist.")
            st.button("Keep looking", on_click=look_on, args=(search.id,))


def show_team_risk(view: View, search: TeamSearch) -> None:
    """The team's chance, and once the search is over, the cheapest way found to raise it."""
    plan, doubts, confidence = search.plan, view.doubts, view.settings.confidence
    active = view.cached(
        ("team-chance", search.team_key, doubts),
        "Working out the team’s chance",
        lambda progress: outcomes(plan.terms, plan.members.index.to_numpy(), doubts, progress),
    )
    with text.with_button("risk"):
        text.paragraph(team_risk_story(plan, active, doubts))
        doubts_menu(view.session)
    if search.is_running or (active >= team_goal(plan)).mean() >= float(confidence):
        return
    safer = view.cached(
        ("safer", search.team_key, doubts, confidence),
        "Looking for a safer team",
        lambda progress: safer_team(plan, doubts, confidence, progress),
    )
    with text.with_button("safer"):
        text.paragraph(safer_story(plan, safer, confidence))
        budget = plan.terms.budget
        if safer is not None and (budget is None or plan.terms.cost_of(safer) <= budget):
            hired = "required", view.network.names[safer].tolist()
            st.button("Use the safer team", on_click=view.session.choose_people, args=hired)
