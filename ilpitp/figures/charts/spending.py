"""A campaign's plan, in words and as reach against spending."""

import pandas as pd
import plotly.graph_objects as go
from markupsafe import Markup

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, log_axis, plain, titled, whole_ticks
from ilpitp.figures.text.phrases import amount, name, names, percent, say, spell_alpha
from ilpitp.wording import counted

STRATEGIES = {
    "random": ("At random", palette.NEUTRAL, "dot"),
    "pagerank": ("By PageRank", palette.HELD_OUT, "dashdot"),
    "degree": ("By followers", palette.TARGET, "dash"),
    "plan": ("This team", palette.LAUNCHER, "solid"),
}


def plan_story(plan: Plan) -> Markup:
    """Who the team is, what it costs and reaches, and how the best single seed compares."""
    brief, team = plan.brief, plan.members.index.to_numpy()
    network, alpha = brief.network, spell_alpha(brief.alpha)
    if not len(team):
        return say("At α = {}, <b>no team</b> fits these terms.", alpha)
    who = names(network, team)
    if len(team) > 1:
        who = say("a team of {:,} ({})", len(team), who)
    story = say(
        "At α = {}, {} gets the message to <b>{}</b> ({}, seeds included) at a cost of <b>{}</b>. ",
        alpha,
        who,
        counted(plan.active),
        percent(plan.active / plan.audience_size)
        + ("" if brief.is_audience.all() else " of the audience"),
        amount(plan.cost, brief.costs),
    )
    if len(team) <= len(brief.required) + 1 or not plan.goal_met:
        return story
    if plan.single is None:
        return story + "No one who may be chosen could do it alone."
    rival = (
        f"costs {amount(plan.single.cost, brief.costs)}"
        if brief.budget is None
        else f"gets to {plan.single.active:,} for {amount(plan.single.cost, brief.costs)}"
    )
    lead = "Adding only" if len(brief.required) else "The best single seed,"
    return story + say(
        "{} {}{} {}.",
        lead,
        name(network, plan.single.position),
        "" if len(brief.required) else ",",
        rival,
    )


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
        x=log_axis(f"Spent ({plain(plan.brief.costs.unit)})", low, high),
        y=titled(
            "People with the message", rangemode="tozero", **whole_ticks(curves["active"].max())
        ),
        showlegend=True,
    )
    return figure.update_layout(legend_traceorder="reversed")
