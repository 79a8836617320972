"""The targets in each group, as bars."""

import pandas as pd
import plotly.graph_objects as go

from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, plain, titled
from ilpitp.support.wording import short_names

MOST_BARS = 25


def group_chart(groups: pd.DataFrame) -> go.Figure:
    """The share of targets in each of the biggest groups."""
    rows = groups.nlargest(MOST_BARS, "nodes").sort_values("targets_pct", ascending=False)
    places = list(range(len(rows)))
    bars = go.Bar(
        x=rows["targets_pct"],
        y=places,
        orientation="h",
        marker={"color": palette.TARGET},
        text=[f"{row.targets:,} of {row.nodes:,}" for row in rows.itertuples()],
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
    )
    x = titled(
        "Share who are targets", range=[0, 128], tickvals=[0, 25, 50, 75, 100], ticksuffix="%"
    )
    names = [plain(group) for group in short_names(rows["group"])]
    y = {"tickvals": places, "ticktext": names, "autorange": "reversed", "showgrid": False}
    return chart([bars], height=80 + 30 * len(rows), x=x, y=y)
