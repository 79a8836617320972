"""What every chart shares, and two simple ones: growth and degrees."""

import html
import math
from typing import Any

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.cascade import Cascade
from ilpitp.figures import palette
from ilpitp.network import Network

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


def upright_mark(
    at: float, text: str, *, on_left: bool, log: bool = False, axis: str = ""
) -> dict[str, Any]:
    """The layout for a labelled, dashed line across a chart from top to bottom."""
    place = {"xref": f"x{axis}", "yref": f"y{axis} domain"}
    line = {"type": "line", "x0": at, "x1": at, "y0": 0, "y1": 1, "line": GUIDE}
    label = {
        "x": math.log10(at) if log else at,
        "y": 1,
        "xanchor": "right" if on_left else "left",
        "yanchor": "bottom",
        "text": text,
        "showarrow": False,
    }
    return {"shapes": [place | line], "annotations": [place | label]}


def growth_chart(cascade: Cascade, height: int = 250) -> go.Figure:
    """How many people have turned by each wave, and how many in it."""
    waves, total = cascade.growth(300)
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
        x=titled("Wave", **whole_ticks(waves[-1])),
        y=titled("People", rangemode="tozero", **whole_ticks(total[-1])),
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
            titled("Followers", **whole_ticks(degrees[-1])),
            titled("People", **whole_ticks(people.max())),
        )
        return chart([go.Bar(points, width=0.8)], height=height, x=x, y=y)
    title = "Followers" + (f" ({people[0]:,} with none are not shown)" if people[0] else "")
    return chart(
        [go.Scatter(points, mode="markers", opacity=0.7)],
        height=height,
        x=log_axis(title, 0.8, 1.3 * degrees[-1]),
        y=log_axis("People", 0.7, 1.6 * people.max()),
    )


def whole_ticks(highest: int) -> dict[str, Any]:
    """For an axis of counts, which has no halves."""
    return {"tickformat": ",d"} | ({"dtick": 1} if highest < 8 else {})
