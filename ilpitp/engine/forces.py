"""Kernels for the drawing: which nodes to show, and the forces between them."""

import heapq

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import kernel
from ilpitp.support.arrays import Arcs, Ints

Coordinates = NDArray[np.float32]


@kernel
def grow_core(followers: Arcs, influencers: Arcs, by_degree: Ints, size: int) -> Ints:
    """Start at the biggest hub and keep adding the most followed node next to those taken.

    Unlike the top nodes by degree alone, this gives a connected piece even where all degrees
    are alike, as in a grid or a small world.
    """
    degree = np.diff(followers.starts)
    seen = np.zeros(len(degree), np.bool_)
    core = np.empty(size, np.int64)
    taken = found = 0
    for root in by_degree:
        if seen[root]:
            continue
        seen[root] = True
        edge = [(-degree[root], found, np.int64(root))]
        while edge:
            node = heapq.heappop(edge)[2]
            core[taken] = node
            taken += 1
            if taken == size:
                return core
            for arcs in (followers, influencers):
                for other in arcs.heads[arcs.starts[node] : arcs.starts[node + 1]]:
                    if not seen[other]:
                        seen[other] = True
                        found += 1
                        heapq.heappush(edge, (-degree[other], found, np.int64(other)))
    return core[:taken]


@kernel
def repulsion(x: Coordinates, y: Coordinates, mass: Coordinates) -> tuple[Coordinates, Coordinates]:
    """The push on every node from all others, each in proportion to mass over distance.

    All pairs, with no tree: the inner loop runs on vector registers, which is quick enough for
    as many nodes as a drawing holds.
    """
    push_x, push_y = np.zeros_like(x), np.zeros_like(y)
    softening = np.float32(0.01)
    for source in range(len(x)):
        from_x, from_y, weight = x[source], y[source], mass[source]
        for node in range(len(x)):
            dx, dy = x[node] - from_x, y[node] - from_y
            push = np.divide(weight, dx * dx + dy * dy + softening)  # `/` would test for zero.
            push_x[node] += dx * push
            push_y[node] += dy * push
    return push_x, push_y
