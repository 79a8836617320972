"""The histograms of ILP and ITP, one above the other.

Both distributions have two far-apart peaks. The counts are on a logarithmic scale, so that a bar
of three shows beside one of thousands. A bin's edge falls on the *cut*, the lowest value of any
launcher or target. Targets are not simply the nodes with the highest ITP, so a bar may hold both
targets and others. Such a bar is grey, with its targets in front.
"""

import math
from itertools import zip_longest
from typing import Any, NamedTuple

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.indices import Indices
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart_layout, log_axis, titled, unchecked_chart, upright_mark
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import percent

BINS = 36
HEIGHT = 324


class Bar(NamedTuple):
    """A bar's ``customdata``: ``of`` is "reach" or "reached_by", from ``low`` to ``high``."""

    of: str
    low: int
    high: int


class _Look(NamedTuple):
    title: str
    kind: str
    verb: str
    color: str
    axis: str  # What Plotly adds to "x" and "y" for this panel.
    domain: tuple[float, float]


_LOOKS = {
    "reach": _Look(
        "ILP: the share that a person reaches",
        "launchers",
        "reach",
        palette.LAUNCHER,
        "",
        (0.635, 1),
    ),
    "reached_by": _Look(
        "ITP: the share who reach a person",
        "targets",
        "are reached by",
        palette.TARGET,
        "2",
        (0, 0.365),
    ),
}


def histograms(
    indices: Indices, *, selected: Mask | None = None, height: int = HEIGHT
) -> go.Figure:
    """Return both histograms as one figure.

    With fixed margins, a browser draws it in half the time of two figures with fitted margins.
    If ``selected`` is given, the bars are faint, and the selected people's bars stand in front.
    """
    return unchecked_chart(histogram_spec(indices, selected, height))


def histogram_spec(
    indices: Indices, selected: Mask | None = None, height: int = HEIGHT
) -> dict[str, Any]:
    """Return the figure as plain data. Every tick is given, so that ``bars.js`` can draw it too."""
    others = indices.network.n_nodes - 1
    widest = max(int(indices.reached_by.max()), min(others, 4))
    panels = (
        _panel("reach", indices.reach, indices.is_launcher, others, selected),
        _panel("reached_by", indices.reached_by, indices.is_target, widest, selected),
    )
    bars, x, y, marks = zip(*panels, strict=True)
    layout = chart_layout(
        barmode="overlay",
        height=height,
        x=x[0],
        y=y[0],
        xaxis2=x[1],
        yaxis2=y[1],
        margin={"l": 36 + 7 * len(f"{others:,}"), "r": 12, "t": 22, "b": 46},
        hovermode="x",
        shapes=[shape for mark in marks for shape in mark.get("shapes", [])],
        annotations=[label for mark in marks for label in mark.get("annotations", [])],
    )
    return {
        "data": [bar for layers in zip_longest(*bars) for bar in layers if bar],
        "layout": layout,
    }


def plain_histograms(indices: Indices) -> dict[str, Any]:
    """Return `histogram_spec` without the fields that only Plotly uses, for ``bars.js``."""
    spec = histogram_spec(indices)
    for bars in spec["data"]:
        del bars["customdata"], bars["hovertext"]
    return spec


def _share_ticks(highest: float) -> dict[str, Any]:
    """Return at most six ticks at round percentages, from 0 up to the share ``highest``."""
    unit = 10.0 ** math.floor(math.log10(highest / 5))
    step = next(unit * times for times in (1, 2, 5, 10) if highest / (unit * times) <= 5.001)
    values = [step * at for at in range(int(highest / step + 1e-6) + 1)]
    return {
        "tickvals": values,
        "ticktext": [f"{100 * value:.6f}".rstrip("0").rstrip(".") + "%" for value in values],
    }


def _panel(
    of: str, counts: Ints, is_above: Mask, top: int, selected: Mask | None
) -> tuple[Any, ...]:
    """Return one histogram's layers of bars, its x and y axes, and the mark at its cut.

    ``is_above`` marks the launchers or the targets, and ``top`` is the highest count on the axis.
    """
    look, others = _LOOKS[of], len(counts) - 1
    cut = int(counts[is_above].min()) if is_above.any() else top + 1
    width = math.ceil((top + 1) / BINS)
    first = -(-cut % width)
    bin_of = (counts - first) // width
    people = np.bincount(bin_of)
    members = np.bincount(bin_of[is_above], minlength=len(people))[people > 0].tolist()
    lows = first + width * np.flatnonzero(people)
    people = people[people > 0].tolist()
    spans = [
        Bar(of, *span)
        for span in np.column_stack([lows, lows + width - 1]).clip(0, counts.max()).tolist()
    ]
    pairs = list(zip(members, people, strict=True))
    bars: dict[str, Any] = {
        "type": "bar",
        "xaxis": f"x{look.axis}",
        "yaxis": f"y{look.axis}",
        "x": ((lows + (width - 1) / 2) / others).tolist(),
        "y": people,
        "width": 0.88 * width / others,
        "marker": {
            "color": [look.color if some == whole else palette.NEUTRAL for some, whole in pairs],
            "opacity": 1 if selected is None else 0.3,
        },
        "customdata": [list(span) for span in spans],
        "hovertext": [
            f"{count:,} {look.verb} {low:,}" + (f" to {high:,}" if high > low else "")
            for count, (_, low, high) in zip(people, spans, strict=True)
        ],
        "hoverinfo": "text",
    }
    layers = [bars]
    if any(in_front := [some if some < whole else 0 for some, whole in pairs]):
        marker = bars["marker"] | {"color": look.color}
        layers.append(bars | {"y": in_front, "marker": marker, "hoverinfo": "skip"})
    if selected is not None:
        n_selected = np.bincount(bin_of[selected], minlength=bin_of.max() + 1)
        heights = n_selected[(lows - first) // width].tolist()
        marker = bars["marker"] | {"opacity": 1}
        layers.append(bars | {"y": heights, "marker": marker, "hoverinfo": "skip"})
    fixed = {"fixedrange": True, "automargin": False, "zeroline": False}
    across = [(first - 0.6) / others, (top + width - 0.4) / others]
    shares = _share_ticks(min(across[1], 1))
    x = titled(look.title, tickangle=0, range=across, anchor=f"y{look.axis}", **shares, **fixed)
    tallest = 2.0 * max(*people, 5)
    decades = [10**power for power in range(0, 9, 1 if tallest < 2e4 else 2)]
    ticks = {"tickvals": decades, "ticktext": [f"{decade:,}" for decade in decades]}
    y = log_axis(
        "People (log)", 0.45, tallest, domain=look.domain, anchor=f"x{look.axis}", **ticks, **fixed
    )
    label = f"{look.kind}: {percent(cut / others)} or more"
    mark = upright_mark((cut - 0.5) / others, label, on_left=cut > 0.45 * top, axis=look.axis)
    return layers, x, y, mark if is_above.any() else {}
