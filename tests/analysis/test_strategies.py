"""Teams with a stated chance, the strategies for a budget, and their comparison."""

import random
from itertools import combinations

import numpy as np
import pandas as pd
import pytest

from ilpitp import InputError, Network, compare_teams, plan_campaign, rank_launchers, read_network
from ilpitp.analysis.campaign.decided import plan_of_team
from ilpitp.analysis.campaign.searching import find_plan
from ilpitp.analysis.campaign.strategies import most_followed
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.paper.generator import small_world
from ilpitp.support.samples import sample_files
from tests import reference
from tests.strategies import network_of

KARATE, _POSTS = read_network(sample_files("karate")[0]), sample_files("posts")[0]
POSTS = read_network(_POSTS, nodes=_POSTS.with_name("posts-people.csv"))
CHOICES = [
    *({"budget": 400, "strategy": name} for name in ("followers", "ic", "robust", "record")),
    {"coverage": 0.5, "confidence": 0.9},
]
each_choice = pytest.mark.parametrize("choice", CHOICES, ids=lambda choice: [*choice.values()][1])


def names(team):
    return team["node"].tolist()


@each_choice
def test_the_limits_hold_on_any_number_of_threads(choice, monkeypatch):
    stars = POSTS.names[np.argsort(-POSTS.degree)].tolist()
    network = POSTS.with_model(blocked=stars[0]).with_attribute("odd", np.arange(300) % 2)
    limits = {"exclude": stars[1:3], "require": stars[40], "max_seeds": 4, "audience": ("odd", 1)}
    teams = []
    for threads in "13":
        monkeypatch.setenv("ILPITP_THREADS", threads)
        teams.append(plan_campaign(network, 2, price="price", effort=0.05, **choice, **limits))
    pd.testing.assert_frame_equal(*teams)
    team = teams[0]
    assert names(team)[0] == stars[40] and 1 < len(team) <= 4
    assert not set(names(team)) & set(stars[:3])
    assert team["cost"].sum() == team.attrs["cost"] <= choice.get("budget", np.inf)
    model = reference.Model(reference.follower_sets(POSTS), blocked=network.model.blocked)
    assert team.attrs["active"] == sum(node % 2 for node in model.cascade(team.index, 2))
    same = {"audience": ("odd", 1), "coverage": choice.get("coverage")}
    assert compare_teams(network, 2, {"": names(team)}, **same)["chance"][0] == team.attrs["chance"]


@each_choice
def test_progress_rises_and_can_stop_the_work(choice):
    shares = []
    plan_campaign(POSTS, 2, effort=0.05, max_seeds=3, progress=shares.append, **choice)
    assert shares[-1] == 1 and np.diff(shares).min() > -1e-9

    def stop(share):
        if share > 0.3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        plan_campaign(POSTS, 2, effort=0.05, max_seeds=3, progress=stop, **choice)


@pytest.mark.parametrize("strategy", ["followers", "ic", "robust", "record"])
def test_a_budget_that_buys_nobody(strategy):
    team = plan_campaign(POSTS, 2, budget=0.5, strategy=strategy)
    assert team.empty and not team.attrs["goal_met"]
    assert "the cheapest person who may be hired costs 1" in team.attrs["notes"][0]


@pytest.mark.parametrize(
    ("choice", "words"),
    [
        ({"coverage": 0.5, "strategy": "robust"}, "spends a budget"),
        ({"budget": 5, "confidence": 0.9}, "this goal is a budget"),
        ({"budget": 5, "strategy": "record"}, "time column"),
        ({"budget": 5, "strategy": "best"}, "one of exact, followers"),
        ({"coverage": 0.5, "confidence": 90}, "confidence must be a share"),
        ({"budget": 5, "strategy": "ic", "require": "1"}, "over the budget"),
    ],
)
def test_bad_choices(choice, words):
    with pytest.raises(InputError, match=words):
        plan_campaign(KARATE, 2, **choice)


def test_followers_go_down_the_list_and_prefer_real_counts():
    team = plan_campaign(KARATE, 2, budget=30, strategy="followers")
    assert sorted(team["degree"]) == [1, 12, 17]  # 16 no longer fits after 17.
    counted = KARATE.with_attribute("fans", np.arange(34)).with_model(strength="fans")
    team = plan_campaign(counted, 2, budget=2, equal_cost=True, strategy="followers")
    assert sorted(team.index) == [32, 33]
    terms = read_terms(KARATE, 2, coverage=0.5, exclude="34")
    assert KARATE.degree[most_followed(terms, 28)].tolist() == [16, 12]


