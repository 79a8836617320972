"""The recommendation in plain sentences, for the dashboard and the report alike."""

from fractions import Fraction

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.advice import Advice, Risk
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.launchers import biggest_hub
from ilpitp.figures.text.phrases import amount, name, say
from ilpitp.model import Rule
from ilpitp.network import Network
from ilpitp.wording import counted, percent, spell_alpha, spell_chance, spell_limit

_KINDS = ("A very viral message", "A catchy message", "A message that takes effort")
_KINDS_UP_TO = {"paper": (1, 2, 4), "share": (0.1, 0.2, 0.4)}


def alpha_reading(alpha: Fraction, rule: Rule = "paper") -> str:
    """What kind of message this alpha stands for."""
    kinds = (
        kind for kind, most in zip(_KINDS, _KINDS_UP_TO[rule], strict=True) if float(alpha) <= most
    )
    kind = next(kinds, "A message that is hard to pass on")
    needed = max(1, -(-alpha * 100 // 1))
    if rule == "share":
        return (
            f"{kind}: someone who follows 100 people passes it on after hearing it from {needed}."
        )
    return (
        f"{kind}: someone with 100 followers passes it on once its senders "
        f"have {counted(needed, 'follower')} in all."
    )


def launcher_count(indices: Indices) -> Markup:
    """How many can launch at this alpha, or why no one can."""
    alpha = spell_alpha(indices.alpha)
    if not indices.n_launchers:
        return say("At α = {}, there are <b>no launchers</b>. {}", alpha, _best_effort(indices))
    everyone = "all " if indices.n_launchers == indices.network.n_nodes else ""
    template = "At α = {}, <b>{}{}</b> can start a cascade. "
    return say(template, alpha, everyone, counted(indices.n_launchers))


def indices_story(indices: Indices) -> Markup:
    """`launcher_count`, then the targets."""
    if not indices.n_launchers:
        return launcher_count(indices)
    targets = counted(indices.n_targets, "person hears", "people hear")
    return launcher_count(indices) + say("<b>{}</b> most cascades.", targets)


def verdict(advice: Advice) -> Markup:
    """`launcher_count`, then whom to pick and how they compare with the biggest hub."""
    indices, risk, pick = advice.indices, advice.risk, advice.pick
    opening = launcher_count(indices)
    if not indices.n_launchers:
        return opening
    if not len(advice.ranked):
        return opening + "You have excluded them all."
    if advice.cheapest is None:
        return opening + "None of them has a usable price."
    among = " not excluded" if len(advice.ranked) < indices.n_launchers else ""
    if indices.n_launchers == 1:
        subject = "That one"
    elif risk is None:
        subject = f"The cheapest{among}"
    elif risk.is_safe[pick]:
        subject = f"The cheapest safe pick{among}"
    else:
        subject = say("<b>None is a safe pick.</b> The likeliest{}", among)
    who = say("{}, {}, {} and reaches ", subject, name(indices.network, pick), _cost(advice, pick))
    return opening + who + _against_hub(advice)


def risk_story(advice: Advice) -> Markup:
    """The chances of the pick and of the very cheapest, and what was doubted."""
    risk, pick, cheapest, network = (
        advice.risk,
        advice.pick,
        advice.cheapest,
        advice.indices.network,
    )
    if risk is None or cheapest is None:
        return Markup()
    story = _chance(advice.indices, risk, pick)
    if cheapest != pick:
        story += say(
            "The very cheapest, {}, {}, with a chance of <b>{}</b>. ",
            name(network, cheapest),
            _cost(advice, cheapest),
            spell_chance(risk.chance[cheapest]),
        )
    elif len(advice.ranked) > 1:
        story += "No launcher is cheaper. "
    return story + risk.meaning(launch_goal(advice.indices))


def choice_story(advice: Advice, seed: int) -> Markup:
    """What the user's own choice of seed costs and reaches."""
    indices = advice.indices
    return say(
        "At α = {}, the chosen seed, {}, {} and reaches <b>{}</b> ({}).",
        spell_alpha(indices.alpha),
        name(indices.network, seed),
        _cost(advice, seed),
        counted(indices.reach[seed]),
        percent(indices.ilp[seed]),
    )


def choice_risk_story(advice: Advice, seed: int) -> Markup:
    """The chance of the user's own choice, and what was doubted."""
    if advice.risk is None:
        return Markup()
    return _chance(advice.indices, advice.risk, seed) + advice.risk.meaning(
        launch_goal(advice.indices)
    )


def margin_story(indices: Indices, node: int, critical: float) -> Markup:
    """Up to which alpha one seed meets the goal of its chance, if the file is right."""
    goal = counted(launch_goal(indices))
    if np.isinf(critical):
        template = (
            "α makes no difference: {} reaches {} who have no followers, and so no reluctance."
        )
        return say(template, name(indices.network, node), goal)
    limit = spell_limit(critical)
    only = "only " if 0 < critical < float(indices.alpha) else ""
    template = "On the file as it is, {} reaches at least {} {}<b>{}</b>."
    return say(template, name(indices.network, node), goal, only, limit)


def critical_meaning(advice: Advice) -> str:
    """The goal that a table's critical alphas are for."""
    goal = counted(advice.critical_goal)
    return f"Critical α is the highest α at which someone reaches {goal} on the file as it is."


def second_opinion_story(network: Network, node: int, expected: float) -> Markup:
    """What one seed would reach under the field's usual model."""
    template = "A second opinion: if it spread by word of mouth, {} would reach about <b>{}</b>."
    return say(template, name(network, node), counted(round(expected)))


def _chance(indices: Indices, risk: Risk, node: int) -> Markup:
    return say(
        "{}’s chance is <b>{}</b>, {} the {} that counts as safe. ",
        name(indices.network, node),
        spell_chance(risk.chance[node]),
        "meeting" if risk.is_safe[node] else "short of",
        percent(float(risk.confidence)),
    )


def _cost(advice: Advice, node: int) -> str:
    """``costs 140``, or ``has 26 followers``."""
    if advice.costs.price is None:
        return f"has {counted(advice.indices.network.model.strength[node], 'follower')}"
    cost = advice.costs.values[node]
    return "has no price" if np.isnan(cost) else f"costs {amount(cost, advice.costs)}"


def _against_hub(advice: Advice) -> Markup:
    network, reach, pick = advice.indices.network, advice.indices.reach, advice.pick
    hub = biggest_hub(network)
    if not advice.costs.values[pick] < advice.costs.values[hub]:
        return say("{}.", counted(reach[pick]))
    is_level = reach[pick] == reach[hub]
    versus = "as many as" if is_level else f"{reach[pick]:,}, against {reach[hub]:,} for"
    is_priced = advice.costs.price is not None
    theirs = _cost(advice, hub) if is_priced else f"has {network.model.strength[hub]:,}"
    return say("{} {}, who {}.", versus, name(network, hub), theirs)


def _best_effort(indices: Indices) -> Markup:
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
