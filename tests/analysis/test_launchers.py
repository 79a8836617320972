from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import (
    InputError,
    Network,
    rank_launchers,
    read_network,
    sweep,
)
from ilpitp.analysis.launchers import frontier
from ilpitp.support.samples import sample_files

KARATE = Network.from_networkx(nx.relabel_nodes(nx.karate_club_graph(), lambda node: node + 1))


def priced(prices):
    fees = [prices.get(name, 50) for name in KARATE.names]
    return replace(KARATE, attributes=pd.DataFrame({"fee": fees}))


def test_the_karate_launchers_of_the_paper():
    frame = rank_launchers(KARATE, 1.5)
    assert ",".join(frame.columns) == "node,degree,cost,reach,ilp,critical_alpha,saving,saving_pct"
    assert frame["node"].tolist() == [2, 3, 33, 1, 34] == KARATE.names[frame.index].tolist()
    assert frame["saving"].tolist() == [8, 7, 5, 1, 0]
    assert (frame["critical_alpha"] >= 3).tolist() == [False, False, False, True, True]


def test_facebook_at_alpha_3(public):
    network = read_network(public("paper/facebook_combined.txt.gz"))
    frame = rank_launchers(network, 3, top=4)
    assert frame["node"].tolist() == ["678", "3080", "3231", "990"]
    assert frame["reach"].tolist() == [3979] * 4
    assert frame["saving"].iloc[0] == 1045 - 26


def test_an_unpriced_launcher_is_last_and_reported():
    frame = rank_launchers(priced({2: None, 1: 0, 34: 200}), 1.5, price="fee")
    assert frame["node"].tolist() == [1, 33, 3, 34, 2]  # At one price, 33 has the wider margin.
    np.testing.assert_array_equal(frame["saving_pct"], [100, 75, 75, 0, np.nan])
    assert '"2"' in frame.attrs["notes"][0]


def test_the_unpriced_are_last_however_safe():
    frame = rank_launchers(priced({1: None, 34: None}), 2, price="fee", confidence=0.9)
    assert frame["node"].tolist()[:3] == [33, 3, 2]
    assert frame["chance"].iloc[3:].min() >= 0.9


@pytest.mark.parametrize("alpha", [0.5, 1, 1.5, 2.5, 3])
@pytest.mark.parametrize("name", ["g1", "karate", "les-miserables"])
def test_ties_fall_in_a_sweep_as_they_do_here(name, alpha):
    network = read_network(sample_files(name)[0])
    first = rank_launchers(network, alpha, top=1)["node"].tolist()
    assert sweep(network, [alpha])["cheapest_launcher"].dropna().tolist() == first


@pytest.mark.parametrize("hub_price", [None, 0])
def test_no_share_is_saved_on_a_hub_that_is_unpriced_or_free(hub_price):
    assert rank_launchers(priced({34: hub_price}), 1.5, price="fee")["saving_pct"].isna().all()


def test_exclusion_comes_before_the_top():
    assert rank_launchers(KARATE, 1.5, exclude=[2, "33"], top=2)["node"].tolist() == [3, 1]
    assert rank_launchers(KARATE, 3, exclude="34")["node"].tolist() == [1]
    assert "excluded" in rank_launchers(KARATE, 3, exclude=[1, 34]).attrs["notes"][0]


def test_the_cut_and_the_coverage_can_be_set():
    frame = rank_launchers(KARATE, 3, min_ilp=0.25, coverage=1)
    assert frame["node"].tolist() == [33, 1, 34]
    assert (frame["critical_alpha"] < 3).all()


def test_no_launchers_is_an_empty_table_with_the_reason():
    frame = rank_launchers(KARATE, 100)
    assert frame.empty
    assert "reaches 0 of the other 33" in frame.attrs["notes"][0]


@pytest.mark.parametrize("bad", [{"top": 0}, {"top": 1.5}, {"exclude": ["Zed"]}, {"price": "fee"}])
def test_bad_options(bad):
    with pytest.raises(InputError):
        rank_launchers(KARATE, 1.5, **bad)


@given(
    st.lists(
        st.tuples(st.sampled_from([0, 1, 2, 3, np.nan]), st.sampled_from([0, 0.5, 1, 2, np.inf])),
        min_size=1,
    )
)
def test_the_frontier_holds_the_cheapest_for_every_alpha(nodes):
    cost, critical = np.array(nodes, dtype=float).T
    cheapest = set()
    for alpha in 0.1, 0.5, 1, 2, 100:
        able = [at for at in range(len(cost)) if critical[at] >= alpha and cost[at] >= 0]
        cheapest.update(sorted(able, key=lambda at: (cost[at], -critical[at]))[:1])
    assert frontier(cost, critical).tolist() == sorted(cheapest, key=lambda at: cost[at])
