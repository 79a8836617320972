from dataclasses import replace

import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import InputError, compute_indices, trace_cascade
from ilpitp.analysis.targets import (
    activation_chain,
    exposure,
    exposure_by_group,
    rumour_sources,
    unreached,
)
from tests import reference
from tests.strategies import alphas, any_networks, network_of

# At alpha 1, launchers 0 and 1 both reach 2 to 5; only 0 reaches 6; nobody reaches 7.
TWO_LAUNCHERS = network_of(8, [(0, 2), (0, 3), (0, 6), (1, 2), (1, 3), (2, 4), (3, 5)])


def all_cascades(network, alpha):
    followers = reference.follower_sets(network)
    influencers = reference.influencer_sets(followers)
    return [
        reference.cascade(followers, [seed], alpha, influencers) for seed in range(network.n_nodes)
    ]


@given(any_networks(), alphas, st.sampled_from([None, 0.05, 0.3]))
def test_launchers_reach_is_that_of_one_cascade_each(network, alpha, min_ilp):
    indices = compute_indices(network, alpha, min_ilp=min_ilp)
    launched = [
        active - {seed}
        for seed, active in enumerate(all_cascades(network, alpha))
        if indices.is_launcher[seed]
    ]
    nodes = range(network.n_nodes)
    exposed = exposure(indices)
    assert exposed["reached_by"].is_monotonic_decreasing
    assert exposed["reached_by_launchers"].sort_index().tolist() == [
        sum(node in active for active in launched) for node in nodes
    ]
    assert set(unreached(exposed).index) == set(nodes).difference(*launched)


@given(any_networks(), alphas, st.data())
def test_rumour_sources_are_those_of_one_cascade_each(network, alpha, data):
    cascades = all_cascades(network, alpha)
    anyone = st.integers(0, network.n_nodes - 1)
    of_one_cascade = st.sampled_from(sorted(max(cascades, key=len)))
    hearers = data.draw(st.lists(of_one_cascade | anyone, min_size=1, max_size=3))
    sources = rumour_sources(compute_indices(network, alpha), hearers)
    expected = {seed for seed, active in enumerate(cascades) if active >= set(hearers)}
    assert set(sources.index) == expected
    assert set(sources.index[sources["hearer"]]) == expected & set(hearers)
    assert sources["reach"].is_monotonic_increasing


def test_exposure_by_group():
    teams = pd.DataFrame({"team": [1, 1, 2, 2, 2, 2, 1, None]})
    network = replace(TWO_LAUNCHERS, attributes=teams)
    table = exposure_by_group(exposure(compute_indices(network, 1)), network, "team")
    assert table.to_dict("list") == {
        "group": ["2", "1", "(no group)"],
        "nodes": [4, 3, 1],
        "launchers": [0, 2, 0],
        "targets": [4, 1, 0],
        "targets_pct": pytest.approx([100, 100 / 3, 0]),
        "unreached": [0, 2, 1],
        "mean_itp": pytest.approx([2.5 / 7, 1 / 3 / 7, 0]),
    }


def test_the_chain_from_a_seed_to_a_hearer():
    cascade = trace_cascade(TWO_LAUNCHERS, 0, 1)
    chain = activation_chain(cascade, 5)[["node", "wave", "pressure", "hurdle"]]
    assert chain.to_numpy().tolist() == [[0, 0, 0, 3], [3, 1, 3, 1], [5, 2, 1, 1]]
    assert activation_chain(cascade, 0).index.tolist() == [0]
    with pytest.raises(InputError, match='does not reach "7"'):
        activation_chain(cascade, 7)


def test_a_rumour_needs_a_hearer():
    with pytest.raises(InputError, match="at least one"):
        rumour_sources(compute_indices(TWO_LAUNCHERS, 1), [])
