"""Hypothesis strategies for networks and alphas. A node's name is its position."""

from fractions import Fraction

import numpy as np
from hypothesis import strategies as st

from ilpitp.networks.network import build_network

alphas = st.one_of(
    st.sampled_from([Fraction(1), Fraction(3, 2), Fraction(2), Fraction(3), Fraction(1, 2)]),
    st.builds(Fraction, st.integers(1, 12), st.integers(1, 6)),
)
"""Small fractions, under 1 too, so that pressure often ties with the hurdle."""


def network_of(n_nodes, arcs, direction="influences", keep_loops=False):
    """A network on nodes 0 to n_nodes - 1, from pairs."""
    tails, heads = np.array(arcs, dtype=np.int64).reshape(-1, 2).T
    return build_network(range(n_nodes), tails, heads, direction=direction, keep_loops=keep_loops)


@st.composite
def small_networks(draw, max_nodes=12):
    """Any arcs at all: with loops, isolated nodes and nodes that have no followers."""
    n_nodes = draw(st.integers(2, max_nodes))
    node = st.integers(0, n_nodes - 1)
    arcs = draw(st.lists(st.tuples(node, node), max_size=4 * n_nodes))
    direction = draw(st.sampled_from(["influences", "mutual"]))
    return network_of(n_nodes, arcs, direction, keep_loops=draw(st.booleans()))


@st.composite
def clustered_networks(draw, max_groups=8):
    """Chains, stars, cliques and heavy-tailed clumps, loosely joined: cascades of many sizes."""
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    shapes = st.sampled_from([_chain, _star, _clique, _clump])
    n_nodes, arcs = 0, []
    for shape, size in draw(
        st.lists(st.tuples(shapes, st.integers(2, 30)), min_size=1, max_size=max_groups)
    ):
        inside = shape(size, random)
        if draw(st.booleans()):
            inside += [(head, tail) for tail, head in inside]
        arcs += [(n_nodes + tail, n_nodes + head) for tail, head in inside]
        n_nodes += size
    arcs += random.integers(n_nodes, size=(draw(st.integers(0, n_nodes)), 2)).tolist()
    return network_of(n_nodes, random.permutation(n_nodes)[np.array(arcs)])


def any_networks():
    """Small networks and clustered ones."""
    return st.one_of(small_networks(), clustered_networks())


def _chain(size, random):
    return [(node, node + 1) for node in range(size - 1)]


def _star(size, random):
    return [(0, node) for node in range(1, size)]


def _clique(size, random):
    return [(tail, head) for head in range(size) for tail in range(head)]


def _clump(size, random):
    return (size * random.random((3 * size, 2)) ** 2).astype(int).tolist()
