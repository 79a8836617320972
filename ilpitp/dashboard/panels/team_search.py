"""Finding the Campaign page's team. The exact search shows its best so far, and can be stopped."""

from functools import partial

import streamlit as st

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.study import teams
from ilpitp.study.team_search import TeamSearch


def find_team(view: View) -> tuple[Plan, TeamSearch | None]:
    """The plan, whose team becomes the chosen one, for the report and for Save."""
    session, study = view.session, view.study
    if not study.settings.wants_exact_team:
        plan = study.get(teams.plan)
        session.choose(team=study.with_team(plan).settings.team)
        return plan, None
    terms = study.key(teams.terms)
    search = TeamSearch(study, looks_on=session.searching == terms)
    session.searching = terms if search.is_running else None
    session.choose(team=search.team)
    return search.plan, search


def show_status(view: View, search: TeamSearch) -> None:
    """Say that the team may yet change, with a button to stop or go on."""
    if search.is_complete:
        return
    look_on = partial(setattr, view.session, "searching")
    with text.with_button("search"):
        if search.is_running:
            text.aside("The best so far. Looking for a better team…")
            button("Stop here", look_on, None, icon=":material/stop:")
        else:
            text.aside("This is the team that you settled on. A better one may exist.")
            button("Keep looking", partial(look_on, view.study.key(teams.terms)))


def look_further(view: View, search: TeamSearch) -> None:
    """Search until there is a better team, and show the page again."""
    search.carry_on(view.optional(on_stop=partial(setattr, view.session, "searching", None)))
    st.rerun()
