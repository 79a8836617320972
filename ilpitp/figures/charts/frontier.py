"""Cost against critical alpha, with the cheapest launcher for every alpha marked."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.costs import Costs
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.launchers import biggest_hub, frontier
from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.figures import palette
from ilpitp.figures.charts.base import GUIDE, chart, log_axis, plain
from ilpitp.figures.text.phrases import amount
from ilpitp.wording import shortened, spell_alpha, spell_limit

GRID = (110, 70)  # At most one point of the cloud is drawn in each cell.
MOST_LABELS = 7
HUB = " (biggest hub)"


def frontier_chart(
    indices: Indices,
    costs: Costs,
    critical: Floats,
    *,
    eligible: Mask,
    picked: int | None = None,
    height: int = 440,
) -> go.Figure | None:
    """None if no eligible node ever launches. A point's custom datum is its node's position."""
    network, alpha = indices.network, float(indices.alpha)
    shown = eligible & (critical > 0) & ~np.isnan(costs.values)
    if not shown.any():
        return None
    x, x_axis = _cost_axis(costs, shown)
    y, y_axis = _alpha_axis(critical, alpha, shown)
    (left, right), (bottom, top) = 10 ** np.array([x_axis["range"], y_axis["range"]])
    across = np.log(x / left) / np.log(right / left)
    up = np.log(np.maximum(y, bottom) / bottom) / np.log(top / bottom)
    edge = frontier(np.where(shown, costs.values, np.nan), critical)

    def points(nodes: Ints, name: str, **marker: Any) -> go.Scatter:
        texts = [
            f"<b>{plain(network.names[node])}</b><br>Cost: {amount(costs.values[node], costs)}"
            f"<br>Launches {spell_limit(critical[node])}<br>Reaches {indices.reach[node]:,} now"
            for node in nodes
        ]
        return go.Scatter(
            x=x[nodes],
            y=y[nodes],
            mode="markers",
            name=name,
            marker=marker,
            customdata=nodes[:, None].tolist(),
            hovertext=texts,
            hoverinfo="text",
            unselected={"marker": {"opacity": marker.get("opacity", 1)}},
        )

    cloud = shown & (y >= bottom)
    size = 6 if np.count_nonzero(cloud) > 300 else 9
    cloud[edge] = False
    cell = np.floor(across * GRID[0]) * (GRID[1] + 1) + np.floor(up * GRID[1])
    others, launchers = (
        _one_per_cell(np.flatnonzero(cloud & (indices.is_launcher == side)), cell)
        for side in (False, True)
    )
    steps = go.Scatter(
        x=[x[edge[0]], *x[edge], right],
        y=[bottom, *y[edge], y[edge[-1]]],
        mode="lines",
        line={"color": palette.BOTH, "width": 2.5, "shape": "hv"},
        fill="tozeroy",
        fillcolor="rgba(18, 160, 123, 0.05)",
        hoverinfo="skip",
        showlegend=False,
    )
    traces = [
        steps,
        points(others, "Not a launcher now", color=palette.NEUTRAL, size=size, opacity=0.5),
        points(
            launchers,
            "Launcher now",
            color=palette.LAUNCHER,
            size=size + 1,
            opacity=0.7,
            symbol="diamond",
        ),
        points(edge, "Cheapest for some α", color=palette.BOTH, size=9, symbol="square"),
    ]
    if picked is not None and shown[picked]:
        outline = {"color": "#1B2330", "width": 1}
        star = {"color": palette.LAUNCHER, "size": 20, "symbol": "star", "line": outline}
        traces.append(points(np.array([picked]), "Your pick", **star))

    hub = biggest_hub(network)
    below_line = np.log(alpha / y[edge]) / np.log(top / bottom)
    named = edge[(below_line <= 0.01) | (below_line > 0.075)]  # Others' labels would be struck out.
    wanted = [node for node in (picked, hub, *named[::-1]) if node is not None and shown[node]]
    labels = [
        _label(
            plain(shortened(network.names[node])),
            x[node],
            y[node],
            across[node],
            node == picked,
            node == hub,
        )
        for node in _spaced([node for node in wanted if y[node] >= bottom], across, up)
    ]
    for label in labels:
        if label["text"].endswith(HUB):  # It may lie deep in the cloud: lift its name above it all.
            label |= {"ayref": "y", "ay": np.log10(top / 1.12)}
    now = {"xref": "paper", "x": 0, "y": np.log10(alpha), "xanchor": "left", "yanchor": "bottom"}
    return chart(
        traces,
        height=height,
        x=x_axis,
        y=y_axis,
        showlegend=True,
        hovermode="closest",
        shapes=[
            {
                "type": "line",
                "xref": "paper",
                "x0": 0,
                "x1": 1,
                "y0": alpha,
                "y1": alpha,
                "line": GUIDE,
            }
        ],
        annotations=[
            *labels,
            now | {"text": f"<b>α = {spell_alpha(indices.alpha)}</b>", "showarrow": False},
        ],
    )


def _cost_axis(costs: Costs, shown: Mask) -> tuple[Floats, dict[str, Any]]:
    """A log scale has no 0, so what is free stands at half the lowest price."""
    paid = costs.values[shown & (costs.values > 0)]
    lowest = paid.min() if len(paid) else 2.0
    x = np.where(costs.values > 0, costs.values, lowest / 2)
    axis = log_axis(f"Cost ({plain(costs.unit)})", x[shown].min() / 1.35, x[shown].max() * 1.35)
    if (costs.values[shown] == 0).any():
        _name_tick(axis, lowest / 2, "free", keep=lambda tick: tick >= lowest)
    return x, axis


def _alpha_axis(critical: Floats, alpha: float, shown: Mask) -> tuple[Floats, dict[str, Any]]:
    """Those who always launch stand above all the rest."""
    finite = np.append(critical[shown & np.isfinite(critical)], alpha)
    y = np.minimum(critical, 2 * finite.max())
    bottom = max(finite.min(), min(0.2, alpha / 2, y[shown].max())) / 1.3
    top = max(y[shown].max(), alpha) * 1.9
    axis = log_axis("Still launches up to α =", bottom, top)
    if np.isinf(critical[shown]).any():
        _name_tick(axis, 2 * finite.max(), "any", keep=lambda tick: tick <= finite.max())
    return y, axis


def _name_tick(axis: dict[str, Any], at: float, name: str, keep: Any) -> None:
    ticks = [pair for pair in zip(axis["tickvals"], axis["ticktext"], strict=True) if keep(pair[0])]
    axis["tickvals"], axis["ticktext"] = zip(*ticks, (at, name), strict=True)


def _one_per_cell(nodes: Ints, cell: Floats) -> Ints:
    return nodes[np.unique(cell[nodes], return_index=True)[1]]


def _spaced(wanted: list[int], across: Floats, up: Floats) -> list[int]:
    """The first few nodes whose labels would not run into each other."""
    kept: list[int] = []
    for node in wanted:
        if all(abs(across[node] - across[k]) > 0.2 or abs(up[node] - up[k]) > 0.075 for k in kept):
            kept.append(node)
    return kept[:MOST_LABELS]


def _label(
    name: str, x: float, y: float, across: float, is_pick: bool, is_hub: bool
) -> dict[str, Any]:
    side = 1 if across < 0.15 else -1
    return {
        "x": np.log10(x),
        "y": np.log10(y),
        "text": (f"<b>{name}</b>" if is_pick else name) + (HUB if is_hub else ""),
        "ax": 12 * side,
        "ay": -22 if is_pick else -17,
        "xanchor": "right" if side < 0 else "left",
        "arrowcolor": palette.NEUTRAL,
        "arrowwidth": 1,
        "standoff": 9 if is_pick else 5,
        "font": {"size": 14 if is_pick else 12},
    }
