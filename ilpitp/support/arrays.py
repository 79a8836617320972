"""The array types, and the arcs and thresholds which are all the engine knows of a network."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    from scipy.sparse import csr_array

Ints = NDArray[np.integer[Any]]
Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

_HIGHEST_HURDLE = np.iinfo(np.int64).max


class Arcs(NamedTuple):
    """A network's arcs, as read-only compressed sparse rows.

    An arc runs from its *tail* to its *head*. The heads of the arcs that leave node u are its
    *row*, ``heads[starts[u]:starts[u + 1]]``, and are in rising order.
    """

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
        keys = keys if is_first.all() else keys[is_first]
        starts = np.searchsorted(keys, np.arange(n_nodes + 1, dtype=np.int64) << 32)
        return cls(frozen(starts.astype(np.int64)), frozen(keys.astype(np.int32)))

    def tails(self) -> NDArray[np.int32]:
        """Return the tail of each arc, in the same order as ``heads``."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), np.diff(self.starts))

    def row(self, node: int) -> NDArray[np.int32]:
        """Return the heads of the arcs that leave one node."""
        return self.heads[self.starts[node] : self.starts[node + 1]]

    def only(self, is_kept: Mask) -> Arcs:
        """Return the arcs that ``is_kept`` marks. It has one entry for each of ``heads``."""
        kept = np.flatnonzero(is_kept)
        return Arcs(frozen(np.searchsorted(kept, self.starts)), frozen(self.heads[kept]))

    def reversed(self) -> Arcs:
        """Return the same arcs with their tails and heads swapped."""
        return Arcs.from_pairs(self.heads, self.tails(), len(self.starts) - 1)

    def matrix(self) -> csr_array:
        """Return the adjacency matrix, which has a 1 at ``[tail, head]`` for each arc."""
        from scipy.sparse import csr_array

        size = len(self.starts) - 1
        ones = np.ones(len(self.heads))
        return csr_array((ones, self.heads.copy(), self.starts.astype(np.int32)), (size, size))


class Thresholds(NamedTuple):
    """The model at one alpha, which is what every cascade is run on.

    Attributes:
        arcs: The arcs from each node to its followers, without repeats.
        pressure: What each node, once active, puts on each of its followers: 0 to a billion.
        hurdle: The pressure at which each node is activated: 1 or more.
    """

    arcs: Arcs
    pressure: Ints
    hurdle: Ints

    def with_witnesses(self, watched: Ints, witness: Ints) -> Thresholds:
        """Return the model with *witnesses* added, as new nodes that are numbered after the others.

        A witness follows the nodes that it *watches*, and is activated exactly when all of them are
        active. It has no followers, so it changes nobody else's activation, but it adds 1 to the
        reach of each seed that activates it.

        Witness number ``witness[i]``, counted from 0, watches node ``watched[i]``. ``watched`` must
        be in rising order. A watched node with a pressure of 0 must have no arcs, because its
        pressure is raised to 1.
        """
        (starts, heads), n, n_new = self.arcs, len(self.hurdle), witness.max(initial=-1) + 1
        heads = np.insert(heads, starts[watched + 1], n + witness)
        starts = starts + np.searchsorted(watched, np.arange(n + 1))
        arcs = Arcs(frozen(np.append(starts, np.full(n_new, len(heads)))), frozen(heads))
        pressure, hurdle = np.append(self.pressure, np.zeros(n_new, int)), np.zeros(n_new, np.int64)
        pressure[watched] = np.maximum(pressure[watched], 1)
        np.add.at(hurdle, witness, pressure[watched])
        return Thresholds(arcs, pressure, np.append(self.hurdle, hurdle))


def hurdles(resistance: Ints, alpha: Fraction) -> NDArray[np.int64]:
    """Return each node's ``max(1, ceil(alpha * resistance))``, capped to fit in 64 bits."""
    numerator, denominator = alpha.as_integer_ratio()
    highest = int(resistance.max())
    # If there are fewer possible values than nodes, work out each value once and look them up.
    uses_table = highest < len(resistance)
    values = np.arange(highest + 1) if uses_table else resistance
    if max(numerator * max(highest, 1), denominator) > _HIGHEST_HURDLE:
        values = values.astype(object)  # Python's integers cannot overflow.
    hurdle = np.clip(-(-numerator * values // denominator), 1, _HIGHEST_HURDLE).astype(np.int64)
    return hurdle[resistance] if uses_table else hurdle


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """Make an array read-only and return it, so that tabs and threads can share it."""
    array.flags.writeable = False
    return array
