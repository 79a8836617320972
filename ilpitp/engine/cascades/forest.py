"""The forest of nested cascades: each seed hangs under a node that its cascade activates.

The root stands for the empty cascade. Each node has a queue of the children that the walk has yet
to enter. They come in the order they joined, except that the biggest waits until last: it is the
dearest to enter, and the others may still send seeds its way.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import step

NONE = -1


class Forest(NamedTuple):
    """One entry per node, and a last one for the root.

    Attributes:
        size: The arcs that leave the node's cascade; a lower bound until it is solved.
        is_open: Whether the node is in its parent's queue, or the walk is inside it.
    """

    size: NDArray[np.int32]
    is_open: NDArray[np.bool_]
    parent: NDArray[np.int32]
    first_child: NDArray[np.int32]
    last_child: NDArray[np.int32]
    biggest_child: NDArray[np.int32]
    next_sibling: NDArray[np.int32]

    @classmethod
    def flat(cls, n: int) -> Forest:
        """Every node under the root, and none queued."""
        size, is_open = np.zeros(n + 1, np.int32), np.zeros(n + 1, np.bool_)
        is_open[n] = True
        return cls(size, is_open, np.full(n + 1, n, np.int32), *np.full((4, n + 1), NONE, np.int32))


@step
def hang(forest: Forest, seed: int, host: int) -> None:
    """Queue a seed under a host, and reopen the way down to the host if the walk has left it."""
    forest.parent[seed] = host
    forest.size[seed] = forest.size[host]
    forest.is_open[seed] = False
    node = seed
    while not forest.is_open[node]:
        forest.is_open[node] = True
        _enqueue(forest, node)
        node = forest.parent[node]


@step
def take_child(forest: Forest, parent: int) -> int:
    """Remove the next child from a queue; NONE if it is empty."""
    child = forest.first_child[parent]
    if child == NONE:
        child, forest.biggest_child[parent] = forest.biggest_child[parent], NONE
    else:
        forest.first_child[parent] = forest.next_sibling[child]
    return child


@step
def _enqueue(forest: Forest, node: int) -> None:
    parent = forest.parent[node]
    biggest = forest.biggest_child[parent]
    joiner = node
    if biggest == NONE or forest.size[node] >= forest.size[biggest]:
        forest.biggest_child[parent], joiner = node, biggest
    if joiner != NONE:
        if forest.first_child[parent] == NONE:
            forest.first_child[parent] = joiner
        else:
            forest.next_sibling[forest.last_child[parent]] = joiner
        forest.last_child[parent], forest.next_sibling[joiner] = joiner, NONE
