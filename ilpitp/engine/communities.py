"""Find communities by the Louvain method (Blondel and others, 2008), alike on every machine.

Nodes move to the neighbouring community that raises modularity most. Each community then becomes
one node of a smaller network, and this repeats until no node moves. Gains in modularity are
compared in integers, so rounding never breaks a tie.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ilpitp.engine.compiled import kernel, step
from ilpitp.support.arrays import Arcs, Ints, Mask
from ilpitp.support.progress import Progress, silent, stage

_SLICE = 4_000_000  # How many links are read between two reports of progress.
# Multiplying node numbers by this, 2**64 over the golden ratio, shuffles them in a fixed way.
_SCRAMBLER = np.uint64(0x9E3779B97F4A7C15)


class _Level(NamedTuple):
    """The network at one level of merging, as weighted links in compressed rows.

    A node's *volume* is the total weight of its links.
    """

    starts: Ints
    heads: Ints
    weights: Ints
    volume: Ints
    total_volume: int


class _Moves(NamedTuple):
    """The state of the moves at one level.

    Attributes:
        community: Each node's community.
        volume: The total volume of each community's nodes.
        queue: A circular buffer of the nodes that are waiting to be considered for a move.
        weight_to: A working array for the weight of one node's links to each community.
        adjacent: A working array that lists the communities to which that node has links.
    """

    community: Ints
    volume: Ints
    queue: Ints
    is_queued: Mask
    weight_to: Ints
    adjacent: Ints


def both_ways(arcs: Arcs) -> csr_array:
    """Return a symmetric matrix with a 1 for each pair that is linked either way, and no loops."""
    one_way = arcs.only(arcs.tails() != arcs.heads).matrix().astype(np.int32)
    return (one_way + one_way.T).sign().tocsr()


def find_communities(links: csr_array, progress: Progress = silent) -> Ints:
    """Return each node's community, numbered from 0, for a matrix from `both_ways`.

    Every community is connected: one that falls into pieces is split.
    """
    community, merged, done = np.arange(links.shape[0]), links, 0.0
    while True:
        size, end = merged.shape[0], done + 0.6 * (0.8 - done)
        found = _move_until_stable(merged, np.arange(size), stage(progress, done, end))
        numbers, found = np.unique(found, return_inverse=True)
        if len(numbers) == size:
            break
        community, merged, done = found[community], _merged(merged, found, len(numbers)), end
    # Merging leaves some nodes in a community that no longer suits them, so move single nodes
    # again.
    community = _move_until_stable(links, community, stage(progress, end, 0.95))
    pairs = links.tocoo()
    inside = community[pairs.row] == community[pairs.col]
    kept = csr_array((pairs.data[inside], (pairs.row[inside], pairs.col[inside])), links.shape)
    progress(1)
    return connected_components(kept, directed=False)[1]


def _merged(links: csr_array, community: Ints, size: int) -> csr_array:
    """Return the network in which each of the ``size`` communities has become one node."""
    pairs, number = links.tocoo(), community.astype(np.int32)
    return csr_array((pairs.data, (number[pairs.row], number[pairs.col])), (size, size))


def _move_until_stable(links: csr_array, initial: Ints, progress: Progress) -> Ints:
    """Move nodes from their ``initial`` communities until none is left in the queue to consider.

    Return each node's community. The nodes start in a fixed but scrambled order, since neighbours
    often have consecutive numbers.
    """
    size, volume = links.shape[0], links.sum(axis=1, dtype=np.int64)
    starts, heads = links.indptr.astype(np.int64), links.indices.astype(np.int32, copy=False)
    level = _Level(starts, heads, links.data, volume, int(volume.sum()))
    moves = _Moves(
        community=initial.astype(np.int32),
        volume=np.bincount(initial, volume, size).astype(np.int64),
        queue=np.argsort(np.arange(size, dtype=np.uint64) * _SCRAMBLER).astype(np.int32),
        is_queued=np.ones(size, dtype=bool),
        weight_to=np.zeros(size, np.int32),
        adjacent=np.empty(size, np.int32),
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
    """Move the queued nodes to their best communities, until about ``effort`` links are read.

    A node that moves queues its neighbours outside its new community. ``seen`` counts the nodes
    taken from the queue so far, and ``waiting`` those still in it. Return the new values of both.
    """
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
    """Return the community in which the node's links most exceed those of a random network.

    The node's own volume must already be taken off its community's. On a tie, the node stays.
    """
    weight_to, adjacent, n_adjacent = moves.weight_to, moves.adjacent, 0
    for link in range(level.starts[node], level.starts[node + 1]):
        if level.heads[link] != node:
            theirs = moves.community[level.heads[link]]
            if not weight_to[theirs]:
                adjacent[n_adjacent] = theirs
                n_adjacent += 1
            weight_to[theirs] += level.weights[link]
    best = moves.community[node]
    most = weight_to[best] * level.total_volume - level.volume[node] * moves.volume[best]
    for at in range(n_adjacent):
        theirs = adjacent[at]
        gain = weight_to[theirs] * level.total_volume - level.volume[node] * moves.volume[theirs]
        if gain > most:
            best, most = theirs, gain
        weight_to[theirs] = 0
    return best
