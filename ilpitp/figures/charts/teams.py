"""Charts that compare teams: under each model, and in the back-test."""

import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.campaign.comparison import MODELS
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, titled
from ilpitp.text.column_titles import label
from ilpitp.text.teams import STRATEGY_TITLES, team_titles

_ERROR_BARS = "#66707F"  # Darker than the grey bars, and still seen on a dark page.


def comparison_chart(table: pd.DataFrame, height: int = 330) -> go.Figure:
    """Plot the table of `compare_teams`, whose first row is the user's team.

    Reach differs a hundredfold between models, so each model's bars are scaled to its best team.
    """
    reach = table[list(MODELS)]
    shares = (reach / reach.max()).fillna(0)
    bars = [
        go.Bar(
            x=shares.iloc[row],
            y=[label(model).title for model in MODELS],
            name=title,
            orientation="h",
            marker={"color": palette.SERIES[row]},
            text=[
                f"{people:,.0f}" if people >= 9.5 else f"{people:.2g}" for people in reach.iloc[row]
            ],
            textposition="outside",
            cliponaxis=False,
            hovertemplate=title + ": about %{text} people<extra></extra>",
        )
        for row, title in enumerate(team_titles(table))
    ]
    about = "People expected to get the message, counting those hired"
    x = titled(about, range=[0, 1.15], tickvals=[], showgrid=False)
    y = {"autorange": "reversed", "showgrid": False}
    return chart(bars, height=height, x=x, y=y, showlegend=True, bargap=0.25)


def backtest_chart(table: pd.DataFrame, own: str) -> go.Figure:
    """Plot a back-test's table, with a bar for each strategy and the strategy ``own`` highlighted.

    A bar is the number of people who responded to that strategy's team, as a share of those who
    responded to the *hindsight* team: the best one found when the later responses are known. Its
    error bar runs two standard errors each way.
    """
    rows = table.sort_values("share", ascending=False, kind="stable")
    special = {"followers": palette.TARGET, "hindsight": palette.FAINT, own: palette.LAUNCHER}
    bars = go.Bar(
        x=rows["share"],
        y=rows["strategy"].map(STRATEGY_TITLES),
        orientation="h",
        marker={"color": [special.get(strategy, palette.NEUTRAL) for strategy in rows["strategy"]]},
        error_x={"array": 2 * rows["error"], "color": _ERROR_BARS, "thickness": 1.5},
        customdata=rows["reached"],
        hovertemplate="%{x:.0%}: %{customdata:,.0f} people<extra></extra>",
    )
    x = titled(
        "People who joined, as a share of hindsight’s best", range=[0, 1.05], tickformat=".0%"
    )
    return chart([bars], height=280, x=x, y={"autorange": "reversed", "showgrid": False})
