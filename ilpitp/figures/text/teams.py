"""A team in plain sentences, for the dashboard, the report and the terminal alike."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import trials
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.comparison import MODELS
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.chance import Doubts
from ilpitp.arrays import Ints
from ilpitp.figures.text.phrases import amount, name, names, say
from ilpitp.wording import counted, percent, spell_alpha, spell_chance

STRATEGY_TITLES = {
    "robust": "Robust",
    "record": "Track record",
    "followers": "Most followed",
    "ic": "Word of mouth",
    "exact": "Exact team",
    "random": "At random",
    "hindsight": "Best in hindsight",
}
"""What the pages call each strategy, and the two yardsticks of a back-test."""

STRATEGY_MENU = {
    "robust": "Robust: balances four models",
    "record": "Track record: whom people act on",
    "followers": "Most followed",
    "ic": "Word of mouth: best under that model",
    "exact": "Exact: best if your model holds",
}

COMPARISON_GLOSS = "People expected to get the message. No one knows which model holds for yours."


def foremost(plan: Plan) -> Ints:
    """A team's members, those who do the most first, whether or not they were required."""
    worth = plan.members[["alone", "lost_without"]].max(axis=1)
    return worth.sort_values(ascending=False, kind="stable").index.to_numpy()


def team_verdict(plan: Plan, chance: Chance | None) -> Markup:
    """Who the team is and what it costs; then its chance, or with none given, its reach."""
    terms, team = plan.terms, foremost(plan)
    alpha = spell_alpha(terms.alpha)
    if not len(team):
        return say("At α = {}, <b>no team</b> fits these terms.", alpha)
    who, cost = names(terms.network, team), amount(plan.cost, terms.costs)
    if len(team) > 1:
        who = say("a team of {:,} ({})", len(team), who)
    if chance is None:
        template = "At α = {}, {} gets the message to {} at a cost of <b>{}</b>. {}"
        return say(template, alpha, who, _reach(plan), cost, _against_single(plan))
    return say(
        "At α = {}, {} costs <b>{}</b>, and has a chance of <b>{}</b> of getting the message to at "
        "least <b>{}</b>{}.",
        alpha,
        who,
        cost,
        spell_chance(chance.share),
        counted(chance.goal),
        "" if terms.is_audience.all() else " in the audience",
    )


def team_risk_story(plan: Plan, chance: Chance, doubts: Doubts) -> Markup:
    """What lies behind a team's chance, and what it reaches if nothing is doubted."""
    low, high = np.quantile(chance.active, [0.05, 0.95], method="nearest")
    ends = f"between {low:,} and {counted(high)}" if low < high else f"at {counted(high)}"
    return say(
        "That is {}: nine in ten end {}. On the file as it is, it gets to {}. {}",
        trials(doubts),
        ends,
        _reach(plan),
        _against_single(plan),
    )


def team_titles(comparison: pd.DataFrame) -> list[str]:
    """What to call the rows of a comparison, whose first is the user's team."""
    return ["This team", *comparison["team"][1:].map(STRATEGY_TITLES)]


def comparison_verdict(comparison: pd.DataFrame) -> Markup:
    """Whether the first row's team does any better than hiring the most followed."""
    own, beats = comparison["team"].iloc[0], comparison.attrs["beats"]
    if own == "followers":
        return Markup()
    if not comparison.set_index("team")["size"]["followers"]:
        return say("Hiring the most followed would get you no one for this sum.")
    wins, losses = len(beats[own]["followers"]), len(beats["followers"][own])
    if not wins:
        how = "better" if losses else "as well"
        return say("<b>The most followed do {}</b> for the money.", how)

    def under(count: int) -> str:
        return (
            "under every model"
            if count == len(MODELS)
            else f"under {count} of {len(MODELS)} models"
        )

    behind = f", and behind them {under(losses)}" if losses else ""
    return say("For the money, it is <b>ahead of the most followed</b> {}{}.", under(wins), behind)


def backtest_verdict(table: pd.DataFrame) -> Markup:
    """Which strategy would have done best on the user's own record, if that can be told."""
    winner, rows = table.attrs["winner"], table.set_index("strategy")
    if winner is None:
        return say("<b>Your record cannot tell the strategies apart.</b>")
    story = say(
        "On your record, the strategy <b>{}</b> would have brought in the most: about {}",
        STRATEGY_TITLES[winner],
        counted(rows["reached"][winner]),
    )
    if winner == "followers":
        return story + "."
    return story + say(", against {:,.0f} for the most followed.", rows["reached"]["followers"])


def _reach(plan: Plan) -> Markup:
    whose = "" if plan.terms.is_audience.all() else " of the audience"
    share = percent(plan.active / plan.audience_size)
    return say("<b>{}</b> ({}{}, seeds included)", counted(plan.active), share, whose)


def _against_single(plan: Plan) -> Markup:
    """How the best single seed compares with an exact team."""
    terms, single = plan.terms, plan.single
    if not terms.is_exact or len(plan.members) <= len(terms.required) + 1 or not plan.goal_met:
        return Markup()
    if single is None:
        return say("No one who may be chosen could do it alone.")
    cost = amount(single.cost, terms.costs)
    outcome = f"costs {cost}" if terms.budget is None else f"gets to {single.active:,} for {cost}"
    template = "Adding only {} {}." if len(terms.required) else "The best single seed, {}, {}."
    return say(template, name(terms.network, single.position), outcome)
