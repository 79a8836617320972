"""Fans: the leaves of a hub, set in a round disc about it. A leaf is a node with only one link.

The other steps move a hub and its fan as one big disc. That keeps stars apart, and on a broadcast
network it leaves few discs to move.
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
        radius: Each body's radius, with a clear margin about a fan.
        body: For each node of the network, the body that it belongs to.
        offset: For each node of the network, its place from the centre of its body.
    """

    nodes: Ints
    radius: Floats
    body: Ints
    offset: Points


def gather_fans(links: csr_array, radius: Floats, fewest: int) -> Bodies:
    """Join the leaves of each hub that has ``fewest`` or more to that hub."""
    size = len(radius)
    leaves = np.flatnonzero(np.diff(links.indptr) == 1)
    hubs = links.indices[links.indptr[leaves]]
    is_in_fan = np.bincount(hubs)[hubs] >= fewest
    leaves, hubs = leaves[is_in_fan], hubs[is_in_fan]
    order = np.lexsort((-radius[leaves], hubs))
    leaves, hubs = leaves[order], hubs[order]

    offset = np.zeros(size, complex)
    offset[leaves] = _about_hubs(hubs, radius[hubs], radius[leaves])
    centre = np.arange(size)
    centre[leaves] = hubs
    nodes, body = np.unique(centre, return_inverse=True)
    reach = radius.copy()
    reach[leaves] = 1.06 * np.abs(offset[leaves]) + 1.5 * radius[leaves]
    return Bodies(nodes, max_by(body, reach), body, offset)


def _about_hubs(hubs: Ints, hub_radius: Floats, radius: Floats) -> Points:
    """One ring for a few leaves, and for more the spiral of a sunflower's seeds (Vogel 1979).

    The leaves are in order of their hubs, and the biggest leaf of each hub comes first.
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
