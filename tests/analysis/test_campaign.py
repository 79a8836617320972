import math
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pandas as pd
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp.analysis.campaign import find_plan
from tests import reference
from tests.strategies import alphas, clustered_networks, small_networks


def with_columns(network, **columns):
    return replace(network, attributes=pd.DataFrame(columns))


@st.composite
def campaigns(draw):
    """A network with prices and groups, and the options of a campaign on it but for the goal."""
    network = draw(st.one_of(small_networks(), clustered_networks(max_groups=2)))
    random = np.random.default_rng(draw(st.integers(0, 2**32)))
    n = network.n_nodes
    prices = random.choice([np.nan, 0, 1, 2, 3, 5, 8, 13], n, p=[0.1, 0.03] + [0.145] * 6)
    roles = random.permutation(n)
    prices[roles[:2]] = 2
    groups = random.integers(2, size=n)
    options = {
        "price": draw(st.sampled_from([None, "price"])),
        "require": roles[: draw(st.sampled_from([0, 0, 1, 2]))].tolist(),
        "exclude": roles[2 : draw(st.sampled_from([2, 4, n - 1]))].tolist(),
        "audience": draw(st.sampled_from([None, ("group", groups[0])])),
    }
    return with_columns(network, price=prices, group=groups), draw(alphas), options


class Naive:
    """A campaign's costs and counts, from the paper's pseudocode."""

    def __init__(self, network, alpha, options):
        self.followers, self.alpha = reference.follower_sets(network), alpha
        self.influencers = reference.influencer_sets(self.followers)
        self.required = set(options["require"])
        self.costs = [max(len(row), 1) for row in self.followers]
        if options["price"]:
            self.costs = network.attributes["price"].tolist()
        self.audience = set(range(network.n_nodes))
        if options["audience"]:
            groups = network.attributes["group"]
            self.audience = set(groups.index[groups == options["audience"][1]])
        priced = {node for node, cost in enumerate(self.costs) if not math.isnan(cost)}
        self.eligible = priced - self.required - set(options["exclude"])

    def active(self, team):
        turned = reference.cascade(self.followers, team, self.alpha, self.influencers)
        return len(turned & self.audience)

    def cost(self, team):
        return sum(self.costs[node] for node in team)

    def teams(self, *sizes):
        return [self.required | set(more) for k in sizes for more in combinations(self.eligible, k)]

    def check(self, plan, enough):
        team = plan.members.index.tolist()
        assert self.required <= set(team) <= self.required | self.eligible
        assert len(set(team)) == len(team)
        assert (plan.cost, plan.active) == (self.cost(team), self.active(team))
        assert plan.all_pairs
        for row, (node, member) in enumerate(plan.members.iterrows()):
            without = self.active(set(team) - {node})
            assert member["adds"] == self.active(team[: row + 1]) - self.active(team[:row])
            assert member["alone"] == self.active([node])
            assert member["lost_without"] == plan.active - without
            assert node in self.required or without < enough


@settings(max_examples=60)
@given(campaigns(), st.sampled_from(["0.1", "0.3", "0.5", "0.8", "1"]))
def test_a_coverage_plan_is_true_lean_and_no_dearer_than_any_pair(campaign, coverage):
    network, alpha, options = campaign
    naive = Naive(network, alpha, options)
    wanted = math.ceil(Fraction(coverage) * len(naive.audience))
    possible = min(wanted, naive.active(naive.required | naive.eligible))

    plan = find_plan(network, alpha, coverage=coverage, **options)

    naive.check(plan, possible)
    assert plan.active >= possible
    assert plan.goal_met == (possible == wanted)
    for team in naive.teams(0, 1, 2):
        assert naive.cost(team) >= plan.cost or naive.active(team) < possible
    singles = [naive.cost(team) for team in naive.teams(1) if naive.active(team) >= wanted]
    if naive.active(naive.required) < wanted:
        assert (plan.single and plan.single.cost) == min(singles, default=None)


@settings(max_examples=60)
@given(campaigns(), st.sampled_from([0, 1, 3, 6, 12, 40, 1000]))
def test_a_budget_plan_is_true_lean_and_no_narrower_than_any_pair(campaign, spare):
    network, alpha, options = campaign
    naive = Naive(network, alpha, options)
    budget = naive.cost(naive.required) + spare

    plan = find_plan(network, alpha, budget=budget, **options)

    naive.check(plan, plan.active)
    assert plan.cost <= budget
    assert plan.goal_met == (plan.active > 0)
    for team in naive.teams(0, 1, 2):
        assert naive.cost(team) > budget or naive.active(team) <= plan.active
