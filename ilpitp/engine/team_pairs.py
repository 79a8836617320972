"""Every pair of seeds, without running every pair. docs/campaign.md explains the method."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import kernel
from ilpitp.engine.spread import Model, State, spread, undo
from ilpitp.engine.team import SLICE, Board, Counts, Nodes, tally
from ilpitp.engine.team_goal import Record
from ilpitp.network import Floats, Mask

NONE = -1
_MOST_ENTRIES = 8_000_000


class _Seeds(NamedTuple):
    """The candidates, smallest cascade first. The rest of this module knows them by rank."""

    node: Nodes
    cost: Floats
    gain: Counts
    is_listed: Mask
    seen_with: Counts
    partners: Counts


class _Pressers(NamedTuple):
    """For each node, a linked list of the seeds whose cascades press on it without turning it."""

    first: NDArray[np.int32]
    strongest: NDArray[np.int32]
    entries: NDArray[np.int32]  # Rows of: the seed's rank, its pressure, the next entry.
    used: Counts


def search_pairs(board: Board, record: Record, pool: Nodes, gains: Counts, effort: int) -> bool:
    """Offer the best pair from a pool sorted by cost. Say whether every pair was accounted for."""
    stop = board.work + effort
    board.clear()
    if len(pool):
        pool = pool[record.costs[pool] + record.costs[pool[0]] <= record.to_spend]
    size, surveyed = _survey(board, pool, board.work + effort // 2)
    nodes = pool[size > 0][np.argsort(size[size > 0], kind="stable")]
    count, n = len(nodes), len(gains)
    blanks = np.zeros(count, np.bool_), np.full(count, NONE), np.empty(count, np.int64)
    seeds = _Seeds(nodes, record.costs[nodes], gains[nodes], *blanks)
    entries = np.empty((min(int(size.sum()), _MOST_ENTRIES), 3), np.int32)
    pressers = _Pressers(
        np.full(n, NONE, np.int32), np.zeros(n, np.int32), entries, np.zeros(3, np.int64)
    )
    rest = board.state.need.copy()
    rank = 0
    while rank < count and board.work < stop:
        missing = record.to_reach - board.active
        rank, partner, gain, work = _pair_up(
            board.model,
            board.state,
            board.audience,
            rest,
            seeds,
            pressers,
            rank,
            missing,
            record.to_spend,
        )
        if partner != NONE:
            record.offer(record.team(nodes[[rank, partner]], board.active + gain))
        board.charge(work)
    return surveyed and rank == count


def _survey(board: Board, pool: Nodes, stop: int) -> tuple[Counts, bool]:
    """The size of each candidate's cascade, or 0 if one that is no dearer turns it."""
    size, is_outdone = np.zeros(len(pool), np.int64), np.zeros(len(board.audience), np.bool_)
    done = 0
    while done < len(pool) and board.work < stop:
        done, work = _measure(
            board.model, board.state, board.audience, pool, done, is_outdone, size
        )
        board.charge(work)
    return size, done == len(pool)


@kernel
def _measure(
    model: Model,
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
    model: Model,
    state: State,
    audience: Mask,
    rest: NDArray[np.int32],
    seeds: _Seeds,
    pressers: _Pressers,
    rank: int,
    missing: int,
    money: float,
) -> tuple[int, int, int, int]:
    work = 0
    ruled = np.full(len(rest), NONE, np.int32)
    touched = np.full(len(rest), NONE, np.int32)
    fringe = np.empty(len(rest), np.int64)
    while rank < len(seeds.node) and work < SLICE:
        mark = spread(model, state, seeds.node[rank], 0)
        work += 3 * tally(model, state, audience, 0, mark)[1]
        width = 0
        for at in range(mark):
            node = state.trail[at]
            for arc in range(model.starts[node], model.starts[node + 1]):
                follower = model.heads[arc]
                if state.need[follower] > 0 and touched[follower] != rank:
                    touched[follower] = rank
                    fringe[width] = follower
                    width += 1
        for node in fringe[:width]:
            if pressers.strongest[node] >= state.need[node]:
                entry = pressers.first[node]
                while entry != NONE:
                    if pressers.entries[entry, 1] >= state.need[node]:
                        seeds.seen_with[pressers.entries[entry, 0]] = rank
                    entry = pressers.entries[entry, 2]
                    work += 2
        work += rank // 2
        for other in range(rank - 1, -1, -1):
            if seeds.cost[rank] + seeds.cost[other] > money:
                continue
            if (
                seeds.seen_with[other] != rank
                and seeds.is_listed[other]
                and seeds.gain[rank] + seeds.gain[other] < missing
            ):
                continue
            if ruled[seeds.node[other]] == rank:
                continue
            top = spread(model, state, seeds.node[other], mark)
            gain, size = tally(model, state, audience, mark, top)
            work += 2 * size
            for at in range(mark, top):
                ruled[state.trail[at]] = rank
            undo(model, state, mark, top)
            if seeds.gain[rank] + gain >= missing:
                undo(model, state, 0, mark)
                return rank, other, seeds.gain[rank] + gain, work
        if pressers.used[0] + width <= len(pressers.entries):
            seeds.is_listed[rank] = True
            for node in fringe[:width]:
                entry = pressers.used[0]
                pressure = rest[node] - state.need[node]
                pressers.entries[entry, 0] = rank
                pressers.entries[entry, 1] = pressure
                pressers.entries[entry, 2] = pressers.first[node]
                pressers.first[node] = entry
                pressers.strongest[node] = max(pressers.strongest[node], pressure)
                pressers.used[0] += 1
        undo(model, state, 0, mark)
        rank += 1
    return rank, NONE, 0, work
