"""The panels of the Launchers page."""

from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.launchers import biggest_hub, shortlist
from ilpitp.analysis.leaders import Leaders
from ilpitp.choices.display import Listing
from ilpitp.dashboard.panels.filters import attribute_column, refine
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.controls import pick_people, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.frontier import frontier_chart
from ilpitp.figures.charts.leaders import leaders_chart
from ilpitp.figures.drawing.paint import comparison_paint
from ilpitp.study import results
from ilpitp.support.wording import percent, spell_chance
from ilpitp.text import sentences
from ilpitp.text.column_titles import spell_cell
from ilpitp.text.evidence import evidence_story
from ilpitp.text.phrases import Headline, headlines, name, say
from ilpitp.text.recommendation import LONG_NAME, critical_meaning, margin_story


def show_frontier(view: View) -> None:
    """Chart each launcher's cost against their chance. A click makes that launcher the pick."""
    session = view.session

    def clicked(data: list[int] | None) -> None:
        if data:
            session.hire(int(data[0]))

    text.heading("Click to choose a launcher")
    if figure := frontier_chart(view.advice, view.pick, height=500):
        show_chart(figure, "Each launcher’s cost against their chance", "frontier", clicked)
    else:
        text.paragraph("This appears once the chances are worked out.")


def show_leaders(view: View, leaders: Leaders) -> None:
    """List the leaders, with the file's evidence on each and who could replace them."""
    names, table = view.network.names, view.study.get(results.leader_table)
    if not view.is_big:
        others = view.study.get(results.other_leaders)
        alternates: list[Any] = [None if it is None else names[it] for it in others]
        table = table.assign(alternate=alternates)
    hidden = ["covered", "instead_of", *({"cost"} - set(view.cost_columns))]
    watch = view.session.go_to_cascade
    show_table(table, "leaders", hidden=hidden, on_pick=watch, on_watch=watch)


def show_leaders_chart(view: View, leaders: Leaders) -> None:
    """Chart the leaders against the most followed. A click opens that person's card."""

    def clicked(data: list[int] | None) -> None:
        if data:
            view.session.show(looked_up=view.dataset.person_at(int(data[0])))

    about = "People reached against cost, for the leaders and for the most followed"
    show_chart(leaders_chart(leaders, height=400), about, "leaders-chart", clicked)


def show_shortlist(view: View) -> None:
    """List the launchers who may be hired, best first."""
    advice = view.advice
    if not len(advice.ranked):
        text.paragraph("There is no launcher to hire at this α.")
        return
    page_rows = 20 if view.is_big else 1_000
    listing = view.display.listings.get("shortlist", Listing())
    needs_all = len(advice.ranked) <= page_rows or "critical_alpha" in (
        listing.order,
        *listing.filters,
    )
    if needs_all:
        launchers = view.study.shortlist(advice, advice.ranked)
    else:
        unknown = np.full(view.network.n_nodes, np.nan)
        launchers = shortlist(advice.ranked, view.indices, advice.costs, unknown, advice.risk)
        launchers = launchers.loc[advice.ranked]
    columns = ["node", "degree", *view.cost_columns, "chance", "reach", "ilp", "critical_alpha"]
    launchers = launchers.filter([*columns, "saving_pct"])

    def in_full(rows: pd.DataFrame) -> pd.DataFrame:
        """Add the slow columns, critical alpha and the evidence, to the rows that are needed."""
        study, nodes = view.study.using(RUNNER), rows.index.to_numpy()
        if not needs_all:
            found = (view.study if len(rows) <= page_rows else study).shortlist(advice, nodes)
            rows = rows.assign(critical_alpha=found["critical_alpha"])
        evidence = study.get(results.evidence, nodes=nodes)
        return rows.join(evidence.drop(columns=rows.columns, errors="ignore"))

    rows = refine(view, launchers, "shortlist", "Best first")
    if len(rows):
        price = view.settings.price and attribute_column(view.settings.price, view)
        redundant = {"ilp", price} - {listing.order, *listing.filters}
        show_table(
            rows,
            "shortlist",
            hidden=redundant,
            page_rows=page_rows,
            on_pick=view.session.hire,
            on_watch=view.session.go_to_cascade,
            fill=in_full,
        )
        text.aside(critical_meaning(advice))
    else:
        text.paragraph("No launcher passes these filters.")


