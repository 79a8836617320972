"""The Sensitivity page's charts against alpha."""

import streamlit as st

from ilpitp.analysis.launchers import biggest_hub
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_people, show_chart
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.against_alpha import (
    cost_chart,
    reach_chart,
    shares_chart,
)
from ilpitp.study import results


def show_across_alpha(view: View, seed: int) -> None:
    """Chart against alpha: some seeds' reach, the launchers and targets, and the lowest cost."""
    reach, shares = st.columns(2, gap="large")
    with reach:
        text.heading("Reach as α rises")
        chart = st.container()
        usual = [seed, biggest_hub(view.network, view.study.costs)]
        seeds = pick_people(view, "Seeds to plot", "followed", usual, most=5)
        with chart:
            curves = {
                str(view.network.names[node]): view.study.get(results.reach_curve, node=node)
                for node in seeds
            }
            figure = reach_chart(curves, view.settings.alpha, view.settings.rule)
            show_chart(figure, "Reach of the chosen seeds against alpha", "reach")

    table = view.study.get(results.sweep)
    with shares:
        text.heading("How many are launchers or targets")
        show_chart(
            shares_chart(table, view.settings.alpha, 410),
            "Shares of launchers and targets against alpha",
            "shares",
        )

    cost, listing = st.columns(2, gap="large")
    with cost:
        text.heading("What the very cheapest launcher costs")
        if table["cheapest_cost"].notna().any():
            figure = cost_chart(table, view.study.costs, view.settings.alpha)
            show_chart(figure, "Cost of the cheapest launcher against alpha", "cost")
        else:
            text.paragraph("There is none to hire at any α. Overview has the leaders.")
    with listing:
        show_table(table, "sweep", hidden=["launchers_pct", "targets_pct"], rows=9)
