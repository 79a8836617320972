"""Summary statistics of a network: those that the paper gives for each of its own networks."""

from typing import NamedTuple

import numpy as np

from ilpitp.networks.network import Network


class Statistics(NamedTuple):
    """A network's size and shape.

    Attributes:
        links: The number of mutual links if every arc has its reverse, and otherwise of arcs.
        density: The number of arcs, as a share of the n (n - 1) that there could be.
        largest_component: The most nodes that can all reach one another along arcs.
        isolated: The nodes with no link to or from another node.
    """

    nodes: int
    links: int
    arcs: int
    density: float
    lowest_degree: int
    mean_degree: float
    highest_degree: int
    largest_component: int
    isolated: int


def describe(network: Network) -> Statistics:
    """Count a network's nodes, links, degrees and largest strongly connected component.

    >>> figures = describe(Network.from_edges("ab", "bc", direction="mutual"))
    >>> figures.links, figures.arcs, figures.largest_component
    (2, 4, 3)
    """
    from scipy.sparse.csgraph import connected_components

    size, arcs = network.n_nodes, network.n_arcs
    tails, heads = network.followers.tails(), network.followers.heads
    joins_two = tails != heads
    is_linked = np.zeros(size, dtype=bool)
    is_linked[tails[joins_two]] = is_linked[heads[joins_two]] = True
    _, components = connected_components(network.followers.matrix(), connection="strong")
    return Statistics(
        nodes=size,
        links=network.n_links,
        arcs=arcs,
        density=arcs / (size * (size - 1)),
        lowest_degree=int(network.degree.min()),
        mean_degree=arcs / size,
        highest_degree=int(network.degree.max()),
        largest_component=int(np.bincount(components).max()),
        isolated=size - int(is_linked.sum()),
    )
