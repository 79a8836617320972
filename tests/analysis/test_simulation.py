"""Expected values come from the naive reference, exact enumeration or CyNetDiff."""

import itertools
import math
import tracemalloc
from fractions import Fraction

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from cynetdiff.utils import networkx_to_ic_model, set_activation_weighted_cascade
from hypothesis import given, settings
from hypothesis import strategies as st

from ilpitp import InputError, Network, simulate
from ilpitp.analysis import chance
from ilpitp.cli import main
from ilpitp.support.samples import sample_files
from tests import reference
from tests.strategies import any_networks, network_of

ARCS = [(0, 1), (0, 2), (0, 3), (1, 2), (2, 0), (2, 4), (3, 2), (3, 4), (4, 1)]
TINY = network_of(5, ARCS)
KARATE = Network.from_networkx(nx.karate_club_graph())
TRIALS = 4000


def every_trial(model, probability):
    """Each possible trial of TINY at alpha 1.5: its chance, and the reference's cascade in it."""
    followers = reference.follower_sets(TINY)
    degree = [len(row) for row in followers]
    if probability == "weighted":
        odds = [1 / sum(other == head for _, other in ARCS) for _, head in ARCS]
    else:
        odds = [probability] * (5 if model == "receptive" else len(ARCS))
    for flags in itertools.product((False, True), repeat=len(odds)):
        if model == "receptive":
            hurdle = [
                max(1, math.ceil(1.5 * d)) if on else 10**6
                for d, on in zip(degree, flags, strict=True)
            ]
            trial = followers, degree, hurdle
        else:
            fired = list(itertools.compress(ARCS, flags))
            trial = (
                [{head for tail, head in fired if tail == node} for node in range(5)],
                [1] * 5,
                [1] * 5,
            )
        yield math.prod(p if on else 1 - p for p, on in zip(odds, flags, strict=True)), trial


def active(trial, seeds):
    return set().union(*reference.waves(trial[0], seeds, *trial[1:]))


@settings(max_examples=25)
@given(any_networks(), st.sampled_from(["0.5", "1", "1.5", "3"]))
def test_if_everyone_listens_the_result_is_the_deterministic_one(network, alpha):
    reach, reached_by = map(np.array, reference.indices(network, Fraction(alpha)))
    goal = max(1, math.ceil(max(reference.indices(network, Fraction(1, 10**6))[0]) / 2))
    table = simulate(network, "receptive", 1, alpha=alpha, trials=3)
    for column in ("ilp", "ilp_low", "ilp_high"):
        assert table[column].tolist() == (reach / (network.n_nodes - 1)).tolist()
    assert table["itp"].tolist() == (reached_by / (network.n_nodes - 1)).tolist()
    assert table["launch_probability"].tolist() == (reach >= goal).tolist()


@pytest.mark.parametrize(
    ("model", "probability"), [("receptive", 0.7), ("ic", 0.4), ("ic", "weighted")]
)
def test_a_tiny_network_matches_exact_enumeration(monkeypatch, model, probability):
    exact, team = np.zeros((4, 5)), 0
    for weight, trial in every_trial(model, probability):
        reach, reached_by = map(
            np.array, reference.tally([active(trial, [seed]) for seed in range(5)])
        )
        exact += weight * np.array([reach / 4, (reach / 4) ** 2, reached_by / 4, reach >= 2])
        team += weight * len(active(trial, [1, 3]) - {0})

    table = simulate(TINY, model, probability, alpha=1.5, trials=TRIALS, coverage=0.5)
    error = 4 * 0.5 / math.sqrt(TRIALS)  # Four standard errors, at the most.
    np.testing.assert_allclose(
        table[["ilp", "itp", "launch_probability"]].T, exact[[0, 2, 3]], atol=error
    )
    width = 2 * 1.96 * np.sqrt((exact[1] - exact[0] ** 2).clip(0) / TRIALS)
    np.testing.assert_allclose(table["ilp_high"] - table["ilp_low"], width, rtol=0.1, atol=1e-9)

    if model == "receptive":  # The same doubt, as a team's chance takes it.
        monkeypatch.setattr(chance, "TRIALS", TRIALS)
        doubts = chance.Doubts(0, 0, 1 - probability)
        counts = chance.team_outcomes(
            TINY, Fraction(3, 2), doubts, np.array([1, 3]), np.arange(5) > 0
        )
        assert counts.mean() == pytest.approx(team, abs=2 * error)


