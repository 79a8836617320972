"""The panels of the Launchers page."""

import numpy as np
import streamlit as st

from ilpitp.analysis.launchers import agreement, biggest_hub, overrated
from ilpitp.analysis.metrics import METRICS
from ilpitp.arrays import Floats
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
from ilpitp.wording import counted, percent, spell_limit

SAFE_MARGIN = 1.25


def show_frontier(view: View, critical: Floats, goal: int) -> None:
    """Cost against critical alpha. A click on a point makes it the pick."""
    session = view.session

    def clicked(data: list[int] | None) -> None:
        if data:
            session.set_seed(int(data[0]))

    text.heading("Cost against safety: click a point", sentences.frontier_gloss(goal))
    figure = frontier_chart(
        view.indices, view.costs, critical, eligible=view.eligible, picked=view.seed, height=480
    )
    if figure:
        show_chart(figure, "Each person’s cost against their critical alpha", "frontier", clicked)
    else:
        text.notice(f"No one who may be chosen reaches {counted(goal)} at any α.")


def show_pick(view: View, critical: Floats, goal: int) -> None:
    """What one seed costs, reaches and saves."""
    network, costs, indices = view.network, view.costs, view.indices
    pick, hub = view.seed, biggest_hub(network)
    cost, hub_cost = costs.values[pick], costs.values[hub]
    versus = "the biggest hub" if pick == hub else "no price to compare"
    if pick != hub and hub_cost > 0 and not np.isnan(cost):
        side = "less" if cost <= hub_cost else "more"
        versus = f"{percent(abs(1 - cost / hub_cost))} {side} than the biggest hub"
    standing = "a launcher" if indices.is_launcher[pick] else "not a launcher"
    with st.container(border=True):
        role = (
            "Your pick"
            if view.session.seed is not None
            else "Cheapest"
            if indices.n_launchers
            else "Widest reach"
        )
        text.heading(
            say("{}: {}", role, name(network, pick)), "" if view.eligible[pick] else "Excluded"
        )
        st.html(
            headlines(
                [
                    Headline("Cost", amount(cost, costs), versus),
                    Headline(
                        "Reach",
                        f"{indices.reach[pick]:,}",
                        f"{percent(indices.ilp[pick])}: {standing}",
                        "ilp-launcher" if indices.is_launcher[pick] else "",
                    ),
                ]
            )
        )
        text.paragraph(sentences.margin_story(indices, pick, critical[pick], goal))
        _suggest_safer(view, pick, critical)
        st.button(
            "Watch the cascade",
            icon=":material/play_arrow:",
            type="primary",
            on_click=view.session.watch,
            args=(pick,),
        )


def _suggest_safer(view: View, pick: int, critical: Floats) -> None:
    wanted = SAFE_MARGIN * float(view.alpha)
    safe = view.cheapest[critical[view.cheapest] >= wanted]
    if critical[pick] < wanted and len(safe):
        cost = amount(view.costs.values[safe[0]], view.costs)
        limit = spell_limit(critical[safe[0]])
        text.aside(say("Safer: {}, at {}, launches {}.", name(view.network, safe[0]), cost, limit))


def show_comparison(view: View) -> None:
    """Whom only one of two seeds reaches, and whom both do."""
    network, pick = view.network, view.seed
    rival = next(int(node) for node in view.workspace.by_followers if node != pick)
    with st.container(width=520):
        seeds = pick_people(view.session, "Two seeds", "compared", [pick, rival], most=2)
    if len(seeds) < 2:
        text.paragraph("Choose two people to compare their cascades.")
        return
    first, second = (view.cascade(seed) for seed in seeds)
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
        show_drawing(view.scene, comparison_paint(first, second, view.scene), height=520)


def show_overrated(view: View) -> None:
    """Who looks good on a classic metric and launches nothing, and how far to trust each metric."""
    metrics = view.metrics()
    for note in metrics.attrs["notes"]:
        text.notice(note)
    agreed, rows = view.cached(
        ("overrated", view.alpha, view.min_ilp),
        "Ranking by each metric",
        lambda _: (agreement(view.indices, metrics), overrated(view.indices, metrics)),
    )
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
                on_watch=view.session.watch,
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
