import math
import threading
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, read_network
from ilpitp.analysis.campaign.searching import exact_problem, find_plan
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.engine.teams.exact import growth
from ilpitp.engine.teams.exact import search as team_search
from ilpitp.engine.teams.exact.annealing import Cooling, anneal
from ilpitp.engine.teams.team_cascade import TeamCascade
from ilpitp.library.campaign import plan_campaign
from ilpitp.paper.generator import small_world
from tests import reference
from tests.strategies import alphas, any_networks, clustered_networks, network_of, small_networks

BRIEFLY = 0.05
"""An effort at which every promise must hold all the same."""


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

    def turned(self, team):
        return reference.cascade(self.followers, team, self.alpha, self.influencers)

    def active(self, team):
        return len(self.turned(team) & self.audience)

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
        assert not any("to spare" in text for text in plan.notes)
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

    plan = find_plan(read_terms(network, alpha, coverage=coverage, **options), BRIEFLY)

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

    plan = find_plan(read_terms(network, alpha, budget=budget, **options), BRIEFLY)

    naive.check(plan, plan.active)
    assert plan.cost <= budget
    assert plan.goal_met == (plan.active > 0)
    for team in naive.teams(0, 1, 2):
        assert naive.cost(team) > budget or naive.active(team) <= plan.active


def loners(*prices):
    """Nodes with no links, so that each seed gains exactly 1."""
    return with_columns(network_of(len(prices), []), price=list(prices))


@pytest.mark.parametrize(
    ("file", "direction", "alpha", "best_pair", "best_single"),
    [
        ("facebook_combined.txt.gz", "mutual", 3, 22, 26),
        ("facebook_combined.txt.gz", "mutual", 5, 59, 85),
        ("out.advogato", "follows", 5, 78, 89),
    ],
)
def test_half_of_a_real_network(public, file, direction, alpha, best_pair, best_single):
    network = read_network(public(f"paper/{file}"), direction=direction)
    plan = find_plan(read_terms(network, alpha, coverage=0.5), BRIEFLY)
    turned = reference.cascade(reference.follower_sets(network), plan.members.index, alpha)
    assert plan.cost <= best_pair
    assert plan.single.cost == best_single
    assert plan.all_pairs
    assert plan.active == len(turned) >= network.n_nodes / 2


@pytest.mark.parametrize("goal", [{"coverage": 0.5}, {"budget": 4}])
def test_a_team_launches_where_no_part_of_it_can(goal):
    # Nodes 1 to 4 each press 1 on node 0, whose hurdle is 4. Each decoy gains more than they do.
    hub = [(seed, 0) for seed in range(1, 5)] + [(0, fan) for fan in range(5, 21)]
    decoys = [(decoy, decoy + 1) for decoy in range(21, 41, 2)]
    plan = find_plan(read_terms(network_of(41, hub + decoys), "1/4", **goal))
    assert sorted(plan.members.index) == [1, 2, 3, 4]
    assert plan.members["adds"].tolist() == [1, 1, 1, 18]
    assert plan.members["lost_without"].tolist() == [18] * 4


def test_the_table_and_its_summary():
    team = plan_campaign(loners(5, 1, 3, 2), 1, coverage=0.75, price="price", require=0)
    assert ",".join(team.columns) == "node,degree,cost,adds,alone,lost_without"
    assert team.index.tolist() == [0, 1, 3]
    (note,) = team.attrs.pop("notes")
    assert "For a safer team, choose a confidence" in note
    assert team.attrs == {"cost": 8, "active": 3, "audience": 4, "goal_met": True}


def test_coverage_is_read_by_its_digits():
    assert len(plan_campaign(network_of(25, []), 1, coverage=0.28)) == 7


def test_prices_add_up_as_they_do_on_paper():
    team = plan_campaign(loners(0.1, 0.2, 0.31), 1, budget=0.3, price="price")
    assert (team.index.tolist(), team.attrs["cost"]) == ([0, 1], 0.3)


@pytest.mark.parametrize("goal", [{"coverage": 1}, {"budget": 10**9}])
def test_thousands_of_seeds(goal):
    # Nobody reaches the 2,000 loners or the heads of the 500 chains.
    chains = [(head + step, head + step + 1) for head in range(2000, 3500, 3) for step in (0, 1)]
    team = plan_campaign(network_of(3500, chains), 1, effort=0.001, **goal)
    assert sorted(team.index) == [*range(2000), *range(2000, 3500, 3)]


