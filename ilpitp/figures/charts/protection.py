"""Plot how the spread falls as people are protected, by the plan and by three simple rules."""

import numpy as np
import plotly.graph_objects as go

from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, titled, whole_ticks
from ilpitp.support.arrays import Floats

_LOOKS = {
    "random": ("At random", palette.NEUTRAL, "dot"),
    "betweenness": ("By betweenness", palette.HELD_OUT, "dashdot"),
    "degree": ("By followers", palette.TARGET, "dash"),
    "plan": ("This plan", palette.LAUNCHER, "solid"),
}


def protection_chart(left: dict[str, Floats], height: int = 290) -> go.Figure:
    """Plot the curves in ``left``, each the spread that is left with 0, 1, 2... protected."""
    traces = [
        go.Scatter(
            x=np.arange(len(left[name])),
            y=left[name] / left[name][0],
            name=title,
            mode="lines+markers" if name == "plan" else "lines",
            line={"color": color, "dash": dash, "width": 3 if name == "plan" else 2},
            hovertemplate="%{y:.1%}",
        )
        for name, (title, color, dash) in _LOOKS.items()
    ]
    return chart(
        traces,
        height=height,
        x=titled("People protected", **whole_ticks(len(left["plan"]))),
        y=titled("Spread left", tickformat=".0%", range=[-0.03, 1.03]),
        showlegend=True,
        hovermode="x unified",
    ).update_layout(legend_traceorder="reversed")
