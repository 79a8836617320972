"""The search for a team, in steps: a quick team, every pair, then rounds of independent runs.

A run depends only on the best team before its round, and effort is counted in work, never in
seconds. So any machine gives the same team. docs/engine.md explains the method.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ilpitp.engine.parallel.workers import Workers
from ilpitp.engine.teams.exact.annealing import VISIT, Cooling, anneal
from ilpitp.engine.teams.exact.exhaustive import try_all_teams
from ilpitp.engine.teams.exact.growth import Grower, Scoring
from ilpitp.engine.teams.exact.pairs import search_pairs
from ilpitp.engine.teams.goal import Problem, Team
from ilpitp.engine.teams.team_cascade import NOBODY, UNUSED
from ilpitp.support.progress import Progress

PAIR_EFFORT = 30_000_000_000
TEAM_EFFORT = 12_000_000_000

_MELT, _BOIL = Cooling(0.06, 0.005, 0.9), Cooling(0.1, 0.02, 0.7)
_WARM = Cooling(0.02, 0.002, 0.5, most_sweeps=60, is_warm=True)
_ROUNDS = (0.04, _WARM, None), (0.4, _MELT, _BOIL), *[(0.14, _WARM, None)] * 4
"""Each round's share of the effort, and how its runs cool. None is a run that regrows."""
N_STEPS = 2 + len(_ROUNDS)
_SMALL_POOL = 40
_FEW = 20  # A team this small has no order worth annealing.
_LONG_ROUND = 3  # The step after which a single or a pair that has not improved is settled.
_PATIENCE = 64_000_000
_LIGHT = 150_000  # Under so many nodes and arcs, regrowing is mostly Python.


class _Run(NamedTuple):
    """One run of a round. It gives up if it has found nothing better after ``patience`` work."""

    cooling: Cooling | None
    best: Team
    work: int
    patience: float
    seed: tuple[int, int]


class Found(NamedTuple):
    """Where a search stands after some of its `N_STEPS`.

    Attributes:
        single: The best team of at most one seed.
        all_pairs: Whether every pair has been accounted for.
    """

    team: Team
    single: Team
    all_pairs: bool = False
    steps: int = 1


def best_single(problem: Problem) -> Team:
    """The best team of at most one seed."""
    record, pool, nobody = problem.record, problem.pool, problem.record.best
    if record.is_met or not len(pool):
        return nobody
    first = pool[[np.argmax(np.minimum(problem.gains[pool], record.wanted - nobody.active))]]
    team = record.team(first, nobody.active + int(problem.gains[first[0]]))
    return min(team, nobody, key=record.rank)


