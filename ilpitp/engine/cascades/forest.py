"""The forest of nested cascades, in which each seed hangs under a node that it activates.

A parent's cascade is therefore part of each child's. The root is an extra node, numbered last, that
stands for the empty cascade. `walk` builds the forest, and defines *host* and *solved*.

Each node has a queue of the children that the walk has yet to enter. They come in the order in
which they joined, except that the child with the biggest cascade waits until last. It takes the
longest to enter, and its siblings may still be moved under it.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import step

NONE = -1


class Forest(NamedTuple):
    """The forest as arrays, each with one entry per node and a last one for the root.

    Attributes:
        size: The number of arcs that leave the nodes of this node's cascade. Until the node is
            solved, this is a lower bound.
        is_open: Whether the node is in its parent's queue, or the walk is at or below it.
        first_child: The front of the node's queue, a linked list that runs through ``next_sibling``
            to ``last_child``.
        biggest_child: The child that waits until last. It is kept out of the linked list.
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
        """Return a forest in which all ``n`` nodes hang under the root, and none is queued."""
        size, is_open = np.zeros(n + 1, np.int32), np.zeros(n + 1, np.bool_)
        is_open[n] = True
        return cls(size, is_open, np.full(n + 1, n, np.int32), *np.full((4, n + 1), NONE, np.int32))


@step
def hang(forest: Forest, seed: int, host: int) -> None:
    """Queue a seed as a child of a host.

    If the walk has already left the host, the host and its ancestors are queued again, as far up as
    is needed to bring the walk back.
    """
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
    """Remove the next child from a node's queue and return it, or NONE if the queue is empty."""
    child = forest.first_child[parent]
    if child == NONE:
        child, forest.biggest_child[parent] = forest.biggest_child[parent], NONE
    else:
        forest.first_child[parent] = forest.next_sibling[child]
    return child


@step
def _enqueue(forest: Forest, node: int) -> None:
    """Add a node to its parent's queue, keeping the biggest child for last."""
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
