"""Every pair of seeds, without running every pair.

Three facts rule out nearly all of them:

1. A seed that is turned by one no dearer can be swapped for that one.
2. Two cascades come to no more than their sum, unless together they turn a node on the fringe of
   both: one that each presses on, and neither turns.
3. If a pair falls short, so does either seed with any node that the pair turns.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.engine.cascades.spread import KernelModel, State, spread, undo
from ilpitp.engine.compiled import kernel, step
from ilpitp.engine.teams.goal import Record
from ilpitp.engine.teams.team_cascade import SLICE, Counts, Nodes, TeamCascade, tally

NONE = -1
_MOST_ENTRIES = 10_000_000


class _Seeds(NamedTuple):
    """The candidates by rank, smallest cascade first. Each is paired with the ranks below it."""

    node: Nodes
    cost: Floats
    gain: Counts
    best_gain_below: Counts
    met_by: Counts
    partners: Counts


class _Fringes(NamedTuple):
    """For each node, a linked list of the ranks that have it on their fringe.

    An entry is a rank, its cascade's pressure on the node, and the next entry. ``filled`` counts
    the entries, and the ranks listed: once there is no room, later ranks are always tried.
    """

    first: NDArray[np.int32]
    strongest: Ints
    entries: Ints
    filled: Counts
    need_at_rest: Ints
    on_fringe_of: NDArray[np.int32]
    fails_with: NDArray[np.int32]


class _Bar(NamedTuple):
    """What a pair must gain, and the most that it may cost."""

    gain: int
    cost: float


class _Cursor(NamedTuple):
    """The rank in hand, the top of its cascade, and how many of ``partners`` are left to try."""

    rank: int
    top: int
    left: int


def search_pairs(
    cascade: TeamCascade, record: Record, pool: Nodes, gains: Counts, effort: int
) -> bool:
    """Offer the best pair from a pool sorted by cost. Say whether every pair was accounted for."""
    stop = cascade.work + effort
    cascade.clear()
    pool = pool[record.costs[pool] + record.costs[pool[0]] <= record.to_spend]
    size, is_surveyed = _survey(cascade, pool, stop - effort // 2)
    nodes = pool[size > 0][np.argsort(size[size > 0], kind="stable")]
    best_below = np.maximum.accumulate(np.append(0, gains[nodes]))
    met_by, partners = np.full((2, len(nodes)), NONE)
    seeds = _Seeds(nodes, record.costs[nodes], gains[nodes], best_below, met_by, partners)
    fringes = _no_fringes(cascade.state, min(int(size.sum()), _MOST_ENTRIES))
    at = _Cursor(0, 0, 0)
    while at.rank < len(nodes) and cascade.work < stop:
        bar = _Bar(record.to_reach - cascade.active, record.to_spend)
        at, gain, work = _pair_up(
            cascade.model, cascade.state, cascade.audience, seeds, fringes, bar, at
        )
        if gain:
            record.offer(record.team(nodes[[at.rank, partners[at.left]]], cascade.active + gain))
        cascade.charge(work)
    cascade.clear()
    return is_surveyed and at.rank == len(nodes)


def _survey(cascade: TeamCascade, pool: Nodes, stop: int) -> tuple[Counts, bool]:
    """The size of each candidate's cascade, or 0 if one that is no dearer turns it."""
    size, is_outdone = np.zeros(len(pool), np.int64), np.zeros(len(cascade.audience), bool)
    done = 0
    while done < len(pool) and cascade.work < stop:
        done, work = _measure(
            cascade.model, cascade.state, cascade.audience, pool, done, is_outdone, size
        )
        cascade.charge(work)
    return size, done == len(pool)


def _no_fringes(state: State, room: int) -> _Fringes:
    first, on_fringe_of, fails_with = np.full((3, len(state.need)), NONE, np.int32)
    strongest = np.full_like(state.need, NONE)
    entries, filled = np.empty((room, 3), state.need.dtype), np.zeros(2, np.int64)
    return _Fringes(first, strongest, entries, filled, state.need.copy(), on_fringe_of, fails_with)


