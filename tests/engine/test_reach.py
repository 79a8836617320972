from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp.engine.cascades import reach
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import UNREACHABLE
from ilpitp.support.arrays import Thresholds
from tests import reference
from tests.strategies import alphas, any_networks, clustered_networks, network_of


def assert_agrees(network, pressure, hurdle):
    followers, model = reference.follower_sets(network), (pressure.tolist(), hurdle.tolist())
    cascades = [
        set().union(*reference.waves(followers, [seed], *model)) for seed in range(len(followers))
    ]
    expected = reference.tally(cascades)
    # From all cascades in the walk to few or none. Short slices make the threads swap much news.
    for small, threads in (0, 1), (4, 1), (30, 1), (reach.SMALL, 1), (0, 2), (30, 3):
        changes = {"SMALL": small, "PER_THREAD": 1, "SLICE": 300}
        with patch.multiple(reach, free_threads=lambda count=threads: count, **changes):
            counts = count_reach(Thresholds(network.followers, pressure, hurdle))
        assert (counts.reach.tolist(), counts.reached_by.tolist()) == expected


@given(any_networks(), alphas, st.integers(0, 2**32), st.sampled_from([0, 30]))
def test_only_the_chosen_seeds_are_counted(network, alpha, random_seed, small):
    is_seed = np.random.default_rng(random_seed).random(network.n_nodes) < 0.5
    expected, _ = reference.tally(reference.cascades(network, alpha))
    with patch.object(reach, "SMALL", small):
        counts = count_reach(network.model.at(alpha), seeds=np.flatnonzero(is_seed))
    assert counts.reach.tolist() == (expected * is_seed).tolist()


@given(any_networks(), st.integers(0, 2**32), st.sampled_from([1, 333_333_333]))
def test_any_pressures_and_hurdles(network, random_seed, unit):
    random = np.random.default_rng(random_seed)
    pressure = unit * random.integers(0, 4, network.n_nodes)
    hurdle = random.choice(
        [1, unit, 2 * unit, 3 * unit + 1, 5 * unit, 2**30, UNREACHABLE], network.n_nodes
    )
    assert_agrees(network, pressure, hurdle)


@settings(max_examples=30)
@given(clustered_networks(max_groups=20))
def test_every_hurdle_1(network):
    ones = np.ones(network.n_nodes, dtype=np.int8)
    assert_agrees(network, ones, ones)


@settings(max_examples=25)
@given(st.integers(0, 2**32), alphas)
def test_communities_that_feed_one_another(random_seed, alpha):
    """Big enough for seeds to move between hosts, and for the walk to reopen what it had left."""
    random = np.random.default_rng(random_seed)
    sizes = random.integers(10, 70, size=10)
    firsts = np.cumsum(sizes) - sizes
    inside = np.concatenate(
        [
            first + (size * random.random((3 * size, 2)) ** 2).astype(int)
            for first, size in zip(firsts, sizes, strict=True)
        ]
    )
    bridges = np.sort(random.integers(sizes.sum(), size=(30, 2)))
    arcs = np.concatenate([inside, inside[:, ::-1], bridges])
    network = network_of(sizes.sum(), random.permutation(sizes.sum())[arcs])
    assert_agrees(network, network.degree, network.model.at(alpha).hurdle)


def test_a_long_chain_in_any_order():
    n = 200_000
    node = np.random.default_rng(0).permutation(n)
    network = network_of(n, np.column_stack([node[:-1], node[1:]]))
    counts = count_reach(network.model.at(1))
    assert np.array_equal(counts.reach[node], np.arange(n)[::-1])
    assert np.array_equal(counts.reached_by[node], np.arange(n))


def test_a_directed_grid_where_each_cascade_is_a_rectangle():
    side = 60
    node = np.arange(side * side).reshape(side, side)
    arcs = np.append(node[:, :-1], node[:-1]), np.append(node[:, 1:], node[1:])
    network = network_of(side * side, np.column_stack(arcs))
    ones = np.ones(side * side, dtype=int)
    counts = count_reach(Thresholds(network.followers, ones, ones))
    row, column = np.divmod(node.ravel(), side)
    assert np.array_equal(counts.reach, (side - row) * (side - column) - 1)
    assert np.array_equal(counts.reached_by, (row + 1) * (column + 1) - 1)


@pytest.fixture
def tangle():
    network = network_of(300, (300 * np.random.default_rng(0).random((1500, 2)) ** 2).astype(int))
    return network.model.at(1)


def test_slices_report_progress_and_change_nothing(tangle, monkeypatch):
    whole, shares = count_reach(tangle), []
    monkeypatch.setattr(reach, "SLICE", 1)
    assert np.array_equal(count_reach(tangle, progress=shares.append), whole)
    assert len(shares) > 100
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)


@pytest.mark.parametrize("stop_at", [0.1, 0.4], ids=["among small cascades", "in the walk"])
def test_an_error_from_progress_stops_the_work(tangle, monkeypatch, stop_at):
    shares = []

    def interrupt(share):
        shares.append(share)
        if share > stop_at:
            raise KeyboardInterrupt

    monkeypatch.setattr(reach, "SLICE", 1)
    with pytest.raises(KeyboardInterrupt):
        count_reach(tangle, progress=interrupt)
    assert shares[-1] < stop_at + 0.1