def test_an_unpriced_node_is_reported_and_an_impossible_goal_says_how_near_it_gets():
    team = plan_campaign(loners("4", "ask", "6", "1"), 1, coverage=1, price="price", exclude=[3])
    assert team.index.tolist() == [0, 2]
    assert not team.attrs["goal_met"]
    shortfall, unpriced, _ = team.attrs["notes"]
    assert "2 of 4 nodes (50%)" in shortfall
    assert "for 10." in shortfall
    assert 'not a number in "price": "1"' in unpriced


def test_a_budget_under_the_cheapest_seed_names_it():
    team = plan_campaign(loners(9, 7), 1, budget=5, price="price")
    assert team.empty
    assert not team.attrs["goal_met"]
    assert '"1", takes a budget of 7' in team.attrs["notes"][0]


@pytest.mark.parametrize("value", [4, 4.0, "4", " 4 "])
def test_a_group_is_found_as_typed(value):
    network = with_columns(network_of(4, []), group=[4, np.nan, 14, 4])
    assert plan_campaign(network, 1, coverage=1, audience=("group", value)).index.tolist() == [0, 3]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "one goal"),
        ({"coverage": 0.5, "budget": 3}, "one goal"),
        ({"coverage": 50}, "0.5 for half"),
        ({"coverage": 0}, "above 0"),
        ({"budget": -1}, "0 or more"),
        ({"budget": float("nan")}, "0 or more"),
        ({"budget": "plenty"}, "number of 0 or more"),
        ({"budget": 9, "require": ["nobody"]}, "No node is called"),
        ({"budget": 9, "require": [0], "exclude": [0]}, "both required and excluded"),
        ({"budget": 9, "require": [1], "price": "price"}, "no usable price"),
        ({"budget": 9, "require": [0, 2], "price": "price"}, "cost 10, .* 2 of 3 nodes"),
        ({"budget": 9, "max_seeds": 0}, "1 or more"),
        ({"budget": 99, "max_seeds": 1, "require": [0, 2]}, "2 people are required"),
        ({"budget": 9, "equal_cost": True, "price": "price"}, "Choose one"),
        ({"budget": 9, "effort": 0}, "above 0"),
        ({"budget": 9, "audience": "price"}, "attribute, value"),
        ({"budget": 9, "audience": ("club", 1)}, "no attribute"),
        ({"budget": 9, "audience": ("price", 5)}, 'No node has "5"'),
    ],
)
def test_bad_terms_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        plan_campaign(loners(4, np.nan, 6), 1, **options)


@pytest.mark.parametrize("share", [0.1, 0.5, 0.95])
def test_progress_can_stop_the_search(share):
    def stop(done):
        if done > share:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        plan_campaign(small_world(100, 6), 4, coverage=0.8, effort=BRIEFLY, progress=stop)


def test_with_no_effort_to_spare_the_goal_is_met_and_the_limits_are_told(monkeypatch):
    monkeypatch.setattr(team_search, "PAIR_EFFORT", 1)
    monkeypatch.setattr(team_search, "TEAM_EFFORT", 1)
    monkeypatch.setattr("ilpitp.engine.teams.team_cascade.LEAVE_OUT_EFFORT", 0)
    network = small_world(300, 6)
    plan = find_plan(read_terms(network, 4, coverage=0.8))
    turned = reference.cascade(reference.follower_sets(network), plan.members.index, 4)
    assert plan.active == len(turned) >= 240
    assert not plan.all_pairs
    assert plan.members["lost_without"].isna().all()
    assert "too many pairs" in plan.notes[0]
    assert "some to spare" in plan.notes[1]


