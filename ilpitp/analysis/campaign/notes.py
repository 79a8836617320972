"""What a plan says in words: why it falls short of its goal, and the limits of its search."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.costs import cheapest_first
from ilpitp.engine.teams.exact.search import Found
from ilpitp.engine.teams.goal import Problem
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, percent, spell_chance


def amount(cost: float) -> str:
    """Spell a cost for a sentence, with commas between the thousands and no currency."""
    return f"{cost:,.15g}"


def spell_active(terms: Terms, active: int) -> str:
    """Spell a count of active people as part of the audience, such as ``17 of 34 nodes (50%)``.

    The percentage is rounded down, so that 100% means everyone.
    """
    size = terms.audience_size
    whom = "nodes" if size == terms.network.n_nodes else "nodes in the audience"
    return f"{active:,} of {size:,} {whom} ({1000 * active // size / 10:g}%)"


def check_required(terms: Terms) -> None:
    """Refuse terms whose required people alone cost more than the budget."""
    if terms.spare < 0:
        raise InputError(
            f"The required people cost {amount(terms.cost_of(terms.required))}, which is over the "
            f"budget of {amount(terms.budget or 0)}, and they leave "
            f"{spell_active(terms, terms.cascade(terms.required).active)} active. Raise the "
            "budget to that, or require fewer."
        )


def exact_shortfall(terms: Terms, problem: Problem, cost: float, active: int) -> str | None:
    """Why the exact search's team misses its goal, or None if it meets the goal."""
    if active >= (terms.wanted or 1):
        return None
    if (terms.wanted is not None and active < problem.record.wanted) or terms.room == 0:
        goal = (
            "reaches anybody"
            if terms.wanted is None
            else f"gets to {spell_active(terms, terms.wanted)}"
        )
        return (
            f"No team of at most {counted(terms.max_seeds or 0, 'seed')} was found that {goal}. "
            f"This one gets to {spell_active(terms, active)} for {amount(cost)}."
        )
    if terms.wanted is not None:
        return (
            f"The goal of {spell_active(terms, terms.wanted)} is out of reach: with everyone as "
            f"a seed who is priced and not {_barred(terms)}, {spell_active(terms, active)} are "
            f"active. This plan gets that far for {amount(cost)}."
        )
    gains = problem.gains
    opening = f"No team was found that reaches anybody for a budget of {amount(terms.budget or 0)}"
    useful = np.flatnonzero(terms.is_eligible & (gains > 0))
    if not len(useful):
        return f"{opening}: everyone who could do so alone is {_barred(terms)}, or has no price."
    seed = cheapest_first(useful, terms.costs, gains)[0]
    return (
        f'{opening}. The cheapest seed that does, "{terms.network.names[seed]}", takes a budget of '
        f"{amount(terms.cost_of(np.append(terms.required, seed)))} and leaves "
        f"{spell_active(terms, int(gains[seed]))} active."
    )


def chance_shortfall(terms: Terms, chance: Chance, cost: float) -> str | None:
    """How far a team's chance is from the confidence asked for, or None if it is enough."""
    if terms.confidence is None or chance.share >= float(terms.confidence):
        return None
    size = "" if terms.max_seeds is None else f" of at most {counted(terms.max_seeds, 'seed')}"
    return (
        f"No team{size} was found with a chance of {percent(float(terms.confidence))} of "
        f"getting to {spell_active(terms, chance.goal)}. This one has a chance of "
        f"{spell_chance(chance.share)}, for {amount(cost)}."
    )


def nobody_hired(terms: Terms) -> str:
    """Why a strategy hired no one for the budget."""
    opening = f"Nobody was hired for a budget of {amount(terms.budget or 0)}"
    if len(terms.pool):
        whom = "has been acted on by" if terms.strategy == "record" else "reaches"
        return f"{opening}: nobody whom it buys {whom} anyone who counts."
    if not terms.is_eligible.any():
        return f"{opening}: everyone is {_barred(terms)}, or has no price."
    least = terms.costs.values[terms.is_eligible].min()
    return f"{opening}: the cheapest person who may be hired costs {amount(least)}."


def exact_notes(terms: Terms, members: pd.DataFrame, surplus: int, found: Found) -> tuple[str, ...]:
    """Return the caveats on a team that the exact search found.

    ``surplus`` is how many more people the team leaves active than its goal needs. If the goal is
    met, the last note is the one that `Plan.notes_and_options` adds its advice to.
    """
    notes = _price_notes(terms)
    if not found.all_pairs and found.steps > 1:
        notes.append(
            "There were too many pairs of seeds to try them all, so one may beat this team."
        )
    if (members["lost_without"].iloc[len(terms.required) :].fillna(0) <= surplus).any():
        notes.append(
            "The team is too large to try without each member, so it may have some to spare."
        )
    if found.team.active >= (terms.wanted or 1):
        notes.append(
            "This team is fitted to the model exactly as given, and may fail if that is a little "
            "wrong."
        )
    return tuple(notes)


def strategy_notes(terms: Terms) -> tuple[str, ...]:
    """Return the caveats on a team that was found by any search but the exact one."""
    notes = _price_notes(terms)
    if terms.strategy in ("ic", "robust") and terms.network.model.counts is not None:
        notes.append("The rival models count only the people in the file, not real followers.")
    return tuple(notes)


def _barred(terms: Terms) -> str:
    """List what may bar a person from being hired, such as ``inactive, excluded or blocked``."""
    has_inactive = terms.is_inactive is not None and terms.is_inactive.any()
    reasons = "outside the audience, " * terms.from_audience + "inactive, " * bool(has_inactive)
    return f"{reasons}excluded or blocked"


def _price_notes(terms: Terms) -> list[str]:
    """Return the notes on nodes that have no usable price, if there are any."""
    faults = terms.costs.faults
    return [*faults, "A node with no usable price is never chosen as a seed."] if faults else []
