"""Array types, and arcs as compressed rows: all that the engine knows of a network."""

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
_MANY_ARCS = (
    1_000_000  # From so many, SciPy's counting sort saves more time than importing it takes.
)


class Arcs(NamedTuple):
    """Read-only compressed rows: ``heads[starts[u]:starts[u + 1]]`` are u's, in rising order."""

    starts: NDArray[np.int64]
    heads: NDArray[np.int32]

    @classmethod
    def from_pairs(cls, tails: Ints, heads: Ints, n_nodes: int) -> Arcs:
        """Sort the arcs ``tails[i] -> heads[i]`` into rows, keeping a repeated arc once."""
        if len(tails) >= _MANY_ARCS:
            from scipy.sparse import coo_array

            pairs = coo_array((np.ones(len(tails), bool), (tails, heads)), (n_nodes, n_nodes))
            rows = pairs.tocsr()
            rows.sum_duplicates()
            starts = rows.indptr.astype(np.int64)
            return cls(frozen(starts), frozen(rows.indices.astype(np.int32, copy=False)))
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
        """The node that each arc leaves, in step with ``heads``."""
        return np.repeat(np.arange(len(self.starts) - 1, dtype=np.int32), np.diff(self.starts))

    def row(self, node: int) -> NDArray[np.int32]:
        """The heads of one node's arcs."""
        return self.heads[self.starts[node] : self.starts[node + 1]]

    def only(self, is_kept: Mask) -> Arcs:
        """The arcs that a mask, in step with ``heads``, keeps."""
        kept = np.flatnonzero(is_kept)
        return Arcs(frozen(np.searchsorted(kept, self.starts)), frozen(self.heads[kept]))

    def reversed(self) -> Arcs:
        """The same arcs, each the other way round."""
        return Arcs.from_pairs(self.heads, self.tails(), len(self.starts) - 1)

    def matrix(self) -> csr_array:
        """The adjacency matrix, with a 1 at ``[tail, head]``."""
        from scipy.sparse import csr_array

        size = len(self.starts) - 1
        ones = np.ones(len(self.heads))
        return csr_array((ones, self.heads.copy(), self.starts.astype(np.int32)), (size, size))


class Thresholds(NamedTuple):
    """The model at one alpha, which is what every kernel is given.

    Attributes:
        arcs: Who presses on whom, without repeats.
        pressure: What each node, once active, puts on each of its followers: 0 to a billion.
        hurdle: The pressure that it takes to turn each node: 1 or more.
    """

    arcs: Arcs
    pressure: Ints
    hurdle: Ints

    def with_witnesses(self, watched: Ints, witness: Ints) -> Thresholds:
        """Add nodes that change no cascade: each turns just when all whom it watches have.

        New node ``witness[i]``, counted from 0, watches ``watched[i]``. Those are in rising order,
        and any of them that has no pressure must have no arcs either.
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
    """Each ``max(1, ceil(alpha * resistance))``, capped at the highest that fits in 64 bits."""
    numerator, denominator = alpha.as_integer_ratio()
    top = int(resistance.max())
    is_small = top < len(resistance)  # Then a table spares a division for each node.
    values = np.arange(top + 1) if is_small else resistance
    if max(numerator * max(top, 1), denominator) > _HIGHEST_HURDLE:
        values = values.astype(object)
    hurdle = np.clip(-(-numerator * values // denominator), 1, _HIGHEST_HURDLE).astype(np.int64)
    return hurdle[resistance] if is_small else hurdle


def frozen(array: NDArray[Any]) -> NDArray[Any]:
    """Make an array read-only, so that tabs and threads can share it."""
    array.flags.writeable = False
    return array
