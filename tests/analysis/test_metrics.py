import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from numpy.testing import assert_allclose

from ilpitp import InputError, Network, centralities
from ilpitp.analysis import metrics, prestige
from ilpitp.analysis.metrics import METRICS
from ilpitp.engine import paths
from ilpitp.paper import small_world
from tests.paper import APPENDIX
from tests.strategies import any_networks, network_of

KARATE = Network.from_networkx(nx.relabel_nodes(nx.karate_club_graph(), lambda node: node + 1))
COLUMNS = "node,degree,eccentricity,closeness,betweenness,eigenvector,pagerank,authority,hub"


def follow_graph(network):
    """Edges from follower to followed, without loops."""
    graph = nx.DiGraph()
    graph.add_nodes_from(range(network.n_nodes))
    arcs = network.followers
    graph.add_edges_from(zip(arcs.heads.tolist(), arcs.tails().tolist(), strict=True))
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    return graph.to_undirected() if network.is_mutual else graph


def in_order(scores):
    return np.array([scores[node] for node in range(len(scores))])


def test_the_columns_and_the_appendix_row_of_mr_hi():
    frame = centralities(KARATE)
    assert ",".join(frame.columns) == COLUMNS + ",reachable,estimated"
    printed = [16, 3, 0.57, 231.07, 0.96, 0.1, 0.36, 0.36]
    assert_allclose(frame.loc[0, list(METRICS)].astype(float), printed, atol=0.01)
    assert not frame["estimated"].any()
    assert frame.attrs == {"estimates": [], "notes": []}


def test_the_whole_appendix():
    appendix = pd.read_csv(APPENDIX, index_col="node")
    ours = centralities(KARATE).set_index("node").loc[appendix.index]
    for name in METRICS:
        assert_allclose(ours[name], appendix[name], atol=0.02 if name == "eigenvector" else 0.0051)


@given(any_networks())
def test_path_metrics_and_pagerank_match_networkx(network):
    frame, graph = centralities(network), follow_graph(network)
    steps = [nx.shortest_path_length(graph, target=node) for node in graph]
    assert frame["eccentricity"].tolist() == [max(found.values()) for found in steps]
    assert frame["reachable"].tolist() == [len(found) - 1 for found in steps]
    assert_allclose(frame["closeness"], in_order(nx.closeness_centrality(graph)))
    assert_allclose(
        frame["betweenness"], in_order(nx.betweenness_centrality(graph, normalized=False))
    )
    pagerank = nx.pagerank(graph, tol=1e-13, max_iter=1000)
    assert_allclose(frame["pagerank"], in_order(pagerank), atol=1e-9)


@given(any_networks())
def test_eigenvector_and_hits_solve_their_equations(network):
    frame = centralities(network)
    follows = nx.to_numpy_array(follow_graph(network))
    vector, authority, hub = frame[["eigenvector", "authority", "hub"]].to_numpy().T
    assert min(vector.min(), authority.min(), hub.min()) >= 0
    strength = np.linalg.norm(follows, 2)
    assert_allclose(follows.T @ hub, strength * authority, atol=1e-7)
    assert_allclose(follows @ authority, strength * hub, atol=1e-7)
    assert_allclose([authority @ authority, hub @ hub], int(follows.any()))

    graph = nx.DiGraph(follows)
    assert vector.max() == (0 if nx.is_directed_acyclic_graph(graph) else 1)
    if "eigenvector" not in frame.attrs["estimates"]:
        parts = [list(part) for part in nx.strongly_connected_components(graph)]
        root = max(np.linalg.eigvals(follows[np.ix_(part, part)]).real.max() for part in parts)
        assert_allclose(follows.T @ vector, root * vector, atol=1e-7)


@pytest.mark.parametrize(
    "graph",
    [
        nx.gnp_random_graph(80, 0.03, seed=1, directed=True),
        nx.gnp_random_graph(80, 0.02, seed=1),
        nx.disjoint_union(nx.karate_club_graph(), nx.path_graph(5)),
    ],
)
def test_eigenvector_and_hits_match_networkx(graph):
    network = Network.from_networkx(graph, direction="follows")
    frame, graph = centralities(network), follow_graph(network)
    vector = in_order(nx.eigenvector_centrality(graph, max_iter=10_000, tol=1e-13))
    assert_allclose(frame["eigenvector"], vector / vector.max(), atol=1e-7)
    for name, scores in zip(["hub", "authority"], map(in_order, nx.hits(graph)), strict=True):
        assert_allclose(frame[name], scores / np.linalg.norm(scores), atol=1e-6)


