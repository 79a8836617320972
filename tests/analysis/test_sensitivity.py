import math
from dataclasses import replace
from fractions import Fraction

import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, sweep
from tests import reference
from tests.strategies import alphas, network_of, small_networks

# At alpha 1, nodes 0 and 1 reach everyone. At alpha 100, nobody reaches anyone.
PAIR_OF_HUBS = network_of(5, [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)], "mutual")


@settings(max_examples=50)
@given(small_networks(), st.lists(alphas, min_size=1, max_size=3))
def test_agrees_with_the_reference(network, asked):
    n = network.n_nodes
    for alpha, row in zip(asked, sweep(network, asked).itertuples(index=False), strict=True):
        reach, reached_by = reference.indices(network, alpha)
        launchers = reference.launchers(reach)
        targets = reference.targets(reference.cascades(network, alpha), launchers)
        expected = [
            float(alpha),
            len(launchers),
            100 * len(launchers) / n,
            min((reach[node] for node in launchers), default=math.nan) / (n - 1),
            len(targets),
            100 * len(targets) / n,
            min((reached_by[node] for node in targets), default=math.nan) / (n - 1),
        ]
        assert list(row[:7]) == pytest.approx(expected, nan_ok=True)
        model = reference.Model(reference.follower_sets(network))
        utmost, _ = reference.indices(network, Fraction(1, 10**6))
        goal = max(1, (max(utmost) + 1) // 2)
        order = sorted(
            launchers,
            key=lambda at: (network.degree[at], -model.critical_alpha(at, goal), -reach[at], at),
        )
        assert row.cheapest_launcher == (order[0] if order else None)


def test_names_stay_as_they_are_beside_a_gap():
    table = sweep(PAIR_OF_HUBS, [1, 100])
    assert list(map(repr, table["cheapest_launcher"])) == ["0", "None"]
    assert table["cheapest_cost"].fillna(-1).tolist() == [4, -1]


def test_a_missing_price_is_never_the_cheapest():
    network = replace(PAIR_OF_HUBS, attributes=pd.DataFrame({"fee": [None, 70, 1, 1, 1]}))
    row = sweep(network, [1], price="fee").iloc[0]
    assert (row["cheapest_launcher"], row["cheapest_cost"]) == (1, 70)


def test_a_minimum_ilp_applies_at_every_alpha():
    network = network_of(5, [(0, 1), (0, 2)])
    assert sweep(network, [1, 2], min_ilp=0.5)["launchers"].tolist() == [1, 1]
    assert sweep(network, [1, 2], min_ilp=0.6)["launchers"].tolist() == [0, 0]


def test_progress_covers_all_the_alphas():
    shares = []
    sweep(PAIR_OF_HUBS, [1, 1.5, 2], progress=shares.append)
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)


@pytest.mark.parametrize(
    ("asked", "message"),
    [([], "at least one"), ("15", "a list"), (1.5, "a list"), ([1, 0], "positive")],
)
def test_bad_alphas_are_refused_before_any_work(asked, message):
    with pytest.raises(InputError, match=message):
        sweep(PAIR_OF_HUBS, asked, progress=lambda share: pytest.fail("the work began"))