def show_pick(view: View) -> None:
    """Show a card with the pick's cost, reach and chance."""
    network, costs, indices = view.network, view.study.costs, view.indices
    pick, hub = view.pick, biggest_hub(network, costs)
    cost, hub_cost = costs.values[pick], costs.values[hub]
    versus = "the most followed" if pick == hub else "no price to compare"
    if pick != hub and hub_cost > 0 and not np.isnan(cost):
        side = "below" if cost <= hub_cost else "above"
        versus = f"{percent(abs(1 - cost / hub_cost))} {side} the most followed"
    spelled = spell_cell(cost if costs.price else network.model.strength[pick], "money")
    unit = "Real followers" if costs.are_counts else "Price" if costs.price else "Followers"
    standing = "people" if indices.is_launcher[pick] else "people: not a launcher"
    with st.container(border=True):
        role = "The pick"
        if view.leaders is not None:
            role = "First leader" if len(view.leaders.nodes) else "Widest reach"
        is_own = view.study.chosen_seed is not None
        if is_own or len(str(network.names[pick])) <= LONG_NAME:
            text.heading(say("{}: {}", "Your pick" if is_own else role, name(network, pick)))
        else:
            text.heading(role)
        st.html(
            headlines(
                [
                    Headline(unit, spelled, versus),
                    Headline(
                        "Reach",
                        f"{indices.reach[pick]:,}",
                        standing,
                        "ilp-launcher" if indices.is_launcher[pick] else "",
                    ),
                    *_chance_figure(view, pick),
                ]
            )
        )
        evidence = view.study.get(results.evidence, nodes=np.array([pick]))
        if view.leaders is None and (story := evidence_story(evidence.iloc[0])):
            text.paragraph(story)
        elif view.leaders is None:
            curve = view.study.get(results.reach_curve, node=pick)
            text.paragraph(margin_story(indices, pick, curve.last_alpha(launch_goal(indices))))
        watch = view.session.go_to_cascade
        button("Watch the cascade", watch, pick, icon=":material/play_arrow:", type="primary")
        if is_own:
            button("Back to the recommendation", view.session.drop_pick, type="tertiary")


def _chance_figure(view: View, seed: int) -> list[Headline]:
    if (risk := view.advice.risk) is None or not view.indices.is_launcher[seed]:
        return []
    gloss = f"{spell_chance(view.study.get(results.retested_seed, node=seed))} when retested"
    return [Headline("Chance", spell_chance(risk.chance[seed]), gloss)]


def show_comparison(view: View) -> None:
    """Show whom both of two seeds reach, and whom only one of them does."""
    network, pick = view.network, view.pick if view.watched is None else view.watched
    other = next(int(node) for node in view.study.get(results.most_followed) if node != pick)
    with st.container(width=520):
        seeds = pick_people(view, "Two seeds", "compared", [pick, other], most=2)
    if len(seeds) < 2:
        text.paragraph("Choose two people to compare their cascades.")
        return
    first, second = (view.study.cascade(seed) for seed in seeds)
    text.paragraph(sentences.comparison_story(first, second))
    drawing, listing = st.columns([2, 1], gap="medium")
    overlap = first.overlap(second)
    reached = np.flatnonzero(np.any(overlap, axis=0))
    sources = [*(f"only {network.names[seed]}" for seed in seeds), "both"]
    heard_from = np.select([mask[reached] for mask in overlap], sources, "")
    table = view.indices.to_frame(reached)[["node"]].assign(heard_from=heard_from)
    with listing:
        show_table(
            table.sort_values("heard_from", ascending=False, kind="stable"),
            "comparison",
            rows=14,
        )
    with drawing:
        show_drawing(view, comparison_paint(first, second, view.scene), height=520)
