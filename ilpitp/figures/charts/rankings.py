"""Bar charts that rank a few named things."""

import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.metrics import METRICS
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, plain, titled
from ilpitp.wording import short_names

MOST_BARS = 25


def agreement_chart(agreement: pd.DataFrame) -> go.Figure:
    """Each classic metric's rank correlation with ILP."""
    rows = agreement.dropna(subset="correlation").sort_values("correlation", ascending=False)
    texts = [
        f"{correlation:.2f}" + ("" if pd.isna(share) else f" · {share:.0%} of its top launch")
        for correlation, share in zip(rows["correlation"], rows["top_share"], strict=True)
    ]
    names = [METRICS[name].label for name in rows["metric"]]
    low = min([0, *rows["correlation"]])
    x = titled(
        "Rank correlation with ILP",
        range=[low - 1 if low else 0, 1.9],
        tickvals=[-1, -0.5, 0, 0.5, 1],
    )
    return _ranked(names, rows["correlation"], texts, palette.LAUNCHER, x)


def group_chart(groups: pd.DataFrame) -> go.Figure:
    """The share of targets in each of the biggest groups."""
    rows = groups.nlargest(MOST_BARS, "nodes").sort_values("targets_pct", ascending=False)
    texts = [
        f"{targets:,} of {size:,}"
        for targets, size in zip(rows["targets"], rows["nodes"], strict=True)
    ]
    x = titled(
        "Share who are targets", range=[0, 128], tickvals=[0, 25, 50, 75, 100], ticksuffix="%"
    )
    names = [plain(group) for group in short_names(rows["group"])]
    return _ranked(names, rows["targets_pct"], texts, palette.TARGET, x)


def _ranked(
    names: list[str], values: pd.Series, texts: list[str], color: str, x: dict[str, object]
) -> go.Figure:
    places = list(range(len(names)))
    bars = go.Bar(
        x=values,
        y=places,
        orientation="h",
        marker={"color": color},
        text=texts,
        textposition="outside",
        cliponaxis=False,
        hoverinfo="skip",
    )
    y = {"tickvals": places, "ticktext": names, "autorange": "reversed", "showgrid": False}
    return chart([bars], height=80 + 30 * len(names), x=x, y=y)
