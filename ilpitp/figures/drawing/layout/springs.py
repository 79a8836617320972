"""Links as springs, and ever coarser versions of a network of springs."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ilpitp.engine.layout import count_shared
from ilpitp.figures.drawing.layout.plane import max_by, sum_by
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

_LINKS_IN_A_SLICE = 50_000


class Level(NamedTuple):
    """A network to settle: the stiffness of its springs, and each node's mass and piece."""

    springs: csr_array
    mass: Floats
    piece: Ints


def by_shared_neighbours(links: csr_array, progress: Progress) -> csr_array:
    """Springs that are stiffer where the two ends share more neighbours, with a mean of 1.

    That tightens communities, and lets the bridges between them stretch.
    """
    starts, heads = links.indptr.astype(np.int32), links.indices.astype(np.int32)
    size = links.shape[0]
    mark, shared = np.full(size, -1, np.int32), np.zeros(len(heads), np.float32)
    firsts = np.searchsorted(starts, np.arange(0, len(heads), _LINKS_IN_A_SLICE)).tolist()
    for first, last in zip(firsts, [*firsts[1:], size], strict=False):
        progress(first / size)
        count_shared(starts, heads, first, last, mark, shared)
    springs = csr_array((1 + np.sqrt(shared, dtype=float), heads, starts), links.shape)
    springs = springs.maximum(springs.T).tocsr()
    return springs / springs.data.mean() if springs.nnz else springs


def coarsen(level: Level) -> tuple[Level, Ints]:
    """Merge each node with the neighbour that pulls on it most for its mass.

    Gives the coarser level, and each node's place in it. Masses and springs add up, so a coarse
    level settles at the same scale as the fine one. The nodes that have links at least halve.
    """
    springs, mass, piece = level
    size = len(mass)
    tails, heads = np.repeat(np.arange(size), np.diff(springs.indptr)), springs.indices
    tie_break = 1 + 0.01 * np.random.default_rng(0).random(size)
    pull = springs.data / (mass * tie_break)[heads]
    is_best = pull == max_by(tails, pull)[tails]
    chosen = csr_array((pull[is_best], (tails[is_best], heads[is_best])), springs.shape)
    count, parent = connected_components(chosen, directed=False)

    tails, heads = parent[tails], parent[heads]
    is_between = tails != heads
    between = (springs.data[is_between], (tails[is_between], heads[is_between]))
    coarse_piece = np.empty(count, int)
    coarse_piece[parent] = piece
    coarse = Level(csr_array(between, (count, count)), sum_by(parent, mass), coarse_piece)
    return coarse, parent
