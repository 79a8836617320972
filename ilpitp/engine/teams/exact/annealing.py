"""Annealing the order in which nodes turn, not the team.

Each node has a time. Its shortfall is its hurdle less the pressure from earlier nodes, and those
with a shortfall are the seeds. A step draws one node's place among its neighbours afresh.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import triu

from ilpitp.engine.compiled import inner_kernel, kernel, step
from ilpitp.engine.teams.team_cascade import SLICE, Nodes, TeamCascade
from ilpitp.support.arrays import Floats, Ints

VISIT = 12
"""The work of weighing one neighbour."""

TIME, SHORTFALL, PRESSURE, COST, COST_PER_UNIT = range(5)
_IS_FOLLOWER, _IS_FOLLOWED = 1, 2
_SWEEPS = 24


class Cooling(NamedTuple):
    """The temperature at the start and the end, in units of a typical seed's cost.

    A seed's energy begins as its cost times the share of its hurdle that it is short by. It then
    slides toward the whole cost, as far as ``hardening``. A warm cooling starts from the order
    that a team gives, and the others from falling degree.
    """

    hottest: float
    coldest: float
    hardening: float
    most_sweeps: int = 20_000
    is_warm: bool = False


def anneal(
    cascade: TeamCascade, order: Nodes, costs: Floats, cooling: Cooling, effort: int, seed: int
) -> Nodes:
    """Seeds that turn all of these nodes on a restarted cascade, starting from the order given."""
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
        work = _sweep(rows, nodes, cooling, done, effort, (seed + done) % 2**32)
        done += work
        nodes[np.argsort(nodes[:, TIME], kind="stable"), TIME] = times  # They bunch up otherwise.
        cascade.charge(work)
    return order[nodes[:, SHORTFALL] > 0]


@kernel
def _sweep(
    rows: tuple[Ints, Ints], nodes: Floats, cooling: Cooling, done: int, effort: int, seed: int
) -> int:
    """Visit every node in turn, for one slice of work. Return that work."""
    np.random.seed(seed)
    times, weights = np.empty(len(nodes) + 1), np.empty(len(nodes) + 1)
    (starts, neighbours), work = rows, 0
    for _ in range(_SWEEPS):
        if work >= SLICE or done + work >= effort:
            break
        share = (done + work) / effort
        heat = cooling.hottest * (cooling.coldest / cooling.hottest) ** share
        for node in range(len(nodes)):
            row = neighbours[starts[node] : starts[node + 1]]
            work += _sort(row, nodes, times) + VISIT * (len(row) + 4)
            _place(node, row, nodes, times, weights, heat, share * cooling.hardening)
    return work


@step
def _sort(row: Ints, nodes: Floats, times: Floats) -> int:
    """By time, and by insertion, since a row stays nearly sorted. Return the moves."""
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
    """`np.searchsorted` in the first ``length`` values, which numba takes longer to compile."""
    low, high = 0, length
    while low < high:
        middle = (low + high) >> 1
        low, high = (middle + 1, high) if rising[middle] < value else (low, middle)
    return low


@inner_kernel
def _place(
    node: int, row: Ints, nodes: Floats, times: Floats, weights: Floats, heat: float, hard: float
) -> None:
    """Weigh every place among the node's neighbours by its energy, and draw one."""
    pressure, old = nodes[node, PRESSURE], _count_below(times, len(row), nodes[node, TIME])
    shortfall = nodes[node, SHORTFALL] + _pressure_from(row[:old], nodes)
    hurdle, others = shortfall, 0.0
    lowest = weights[0] = _energy(nodes, node, shortfall, hard)
    for at, entry in enumerate(row):
        other = entry >> 2
        if entry & _IS_FOLLOWER:
            unaided = nodes[other, SHORTFALL] + pressure * (at >= old)
            aided = _energy(nodes, other, unaided - pressure, hard)
            others += _energy(nodes, other, unaided, hard) - aided
        shortfall -= nodes[other, PRESSURE] * (entry & _IS_FOLLOWED > 0)
        weights[at + 1] = others + _energy(nodes, node, shortfall, hard)
        lowest = min(lowest, weights[at + 1])
    total = 0.0
    for at in range(len(row) + 1):
        excess = (weights[at] - lowest) / heat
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
    total = 0.0
    for entry in row:
        total += nodes[entry >> 2, PRESSURE] * (entry & _IS_FOLLOWED > 0)
    return total


@step
def _energy(nodes: Floats, node: int, shortfall: float, hard: float) -> float:
    soft = shortfall * nodes[node, COST_PER_UNIT]
    return (soft + hard * (nodes[node, COST] - soft)) * (shortfall > 0)
