"""Make springs of a network's links, and merge nodes to get coarser networks of springs."""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ilpitp.engine.layout import count_shared
from ilpitp.figures.drawing.layout.plane import max_by, sum_by
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress

_LINKS_IN_A_SLICE = 50_000  # About how many links are counted between two reports of progress.


class Level(NamedTuple):
    """A network of springs at one level of coarseness, where a node may stand for several.

    Attributes:
        springs: A symmetric matrix of the stiffness of the spring between each two linked nodes.
        mass: Each node's mass, which sets how hard it pushes the others away.
        piece: The piece that each node is in.
    """

    springs: csr_array
    mass: Floats
    piece: Ints


def by_shared_neighbours(links: csr_array, progress: Progress) -> csr_array:
    """Return each link's stiffness, which is higher if its ends share more neighbours.

    That tightens communities, and lets the bridges between them stretch. The mean stiffness is 1.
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
    """Merge each node with the neighbour whose spring is stiffest for that neighbour's mass.

    Return the coarser level, and the coarse node that each node became part of. Masses and springs
    add up, so a coarse level settles at the same scale as the fine one. The number of nodes that
    have links falls by at least half.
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
