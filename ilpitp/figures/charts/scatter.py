"""A scatter plot of everyone by any two measures.

The plot is divided into a fine grid, whose cells are called *spots*. People of one colour on the
same spot share a dot, so a network of any size can be drawn.
"""

import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.indices import Indices
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart_layout, plain, titled, unchecked_chart
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.wording import counted
from ilpitp.text.column_titles import spell_cell

NO_SPOT = -1
_MOST_DOTS = 2_500
_GRIDS = (600, 240, 120, 60)  # Spots along each axis. The finest that gives few enough is used.
_SKEW = 15  # An axis is logarithmic if its highest value is this many times the median.


class Measure(NamedTuple):
    """One axis: its title, and everyone's value, with NaN for none."""

    title: str
    values: Floats


class Scatter(NamedTuple):
    """The chart, and the spot of each person. A dot's ``customdata`` is its spot."""

    figure: go.Figure
    spots: Ints

    def people_at(self, spots: list[int]) -> Ints:
        """Return the positions of everyone on these spots."""
        return np.flatnonzero(np.isin(self.spots, spots))


def scatter_of(indices: Indices, across: Measure, up: Measure, is_selected: Mask) -> Scatter:
    """Plot everyone, coloured as launchers, targets or neither. Unselected people are faint."""
    (x, x_axis), (y, y_axis) = _scaled(across), _scaled(up)
    spots = _spots(x, y)
    is_lit = is_selected if is_selected.any() else ~is_selected
    launcher, target = indices.is_launcher, indices.is_target & ~indices.is_launcher
    rest = "Neither" if indices.n_launchers else "Selected" if is_selected.any() else "Everyone"
    # Selected people who were grey would look like those who are not selected.
    rest_colour = palette.BOTH if is_selected.any() else palette.NEUTRAL
    layers = [
        ("Not selected", ~is_lit, palette.FAINT, "circle"),
        (rest, is_lit & ~launcher & ~target, rest_colour, "circle"),
        ("Targets", is_lit & target, palette.TARGET, "circle"),
        ("Launchers", is_lit & launcher, palette.LAUNCHER, "diamond"),
    ]

    def dots(title: str, members: Mask, colour: str, symbol: str) -> dict[str, Any]:
        nodes = np.flatnonzero(members & (spots != NO_SPOT))
        codes, found = pd.factorize(spots[nodes])
        counts, shown = np.bincount(codes), np.empty(len(found), np.int64)
        shown[codes[::-1]] = nodes[::-1]  # The first person at each spot.
        texts = [
            f"<b>{plain(indices.network.names[node])}</b>"
            + f" and {counted(count - 1, 'other')}" * (count > 1)
            + "".join(
                f"<br>{plain(axis.title)}: {spell_cell(axis.values[node], 'real')}"
                for axis in (across, up)
            )
            for node, count in zip(shown.tolist(), counts.tolist(), strict=True)
        ]
        sizes = 6 + 1.3 * np.log2(counts).clip(max=8)
        return {
            "type": "scatter",
            "mode": "markers",
            "name": title,
            "x": x[shown].tolist(),
            "y": y[shown].tolist(),
            "marker": {
                "color": colour,
                "symbol": symbol,
                "size": sizes.round(1).tolist(),
                "opacity": 0.75,
                "line": {"width": 0},
            },
            "customdata": found[:, None].tolist(),
            "hovertext": texts,
            "hoverinfo": "text",
        }

    traces = [trace for layer in layers if (trace := dots(*layer))["x"]]
    layout = chart_layout(
        height=430, x=x_axis, y=y_axis, showlegend=True, hovermode="closest", dragmode="select"
    )
    return Scatter(unchecked_chart({"data": traces, "layout": layout}), spots)


def _scaled(measure: Measure) -> tuple[Floats, dict[str, Any]]:
    """Return the values' coordinates along an axis, and that axis.

    Skewed values are put on a scale of arcsinh, which is like a logarithm but has room for 0.
    """
    values, title = measure.values, plain(measure.title)
    positive = values[values > 0]
    if not len(positive) or (values < 0).any() or positive.max() < _SKEW * np.median(positive):
        return values, titled(title, fixedrange=False)
    lowest = math.floor(math.log10(max(positive.min(), positive.max() / 1e6)))
    highest = math.ceil(math.log10(positive.max()))
    ticks = np.array([0, *(10.0**power for power in range(lowest, highest + 1))])
    places, at_ticks = (np.arcsinh(some / 10.0**lowest) for some in (values, ticks))
    texts = [f"{tick:,.10g}" for tick in ticks]
    axis = titled(
        f"{title}, log scale", tickvals=at_ticks.tolist(), ticktext=texts, fixedrange=False
    )
    return places, axis


def _spots(x: Floats, y: Floats) -> Ints:
    """Return each person's spot, or `NO_SPOT` for anyone who lacks either value."""
    is_known = ~(np.isnan(x) | np.isnan(y))
    spots = np.full(len(x), NO_SPOT)
    if not is_known.any():
        return spots
    shares = [(it - it.min()) / (np.ptp(it) or 1) for it in (x[is_known], y[is_known])]
    for size in _GRIDS:
        column, row = (np.rint(share * size).astype(np.int64) for share in shares)
        spots[is_known] = column * (size + 1) + row
        if np.count_nonzero(np.bincount(spots[is_known])) <= _MOST_DOTS:
            break
    return spots
