"""Array types, and arcs as compressed rows: all that the engine knows of a network."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]


class Arcs(NamedTuple):
    """Read-only compressed rows: ``heads[starts[u]:starts[u + 1]]`` are u's, in rising order."""

    starts: NDArray[np.int64]
    heads: NDArray[np.int32]

    @classmethod
    def from_pairs(cls, tails: Ints, heads: Ints, n_nodes: int) -> Arcs:
        """Sort the arcs ``tails[i] -> heads[i]`` into rows, keeping a repeated arc once."""
        keys = tails.astype(np.int64)
        keys <<= 32
        keys |= heads
        keys.sort()
        is_first = np.ones(len(keys), dtype=bool)
        np.not_equal(keys[1:], keys[:-1], out=is_first[1:])
        keys = keys[is_first]
        starts = np.searchsorted(keys, np.arange(n_nodes + 1, dtype=np.int64) << 32)
        return cls(frozen(starts.astype(np.int64)), frozen(keys.astype(np.int32)))

    def tails(self) -> NDArray[np.int32]:
        """The node that each arc leaves, in step with ``heads``."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), np.diff(self.starts))

    def row(self, node: int) -> NDArray[np.int32]:
        """The heads of one node's arcs."""
        return self.heads[self.starts[node] : self.starts[node + 1]]

    def with_newcomers(self, followed: Ints, newcomer: Ints) -> Arcs:
        """Add nodes at the end: new node ``newcomer[i]``, counted from 0, follows ``followed[i]``.

        ``followed`` is in rising order, without repeats. The new nodes have no followers.
        """
        n = len(self.starts) - 1
        heads = np.insert(self.heads, self.starts[followed + 1], n + newcomer)
        starts = self.starts + np.searchsorted(followed, np.arange(n + 1))
        starts = np.append(starts, np.full(newcomer.max(initial=-1) + 1, len(heads)))
        return Arcs(frozen(starts), frozen(heads))

    def matrix(self) -> csr_array:
        """The adjacency matrix, with a 1 at ``[tail, head]``."""
        from scipy.sparse import csr_array

        size = len(self.starts) - 1
        ones = np.ones(len(self.heads))
        return csr_array((ones, self.heads.copy(), self.starts.astype(np.int32)), (size, size))


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """Make an array read-only, so that tabs and threads can share it."""
    array.flags.writeable = False
    return array
