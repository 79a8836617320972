"""Every pair of seeds, without running every pair.

Three facts rule out nearly all of them:

1. A seed that is turned by one no dearer can be swapped for that one.
2. A seed that turns nobody adds only itself to another's cascade, unless its pressure is all that
   some node still needs.
3. If a pair falls short, so does either seed with any node that the pair turns.
"""

from typing import NamedTuple

import numpy as np

from ilpitp.engine.cascades.spread import undo
from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.engine.teams.goal import Problem, Record
from ilpitp.engine.teams.team_cascade import SLICE, Counts, Held, Nodes, TeamCascade, extend
from ilpitp.support.arrays import Arcs, Floats


class _Seeds(NamedTuple):
    """The candidates, largest cascade first. Each leads a pair with every one after it.

    The last three are by node, and hold the latest leader of whom that was true.
    """

    node: Nodes
    cost: Floats
    size: Counts
    pressed_by: Counts
    tips_with: Counts
    fails_with: Counts


def search_pairs(problem: Problem, cascade: TeamCascade, record: Record, effort: int) -> bool:
    """Offer the best pair to add to a fresh cascade. Say whether every pair was accounted for."""
    began, pool, costs = cascade.work, problem.pool, record.costs
    pool = pool[costs[pool] + costs[pool[0]] <= record.to_spend]
    size = cascade.try_each(pool, effort // 2).size
    is_surveyed = cascade.work < began + effort // 2
    order = np.argsort(-size, kind="stable")[: np.count_nonzero(size)]
    nodes, at = pool[order], (0, 0)
    seeds = _Seeds(nodes, costs[nodes], size[order], *np.full((3, len(costs)), -1))
    while at[0] < len(nodes) and cascade.work < began + effort:
        bar = min(record.best.active + 1, record.wanted) - cascade.active, float(record.to_spend)
        at, gain, work = _pair_up(cascade.held, problem.pressers, seeds, bar, at)
        if gain:
            record.offer(record.team(nodes[list(at)], cascade.active + gain))
        cascade.charge(work)
    return is_surveyed and at[0] == len(nodes)


@bare_kernel
def _pair_up(
    held: Held, pressers: Arcs, seeds: _Seeds, bar: tuple[int, float], at: tuple[int, int]
) -> tuple[tuple[int, int], int, int]:
    """Go on from one pair, for a slice or to the next with the bar's gain at no more than its cost.

    Return the pair that it stopped at, that one's gain if it clears the bar, and the work.
    """
    (enough, money), (first, last), work = bar, at, 0
    for leader in range(first, len(seeds.node)):
        mark, alone, size = extend(held, seeds.node[leader], 0)
        work += 3 * size + _mark_tippers(held, pressers, seeds, leader, mark)
        for other in range(max(leader, last) + 1, len(seeds.node)):
            node = seeds.node[other]
            may_do = seeds.size[other] > 1 or seeds.tips_with[node] == leader or alone + 1 >= enough
            is_open = may_do and seeds.fails_with[node] != leader
            if is_open and seeds.cost[leader] + seeds.cost[other] <= money:
                top, gain, size = extend(held, node, mark)
                undo(held.model, held.state, mark, top)
                work += 2 * size
                if alone + gain < enough:
                    for turned in held.state.trail[mark:top]:
                        seeds.fails_with[turned] = leader
                if alone + gain >= enough or work >= SLICE:
                    undo(held.model, held.state, 0, mark)
                    return (leader, other), (alone + gain) * (alone + gain >= enough), work
        undo(held.model, held.state, 0, mark)
        last, work = 0, work + (len(seeds.node) - leader) // 2
        if work >= SLICE:
            break
    return (leader + 1, 0), 0, work


@step
def _mark_tippers(held: Held, pressers: Arcs, seeds: _Seeds, leader: int, mark: int) -> int:
    """Those who could turn a node that the leader's cascade presses on. Return the work."""
    model, need, work = held.model, held.state.need, 0
    for active in held.state.trail[:mark]:
        for node in model.heads[model.starts[active] : model.starts[active + 1]]:
            if need[node] > 0 and seeds.pressed_by[node] != leader:
                seeds.pressed_by[node] = leader
                for presser in pressers.heads[pressers.starts[node] : pressers.starts[node + 1]]:
                    if model.pressure[presser] >= need[node]:
                        seeds.tips_with[presser] = leader
                    work += 1
    return work
