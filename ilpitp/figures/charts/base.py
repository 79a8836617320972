"""The layout, axes and escaping that every chart shares."""

import html
import math
import re
from typing import Any

import plotly.graph_objects as go

from ilpitp.figures import palette

GUIDE = {"color": palette.NEUTRAL, "width": 1.5, "dash": "dash"}


def chart(traces: list[Any], **layout: Any) -> go.Figure:
    """Return a compact chart that takes its fonts and background from the page around it."""
    return go.Figure(traces, chart_layout(**layout))


def unchecked_chart(spec: dict[str, Any]) -> go.Figure:
    """Make a chart from plain data without Plotly's validation, for charts that are redrawn often.

    Validating the data would take longer than computing it, so the tests validate it instead.
    """
    return go.Figure(spec, skip_invalid=True, _validate=False)


def chart_layout(
    *, height: int, x: dict[str, Any], y: dict[str, Any], **more: Any
) -> dict[str, Any]:
    """Return the layout of `chart` as plain data. ``more`` adds to it or overrides it."""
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
    return layout | more


def titled(text: str, **axis: Any) -> dict[str, Any]:
    """An axis with a title."""
    return {"title": {"text": text, "standoff": 11, "font": {"size": 13}}, **axis}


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
    """Escape a user's text, so that Plotly does not read it as tags or formulas.

    ``#`` is escaped too, since Streamlit swaps #000001 and the like for its theme's colours, even
    in text.
    """
    return re.sub("[$%#]", lambda found: f"&#{ord(found[0])};", html.escape(str(text), quote=False))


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


def whole_ticks(highest: int) -> dict[str, Any]:
    """Return the tick settings for an axis of counts, so that it shows only whole numbers."""
    return {"tickformat": ",d"} | ({"dtick": 1} if highest < 8 else {})
