"""Find the best pair of seeds, without running the cascade of every pair.

Three facts rule out nearly all pairs:

1. If a seed is activated by another that costs no more, it can be swapped for that other.
2. A seed that activates nobody alone adds only itself to another seed's cascade, unless it *tips*
   some node, which means that its strength is all that the node still needs.
3. If a pair falls short of the goal, so does either seed with any node that the pair activates.
"""

from typing import NamedTuple

import numpy as np

from ilpitp.engine.cascades.spread import undo
from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.engine.teams.goal import Problem, Record
from ilpitp.engine.teams.team_cascade import SLICE, Counts, Held, Nodes, TeamCascade, extend
from ilpitp.support.arrays import Arcs, Floats


class _Candidates(NamedTuple):
    """The candidates, largest cascade first. Each is the *first* seed to all those after it.

    ``node``, ``cost`` and ``size`` are in that order. The other arrays have an entry for each node
    of the network. It holds the index of the latest first seed for which the fact below was found,
    so nothing has to be cleared between first seeds.

    Attributes:
        size: How many nodes the candidate activates alone, itself included.
        pressed_by: The first seed's cascade presses on this node, but does not activate it.
        tips_with: This node would tip some node that the first seed's cascade presses on.
        fails_with: This node is known to fall short when it is paired with the first seed.
    """

    node: Nodes
    cost: Floats
    size: Counts
    pressed_by: Counts
    tips_with: Counts
    fails_with: Counts


def search_pairs(problem: Problem, cascade: TeamCascade, record: Record, effort: int) -> bool:
    """Offer to the record each pair of candidates that improves on its best team.

    The cascade must hold only its fixed members. Return whether every pair was either run or ruled
    out within ``effort``.
    """
    began, pool, costs = cascade.work, problem.pool, record.costs
    pool = pool[costs[pool] + costs[pool[0]] <= record.to_spend]
    size = cascade.try_each(pool, effort // 2).size
    were_all_tried = cascade.work < began + effort // 2
    # `try_each` gives a size of 0 to the candidates that fact 1 rules out.
    order = np.argsort(-size, kind="stable")[: np.count_nonzero(size)]
    nodes, pair = pool[order], (0, 0)
    candidates = _Candidates(nodes, costs[nodes], size[order], *np.full((3, len(costs)), -1))
    while pair[0] < len(nodes) and cascade.work < began + effort:
        to_beat = (
            min(record.best.active + 1, record.wanted) - cascade.active,
            float(record.to_spend),
        )
        pair, gain, work = _pair_up(cascade.held, problem.pressers, candidates, to_beat, pair)
        if gain:
            record.offer(record.team(nodes[list(pair)], cascade.active + gain))
        cascade.charge(work)
    return were_all_tried and pair[0] == len(nodes)


@bare_kernel
def _pair_up(
    held: Held,
    pressers: Arcs,
    candidates: _Candidates,
    to_beat: tuple[int, float],
    pair: tuple[int, int],
) -> tuple[tuple[int, int], int, int]:
    """Try the pairs that come after ``pair``, for one slice of work or until one is good enough.

    A pair is two indices into ``candidates``. ``to_beat`` is the least gain and the highest cost of
    a pair that is good enough. Return the pair to resume after, its gain if it is good enough or
    else 0, and the work.
    """
    (enough, money), (from_first, after_second), work = to_beat, pair, 0
    for first in range(from_first, len(candidates.node)):
        mark, first_gain, seed_work = extend(held, candidates.node[first], 0)
        work += 3 * seed_work + _mark_tippers(held, pressers, candidates, first, mark)
        for second in range(max(first, after_second) + 1, len(candidates.node)):
            node = candidates.node[second]
            may_suffice = (
                candidates.size[second] > 1
                or candidates.tips_with[node] == first
                or first_gain + 1 >= enough
            )
            is_open = may_suffice and candidates.fails_with[node] != first
            if is_open and candidates.cost[first] + candidates.cost[second] <= money:
                top, gain, seed_work = extend(held, node, mark)
                undo(held.model, held.state, mark, top)
                work += 2 * seed_work
                if first_gain + gain < enough:
                    for activated in held.state.trail[mark:top]:
                        candidates.fails_with[activated] = first
                if first_gain + gain >= enough or work >= SLICE:
                    undo(held.model, held.state, 0, mark)
                    return (
                        (first, second),
                        (first_gain + gain) * (first_gain + gain >= enough),
                        work,
                    )
        undo(held.model, held.state, 0, mark)
        after_second, work = 0, work + (len(candidates.node) - first) // 2
        if work >= SLICE:
            break
    return (first + 1, 0), 0, work


@step
def _mark_tippers(
    held: Held, pressers: Arcs, candidates: _Candidates, first: int, mark: int
) -> int:
    """Update ``tips_with`` for a first seed whose cascade is ``trail[:mark]``. Return the work."""
    model, need, work = held.model, held.state.need, 0
    for active in held.state.trail[:mark]:
        for node in model.heads[model.starts[active] : model.starts[active + 1]]:
            if need[node] > 0 and candidates.pressed_by[node] != first:
                candidates.pressed_by[node] = first
                for presser in pressers.heads[pressers.starts[node] : pressers.starts[node + 1]]:
                    if model.pressure[presser] >= need[node]:
                        candidates.tips_with[presser] = first
                    work += 1
    return work
