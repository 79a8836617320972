"""Plot total reach against total cost as leaders are added, and the same for the most followed."""

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.leaders import Leaders
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, plain, titled, whole_ticks
from ilpitp.support.arrays import Ints
from ilpitp.text.phrases import amount


def leaders_chart(leaders: Leaders, height: int = 340) -> go.Figure:
    """Plot both lines, with a point for each person, whose ``customdata`` is their position."""
    network, costs, baseline = leaders.indices.network, leaders.costs, leaders.most_followed

    def line(title: str, nodes: Ints, covered: Ints, color: str, symbol: str) -> go.Scatter:
        texts = [
            f"<b>{plain(network.names[node])}</b><br>Cost: {amount(costs.values[node], costs)}"
            f"<br>Reached so far: {total:,}"
            for node, total in zip(nodes, covered, strict=True)
        ]
        return go.Scatter(
            x=[0, *np.cumsum(costs.values[nodes])],
            y=[0, *covered],
            name=title,
            mode="lines+markers",
            line={"color": color, "width": 2.5},
            marker={"symbol": symbol, "size": [0, *[14 if symbol == "star" else 9] * len(nodes)]},
            customdata=[[], *nodes[:, None].tolist()],
            hovertext=["", *texts],
            hoverinfo="text",
            unselected={"marker": {"opacity": 1}},
        )

    lines = [
        line("The most followed", baseline.nodes, baseline.covered, palette.TARGET, "circle"),
        line("The leaders", leaders.nodes, np.cumsum(leaders.adds), palette.LAUNCHER, "star"),
    ]
    x = titled(f"Cost so far ({plain(costs.unit)})", rangemode="tozero", tickformat=",")
    highest = max(leaders.reach, baseline.reach)
    y = titled("People reached", rangemode="tozero", **whole_ticks(highest))
    return chart(lines, height=height, x=x, y=y, showlegend=True, hovermode="closest")
