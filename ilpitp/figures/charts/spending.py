"""A campaign's plan, as reach against spending."""

import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, log_axis, plain, titled, whole_ticks

STRATEGIES = {
    "random": ("At random", palette.NEUTRAL, "dot"),
    "pagerank": ("By PageRank", palette.HELD_OUT, "dashdot"),
    "degree": ("By followers", palette.TARGET, "dash"),
    "plan": ("This team", palette.LAUNCHER, "solid"),
}


def spending_chart(plan: Plan, curves: pd.DataFrame, height: int = 330) -> go.Figure:
    """People active against money spent, for the plan and for three plain ways of picking."""
    paid = curves.loc[curves["spent"] > 0, "spent"]
    low, high = (paid.min() / 1.5, paid.max() * 1.1) if len(paid) else (0.5, 2)
    traces = []
    for strategy, (title, color, dash) in STRATEGIES.items():
        rows = curves[curves["strategy"] == strategy]
        traces.append(
            go.Scatter(
                x=rows["spent"].clip(lower=low),  # A log scale has no 0.
                y=rows["active"],
                customdata=rows["spent"],
                name=title,
                mode="lines",
                line={
                    "color": color,
                    "dash": dash,
                    "shape": "hv",
                    "width": 3.5 if strategy == "plan" else 2,
                },
                hovertemplate=title + ": %{y:,} for %{customdata:,}<extra></extra>",
            )
        )
    star = {"color": palette.LAUNCHER, "size": 16, "symbol": "star"}
    traces.append(
        go.Scatter(
            x=[max(plan.cost, low)],
            y=[plan.active],
            marker=star,
            showlegend=False,
            hoverinfo="skip",
        )
    )
    figure = chart(
        traces,
        height=height,
        x=log_axis(f"Spent ({plain(plan.terms.costs.unit)})", low, high),
        y=titled(
            "People with the message", rangemode="tozero", **whole_ticks(curves["active"].max())
        ),
        showlegend=True,
    )
    return figure.update_layout(legend_traceorder="reversed")
