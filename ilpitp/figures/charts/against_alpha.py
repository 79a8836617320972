"""Charts of how the answer changes with alpha."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import ReachCurve, collapse
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, log_axis, plain, titled, upright_mark, whole_ticks
from ilpitp.networks.model import USUAL_ALPHAS, Rule
from ilpitp.support.wording import short_names, spell_alpha, spell_critical

MOST_STEPS = 400


def shares_chart(table: pd.DataFrame, alpha: Fraction, height: int = 290) -> go.Figure:
    """Plot the shares of launchers and of targets from a sweep's table."""
    looks = {"launchers": (palette.LAUNCHER, "diamond"), "targets": (palette.TARGET, "circle")}
    traces = [
        go.Scatter(
            x=table["alpha"],
            y=table[f"{who}_pct"] / 100,
            name=who.capitalize(),
            mode="lines+markers",
            line={"color": color, "width": 2.5},
            marker={"symbol": symbol, "size": 7},
            hovertemplate="α = %{x}: %{y:.1%}<extra></extra>",
        )
        for who, (color, symbol) in looks.items()
    ]
    y = titled("Share of everyone", tickformat=".0%", range=[-0.04, 1.04])
    return _against_alpha(traces, y, alpha, height, _span(table))


def cost_chart(table: pd.DataFrame, costs: Costs, alpha: Fraction, height: int = 290) -> go.Figure:
    """Plot the cost of the cheapest launcher from a sweep's table."""
    line = go.Scatter(
        x=table["alpha"],
        y=table["cheapest_cost"],
        mode="lines+markers",
        line={"color": palette.BOTH, "width": 2.5},
        marker={"symbol": "square"},
        text=[plain(seed) for seed in table["cheapest_launcher"]],
        hovertemplate="α = %{x}: %{text}, at %{y:,}<extra></extra>",
    )
    y = titled(f"Cost ({plain(costs.unit)})", rangemode="tozero", tickformat=",")
    return _against_alpha([line], y, alpha, height, _span(table), showlegend=False)


def team_chart(active: Mapping[float, int], alpha: Fraction, height: int = 290) -> go.Figure:
    """Plot how many people one team leaves active. The keys of ``active`` are alphas, in order."""
    line = go.Scatter(
        x=list(active),
        y=list(active.values()),
        mode="lines+markers",
        line={"color": palette.LAUNCHER, "width": 2.5},
        hovertemplate="α = %{x}: %{y:,}<extra></extra>",
    )
    y = titled("People", rangemode="tozero", **whole_ticks(max(active.values())))
    return _against_alpha([line], y, alpha, height, (min(active), max(active)), showlegend=False)


def reach_chart(
    curves: Mapping[str, ReachCurve], alpha: Fraction, rule: Rule, height: int = 340
) -> go.Figure:
    """Plot each seed's reach at every alpha, and mark the alpha at which it falls the most."""
    falls = [fall for curve in curves.values() if (fall := collapse(curve))]
    lowest, highest = map(float, USUAL_ALPHAS[rule])
    low = min([lowest, float(alpha), *(at for at, _, _ in falls)])
    high = max([highest, float(alpha), *(1.25 * at for at, _, _ in falls if at > highest)])
    traces, labels = [], short_names(curves)
    for index, (seed, curve) in enumerate(curves.items()):
        color = palette.SERIES[index % len(palette.SERIES)]
        kept = _biggest_steps(curve)
        fall = collapse(curve)
        traces.append(
            go.Scatter(
                x=[low / 2, *np.minimum(curve.alphas[kept], 2 * high)],
                y=[curve.reaches[0], *curve.reaches[kept]],
                name=plain(labels[index])
                + (f": falls most at {spell_critical(fall[0])}" if fall else ""),
                mode="lines",
                line={
                    "color": color,
                    "width": 2.5,
                    "shape": "vh",
                    "dash": palette.DASHES[index % 5],
                },
                hovertemplate=plain(seed) + " reaches %{y:,} up to α = %{x:.3~f}<extra></extra>",
            )
        )
        if fall:
            marker = {"color": color, "size": 11, "symbol": "triangle-down"}
            traces.append(
                go.Scatter(
                    x=[fall[0]], y=[fall[1]], marker=marker, showlegend=False, hoverinfo="skip"
                )
            )
    y = titled(
        "People reached",
        rangemode="tozero",
        **whole_ticks(max([0, *(curve.reaches[0] for curve in curves.values())])),
    )
    return _against_alpha(traces, y, alpha, height, (low, high))


def _biggest_steps(curve: ReachCurve) -> list[int]:
    """Return the indices of the points to draw: both ends, and both sides of the biggest falls."""
    biggest = np.argsort(np.diff(curve.reaches), kind="stable")[: MOST_STEPS // 2]
    return sorted({0, len(curve.reaches) - 1, *biggest, *(biggest + 1)})


def _span(table: pd.DataFrame) -> tuple[float, float]:
    return table["alpha"].min(), table["alpha"].max()


def _against_alpha(
    traces: list[go.Scatter],
    y: dict[str, Any],
    alpha: Fraction,
    height: int,
    span: tuple[float, float],
    showlegend: bool = True,
) -> go.Figure:
    """Chart the traces over a logarithmic axis of alpha, with the present alpha marked."""
    now = float(alpha)
    x = log_axis(
        "α: how hard the message is to pass on", min(span[0], now) / 1.08, max(span[1], now) * 1.08
    )
    mark = upright_mark(now, f"now: {spell_alpha(alpha)}", on_left=now > 0.4 * span[1], log=True)
    legend = {"orientation": "h", "yanchor": "bottom", "y": 1.09, "x": 0}
    return chart(traces, height=height, x=x, y=y, showlegend=showlegend, legend=legend, **mark)
