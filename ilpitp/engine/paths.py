"""Shortest paths from some origins: their lengths, and who lies on them (Brandes, 2001)."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, kernel, step
from ilpitp.engine.parallel.threads import map_in_threads
from ilpitp.support.arrays import Arcs, Floats, Ints
from ilpitp.support.progress import Progress, silent

_VISITS_PER_SLICE = 20_000_000  # About how many nodes and arcs one piece of the work visits.
_UNSEEN = np.uint32(2**32 - 1)  # The rank of a node that the search has not found.


class Paths(NamedTuple):
    """For each node, totals over the shortest paths from the origins other than itself.

    Attributes:
        n_origins: How many of those origins have a path to the node.
        total_length: The sum of their distances to the node, in arcs.
        longest: The greatest of those distances.
        through: How many shortest paths pass through the node on their way to another. If k paths
            tie between the same two ends, each counts as 1/k.
    """

    n_origins: NDArray[np.int32]
    total_length: NDArray[np.int64]
    longest: NDArray[np.int32]
    through: Floats


class _Search(NamedTuple):
    """One breadth-first search. A node's rank is its place in ``order``, the order of finding.

    ``near[i] -> far[i]`` are the arcs that lie on shortest paths, as ranks, in rising ``near``.
    ``share[i]`` is the share of the shortest paths to ``far[i]`` that arrive by that arc, and
    ``by_rank`` is room for one sum for each node.
    """

    rank: NDArray[np.uint32]
    order: NDArray[np.uint32]
    near: NDArray[np.uint32]
    far: NDArray[np.uint32]
    by_rank: Floats
    share: Floats


def sum_paths(arcs: Arcs, origins: Ints, *, progress: Progress = silent) -> Paths:
    """Run a breadth-first search from each origin, and return the totals for every node.

    The origins are split into fixed pieces, whose totals are added in order. So the number of
    threads changes no digit of the result.
    """
    starts, heads = arcs.starts.view(np.uint64), arcs.heads.view(np.uint32)
    per_piece = max(1, _VISITS_PER_SLICE // (len(starts) + len(heads)))
    pieces = [origins[start : start + per_piece] for start in range(0, len(origins), per_piece)]
    n, room = len(starts) - 1, len(heads) + 1

    def sum_piece(some: Ints) -> Paths:
        rank, order = np.full(n, _UNSEEN), np.empty(n, np.uint32)
        near, far = np.empty((2, room), np.uint32)
        search, part = _Search(rank, order, near, far, np.empty(n), np.empty(room)), _no_paths(n)
        _add_paths(starts, heads, some, search, part)
        return part

    whole = _no_paths(n)
    for part in map_in_threads(sum_piece, pieces, progress=progress):
        np.add(whole.n_origins, part.n_origins, out=whole.n_origins)
        np.add(whole.total_length, part.total_length, out=whole.total_length)
        np.maximum(whole.longest, part.longest, out=whole.longest)
        np.add(whole.through, part.through, out=whole.through)
    return whole


def _no_paths(n: int) -> Paths:
    return Paths(np.zeros(n, np.int32), np.zeros(n, np.int64), np.zeros(n, np.int32), np.zeros(n))


@bare_kernel
def _add_paths(starts: Ints, heads: Ints, origins: Ints, search: _Search, paths: Paths) -> None:
    """Add the shortest paths from each origin to ``paths``."""
    near, far, through = search.near, search.far, search.by_rank
    for origin in origins:
        n_found, n_arcs = _search(starts, heads, origin, search, paths)
        _share_paths(search, n_found, n_arcs)
        for rank in range(n_found):
            through[rank] = 0
        for arc in range(n_arcs - 1, -1, -1):
            through[near[arc]] += search.share[arc] * (1 + through[far[arc]])
        through[0] = 0
        for rank in range(n_found):
            paths.through[search.order[rank]] += through[rank]
            search.rank[search.order[rank]] = _UNSEEN


@step
def _search(
    starts: Ints, heads: Ints, origin: int, search: _Search, paths: Paths
) -> tuple[int, int]:
    """Search from one origin, filling in ``search`` and adding the distances to ``paths``.

    Return the number of nodes found, and the number of arcs that lie on shortest paths.
    """
    rank, order, near, far, _, _ = search
    rank[origin], order[0] = 0, origin
    here, n_found, n_arcs = 0, 1, 0
    length, next_level = 0, 1
    while here < n_found:
        if here == next_level:
            length, next_level = length + 1, n_found
        node = order[here]
        paths.n_origins[node] += length > 0
        paths.total_length[node] += length
        paths.longest[node] = max(paths.longest[node], length)
        for arc in range(starts[node], starts[node + 1]):
            head = heads[arc]
            if rank[head] >= next_level:
                if rank[head] == _UNSEEN:
                    rank[head], order[n_found] = n_found, head
                    n_found += 1
                near[n_arcs], far[n_arcs] = here, rank[head]
                n_arcs += 1
        here += 1
    return n_found, n_arcs


@step
def _share_paths(search: _Search, n_found: int, n_arcs: int) -> None:
    """Fill in ``search.share``, given the two counts that `_search` returned."""
    near, far, count, overflows = search.near, search.far, search.by_rank, False
    for rank in range(n_found):
        count[rank] = rank == 0
    for arc in range(n_arcs):
        count[far[arc]] += count[near[arc]]
    for rank in range(n_found):
        overflows |= count[rank] == np.inf
    if not overflows:
        for arc in range(n_arcs):
            search.share[arc] = np.divide(count[near[arc]], count[far[arc]])
        return
    # A grid of 520 by 520 has more shortest paths than a float can count. Logarithms are slower.
    for rank in range(n_found):
        count[rank] = -np.inf if rank else 0
    for arc in range(n_arcs):
        count[far[arc]] = np.logaddexp(count[far[arc]], count[near[arc]])
    for arc in range(n_arcs):
        search.share[arc] = np.exp(count[near[arc]] - count[far[arc]])


@kernel
def sum_over_rows(arcs: Arcs, values: Floats) -> Floats:
    """Return, for each node, the sum of the values at the heads of its arcs, loops aside."""
    starts, heads = arcs.starts.view(np.uint64), arcs.heads.view(np.uint32)
    sums = np.empty(len(values))
    for node in range(len(values)):
        total = 0.0
        for arc in range(starts[node], starts[node + 1]):
            if heads[arc] != node:
                total += values[heads[arc]]
        sums[node] = total
    return sums
