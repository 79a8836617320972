"""The Campaign page's controls, and its pictures of a team."""

from fractions import Fraction
from typing import Any

import numpy as np
import streamlit as st

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import (
    bound,
    bound_menu,
    bound_optional,
    pick_people,
    share_of,
    show_chart,
)
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.spending import spending_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.study import results, teams

COVERAGE, BUDGET = "A share to reach", "A budget"
EVERYONE = ("", "Everyone")
MOST_GROUPS = 500


def ask_terms(view: View) -> None:
    """Draw the controls, which write to the settings."""
    session, settings = view.session, view.settings

    def choose(**terms: Any) -> None:
        session.is_goal_assumed = False
        session.choose(**terms)

    def choose_kind(kind: str) -> None:
        if kind == COVERAGE:
            choose(coverage=Fraction(1, 2), budget=None)
        else:
            choose(coverage=None, budget=usual_budget)

    usual_budget, kind = _usual_budget(view), COVERAGE if settings.budget is None else BUDGET
    goal, number, audience = st.columns(3, vertical_alignment="bottom")
    goal.segmented_control(
        "I have",
        [COVERAGE, BUDGET],
        default=kind,
        required=True,
        width="stretch",
        **bound("goal-kind", kind, choose_kind),
    )
    if settings.budget is None:
        percent = float(100 * (settings.coverage or 1))
        moved = bound("coverage", percent, lambda to: choose(coverage=share_of(to)))
        limits = min(0.001, percent), 100.0
        about = "Seeds count too."
        number.number_input("Share to reach (%)", *limits, percent, 5.0, "%g", help=about, **moved)
    else:
        budget = float(settings.budget)
        moved = bound("budget", budget, lambda to: choose(budget=Fraction(repr(to))))
        unit = "seeds" if settings.equal_cost else "followers"
        label = "Budget" if settings.price and not settings.equal_cost else f"Budget, in {unit}"
        number.number_input(label, 0.0, None, budget, 10.0, "%g", **moved)
    groups = list(dict.fromkeys([EVERYONE, *_groups(view), settings.audience or EVERYONE]))
    audience.selectbox(
        "Audience",
        format_func=lambda group: ": ".join(filter(None, group)),
        help="Count only one group, from your table of people or detected from the links.",
        **bound_menu(
            view.key("audience"),
            groups,
            settings.audience or EVERYONE,
            lambda group: choose(audience=None if group == EVERYONE else group),
        ),
    )
    required, excluded, most = st.columns(3, vertical_alignment="bottom")
    with required:
        pick_people(view, "Require", "required")
    with excluded:
        pick_people(view, "Exclude", "excluded")
    limit = bound_optional("max-seeds", settings.max_seeds, lambda to: choose(max_seeds=to))
    most.number_input("Most seeds", 1, 2**31 - 1, placeholder="No limit", **limit)
    if settings.equal_cost:
        st.button(
            "Use real costs: now everyone costs 1", on_click=choose, kwargs={"equal_cost": False}
        )


def _usual_budget(view: View) -> Fraction:
    """Enough for a few ordinary seeds, whatever alpha is."""
    return Fraction(f"{5 * np.nanmedian(view.study.costs.values):.1g}")


def _groups(view: View) -> list[tuple[str, str]]:
    """Communities stand in where the file has no groups. A big network's must be asked for."""
    columns = view.study.get(results.group_columns)[:5]
    if view.study.has(results.communities) or not (columns or view.is_big):
        columns = [*columns, COMMUNITY]
    return [
        (column, group)
        for column in dict.fromkeys(columns)
        for group in view.study.groups(column)[:MOST_GROUPS]
    ]


def show_team(view: View, plan: Plan) -> None:
    """Its reach against spending, its members and its cascade."""
    drawing, figures = st.columns([1, 1], gap="medium")
    with figures:
        text.heading("Reach against spending", "The best team found. A better one may exist.")
        curves = view.study.get(teams.spending)
        show_chart(
            spending_chart(plan, curves),
            "People reached against spending, by way of picking",
            "spending",
        )
        with st.container(gap="xsmall"):
            text.heading("What each member adds")
            show_table(plan.members, "team", rows=6)

    with drawing:
        cascade = view.study.cascade(*plan.members.index)
        show_drawing(view, cascade_paint(cascade, view.scene), height=600)
