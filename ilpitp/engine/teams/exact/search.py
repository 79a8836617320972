"""The search for a team, in steps: a quick team, every pair, then rounds of independent runs.

Call `start`, and then `advance` until `N_STEPS` are done. Each step returns the best team so far,
so the caller can show it or stop there. A *run* tries to improve that team, by `annealing` or by
greedy `growth`, and the best result of a *round* of runs is kept.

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
"""The most work for the step that tries pairs. `_try_pairs` lowers it for a big network."""

TEAM_EFFORT = 12_000_000_000
"""The work for all the rounds together, before `_usual_effort` scales it to the problem."""

# Two long annealing schedules build a team afresh, from the nodes in order of falling degree. They
# run side by side, over different ranges of temperature.
_REBUILD_COOLER, _REBUILD_HOTTER = Cooling(0.06, 0.005, 0.9), Cooling(0.1, 0.02, 0.7)
# A short, cold schedule refines the best team, and keeps most of its order of activation.
_REFINE_BEST = Cooling(0.02, 0.002, 0.5, most_sweeps=60, starts_from_team=True)
_ROUNDS = (
    (0.04, _REFINE_BEST, None),
    (0.4, _REBUILD_COOLER, _REBUILD_HOTTER),
    *[(0.14, _REFINE_BEST, None)] * 4,
)
"""Each round's share of the effort, and the schedule of each run. None means regrowing alone."""

N_STEPS = 2 + len(_ROUNDS)  # The quick team, the pairs, and the rounds.
_MOST_FOR_ALL_TEAMS = 40  # With at most this many candidates, every team is tried.
_FEWEST_TO_ANNEAL = 20  # A team with fewer members than this is only regrown.
# The long round is the one that rebuilds. If one or two seeds already meet the goal, its runs give
# up after their patience, and the search ends unless they have found a better team.
_STEPS_BEFORE_LONG_ROUND = 3
_LEAST_PATIENCE = 64_000_000  # In units of work, at an effort of 1.
# With fewer nodes and arcs than this, regrowing spends most of its time in Python, so it gains
# nothing from threads.
_SMALL_NETWORK = 150_000


class _Run(NamedTuple):
    """The orders for one run of a round.

    Attributes:
        cooling: The annealing schedule, or None for a run that only regrows.
        best: The best team before the round.
        work: The work that the run may take.
        patience: The work after which regrowing gives up, if it has found no better team.
    """

    cooling: Cooling | None
    best: Team
    work: int
    patience: float
    random_seed: tuple[int, int]


class Found(NamedTuple):
    """Where a search stands after some of its `N_STEPS`.

    Attributes:
        team: The best team so far.
        single: The best team of at most one seed.
        all_pairs: Whether every pair has been either run or ruled out.
        steps: How many steps are done. A search that ends early jumps to `N_STEPS`.
    """

    team: Team
    single: Team
    all_pairs: bool = False
    steps: int = 1


def best_single(problem: Problem) -> Team:
    """Return the best team of at most one seed, besides the required seeds."""
    record, pool, nobody = problem.record, problem.pool, problem.record.best
    if record.is_met or not len(pool):
        return nobody
    best = pool[[np.argmax(np.minimum(problem.gains[pool], record.wanted - nobody.active))]]
    team = record.team(best, nobody.active + int(problem.gains[best[0]]))
    return min(team, nobody, key=record.rank)


def start(problem: Problem, progress: Progress) -> Found:
    """Take the first step of the search, which finds a fair team quickly.

    It tries the best single seed, the candidates in order of falling degree, and greedy growth.
    With few candidates it also tries every team, and if that finishes, the search is over.
    """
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
    if len(pool) > _MOST_FOR_ALL_TEAMS:
        return Found(record.best, single)
    cascade.restart()
    money = record.best.cost if record.is_met else record.budget
    limits = record.wanted - cascade.active, float(money), int(min(record.room, len(pool)))
    members, were_all_tried = try_all_teams(
        cascade.held, pool, record.costs, limits, TEAM_EFFORT // 100
    )
    record.offer(grower.prune(members))
    return Found(record.best, single, were_all_tried, N_STEPS if were_all_tried else 1)


