"""The pair search on its own, so that the search for larger teams cannot cover for it."""

import math
from itertools import combinations_with_replacement

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp.engine.teams.exact.pairs import search_pairs
from ilpitp.engine.teams.goal import Problem, Record, Team
from ilpitp.engine.teams.team_cascade import NOBODY, TeamCascade
from tests import reference
from tests.strategies import alphas, clustered_networks, small_networks


@settings(max_examples=100)
@given(
    st.one_of(small_networks(), clustered_networks(max_groups=2)),
    alphas,
    st.integers(0, 2**32),
)
def test_the_best_pair_is_found_for_any_goal(network, alpha, random_seed):
    random, n = np.random.default_rng(random_seed), network.n_nodes
    costs, audience = random.integers(10, size=n).astype(float), random.random(n) < 0.8
    followers = reference.follower_sets(network)
    influencers = reference.influencer_sets(followers)
    active = {
        pair: audience[list(reference.cascade(followers, pair, alpha, influencers))].sum()
        for pair in map(frozenset, combinations_with_replacement(range(n), 2))
    }
    cascade = TeamCascade(network.model.at(alpha), audience)
    gains = cascade.gains()
    assert gains.tolist() == [active[frozenset([node])] for node in range(n)]

    coverages = [(wanted, math.inf) for wanted in set(active.values()) - {0}]
    for wanted, budget in [*coverages, (n, 3), (n, 8), (n, 20)]:
        record = Record(costs, wanted, budget, math.inf, Team(NOBODY, 0, 0))
        for node in range(n):
            record.offer(record.team(np.array([node]), gains[node]))
        pool = np.argsort(costs)
        problem = Problem(
            cascade.thresholds, network.pressers, audience, NOBODY, pool, gains, record
        )
        assert search_pairs(problem, cascade, record, 10**9)

        cost = {pair: costs[list(pair)].sum() for pair in active}
        assert record.best.active == active.get(frozenset(record.best.members.tolist()), 0)
        if budget == math.inf:
            assert record.best.active >= wanted
            assert record.best.cost == min(cost[pair] for pair in cost if active[pair] >= wanted)
        else:
            widest = max((active[pair] for pair in cost if cost[pair] <= budget), default=0)
            assert record.best.active == widest
