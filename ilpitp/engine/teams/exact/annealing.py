"""Simulated annealing of the order in which nodes are activated, from which a team follows.

Each node has a *time* between 0 and 1. Its *shortfall* is its hurdle minus the pressure from the
nodes with earlier times. If the nodes with a shortfall above 0 are taken as seeds, all the others
are activated. So every order gives a team that works, and only its cost has to be lowered.

A *move* draws a new place for one node among its neighbours, who are its followers and those whom
it follows. A *sweep* moves every node once. The *energy* that annealing lowers is a smoothed cost
of the seeds, as `Cooling` explains.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import triu

from ilpitp.engine.compiled import inner_kernel, kernel, step
from ilpitp.engine.teams.team_cascade import SLICE, Nodes, TeamCascade
from ilpitp.support.arrays import Floats, Ints

VISIT = 12
"""The work that a move takes for each neighbour of the node."""

# The columns of the table ``nodes``. PRESSURE is the node's strength, and COST_PER_UNIT is its cost
# divided by its hurdle.
TIME, SHORTFALL, PRESSURE, COST, COST_PER_UNIT = range(5)
# A node's *row* has an entry for each neighbour: the neighbour's index shifted left by two bits,
# plus these flags for whether it follows the node, and whether the node follows it.
_IS_FOLLOWER, _IS_FOLLOWED = 1, 2
_MOST_SWEEPS_PER_SLICE = 24


class Cooling(NamedTuple):
    """An annealing schedule.

    At first, a seed's energy is its cost times the share of its hurdle that it is short by. That
    rewards a move which only brings a seed nearer to being unnecessary. As the run goes on, the
    energy shifts towards the seed's whole cost, which is what is really paid.

    Attributes:
        hottest: The temperature at the start, in units of a typical seed's cost.
        coldest: The temperature at the end. It falls geometrically in between.
        hardening: How far the energy has shifted to the whole cost by the end, from 0 to 1.
        most_sweeps: About the most sweeps that the schedule is stretched over.
        starts_from_team: Whether to start from the order in which the best team activates the
            nodes. Otherwise the nodes start in order of falling degree.
    """

    hottest: float
    coldest: float
    hardening: float
    most_sweeps: int = 20_000
    starts_from_team: bool = False


def anneal(
    cascade: TeamCascade,
    order: Nodes,
    costs: Floats,
    cooling: Cooling,
    effort: int,
    random_seed: int,
) -> Nodes:
    """Return cheap seeds that activate all the nodes in ``order``, by annealing from that order.

    The cascade must hold only its fixed members, whose pressure is taken off the hurdles. ``costs``
    has an entry for every node of the network, in the same unit as the temperatures.
    """
    arcs = cascade.thresholds.arcs.matrix()[order][:, order]
    arcs.setdiag(0)
    arcs.eliminate_zeros()
    both = (_IS_FOLLOWER * arcs + _IS_FOLLOWED * arcs.T).tocsr().sorted_indices()
    neighbours = both.indices.astype(np.int64) << 2 | both.data.astype(np.int64)
    hurdle, pressure = cascade.state.need[order], cascade.model.pressure[order].astype(np.float64)
    shortfall = hurdle - triu(arcs).T @ pressure
    times = (np.arange(len(order)) + 0.5) / len(order)
    nodes = np.column_stack([times, shortfall, pressure, costs[order], costs[order] / hurdle])
    done, rows = 0, (both.indptr.astype(np.int64), neighbours)
    while done < effort:
        work = _run_sweeps(rows, nodes, cooling, done, effort, (random_seed + done) % 2**32)
        done += work
        # Space the times evenly again, in the same order, because moves make them bunch up.
        nodes[np.argsort(nodes[:, TIME], kind="stable"), TIME] = times
        cascade.charge(work)
    return order[nodes[:, SHORTFALL] > 0]


@kernel
def _run_sweeps(
    rows: tuple[Ints, Ints],
    nodes: Floats,
    cooling: Cooling,
    done: int,
    effort: int,
    random_seed: int,
) -> int:
    """Run sweeps for one slice of work, and return that work.

    The share of ``effort`` that is ``done`` says how far along the schedule the run is.
    """
    np.random.seed(random_seed)
    times, weights = np.empty(len(nodes) + 1), np.empty(len(nodes) + 1)
    (starts, neighbours), work = rows, 0
    for _ in range(_MOST_SWEEPS_PER_SLICE):
        if work >= SLICE or done + work >= effort:
            break
        share = (done + work) / effort
        temperature = cooling.hottest * (cooling.coldest / cooling.hottest) ** share
        for node in range(len(nodes)):
            row = neighbours[starts[node] : starts[node + 1]]
            work += _sort_by_time(row, nodes, times) + VISIT * (len(row) + 4)
            _move_node(node, row, nodes, times, weights, temperature, share * cooling.hardening)
    return work


@step
def _sort_by_time(row: Ints, nodes: Floats, times: Floats) -> int:
    """Sort a row by its neighbours' times, and write those to ``times``, followed by a 1.

    This is an insertion sort, since a row stays nearly sorted between sweeps. Return the work.
    """
    moves = 0
    for at in range(len(row)):
        entry, time, hole = row[at], nodes[row[at] >> 2, TIME], at
        while hole > 0 and times[hole - 1] > time:
            times[hole], row[hole], hole = times[hole - 1], row[hole - 1], hole - 1
        times[hole], row[hole], moves = time, entry, moves + at - hole
    times[len(row)] = 1
    return moves // 2


@inner_kernel
def _count_below(rising: Floats, length: int, value: float) -> int:
    """Return how many of the first ``length`` values of a sorted array are below ``value``.

    `np.searchsorted` would do the same, but numba takes longer to compile it.
    """
    low, high = 0, length
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if rising[middle] < value else (low, middle)
    return low


@inner_kernel
def _move_node(
    node: int,
    row: Ints,
    nodes: Floats,
    times: Floats,
    weights: Floats,
    temperature: float,
    hardness: float,
) -> None:
    """Draw a new place for a node among its neighbours, and update its time and the shortfalls.

    ``row`` and ``times`` must come from `_sort_by_time`. Place i is just before the row's neighbour
    i, and its probability is in proportion to ``exp(-energy / temperature)``. ``weights`` is a
    working array, which holds first the places' energies and then their cumulative weights.
    """
    pressure, old = nodes[node, PRESSURE], _count_below(times, len(row), nodes[node, TIME])
    shortfall = nodes[node, SHORTFALL] + _pressure_from(row[:old], nodes)
    hurdle, followers_energy = shortfall, 0.0
    lowest = weights[0] = _energy(nodes, node, shortfall, hardness)
    for at, entry in enumerate(row):
        other = entry >> 2
        if entry & _IS_FOLLOWER:
            unaided = nodes[other, SHORTFALL] + pressure * (at >= old)
            aided = _energy(nodes, other, unaided - pressure, hardness)
            followers_energy += _energy(nodes, other, unaided, hardness) - aided
        shortfall -= nodes[other, PRESSURE] * (entry & _IS_FOLLOWED > 0)
        weights[at + 1] = followers_energy + _energy(nodes, node, shortfall, hardness)
        lowest = min(lowest, weights[at + 1])
    total = 0.0
    for at in range(len(row) + 1):
        excess = (weights[at] - lowest) / temperature
        # A weight below exp(-12) is too small to be worth computing.
        weights[at] = total = total + (np.exp(-excess) if excess < 12 else 0)
    new = _count_below(weights, len(row), total * (1 - np.random.random()))
    before = times[new - 1] if new else 0.0
    time = before + (times[new] - before) * np.random.random()
    if before < time < times[new]:  # A tie would leave the order in doubt.
        nodes[node, TIME], nodes[node, SHORTFALL] = time, hurdle - _pressure_from(row[:new], nodes)
        for entry in row[min(old, new) : max(old, new)]:
            if entry & _IS_FOLLOWER:
                nodes[entry >> 2, SHORTFALL] += pressure if new > old else -pressure


@step
def _pressure_from(row: Ints, nodes: Floats) -> float:
    """Return the summed strength of the neighbours in ``row`` that the row's node follows."""
    total = 0.0
    for entry in row:
        total += nodes[entry >> 2, PRESSURE] * (entry & _IS_FOLLOWED > 0)
    return total


@step
def _energy(nodes: Floats, node: int, shortfall: float, hardness: float) -> float:
    """Return a node's energy at this shortfall, which is 0 if the node need not be a seed.

    At a ``hardness`` of 0 the energy is in proportion to the shortfall. At 1 it is the whole cost.
    """
    soft = shortfall * nodes[node, COST_PER_UNIT]
    return (soft + hardness * (nodes[node, COST] - soft)) * (shortfall > 0)
