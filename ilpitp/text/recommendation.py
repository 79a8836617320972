"""The recommendation in plain sentences, for the dashboard and the report alike."""

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.networks.network import Network
from ilpitp.support.wording import counted, percent, spell_alpha, spell_chance, spell_limit
from ilpitp.text.phrases import amount, name, say

LONG_NAME = 40
"""A name with more characters than this is not repeated on a page's first screen."""


def launcher_count(indices: Indices) -> Markup:
    """Say how many launchers there are at this alpha."""
    return _count(indices) + "."


def indices_story(indices: Indices) -> Markup:
    """Say how many launchers and targets there are, or why there are none."""
    if not indices.n_launchers:
        return say("{} {}", launcher_count(indices), _why_no_launchers(indices))
    targets = counted(indices.n_targets, "person hears", "people hear")
    return say("{} <b>{}</b> most cascades.", launcher_count(indices), targets)


def verdict(advice: Advice) -> Markup:
    """Say how many launchers there are, and how the pick compares with the most followed."""
    indices, pick = advice.indices, advice.pick
    reach, hub = indices.reach, biggest_hub(indices.network, advice.costs)
    most_followed = _other_with_cost(advice, hub)
    if pick == hub:
        outcome = say("{}, and is the most followed", counted(reach[pick]))
    elif reach[pick] == reach[hub]:
        outcome = say("as many as the most followed, {}", most_followed)
    else:
        template = "{}, against {:,} for the most followed, {}"
        outcome = say(template, counted(reach[pick]), reach[hub], most_followed)
    return say("{}: {}, reaches {}.", _count(indices), _with_cost(advice, pick), outcome)


def pick_story(advice: Advice) -> Markup:
    """Say why the pick was chosen, with their chance if that has been worked out."""
    risk, pick = advice.risk, advice.pick
    if risk is None:
        return say("This is the cheapest{}, which is often the least safe.", _on_offer(advice))
    if not risk.is_safe[pick]:
        template = "<b>No pick{} is safe:</b> at best, {}."
    else:
        template = "The cheapest safe pick{}: {}."
    return say(template, _on_offer(advice), chance_of(advice, pick))


def tradeoff_story(advice: Advice) -> Markup:
    """Name the pick, and give the chance of the very cheapest launcher if that is someone else."""
    indices, risk, pick, cheapest = advice.indices, advice.risk, advice.pick, advice.cheapest
    assert cheapest is not None
    start = say("At α = {}, {}, ", spell_alpha(indices.alpha), _with_cost(advice, pick))
    if risk is None:
        return start + say("is <b>the cheapest launcher</b>{}.", _on_offer(advice))
    role = "the cheapest safe pick" if risk.is_safe[pick] else "the likeliest pick, but not safe"
    story = start + say("is <b>{}</b>{}", role, _on_offer(advice))
    if cheapest == pick:
        return story + "."
    template = "; the very cheapest, {}, has a chance of {}."
    other = _other_with_cost(advice, cheapest)
    return story + say(template, other, spell_chance(risk.chance[cheapest]))


def choice_story(advice: Advice, seed: int) -> Markup:
    """Say what the user's own pick costs and reaches."""
    indices = advice.indices
    return say(
        "At α = {}, your pick, {}, reaches <b>{}</b> ({}).",
        spell_alpha(indices.alpha),
        _with_cost(advice, seed),
        counted(indices.reach[seed]),
        percent(indices.ilp[seed]),
    )


def chance_of(advice: Advice, node: int) -> Markup:
    """``a chance of 91% of reaching 999 people``."""
    assert advice.risk
    chance, goal = spell_chance(advice.risk.chance[node]), counted(launch_goal(advice.indices))
    return say("a chance of <b>{}</b> of reaching {}", chance, goal)


def margin_story(indices: Indices, node: int, critical: float) -> Markup:
    """Say up to which alpha a seed reaches `launch_goal` people, if the file is accurate.

    ``critical`` is that alpha, and may be infinite.
    """
    goal = counted(launch_goal(indices))
    if np.isinf(critical):
        return say("At any α, they reach {} who have no followers here, and so never resist.", goal)
    only = "only " if 0 < critical < float(indices.alpha) else ""
    return say("They reach {} {}<b>{}</b>.", goal, only, spell_limit(critical))


def critical_meaning(advice: Advice) -> str:
    """Explain a table's column of critical alphas, by naming the goal that they are for."""
    return f"Critical α is the highest α at which someone reaches {counted(advice.critical_goal)}."


def second_opinion_story(expected: float, of_most_followed: float | None, goal: int) -> Markup:
    """Give a seed's expected reach under weighted independent cascade, as a second forecast.

    The forecast is called cautious if it is below ``goal``, the reach that the pick's chance is
    stated for. ``of_most_followed`` is the same forecast for the most followed person, or None if
    the seed is that person.
    """
    kind = "cautious" if round(expected) < goal else "second"
    story = say("A {} forecast is <b>{}</b>", kind, counted(round(expected)))
    if of_most_followed is None:
        return story + "."
    return story + say(" (most followed: {:,.0f}).", of_most_followed)


def cost_of(network: Network, costs: Costs, node: int) -> str:
    """``a price of 140``, or ``26 followers``."""
    if costs.price is None:
        return counted(network.model.strength[node], "follower")
    cost = amount(costs.values[node], costs)
    return cost if costs.are_counts or np.isnan(costs.values[node]) else f"a price of {cost}"


def _count(indices: Indices) -> Markup:
    alpha = spell_alpha(indices.alpha)
    if not indices.n_launchers:
        return say("At α = {}, there are <b>no launchers</b>", alpha)
    everyone = "all " if indices.n_launchers == indices.network.n_nodes else ""
    template = "At α = {}, <b>{}{}</b> can start a cascade"
    return say(template, alpha, everyone, counted(indices.n_launchers))


def _with_cost(advice: Advice, node: int) -> Markup:
    """``Ana, with 26 followers``, or ``Ana, at a price of 140``."""
    network = advice.indices.network
    cost = cost_of(network, advice.costs, node)
    return say(
        "{}, {} {}", name(network, node), "at" if cost.startswith("a price") else "with", cost
    )


def _other_with_cost(advice: Advice, node: int) -> Markup:
    """Like `_with_cost`, but leave out a long name, which the chart shows anyway."""
    if len(str(advice.indices.network.names[node])) <= LONG_NAME:
        return _with_cost(advice, node)
    cost = cost_of(advice.indices.network, advice.costs, node)
    if cost.startswith("a price"):
        return say("at {}", cost)
    return say("with {}", cost.partition(" ")[0] if cost[0].isdigit() else cost)


def _on_offer(advice: Advice) -> str:
    """Return " on offer" if some launchers cannot be hired, and otherwise nothing."""
    return " on offer" if len(advice.ranked) < advice.indices.n_launchers else ""


def _why_no_launchers(indices: Indices) -> Markup:
    """Say why there are no launchers and, if anyone reaches anyone, who reaches the most."""
    if not indices.network.n_arcs:
        return say("No one follows anyone else, so nothing can spread.")
    if indices.best_reach == 0:
        return say("No one can pass this message to anyone. Try a lower α.")
    cause = (
        "No one reaches much further than the rest"
        if indices.min_ilp is None
        else f"No one reaches your minimum of {percent(float(indices.min_ilp))}"
    )
    best = name(indices.network, int(indices.reach.argmax()))
    reach = f"{counted(indices.best_reach)} ({percent(indices.ilp.max())})"
    return say("{}: the best, {}, reaches {}.", cause, best, reach)
