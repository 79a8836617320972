"""Gather leaves into fans.

A *leaf* is a node with only one link, and its *hub* is the node at the other end. A *fan* is the
leaves of one hub, set in a disc around it. The other steps move a hub and its fan as one body. That
keeps fans from overlapping, and on a broadcast network it leaves few bodies to move.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from ilpitp.figures.drawing.layout.plane import GOLDEN_ANGLE, Points, max_by
from ilpitp.support.arrays import Floats, Ints

_COVERAGE = 0.42  # The share of a fan's area that its leaves cover.


class Bodies(NamedTuple):
    """The network as discs to move: each is a node, with its fan if it has one.

    Attributes:
        nodes: The node at the centre of each body.
        radius: Each body's radius, which includes a clear margin around a fan.
        body: For each node of the network, the body that it belongs to.
        offset: For each node of the network, its position relative to the centre of its body.
    """

    nodes: Ints
    radius: Floats
    body: Ints
    offset: Points


def gather_fans(links: csr_array, radius: Floats, fewest: int) -> Bodies:
    """Return the network as bodies, giving a fan to each hub with at least ``fewest`` leaves."""
    size = len(radius)
    leaves = np.flatnonzero(np.diff(links.indptr) == 1)
    hubs = links.indices[links.indptr[leaves]]
    is_in_fan = np.bincount(hubs)[hubs] >= fewest
    leaves, hubs = leaves[is_in_fan], hubs[is_in_fan]
    order = np.lexsort((-radius[leaves], hubs))
    leaves, hubs = leaves[order], hubs[order]

    offset = np.zeros(size, complex)
    offset[leaves] = _leaf_offsets(hubs, radius[hubs], radius[leaves])
    centre = np.arange(size)
    centre[leaves] = hubs
    nodes, body = np.unique(centre, return_inverse=True)
    outer_radius = radius.copy()
    # The margin around a fan is 6% of its radius, plus half a leaf's radius.
    outer_radius[leaves] = 1.06 * np.abs(offset[leaves]) + 1.5 * radius[leaves]
    return Bodies(nodes, max_by(body, outer_radius), body, offset)


def _leaf_offsets(hubs: Ints, hub_radius: Floats, radius: Floats) -> Points:
    """Return each leaf's position relative to its hub.

    A hub's leaves form one ring if that is tighter, and otherwise the spiral of a sunflower's seeds
    (Vogel 1979). Each argument has an entry for each leaf. The leaves must be sorted by hub, with
    the biggest leaf of each hub first.
    """
    first = np.searchsorted(hubs, hubs)
    count = np.bincount(hubs)[hubs]
    rank = np.arange(len(hubs)) - first
    nearest = hub_radius + 1.7 * radius[first]

    area_before = np.cumsum(radius**2) - radius**2
    spiral = np.sqrt(nearest**2 + (area_before - area_before[first]) / _COVERAGE)
    ring = np.maximum(nearest, 1.15 * radius[first] / np.sin(np.pi / count))
    return np.where(
        ring <= 0.95 * spiral[first + count - 1],
        ring * np.exp(2j * np.pi * (rank + 0.5) / count),
        spiral * np.exp(1j * GOLDEN_ANGLE * rank),
    )
