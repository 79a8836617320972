"""Reach against spending: a plan beside three plain ways of picking seeds."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.prestige import pagerank
from ilpitp.arrays import Floats
from ilpitp.engine.teams.team_cascade import UNUSED, Counts, Nodes, TeamCascade
from ilpitp.progress import Progress, silent, stage

RANDOM_ORDERS = 21
"""Odd, so that the median is a count that some order really gave."""

_MOST_POINTS = 300

_Curve = tuple[Floats, Counts]
"""Rising sums of money, and the count that each one buys."""


def spending_curves(plan: Plan, *, progress: Progress = silent) -> pd.DataFrame:
    """The audience left active as money is spent, in rows of strategy, spent and active.

    The strategies are "plan", "degree", "pagerank" and "random". Each begins at 0 and is a step
    function: ``active`` holds until the next row. The plan's rows end at its cost. The others
    buy the required people, then go down their list of eligible nodes, passing over those
    already active. "random" is the median, at each sum, of 21 seeded orders. They run on until a
    quarter after the last of them has matched the plan and has half of all it can ever reach.
    That can be far beyond the plan's cost: use a logarithmic axis.
    """
    terms = plan.terms
    cascade = terms.cascade()
    pool = np.flatnonzero(terms.is_eligible)
    # In 32 bits, so that nodes whose ranks differ only by rounding tie.
    rank = pagerank(terms.network, progress=stage(progress, 0, 0.3)).astype(np.float32)
    curves = {
        name: _buy(terms, cascade, pool[np.argsort(-score[pool], kind="stable")])
        for name, score in (("degree", terms.network.model.strength), ("pagerank", rank))
    }
    random, draws = np.random.default_rng(0), []
    for done in range(RANDOM_ORDERS):
        progress(0.3 + 0.7 * done / RANDOM_ORDERS)
        draws.append(_buy(terms, cascade, random.permutation(pool)))
    curves["random"] = _median(draws)
    level = max(plan.active, curves["random"][1][-1] / 2)
    sums = [spent[np.searchsorted(active, level)] for spent, active in curves.values()]
    end = 1.25 * max(plan.cost, *sums)
    curves = {name: _until(curve, end) for name, curve in curves.items()}
    curves = {"plan": _running(plan.members["cost"], plan.members["adds"]), **curves}
    progress(1.0)
    return pd.concat([_rows(name, curve) for name, curve in curves.items()], ignore_index=True)


def _buy(terms: Terms, cascade: TeamCascade, order: Nodes) -> _Curve:
    seeds = np.append(terms.required, order)
    cascade.restart()
    gains = cascade.add(seeds, terms.audience_size)
    is_bought = (gains != UNUSED) | (np.arange(len(seeds)) < len(terms.required))
    return _running(terms.costs.values[seeds[is_bought]], gains[is_bought].clip(0))


def _running(costs: Floats, gains: Counts) -> _Curve:
    spent = np.append(0.0, np.cumsum(costs)).round(9)  # So that 0.1 and 0.2 come to 0.3.
    return spent, np.append(0, np.cumsum(gains))


def _at(curve: _Curve, sums: Floats) -> Counts:
    spent, active = curve
    return active[np.searchsorted(spent, sums, side="right") - 1]


def _median(curves: list[_Curve]) -> _Curve:
    """The median curve gets to each count at the median of the sums at which the curves do."""
    counts = np.unique(np.concatenate([active for _, active in curves]))
    sums = np.array([spent[np.searchsorted(active, counts)] for spent, active in curves])
    return np.median(sums, axis=0), counts


def _until(curve: _Curve, end: float) -> _Curve:
    spent = np.append(curve[0][curve[0] < end], end)
    return spent, _at(curve, spent)


def _rows(strategy: str, curve: _Curve) -> pd.DataFrame:
    """One row for each sum, thinned to even steps in reach, in spending and in its logarithm."""
    spent = np.unique(curve[0])
    active = _at(curve, spent)
    kept = np.arange(len(spent))
    if len(spent) > _MOST_POINTS:
        steps = _MOST_POINTS // 3 - 1
        by_reach = np.searchsorted(active, np.linspace(0, active[-1], steps))
        sums = np.linspace(0, spent[-1], steps), np.geomspace(spent[1], spent[-1], steps)
        kept = np.union1d(by_reach, np.searchsorted(spent, sums).clip(max=len(spent) - 1))
    return pd.DataFrame({"strategy": strategy, "spent": spent[kept], "active": active[kept]})
