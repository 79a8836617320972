"""The leaders, against the naive reference and against small cases worked by hand."""

from unittest.mock import patch

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import InputError, Network, compute_indices, find_leaders, rank_launchers, read_network
from ilpitp.analysis.costs import node_costs
from ilpitp.analysis.kind import kind_of, looks_backwards
from ilpitp.analysis.leaders import Contest, choose_leaders, leader_alternates
from ilpitp.engine.cascades import leading
from tests import reference
from tests.strategies import alphas, any_networks, network_of


def stars(**fans):
    """Each keyword is a star, with a text that has one letter for each of their followers."""
    pairs = [(fan, star) for star, letters in fans.items() for fan in letters]
    return Network.from_edges(*zip(*pairs, strict=True), direction="follows")


def priced(network, column="price", **prices):
    return network.with_attribute(column, [prices.get(name, np.nan) for name in network.names])


def rows_of(frame):
    return list(frame[["node", "adds", "instead_of"]].itertuples(index=False, name=None))


@pytest.mark.parametrize("passes", [2, -(10**9)], ids=["one by one", "all at once"])
@given(any_networks(), alphas, st.integers(1, 8), st.randoms(use_true_random=True), st.booleans())
def test_they_follow_the_rule(passes, network, alpha, top, random, has_prices):
    nodes = range(network.n_nodes)
    excluded = [node for node in nodes if random.random() < 0.1]
    costs, price = np.maximum(network.degree, 1).tolist(), None
    if has_prices:
        costs, price = [1, *(random.choice([None, 0, 1, 2, 2.5]) for _ in nodes[1:])], "fee"
        network = network.with_attribute("fee", np.array(costs, dtype=float))
    cascades = reference.cascades(network, alpha)
    expected = reference.leaders(cascades, costs, set(nodes) - set(excluded), top)
    with patch.object(leading, "_PASSES", passes):
        frame = find_leaders(network, alpha, top=top, price=price, exclude=excluded)
    assert rows_of(frame) == expected
    assert frame["covered"].tolist() == np.cumsum([gain for _, gain, _ in expected]).tolist()
    assert frame["reach"].tolist() == [len(cascades[node]) - 1 for node, *_ in expected]


def test_four_fifths_is_enough_and_less_is_not():
    network = stars(Big="abcde", Near="fghi", Far="jkl")
    frame = find_leaders(priced(network, Big=9, Near=5, Far=1), 2, price="price")
    assert rows_of(frame) == [("Near", 4, "Big"), ("Big", 5, None), ("Far", 3, None)]
    assert list(frame) == ["node", "degree", "cost", "reach", "adds", "covered", "instead_of"]


def test_the_most_followed_are_rivals_only_if_someone_in_the_file_follows_them():
    counts = {"Ana": 200, "Bo": 5000, "a": 10**6}
    network = priced(stars(Ana="abcd", Bo="e", Cy="fghij"), "followers_count", **counts)
    frame = find_leaders(network, 2, top=1, price="followers_count")
    assert frame[["node", "cost"]].values.tolist() == [["Ana", 200]]  # Cy has no count.
    assert frame.attrs["most_followed"] == {"nodes": ["Bo"], "reach": 1, "cost": 5000}


def test_a_bargain_is_claimed_only_where_there_is_one():
    network = priced(stars(Ana="abcd", Bo="efghi"), Ana=1, Bo=50)
    indices, anyone = compute_indices(network, 2), network.all_but(())
    assert choose_leaders(indices, node_costs(network, "price"), anyone, 1).is_bargain
    assert not choose_leaders(indices, node_costs(network), anyone, 1).is_bargain


def test_an_alternate_adds_to_the_others_and_is_offered_once():
    network = stars(Ana="abcdefg", Twin="abcde", Bo="mnop", Cy="xy")
    anyone = network.all_but(())
    contest = Contest(compute_indices(network, 2), node_costs(network), anyone)
    leaders = choose_leaders(contest.indices, contest.costs, anyone, 2)
    assert network.names[leaders.nodes].tolist() == ["Ana", "Bo"]
    assert network.names[leader_alternates(contest, leaders.nodes)].tolist() == ["Twin", "Cy"]


def test_an_empty_table_says_why_and_what_to_do():
    ring = Network.from_edges("abcd", "bcda", direction="mutual")
    assert (
        "no one passes the message to anyone. Try α = 1." in find_leaders(ring, 9).attrs["notes"][0]
    )
    note = find_leaders(stars(Ana="ab"), 2, exclude="Ana").attrs["notes"][0]
    assert "no one who may be hired" in note and "Allow the excluded" in note
    assert "No one follows" in find_leaders(network_of(3, []), 2).attrs["notes"][0]


def test_with_no_launchers_their_table_points_to_the_leaders():
    network = network_of(400, [(node // 4 * 4, node) for node in range(400)])
    assert "find_leaders" in rank_launchers(network, 2).attrs["notes"][0]


@pytest.mark.parametrize("bad", [{"top": 0}, {"hire": "all"}, {"exclude": "Zed"}, {"price": "fee"}])
def test_bad_options(bad):
    with pytest.raises(InputError):
        find_leaders(stars(Ana="ab"), 2, **bad)


def test_the_kinds_of_network():
    def kind(network):
        return kind_of(compute_indices(network, 2))

    ring = network_of(30, [(node, (node + 1) % 30) for node in range(30)], "mutual")
    assert kind(ring) == ("catchier", 1)  # One neighbour's pressure of 2 meets a hurdle of 2.
    karate = Network.from_networkx(nx.karate_club_graph())
    assert kind(karate) == ("launches", 2)  # The paper has five launchers there.
    three_stars = [(star, 3 + 20 * star + fan) for star in range(3) for fan in range(20)]
    assert kind(network_of(63, three_stars)) == ("broadcasts", 2)
    assert kind(network_of(60, [(2 * pair, 2 * pair + 1) for pair in range(30)])) == ("quiet", 2)


@pytest.mark.parametrize(
    ("name", "best", "reach", "cost"),
    [
        ("hashtag-speech", 136, 358, 345),
        ("comments-forum", 83, 225, 115),
        ("replies-election", 106, 246, 243),
    ],
)
def test_real_broadcasts(public, name, best, reach, cost):
    network = read_network(public(f"shapes/{name}.csv"))
    frame, cascades = find_leaders(network, 2), reference.cascades(network, 2)
    expected = reference.leaders(cascades, np.maximum(network.degree, 1), range(len(cascades)), 5)
    assert frame.index.tolist() == [node for node, *_ in expected]
    assert (max(map(len, cascades)) - 1, frame["adds"].sum(), frame["cost"].sum()) == (
        best,
        reach,
        cost,
    )


def test_a_guessed_direction_that_has_no_stars_looks_backwards(public):
    path = public("shapes/reposts-backwards.csv")
    assert looks_backwards(read_network(path))
    assert not looks_backwards(read_network(path, direction="influences"))
