"""A seed's chance, and the advice that rests on it."""

import random
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from ilpitp import InputError, Network, compute_indices, rank_launchers, read_network, sweep
from ilpitp.analysis import chance
from ilpitp.analysis.advice import Risk, advise
from ilpitp.analysis.costs import Costs, node_costs
from ilpitp.engine.cascades.missing import drop_links
from ilpitp.support.samples import sample_files
from ilpitp.text.recommendation import pick_story, tradeoff_story
from tests import reference

KARATE, G1 = (read_network(sample_files(key)[0]) for key in ("karate", "g1"))
JOURNEYS = Path(__file__).parents[1] / "journeys"


def naive_chances(network, alpha, goal, trials, **model):
    dice, followers, launches = random.Random(1), reference.follower_sets(network), 0
    arcs = [(tail, head) for tail, row in enumerate(followers) for head in row]
    for _ in range(trials):
        link = frozenset if network.is_mutual else tuple
        stays = {link(arc): dice.random() >= 0.2 for arc in arcs}
        kept = [{h for h in row if stays[link((tail, h))]} for tail, row in enumerate(followers)]
        cascades = reference.Model(kept, **model).cascades(alpha * 1.5 ** dice.uniform(-1, 1))
        launches += np.array([len(active) > goal for active in cascades])
    return launches / trials


