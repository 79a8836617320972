"""The Overview page: who can launch this message, and whom does it reach?"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.choices.display import BY_CLASS
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.panels.selection import show_everyone, show_selected
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.drawing import Titles, mark_finding, show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.dashboard.widgets.slider import feed_cascade
from ilpitp.dashboard.widgets.stand_in import show_stand_in
from ilpitp.figures import measures
from ilpitp.figures import results as figures
from ilpitp.figures.charts.histograms import Bar, histograms
from ilpitp.figures.drawing.paint import Paint, cascade_paint, class_paint
from ilpitp.study import results
from ilpitp.text.phrases import say
from ilpitp.text.recommendation import verdict
from ilpitp.text.sentences import index_headlines, reach_story, why_it_stops


def show_overview(view: View) -> None:
    """Show the answer above the drawing and both histograms."""
    is_laid_out = view.study.has(figures.scene)
    with _headline(view):
        drawing, counts = st.columns([3, 2], gap="medium")
        with counts:
            _show_histograms(view)
        if is_laid_out:
            with drawing:
                _show_network(view)
    with counts:
        _show_people(view)
    show_everyone(view)
    if not is_laid_out:  # Last, so that a first layout does not hold up the figures.
        with drawing:
            _show_network(view)
    if not len(view.watched_seeds):
        mark_finding(view)


@contextmanager
def _headline(view: View) -> Iterator[None]:
    """Show the recommendation above the block; or, while a cascade is watched, its summary."""
    if not len(seeds := view.watched_seeds):
        with answer(view, verdict, in_full=True):
            yield
        return
    cascade, whom = view.study.cascade(*seeds), "the selection, as a team"
    if view.watched is not None:
        whom = "your pick" if view.watched == view.study.chosen_seed else "one cascade"
    with st.container(key="answer", gap="xsmall"):
        text.eyebrow(say("Watching <b>{}</b>.", whom))
        with st.container(key="live-reach"):
            text.lead(reach_story(cascade))
        with text.with_button("watched"):
            text.paragraph(why_it_stops(cascade))
            back = view.session.watch_named
            button("Back", back, None, icon=":material/arrow_back:", help="Or press Escape.")
        feed_cascade(view, seeds)
    yield


def _show_histograms(view: View) -> None:
    """Show the counts and both histograms. A click on a bar selects or unselects its people."""
    indices, selected = view.indices, view.selected

    def clicked(data: list[Any]) -> None:
        bar = Bar(*data)
        counts = getattr(indices, bar.of)
        inside = np.flatnonzero((bar.low <= counts) & (counts <= bar.high))
        view.session.select(() if np.array_equal(inside, selected) else inside)

    about = "Histograms of ILP and ITP. Click a bar to select its people."
    st.container(key="live-figures").html(index_headlines(indices))
    with st.container(key="live-chart"):
        figure = histograms(indices, selected=view.is_selected if len(selected) else None)
        show_chart(figure, about, "histograms", clicked)
    show_stand_in(indices)


def _show_people(view: View) -> None:
    """List the selected people, or else the leaders or the launchers, best first."""
    if len(view.selected):
        show_selected(view)
    elif view.leaders is not None and len(view.leaders.nodes):
        _show_leaders(view)
    else:
        _show_launchers(view)


def _show_launchers(view: View) -> None:
    """List the launchers who may be hired, best first; or, if there are none, everyone by reach."""
    indices, risk = view.indices, view.advice.risk
    columns = ["node", "degree", *view.cost_columns, "reach"]
    nodes, title = view.advice.ranked, "Best value"
    if not len(nodes):
        nodes, title = np.argsort(-indices.reach, kind="stable"), "Those who reach the most"
    elif risk:
        columns.append("chance")

    def fill(rows: pd.DataFrame) -> pd.DataFrame:
        chance = {"chance": risk.chance[rows.index]} if risk else {}
        return indices.to_frame(rows.index.to_numpy()).assign(
            cost=view.study.costs.values[rows.index], **chance
        )

    with st.container(gap="xsmall"):
        text.heading(title)
        show_table(
            pd.DataFrame(index=nodes),
            "launchers",
            columns=columns,
            rows=5,
            page_rows=1_000,
            on_pick=view.session.watch,
            fill=fill,
        )


def _show_leaders(view: View) -> None:
    """List the leaders, with what each costs and adds. A click on a row watches that cascade."""
    table = view.study.get(results.leader_table)
    cost = view.cost_columns or ["degree"]
    columns = table.columns.intersection(["responders", "last_active"], sort=False)[-1:]
    with st.container(gap="xsmall"):
        text.heading("The leaders")
        show_table(
            table, "leaders", columns=["node", *cost, "adds", *columns], on_pick=view.session.watch
        )


def _show_network(view: View) -> None:
    """Draw the network, coloured by the finding, the user's choice or the watched cascade."""
    seeds, colour = view.watched_seeds, view.display.colour
    is_watching = len(seeds) > 0
    paint = (
        cascade_paint(view.study.cascade(*seeds), view.scene) if is_watching else _coloured(view)
    )
    colours: Titles = {None: "The finding", BY_CLASS: measures.title_of(BY_CLASS)}
    with st.container(gap="xsmall"):
        show_drawing(
            view,
            paint,
            height=700,
            on_pick=view.session.watch_named,
            colours=colours | measures.colour_titles(view.study),
            follows="cascade" if is_watching else "" if colour else "classes",
            marks_finding=not is_watching,
        )


def _coloured(view: View) -> Paint:
    if (key := view.display.colour) is None:
        return class_paint(view.indices, view.scene, leaders=view.leaders)
    study = view.optional(on_stop=partial(view.session.show, colour=None))
    categories = measures.title_of(key), measures.categories_by(study, key)
    return class_paint(view.indices, view.scene, categories=categories)
