"""Communities by the Louvain method (Blondel and others, 2008), the same on every machine.

Nodes move to the neighbouring community that raises modularity most, each community then becomes
one node, and so on until none moves. Gains are compared in integers, so no rounding breaks a tie.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ilpitp.engine.compiled import kernel, step
from ilpitp.support.arrays import Arcs, Ints, Mask
from ilpitp.support.progress import Progress, silent, stage

_SLICE = 4_000_000  # Links looked at between two reports of progress.
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)


class _Level(NamedTuple):
    """Weighted links in compressed rows. A node's volume is the weight of all its links."""

    starts: Ints
    heads: Ints
    weights: Ints
    volume: Ints
    whole: int


class _Moves(NamedTuple):
    """Each node's community, each community's volume, and a ring of nodes to look at again.

    ``pull`` and ``near`` are scratch: one node's links to each community, and which have any.
    """

    community: Ints
    volume: Ints
    queue: Ints
    is_queued: Mask
    pull: Ints
    near: Ints


def both_ways(arcs: Arcs) -> csr_array:
    """A symmetric matrix with a 1 for each linked pair, whichever way it runs, and no loops."""
    one_way = arcs.only(arcs.tails() != arcs.heads).matrix().astype(np.int32)
    return (one_way + one_way.T).sign().tocsr()


def find_communities(links: csr_array, progress: Progress = silent) -> Ints:
    """Number each node's community from 0. Every community is in one piece."""
    community, merged, done = np.arange(links.shape[0]), links, 0.0
    while True:
        size, end = merged.shape[0], done + 0.6 * (0.8 - done)
        found = _settle(merged, np.arange(size), stage(progress, done, end))
        numbers, found = np.unique(found, return_inverse=True)
        if len(numbers) == size:
            break
        community, merged, done = found[community], _merged(merged, found, len(numbers)), end
    # Merging carries some nodes into a community that no longer suits them.
    community = _settle(links, community, stage(progress, end, 0.95))
    pairs = links.tocoo()
    inside = community[pairs.row] == community[pairs.col]
    kept = csr_array((pairs.data[inside], (pairs.row[inside], pairs.col[inside])), links.shape)
    progress(1)
    return connected_components(kept, directed=False)[1]


def _merged(links: csr_array, community: Ints, size: int) -> csr_array:
    pairs, number = links.tocoo(), community.astype(np.int32)
    return csr_array((pairs.data, (number[pairs.row], number[pairs.col])), (size, size))


def _settle(links: csr_array, first: Ints, progress: Progress) -> Ints:
    """Move nodes, in a fixed order that owes nothing to their neighbours', until none gains."""
    size, volume = links.shape[0], links.sum(axis=1, dtype=np.int64)
    starts, heads = links.indptr.astype(np.int64), links.indices.astype(np.int32, copy=False)
    level = _Level(starts, heads, links.data, volume, int(volume.sum()))
    moves = _Moves(
        community=first.astype(np.int32),
        volume=np.bincount(first, volume, size).astype(np.int64),
        queue=np.argsort(np.arange(size, dtype=np.uint64) * _GOLDEN).astype(np.int32),
        is_queued=np.ones(size, dtype=bool),
        pull=np.zeros(size, np.int32),
        near=np.empty(size, np.int32),
    )
    seen, waiting = 0, size
    while waiting:
        progress(seen / (seen + 2 * size))
        seen, waiting = _move_some(level, moves, seen, waiting, _SLICE)
    return moves.community


@kernel
def _move_some(
    level: _Level, moves: _Moves, seen: int, waiting: int, effort: int
) -> tuple[int, int]:
    """Work through the queue. A node that moves sends the neighbours it leaves to the back."""
    community, queue, is_queued = moves.community, moves.queue, moves.is_queued
    while waiting and effort > 0:
        node = queue[seen % len(queue)]
        seen, waiting, is_queued[node] = seen + 1, waiting - 1, False
        first, end = level.starts[node], level.starts[node + 1]
        effort -= 1 + end - first
        moves.volume[community[node]] -= level.volume[node]
        best = _best_community(level, moves, node)
        moves.volume[best] += level.volume[node]
        if best == community[node]:
            continue
        community[node] = best
        for link in range(first, end):
            other = level.heads[link]
            if not is_queued[other] and community[other] != best:
                queue[(seen + waiting) % len(queue)] = other
                waiting, is_queued[other] = waiting + 1, True
    return seen, waiting


@step
def _best_community(level: _Level, moves: _Moves, node: int) -> int:
    """Where the node's links most exceed what chance would give. On a tie it stays."""
    pull, near, n_near = moves.pull, moves.near, 0
    for link in range(level.starts[node], level.starts[node + 1]):
        if level.heads[link] != node:
            theirs = moves.community[level.heads[link]]
            if not pull[theirs]:
                near[n_near] = theirs
                n_near += 1
            pull[theirs] += level.weights[link]
    best = moves.community[node]
    most = pull[best] * level.whole - level.volume[node] * moves.volume[best]
    for at in range(n_near):
        theirs = near[at]
        gain = pull[theirs] * level.whole - level.volume[node] * moves.volume[theirs]
        if gain > most:
            best, most = theirs, gain
        pull[theirs] = 0
    return best
