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
    """Return the plan, and the search behind it if the team is an exact one.

    The plan's team is also stored in the settings, for the report and for Save.
    """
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
    set_searching = partial(setattr, view.session, "searching")
    with text.with_button("search"):
        if search.is_running:
            text.aside("The best so far. Looking for a better team…")
            button("Stop here", set_searching, None, icon=":material/stop:")
        else:
            text.aside("This is the team that you settled on. A better one may exist.")
            button("Keep looking", partial(set_searching, view.study.key(teams.terms)))


def look_further(view: View, search: TeamSearch) -> None:
    """Search on until there is a better team, and then run the page again."""
    search.carry_on(view.optional(on_stop=partial(setattr, view.session, "searching", None)))
    st.rerun()
