"""The controls and the risk of the Campaign page."""

from typing import Any

import numpy as np
import streamlit as st

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.chance import team_outcomes
from ilpitp.dashboard.panels.answer import doubts_menu
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_people, share_of
from ilpitp.figures.text.recommendation import team_risk_story

COVERAGE, BUDGET = "A share to reach", "A budget"
MOST_GROUPS = 500


def ask_terms(view: View) -> dict[str, Any]:
    """Draw the controls, and give the arguments of `find_plan` that they spell."""
    terms: dict[str, Any] = {"price": view.price}
    goal, number, audience = st.columns([5, 4, 5], vertical_alignment="bottom")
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
    for column, label in zip(st.columns(2), ("Require", "Exclude"), strict=True):
        with column:
            people = pick_people(view.session, label, label.lower())
        terms[label.lower()] = tuple(view.network.names[people])
    return terms


def show_team_risk(view: View, plan: Plan) -> None:
    """The team's chance, in the same trials as a single seed's."""
    seeds, audience = plan.members.index.to_numpy(), plan.terms.is_audience
    active = view.cached(
        ("team-chance", view.alpha, view.doubts, seeds.tobytes(), hash(audience.tobytes())),
        "Working out the team’s chance",
        lambda p: team_outcomes(view.network, view.alpha, view.doubts, seeds, audience, p),
    )
    text.paragraph(team_risk_story(plan, active, view.doubts))
    doubts_menu(view.session)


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
