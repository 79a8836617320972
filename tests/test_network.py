import networkx as nx
import numpy as np
import pandas as pd
import pytest

from ilpitp import InputError, Network


def arcs_of(network):
    pairs = zip(network.followers.tails(), network.followers.heads, strict=True)
    return {(network.names[tail], network.names[head]) for tail, head in pairs}


@pytest.mark.parametrize(
    ("direction", "arcs"),
    [("follows", {("b", "a")}), ("influences", {("a", "b")}), ("mutual", {("a", "b"), ("b", "a")})],
)
def test_directions(direction, arcs):
    network = Network.from_edges(["a"], ["b"], direction=direction)
    assert arcs_of(network) == arcs
    assert network.is_mutual == (direction == "mutual")


def test_repeats_count_once_and_loops_are_dropped():
    network = Network.from_edges("aaac", "bbac", direction="influences")
    assert dict(zip(network.names, network.degree, strict=True)) == {"a": 1, "b": 0, "c": 0}


def test_a_kept_loop_counts_once_in_the_degree():
    network = Network.from_edges("aa", "ba", direction="mutual", keep_loops=True)
    assert network.degree.tolist() == [2, 1]


@pytest.mark.parametrize("keep_loops", [False, True])
def test_a_node_with_only_a_loop_is_isolated(keep_loops):
    network = Network.from_edges(
        "ca", "cb", direction="influences", drop_isolated=True, keep_loops=keep_loops
    )
    assert network.names.tolist() == ["a", "b"]
    assert arcs_of(network) == {("a", "b")}


def test_keys_stay_as_the_caller_gave_them():
    network = Network.from_edges([1, "1"], [(0, 1), 2**70], direction="influences")
    assert network.names.tolist() == [1, (0, 1), "1", 2**70]
    assert [network.index_of(1), network.index_of("1")] == [0, 2]


def test_columns_and_arrays():
    network = Network.from_edges(
        pd.Series([5, 6], index=[9, 3]), np.array([6, 7]), direction="follows"
    )
    assert arcs_of(network) == {(6, 5), (7, 6)}
    assert network.index_of("7") == 2


@pytest.mark.parametrize(
    ("sources", "targets", "direction", "cause"),
    [
        (["a"], [], "mutual", "1 sources and 0 targets"),
        (["a", None], ["b", "c"], "mutual", "position 1 has a missing end"),
        ([], [], "mutual", "at least two nodes"),
        (["a"], ["b"], "up", "follows, influences or mutual"),
    ],
)
def test_bad_links_name_the_cause(sources, targets, direction, cause):
    with pytest.raises(InputError, match=cause):
        Network.from_edges(sources, targets, direction=direction)


def test_networkx_keeps_lone_nodes_and_attributes():
    graph = nx.MultiGraph([(1, 2), (1, 2)])
    graph.add_node(3, price=4.5)
    network = Network.from_networkx(graph)
    assert arcs_of(network) == {(1, 2), (2, 1)}
    assert network.attributes["price"][2] == 4.5


def test_a_directed_graph_needs_a_direction():
    graph = nx.DiGraph([("a", "b")])
    with pytest.raises(InputError, match="needs a direction"):
        Network.from_networkx(graph)
    assert arcs_of(Network.from_networkx(graph, direction="follows")) == {("b", "a")}


def test_an_unknown_name_gets_a_suggestion():
    network = Network.from_edges(["Valjean"], ["Javert"], direction="mutual")
    with pytest.raises(InputError, match='Did you mean "Valjean"'):
        network.index_of("valjean")


def test_arrays_cannot_be_changed():
    network = Network.from_edges(["a"], ["b"], direction="mutual")
    for array in (network.names, network.degree, *network.followers):
        with pytest.raises(ValueError, match="read-only"):
            array[0] = 0
