"""What the Campaign page shows of a team: its members, its rivals, and the back-test."""

from functools import partial

import streamlit as st

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import on_request, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.teams import backtest_chart, comparison_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.figures.text.teams import (
    backtest_verdict,
    comparison_verdict,
    member_rows,
    team_cascade_story,
)
from ilpitp.study import teams


def show_members(plan: Plan) -> None:
    """What each costs and adds."""
    with st.container(gap="xsmall"):
        text.heading("Whom to hire")
        members, columns = member_rows(plan)
        show_table(members, "team", columns=columns, rows=10)


def show_cascade(view: View, plan: Plan) -> None:
    """The team's cascade, on the file as it is, once the user asks to see it."""
    drawer = st.expander("Watch its cascade", key="team-cascade", on_change="rerun")
    if drawer.open:
        cascade = view.study.cascade(*plan.seeds)
        with drawer:
            text.paragraph(team_cascade_story(plan, cascade))
            show_drawing(view, cascade_paint(cascade, view.scene), height=600)


def show_comparison(view: View, plan: Plan) -> None:
    """The team beside the most followed and the exact team, under each model."""
    text.heading("Under four models of spreading")
    if study := on_request(view, "Compare it with other teams", at_once=not view.is_big):
        table = study.comparison(plan)
        about = "People reached by this team and by its rivals, under each model"
        show_chart(comparison_chart(table), about, "comparison")
        if verdict := comparison_verdict(table):
            text.paragraph(verdict)


def show_backtest(view: View, plan: Plan) -> None:
    """Every strategy on the user's own dated links, for this team's budget or cost."""
    budget = plan.terms.budget if plan.terms.budget is not None else plan.cost
    if not (study := on_request(view, "Would it have worked?")):
        text.aside("On four public records, hiring by track record did best on average.")
        return
    table = study.get(teams.backtest, sum_to_spend=budget)
    winner, settings = table.attrs["winner"], view.settings
    text.heading(
        "Would it have worked?",
        "Each strategy hires from the earlier part of your record, and is credited with those who "
        "joined its people’s later posts.",
    )
    with text.with_button("backtest"):
        text.paragraph(backtest_verdict(table))
        if winner and (settings.budget is None or settings.strategy != winner):
            terms = {"strategy": winner, "budget": budget, "coverage": None}
            adopt = partial(view.session.choose_terms, **terms)
            st.button("Use that strategy", type="primary", on_click=adopt)
    show_chart(backtest_chart(table), "People who joined each strategy’s team", "backtest")
    text.aside(" ".join(table.attrs["notes"]))
