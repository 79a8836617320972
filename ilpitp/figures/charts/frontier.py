"""Plot each launcher's cost against its chance.

The *frontier* is the line through the launchers that no other beats on both cost and chance.
"""

from typing import Any

import numpy as np
import plotly.graph_objects as go
from rich.cells import cell_len

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.launchers import biggest_hub, frontier
from ilpitp.figures import palette
from ilpitp.figures.charts.base import GUIDE, chart, log_axis, plain, titled
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.wording import percent, short_names, spell_chance
from ilpitp.text.phrases import amount

GLOSS = "Each point is a launcher. Left is cheaper, higher is safer."
GRID = (110, 70)  # Columns and rows. Of the launchers in one cell, only one is drawn.
MOST_LABELS = 6
_NAMES_TOLD_APART = 500  # A shortened name must differ from those of this many other points.
_NAME_LENGTH = 20
_LETTERS_ACROSS = 80  # About how many fit across the chart in a narrow column.


def frontier_chart(advice: Advice, picked: int, height: int = 440) -> go.Figure | None:
    """Plot the launchers, with ``picked`` as a star. Return None if none has a price and a chance.

    A point's ``customdata`` is its node's position in the network.
    """
    network, costs, risk = advice.indices.network, advice.costs, advice.risk
    if risk is None or advice.cheapest is None:
        return None
    shown, y = advice.ranked[~np.isnan(costs.values[advice.ranked])], risk.chance
    x, x_axis = _cost_axis(costs, shown)
    left, right = 10 ** np.array(x_axis["range"])
    across = np.log(x / left) / np.log(right / left)

    def points(nodes: Ints, name: str, **marker: Any) -> go.Scatter:
        texts = [
            f"<b>{plain(network.names[node])}</b><br>Cost: {amount(costs.values[node], costs)}"
            f"<br>Chance: {spell_chance(y[node])}<br>Reaches {advice.indices.reach[node]:,}"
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

    edge = shown[frontier(costs.values[shown], y[shown])]
    steps = go.Scatter(
        x=[*x[edge], right],
        y=[*y[edge], y[shown].max()],
        mode="lines",
        line={"color": palette.BOTH, "width": 2, "shape": "hv"},
        hoverinfo="skip",
        showlegend=False,
    )
    cloud = _one_per_cell(shown, np.floor(across * GRID[0]) * (GRID[1] + 1) + np.floor(y * GRID[1]))
    look = {"size": 7 if len(shown) > 300 else 10, "opacity": 0.7}
    outline = {"color": "#1B2330", "width": 1}
    groups = [
        points(cloud[~risk.is_safe[cloud]], "Risky", color=palette.NEUTRAL, **look),
        points(
            cloud[risk.is_safe[cloud]], "Safe", color=palette.LAUNCHER, symbol="diamond", **look
        ),
        points(
            shown[shown == picked],
            "The pick" if picked == advice.pick else "Your pick",
            color=palette.LAUNCHER,
            size=20,
            symbol="star",
            line=outline,
        ),
    ]
    roles = {
        biggest_hub(network, costs): " (most followed)",
        advice.cheapest: " (cheapest)",
        picked: "",
    }
    wanted = [node for node in (picked, *roles, *edge[::-1]) if node in shown]
    wanted = list(dict.fromkeys(wanted))[:_NAMES_TOLD_APART]
    # The other points' names are included, so that no shortened name can be mistaken for theirs.
    cut = short_names(network.names[[*wanted, *cloud[:_NAMES_TOLD_APART]]], _NAME_LENGTH)
    names = dict(zip(wanted, cut, strict=False))
    lengths = {node: cell_len(name + roles.get(node, "")) for node, name in names.items()}
    labels = [
        _label(names[node], roles.get(node, ""), (x[node], y[node]), side, node == picked)
        for node, side in _label_sides(lengths, across, y).items()
    ]
    safe = float(risk.confidence)
    line = {"type": "line", "xref": "paper", "x0": 0, "x1": 1, "y0": safe, "y1": safe}
    title = {"xref": "paper", "x": 1, "y": safe, "xanchor": "right", "yanchor": "top"}
    return chart(
        [steps, *(group for group in groups if len(group.x))],
        height=height,
        x=x_axis,
        y=titled(
            "Chance", tickformat=".0%", range=[-0.04, 1.12], tickvals=np.linspace(0, 1, 5).tolist()
        ),
        showlegend=True,
        hovermode="closest",
        shapes=[line | {"line": GUIDE, "layer": "below"}],
        annotations=[*labels, title | {"text": f"safe: {percent(safe)}", "showarrow": False}],
    )


def _cost_axis(costs: Costs, shown: Ints) -> tuple[Floats, dict[str, Any]]:
    """Return each node's x, and the axis. A log scale has no 0, so free is half the lowest cost."""
    paid = costs.values[shown][costs.values[shown] > 0]
    lowest = paid.min() if len(paid) else 2.0
    x = np.where(costs.values > 0, costs.values, lowest / 2)
    low, high = x[shown].min() / 1.35, x[shown].max() * 1.35
    # The axis is extended to the left, to leave room for names.
    axis = log_axis(f"Cost ({plain(costs.unit)})", low / (high / low) ** 0.2, high)
    if len(paid) < len(shown):
        ticks = [
            pair
            for pair in zip(axis["tickvals"], axis["ticktext"], strict=True)
            if pair[0] >= lowest
        ]
        axis["tickvals"], axis["ticktext"] = zip(*ticks, (lowest / 2, "free"), strict=True)
    return x, axis


def _one_per_cell(nodes: Ints, cell: Floats) -> Ints:
    return nodes[np.unique(cell[nodes], return_index=True)[1]]


def _label_sides(lengths: dict[int, int], across: Floats, up: Floats) -> dict[int, int]:
    """Choose the first few nodes whose labels do not overlap, and the side for each label.

    ``lengths`` has each label's length in letters, the most wanted first. ``across`` and ``up``
    place each node in the chart, from 0 to 1. A side is -1 for the left, and 1 for the right.
    """
    sides: dict[int, int] = {}
    spans: list[tuple[float, float, float]] = []
    for node, length in lengths.items():
        for side in -1, 1:
            left, right = sorted(
                [across[node], across[node] + side * (length + 3) / _LETTERS_ACROSS]
            )
            is_free = all(
                abs(up[node] - height) > 0.09 or left > end or right < start
                for start, end, height in spans
            )
            is_inside = (left >= 0 and right <= 1) or (not sides and side == 1)
            if is_free and is_inside and len(sides) < MOST_LABELS:
                sides[node] = side
                spans.append((left, right, up[node]))
                break
    return sides


def _label(
    name: str, role: str, at: tuple[float, float], side: int, is_pick: bool
) -> dict[str, Any]:
    """Return the Plotly annotation that names the point ``at``, on its left if ``side`` is -1.

    ``role``, such as " (cheapest)", follows the name. The picked launcher's label is bold instead.
    """
    text = plain(name)
    return {
        "x": np.log10(at[0]),
        "y": at[1],
        "text": f"<b>{text}</b>" if is_pick else text + role,
        "ax": 12 * side,
        "ay": -22 if is_pick else -17,
        "xanchor": "right" if side < 0 else "left",
        "arrowcolor": palette.NEUTRAL,
        "arrowwidth": 1,
        "standoff": 9 if is_pick else 5,
        "font": {"size": 14 if is_pick else 12},
    }