def test_ic_finds_the_best_team_that_the_budget_buys():
    arcs = [(0, 1), (0, 2), (0, 3), (4, 1), (4, 2), (4, 3), (5, 6), (3, 7), (6, 7)]
    prices = np.array([3, 1, 1, 1, 2, 2, 1, 1])
    network = network_of(8, arcs).with_attribute("price", prices)
    followers = reference.follower_sets(network)
    teams = [team for size in (1, 2) for team in combinations(range(8), size)]
    reach = {team: reference.rival_reach(followers, team, "ic_weighted") for team in teams}
    for budget in 2, 3, 4:
        team = plan_campaign(network, 1, budget=budget, price="price", max_seeds=2, strategy="ic")
        best = max(reach[team] for team in teams if prices[list(team)].sum() <= budget)
        assert reach[tuple(sorted(team.index))] == best


def test_record_counts_people_and_prefers_the_recent(tmp_path):
    rows = [f"fan{fan},faded,1" for fan in range(9)] + ["devotee,idol,100"] * 20
    rows += [f"fan{fan},rising,99" for fan in range(3)]
    (path := tmp_path / "acts.csv").write_text("\n".join(["follower,followed,time", *rows]))
    network = read_network(path, time="time")
    assert names(plan_campaign(network, 1, budget=1, equal_cost=True, strategy="record")) == [
        "rising"
    ]


def test_robust_beats_its_rivals_and_its_own_tighter_limits():
    def team(**changes):
        choice = {"budget": 300, "max_seeds": 10, "strategy": "robust"} | changes
        return names(plan_campaign(POSTS, 3, price="price", **choice))

    teams = {"robust": (robust := team()), "followers": team(strategy="followers")}
    teams |= {"few": team(max_seeds=3), "poor": team(budget=250), "picky": team(exclude=robust[0])}
    shares = compare_teams(POSTS, 3, teams).attrs["worst_share"]
    assert shares["robust"] > max(shares.values()) - 0.02


def test_robust_is_not_fitted_to_the_luck_of_its_trials():
    """In a small world a cascade is all or nothing, and hundreds of candidates are alike."""
    world = small_world(2000)
    teams = {
        strategy: names(plan_campaign(world, 2, budget=32, max_seeds=10, strategy=strategy))
        for strategy in ("robust", "followers")
    }
    assert "model" not in compare_teams(world, 2, teams).attrs["beats"]["followers"]["robust"]


def test_a_confident_team_has_its_chance_in_naive_trials():
    team = plan_campaign(KARATE, 3, coverage=0.8, confidence=0.9, max_seeds=10, effort=0.2)
    assert team.attrs["goal_met"] and team.attrs["chance"] >= 0.9 and team.attrs["goal"] == 28
    dice, followers, wins = random.Random(0), reference.follower_sets(KARATE), 0
    for _ in range(200):
        stays = {frozenset(pair): dice.random() > 0.1 for pair in combinations(range(34), 2)}
        kept = [{v for v in row if stays[frozenset((u, v))]} for u, row in enumerate(followers)]
        wins += len(reference.cascade(kept, team.index, 3 * 1.2 ** dice.uniform(-1, 1))) >= 28
    assert wins / 200 > 0.85


def test_a_confident_team_is_no_dearer_than_the_cheapest_safe_single():
    pick = rank_launchers(POSTS, 2, price="price", min_ilp="149/299", confidence=0.9).iloc[0]
    plan = find_plan(read_terms(POSTS, 2, coverage=0.5, price="price", confidence=0.9), 0.05)
    assert pick["chance"] >= 0.9 and plan.cost <= pick["cost"] == plan.single.cost
    again = plan_of_team(plan.terms, names(plan.members))
    for finding in "cost", "active", "shortfall", "notes":
        assert getattr(again, finding) == getattr(plan, finding)
    assert (again.chance and again.chance.share) == (plan.chance and plan.chance.share)