def test_the_same_team_on_any_threads_and_steady_progress(monkeypatch):
    network, shares, teams, threads_used = small_world(100, 6), [], [], set()
    run = team_search._run

    def watched(*arguments):
        threads_used.add(threading.get_ident())
        return run(*arguments)

    monkeypatch.setattr(team_search, "_run", watched)
    for threads in "1", "3":
        monkeypatch.setenv("ILPITP_THREADS", threads)
        shares.clear()
        teams.append(
            plan_campaign(network, 4, coverage=0.8, effort=BRIEFLY, progress=shares.append)
        )
    pd.testing.assert_frame_equal(*teams)
    assert len(teams[0]) >= 5 and len(threads_used) > 1
    assert np.diff(shares).min() > -1e-9
    assert 0 <= shares[0] < shares[-1] == 1


@settings(max_examples=40)
@given(campaigns(), st.integers(1, 3), st.sampled_from([{"coverage": 0.8}, {"budget": 30}]))
def test_a_limited_team_is_no_worse_than_any_pair_that_fits(campaign, room, goal):
    network, alpha, options = campaign
    naive = Naive(network, alpha, options)
    assume(naive.cost(naive.required) <= 30)
    most = len(naive.required) + room
    plan = find_plan(read_terms(network, alpha, max_seeds=most, **goal, **options), BRIEFLY)
    wanted = plan.terms.wanted or math.inf
    naive.check(plan, min(plan.active, wanted))
    assert len(plan.members) <= most
    assert plan.goal_met == (plan.active >= (plan.terms.wanted or 1))
    for team in naive.teams(*range(min(room, 2) + 1)):
        if naive.cost(team) <= goal.get("budget", math.inf):
            rival = -min(naive.active(team), wanted), naive.cost(team)
            assert (-min(plan.active, wanted), plan.cost) <= rival


def test_too_few_seeds_for_the_goal_says_so_and_those_who_matter_most_lead():
    stars = network_of(12, [(0, 1), (2, 3), (2, 4), (2, 5), (6, 7), (6, 8)])
    team = plan_campaign(stars, 1, coverage=1, max_seeds=2, equal_cost=True)
    assert (team.index.tolist(), team.attrs["cost"], team.attrs["goal_met"]) == ([2, 6], 2, False)
    assert "at most 2 seeds" in team.attrs["notes"][0]


@settings(max_examples=25)
@given(any_networks(), alphas, st.integers(0, 2**31))
def test_annealed_seeds_turn_everyone_in_the_order(network, alpha, seed):
    n = network.n_nodes
    cascade = TeamCascade(network.model.at(alpha), np.ones(n, bool))
    order = np.random.default_rng(seed).permutation(n)[: 1 + seed % n]
    seeds = anneal(cascade, order, np.ones(n), Cooling(0.1, 0.01, 1), 200_000, seed)
    assert reference.cascade(reference.follower_sets(network), seeds.tolist(), alpha) >= set(order)


def test_a_large_team_is_pruned_to_the_same_members_with_helpers_as_without(monkeypatch):
    network = small_world(600, 6)
    problem = exact_problem(read_terms(network, 4, coverage=1))
    grower = growth.Grower(problem, problem.record.best, (0,))
    lean = grower.prune(problem.pool).members
    members = np.union1d(lean, problem.pool[::10])
    unhelped = grower.prune(members).members.tolist()
    monkeypatch.setattr(growth, "_LARGE_TEAM", 1)
    assert grower.prune(members).members.tolist() == unhelped
    assert len(unhelped) < len(members)
    assert len(reference.cascade(reference.follower_sets(network), unhelped, 4)) == 600


def test_a_torus_under_the_majority_rule():
    """Two of four neighbours is bootstrap percolation, which takes m - 1 on an m by m torus."""
    torus = Network.from_networkx(nx.grid_2d_graph(12, 12, periodic=True)).with_model(rule="share")
    assert len(plan_campaign(torus, 0.5, coverage=1, equal_cost=True, effort=BRIEFLY)) == 11


@settings(max_examples=40)
@given(small_networks(8), alphas, st.integers(1, 20), st.integers(1, 8))
def test_a_small_network_gets_the_best_team_there_is(network, alpha, budget, most):
    naive = Naive(network, alpha, {"require": [], "exclude": [], "price": None, "audience": None})
    teams = [team for team in naive.teams(*range(most + 1)) if naive.cost(team) <= budget]
    plan = find_plan(read_terms(network, alpha, budget=budget, max_seeds=most))
    assert (-plan.active, plan.cost) == min((-naive.active(t), naive.cost(t)) for t in teams)