@pytest.mark.parametrize("probability", [0.2, "weighted"])
def test_ic_agrees_with_cynetdiff(probability):
    graph = nx.DiGraph(nx.karate_club_graph())
    if probability == "weighted":
        set_activation_weighted_cascade(graph)
    peer, _ = networkx_to_ic_model(
        graph, activation_prob=None if probability == "weighted" else 0.2, rng=1
    )
    theirs = np.empty((34, 1000))
    for seed, trial in np.ndindex(theirs.shape):
        peer.set_seeds([seed])
        peer.advance_until_completion()
        theirs[seed, trial] = (peer.get_num_activated_nodes() - 1) / 33
    ours = simulate(KARATE, "ic", probability, trials=1000)["ilp"]
    assert (abs(ours - theirs.mean(axis=1)) < 4 * theirs.std(axis=1) * math.sqrt(2 / 1000)).all()


@pytest.mark.parametrize("model", ["receptive", "ic"])
def test_the_default_goal_allows_for_those_who_cannot_be_reached(model):
    star = network_of(1001, [(0, leaf) for leaf in range(1, 1001)])
    table = simulate(star, model, 0.3, alpha=1, trials=50)
    assert table.attrs["goal"] == pytest.approx(0.3 * 1000 / 2, rel=0.05)
    assert table["launch_probability"][:2].tolist() == [1, 0]


def test_a_random_seed_gives_one_result_on_any_number_of_threads(monkeypatch):
    def run(threads, random_seed):
        monkeypatch.setenv("ILPITP_THREADS", threads)
        return simulate(KARATE, "receptive", 0.8, alpha=1.5, trials=333, random_seed=random_seed)

    pd.testing.assert_frame_equal(run("1", 5), run("7", 5), check_exact=True)
    assert not run("1", 5).equals(run("1", 6))


def test_memory_does_not_grow_with_the_trials(monkeypatch):
    monkeypatch.setenv("ILPITP_THREADS", "1")
    network = Network.from_networkx(nx.cycle_graph(2000))

    def peak(trials):
        tracemalloc.start()
        simulate(network, "ic", 0.1, trials=trials)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    peak(1)
    assert peak(2000) < 1.5 * peak(100)


def test_progress_can_stop_endless_trials():
    def stop(share):
        if share > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        simulate(KARATE, "ic", 0.1, trials=10**12, coverage=0.5, progress=stop)


@pytest.mark.parametrize(
    ("model", "probability", "options", "cause"),
    [
        ("lt", 0.5, {}, "receptive or ic"),
        ("receptive", 0.5, {}, "needs an alpha"),
        ("receptive", 0.5, {"alpha": 0}, "positive number"),
        ("receptive", "weighted", {"alpha": 1}, "Only the ic model"),
        ("ic", 90, {}, "from 0 to 1"),
        ("ic", float("nan"), {}, "from 0 to 1"),
        ("ic", 0.5, {"trials": 0}, "number of trials"),
        ("ic", 0.5, {"random_seed": -1}, "random seed"),
        ("ic", 0.5, {"coverage": 2}, "Coverage"),
    ],
)
def test_bad_arguments_name_the_cause(model, probability, options, cause):
    with pytest.raises(InputError, match=cause):
        simulate(TINY, model, probability, **options)


def test_the_command(capsys):
    options = "--model receptive --probability 1 --alpha 1.5 --trials 2 --random-seed 1"
    assert main(["simulate", str(sample_files("g1")[0]), *options.split()]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert lines[0] == "node,ilp,ilp_low,ilp_high,itp,launch_probability"
    assert "3,0.875,0.875,0.875,0.0,1.0" in lines
