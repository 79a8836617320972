"""Charts that count people: by wave, and by their number of followers."""

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.cascade import Cascade
from ilpitp.figures import palette
from ilpitp.figures.charts.base import (
    chart,
    chart_layout,
    log_axis,
    titled,
    unchecked_chart,
    whole_ticks,
)
from ilpitp.networks.network import Network


def growth_chart(cascade: Cascade, height: int = 250) -> go.Figure:
    """Plot how many people each wave activates, and the running total."""
    waves, total = cascade.growth(300)
    new = {
        "type": "bar",
        "x": waves.tolist(),
        "y": np.diff(total, prepend=0).tolist(),
        "name": "Newly reached",
        "marker": {"color": palette.BOTH, "opacity": 0.75},
        "hovertemplate": "%{y:,}",
    }
    so_far = {
        "type": "scatter",
        "x": waves.tolist(),
        "y": total.tolist(),
        "name": "Reached so far",
        "mode": "lines+markers" if len(waves) < 40 else "lines",
        "line": {"color": palette.TARGET, "width": 2.5},
        "hovertemplate": "%{y:,}",
    }
    layout = chart_layout(
        height=height,
        x=titled("Wave", **whole_ticks(waves[-1])),
        y=titled("People", rangemode="tozero", **whole_ticks(total[-1])),
        showlegend=True,
        hovermode="x unified",
    )
    return unchecked_chart({"data": [new, so_far], "layout": layout})


def degree_chart(network: Network, height: int = 300) -> go.Figure:
    """Plot how many people have each number of followers, on log scales if any has over 80."""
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
