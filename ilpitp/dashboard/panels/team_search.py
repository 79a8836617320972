"""The Campaign page's search, which goes on while the user watches, and the team's chance."""

from collections.abc import Hashable
from typing import Any

import streamlit as st

from ilpitp.analysis.campaign.plan import Plan, describe_plan, set_problem
from ilpitp.analysis.campaign.safety import outcomes, safer_team, team_goal
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.dashboard.panels.answer import doubts_menu
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.search import N_STEPS, Found, advance, start
from ilpitp.figures.text.recommendation import safer_story, team_risk_story
from ilpitp.progress import Progress

_FIRST = "Searching for a team"


class LiveSearch:
    """Each step is a cached result, so the search resumes wherever it was left."""

    def __init__(self, view: View, asked: dict[str, Any]) -> None:
        self._view, self._key = view, (view.alpha, *asked.items())
        terms = view.cached(
            ("terms", self._key), _FIRST, lambda _: read_terms(view.network, view.alpha, **asked)
        )
        problem = view.cached(("problem", self._key), _FIRST, lambda p: set_problem(terms, p))
        self._problem = problem
        found = view.cached(("step", self._key, 0), _FIRST, lambda p: start(problem, p))
        while found.steps < N_STEPS and view.has(("step", self._key, found.steps)):
            found = self._after(found)
        self._found = found
        self.team_key: Hashable = self._key, found.team.members.tobytes()
        self.plan: Plan = view.cached(
            ("plan", self.team_key, found.all_pairs, found.steps > 1),
            _FIRST,
            lambda progress: describe_plan(terms, problem, found, progress),
        )

    @property
    def is_running(self) -> bool:
        """Whether there are steps left that the user has not called off."""
        return self._found.steps < N_STEPS and st.session_state.get("stopped") != self._id

    def show_status(self) -> None:
        """Say that the team may yet change, with a button to stop or go on."""
        if self._found.steps == N_STEPS:
            return
        state = st.session_state
        with text.with_button("search"):
            if self.is_running:
                text.aside("The best so far. Looking for a better team…")
                st.button(
                    "Stop here",
                    icon=":material/stop:",
                    on_click=state.update,
                    args=({"stopped": self._id},),
                )
            else:
                text.aside("You stopped the search early, so a better team may well exist.")
                st.button("Keep looking", on_click=state.pop, args=("stopped", None))

    def carry_on(self) -> None:
        """Search until there is a better team or the end, and then draw the page again."""
        found, rank = self._found, self._problem.record.rank
        while found.steps < N_STEPS and rank(found.team) == rank(self._found.team):
            found = self._after(found)
        st.rerun()

    @property
    def _id(self) -> Hashable:
        return self._view.workspace.id, self._view.model, self._key

    def _after(self, found: Found) -> Found:
        def work(progress: Progress) -> Found:
            with open_workers(self._problem, None) as workers:
                return advance(self._problem, found, 1, workers, progress)

        label = f"Looking for a better team: step {found.steps} of {N_STEPS - 1}"
        return self._view.cached(("step", self._key, found.steps), label, work)


def show_team_risk(view: View, search: LiveSearch) -> None:
    """The team's chance, and once the search is over, the cheapest way found to raise it."""
    plan, doubts, confidence = search.plan, view.doubts, view.confidence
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
            hired = "require", view.network.names[safer].tolist()
            st.button("Use the safer team", on_click=view.session.choose_people, args=hired)
