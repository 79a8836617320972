"""Seeded sequences of choices. The test keeps its own record of them, with people by id."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import ilpitp
from ilpitp import InputError
from ilpitp.study import results, teams
from ilpitp.study.carrying import on_revised
from ilpitp.study.runner import Runner
from tests.study.examples import file, opened, saved, study_of

IDS = [f"p{number}" for number in range(12)]
STEPS = 25


def links(dice):
    pairs = {(one, other) for one in IDS for other in dice.sample(IDS, 3) if one != other}
    rows = [f"{one},{other},{dice.randint(1, 3)}" for one, other in sorted(pairs)]
    return file("\n".join(["follower,followed,weight", *rows, "loner,p0,1"]))


def people(dice):
    """Names change hands from one table to the next."""
    names = dice.sample([f"Name {letter}" for letter in "ABCDEFGHIJKLMNO"], len(IDS) + 1)
    rows = [
        f"{id},{name},{dice.choice([5, 5, 12, 30])},{dice.randint(20, 90)},{'xy'[at % 2]}"
        for at, (id, name) in enumerate(zip([*IDS, "loner"], names, strict=True))
    ]
    return file("\n".join(["id,name,fee,fans,town", *rows]))


def random_choice(dice):
    def someone():
        return dice.sample([*IDS, "loner"], dice.randint(0, 3))

    return dice.choice(
        [
            {"alpha": dice.choice(["0.5", "1", "4/3", "2"])},
            {"min_ilp": dice.choice([None, "0.2", "0.6"])},
            {"price": dice.choice([None, "fee"])},
            {"strength": dice.choice([None, "fans"])},
            {"excluded": someone()},
            {"excluded": someone()},
            {"blocked": someone()[:1]},
            {"required": someone()[:1]},
            {"missing_links": dice.choice(["0", "0.3"]), "ignoring": dice.choice(["0", "0.2"])},
            {"confidence": dice.choice(["0.5", "0.9"])},
            {"coverage": dice.choice(["0.5", "1"]), "budget": None},
            {"coverage": None, "budget": dice.choice([12, 60])},
            {"strategy": dice.choice(["exact", "followers", "ic", "robust"])},
            {"team_confidence": dice.choice([None, "0.5", "0.9"])},
            {"audience": dice.choice([None, ("town", "x")])},
            {"max_seeds": dice.choice([None, 2]), "equal_cost": dice.random() < 0.3},
        ]
    )


def step(study, record, dice):
    """Change a choice, the table of people, a reading option or the links."""
    source, kind = study.dataset.source, dice.random()
    if kind < 0.75:
        choice = random_choice(dice)
        try:
            study = study.choose(**choice)
        except InputError:
            assert "loner" in str(choice) and "loner" not in study.dataset.ids
        else:
            record |= choice
        return study
    if kind < 0.85:
        source = source.with_people(people(dice))
    elif kind < 0.95:
        source = source.changed(min_weight=dice.choice([None, 2]), drop_isolated=True)
    else:
        source = replace(source, links=links(dice))
    return on_revised(study, source.open(earlier=study.dataset)).study


def from_the_library(study, record):
    """The network read afresh, and the record with its ids as today's names."""
    source = study.dataset.source
    network = ilpitp.read_network(source.links.open(), nodes=source.people.open(), **source.options)
    name_of = dict(zip(network.attributes["id"], network.names, strict=True))
    named = {
        role: [name_of[id] for id in record.get(role, ()) if id in name_of]
        for role in ("excluded", "blocked", "required")
    }
    return network.with_model(strength=record.get("strength"), blocked=named["blocked"]), named


def check_the_pick(study, record, network, named, dice):
    hiring = {name: record.get(name) for name in ("price", "min_ilp")}
    hiring["exclude"] = named["excluded"]
    doubts = {name: record[name] for name in ("missing_links", "ignoring") if name in record}
    ranked = ilpitp.rank_launchers(
        network, record["alpha"], confidence=record.get("confidence", 0.9), **hiring, **doubts
    )
    advice = study.advice()
    assert set(advice.ranked) == set(ranked.index)
    if len(ranked):
        assert advice.pick == ranked.index[0]
        assert advice.risk.chance[ranked.index].tolist() == ranked["chance"].tolist()
    assert not set(network.names[advice.ranked]) & {*named["excluded"], *named["blocked"]}

    alphas = Fraction(1), Fraction(2)
    swept = study.get(results.sweep, alphas=alphas)
    pd.testing.assert_frame_equal(swept, ilpitp.sweep(network, alphas, **hiring))
    node = dice.randrange(4)
    curve = study.get(results.reach_curve, node=node)
    reach = curve.reaches[np.searchsorted(curve.alphas, 1)]
    assert reach == ilpitp.trace_cascade(network, network.names[node], 1).reach


def with_checked_team(study, record, network, named):
    terms = {name: record.get(name) for name in ("coverage", "budget", "audience", "max_seeds")}
    terms |= {"require": named["required"], "exclude": named["excluded"]}
    terms |= {"equal_cost": True} if record.get("equal_cost") else {"price": record.get("price")}
    doubts = {name: record[name] for name in ("missing_links", "ignoring") if name in record}
    if terms["budget"] is None:
        method = {"confidence": record.get("team_confidence")}
    else:
        method = {"strategy": record.get("strategy", "exact")}
    try:
        expected = ilpitp.plan_campaign(network, record["alpha"], **terms, **method, **doubts)
    except InputError:
        with pytest.raises(InputError):
            study.get(teams.plan)
        return study
    plan = study.get(teams.plan)
    pd.testing.assert_frame_equal(plan.members, expected)
    assert not set(expected["node"]) & {*named["excluded"], *named["blocked"]}

    chance = study.get(teams.chance, members=plan.seeds)
    counted = (network.attributes["town"] == "x") | (terms["audience"] is None)
    assert counted[plan.seeds].sum() <= chance.active.min() <= chance.active.max() <= counted.sum()
    assert chance.share == expected.attrs.get("chance", chance.share)
    return study.with_team(plan)


@pytest.mark.parametrize("seed", range(4))
def test_answers_stay_fresh_and_the_study_survives_saving(seed):
    dice = random.Random(seed)
    record = {"alpha": "1", "coverage": "1"}
    study = study_of(links(dice), people(dice)).choose(**record)
    for _ in range(STEPS):
        study = step(study, record, dice)
        network, named = from_the_library(study, record)
        check_the_pick(study, record, network, named, dice)
        study = with_checked_team(study, record, network, named)

        reopened, notes = opened(saved(study))
        assert (reopened.settings, notes) == (study.settings, [])
        assert saved(reopened) == saved(study)
        assert reopened.indices.to_frame().equals(study.using(Runner()).indices.to_frame())
