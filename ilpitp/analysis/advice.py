"""Whom to hire: the cheapest launcher who is likely to work."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ilpitp.analysis.chance import TRIALS, Doubts
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import critical_of
from ilpitp.analysis.indices import Indices
from ilpitp.choices.settings import Settings
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress, silent
from ilpitp.support.wording import counted, joined, percent

ROWS_IN_FULL_ORDER = 10
"""Critical alpha is slow to work out, so it breaks ties only for this many rows at the top."""


@dataclass(frozen=True, eq=False)
class Risk:
    """Every seed's chance, the doubts that the trials allowed for, and the chance that is safe."""

    chance: Floats
    doubts: Doubts
    confidence: Fraction = Settings.confidence

    @property
    def is_safe(self) -> Mask:
        """Which seeds have a chance of at least `confidence`."""
        return self.chance >= float(self.confidence)

    def meaning(self, goal: int) -> str:
        """Return a sentence that tells the user what the chances measure."""
        return (
            f"Chance is how often someone reaches at least {counted(goal)}, {trials(self.doubts)}."
        )


@dataclass(frozen=True, eq=False)
class Advice:
    """The launchers who may be hired, ranked, and the one who is recommended.

    Attributes:
        risk: None if the chances have not been worked out.
        ranked: The positions of those launchers, in the order of `best_first`.
        pick: The first of ``ranked`` that has a price. If none has, it is the person who reaches
            the most of all who may be hired.
        cheapest: The cheapest of ``ranked``, whatever their chance; None if none has a price.
        critical_goal: The reach that a seed must still have at its critical alpha, which breaks
            ties.
    """

    indices: Indices
    costs: Costs
    is_eligible: Mask
    risk: Risk | None
    ranked: Ints
    pick: int
    cheapest: int | None
    critical_goal: int


def advise(
    indices: Indices,
    costs: Costs,
    is_eligible: Mask,
    critical_goal: int,
    risk: Risk | None = None,
    progress: Progress = silent,
) -> Advice:
    """Rank the launchers, and pick one."""
    launchers = np.flatnonzero(indices.is_launcher & is_eligible)
    ranked = best_first(launchers, indices, costs, risk)
    foremost = [*ranked[:ROWS_IN_FULL_ORDER], *best_first(launchers, indices, costs)[:1]]
    critical = np.zeros(indices.network.n_nodes)
    if len(tied := tied_with(foremost, launchers, costs)):
        critical = critical_of(indices.network.model, tied, critical_goal, progress)
        ranked = best_first(launchers, indices, costs, risk, critical)
    if np.isnan(costs.values[launchers]).all():
        pick, cheapest = int(np.where(is_eligible, indices.reach, -1).argmax()), None
    else:
        pick, cheapest = int(ranked[0]), int(ranked[np.nanargmin(costs.values[ranked])])
    return Advice(indices, costs, is_eligible, risk, ranked, pick, cheapest, critical_goal)


def tied_with(foremost: Sequence[int], nodes: Ints, costs: Costs) -> Ints:
    """Return the ``nodes`` that tie on cost, at the cost of any node in ``foremost``.

    Nodes with no price count as having the same cost.
    """
    cost = np.nan_to_num(costs.values, nan=np.inf)
    alike = nodes[np.isin(cost[nodes], cost[list(foremost)])]
    _, which, counts = np.unique(cost[alike], return_inverse=True, return_counts=True)
    return alike[counts[which] > 1]


def best_first(
    nodes: Ints,
    indices: Indices,
    costs: Costs,
    risk: Risk | None = None,
    critical: Floats | None = None,
) -> Ints:
    """Sort nodes for recommending: the safe by rising cost, then the rest by falling chance.

    With no ``risk``, all nodes count as safe. At equal cost the higher chance goes first, then the
    higher critical alpha, then the wider reach. Nodes with no price come last, whatever their
    chance.
    """
    keys = [costs.values[nodes]]
    if risk:
        chance = risk.chance[nodes]
        keys = [np.where(risk.is_safe[nodes], -np.inf, -chance), *keys, -chance]
    if critical is not None:
        keys.append(-critical[nodes])
    return nodes[
        np.lexsort([nodes, -indices.reach[nodes], *keys[::-1], np.isnan(costs.values[nodes])])
    ]


def trials(doubts: Doubts) -> str:
    """Describe the trials: ``in 60 trials of the model with 10% of the links dropped``."""
    missing, off, ignoring = (percent(float(doubt)) for doubt in doubts)
    parts = (
        f"{missing} of the links dropped",
        f"α up to {off} off",
        f"{ignoring} of people not listening",
    )
    doubted = [part for part, doubt in zip(parts, doubts, strict=True) if doubt]
    return f"in {TRIALS} trials of the model with {joined(doubted) or 'nothing doubted'}"
