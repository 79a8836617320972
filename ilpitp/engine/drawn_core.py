"""The kernel that chooses which nodes of a big network to draw."""

import heapq

import numpy as np

from ilpitp.engine.compiled import kernel
from ilpitp.support.arrays import Arcs, Ints


@kernel
def grow_core(followers: Arcs, influencers: Arcs, by_degree: Ints, size: int) -> Ints:
    """Return up to ``size`` nodes, adding always the most followed neighbour of those taken.

    Growth starts at the first node of ``by_degree``, which lists the nodes in falling degree. If a
    component runs out, it starts again at the next node that is not yet taken.

    Unlike the top nodes by degree alone, this gives a connected piece even where all degrees are
    alike, as in a grid or a small world.
    """
    degree = np.diff(followers.starts)
    seen = np.zeros(len(degree), np.bool_)
    core = np.empty(size, np.int64)
    taken = found = 0
    for root in by_degree:
        if seen[root]:
            continue
        seen[root] = True
        frontier = [(-degree[root], found, np.int64(root))]
        while frontier:
            node = heapq.heappop(frontier)[2]
            core[taken] = node
            taken += 1
            if taken == size:
                return core
            for arcs in (followers, influencers):
                for other in arcs.heads[arcs.starts[node] : arcs.starts[node + 1]]:
                    if not seen[other]:
                        seen[other] = True
                        found += 1
                        heapq.heappush(frontier, (-degree[other], found, np.int64(other)))
    return core[:taken]
