"""Every team, where there are few enough: depth first, cut off by cost."""

import numpy as np

from ilpitp.engine.cascades.spread import undo
from ilpitp.engine.compiled import kernel
from ilpitp.engine.teams.team_cascade import Held, Nodes, extend
from ilpitp.support.arrays import Floats


@kernel
def try_all_teams(
    held: Held, pool: Nodes, costs: Floats, limits: tuple[int, float, int], effort: int
) -> tuple[Nodes, bool]:
    """The best team met, and whether that was all of them. The pool is cheapest first.

    The limits are the gain that is wanted, the most money and the most members.
    """
    wanted, money, room = limits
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
