"""What every chart shares, and the charts of one network at one alpha."""

import html
import math
from typing import Any, Literal

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.indices import Indices
from ilpitp.figures import palette
from ilpitp.figures.sentences import percent
from ilpitp.network import Ints, Network

BINS = 36
GUIDE = {"color": palette.NEUTRAL, "width": 1.5, "dash": "dash"}


def chart(
    traces: list[Any], *, height: int, x: dict[str, Any], y: dict[str, Any], **more: Any
) -> go.Figure:
    """A compact chart that takes its fonts and background from the page around it."""
    axis = {"fixedrange": True, "automargin": True, "zeroline": False}
    layout = {
        "template": {},
        "height": height,
        "margin": {"l": 4, "r": 12, "t": 22, "b": 4},
        "showlegend": False,
        "legend": {"orientation": "h", "yanchor": "bottom", "y": 1.02, "x": 0},
        "dragmode": False,
        "xaxis": axis | x,
        "yaxis": axis | y,
    }
    return go.Figure(traces, layout | more)


def titled(text: str, **axis: Any) -> dict[str, Any]:
    """An axis with a title."""
    return {"title": {"text": text, "standoff": 6, "font": {"size": 13}}, **axis}


def log_axis(text: str, low: float, high: float, **axis: Any) -> dict[str, Any]:
    """A logarithmic axis with round, fully written ticks."""
    decades = math.log10(high / low)
    steps = (1,) if decades > 2.8 else (1, 2, 5) if decades > 1.1 else (1, 1.5, 2, 3, 5, 7)
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    ticks = [step * 10.0**power for power in powers for step in steps]
    labels = [f"{tick:,.10g}" for tick in ticks]
    span = [math.log10(low), math.log10(high)]
    return titled(text, type="log", range=span, tickvals=ticks, ticktext=labels) | axis


def plain(text: object) -> str:
    """A user's text, made safe from the tags and formulas that Plotly would read in it."""
    return html.escape(str(text), quote=False).replace("$", "&#36;").replace("%", "&#37;")


def histogram(
    indices: Indices,
    index: Literal["ilp", "itp"],
    *,
    selected: int | None = None,
    height: int = 162,
) -> go.Figure:
    """The spread of ILP or ITP. Each bar's custom data are the lowest and highest count in it.

    The scale is logarithmic, so that a bar of three shows beside one of thousands, and a bin's
    edge falls on the cut, so that no bar mixes the two classes.
    """
    others = indices.network.n_nodes - 1
    if index == "ilp":
        counts, is_above, top = indices.reach, indices.is_launcher, others
        color, kind, verb = palette.LAUNCHER, "launchers", "reach"
        title = "ILP: the share that a person reaches"
    else:
        counts, is_above = indices.reached_by, indices.is_target
        top = max(int(counts.max()), min(others, 4))
        color, kind, verb = palette.TARGET, "targets", "are reached by"
        title = "ITP: the share who reach a person"
    cut = int(counts[is_above].min()) if is_above.any() else top + 1
    width = math.ceil((top + 1) / BINS)
    first = -(-cut % width)
    people = np.bincount((counts - first) // width)
    lows = first + width * np.flatnonzero(people)
    people = people[people > 0]
    spans = np.column_stack([lows, lows + width - 1]).clip(0, counts.max()).tolist()
    bars = {
        "type": "bar",
        "x": ((lows + (width - 1) / 2) / others).tolist(),
        "y": people.tolist(),
        "width": 0.88 * width / others,
        "marker": {
            "color": [color if low >= cut else palette.NEUTRAL for low in lows],
            "opacity": [1 if selected in (None, low) else 0.3 for low, _ in spans],
        },
        "customdata": spans,
        "hovertext": [
            f"{count:,} {verb} {low:,}" + (f" to {high:,}" if high > low else "")
            for count, (low, high) in zip(people, spans, strict=True)
        ],
        "hoverinfo": "text",
    }
    marks = upright_mark(
        (cut - 0.5) / others, f"{kind}: {percent(cut / others)} or more", on_left=cut > 0.45 * top
    )
    tallest = 2.0 * max(int(people.max()), 5)
    decades = [10**power for power in range(0, 9, 1 if tallest < 2e4 else 2)]
    return chart(
        [bars],
        height=height,
        x=titled(
            title,
            tickformat="~%",
            range=[(min(first, 0) - width / 2 - 0.5) / others, (top + 1.3 * width) / others],
        ),
        y=log_axis("People", 0.45, tallest, tickvals=decades, ticktext=[f"{d:,}" for d in decades]),
        hovermode="x",
        **(marks if is_above.any() else {}),
    )


def upright_mark(at: float, text: str, *, on_left: bool, log: bool = False) -> dict[str, Any]:
    """The layout for a labelled, dashed line across a chart from top to bottom."""
    line = {"type": "line", "x0": at, "x1": at, "yref": "paper", "y0": 0, "y1": 1, "line": GUIDE}
    label = {
        "x": math.log10(at) if log else at,
        "y": 1,
        "yref": "paper",
        "xanchor": "right" if on_left else "left",
        "yanchor": "bottom",
        "text": text,
        "showarrow": False,
    }
    return {"shapes": [line], "annotations": [label]}


def growth_chart(cascade: Cascade, height: int = 250) -> go.Figure:
    """How many people have turned by each wave, and how many in it."""
    waves = np.unique(np.linspace(0, cascade.n_waves, 300).round().astype(int))
    total = np.cumsum(cascade.wave_sizes)[waves] - len(cascade.seeds)
    new = go.Bar(
        x=waves,
        y=np.diff(total, prepend=0),
        name="Newly reached",
        marker={"color": palette.BOTH, "opacity": 0.75},
        hovertemplate="%{y:,}",
    )
    so_far = go.Scatter(
        x=waves,
        y=total,
        name="Reached so far",
        mode="lines+markers" if len(waves) < 40 else "lines",
        line={"color": palette.TARGET, "width": 2.5},
        hovertemplate="%{y:,}",
    )
    return chart(
        [new, so_far],
        height=height,
        x=titled("Wave", **_whole_ticks(waves)),
        y=titled("People", rangemode="tozero", **_whole_ticks(total)),
        showlegend=True,
        hovermode="x unified",
    )


def degree_chart(network: Network, height: int = 300) -> go.Figure:
    """How many people have each number of followers; on log scales where the tail is heavy."""
    people = np.bincount(network.degree)
    degrees = np.flatnonzero(people)
    points = {
        "x": degrees,
        "y": people[degrees],
        "marker": {"color": palette.TARGET},
        "hovertemplate": "%{y:,} with %{x:,} followers<extra></extra>",
    }
    if degrees[-1] <= 80:
        x, y = (
            titled("Followers", **_whole_ticks(degrees)),
            titled("People", **_whole_ticks(people)),
        )
        return chart([go.Bar(points, width=0.8)], height=height, x=x, y=y)
    title = "Followers" + (f" ({people[0]:,} with none are not shown)" if people[0] else "")
    return chart(
        [go.Scatter(points, mode="markers", opacity=0.7)],
        height=height,
        x=log_axis(title, 0.8, 1.3 * degrees[-1]),
        y=log_axis("People", 0.7, 1.6 * people.max()),
    )


def _whole_ticks(values: Ints) -> dict[str, Any]:
    return {"tickformat": ",d"} | ({"dtick": 1} if values.max() < 8 else {})
