"""The forces between all pairs of discs, found in n log n steps with a tree of nearby groups."""

from typing import NamedTuple

import numpy as np

from ilpitp.engine.layout import BLOCK, SCRATCH, sum_forces, summarise_cells
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints

_BRANCHES = 4
_LEAST_MASS = 1e-9


class Contacts(NamedTuple):
    """For each disc, the step that would end its overlaps, and about how much of it is covered."""

    shove: Points
    covered: Floats


class Tree:
    """Discs grouped by where they are now.

    The forces stay right when the discs move on, but take longer as the groups scatter.
    """

    def __init__(self, position: Points, radius: Floats | None = None) -> None:
        order = _nearby_together(position)
        self._size = len(order)
        # The last block is filled with copies of a disc, which have no mass and no radius.
        self._order = np.append(order, np.full(-len(order) % BLOCK, order[-1]))
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        self._slot = slot // BLOCK * 5 * BLOCK + slot % BLOCK
        self._children = _children(len(self._order))
        self._tree = np.zeros((4, len(self._children) - 1), np.float32)
        self._tree[2] = _LEAST_MASS
        if radius is not None:
            self._tree[3, : self._size] = radius[order]
        self._forces = np.empty((len(self._order) // BLOCK, 5 * BLOCK), np.float32)
        self._stack = np.empty(32 * _BRANCHES, np.int32)
        self._work = np.empty(SCRATCH, np.float32)

    def weigh(self, mass: Floats) -> None:
        """Set the mass with which each disc pushes."""
        self._tree[2, : self._size] = mass[self._order[: self._size]] + _LEAST_MASS

    def push(self, position: Points) -> Points:
        """The push on each disc from all others, each in proportion to mass over distance."""
        ordered = position[self._order]
        self._tree[0, : len(ordered)] = ordered.real
        self._tree[1, : len(ordered)] = ordered.imag
        summarise_cells(self._tree, self._children, len(ordered))
        sum_forces(self._tree, self._children, self._stack, self._work, self._forces)
        return self._run(0) + 1j * self._run(1)

    def contacts(self) -> Contacts:
        """The overlaps at the positions that `push` was last given."""
        return Contacts(self._run(2) + 1j * self._run(3), self._run(4))

    def _run(self, which: int) -> Floats:
        return self._forces.ravel()[which * BLOCK :].take(self._slot)


def _children(n_discs: int) -> Ints:
    """Where the children of each column of the tree start. The last column is the root."""
    starts = [np.zeros(n_discs, int), np.arange(0, n_discs, BLOCK)]
    end = n_discs
    while (count := len(starts[-1])) > 1:
        starts.append(np.arange(end, end + count, _BRANCHES))
        end += count
    return np.concatenate([*starts, [end]]).astype(np.int32)


def _nearby_together(position: Points) -> Ints:
    """The order of a k-d tree: each run of `BLOCK` times a power of two is a compact group."""
    order = np.arange(len(position))
    half = BLOCK << ((len(order) - 1) // BLOCK).bit_length() >> 1
    while half >= BLOCK:
        whole = len(order) - len(order) % (2 * half)
        for groups in order[:whole].reshape(-1, 2 * half), order[whole:][None]:
            if groups.size > half:
                x, y = position.real[groups], position.imag[groups]
                along = np.where((np.ptp(x, axis=1) > np.ptp(y, axis=1))[:, None], x, y)
                groups[:] = np.take_along_axis(groups, along.argpartition(half, axis=1), axis=1)
        half //= 2
    return order