def test_twin_components_get_equal_scores():
    twins = nx.disjoint_union(nx.karate_club_graph(), nx.karate_club_graph())
    frame = centralities(Network.from_networkx(twins))[list(METRICS)]
    assert_allclose(frame[:34], frame[34:])


def test_the_followed_are_the_influential():
    frame = centralities(network_of(4, [(0, 1), (0, 2), (0, 3)]))
    for name in "degree", "closeness", "pagerank", "authority":
        first, *others = frame[name]
        assert first > max(others)
    assert frame["hub"][0] == 0
    assert "no cycle" in frame.attrs["notes"][0]


def test_a_network_with_no_arcs():
    frame = centralities(network_of(4, []))
    assert (frame["pagerank"] == 0.25).all()
    assert not frame[list(METRICS)].drop(columns="pagerank").to_numpy().any()


def test_more_shortest_paths_than_a_float_can_count():
    # Layers of three, each joined in full to the next: 3 ** 700 paths, shared evenly.
    n_layers = 700
    arcs = [(node, node // 3 * 3 + 3 + i) for node in range(3 * n_layers - 3) for i in range(3)]
    layer = np.arange(3 * n_layers) // 3
    found = centralities(network_of(3 * n_layers, arcs))["betweenness"]
    assert_allclose(found, (3 * layer) * (3 * (n_layers - 1 - layer)) / 3)


def test_a_big_network_is_sampled_and_marked(monkeypatch):
    network = small_world(1_000, 6, two_way=0.5)
    exact = centralities(network)
    monkeypatch.setattr(metrics, "EXACT_UP_TO", 1_000)
    monkeypatch.setattr(metrics, "_SAMPLED_VISITS", 0)
    monkeypatch.setattr(metrics, "_FEWEST_SAMPLES", 250)
    sampled = centralities(network)
    assert sampled["estimated"].all()
    assert sampled.attrs["estimates"] == ["eccentricity", "closeness", "betweenness", "reachable"]
    assert "250 of the 1,000 nodes" in sampled.attrs["notes"][0]
    assert (sampled["eccentricity"] <= exact["eccentricity"]).all()
    assert_allclose(sampled["closeness"], exact["closeness"], rtol=0.1)
    assert sampled["betweenness"].sum() == pytest.approx(exact["betweenness"].sum(), rel=0.05)
    assert centralities(network, samples=10**9).equals(exact)


def test_a_small_sample_still_finds_the_end_of_a_long_tail():
    graph = nx.lollipop_graph(200, 8)
    found = centralities(Network.from_networkx(graph), samples=4)["eccentricity"]
    assert found[:199].tolist() == [9] * 199


def test_scores_that_have_not_settled_are_marked(monkeypatch):
    monkeypatch.setattr(prestige, "_steps_allowed", lambda network: 4)
    frame = centralities(KARATE)
    assert frame.attrs["estimates"] == ["eigenvector", "authority", "hub"]
    assert frame["estimated"].all()


def test_threads_change_no_digit(monkeypatch):
    monkeypatch.setattr(paths, "_VISITS_PER_SLICE", 10_000)
    network, frames = small_world(300, 6, two_way=0.5), []
    for threads in "1", "5":
        monkeypatch.setenv("ILPITP_THREADS", threads)
        frames.append(centralities(network))
    assert frames[0].equals(frames[1])
    expected = nx.betweenness_centrality(follow_graph(network), normalized=False)
    assert_allclose(frames[0]["betweenness"], in_order(expected))


@pytest.mark.parametrize("stop_at", [0, 0.5, 0.93, 0.97])
def test_progress_rises_and_can_stop_the_work(stop_at):
    told = []

    def progress(share):
        told.append(share)
        if share >= stop_at:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        centralities(small_world(100, 4, two_way=0.5), progress=progress)
    assert told == sorted(told)
    assert told[-1] < 1


@pytest.mark.parametrize("samples", [0, 1, 2.5, "9"])
def test_bad_samples(samples):
    with pytest.raises(InputError, match="samples"):
        centralities(KARATE, samples=samples)