def start(problem: Problem, progress: Progress) -> Found:
    """The best single seed, teams by falling degree and by greedy choice, or the best of all."""
    grower, pool = Grower(problem, problem.record.best, (0,)), problem.pool
    record, cascade = grower.record, grower.cascade
    if record.is_met or not len(pool):
        return Found(record.best, record.best, all_pairs=True, steps=N_STEPS)
    single = record.best = best_single(problem)
    cascade.report(progress, 1000 * cascade.one_pass)
    by_degree = pool[np.argsort(-grower.degree[pool], kind="stable")]
    grower.complete(by_degree[cascade.add(by_degree, record.wanted) != UNUSED])
    for scoring in Scoring(), Scoring(credit=1):
        grower.grow(NOBODY, scoring, record.to_spend)
    if len(pool) > _SMALL_POOL:
        return Found(record.best, single)
    cascade.restart()
    money = record.best.cost if record.is_met else record.budget
    limits = record.wanted - cascade.active, float(money), int(min(record.room, len(pool)))
    members, is_all = try_all_teams(cascade.held, pool, record.costs, limits, TEAM_EFFORT // 100)
    record.offer(grower.prune(members))
    return Found(record.best, single, is_all, N_STEPS if is_all else 1)


def advance(
    problem: Problem, found: Found, effort: float, workers: Workers, progress: Progress
) -> Found:
    """Take the next step. The workers must share the problem."""
    if found.steps == 1:
        return _try_pairs(problem, found, min(effort, 1), progress)
    share, *coolings = _ROUNDS[found.steps - 2]
    coolings *= math.ceil(math.sqrt(effort))
    work = int(effort * share * _usual_effort(problem, found.team) / len(coolings))
    size, rank = len(found.team.members), problem.record.rank
    one_pass = len(problem.audience) + len(problem.thresholds.arcs.heads)
    # One or two who meet the goal are seldom bettered late. Any other team may be, at any time.
    is_met = found.team.active >= problem.record.wanted
    is_last_look = found.steps == _LONG_ROUND and size <= 2 and is_met
    patience = effort * max(_PATIENCE, 400 * one_pass)
    runs = [
        _Run(cooling, found.team, work, patience if is_last_look else work, (found.steps, at))
        for at, cooling in enumerate(coolings)
    ]
    if size < _FEW and one_pass < _LIGHT:
        workers = workers.for_python()
    team = min(workers.map(_run, runs, progress), key=rank)
    is_settled = is_last_look and not problem.record.is_better(team, found.team)
    return found._replace(team=team, steps=N_STEPS if is_settled else found.steps + 1)


def step_span(found: Found) -> tuple[float, float]:
    """About what share of the search is done before its next step, and after it."""
    ends = np.cumsum([0, 0.05, *(0.95 * share for share, *_ in _ROUNDS)]).clip(max=1)
    return float(ends[found.steps - 1]), float(ends[found.steps])


def _try_pairs(problem: Problem, found: Found, share: float, progress: Progress) -> Found:
    """Try pairs, with this share of the usual effort.

    The usual effort is ample at the paper's size, where the best pair is promised.
    """
    cascade, record = problem.cascade(), replace(problem.record, best=found.team)
    effort, n = int(share * PAIR_EFFORT), len(problem.audience)
    if n > 12_000 or len(problem.thresholds.arcs.heads) > 600_000:
        effort //= 30 * (1 + n // 100_000)  # Work is slower once it misses the cache.
    cascade.report(progress, effort)
    all_pairs = record.room < 2 or search_pairs(problem, cascade, record, effort)
    return Found(record.best, found.single, all_pairs, steps=2)


def _usual_effort(problem: Problem, team: Team) -> float:
    """Less for a small team, a budget or a tiny network, and more beyond 60,000 nodes."""
    n, n_arcs = len(problem.audience), len(problem.thresholds.arcs.heads)
    size = len(team.members) / (100 if team.active >= problem.record.wanted else 500)
    for_size = TEAM_EFFORT * np.clip(size, 0.15, 1) * np.clip(n / 60_000, 1, 3)
    return float(min(for_size, 40_000_000 + 14 * n * n * VISIT * (n_arcs + 4 * n)))


def _run(problem: Problem, run: _Run, checkpoint: Progress) -> Team:
    cooling, best, work, patience, seed = run
    grower = Grower(problem, best, seed)
    grower.cascade.report(checkpoint, work)
    while cooling and len(grower.record.best.members) >= _FEW and grower.cascade.work < work:
        _reorder(grower, cooling, work - grower.cascade.work)
    grower.regrow(work, patience)
    return grower.record.best


def _reorder(grower: Grower, cooling: Cooling, work: int) -> None:
    """Look for cheaper seeds that turn everyone whom the best team does."""
    cascade, best, pool = grower.cascade, grower.record.best, grower.problem.pool
    cascade.restart(best.members)
    order = cascade.turned()
    if not cooling.is_warm:
        order = order[np.argsort(-grower.degree[order], kind="stable")]
    typical = best.cost / len(best.members) or 1
    costs = np.full(len(grower.costs), 3 * max(grower.costs[best.members].max() / typical, 1))
    costs[pool] = grower.costs[pool] / typical  # The rest are barred, and so made dear.
    sweep = VISIT * int(grower.degree[order].sum() + 4 * len(order))
    effort = min(max(work, 20 * sweep), cooling.most_sweeps * sweep)
    cascade.restart()
    seeds = anneal(cascade, order, costs, cooling, effort, int(grower.random.integers(2**32)))
    grower.complete(seeds[np.isin(seeds, pool)])