@pytest.mark.parametrize(
    ("mutual", "alpha", "model"),
    [
        (False, 1.5, {}),
        (True, 1, {"blocked": [2]}),
        (True, 0.3, {"rule": "share"}),
        (False, 1, {"counts": [9, None, 30, 4, None, 12, 20, 3, 8]}),
    ],
)
def test_agrees_with_naive_trials(mutual, alpha, model, monkeypatch):
    monkeypatch.setattr(chance, "TRIALS", 500)
    ends = G1.followers.tails(), G1.followers.heads
    network = Network.from_edges(*ends, direction="mutual" if mutual else "influences")
    network = replace(network, attributes=pd.DataFrame({"fans": model.get("counts", [0] * 9)}))
    network = network.with_model(
        rule=model.get("rule", "paper"),
        strength="fans" if "counts" in model else None,
        blocked=network.names[model.get("blocked", [])],
    )
    indices = compute_indices(network, alpha)
    expected = naive_chances(network, alpha, (indices.best_reach + 1) // 2, 800, **model)
    found = chance.seed_chances(indices, chance.read_doubts(0.2, 0.5))
    assert ((expected > 0.2) & (expected < 0.8)).any()
    np.testing.assert_allclose(found, expected, atol=0.09)


@pytest.mark.parametrize("mutual", [True, False])
def test_a_mutual_links_arcs_go_together(mutual):
    ring = Network.from_edges(range(20_000), range(1, 20_001), direction="mutual")
    kept = drop_links(ring.followers, 0.1, 7, mutual=mutual).matrix()
    assert kept.nnz / ring.n_arcs == pytest.approx(0.9, abs=0.01)
    assert kept.multiply(kept.T).nnz / ring.n_arcs == pytest.approx(
        0.9 if mutual else 0.81, abs=0.01
    )


def test_the_safe_come_first_by_cost_then_the_rest_by_chance(monkeypatch):
    frames = []
    for threads, piece in ("1", 500_000), ("3", 700):
        monkeypatch.setenv("ILPITP_THREADS", threads)
        monkeypatch.setattr(chance, "_PIECE_ARCS", piece)
        frames.append(rank_launchers(KARATE, 2, confidence=0.8))
    pd.testing.assert_frame_equal(*frames, check_exact=True)
    frame = frames[0]
    safe, rest = frame.query("chance >= 0.8"), frame.query("chance < 0.8")
    assert (frame.columns[-1], frame.attrs["goal"]) == ("chance", 17)
    assert len(safe) > 1 < len(rest)
    assert frame["node"].tolist() == [*safe["node"], *rest["node"]]
    assert safe["cost"].is_monotonic_increasing and rest["chance"].is_monotonic_decreasing


def test_the_goal_is_the_minimum_ilp():
    assert rank_launchers(KARATE, 3, min_ilp=0.25, confidence=0.9).attrs["goal"] == 9
    assert rank_launchers(KARATE, 3, min_ilp=20 / 33, confidence=0.9).attrs["goal"] == 20


@pytest.mark.parametrize(
    "bad",
    [{"confidence": 90}, {"confidence": 0}, {"missing_links": 1}, {"alpha_doubt": -0.1}],
)
def test_bad_doubts(bad):
    with pytest.raises(InputError, match="such as"):
        rank_launchers(KARATE, 2, **{"confidence": 0.9} | bad)


def advice_for(chances, prices):
    """On the karate club at alpha 1.5, where members 1, 2, 3, 33 and 34 launch."""
    by_node = (
        pd.Series(given).reindex(KARATE.names).to_numpy(float) for given in (chances, prices)
    )
    chances, prices = by_node
    risk = Risk(np.nan_to_num(chances), chance.Doubts(), Fraction(9, 10))
    return advise(compute_indices(KARATE, 1.5), Costs(prices, "fee"), KARATE.all_but(()), 17, risk)


@pytest.mark.parametrize(
    ("chances", "prices", "pick", "cheapest"),
    [
        ({"2": 0.5, "3": 0.9, "1": 1}, {"2": 1, "3": 2, "1": 3}, "3", "2"),
        ({"2": 0.9, "3": 0.95}, {"2": 2, "3": 2}, "3", "3"),
        ({"2": 1, "34": 1}, {"2": 2, "34": 2}, "34", "34"),  # 34 still launches at alpha 3.
        ({"2": 0.5, "3": 0.7, "1": 1}, {"2": 1, "3": 2}, "3", "2"),  # 1 has no price.
    ],
)
def test_the_pick(chances, prices, pick, cheapest):
    advice = advice_for(chances, prices)
    assert KARATE.names[[advice.pick, advice.cheapest]].tolist() == [pick, cheapest]


def test_with_no_safe_pick_the_sentence_says_so():
    advice = advice_for({"2": 0.5, "3": 0.7}, {"2": 1, "3": 2})
    story = pick_story(advice).striptags()
    assert "No pick is safe: at best, a chance of 70%" in story
    story = tradeoff_story(advice).striptags()
    assert "but not safe; the very cheapest, #2, at a price of 1, has a chance of 50%" in story


def test_nobody_is_offered_who_is_beaten_at_their_price(public):
    network = read_network(public("paper/facebook_combined.txt.gz"))
    advice = advise(compute_indices(network, 2), node_costs(network), network.all_but(()), 2019)
    offered = network.names[advice.pick], rank_launchers(network, 2)["node"].iloc[0]
    assert (*offered, sweep(network, [2])["cheapest_launcher"][0]) == ("2217",) * 3


def test_a_sweep_passes_over_the_excluded():
    row = sweep(KARATE, [1.5], exclude=["2", "3"]).iloc[0]
    assert (row["launchers"], row["cheapest_launcher"]) == (5, "33")


def test_a_retest_has_trials_of_its_own():
    """Each of ten fans turns unless their one link is dropped, so all do 0.9 ** 10 of the time."""
    star = Network.from_edges(["hub"] * 10, "abcdefghij", direction="influences")
    given = star, Fraction(2), chance.Doubts(), np.array([0]), np.ones(11, bool)
    stated, again = chance.team_outcomes(*given), chance.team_outcomes(*given, is_retest=True)
    assert len(again) > len(stated) and again[: len(stated)].tolist() != stated.tolist()
    assert np.mean(again == 11) == pytest.approx(0.9**10, abs=0.08)


@pytest.mark.parametrize("model", [{}, {"rule": "share"}, {"blocked": ["1"]}])
def test_trials_that_are_run_together_count_as_they_do_one_by_one(model, monkeypatch):
    indices, doubts = (
        compute_indices(KARATE.with_model(**model), 0.5),
        chance.read_doubts(0.3, 1, 0.1),
    )
    together = chance.seed_chances(indices, doubts)
    monkeypatch.setattr(chance, "_TOGETHER", 1)
    assert together.tolist() == chance.seed_chances(indices, doubts).tolist()
    assert len(set(together)) > 3
