from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from hypothesis import given

from ilpitp import Network, compute_indices, plan_campaign, read_network
from ilpitp.analysis.communities import COMMUNITY, UNLINKED, with_communities
from ilpitp.analysis.targets import exposure, exposure_by_group
from ilpitp.engine import communities
from ilpitp.figures import palette
from tests.strategies import any_networks


def groups_of(network):
    labels = with_communities(network).attributes[COMMUNITY]
    return {label: set(network.names[labels == label]) for label in labels.unique()}


def graph_of(network):
    ends = zip(network.followers.tails(), network.followers.heads, strict=True)
    return nx.Graph((network.names[a], network.names[b]) for a, b in ends if a != b)


@pytest.fixture
def clubs():
    """Ana's four and Eve's three each know one another, and Ana knows Eve."""
    graph = nx.Graph([*combinations(["Eve", "Fay", "Gus"], 2), ("Ana", "Eve")])
    graph.add_edges_from(combinations(["Bo", "Cy", "Di", "Ana"], 2))
    graph.add_nodes_from(["Yan", "Zoe"])
    return Network.from_networkx(graph)


def test_labels_go_by_size_and_name_the_most_followed(clubs):
    assert groups_of(clubs) == {
        "1: around Ana": {"Ana", "Bo", "Cy", "Di"},
        "2: around Eve": {"Eve", "Fay", "Gus"},
        UNLINKED: {"Yan", "Zoe"},
    }


@pytest.mark.parametrize("is_directed", [False, True])
def test_planted_groups_are_found(is_directed):
    graph = nx.planted_partition_graph(8, 40, 0.35, 0.01, seed=1, directed=is_directed)
    found = groups_of(Network.from_networkx(graph, direction="follows")).values()
    assert sorted(map(sorted, found)) == sorted(map(sorted, graph.graph["partition"]))


@pytest.mark.parametrize(
    "graph",
    [
        nx.karate_club_graph(),
        nx.les_miserables_graph(),
        nx.grid_2d_graph(20, 20),
        nx.watts_strogatz_graph(800, 8, 0.2, seed=1),
        nx.barabasi_albert_graph(800, 3, seed=1),
    ],
)
def test_modularity_is_as_high_as_networkx_finds(graph):
    ours = groups_of(Network.from_networkx(graph)).values()
    theirs = [nx.community.louvain_communities(graph, None, seed=seed) for seed in range(3)]
    scores = [nx.community.modularity(graph, groups, None) for groups in (ours, *theirs)]
    assert scores[0] >= 0.98 * np.median(scores[1:])


@given(any_networks())
def test_every_community_is_in_one_piece(network):
    graph, groups = graph_of(network), groups_of(network)
    assert groups.pop(UNLINKED, set()) == set(network.names) - set(graph)
    assert all(nx.is_connected(graph.subgraph(members)) for members in groups.values())


def test_the_size_of_a_slice_changes_nothing_and_progress_rises(monkeypatch):
    network, told = Network.from_networkx(nx.barabasi_albert_graph(300, 2, seed=2)), []
    whole = with_communities(network).attributes
    monkeypatch.setattr(communities, "_SLICE", 50)
    assert with_communities(network, told.append).attributes.equals(whole)
    assert len(told) > 20 and told == sorted(told) and told[-1] == 1


def test_the_model_is_kept_and_plays_no_part(clubs):
    modelled = clubs.with_model(rule="share", blocked="Ana")
    grouped = with_communities(modelled)
    assert (grouped.model, grouped.notes) == (modelled.model, modelled.notes)
    assert groups_of(modelled) == groups_of(clubs)
    assert COMMUNITY not in modelled.attributes


def test_a_column_of_the_files_own_is_kept(clubs):
    own = clubs.with_attribute(COMMUNITY, list("aaabbbccc"))
    assert with_communities(own).attributes[COMMUNITY].tolist() == list("aaabbbccc")


@pytest.mark.parametrize("prepare", [with_communities, lambda network: network])
def test_they_serve_as_an_audience_and_as_groups(clubs, prepare):
    network = prepare(clubs)
    team = plan_campaign(network, 1, coverage=1, audience=(COMMUNITY, "2: around Eve"))
    assert (team.attrs["audience"], team.attrs["active"]) == (3, 3)
    table = exposure_by_group(exposure(compute_indices(network, 1)), network, COMMUNITY)
    sizes = dict(zip(table["group"], table["nodes"], strict=True))
    assert sizes == {"1: around Ana": 4, "2: around Eve": 3, UNLINKED: 2}


def test_facebooks_circles(public):
    network = read_network(public("paper/facebook_combined.txt.gz"))
    graph = graph_of(network)
    theirs = nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=0))
    assert nx.community.modularity(graph, groups_of(network).values()) >= 0.99 * theirs


def luminance(colour):
    """As WCAG 2 defines it."""
    share = np.array(list(bytes.fromhex(colour[1:]))) / 255
    linear = np.where(share <= 0.04045, share / 12.92, ((share + 0.055) / 1.055) ** 2.4)
    return linear @ [0.2126, 0.7152, 0.0722] + 0.05


@pytest.mark.parametrize("colour", palette.GROUPS)
def test_group_colours_show_on_white_and_on_a_dark_page(colour):
    assert 3 * luminance("#10151D") <= luminance(colour) <= luminance("#FFFFFF") / 3
