import math
from contextlib import contextmanager
from fractions import Fraction
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, compute_indices, critical_alpha, read_network
from ilpitp.analysis.critical import coverage_goal, critical_of, reach_by_alpha
from ilpitp.engine.critical import census, levels
from tests import reference
from tests.strategies import any_networks, clustered_networks, network_of, small_networks

coverages = st.sampled_from([None, "0.01", 0.1, 0.3, "1/2", 0.8, 1])
HAIR = Fraction(1, 10**12)


def reach(followers, seed, alpha):
    return len(reference.cascade(followers, [seed], alpha)) - 1


def goal_of(followers, coverage):
    if coverage is not None:
        return math.ceil(Fraction(str(coverage)) * (len(followers) - 1))
    best = max(reach(followers, seed, HAIR) for seed in range(len(followers)))
    return max(1, math.ceil(best / 2))


@contextmanager
def eager_censuses():
    """A census after every seed, which only a large network would otherwise come to."""
    with patch.object(levels, "SLICE", 1), patch.object(census, "_SEEDS_PER_CENSUS", 0):
        yield


@given(small_networks(), coverages)
def test_is_the_exact_fraction(network, coverage):
    followers = reference.follower_sets(network)
    goal = goal_of(followers, coverage)
    exact = [reference.critical_alpha(followers, seed, goal) for seed in range(network.n_nodes)]
    assert coverage_goal(network, coverage) == goal
    assert critical_alpha(network, coverage).tolist() == pytest.approx(
        [math.inf if value is None else float(value) for value in exact], rel=1e-15, abs=0
    )


@settings(max_examples=50)
@given(clustered_networks(max_groups=5), coverages)
def test_launches_at_the_value_and_not_just_above(network, coverage):
    followers = reference.follower_sets(network)
    goal = goal_of(followers, coverage)
    for seed, value in enumerate(critical_alpha(network, coverage).tolist()):
        spelled = Fraction(str(min(value, 1e9)))
        assert value == 0 or reach(followers, seed, spelled) >= goal
        assert value == math.inf or reach(followers, seed, spelled + HAIR) < goal


@given(small_networks(), st.data())
def test_a_census_is_exact_for_chosen_seeds_and_leaves_the_others_at_0(network, data):
    nodes = range(network.n_nodes)
    seeds = data.draw(st.sets(st.sampled_from(nodes)))
    goal = data.draw(st.integers(1, network.n_nodes - 1))
    naive = reference.Model(reference.follower_sets(network))
    with eager_censuses():
        found = critical_of(network.model, np.array(list(seeds), dtype=np.int64), goal)
    exact = [naive.critical_alpha(node, goal) if node in seeds else 0 for node in nodes]
    assert found.tolist() == pytest.approx(list(map(float, exact)), rel=1e-15, abs=0)


def test_one_census_spares_the_seeds_that_share_a_value(monkeypatch):
    # Every seed presses on the same two hubs.
    fans = [(0, v) for v in range(1, 101)] + [(1, v) for v in range(101, 401)]
    network = network_of(431, fans + [(seed, v) for seed in range(401, 431) for v in (0, 1)])
    naive = reference.Model(reference.follower_sets(network))
    monkeypatch.setattr(census, "_LEAST_COSTLY_SEED", 1)
    with patch.object(census, "count_reach", wraps=census.count_reach) as counted:
        found = critical_of(network.model, np.arange(401, 431), 102)
    assert counted.call_count == 2
    assert found[401:].tolist() == pytest.approx([float(naive.critical_alpha(401, 102))] * 30)


def test_a_float_that_would_round_up_is_rounded_down():
    # Five followers press 5 on a node that has six; 5/6 prints as 0.8333333333333334.
    network = network_of(12, [(0, v) for v in range(1, 6)] + [(1, v) for v in range(6, 12)])
    value = critical_alpha(network, 1)[0]
    assert value == 0.8333333333333333
    assert compute_indices(network, value).reach[0] == 11


def test_never_and_always():
    fans = Network.from_edges(["Bo", "Cy"], ["Ana", "Ana"], direction="follows")
    assert dict(zip(fans.names, critical_alpha(fans), strict=True)) == {
        "Ana": math.inf,
        "Bo": 0,
        "Cy": 0,
    }
    assert critical_alpha(network_of(3, [])).tolist() == [0, 0, 0]


@pytest.mark.parametrize("coverage", [0, -0.5, 1.01, 50, "half", math.nan, True])
def test_refuses_a_coverage_that_is_no_share(coverage):
    with pytest.raises(InputError, match="Coverage must be a share"):
        critical_alpha(network_of(2, [(0, 1)]), coverage)


def test_coverage_is_read_by_its_digits():
    assert coverage_goal(network_of(26, []), 0.28) == 7  # In floats, 0.28 * 25 exceeds 7.


def test_slices_report_progress_and_change_nothing(monkeypatch):
    network = network_of(60, np.random.default_rng(1).integers(60, size=(200, 2)))
    whole, shares = critical_alpha(network), []
    monkeypatch.setattr(levels, "SLICE", 4)
    assert critical_alpha(network, progress=shares.append).tolist() == whole.tolist()
    assert len(shares) > 30
    assert shares == sorted(shares)
    assert shares[-1] == 1


@settings(max_examples=60)
@given(any_networks(), st.data())
def test_reach_by_alpha_steps_exactly_at_its_breakpoints(network, data):
    seed = data.draw(st.integers(0, network.n_nodes - 1))
    followers = reference.follower_sets(network)
    alphas, reaches = reach_by_alpha(network, seed)
    assert alphas[-1] == math.inf
    assert (np.diff(reaches) < 0).all()
    ends = [Fraction(0)] + [Fraction(str(min(alpha, 1e9))) for alpha in alphas.tolist()]
    assert [reach(followers, seed, end) for end in ends[1:]] == reaches.tolist()
    assert [reach(followers, seed, start + HAIR) for start in ends[:-1]] == reaches.tolist()


def test_agrees_with_the_natural_break_on_facebook(public):
    network = read_network(public("paper/facebook_combined.txt.gz"), direction="mutual")
    critical = critical_alpha(network)
    for alpha in 1, 1.5, 2, 3:
        assert np.array_equal(critical >= alpha, compute_indices(network, alpha).is_launcher)
