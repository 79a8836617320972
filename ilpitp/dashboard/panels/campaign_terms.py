"""The Campaign page's controls for its terms: the goal, the strategy and the limits on hiring."""

from dataclasses import replace
from fractions import Fraction
from functools import partial

import streamlit as st

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.choices.settings import Settings
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu, button
from ilpitp.dashboard.widgets.controls import optional_number, pick_people, share_of
from ilpitp.study import results
from ilpitp.study.switching import with_budget_goal, with_coverage_goal
from ilpitp.study.usual_terms import usual_terms
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, percent
from ilpitp.text.teams import STRATEGY_MENU, STRATEGY_TITLES

COVERAGE, BUDGET = "A share to reach", "A budget"
EVERYONE = ("", "Everyone")
MOST_GROUPS = 500
_FOLLOWERS_AS_COST = (
    "With no prices, a person’s number of followers stands in for their fee. The people you hire "
    "may have this many followers in all. If your file has prices, choose them under Assumptions."
)


def with_goal(view: View) -> View:
    """Return the view with a goal. If the user has chosen none, the usual terms are assumed."""
    if view.settings.has_goal:
        return view
    view.session.assume_terms(usual_terms(view.study))
    return replace(view, study=view.session.study.using(view.study.runner))


def ask_terms(view: View) -> None:
    """Draw the controls, which write to the settings."""
    with st.container(horizontal=True, vertical_alignment="bottom", key="terms"):
        _ask_goal(view)
        with st.popover("More options", icon=":material/tune:"), st.container(width=340):
            _ask_method(view)
            _ask_limits(view)
        text.aside(_terms_summary(view.settings))


def _ask_goal(view: View) -> None:
    """Ask whether the goal is a share of the people to reach or a budget, and for its amount."""
    settings, choose = view.settings, view.session.choose_terms
    kind = COVERAGE if settings.budget is None else BUDGET

    def choose_kind(kind: str) -> None:
        view.session.change_terms(with_coverage_goal if kind == COVERAGE else with_budget_goal)

    moved = bound("goal-kind", kind, choose_kind)
    st.segmented_control(
        "I have",
        [COVERAGE, BUDGET],
        default=kind,
        required=True,
        label_visibility="collapsed",
        **moved,
    )
    if settings.budget is None:
        share = float(100 * (settings.coverage or 1))
        moved = bound("coverage", share, lambda to: choose(coverage=share_of(to), budget=None))
        limits = min(0.001, share), 100.0
        st.number_input("Share (%)", *limits, share, 5.0, "%g", width=150, **moved)
    else:
        budget = float(settings.budget)
        moved = bound("budget", budget, lambda to: choose(budget=Fraction(repr(to)), coverage=None))
        unit = "people hired" if settings.equal_cost else "hires’ followers"
        is_money = settings.price and not (settings.equal_cost or view.study.costs.are_counts)
        label = "Budget" if is_money else f"Budget: {unit}"
        about = None if is_money or settings.equal_cost else _FOLLOWERS_AS_COST
        st.number_input(label, 0.0, None, budget, 10.0, "%.15g", help=about, width=190, **moved)


def _ask_limits(view: View) -> None:
    """Ask for the most hires, whom to require or exclude, and which group is the audience.

    If everyone's cost has been set to 1, a button also brings the real costs back.
    """
    settings, choose = view.settings, view.session.choose_terms

    def limit(most: Fraction | None) -> None:
        if most is not None and (most.denominator > 1 or most < 1):
            raise InputError("Maximum hires must be a whole number of 1 or more, or left empty.")
        choose(max_seeds=None if most is None else int(most))

    optional_number("Maximum hires", "max-seeds", settings.max_seeds, limit, placeholder="No limit")
    pick_people(view, "Require", "required")
    pick_people(view, "Exclude", "excluded")
    groups = list(dict.fromkeys([EVERYONE, *_groups(view), settings.audience or EVERYONE]))
    st.selectbox(
        "Audience",
        format_func=lambda group: ": ".join(filter(None, group)),
        help="Count only one group, from your table of people or detected from the links.",
        **bound_menu(
            "audience",
            groups,
            settings.audience or EVERYONE,
            lambda group: choose(audience=None if group == EVERYONE else group),
        ),
    )
    if settings.audience:
        is_on = settings.from_audience
        inside = bound("from-audience", is_on, lambda to: choose(from_audience=to))
        st.checkbox("Hire only from inside the audience", is_on, **inside)
    if settings.equal_cost:
        button("Use real costs", partial(choose, equal_cost=False))


def _terms_summary(settings: Settings) -> str:
    """Summarise the terms inside the closed menu, so that none takes effect unseen.

    Excluded people are left out, since the sidebar mentions them.
    """
    method = STRATEGY_TITLES["exact" if settings.wants_exact_team else settings.strategy]
    if settings.budget is None and not settings.wants_exact_team:
        method = "Safe team"
    parts = [
        method,
        settings.max_seeds and f"at most {counted(settings.max_seeds, 'hire')}",
        settings.required and f"{len(settings.required):,} required",
        settings.audience and f"audience: {settings.audience[1]}",
        settings.audience and settings.from_audience and "hired from inside it",
        settings.equal_cost and "everyone costs 1",
    ]
    return ", ".join(str(part) for part in parts if part) + "."


def _ask_method(view: View) -> None:
    """Ask for a budget's strategy, or whether a coverage needs a safe team or an exact one."""
    settings, choose = view.settings, view.session.choose_terms
    if settings.budget is None:
        safe = settings.team_confidence or settings.confidence
        titles = {"safe": f"Safe: a chance of {percent(float(safe))} or more"}
        titles["exact"] = STRATEGY_MENU["exact"]
        now = "exact" if settings.wants_exact_team else "safe"

        def chosen(key: str) -> None:
            choose(team_confidence=safe if key == "safe" else None)
    else:
        has_dates = view.dataset.network.acts is not None
        titles = {key: it for key, it in STRATEGY_MENU.items() if has_dates or key != "record"}
        now = settings.strategy

        def chosen(key: str) -> None:
            choose(strategy=key)

    menu = bound_menu("method", titles, now, chosen)
    st.selectbox("Strategy", filter_mode=None, **menu)


def _groups(view: View) -> list[tuple[str, str]]:
    """Return the audiences on offer, each as (column, group).

    Detected communities are offered if the file has no groups and is not big, or if they have been
    worked out already.
    """
    columns = view.study.get(results.group_columns)[:5]
    if view.study.has(results.communities) or not (columns or view.is_big):
        columns = [*columns, COMMUNITY]
    return [
        (column, group)
        for column in dict.fromkeys(columns)
        for group in view.study.groups(column).names[:MOST_GROUPS]
    ]
