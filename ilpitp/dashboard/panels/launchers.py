"""The panels of the Launchers page."""

from functools import partial

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.advice import Risk
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.launchers import biggest_hub, shortlist
from ilpitp.analysis.metrics import METRICS
from ilpitp.dashboard.panels.filters import refine
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import pick_people, show_chart
from ilpitp.dashboard.widgets.drawing import show_drawing
from ilpitp.dashboard.widgets.result_table import show_table
from ilpitp.figures.charts.frontier import frontier_chart
from ilpitp.figures.charts.rankings import agreement_chart
from ilpitp.figures.drawing.paint import comparison_paint
from ilpitp.figures.text import sentences
from ilpitp.figures.text.phrases import Headline, amount, headlines, name, say
from ilpitp.figures.text.recommendation import critical_meaning, margin_story
from ilpitp.settings import Listing
from ilpitp.study import results
from ilpitp.wording import counted, percent, spell_chance


def show_frontier(view: View) -> None:
    """Cost against chance. A click on a point makes it the pick."""
    session = view.session

    def clicked(data: list[int] | None) -> None:
        if data:
            session.hire(int(data[0]))

    text.heading("Click a launcher to pick them")
    if figure := frontier_chart(view.advice, view.pick, height=500):
        show_chart(figure, "Each launcher’s cost against their chance", "frontier", clicked)
    elif view.advice.cheapest is None:
        text.paragraph(
            "No launcher to weigh. The Sensitivity page shows at which α there are some."
        )
    else:
        text.paragraph("This appears once the chances are worked out.")


def show_shortlist(view: View) -> None:
    """The launchers who are not excluded, best first."""
    advice = view.advice
    if not len(advice.ranked):
        text.paragraph("No launchers to list.")
        return
    page_rows = 20 if view.is_big else 1_000
    listing = view.settings.listings.get("shortlist", Listing())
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

    def with_critical(rows: pd.DataFrame) -> pd.DataFrame:
        """For the rows in view, or all those of a download."""
        if needs_all:
            return rows
        study = view.study if len(rows) <= page_rows else view.study.using(RUNNER)
        found = study.shortlist(advice, rows.index.to_numpy())
        return rows.assign(critical_alpha=found["critical_alpha"])

    rows = refine(view, launchers, "shortlist", "Best first")
    if len(rows):
        twins = {"ilp", view.settings.price} - {listing.order, *listing.filters}
        show_table(
            rows,
            "shortlist",
            columns=[column for column in rows if column not in twins],
            page_rows=page_rows,
            on_pick=view.session.hire,
            on_watch=view.session.go_to_cascade,
            fill=with_critical,
        )
        text.aside(critical_meaning(advice))
    else:
        text.paragraph("No launcher passes these filters.")


def show_pick(view: View) -> None:
    """What one seed costs, reaches and saves."""
    network, costs, indices, advice = view.network, view.study.costs, view.indices, view.advice
    pick, hub = view.pick, biggest_hub(network)
    cost, hub_cost = costs.values[pick], costs.values[hub]
    versus = "the biggest star" if pick == hub else "no price to compare"
    if pick != hub and hub_cost > 0 and not np.isnan(cost):
        side = "less" if cost <= hub_cost else "more"
        versus = f"{percent(abs(1 - cost / hub_cost))} {side} than the star"
    spelled = amount(cost, costs) if costs.price else f"{network.model.strength[pick]:,}"
    standing = "people" if indices.is_launcher[pick] else "people: not a launcher"
    with st.container(border=True):
        role = "Widest reach" if advice.cheapest is None else "The pick"
        is_own = view.study.chosen_seed is not None
        text.heading(say("{}: {}", "Your pick" if is_own else role, name(network, pick)))
        st.html(
            headlines(
                [
                    Headline("Price" if costs.price else "Followers", spelled, versus),
                    Headline(
                        "Reach",
                        f"{indices.reach[pick]:,}",
                        standing,
                        "ilp-launcher" if indices.is_launcher[pick] else "",
                    ),
                    *_chance_figure(advice.risk, pick),
                ]
            )
        )
        critical = view.study.get(results.reach_curve, node=pick).last_alpha(launch_goal(indices))
        text.paragraph(margin_story(indices, pick, critical))
        st.button(
            "Watch the cascade",
            icon=":material/play_arrow:",
            type="primary",
            on_click=view.session.go_to_cascade,
            args=(pick,),
        )
        if is_own:
            undo = partial(view.session.choose, seed=None, watched=None)
            st.button("Back to the recommendation", type="tertiary", on_click=undo)


def _chance_figure(risk: Risk | None, seed: int) -> list[Headline]:
    if risk is None:
        return []
    gloss = "safe" if risk.is_safe[seed] else "not safe"
    return [Headline("Chance", spell_chance(risk.chance[seed]), gloss)]


def show_comparison(view: View) -> None:
    """Whom only one of two seeds reaches, and whom both do."""
    network, pick = view.network, view.pick if view.watched is None else view.watched
    rival = next(int(node) for node in view.study.get(results.most_followed) if node != pick)
    with st.container(width=520):
        seeds = pick_people(view, "Two seeds", "compared", [pick, rival], most=2)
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


def show_overrated(view: View) -> None:
    """Who looks good on a classic metric and launches nothing, and how far to trust each metric."""
    metrics = view.study.get(results.metrics)
    for note in metrics.attrs["notes"]:
        text.notice(note)
    agreed, rows = view.study.get(results.metric_agreement), view.study.get(results.overrated)
    listing, chart = st.columns(2, gap="large")
    with listing:
        text.heading("High on a classic metric, yet no launcher")
        if len(rows):
            first = rows.iloc[0]
            text.paragraph(
                say(
                    "{} is {}number {:,} on {}, yet reaches only {}.",
                    name(view.network, rows.index[0]),
                    "joint " if first["tied_with"] else "",
                    first["rank"],
                    METRICS[first["metric"]].label,
                    counted(first["reach"]),
                )
            )
            rows = rows.assign(metric=[METRICS[metric].label for metric in rows["metric"]])
            show_table(
                rows,
                "overrated",
                columns=["node", "metric", "rank", "degree", "reach"],
                rows=8,
                on_watch=view.session.go_to_cascade,
            )
        elif view.indices.n_launchers:
            text.paragraph(
                "No one: at this α, everyone at the top of a classic metric is a launcher."
            )
        else:
            text.paragraph("With no launchers at this α, no metric can point to one.")
    with chart:
        text.heading(
            "How each metric agrees with ILP",
            "1 is the same order. A metric’s top holds as many people as there are launchers.",
        )
        if agreed["correlation"].notna().any():
            show_chart(
                agreement_chart(agreed), "Rank correlation of each metric with ILP", "agreement"
            )
        else:
            text.paragraph(
                "Everyone has the same ILP at this α, so there is no order to agree with."
            )
    with st.expander("What each metric measures"):
        for metric in METRICS.values():
            direction = "" if view.network.is_mutual else metric.directed
            text.paragraph(say("<b>{}.</b> {} {}", metric.label, metric.explanation, direction))
