"""The Campaign page's controls, and its pictures of a team."""

from collections.abc import Hashable
from typing import Any

import numpy as np
import streamlit as st

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.spending import spending_curves
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_people, share_of, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.spending import spending_chart
from ilpitp.figures.drawing.paint import cascade_paint

COVERAGE, BUDGET = "A share to reach", "A budget"
MOST_GROUPS = 500


def ask_terms(view: View) -> dict[str, Any]:
    """Draw the controls, and give the arguments of `read_terms` that they spell."""
    terms: dict[str, Any] = {"price": view.price}
    goal, number, audience = st.columns(3, vertical_alignment="bottom")
    kind = goal.segmented_control(
        "I have",
        [COVERAGE, BUDGET],
        default=COVERAGE,
        required=True,
        key="goal-kind",
        persist_state="session",
        width="stretch",
    )
    if kind == COVERAGE:
        percent = number.number_input(
            "Share to reach (%)",
            0.001,
            100.0,
            50.0,
            5.0,
            "%g",
            "coverage",
            "Seeds count too.",
            persist_state="session",
        )
        terms["coverage"] = share_of(percent)
    else:
        terms["budget"] = number.number_input(
            "Budget" if view.price else "Budget, in followers",
            min_value=0.0,
            value=_usual_budget(view),
            step=10.0,
            format="%g",
            key=view.key(f"budget-{view.price}"),
            persist_state="session",
        )
    groups = view.cached("groups", "Finding groups", lambda _: _groups(view))
    terms["audience"] = audience.selectbox(
        "Audience",
        groups,
        index=None,
        format_func=lambda group: f"{group[0]}: {group[1]}",
        placeholder="Everyone",
        help="Count only one group. Groups come from a table of people, on the Network page.",
        disabled=not groups,
        key=view.key("audience"),
        persist_state="session",
    )
    *people_columns, most = st.columns(3, vertical_alignment="bottom")
    terms["max_seeds"] = most.number_input(
        "Most seeds",
        1,
        value=None,
        placeholder="No limit",
        key="max-seeds",
        persist_state="session",
    )
    for column, label in zip(people_columns, ("Require", "Exclude"), strict=True):
        with column:
            people = pick_people(view.session, label, label.lower())
        terms[label.lower()] = tuple(view.network.names[people])
    return terms


def _usual_budget(view: View) -> float:
    """Enough for a few ordinary seeds, whatever alpha is."""
    typical = np.nanmedian(view.costs.values)
    return float(f"{5 * typical:.1g}")


def _groups(view: View) -> list[tuple[str, Any]]:
    attributes = view.network.attributes
    return [
        (column, group)
        for column in view.workspace.group_columns[:5]
        for group in attributes[column].convert_dtypes().value_counts().index[:MOST_GROUPS].tolist()
    ]


def show_team(view: View, plan: Plan, key: Hashable) -> None:
    """Its reach against spending, its members and its cascade."""
    drawing, figures = st.columns([1, 1], gap="medium")
    with figures:
        text.heading("Reach against spending", "The best team found. A better one may exist.")
        curves = view.cached(
            ("spending", key),
            "Trying other ways to pick",
            lambda p: spending_curves(plan, progress=p),
        )
        show_chart(
            spending_chart(plan, curves),
            "People reached against spending, by way of picking",
            "spending",
        )
        with st.container(gap="xsmall"):
            text.heading("What each member adds")
            show_table(plan.members, "team", rows=6)

    with drawing:
        cascade = view.cascade(*plan.members.index)
        show_drawing(view.scene, cascade_paint(cascade, view.scene), height=600)
