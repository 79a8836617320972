"""Try every team, for a pool that is small enough to allow it."""

import numpy as np

from ilpitp.engine.cascades.spread import undo
from ilpitp.engine.compiled import kernel
from ilpitp.engine.teams.team_cascade import Held, Nodes, extend
from ilpitp.support.arrays import Floats


@kernel
def try_all_teams(
    held: Held, pool: Nodes, costs: Floats, limits: tuple[int, float, int], effort: int
) -> tuple[Nodes, bool]:
    """Search all teams depth first, skipping those that are too dear to be the best.

    The cascade must hold only its fixed members, and the pool must come cheapest first. ``limits``
    is the gain that is wanted, the most money and the most members.

    Return the members of the best team found, and whether the search finished within ``effort``.
    The best team has the highest gain, up to the gain that is wanted, and then the lowest cost.
    """
    wanted, money, room = limits
    # These four arrays are indexed by the team's size. They hold the index in the pool of the next
    # member to try, and the top, the gain and the cost of the team so far.
    at, top, gained = np.zeros((3, len(pool) + 1), np.int64)
    spent = np.zeros(len(pool) + 1)
    best, best_gain, best_cost, size = pool[:0], 0, 0.0, 0
    while size >= 0 and effort > 0:
        index = at[size]
        if index == len(pool) or size == room or spent[size] + costs[pool[index]] > money:
            size -= 1
            if size >= 0:
                undo(held.model, held.state, top[size], top[size + 1])
                at[size] += 1
        elif held.state.need[pool[index]] <= 0:
            at[size] += 1
        else:
            top[size + 1], gain, work = extend(held, pool[index], top[size])
            gain, cost = min(gained[size] + gain, wanted), spent[size] + costs[pool[index]]
            size, effort = size + 1, effort - 2 * work
            gained[size], spent[size], at[size] = gain, cost, index + 1
            if gain > best_gain or (gain == best_gain and cost < best_cost):
                best, best_gain, best_cost = pool[at[:size]], gain, cost
            if gain == wanted:
                money, at[size] = cost, len(pool)
    return best, size < 0
