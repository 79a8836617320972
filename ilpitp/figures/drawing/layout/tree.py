"""Find the forces between all pairs of discs in n log n steps, with a Barnes-Hut tree.

The discs are sorted into *blocks* of `BLOCK` near neighbours, and the blocks into ever larger
cells. A distant cell acts as one mass. The kernels in `ilpitp.engine.layout` describe the arrays.
"""

from typing import NamedTuple

import numpy as np

from ilpitp.engine.layout import BLOCK, SCRATCH, Indices, sum_forces, summarise_cells
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints

_BRANCHES = 4  # The most children of a cell above the blocks.
_FEW_BLOCKS = 4  # Up to this many blocks, taking all pairs is quicker than sorting the discs.
_SCATTERING = 1.4  # The discs are sorted again once the blocks' radii have grown by this factor.
_LEAST_MASS = 1e-9  # Added to every mass, since finding a centre of mass divides by the mass.


class Contacts(NamedTuple):
    """For each disc, the move that would end its overlaps, and about how much area is covered."""

    shove: Points
    covered: Floats


class Tree:
    """A tree over moving discs, which sorts them into blocks again when they have scattered."""

    def __init__(self, radius: Floats) -> None:
        self._radius = radius
        n_blocks = -(-len(radius) // BLOCK)
        self._n_discs = n_blocks * BLOCK
        self._children = _children(self._n_discs)
        self._tree = np.zeros((4, len(self._children) - 1), np.float32)
        self._tree[2] = _LEAST_MASS
        self._block_radii = self._tree[3, self._n_discs : self._n_discs + n_blocks]
        self._forces = np.empty((n_blocks, 5 * BLOCK), np.float32)
        self._stack = np.empty(32 * _BRANCHES, np.int32)
        self._work = np.empty(SCRATCH, np.float32)
        self._widest = -1.0  # The blocks' radii may add up to this before they are formed again.
        self._arrange(np.arange(len(radius)))

    def push(self, position: Points, mass: Floats) -> Points:
        """Return the push on each disc from all others, each of which gives mass over distance."""
        self._summarise(position, mass)
        if len(self._forces) > _FEW_BLOCKS and self._block_radii.sum() > self._widest:
            self._arrange(_nearby_together(position))
            self._summarise(position, mass)
            self._widest = _SCATTERING * self._block_radii.sum()
        sum_forces(self._tree, self._children, self._stack, self._work, self._forces)
        return self._output(0) + 1j * self._output(1)

    def contacts(self) -> Contacts:
        """The overlaps at the positions that `push` was last given."""
        return Contacts(self._output(2) + 1j * self._output(3), self._output(4))

    def _arrange(self, order: Ints) -> None:
        """Put the discs into blocks in this order, and note where each one's forces will be."""
        # The last block is padded with copies of the last disc that have no mass and no radius.
        self._order = np.append(order, np.full(self._n_discs - len(order), order[-1]))
        self._tree[3, : len(order)] = self._radius[order]
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        self._slot = slot // BLOCK * 5 * BLOCK + slot % BLOCK

    def _summarise(self, position: Points, mass: Floats) -> None:
        """Store the discs' positions and masses, and update each cell's centre, mass and radius."""
        ordered = position[self._order]
        self._tree[0, : self._n_discs] = ordered.real
        self._tree[1, : self._n_discs] = ordered.imag
        self._tree[2, : len(mass)] = mass[self._order[: len(mass)]] + _LEAST_MASS
        summarise_cells(self._tree, self._children, self._n_discs)

    def _output(self, which: int) -> Floats:
        """Return one of the five outputs of `sum_forces` for each disc, in the caller's order.

        Outputs 0 and 1 are the push in x and y, 2 and 3 the shove, and 4 the covered area.
        """
        return self._forces.ravel()[which * BLOCK :].take(self._slot).astype(float)


def _children(n_discs: int) -> Indices:
    """Return the column at which each tree column's children start, and then where the last end.

    The discs come first, then the blocks, then each higher level of cells, and last the root.
    """
    starts = [np.zeros(n_discs, int), np.arange(0, n_discs, BLOCK)]
    end = n_discs
    while (count := len(starts[-1])) > 1:
        starts.append(np.arange(end, end + count, _BRANCHES))
        end += count
    return np.concatenate([*starts, [end]]).astype(np.int32)


def _nearby_together(position: Points) -> Ints:
    """Return the discs in the order of a k-d tree, so that near neighbours are together.

    Each block is then a compact group, and so is each aligned run of 2, 4, 8... blocks.
    """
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