@kernel
def _measure(
    model: KernelModel,
    state: State,
    audience: Mask,
    pool: Nodes,
    index: int,
    is_outdone: Mask,
    size: Counts,
) -> tuple[int, int]:
    work = 0
    while index < len(pool) and work < SLICE:
        if not is_outdone[pool[index]]:
            top = spread(model, state, pool[index], 0)
            size[index] = tally(model, state, audience, 0, top)[1]
            work += 2 * size[index]
            for at in range(top):
                is_outdone[state.trail[at]] = True
            undo(model, state, 0, top)
        index += 1
    return index, work


@kernel
def _pair_up(
    model: KernelModel,
    state: State,
    audience: Mask,
    seeds: _Seeds,
    fringes: _Fringes,
    bar: _Bar,
    at: _Cursor,
) -> tuple[_Cursor, int, int]:
    """Go on for one slice, or until a pair clears the bar. Return its gain too, or else 0."""
    rank, mark, left = at
    work = 0
    while rank < len(seeds.node) and work < SLICE:
        if mark == 0:
            mark = spread(model, state, seeds.node[rank], 0)
            left, reading = _meet_fringes(model, state, seeds, fringes, rank, mark)
            left, sifting = _list_partners(seeds, fringes, bar, rank, left)
            work += 3 * tally(model, state, audience, 0, mark)[1] + reading + sifting
        while left and work < SLICE:
            left -= 1
            other = seeds.partners[left]
            is_too_dear = seeds.cost[rank] + seeds.cost[other] > bar.cost
            if is_too_dear or fringes.fails_with[seeds.node[other]] == rank:
                continue
            top = spread(model, state, seeds.node[other], mark)
            gain, size = tally(model, state, audience, mark, top)
            undo(model, state, mark, top)
            work += 2 * size
            if seeds.gain[rank] + gain >= bar.gain:
                return _Cursor(rank, mark, left), seeds.gain[rank] + gain, work
            for turned in range(mark, top):
                fringes.fails_with[state.trail[turned]] = rank
        if not left:
            undo(model, state, 0, mark)
            rank, mark = rank + 1, 0
    return _Cursor(rank, mark, left), 0, work


@kernel
def _meet_fringes(
    model: KernelModel, state: State, seeds: _Seeds, fringes: _Fringes, rank: int, mark: int
) -> tuple[int, int]:
    """Find the ranks whose pressure may complete this one's, and list this one's fringe.

    Return how many they are, and the work.
    """
    count = work = 0
    for at in range(mark):
        presser = state.trail[at]
        for arc in range(model.starts[presser], model.starts[presser + 1]):
            node = model.heads[arc]
            need = state.need[node]
            if need <= 0 or fringes.on_fringe_of[node] == rank:
                continue
            fringes.on_fringe_of[node] = rank
            entry = fringes.first[node] if fringes.strongest[node] >= need else NONE
            while entry != NONE and count < rank:
                other = fringes.entries[entry, 0]
                if fringes.entries[entry, 1] >= need and seeds.met_by[other] != rank:
                    seeds.met_by[other], seeds.partners[count] = rank, other
                    count += 1
                entry, work = fringes.entries[entry, 2], work + 4
            _enter(fringes, node, rank, fringes.need_at_rest[node] - need)
    if fringes.filled[0] < len(fringes.entries):
        fringes.filled[1] = rank + 1
    return count, work


@step
def _enter(fringes: _Fringes, node: int, rank: int, pressure: int) -> None:
    entry = fringes.filled[0]
    if entry < len(fringes.entries):
        fringes.entries[entry, 0], fringes.entries[entry, 1] = rank, pressure
        fringes.entries[entry, 2], fringes.first[node] = fringes.first[node], entry
        fringes.strongest[node] = max(fringes.strongest[node], pressure)
        fringes.filled[0] += 1


@kernel
def _list_partners(
    seeds: _Seeds, fringes: _Fringes, bar: _Bar, rank: int, met: int
) -> tuple[int, int]:
    """Add those whose plain sum may clear the bar. Return how many, and the work."""
    short, listed = bar.gain - seeds.gain[rank], fringes.filled[1]
    if seeds.best_gain_below[rank] < short and listed >= rank:
        return met, met
    count = 0
    for other in range(rank):
        if seeds.met_by[other] == rank or seeds.gain[other] >= short or other >= listed:
            seeds.partners[count] = other
            count += 1
    return count, rank