def test_two_small_accounts_do_for_one_star():
    """Ann and Bob each press on the star with 12, and it takes 20 × 0.9, give or take a fifth."""
    arcs = [("star", f"fan {fan}") for fan in range(20)]
    for name in "Ann", "Bob":
        arcs += [(name, "star"), *((name, f"{name} {friend}") for friend in range(11))]
    network = Network.from_edges(*zip(*arcs, strict=True), direction="influences")
    network = network.with_attribute("price", np.where(network.names == "star", 100, 10))
    team = plan_campaign(network, 0.9, coverage=0.4, confidence=0.9, price="price", missing_links=0)
    assert (sorted(names(team)), team.attrs["chance"]) == (["Ann", "Bob"], 1)


def test_loosening_a_limit_makes_no_confident_team_dearer():
    def cost(**limits):
        team = plan_campaign(POSTS, 3, coverage=0.5, confidence=0.9, price="price", **limits)
        return team.attrs["cost"] if team.attrs["goal_met"] else np.inf

    costs = [cost(exclude="vivid_wren", max_seeds=most) for most in (1, 3, None)] + [cost()]
    assert costs == sorted(costs, reverse=True) and costs[1] <= 265


def test_a_chance_that_is_out_of_reach_is_said_to_be():
    team = plan_campaign(KARATE, 3, coverage=1, confidence=0.9, max_seeds=2)
    assert len(team) == 2 and not team.attrs["goal_met"] and team.attrs["chance"] < 0.9
    assert "No team of at most 2 seeds was found with a chance of 90%" in team.attrs["notes"][0]


def test_a_large_team_can_have_its_chance():
    pairs = network_of(60, [(2 * pair, 2 * pair + 1) for pair in range(30)])
    team = plan_campaign(pairs, 1, coverage=1, confidence=0.9, missing_links=0, effort=0.05)
    assert sorted(team.index) == list(range(0, 60, 2))
    assert len(plan_campaign(pairs, 1, coverage=1, confidence=0.99, effort=0.05)) == 60


def test_the_comparison():
    table = compare_teams(KARATE, 2, {"hubs": ["1", "34"], "same": ["34", "1"], "edge": "12"})
    assert " ".join(table) == "team size cost chance model ic_weighted ic_uniform lt"
    assert (table["size"].tolist(), table["cost"].tolist()) == ([2, 2, 1], [33, 33, 1])
    assert table.attrs["beats"]["hubs"] == {"same": [], "edge": list(table.columns[4:])}
    assert (table["chance"][2], table["model"][2]) == (0, 1)
    pick = rank_launchers(KARATE, 2, confidence=0.9).iloc[-1]
    assert compare_teams(KARATE, 2, {"pick": pick["node"]})["chance"][0] == pick["chance"]


@pytest.mark.parametrize(
    ("teams", "words"),
    [
        ({}, "at least one team"),
        (["1"], "dict"),
        ({"a": ["0"]}, "No node"),
        ({"a": "2"}, "blocked"),
    ],
)
def test_bad_teams(teams, words):
    with pytest.raises(InputError, match=words):
        compare_teams(KARATE.with_model(blocked="2"), 2, teams)


def test_a_teams_chance_counts_only_its_audience():
    """Two stars with three fans each. The east's star reaches four people, and none in the west."""
    fans = [f"{side}-{number}" for side in ("east", "west") for number in range(3)]
    network = Network.from_edges(fans, [fan[:4] for fan in fans], direction="follows")
    network = network.with_attribute("side", np.array([name[:4] for name in network.names]))
    goal = {"audience": ("side", "west"), "coverage": 1, "missing_links": 0, "alpha_doubt": 0}
    table = compare_teams(network, 1, {"east": "east", "west": "west"}, **goal)
    assert table["chance"].tolist() == [0, 1]
    assert table["model"].tolist() == [0, 4]


def test_more_places_do_not_give_a_robust_team_that_is_behind_under_most_models():
    terms = {"budget": 300, "price": "price", "strategy": "robust"}
    teams = {most: plan_campaign(POSTS, 3, max_seeds=most, **terms)["node"] for most in (5, 10)}
    table = compare_teams(POSTS, 3, teams, price="price")
    tighter, looser = table[["model", "ic_weighted", "ic_uniform", "lt"]].to_numpy()
    assert np.count_nonzero(tighter > looser) <= 2 and table["chance"][1] >= 0.95
