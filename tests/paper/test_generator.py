import networkx as nx
import numpy as np
import pytest

from ilpitp import InputError, read_network
from ilpitp.cli import main
from ilpitp.paper import small_world


def named_arcs(network):
    arcs = network.followers
    return set(zip(network.names[arcs.tails()], network.names[arcs.heads], strict=True))


@pytest.mark.parametrize(("two_way", "n_arcs"), [(0.33, 66_500), (0.66, 83_000), (1, 100_000)])
def test_the_papers_arc_counts(two_way, n_arcs):
    network = small_world(10_000, 10, 0.3, two_way)
    assert (network.n_arcs, network.is_mutual) == (n_arcs, two_way == 1)


def test_no_rewiring_leaves_the_ring():
    ring = nx.relabel_nodes(nx.circulant_graph(12, [1, 2]), lambda node: str(node + 1))
    assert named_arcs(small_world(12, 4, 0)) == set(ring.to_directed().edges)


@pytest.mark.parametrize(("n", "k"), [(3, 2), (6, 4), (9, 8), (40, 30), (500, 4)])
def test_full_rewiring_makes_no_loop_or_repeat(n, k):
    network = small_world(n, k, 1)
    assert network.n_arcs == n * k
    assert network.degree.min() >= k / 2


def test_shape_is_that_of_networkx_small_worlds():
    ours = nx.Graph(named_arcs(small_world(4_000, 10, 0.3)))
    theirs = nx.watts_strogatz_graph(4_000, 10, 0.3, seed=0)
    assert nx.transitivity(ours) == pytest.approx(nx.transitivity(theirs), abs=0.015)
    spreads = [np.std([degree for _, degree in graph.degree]) for graph in (ours, theirs)]
    assert spreads[0] == pytest.approx(spreads[1], rel=0.05)


def test_one_way_links_point_either_way():
    arcs = small_world(2_000, 2, 0, 0).followers
    assert (arcs.heads > arcs.tails()).mean() == pytest.approx(0.5, abs=0.05)


def test_the_random_seed_decides():
    first, again, other = (named_arcs(small_world(50, 4, 0.3, 0.5, seed)) for seed in (1, 1, 2))
    assert first == again != other


@pytest.mark.parametrize(
    ("bad", "message"),
    [
        ({"n": 2}, "n must"),
        ({"n": 50.5}, "n must"),
        ({"k": 0}, "k must"),
        ({"k": 5}, "even"),
        ({"n": 10}, "less than n"),
        ({"n": 10**12}, "smaller"),
        ({"rewiring": float("nan")}, "rewiring"),
        ({"two_way": 66}, "from 0 to 1"),
        ({"random_seed": -1}, "random seed"),
    ],
)
def test_bad_input(bad, message):
    with pytest.raises(InputError, match=message):
        small_world(**bad)


@pytest.mark.parametrize("two_way", [0, 0.33, 1])
@pytest.mark.parametrize("suffix", ["csv", "gexf"])
def test_the_commands_file_reads_back_with_no_options(tmp_path, two_way, suffix):
    path = tmp_path / f"world.{suffix}"
    options = f"--n 60 --k 4 --rewiring 0.2 --two-way {two_way} --random-seed 7 -o".split()
    assert main(["generate", *options, str(path)]) == 0
    assert named_arcs(read_network(path)) == named_arcs(small_world(60, 4, 0.2, two_way, 7))
