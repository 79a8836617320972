"""A team in plain sentences, for the dashboard, the report and the terminal alike."""

import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.comparison import MODELS
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.arrays import Ints
from ilpitp.figures.text.phrases import amount, name, names, say
from ilpitp.figures.text.sentences import why_it_stops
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

_AIMS = {
    "exact": "reaches furthest if the model holds exactly",
    "followers": "has the most followed people",
    "ic": "reaches furthest by word of mouth",
    "robust": "does best at its worst, over four models of spreading",
    "record": "has the people whom most others have lately acted on",
}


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
        who = say("a team of {:,}", len(team))
    if chance is None:
        template = "At α = {}, {} gets the message to {}, at a cost of <b>{}</b>. {}"
        return say(template, alpha, who, _reach(plan), cost, _against_single(plan))
    return say(
        "At α = {}, {}, at a cost of <b>{}</b>, has a chance of <b>{}</b> of getting the message "
        "to {}{}.",
        alpha,
        who,
        cost,
        spell_chance(chance.share),
        counted(chance.goal),
        "" if terms.is_audience.all() else " in the audience",
    )


def aim_story(plan: Plan) -> Markup:
    """What the team was chosen for."""
    terms = plan.terms
    most = "" if terms.max_seeds is None else f" of at most {terms.max_seeds:,}"
    if terms.budget is not None:
        template = "Of the teams{} found for a budget of {}, this one {}."
        return say(template, most, amount(terms.budget, terms.costs), _AIMS[terms.strategy])
    how = "if the model holds exactly"
    if terms.confidence is not None:
        how = f"with a chance of {percent(float(terms.confidence))} or more"
    template = "The goal was the cheapest team{} that gets to {} {}."
    return say(template, most, counted(terms.wanted or 0), how)


def exact_reach_story(plan: Plan) -> Markup:
    """What a team reaches if nothing is doubted."""
    story = say("If the model is exact, it gets to {}.", _reach(plan))
    return Markup(" ").join(filter(None, [story, _against_single(plan)]))


def team_cascade_story(plan: Plan, cascade: Cascade) -> Markup:
    """A team's cascade, in figures that add up to the plan's."""
    story = say(
        "At α = {}, the {} turn{} <b>{}</b> in {}, so that {} have the message",
        spell_alpha(cascade.alpha),
        counted(len(cascade.seeds), "hire"),
        "s" * (len(cascade.seeds) == 1),
        counted(cascade.reach, "other"),
        counted(cascade.n_waves, "wave"),
        counted(cascade.reach + len(cascade.seeds)),
    )
    if not plan.terms.is_audience.all():
        story += say(", {:,} of them in the audience", plan.active)
    return say("{}. {}", story, why_it_stops(cascade))


def member_rows(plan: Plan) -> tuple[pd.DataFrame, list[str]]:
    """The members, and the columns to show. Reach is as on every other page, unless in an audience.

    A team that allows for doubt has members to spare, who add nothing if the model is exact.
    """
    terms, rows, own = plan.terms, plan.members, "alone"
    if terms.is_audience.all():
        rows, own = rows.assign(reach=rows["alone"] - 1), "reach"
    is_priced = terms.costs.price or terms.costs.is_equal or terms.network.model.column
    effects = [own, "adds", "lost_without"] if terms.is_exact else [own]
    return rows, ["node", "degree", *(["cost"] if is_priced else []), *effects]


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
    return say("<b>{}</b> ({}{}, counting those hired)", counted(plan.active), share, whose)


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
