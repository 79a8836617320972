"""What the Campaign page says of its search, and of the team's chance."""

from functools import partial

import streamlit as st

from ilpitp.analysis.campaign.safety import team_goal
from ilpitp.dashboard.panels.answer import doubts_menu
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.recommendation import safer_story, team_risk_story
from ilpitp.study import results, teams
from ilpitp.study.team_search import TeamSearch


def find_team(view: View) -> tuple[View, TeamSearch]:
    """The search as far as it has got, with its team chosen, for the report and for Save."""
    session, terms = view.session, view.study.key(teams.terms)
    search = TeamSearch(view.study, looks_on=session.searching == terms)
    session.searching = terms if search.is_running else None
    session.choose(team=search.team)
    return view.supposing(team=search.team), search


def look_further(view: View, search: TeamSearch) -> None:
    """Search until there is a better team, and show the page again."""
    search.carry_on(view.optional(on_stop=partial(setattr, view.session, "searching", None)))
    st.rerun()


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
            st.button("Keep looking", on_click=look_on, args=(view.study.key(teams.terms),))


def show_team_risk(view: View, search: TeamSearch) -> None:
    """The team's chance, and once the search is over, the cheapest way found to raise it."""
    study, plan, confidence = view.study, search.plan, view.settings.confidence
    active = study.get(teams.team_outcomes, members=plan.members.index.to_numpy())
    with text.with_button("risk"):
        text.paragraph(team_risk_story(plan, active, study.get(results.doubts)))
        doubts_menu(view.session)
    if search.is_running or (active >= team_goal(plan)).mean() >= float(confidence):
        return
    safer = study.get(teams.safer_team)
    with text.with_button("safer"):
        text.paragraph(safer_story(plan, safer, confidence))
        budget = plan.terms.budget
        if safer is not None and (budget is None or plan.terms.cost_of(safer) <= budget):
            hire = partial(view.session.choose, required=view.dataset.people_at(safer))
            st.button("Use the safer team", on_click=hire)
