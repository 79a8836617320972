"""The Overview page: who can launch this message, and whom does it reach?"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.costs import cheapest_first
from ilpitp.choices.display import BY_CLASS
from ilpitp.dashboard.panels.answer import answer
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import show_chart
from ilpitp.dashboard.widgets.drawing import mark_finding, show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.dashboard.widgets.slider import feed_cascade
from ilpitp.dashboard.widgets.stand_in import show_stand_in
from ilpitp.figures import results as figures
from ilpitp.figures.charts.histograms import Bar, histograms
from ilpitp.figures.drawing.paint import Paint, cascade_paint, class_paint
from ilpitp.study import results
from ilpitp.support.wording import counted
from ilpitp.text.phrases import say
from ilpitp.text.recommendation import verdict
from ilpitp.text.sentences import index_headlines, reach_story, why_it_stops


def show_overview(view: View) -> None:
    """The answer, over the drawing and both histograms."""
    is_laid_out = view.study.has(figures.scene)
    with _headline(view):
        drawing, counts = st.columns([3, 2], gap="medium")
        with counts:
            bar = _show_histograms(view)
        if is_laid_out:
            with drawing:
                _show_network(view)
    with counts:
        _show_people(view, bar)
    _show_everyone(view)
    if not is_laid_out:  # Last, so that a first layout does not hold up the figures.
        with drawing:
            _show_network(view)
    if view.watched is None:
        mark_finding(view)


@contextmanager
def _headline(view: View) -> Iterator[None]:
    """The recommendation; or while someone is watched, their cascade and the way back."""
    if view.watched is None:
        with answer(view, verdict, in_full=True):
            yield
        return
    cascade = view.study.cascade(view.watched)
    is_own = view.watched == view.study.chosen_seed
    with st.container(key="answer", gap="xsmall"):
        text.eyebrow(say("Watching <b>{}</b>.", "your pick" if is_own else "one cascade"))
        with st.container(key="live-reach"):
            text.lead(reach_story(cascade))
        with text.with_button("watched"):
            text.paragraph(why_it_stops(cascade))
            back = view.session.watch_named
            button("Back", back, None, icon=":material/arrow_back:", help="Or press Escape.")
        feed_cascade(view, view.watched)
    yield


def _show_histograms(view: View) -> Bar | None:
    """Draw the counts and both histograms, and give the bar that is selected at this alpha."""
    setting = view.study.key(results.indices)
    made_at, bar = view.session.glances.get("bar", (None, None))
    bar = bar if made_at == setting else None

    def clicked(data: list[Any] | None) -> None:
        chosen = Bar(*data) if data else None
        view.session.glance("bar", (setting, None if chosen == bar else chosen))

    about = "Histograms of ILP and ITP. Click a bar to list its people."
    st.container(key="live-figures").html(index_headlines(view.indices))
    with st.container(key="live-chart"):
        show_chart(histograms(view.indices, selected=bar), about, "histograms", clicked)
    show_stand_in(view.indices)
    return bar


def _show_people(view: View, bar: Bar | None) -> None:
    """The people in the selected bar, or else the leaders or the launchers, best first."""
    if not bar and view.leaders is not None and len(view.leaders.nodes):
        _show_leaders(view)
        return
    indices, risk = view.indices, view.advice.risk
    columns = ["node", "degree", *view.cost_columns, "reach"]
    if bar:
        counts = getattr(indices, bar.of)
        inside = np.flatnonzero((bar.low <= counts) & (counts <= bar.high))
        nodes = cheapest_first(inside, view.study.costs, indices.reach)
        span = f"{bar.low:,}" + (f" to {bar.high:,}" if bar.high > bar.low else "")
        span = span if bar.high else "no one"
        title = f"{counted(len(nodes))} {'reaching' if bar.of == 'reach' else 'reached by'} {span}"
        columns.append("reached_by")
    elif len(view.advice.ranked):
        nodes, title = view.advice.ranked, "Best value"
        if risk:
            columns.append("chance")
    else:
        nodes, title = np.argsort(-indices.reach, kind="stable"), "Those who reach the most"

    def fill(rows: pd.DataFrame) -> pd.DataFrame:
        chance = {"chance": risk.chance[rows.index]} if risk else {}
        return indices.to_frame(rows.index.to_numpy()).assign(
            cost=view.study.costs.values[rows.index], **chance
        )

    with st.container(gap="xsmall"):
        with st.container(horizontal=True, vertical_alignment="center"):
            text.heading(title)
            if bar:
                label = "Show launchers" if view.leaders is None else "Show leaders"
                button(label, view.session.glance, "bar", (None, None), type="tertiary")
        show_table(
            pd.DataFrame(index=nodes),
            "people" if bar else "launchers",
            columns=columns,
            rows=5,
            page_rows=1_000,
            on_pick=view.session.watch,
            fill=fill,
        )


def _show_leaders(view: View) -> None:
    table = view.study.get(results.leader_table)
    cost = view.cost_columns or ["degree"]
    columns = table.columns.intersection(["responders", "last_active"], sort=False)[-1:]
    with st.container(gap="xsmall"):
        text.heading("The leaders")
        show_table(
            table, "leaders", columns=["node", *cost, "adds", *columns], on_pick=view.session.watch
        )


def _show_network(view: View) -> None:
    """The finding, or the cascade of the seed that was clicked."""
    session = view.session
    watch, watched = session.watch_named, view.watched
    cascade = None if watched is None else view.study.cascade(watched)
    classes = [BY_CLASS] * (view.leaders is not None or view.display.colour == BY_CLASS)
    colours = [] if cascade else [*dict.fromkeys([*classes, *view.network.attributes, COMMUNITY])]
    paint = cascade_paint(cascade, view.scene) if cascade else _coloured(view)
    follows = "cascade" if cascade else "" if view.display.colour else "classes"
    with st.container(gap="xsmall"):
        show_drawing(
            view,
            paint,
            height=700,
            on_pick=watch,
            colours=colours,
            follows=follows,
            marks_finding=not cascade,
        )


def _coloured(view: View) -> Paint:
    column = view.display.colour
    if column is None:
        return class_paint(view.indices, view.scene, leaders=view.leaders)
    if column == BY_CLASS:
        return class_paint(view.indices, view.scene)
    if column == COMMUNITY:
        categories = view.study.get(figures.community_categories)
    else:
        categories = view.study.get(figures.categories, column=column)
    return class_paint(view.indices, view.scene, categories=categories)


def _show_everyone(view: View) -> None:
    """Every node's indices, once the user asks to see them."""
    drawer = st.expander("Everyone’s ILP and ITP", key="everyone", on_change="rerun")
    if drawer.open:
        with drawer:
            show_table(view.indices.to_frame(), "indices", on_pick=view.session.watch)
