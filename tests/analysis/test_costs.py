from dataclasses import replace
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest
from numpy import inf, nan
from numpy.testing import assert_array_equal

from ilpitp import InputError, Network
from ilpitp.analysis.costs import (
    Costs,
    cheapest_first,
    count_columns,
    group_columns,
    node_costs,
    price_columns,
)


def star(**attributes):
    """Everyone follows n0."""
    size = len(next(iter(attributes.values()))) if attributes else 3
    fans = [f"n{node}" for node in range(1, size)]
    network = Network.from_edges(["n0"] * len(fans), fans, direction="influences")
    return replace(network, attributes=pd.DataFrame(attributes, index=range(size)))


def test_followers_are_the_cost_and_nobody_is_free():
    costs = node_costs(star())
    assert (costs.values.tolist(), costs.unit, costs.notes) == ([2, 1, 1], "followers", ())


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        ([0, 12.5, nan, -1, inf], [0, 12.5, nan, nan, nan]),
        (pd.array([3, None], dtype="Int64"), [3, nan]),
        (pd.Categorical(["3", None]), [3, nan]),
        (["12", " 7.5 ", "1e3", "", None], [12, 7.5, 1000, nan, nan]),
        (["5", "free", "10-20", "inf", "-3", "-$3", "1 2"], [5, *[nan] * 6]),
        (["$1.5k", "$12.5K", "$2M", "$80"], [1500, 12_500, 2_000_000, 80]),
        (["$1,200", "$950"], [1200, 950]),
        (["1,200", "12.5"], [1200, 12.5]),
        (["1,200", "12,5"], [1.2, 12.5]),
        (["1.200 €", "12,50 €"], [1200, 12.5]),
        (["1.200", "1.200.000"], [1200, 1_200_000]),
        (["0.125", "1.250"], [0.125, 1.25]),
        (["1\u00a0200,50", "1'000"], [1200.5, 1000]),
        (["1,200", "950"], [1200, 950]),
        (["1.200", "950"], [1200, 950]),
        (["1.234", "950"], [nan, 950]),
        (["$1.200", "$950"], [nan, 950]),
        (["1,200", "12,5", "3.5"], [nan, 12.5, 3.5]),
        (["$5", "USD 6", "€7", "8"], [5, 6, nan, 8]),
        ([1.234, "12,5", Decimal("2.125"), True, [1], nan], [1.234, 12.5, 2.125, nan, nan, nan]),
    ],
)
def test_prices_are_read_only_where_they_are_clear(cells, values):
    costs = node_costs(star(fee=cells), "fee")
    assert_array_equal(costs.values, values)
    assert bool(costs.notes) == np.isnan(values).any()
    assert costs.unit == "fee"


def test_notes_name_the_nodes_and_the_fault():
    notes = node_costs(star(fee=["1", "ask", "-2", "", "", "", ""]), "fee").notes
    assert notes[:3] == (
        '4 of 7 nodes have no price in "fee": "n3", "n4", "n5" and 1 more.',
        '1 of 7 nodes has a price that is not a number in "fee": "n1".',
        '1 of 7 nodes has a negative or infinite price in "fee": "n2".',
    )


@pytest.mark.parametrize(
    ("network", "message"),
    [
        (star(), "no attributes at all. Check the name, .*--nodes FILE"),
        (star(price=[1, 2]), 'They have: "price"'),
        (star(fee=["low", "high"]), "No node has a usable price"),
        (star(fee=[True, False]), "No node has a usable price"),
        (star(fee=[None, None]), "No node has a usable price"),
        (star(fee=["1,200", "3,400"]), "could mean 1200 or 1.2"),
    ],
)
def test_a_column_of_no_use_is_an_error(network, message):
    with pytest.raises(InputError, match=message):
        node_costs(network, "fee")


def test_ties_go_to_the_wider_reach_then_to_the_earlier_name():
    costs = Costs(np.array([nan, 2, 2, 2, 1, 0]))
    reach = np.array([9, 5, 6, 5, 1, 9])
    assert cheapest_first(np.array([3, 0, 1, 2, 4]), costs, reach).tolist() == [4, 2, 1, 3, 0]


def test_likely_columns_come_first():
    network = star(
        id=[1, 2, 3, 4],
        age=[30, 30, 40, 40],
        score=[0.5, 0.5, 1.5, 1.5],
        city=["Faro", "Faro", "Oslo", "Oslo"],
        email=["a@x", "b@x", "c@x", "d@x"],
        country=["PT"] * 4,
        empty=[None] * 4,
        post_fee=["$5", "$5", "$9", "$9"],
        department=[1, 1, 2, 2],
    )
    assert price_columns(network) == ["post_fee", "age", "score"]
    assert group_columns(network) == ["department", "city", "age"]


@pytest.mark.parametrize(
    ("title", "cells"),
    [
        ("department", [10, 10, 20, 20, 70, 70]),
        ("DeptNo", [10, 10, 20, 20, 70, 70]),
        ("Cost centre", [4100, 4100, 4200, 4200, 4310, 4310]),
        ("audience_segment", [3, 3, 5, 5, 9, 9]),
        ("modularity_class", [0, 0, 4, 4, 9, 9]),
        ("column 2", [0, 0, 1, 1, 2, 2]),
        ("Abteilung", ["1", "1", "2", "2", "3", "3"]),
    ],
)
def test_the_codes_of_groups_are_neither_prices_nor_follower_counts(title, cells):
    network = star(**{title: cells})
    assert (price_columns(network), count_columns(network)) == ([], {})
    assert group_columns(network) == [title]


@pytest.mark.parametrize("title", ["team fee", "price", "cost per class", "followers"])
def test_small_round_amounts_are_still_offered_under_their_own_title(title):
    assert price_columns(star(**{title: [1, 1, 2, 2, 3, 3]})) == [title]
