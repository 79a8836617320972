"""The forces between all pairs of discs, found in n log n steps with a tree of nearby groups."""

from typing import NamedTuple

import numpy as np

from ilpitp.engine.layout import BLOCK, SCRATCH, Indices, sum_forces, summarise_cells
from ilpitp.figures.drawing.layout.plane import Points
from ilpitp.support.arrays import Floats, Ints

_BRANCHES = 4
_FEW_BLOCKS = 4  # Up to here, taking all pairs is quicker than sorting the discs.
_SCATTERING = 1.4
_LEAST_MASS = 1e-9


class Contacts(NamedTuple):
    """For each disc, the step that would end its overlaps, and about how much of it is covered."""

    shove: Points
    covered: Floats


class Tree:
    """Discs in groups of near neighbours, which are formed again when they have scattered."""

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
        """The push on each disc from all others, each in proportion to mass over distance."""
        self._summarise(position, mass)
        if len(self._forces) > _FEW_BLOCKS and self._block_radii.sum() > self._widest:
            self._arrange(_nearby_together(position))
            self._summarise(position, mass)
            self._widest = _SCATTERING * self._block_radii.sum()
        sum_forces(self._tree, self._children, self._stack, self._work, self._forces)
        return self._run(0) + 1j * self._run(1)

    def contacts(self) -> Contacts:
        """The overlaps at the positions that `push` was last given."""
        return Contacts(self._run(2) + 1j * self._run(3), self._run(4))

    def _arrange(self, order: Ints) -> None:
        # The last block is filled with copies of a disc, which have no mass and no radius.
        self._order = np.append(order, np.full(self._n_discs - len(order), order[-1]))
        self._tree[3, : len(order)] = self._radius[order]
        slot = np.empty_like(order)
        slot[order] = np.arange(len(order))
        self._slot = slot // BLOCK * 5 * BLOCK + slot % BLOCK

    def _summarise(self, position: Points, mass: Floats) -> None:
        ordered = position[self._order]
        self._tree[0, : self._n_discs] = ordered.real
        self._tree[1, : self._n_discs] = ordered.imag
        self._tree[2, : len(mass)] = mass[self._order[: len(mass)]] + _LEAST_MASS
        summarise_cells(self._tree, self._children, self._n_discs)

    def _run(self, which: int) -> Floats:
        return self._forces.ravel()[which * BLOCK :].take(self._slot).astype(float)


def _children(n_discs: int) -> Indices:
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
