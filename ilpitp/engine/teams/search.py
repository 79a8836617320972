"""The search for a team, in steps: a quick team, every pair, then rounds of independent runs.

A run depends only on the best team before its round, and effort is counted in work, never in
seconds. So any machine gives the same team. docs/campaign.md explains the method.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.engine.parallel.workers import Workers
from ilpitp.engine.teams.annealing import VISIT, Cooling, anneal
from ilpitp.engine.teams.exhaustive import try_all_teams
from ilpitp.engine.teams.goal import NOBODY, Problem, Team
from ilpitp.engine.teams.growth import Grower, Scoring
from ilpitp.engine.teams.pairs import search_pairs
from ilpitp.progress import Progress

PAIR_EFFORT = 30_000_000_000
TEAM_EFFORT = 12_000_000_000

_COOLINGS = {  # With the most sweeps that one cooling takes.
    "melt": (Cooling(0.06, 0.005, 0.9), 20_000),
    "boil": (Cooling(0.1, 0.02, 0.7), 20_000),
    "warm": (Cooling(0.02, 0.002, 0.5), 60),
}
_ROUNDS = (
    (0.04, "regrow", "warm"),
    (0.36, "melt", "boil"),
    *[(0.1, "best", method) for method in ("warm", "regrow") * 3],
)
"""Each round's share of the effort, and its runs' methods. "best" is the last that did any good."""
N_STEPS = 2 + len(_ROUNDS)
_SMALL_POOL = 40
_PART_WAY = 0.9, 0.5
_PATIENCE = 4  # Rounds without a better team that end the search.
_FEW = 20  # A team this small has no order worth annealing.


class Found(NamedTuple):
    """Where a search stands after some of its `N_STEPS`.

    Attributes:
        single: The best team of at most one seed.
        all_pairs: Whether every pair has been accounted for.
        method: The last that improved the team, which it did at step ``improved_at``.
    """

    team: Team
    single: Team
    all_pairs: bool = False
    steps: int = 1
    method: str = "regrow"
    improved_at: int = 2


def start(problem: Problem, progress: Progress) -> Found:
    """The best single seed, teams by falling degree and by greedy choice, or the best of all."""
    grower, pool = Grower(problem, problem.record.best, (0,)), problem.pool
    record, cascade = grower.record, grower.cascade
    if record.is_met or not len(pool):
        return Found(record.best, record.best, all_pairs=True, steps=N_STEPS)
    first = pool[[np.argmax(np.minimum(problem.gains[pool], record.wanted - cascade.active))]]
    record.offer(record.team(first, cascade.active + int(problem.gains[first[0]])))
    single = record.best
    cascade.report(progress, 1000 * cascade.one_pass)
    grower.take_in_order(pool[np.argsort(-grower.degree[pool], kind="stable")])
    for scoring in Scoring(), Scoring(credit=1):
        grower.grow(NOBODY, scoring, record.to_spend)
    if len(pool) > _SMALL_POOL:
        return Found(record.best, single)
    cascade.clear()
    money = record.best.cost if record.is_met else record.budget
    limits = record.wanted - cascade.active, float(money), int(min(record.room, len(pool)))
    members, is_all = try_all_teams(
        cascade.model,
        cascade.state,
        cascade.audience,
        pool,
        record.costs,
        limits,
        TEAM_EFFORT // 100,
    )
    record.offer(grower.prune(members))
    return Found(record.best, single, is_all, N_STEPS if is_all else 1)


def advance(
    problem: Problem, found: Found, effort: float, workers: Workers, progress: Progress
) -> Found:
    """Take the next step. The workers must share the problem."""
    if found.steps == 1:
        return _try_pairs(problem, found, progress)
    share, *methods = _ROUNDS[found.steps - 2]
    if len(found.team.members) < _FEW:
        methods = ["regrow"] * 2
    methods = [found.method if name == "best" else name for name in methods]
    methods *= math.ceil(math.sqrt(effort))
    work = int(effort * share * _usual_effort(problem, found.team) / len(methods))
    runs = [(name, found.team, work, (found.steps, at)) for at, name in enumerate(methods)]
    for name, team in zip(methods, list(workers.map(_run, runs, progress)), strict=True):
        before, after = map(problem.record.rank, (found.team, team))
        if after <= before:
            found = found._replace(team=team)
        if after < before:
            found = found._replace(method=name, improved_at=found.steps)
    is_stuck = found.steps - found.improved_at >= _PATIENCE
    return found._replace(steps=N_STEPS if is_stuck else found.steps + 1)


def step_span(found: Found) -> tuple[float, float]:
    """About what share of the search is done before its next step, and after it."""
    ends = np.cumsum([0, 0.05, *(0.95 * share for share, *_ in _ROUNDS)]).clip(max=1)
    return float(ends[found.steps - 1]), float(ends[found.steps])


def _try_pairs(problem: Problem, found: Found, progress: Progress) -> Found:
    """The effort is ample at the paper's size, where the best pair is promised."""
    grower, n = Grower(problem, found.team, (0,)), len(problem.audience)
    effort = PAIR_EFFORT
    if n > 12_000 or len(problem.thresholds.arcs.heads) > 600_000:
        effort //= 30 * (1 + n // 100_000)  # Work is slower once it misses the cache.
    grower.cascade.report(progress, effort)
    record, pool, gains = grower.record, problem.pool, problem.gains
    all_pairs = record.room < 2 or search_pairs(grower.cascade, record, pool, gains, effort)
    if record.room > 2 and (record.budget < math.inf or not record.is_met):
        for share in _PART_WAY:  # The cheapest pair to get part of the way leaves most to spend.
            thrifty = replace(record, wanted=math.ceil(share * record.best.active))
            search_pairs(grower.cascade, thrifty, pool, gains, effort // 10)
            grower.complete(thrifty.best.members)
    return found._replace(team=record.best, all_pairs=all_pairs, steps=2)


def _usual_effort(problem: Problem, team: Team) -> float:
    """Less for a small team or a tiny network, and more beyond 60,000 nodes."""
    n, n_arcs = len(problem.audience), len(problem.thresholds.arcs.heads)
    for_size = TEAM_EFFORT * np.clip(len(team.members) / 100, 0.2, 1) * np.clip(n / 60_000, 1, 3)
    return float(min(for_size, 40_000_000 + 14 * n * n * VISIT * (n_arcs + 4 * n)))


def _run(
    problem: Problem, run: tuple[str, Team, int, tuple[int, int]], checkpoint: Progress
) -> Team:
    method, best, work, seed = run
    grower = Grower(problem, best, seed)
    grower.cascade.report(checkpoint, work)
    if method == "regrow" or not len(best.members):
        grower.regrow(work)
    while method != "regrow" and len(grower.record.best.members) and grower.cascade.work < work:
        _reorder(grower, *_COOLINGS[method], work - grower.cascade.work)
    return grower.record.best


def _reorder(grower: Grower, cooling: Cooling, most_sweeps: int, work: int) -> None:
    """Look for cheaper seeds that turn everyone whom the best team does."""
    cascade, best, pool = grower.cascade, grower.record.best, grower.problem.pool
    cascade.clear()
    cascade.add(best.members)
    order = cascade.state.trail[: cascade.top].astype(np.int64)
    if cooling != _COOLINGS["warm"][0]:
        order = order[np.argsort(-grower.degree[order], kind="stable")]
    costs = np.full(len(grower.costs), np.nan)
    costs[pool] = grower.costs[pool] / (best.cost / len(best.members) or 1)
    is_barred = np.isnan(costs)
    costs[is_barred] = 3 * max(costs[best.members].max(), 1)
    sweep = VISIT * int(grower.degree[order].sum() + 4 * len(order))
    cascade.clear()
    effort, seed = (
        min(max(work, 20 * sweep), most_sweeps * sweep),
        int(grower.random.integers(2**32)),
    )
    seeds = anneal(cascade, order, costs, cooling, effort, seed)
    grower.complete(seeds[~is_barred[seeds]])
