"""Whom to protect, against brute force with the naive reference."""

import io
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, plan_protection
from ilpitp.analysis import protection
from ilpitp.cli import main
from ilpitp.support.samples import sample_files
from tests import reference
from tests.strategies import alphas, network_of, small_networks


def naive_spread(network, alpha, seeds, blocked, rule="paper"):
    blocked = {*blocked, *network.model.blocked}
    model = reference.Model(reference.follower_sets(network), rule, blocked=blocked)
    if seeds:
        return len(model.cascade(seeds, alpha)) - len(seeds)
    return sum(len(active) - 1 for active in model.cascades(alpha))


def least_spread(network, alpha, size, seeds):
    others = set(range(network.n_nodes)) - set(seeds or ())
    choices = combinations(others, min(size, len(others)))
    return min(naive_spread(network, alpha, seeds, choice) for choice in choices)


@settings(max_examples=60)
@given(
    small_networks(8),
    alphas,
    st.integers(1, 3),
    st.sampled_from([None, [0], [0, 1]]),
    st.booleans(),
)
def test_a_small_plan_is_the_best_and_its_table_is_true(network, alpha, size, seeds, has_block):
    network = network.with_model(blocked=[network.n_nodes - 1] * has_block)
    plan = plan_protection(network, alpha, size, seeds=seeds)
    left = [naive_spread(network, alpha, seeds, plan.index[:rows]) for rows in range(len(plan) + 1)]
    assert (plan["left"].tolist(), plan["saves"].tolist()) == (left[1:], list(-np.diff(left)))
    assert plan.attrs == {"before": left[0], "after": left[-1], "exact": True}
    assert left[-1] == least_spread(network, alpha, size, seeds)
    assert len(plan) <= size and not set(plan.index) & set(seeds or ())


@pytest.mark.parametrize("seeds", [None, [0]])
def test_the_search_comes_near_brute_force(seeds, monkeypatch):
    monkeypatch.setattr(protection, "_MOST_RUNS", 100)
    found = best = 0
    for number in range(3):
        network = Network.from_networkx(nx.barabasi_albert_graph(11, 2, number))
        plan = plan_protection(network, 1, 3, seeds=seeds)
        assert not plan.attrs["exact"]
        assert plan.attrs["after"] == naive_spread(network, 1, seeds, plan.index)
        found, best = found + plan.attrs["after"], best + least_spread(network, 1, 3, seeds)
    assert best <= found <= 1.1 * best + 2


def test_it_follows_the_rule():
    ring = network_of(7, [(node, (node + 1) % 7) for node in range(7)], "mutual")
    plan = plan_protection(ring.with_model(rule="share"), 0.5, 2, seeds=0)
    assert (sorted(plan.index), plan.attrs["before"], plan.attrs["after"]) == ([1, 6], 6, 0)


def test_rivals_pass_over_the_seeds():
    chain = network_of(5, [(0, 1), (1, 2), (2, 3), (3, 4)])
    rumour = protection.Rumour(chain.model.at(1), chain.positions_of([0]))
    curves = protection.baseline_curves(rumour, 2, {"x": np.array([9, 0, 1, 5, 0])})
    assert curves["x"].tolist() == [4, 2, 1]
    assert curves["random"][0] == 4 > curves["random"][2]


@pytest.mark.parametrize("bad", [{"size": 0}, {"size": 1.5}, {"seeds": []}, {"seeds": "Zed"}])
def test_bad_arguments(bad):
    with pytest.raises(InputError):
        plan_protection(network_of(2, [(0, 1)]), 1, **{"size": 1} | bad)


def test_the_command(capsys):
    assert (
        main(
            ["protect", str(sample_files("g1")[0]), "--alpha", "1.5", "--size", "1", "--seed", "3"]
        )
        == 0
    )
    out, err = capsys.readouterr()
    assert pd.read_csv(io.StringIO(out))["left"].tolist() == [4]  # 3 turns four by itself.
    assert "from 7 to 4" in err