def advance(
    problem: Problem, found: Found, effort: float, workers: Workers, progress: Progress
) -> Found:
    """Take the next step of the search, and return where it then stands.

    ``effort`` multiplies the usual work, and above 1 it also adds runs to each round. The workers
    must have been opened with ``problem`` as their shared data.
    """
    if found.steps == 1:
        return _try_pairs(problem, found, min(effort, 1), progress)
    share, *coolings = _ROUNDS[found.steps - 2]
    coolings *= math.ceil(math.sqrt(effort))
    work = int(effort * share * _usual_effort(problem, found.team) / len(coolings))
    size, rank = len(found.team.members), problem.record.rank
    one_pass = len(problem.audience) + len(problem.thresholds.arcs.heads)
    # A team of one or two that meets the goal is seldom improved late in the search. Any other team
    # may be, so it gets all the rounds.
    is_met = found.team.active >= problem.record.wanted
    may_end_early = found.steps == _STEPS_BEFORE_LONG_ROUND and size <= 2 and is_met
    patience = effort * max(_LEAST_PATIENCE, 400 * one_pass)
    runs = [
        _Run(cooling, found.team, work, patience if may_end_early else work, (found.steps, at))
        for at, cooling in enumerate(coolings)
    ]
    if size < _FEWEST_TO_ANNEAL and one_pass < _SMALL_NETWORK:
        workers = workers.for_python()
    team = min(workers.map(_run, runs, progress), key=rank)
    ends_early = may_end_early and not problem.record.is_better(team, found.team)
    return found._replace(team=team, steps=N_STEPS if ends_early else found.steps + 1)


def step_span(found: Found) -> tuple[float, float]:
    """Return about what share of the search is done before its next step, and after that step."""
    ends = np.cumsum([0, 0.05, *(0.95 * share for share, *_ in _ROUNDS)]).clip(max=1)
    return float(ends[found.steps - 1]), float(ends[found.steps])


def _try_pairs(problem: Problem, found: Found, share: float, progress: Progress) -> Found:
    """Take the step that tries pairs, with this share of the usual effort.

    The usual effort is ample up to 12,000 nodes and 600,000 arcs, which is the size of the paper's
    networks. A bigger network gets far less, so some pairs may go untried.
    """
    cascade, record = problem.cascade(), replace(problem.record, best=found.team)
    effort, n = int(share * PAIR_EFFORT), len(problem.audience)
    if n > 12_000 or len(problem.thresholds.arcs.heads) > 600_000:
        # Each unit of work takes longer once the network no longer fits in the cache.
        effort //= 30 * (1 + n // 100_000)
    cascade.report(progress, effort)
    all_pairs = record.room < 2 or search_pairs(problem, cascade, record, effort)
    return Found(record.best, found.single, all_pairs, steps=2)


def _usual_effort(problem: Problem, team: Team) -> float:
    """Return the work for all the rounds together, at an effort of 1.

    It is `TEAM_EFFORT` for a team of 100 or more that meets the goal, or of 500 or more that does
    not, and less for a smaller team. It grows up to threefold beyond 60,000 nodes. On a tiny
    network it is capped at about the work of 14 n² sweeps of annealing.
    """
    n, n_arcs = len(problem.audience), len(problem.thresholds.arcs.heads)
    size = len(team.members) / (100 if team.active >= problem.record.wanted else 500)
    for_size = TEAM_EFFORT * np.clip(size, 0.15, 1) * np.clip(n / 60_000, 1, 3)
    return float(min(for_size, 40_000_000 + 14 * n * n * VISIT * (n_arcs + 4 * n)))


def _run(problem: Problem, run: _Run, checkpoint: Progress) -> Team:
    """Carry out one run, and return the best team that it knows at the end.

    A run with a schedule anneals for as long as the team is big enough. Any work that is left goes
    to regrowing.
    """
    cooling, best, work, patience, random_seed = run
    grower = Grower(problem, best, random_seed)
    grower.cascade.report(checkpoint, work)
    while (
        cooling
        and len(grower.record.best.members) >= _FEWEST_TO_ANNEAL
        and grower.cascade.work < work
    ):
        _anneal_best_team(grower, cooling, work - grower.cascade.work)
    grower.regrow(work, patience)
    return grower.record.best


def _anneal_best_team(grower: Grower, cooling: Cooling, work: int) -> None:
    """Anneal once, to look for cheaper seeds that activate everyone whom the best team does."""
    cascade, best, pool = grower.cascade, grower.record.best, grower.problem.pool
    cascade.restart(best.members)
    order = cascade.activated()
    if not cooling.starts_from_team:
        order = order[np.argsort(-grower.degree[order], kind="stable")]
    typical = best.cost / len(best.members) or 1
    # Costs are in units of the average member's. A node outside the pool cannot be hired, so it is
    # made to cost three times as much as the dearest member.
    costs = np.full(len(grower.costs), 3 * max(grower.costs[best.members].max() / typical, 1))
    costs[pool] = grower.costs[pool] / typical
    sweep = VISIT * int(grower.degree[order].sum() + 4 * len(order))
    effort = min(max(work, 20 * sweep), cooling.most_sweeps * sweep)
    cascade.restart()
    seeds = anneal(cascade, order, costs, cooling, effort, int(grower.random.integers(2**32)))
    grower.complete(seeds[np.isin(seeds, pool)])
