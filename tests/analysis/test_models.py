"""Every analysis follows the chosen model. The expected values are the naive reference's."""

import math
from contextlib import nullcontext
from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pandas as pd
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ilpitp
from ilpitp import InputError, Network
from ilpitp.analysis.critical import reach_by_alpha
from ilpitp.analysis.targets import exposure, rumour_sources
from ilpitp.engine.critical.ratios import exceeds
from ilpitp.figures.drawing.paint import cascade_paint, class_paint
from ilpitp.figures.drawing.scene import build_scene
from tests import reference
from tests.analysis.test_critical import eager_censuses
from tests.strategies import alphas, network_of, small_networks

BILLION = 10**9
COUNTS = (
    st.sampled_from([None, 0, 1, 2, 3, 6]),
    st.sampled_from([None, 0, 1, BILLION, BILLION - 1, BILLION - 2, BILLION // 2, BILLION // 3]),
)


@st.composite
def modelled(draw):
    """A network under any model, the same for the reference, and an alpha."""
    network, rule = draw(small_networks(9)), draw(st.sampled_from(["paper", "paper", "share"]))
    n, counts = network.n_nodes, None
    if draw(st.integers(0, 3)):
        counts = draw(st.lists(draw(st.sampled_from(COUNTS)), min_size=n, max_size=n))
        counts[0] = counts[0] or 0
        network = with_counts(network, counts)
    blocked = draw(st.lists(st.integers(0, n - 1), max_size=2))
    network = network.with_model(rule=rule, strength=counts and "fans", blocked=blocked)
    alpha = draw(alphas)
    naive = reference.Model(reference.follower_sets(network), rule, counts, blocked)
    return network, naive, min(alpha, 1 / alpha) if rule == "share" else alpha


def with_counts(network, counts):
    return replace(network, attributes=pd.DataFrame({"fans": counts}))


@given(modelled())
def test_indices_classes_exposure_and_sweeps(case):
    network, naive, alpha = case
    result, cascades = ilpitp.compute_indices(network, alpha), naive.cascades(alpha)
    reach, reached_by = reference.tally(cascades)
    launchers = reference.launchers(reach)
    targets = reference.targets(cascades, launchers)
    assert (result.reach.tolist(), result.reached_by.tolist()) == (reach, reached_by)
    assert set(np.flatnonzero(result.is_target)) == targets
    assert exposure(result).sort_index()["reached_by_launchers"].tolist() == [
        sum(node in cascades[seed] - {seed} for seed in launchers) for node in range(len(reach))
    ]
    row = ilpitp.sweep(network, [alpha]).iloc[0]
    assert (row["launchers"], row["targets"]) == (len(launchers), len(targets))
    costs = [max(1, naive.strength[node]) for node in launchers]
    assert row["cheapest_cost"] == pytest.approx(min(costs, default=math.nan), 0, nan_ok=True)
    assert ilpitp.rank_launchers(network, alpha)["cost"].tolist() == sorted(costs)


@given(modelled(), st.data())
def test_cascades_and_rumours(case, data):
    network, naive, alpha = case
    nodes = range(network.n_nodes)
    chosen = data.draw(st.sets(st.sampled_from(nodes), min_size=1, max_size=2))
    cascade, active = ilpitp.trace_cascade(network, list(chosen), alpha), set()
    for number, wave in enumerate(naive.waves(chosen, alpha)):
        assert set(np.flatnonzero(cascade.wave == number)) == wave
        for node in wave:
            assert cascade.pressure[node] == naive.pressure_on(node, active)
            senders = naive.influencers[node] & active - naive.blocked
            assert set(cascade.activators(node)) == {at for at in senders if naive.pressure[at]}
        active |= wave
    assert cascade.hurdle.tolist() == [naive.hurdle(node, alpha) for node in nodes]
    others = set(nodes) - active - naive.blocked
    assert set(np.flatnonzero(cascade.held_out)) == {
        n for n in others if naive.pressure_on(n, active)
    }

    sources = rumour_sources(ilpitp.compute_indices(network, alpha), chosen).index
    able = set(nodes) - naive.blocked
    assert set(sources) == {seed for seed in able if chosen <= naive.cascade([seed], alpha)}


@given(modelled(), st.integers(1, 8), st.booleans())
def test_critical_alpha_and_reach_curves(case, goal, with_censuses):
    network, naive, _ = case
    goal = min(goal, network.n_nodes - 1)
    with eager_censuses() if with_censuses else nullcontext():
        found = ilpitp.critical_alpha(network, Fraction(goal, network.n_nodes - 1))
    for seed, value in enumerate(found.tolist()):
        exact = naive.critical_alpha(seed, goal)
        if exact in (0, math.inf):
            assert value == exact
        else:
            assert Fraction(repr(value)) <= exact < Fraction(repr(math.nextafter(value, math.inf)))
        assert reach_by_alpha(network, seed).last_alpha(goal) == value


def test_ratios_that_floats_cannot_tell_apart():
    network = Network.from_edges("SSSC", "ABCD", direction="influences")
    counts = {"S": BILLION - 1, "A": BILLION, "B": BILLION, "C": BILLION - 1, "D": BILLION - 2}
    network = with_counts(network, [counts[name] for name in network.names]).with_model(
        strength="fans"
    )
    seed, edge = network.index_of("S"), Fraction(BILLION - 1, BILLION)
    assert ilpitp.compute_indices(network, edge).reach[seed] == 4
    assert ilpitp.compute_indices(network, edge + Fraction(1, 10**30)).reach[seed] == 2
    assert ilpitp.critical_alpha(network, 1)[seed] == 0.999999999
    above, below = complex(BILLION - 1, BILLION - 2), complex(BILLION, BILLION - 1)
    assert above.real * below.imag == below.real * above.imag
    assert exceeds(above, below) and not exceeds(below, above) and not exceeds(above, above)


@settings(max_examples=40)
@given(modelled(), st.sampled_from([Fraction(1, 2), Fraction(1)]), st.booleans())
def test_campaigns(case, coverage, has_audience):
    network, naive, alpha = case
    nodes = range(network.n_nodes)
    audience = {node for node in nodes if node % 2 or not has_audience}
    network = replace(
        network, attributes=pd.DataFrame({"in": [node in audience for node in nodes]})
    )
    able, wanted = set(nodes) - naive.blocked, math.ceil(coverage * len(audience))
    assume(able)
    team = ilpitp.plan_campaign(
        network, alpha, coverage=coverage, audience=("in", True), effort=0.05
    )

    def active(seeds):
        return len(naive.cascade(seeds, alpha) & audience)

    def cost(seeds):
        return sum(max(1, naive.strength[seed]) for seed in seeds)

    assert set(team.index) <= able
    assert (team.attrs["active"], team.attrs["cost"]) == (active(team.index), cost(team.index))
    assert team["alone"].tolist() == [active([seed]) for seed in team.index]
    assert team.attrs["goal_met"] == (active(able) >= wanted)
    for rival in (*combinations(able, 1), *combinations(able, 2)):
        assert active(rival) < wanted or cost(rival) >= team.attrs["cost"]


@settings(max_examples=30)
@given(modelled())
def test_trials_with_nothing_left_to_luck(case):
    network, naive, alpha = case
    reach, others = reference.tally(naive.cascades(alpha))[0], network.n_nodes - 1
    listening = ilpitp.simulate(network, "receptive", 1, alpha=alpha, trials=1, coverage=1)
    assert (others * listening["ilp"]).round().tolist() == reach
    any_arc = reference.Model(naive.followers, "share", blocked=naive.blocked)
    firing = ilpitp.simulate(network, "ic", 1, trials=1, coverage=1)
    assert (others * firing["ilp"]).round().tolist() == reference.tally(any_arc.cascades(0))[0]
    sure = ilpitp.rank_launchers(network, alpha, confidence=1, missing_links=0, alpha_doubt=0)
    assert sure["chance"].tolist() == [2 * reach[seed] >= max(reach) for seed in sure.index]


def test_tooltips_have_the_models_numbers():
    chain = with_counts(network_of(4, [(0, 1), (1, 2), (2, 3)]), [900, 400, None, 7])
    network, scene = chain.with_model(strength="fans", blocked=[3]), build_scene(chain)
    paint = cascade_paint(ilpitp.trace_cascade(network, 0, 2), scene)
    assert (paint["strength"], paint["blocked"]) == ([900, 400, 1, 7], [3])
    assert (paint["cascade"]["pressure"], paint["cascade"]["hurdle"][1:3]) == (
        [0, 900, 400, 0],
        [800, 2],
    )
    assert (
        class_paint(ilpitp.compute_indices(network, 2), scene)["legend"][-1]["label"] == "Blocked"
    )


def test_a_model_keeps_names_and_degrees_says_what_it_did_and_can_be_replaced():
    plain = with_counts(network_of(3, [(0, 1), (1, 2)]), ["1,200", "n/a", "2.5K"])
    network = plain.with_model(strength="fans", blocked=2)
    assert (network.names.tolist(), network.degree.tolist()) == ([0, 1, 2], [1, 1, 0])
    assert network.model.strength.tolist() == [1200, 1, 2500]
    assert "1 of 3 nodes keep their degree" in network.notes[0]
    assert network.with_model().notes == plain.notes == ()
    assert ilpitp.compute_indices(network.with_model(), 1).reach.tolist() == [2, 1, 0]


@pytest.mark.parametrize(
    ("counts", "options", "cause"),
    [
        ([1, -2], {"strength": "fans"}, 'for "1" it is not a whole number'),
        ([1, 2.5], {"strength": "fans"}, "not a whole number"),
        (["1", "lots"], {"strength": "fans"}, '"lots"'),
        ([1, BILLION + 1], {"strength": "fans"}, "over 1,000,000,000"),
        ([None, None], {"strength": "fans"}, "is empty"),
        ([1, 2], {"strength": "fan"}, "no attribute"),
        ([1, 2], {"rule": "majority"}, "paper or share"),
        ([1, 2], {"blocked": ["Zed"]}, "No node is called"),
    ],
)
def test_a_bad_model_is_refused(counts, options, cause):
    with pytest.raises(InputError, match=cause):
        with_counts(network_of(2, [(0, 1)]), counts).with_model(**options)


def test_what_a_model_rules_out():
    pair = network_of(2, [(0, 1)])
    with pytest.raises(InputError, match="at most 1"):
        ilpitp.compute_indices(pair.with_model(rule="share"), 1.5)
    with pytest.raises(InputError, match="both required and blocked"):
        ilpitp.plan_campaign(pair.with_model(blocked=0), 1, coverage=1, require=[0])
