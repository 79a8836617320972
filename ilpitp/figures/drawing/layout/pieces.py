"""Find a network's pieces (its connected components), and the tiny ones, called crumbs."""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from ilpitp.support.arrays import Ints, Mask

LARGEST_CRUMB = 25


def is_crumb(links: csr_array) -> Mask:
    """Mark the nodes that are in a crumb: a tiny piece with no link to the rest of the network.

    Single nodes and pairs are crumbs. So is a piece of up to `LARGEST_CRUMB` nodes, if it is at
    most a quarter of the biggest piece and under a tenth of the network. The biggest pieces are
    never crumbs, however small they are.
    """
    piece = find_pieces(links)
    return are_crumbs(np.bincount(piece))[piece]


def find_pieces(links: csr_array) -> Ints:
    """Each node's piece. The pieces are numbered from the biggest to the smallest."""
    _, label = connected_components(links, directed=False)
    return np.argsort(np.argsort(-np.bincount(label), kind="stable"))[label]


def are_crumbs(sizes: Ints) -> Mask:
    """Which pieces are crumbs, given how many people each one has."""
    biggest = sizes.max(initial=0)
    is_slight = (sizes <= LARGEST_CRUMB) & (4 * sizes <= biggest) & (10 * sizes < sizes.sum())
    return (sizes < biggest) & (is_slight | (sizes <= 2))
