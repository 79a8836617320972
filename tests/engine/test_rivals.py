"""The rival models' kernels, and the stack of trials, against their naive twins."""

from fractions import Fraction
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp.analysis.chance import Doubts, Trials
from ilpitp.analysis.rivals import RIVALS, rival_model, second_opinion, uniform_probability
from ilpitp.engine.rivals.forward import expected_active
from ilpitp.engine.rivals.reverse import draw_sets
from ilpitp.engine.teams.cover import Cover, Sets
from ilpitp.engine.teams.trials import stack
from ilpitp.engine.teams.trials.stack import TrialStack, prepare_trial
from ilpitp.support.progress import silent
from tests import reference
from tests.strategies import alphas, any_networks, network_of

ARCS = [(0, 1), (1, 0), (0, 2), (2, 0), (1, 2), (2, 1), (2, 3), (4, 3), (1, 3), (3, 5), (3, 3)]
SMALL = network_of(6, [*ARCS, (5, 2)], keep_loops=True)
NOBODY = np.empty(0, np.int64)


def largest_eigenvalue(network):
    matrix = network.followers.matrix().toarray()
    np.fill_diagonal(matrix, 0)
    return np.abs(np.linalg.eigvals(matrix)).max()


@pytest.mark.parametrize("name", RIVALS)
@pytest.mark.parametrize(
    ("seeds", "blocked", "audience"), [([0], [], range(6)), ([0, 4], [1], [1, 2, 3, 5])]
)
def test_both_samplers_agree_with_every_outcome_listed(name, seeds, blocked, audience):
    followers, probability = reference.follower_sets(SMALL), 1 / largest_eigenvalue(SMALL)
    exact = reference.rival_reach(followers, seeds, name, probability, blocked, audience)
    rival = rival_model(SMALL.with_model(blocked=blocked), name)
    counts = np.isin(np.arange(6), audience)
    mean, error = expected_active(rival, np.array(seeds), counts, silent)
    assert abs(mean - exact) < 4 * error < 0.04 * exact

    pool, required = np.array([0, 2, 3, 5]), np.array(seeds[1:], np.int64)
    cover = Cover([draw_sets(rival, counts, pool, required, (100_000, 10**6), 1, silent)])
    cover.hold(np.array([0]))
    assert cover.reach[0] == pytest.approx(exact, abs=0.03)


def test_the_second_opinion_leaves_the_seed_out():
    exact = reference.rival_reach(reference.follower_sets(SMALL), [2], "ic_weighted")
    assert second_opinion(SMALL, np.array([2])).mean == pytest.approx(exact - 1, rel=0.03)


@settings(max_examples=15)
@given(any_networks())
def test_the_uniform_probability(network):
    expected = min(0.5, 1 / max(largest_eigenvalue(network), 1))
    assert uniform_probability(network) == pytest.approx(expected, rel=0.01)


def test_huge_sets_are_drawn_in_bounded_memory():
    chain = network_of(50_000, [(node, node + 1) for node in range(49_999)])
    everyone = np.arange(chain.n_nodes)
    rival = rival_model(chain, "ic_weighted")
    sets = draw_sets(rival, everyone >= 0, everyone, NOBODY, (10**6, 10**6), 1, silent)
    assert len(sets.members) < 2 * 10**6
    assert Cover([sets]).gains(np.ones(1))[0] == pytest.approx(chain.n_nodes)


def test_a_cover_counts_as_plain_sets_do():
    random = np.random.default_rng(0)
    sets = [random.permutation(9)[: random.integers(1, 5)] for _ in range(60)]
    own = random.integers(3, size=9).astype(float)
    cover = Cover([Sets(np.array([len(one) for one in sets]), np.concatenate(sets), own, 2, 0.5)])

    def reach(team):
        return 0.5 * (2 + own[list(team)].sum() + sum(bool(team & set(one)) for one in sets))

    for size in 3, 5, 0, 2:
        cover.hold(team := random.permutation(9)[:size])
        assert cover.reach[0] == reach(set(team))
        for other in set(range(9)) - set(team):
            assert cover.gains(np.ones(1))[other] == reach({*team, other}) - reach(set(team))


@settings(max_examples=60)
@given(any_networks(), alphas, st.integers(0, 2**32), st.sampled_from([0.8, 1]))
def test_a_stack_of_trials_runs_each_as_the_reference_does(network, alpha, key, counted):
    random, n = np.random.default_rng(key), network.n_nodes
    trials = Trials(network.model, network.is_mutual, alpha, Doubts(ignoring=Fraction(1, 10)), 1, 3)
    drawn, audience = [trials.draw(number) for number in range(3)], random.random(n) < counted
    required, team, others = np.split(random.permutation(n), [key % 2, 1 + key % 3])
    arcs, goal = network.followers, int(random.integers(1, n + 1))
    with patch.object(stack, "_GIANT", 1):  # So that even a small network has a giant to save.
        prepared = [prepare_trial(arcs, trial, audience, required, silent) for trial in drawn]
    tried = TrialStack(arcs, audience, prepared, 3).try_team(team, others[:6], goal=goal)

    def active(*more):
        counts = []
        for kept, pressure, hurdle in drawn:
            followers = [set(kept.row(node).tolist()) for node in range(n)]
            waves = reference.waves(followers, [*required, *team, *more], pressure, hurdle)
            counts.append(min(audience[list(set().union(*waves))].sum(), goal))
        return np.array(counts)

    assert tried.active.tolist() == active().tolist()
    for other, wins, gain in zip(others[:6], tried.wins, tried.gain, strict=True):
        found, exact = (wins, gain), ((active(other) == goal).sum(), sum(active(other) - active()))
        # Beyond 100 people, a cascade may be cut short and so undercounted.
        assert found == exact if goal <= 100 else wins <= exact[0] and gain <= exact[1]
