"""A team in plain sentences, for the dashboard, the report and the terminal alike."""

import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.chance import usual_range
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, percent, spell_alpha, spell_chance
from ilpitp.text.phrases import amount, name, names, people_between, say, span
from ilpitp.text.sentences import why_it_stops

STRATEGY_TITLES = {
    "robust": "Robust",
    "record": "Track record",
    "followers": "Most followed",
    "ic": "Word of mouth",
    "exact": "Exact team",
    "leaders": "Leaders",
    "random": "At random",
    "hindsight": "Best in hindsight",
}
"""The title of each strategy, and of the two baselines of a back-test."""

STRATEGY_MENU = {
    "robust": "Robust: does well under four models",
    "record": "Track record: who draws responses",
    "followers": "Most followed",
    "ic": "Word of mouth: best if sharing is by chance",
    "exact": "Exact: best if your model holds",
}

_AIMS = {
    "exact": "reaches furthest if the model holds exactly",
    "followers": "has the most followed people",
    "ic": "reaches furthest by word of mouth",
    "robust": "has the best worst case, over four models of spreading",
    "record": "has the people who lately drew responses from the most others",
}


def foremost(plan: Plan) -> Ints:
    """Return a team's members, the most useful first, whether or not they were required."""
    worth = plan.members[["alone", "lost_without"]].max(axis=1)
    return worth.sort_values(ascending=False, kind="stable").index.to_numpy()


def team_verdict(plan: Plan, chance: Chance | None) -> Markup:
    """Say who the team is and what it costs, and then how it does.

    For a budget that is its usual range of reach, and for a coverage its chance. If ``chance`` is
    None, it is what the team reaches if the model is exact.
    """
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
    where = "" if terms.is_audience.all() else " in the audience"
    if terms.budget is not None:
        reach = people_between(*usual_range(chance.active, plan.active))
        template = "At α = {}, {}, at a cost of <b>{}</b>, gets the message to <b>{}</b>{}."
        return say(template, alpha, who, cost, reach, where)
    return say(
        "At α = {}, {}, at a cost of <b>{}</b>, has a chance of <b>{}</b> of getting the message "
        "to {}{}.",
        alpha,
        who,
        cost,
        spell_chance(chance.share),
        counted(chance.goal),
        where,
    )


def ranges_story(plan: Plan, own: tuple[int, int], baseline: tuple[int, int]) -> Markup:
    """Say what the same money would reach if it were spent on the most followed.

    ``own`` and ``baseline`` are the usual ranges of reach of the team and of the most followed. For
    a budget, `team_verdict` has already given the team's own range.
    """
    if set(plan.most_followed.tolist()) == set(plan.seeds.tolist()):
        return say("These are the most followed.")
    if plan.terms.budget is not None:
        return say("The most followed would reach {}.", span(*baseline))
    return say("Expect {} (most followed: {}).", people_between(*own), span(*baseline))


def aim_story(plan: Plan) -> Markup:
    """Say what the search for this team was aiming at."""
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
    """Say what a team reaches if the file and alpha are exactly right."""
    story = say("If the model is exact, it gets to {}.", _reach(plan))
    safer = "Otherwise it may fail: More options has safer strategies." * plan.goal_met
    return Markup(" ").join(filter(None, [story, safer, _against_single(plan)]))


def team_cascade_story(plan: Plan, cascade: Cascade) -> Markup:
    """Describe a team's cascade, counting the hires too so that the total matches the plan's."""
    story = say(
        "At α = {}, the {} reach{} <b>{}</b> in {}, so that {} have the message",
        spell_alpha(cascade.alpha),
        counted(len(cascade.seeds), "hire"),
        "es" * (len(cascade.seeds) == 1),
        counted(cascade.reach, "other"),
        counted(cascade.n_waves, "wave"),
        counted(cascade.reach + len(cascade.seeds)),
    )
    if not plan.terms.is_audience.all():
        story += say(", {:,} of them in the audience", plan.active)
    return say("{}. {}", story, why_it_stops(cascade))


def member_rows(plan: Plan) -> tuple[pd.DataFrame, list[str]]:
    """Return the table of members, and the columns to show.

    Without an audience, a member's reach leaves out the member, as on every other page. Only an
    exact team shows what each member adds: any other team has spare members, who add nothing if the
    model is exact.
    """
    terms, rows, own = plan.terms, plan.members, "alone"
    if terms.is_audience.all():
        rows, own = rows.assign(reach=rows["alone"] - 1), "reach"
    is_priced = terms.costs.price or terms.costs.is_equal or terms.network.model.column
    effects = [own, "adds", "lost_without"] if terms.is_exact else [own]
    return rows, ["node", "degree", *(["cost"] if is_priced else []), *effects]


def team_titles(comparison: pd.DataFrame) -> list[str]:
    """Return a title for each row of a comparison. The first row is the user's team."""
    return ["This team", *comparison["team"][1:].map(STRATEGY_TITLES)]


def _reach(plan: Plan) -> Markup:
    whose = "" if plan.terms.is_audience.all() else " of the audience"
    share = percent(plan.active / plan.audience_size)
    return say("<b>{}</b> ({}{}, counting those hired)", counted(plan.active), share, whose)


def _against_single(plan: Plan) -> Markup:
    """Say how the best single seed compares with an exact team, if that is of any interest."""
    terms, single = plan.terms, plan.single
    if not terms.is_exact or len(plan.members) <= len(terms.required) + 1 or not plan.goal_met:
        return Markup()
    if single is None:
        return say("No one who may be chosen could do it alone.")
    cost = amount(single.cost, terms.costs)
    outcome = f"costs {cost}" if terms.budget is None else f"gets to {single.active:,} for {cost}"
    template = "Adding only {} {}." if len(terms.required) else "The best single seed, {}, {}."
    return say(template, name(terms.network, single.position), outcome)
