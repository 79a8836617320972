"""The recommendation in plain sentences, for the dashboard and the report alike."""

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.figures.text.phrases import amount, name, say
from ilpitp.wording import counted, percent, spell_alpha, spell_chance, spell_limit


def launcher_count(indices: Indices) -> Markup:
    """How many can launch at this alpha."""
    return _count(indices) + "."


def indices_story(indices: Indices) -> Markup:
    """`launcher_count`, then the targets, or why there are none of either."""
    if not indices.n_launchers:
        return say("{} {}", launcher_count(indices), _why_no_launchers(indices))
    targets = counted(indices.n_targets, "person hears", "people hear")
    return say("{} <b>{}</b> most cascades.", launcher_count(indices), targets)


def verdict(advice: Advice) -> Markup:
    """One sentence: how many can launch, and how the pick compares with the biggest hub."""
    indices, pick = advice.indices, advice.pick
    if not indices.n_launchers:
        return launcher_count(indices)
    if not len(advice.ranked):
        return _count(indices) + ", but you have excluded them all."
    if advice.cheapest is None:
        return _count(indices) + ", but none has a usable price."
    reach, hub = indices.reach, biggest_hub(indices.network)
    if not advice.costs.values[pick] < advice.costs.values[hub]:
        outcome = say("{}", counted(reach[pick]))
    elif reach[pick] == reach[hub]:
        outcome = say("as many people as {}", _introduced(advice, hub))
    else:
        template = "{}, against {:,} for {}"
        outcome = say(template, counted(reach[pick]), reach[hub], _introduced(advice, hub))
    return say("{}: {}, reaches {}.", _count(indices), _introduced(advice, pick), outcome)


def pick_story(advice: Advice) -> Markup:
    """Why this is the pick, with their chance; or why there is no one to pick."""
    indices, risk, pick = advice.indices, advice.risk, advice.pick
    if not indices.n_launchers:
        return _why_no_launchers(indices)
    if advice.cheapest is None:
        return Markup()
    who = name(indices.network, pick)
    if risk is None:
        return say("{} is the cheapest{}, which is often the least safe.", who, _among(advice))
    if not risk.is_safe[pick]:
        template = "<b>No one is a safe pick.</b> {} comes nearest{}, with {}."
    else:
        template = "{} is the cheapest safe pick{}, with {}."
    return say(template, who, _among(advice), chance_of(advice, pick))


def tradeoff_story(advice: Advice) -> Markup:
    """One sentence: what safety costs, against the very cheapest launcher."""
    indices, risk, pick, cheapest = advice.indices, advice.risk, advice.pick, advice.cheapest
    if cheapest is None:
        return verdict(advice)
    start = say("At α = {}, {}, ", spell_alpha(indices.alpha), _introduced(advice, pick))
    if risk is None:
        return start + say("is <b>the cheapest launcher</b>{}.", _among(advice))
    role = "the cheapest safe pick" if risk.is_safe[pick] else "the likeliest pick, but not safe"
    story = start + say("is <b>{}</b>{}", role, _among(advice))
    if cheapest == pick:
        return story + "."
    template = "; the very cheapest, {}, has a chance of {}."
    return story + say(template, _introduced(advice, cheapest), spell_chance(risk.chance[cheapest]))


def safety_story(advice: Advice) -> Markup:
    """Why the pick is not someone cheaper."""
    risk, pick, cheapest = advice.risk, advice.pick, advice.cheapest
    assert risk and cheapest is not None
    safe = percent(float(risk.confidence))
    if not risk.is_safe[pick]:
        return say("<b>No one is a safe pick,</b> with a chance of {}. This is the nearest.", safe)
    if cheapest == pick:
        return say("No launcher{} is cheaper.", _among(advice))
    template = "No one cheaper has a chance of {}: that of the very cheapest, {}, is {}."
    return say(template, safe, _introduced(advice, cheapest), spell_chance(risk.chance[cheapest]))


def choice_story(advice: Advice, seed: int) -> Markup:
    """What the user's own pick costs and reaches."""
    indices = advice.indices
    return say(
        "At α = {}, the chosen seed, {}, reaches <b>{}</b> ({}).",
        spell_alpha(indices.alpha),
        _introduced(advice, seed),
        counted(indices.reach[seed]),
        percent(indices.ilp[seed]),
    )


def chance_of(advice: Advice, node: int) -> Markup:
    """``a chance of 91% of reaching 999 people``."""
    assert advice.risk
    chance, goal = spell_chance(advice.risk.chance[node]), counted(launch_goal(advice.indices))
    return say("a chance of <b>{}</b> of reaching {}", chance, goal)


def margin_story(indices: Indices, node: int, critical: float) -> Markup:
    """Up to which alpha one seed meets the goal of its chance, if the file is right."""
    goal = counted(launch_goal(indices))
    if np.isinf(critical):
        return say("At any α, they reach {} who have no followers, and so no reluctance.", goal)
    only = "only " if 0 < critical < float(indices.alpha) else ""
    return say("They reach {} {}<b>{}</b>.", goal, only, spell_limit(critical))


def critical_meaning(advice: Advice) -> str:
    """The goal that a table's critical alphas are for."""
    return f"Critical α is the highest α at which someone reaches {counted(advice.critical_goal)}."


def second_opinion_story(expected: float) -> Markup:
    """What one seed would reach under the field's usual model."""
    return say("A rival model, word of mouth, expects <b>{}</b>.", counted(round(expected)))


def cost_of(advice: Advice, node: int) -> str:
    """``a price of 140``, or ``26 followers``."""
    if advice.costs.price is None:
        return counted(advice.indices.network.model.strength[node], "follower")
    cost = advice.costs.values[node]
    return "no price" if np.isnan(cost) else f"a price of {amount(cost, advice.costs)}"


def _count(indices: Indices) -> Markup:
    alpha = spell_alpha(indices.alpha)
    if not indices.n_launchers:
        return say("At α = {}, there are <b>no launchers</b>", alpha)
    everyone = "all " if indices.n_launchers == indices.network.n_nodes else ""
    template = "At α = {}, <b>{}{}</b> can start a cascade"
    return say(template, alpha, everyone, counted(indices.n_launchers))


def _introduced(advice: Advice, node: int) -> Markup:
    """``Ana, with 26 followers``, or ``Ana, at a price of 140``."""
    is_priced = advice.costs.price is not None and not np.isnan(advice.costs.values[node])
    who = name(advice.indices.network, node)
    return say("{}, {} {}", who, "at" if is_priced else "with", cost_of(advice, node))


def _among(advice: Advice) -> str:
    return " of those not excluded" if len(advice.ranked) < advice.indices.n_launchers else ""


def _why_no_launchers(indices: Indices) -> Markup:
    if not indices.network.n_arcs:
        return say("No one follows anyone else: the Network page says what became of each row.")
    if indices.best_reach == 0:
        return say("No one can pass this message to anyone. Try a lower α.")
    cause = (
        "No group stands apart from the rest"
        if indices.min_ilp is None
        else f"No one reaches your minimum of {percent(float(indices.min_ilp))}"
    )
    best = name(indices.network, int(indices.reach.argmax()))
    reach = f"{counted(indices.best_reach)} ({percent(indices.ilp.max())})"
    return say(
        "{}: the best, {}, reaches {}. Try another α, or another minimum.", cause, best, reach
    )
