"""The one selection, which the drawing, the histograms, the scatter and the table all share."""

from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.costs import cheapest_first
from ilpitp.choices.display import Look
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.result_table import Ticks, show_table
from ilpitp.figures import measures
from ilpitp.figures.charts.scatter import NO_SPOT, Measure, scatter_of
from ilpitp.support.wording import counted


def show_selected(view: View) -> None:
    """Show how many people are selected, buttons that act on them, and a table of them.

    The launchers come first, from the cheapest. The others follow, from the widest reach.
    """
    indices, network, costs = view.indices, view.dataset.network, view.study.costs
    by_cost = cheapest_first(view.selected, costs, indices.reach)
    rank = np.where(indices.is_launcher[by_cost], -np.inf, -indices.reach[by_cost])

    def in_full(rows: pd.DataFrame) -> pd.DataFrame:
        nodes = rows.index.to_numpy()
        table = indices.to_frame(nodes).assign(cost=costs.values[nodes])
        attributes = network.attributes.iloc[nodes].set_axis(nodes)
        return table.join(attributes.rename(columns={name: f"{name} (file)" for name in table}))

    with st.container(gap="xsmall"):
        _show_actions(view, "beside")
        show_table(
            pd.DataFrame(index=by_cost[np.argsort(rank, kind="stable")]),
            "selection",
            columns=["node", "degree", *view.cost_columns, "reach", "reached_by"],
            rows=5,
            page_rows=1_000,
            on_pick=view.session.watch,
            fill=in_full,
        )


def show_everyone(view: View) -> None:
    """Show a scatter plot of any two measures and a table of everyone, in an expander."""
    drawer = st.expander("Everyone, as a scatter and a table", key="everyone", on_change="rerun")
    if not drawer.open:
        return
    session = view.session
    with drawer:
        with st.container(gap="xsmall"):
            if len(view.selected):
                _show_actions(view, "below")
            else:
                with st.container(
                    horizontal=True, vertical_alignment="center", key="selection-below"
                ):
                    text.heading("Drag a box, or tick rows, to select people")
        scatter, table = st.columns(2, gap="medium")
        with table:
            ticks = Ticks(view.selected, session.select)
            show_table(
                view.indices.to_frame(), "indices", rows=15, on_pick=session.watch, ticks=ticks
            )
        with scatter:
            _show_scatter(view)


def _show_actions(view: View, place: str) -> None:
    """Show the buttons that act on the selected people. ``place`` makes their keys unique."""
    session, selected = view.session, view.display.selected
    with st.container(
        horizontal=True, vertical_alignment="center", gap="xsmall", key=f"selection-{place}"
    ):
        text.heading(f"{counted(len(view.selected))} selected")
        button("Watch as a team", session.watch_selected, name=f"team_{place}")
        are_excluded = set(selected) - set(view.settings.required) <= set(view.settings.excluded)
        button(
            "Allow hiring" if are_excluded else "Exclude",
            partial(_exclude, session),
            not are_excluded,
            name=f"exclude_{place}",
            help="The excluded are never recommended. They still pass the message on.",
        )
        button("Clear", session.select, (), name=f"clear_{place}", type="tertiary")


def _exclude(session: Session, is_excluded: bool) -> None:
    """Exclude the selected people from hiring, or allow them again. Required people are kept."""
    selected, settings = session.display.selected, session.settings
    left_out = set(settings.required if is_excluded else selected)
    people = (*settings.excluded, *selected) if is_excluded else settings.excluded
    session.choose(excluded=[person for person in people if person not in left_out])


def _show_scatter(view: View) -> None:
    """Show a menu for each axis, and the scatter plot, in which a box selects people."""
    session, titles = view.session, measures.amount_titles(view.study)
    keys = [
        key if key in titles else usual
        for key, usual in zip(view.display.look.scatter, Look().scatter, strict=True)
    ]

    def chosen(axis: int, key: str) -> None:
        pair = list(session.display.look.scatter)
        pair[axis] = key
        session.change_look(scatter=tuple(pair))

    with st.container(horizontal=True):
        for axis, label in enumerate(["Across", "Up"]):
            menu = bound_menu(f"scatter-{label}", titles, keys[axis], partial(chosen, axis))
            st.selectbox(label, **menu)
    study = view.optional(on_stop=partial(session.change_look, scatter=Look().scatter))
    across, up = (Measure(titles[key], measures.values_of(study, key)) for key in keys)
    scatter = scatter_of(view.indices, across, up, view.is_selected)

    def selected(points: list[Any]) -> None:
        session.select(scatter.people_at([spot for (spot,) in points]))

    about = f"Everyone’s {up.title} against their {across.title}"
    show_chart(scatter.figure, about, "scatter", on_select=selected)
    if n_unknown := int(np.count_nonzero(scatter.spots == NO_SPOT)):
        text.aside(f"Not plotted, because a value is missing: {counted(n_unknown)}.")
