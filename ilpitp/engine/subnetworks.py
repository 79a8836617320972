"""Build the network that some of a file's links make, with counting sorts for speed."""

import numpy as np

from ilpitp.engine.compiled import kernel
from ilpitp.support.arrays import Arcs, Ints, frozen


def network_among(tails: Ints, heads: Ints, chosen: Ints, n_nodes: int) -> tuple[Ints, Arcs]:
    """Return the nodes at the ends of the ``chosen`` arcs, and those arcs as compressed rows.

    ``chosen`` holds indices into ``tails`` and ``heads``. The rows number each node by its index in
    the returned list. An arc that is repeated is kept once.
    """
    tails, heads = tails[chosen].astype(np.int32), heads[chosen].astype(np.int32)
    is_in = np.zeros(n_nodes, dtype=bool)
    is_in[tails] = is_in[heads] = True
    nodes, place = np.flatnonzero(is_in), np.empty(n_nodes, np.int32)
    place[nodes] = np.arange(len(nodes))
    starts, ends = np.zeros(len(nodes) + 1, np.int64), np.zeros(len(nodes) + 1, np.int64)
    n_arcs = _sort_into_rows(tails, heads, place, starts, ends, np.empty_like(tails))
    return frozen(nodes), Arcs(frozen(starts), frozen(heads[:n_arcs].copy()))


@kernel
def _sort_into_rows(
    tails: Ints, heads: Ints, place: Ints, starts: Ints, ends: Ints, by_head: Ints
) -> int:
    """Renumber the arcs' ends by ``place``, and sort the arcs into rows without repeats.

    Two counting sorts do this, by head and then by tail. The rows are left in ``starts`` and
    ``heads``, while ``ends`` and ``by_head`` are working arrays. Return the number of distinct
    arcs.
    """
    n_rows = len(starts) - 1
    for arc in range(len(tails)):
        tails[arc], heads[arc] = place[tails[arc]], place[heads[arc]]
        starts[tails[arc] + 1] += 1
        ends[heads[arc] + 1] += 1
    for row in range(n_rows):
        starts[row + 1] += starts[row]
        ends[row + 1] += ends[row]

    # Each arc that is placed advances its row's start, which so ends up as the row's end.
    for arc in range(len(tails)):
        by_head[ends[heads[arc]]] = tails[arc]
        ends[heads[arc]] += 1
    head = 0
    for arc in range(len(tails)):
        while arc == ends[head]:
            head += 1
        heads[starts[by_head[arc]]] = head
        starts[by_head[arc]] += 1

    n_kept = start = 0
    for row in range(n_rows):
        end, starts[row], last = starts[row], n_kept, -1
        for arc in range(start, end):
            if heads[arc] != last:
                heads[n_kept] = last = heads[arc]
                n_kept += 1
        start = end
    starts[n_rows] = n_kept
    return n_kept
