import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings

from ilpitp import Network
from ilpitp.analysis.campaign.plan import find_plan
from ilpitp.analysis.campaign.spending import RANDOM_ORDERS, spending_curves
from ilpitp.analysis.campaign.terms import read_terms
from tests.analysis.test_campaign import Naive, campaigns
from tests.strategies import network_of


def purchases(naive, order):
    """(spent, active) after each seed, going down a list and passing over the active."""
    team, points = [], [(0, 0)]
    for node in [*sorted(naive.required), *order]:
        if node in naive.required or node not in naive.turned(team):
            team.append(node)
            points.append((naive.cost(team), naive.active(team)))
    return points


def bought_for(points, money):
    return max(active for spent, active in points if spent <= money)


def rows(curves, strategy):
    return curves.loc[curves["strategy"] == strategy, ["spent", "active"]].to_numpy().tolist()


@pytest.mark.slow
@settings(max_examples=25)
@given(campaigns())
def test_the_curves_keep_to_the_terms_of_the_plan(campaign):
    network, alpha, options = campaign
    naive = Naive(network, alpha, options)
    plan = find_plan(read_terms(network, alpha, coverage=0.7, **options), 0.02)
    curves = spending_curves(plan)

    pool = sorted(naive.eligible)
    by_degree = purchases(naive, sorted(pool, key=lambda node: -len(naive.followers[node])))
    for spent, active in rows(curves, "degree"):
        assert active == bought_for(by_degree, spent)
    assert rows(curves, "plan")[-1] == [plan.cost, plan.active]
    for _, curve in curves.groupby("strategy"):
        assert curve["spent"].iloc[0] == 0
        assert (np.diff(curve["spent"]) > 0).all()
        assert curve["active"].is_monotonic_increasing
        assert curve["active"].iloc[-1] >= plan.active


@pytest.mark.slow
def test_pagerank_and_the_median_of_random_orders():
    graph = nx.karate_club_graph()
    network = Network.from_networkx(graph)
    naive = Naive(network, 4, {"require": [], "exclude": [], "price": None, "audience": None})
    curves = spending_curves(find_plan(read_terms(network, 4, coverage=1)))

    rank = nx.pagerank(graph, weight=None)
    by_rank = purchases(naive, sorted(graph, key=lambda node: -round(rank[node], 5)))
    for spent, active in rows(curves, "pagerank"):
        assert active == bought_for(by_rank, spent)
    random = np.random.default_rng(0)
    draws = [purchases(naive, random.permutation(34).tolist()) for _ in range(RANDOM_ORDERS)]
    for spent, active in rows(curves, "random"):
        assert active == np.median([bought_for(draw, spent) for draw in draws])


@pytest.mark.parametrize("goal", [{"coverage": 1}, {"budget": 0}])
def test_a_long_curve_is_thinned_and_an_empty_plan_still_has_rivals(goal):
    plan = find_plan(read_terms(network_of(2000, []), 1, **goal), 0.001)
    curves = spending_curves(plan)
    assert curves["strategy"].unique().tolist() == ["plan", "degree", "pagerank", "random"]
    assert curves.groupby("strategy").size().max() <= 300
    assert (curves["active"] == curves["spent"].clip(upper=2000)).all()
    assert rows(curves, "random")[-1][1] >= 1000
    pd.testing.assert_frame_equal(curves, spending_curves(plan))
