"""Kernels for the drawing's layout: the forces between discs, and the neighbours that links share.

A *disc* is a node as it is drawn. Nearby discs are grouped into *blocks* of `BLOCK`, which are the
lowest *cells* of a tree. Each higher cell groups a few nearby cells.

The kernels fill arrays that the caller has made, and use only plain loops, so that they compile
quickly.
"""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, span

Singles = NDArray[np.float32]
Indices = NDArray[np.int32]

BLOCK = 32
"""How many nearby discs walk the tree together, so that their sums run on vector registers."""

SCRATCH = 8 * BLOCK
"""The length of the working array that `sum_forces` needs."""

# Where each quantity of a block starts in the working array. With one array and fixed offsets,
# the compiler can see that the quantities do not overlap, which it must know to use vectors.
_X, _Y, _RADIUS, _PUSH_X, _PUSH_Y, _SHOVE_X, _SHOVE_Y, _COVERED = range(0, SCRATCH, BLOCK)

_OPENING = np.float32(1.3)  # A cell counts as one mass from this many of its radii away.
_SOFTENING = np.float32(0.01)  # Added to a squared distance, to keep a close push finite.
_TINY = np.float32(1e-12)  # Added to a divisor that may be zero.
_ZERO = np.float32(0)


@bare_kernel
def summarise_cells(tree: Singles, children: Indices, n_discs: int) -> None:
    """Give each cell its centre of mass, its mass, and a radius that holds all of its discs.

    The rows of ``tree`` are x, y, mass and radius. Its first ``n_discs`` columns are the discs,
    and the rest are cells. Column ``c`` holds the columns from ``children[c]`` up to
    ``children[c + 1]``, which come before it. Every mass is above zero.
    """
    for cell in span(n_discs, tree.shape[1]):
        members = span(children[cell], children[cell + np.uint64(1)])
        x = y = mass = radius = 0.0
        for child in members:
            x += tree[0, child] * tree[2, child]
            y += tree[1, child] * tree[2, child]
            mass += tree[2, child]
        x, y = x / mass, y / mass
        for child in members:
            dx, dy = tree[0, child] - x, tree[1, child] - y
            extent = np.sqrt(dx * dx + dy * dy) + tree[3, child]
            radius = extent if extent > radius else radius
        tree[0, cell], tree[1, cell], tree[2, cell], tree[3, cell] = x, y, mass, radius


@bare_kernel
def sum_forces(
    tree: Singles, children: Indices, stack: Indices, scratch: Singles, forces: Singles
) -> None:
    """Fill ``forces[block]`` for each block of discs, by the method of Barnes and Hut (1986).

    A block's forces are five runs of `BLOCK` values. The first two are the push in x and y from all
    other discs, each in proportion to mass over distance. The next two are the shove that would end
    a disc's overlaps, and the last is roughly how much of its area others cover.

    ``tree`` must have been through `summarise_cells`. ``stack`` and ``scratch`` are working arrays.
    """
    n_discs = len(forces) * BLOCK
    for block in range(len(forces)):
        for at in range(BLOCK):
            scratch[_X + at] = tree[0, block * BLOCK + at]
            scratch[_Y + at] = tree[1, block * BLOCK + at]
            scratch[_RADIUS + at] = tree[3, block * BLOCK + at]
        for at in range(_PUSH_X, SCRATCH):
            scratch[at] = 0
        own = n_discs + block
        own_x, own_y, own_radius = tree[0, own], tree[1, own], tree[3, own]
        stack[0] = tree.shape[1] - 1
        depth = 1
        while depth:
            depth -= 1
            cell = stack[depth]
            is_block = children[cell] < n_discs
            for source in span(children[cell], children[cell + 1]):
                x, y, radius = tree[0, source], tree[1, source], tree[3, source]
                dx, dy, near_limit = x - own_x, y - own_y, own_radius + _OPENING * radius
                is_near = dx * dx + dy * dy <= near_limit * near_limit
                if is_near and not is_block:
                    stack[depth] = source
                    depth += 1
                    continue
                mass = tree[2, source]
                for at in range(BLOCK):
                    dx, dy = scratch[_X + at] - x, scratch[_Y + at] - y
                    # `/` would test for zero, which rules out vectors.
                    push = np.divide(mass, dx * dx + dy * dy + _SOFTENING)
                    scratch[_PUSH_X + at] += dx * push
                    scratch[_PUSH_Y + at] += dy * push
                if not (is_near and radius > _ZERO):
                    continue
                for at in range(BLOCK):
                    dx, dy, other = (
                        scratch[_X + at] - x,
                        scratch[_Y + at] - y,
                        scratch[_RADIUS + at],
                    )
                    distance = np.sqrt(dx * dx + dy * dy)
                    overlap = radius + other - distance
                    overlap = overlap if (overlap > _ZERO) & (distance > _ZERO) else _ZERO
                    # Of two discs, the one with less area gives way more.
                    both = radius * radius + other * other
                    shove = np.divide(overlap * radius * radius, both * distance + _TINY)
                    scratch[_SHOVE_X + at] += dx * shove
                    scratch[_SHOVE_Y + at] += dy * shove
                    width = radius if radius < other else other
                    scratch[_COVERED + at] += width * (overlap if overlap < width else width)
        for at in range(SCRATCH - _PUSH_X):
            forces[block, at] = scratch[_PUSH_X + at]


@bare_kernel
def count_shared(
    starts: Indices, heads: Indices, first: int, last: int, mark: Indices, shared: Singles
) -> None:
    """For the links of nodes ``first`` up to ``last``, count the neighbours that both ends have.

    The counts go into ``shared``, in step with ``heads``. A link is counted only in the row of the
    end with more links, or in both rows on a tie. Only the shorter row is then read, so a hub's
    many small followers are cheap. ``mark`` is a working array, which must start full of -1.
    """
    for node in range(first, last):
        for link in span(starts[node], starts[node + 1]):
            mark[heads[link]] = node
        for link in span(starts[node], starts[node + 1]):
            other = heads[link]
            if starts[other + 1] - starts[other] <= starts[node + 1] - starts[node]:
                count = 0
                for onward in span(starts[other], starts[other + 1]):
                    count += mark[np.uint32(heads[onward])] == node
                shared[link] = count
