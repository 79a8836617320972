"""Each group's leaders, and the bridges between groups, against the naive reference."""

from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp import InputError, compute_indices, find_leaders, plan_campaign, read_network
from ilpitp.analysis.groups.bridges import bridges_between, people_behind
from ilpitp.analysis.groups.members import groups_by
from ilpitp.engine.cascades import leading
from ilpitp.study.breakdowns import most_groups_in
from ilpitp.support.progress import silent
from tests import reference
from tests.analysis.test_leaders import stars
from tests.strategies import alphas, any_networks


def with_teams(network, random):
    """Three teams, and some people in none. Gives each team's members, the biggest team first."""
    teams = [random.choice(["a", "b", "c", "c", None]) for _ in range(network.n_nodes)]
    members = {it: {n for n, team in enumerate(teams) if team == it} for it in teams if it}
    return network.with_attribute("team", teams), sorted(
        members.items(), key=lambda it: -len(it[1])
    )


@pytest.mark.parametrize("passes", [2, -(10**9)], ids=["one by one", "all at once"])
@given(any_networks(), alphas, st.integers(1, 4), st.randoms(use_true_random=True))
def test_each_group_follows_the_rule_among_its_own(passes, network, alpha, top, random):
    network, teams = with_teams(network, random)
    cascades, costs = reference.cascades(network, alpha), np.maximum(network.degree, 1).tolist()
    expected = []
    for team, members in teams:
        inside, covered = [cascade & members for cascade in cascades], 0
        for count, row in enumerate(reference.leaders(inside, costs, members, top), 1):
            covered += row[1]
            expected.append((team, *row, covered, covered / (len(members) - count)))
    with patch.object(leading, "_PASSES", passes):
        frame = find_leaders(network, alpha, top=top, by="team")
    columns = ["group", "node", "adds", "instead_of", "covered", "group_share"]
    assert list(frame[columns].itertuples(index=False, name=None)) == expected


@given(any_networks(), alphas, st.randoms(use_true_random=True))
def test_bridges_count_first_waves_and_whole_cascades(network, alpha, random):
    network, teams = with_teams(network, random)
    members = [people for _, people in teams]
    model = reference.Model(reference.follower_sets(network))
    waves = [model.waves([seed], alpha)[1:] for seed in range(network.n_nodes)]
    first, whole = ([set().union(*its[:most]) for its in waves] for most in (1, None))
    indices, groups = compute_indices(network, alpha), groups_by(network, "team")

    bridges = bridges_between(indices, groups, silent)
    heard = [set().union(*(first[seed] for seed in senders)) for senders in members]
    assert bridges.reached.tolist() == [[len(its & to) for to in members] for its in heard]
    assert bridges.is_silo.tolist() == [
        its <= own and not any(wave & own for seed, wave in enumerate(first) if seed not in own)
        for its, own in zip(heard, members, strict=True)
    ]
    assert bridges_between(indices, groups, silent, is_whole=True).reached.tolist() == [
        [max(len(whole[seed] & to) for seed in senders) for to in members] for senders in members
    ]
    if members:
        people = people_behind(indices, groups, 0, len(members) - 1, silent)
        assert set(people[["first_wave", "in_the_end"]].itertuples(name=None)) == {
            (seed, len(first[seed] & members[-1]), len(whole[seed] & members[-1]))
            for seed in members[0]
            if whole[seed] & members[-1]
        }


def test_groups_keep_their_numbers_and_those_with_none_are_mentioned():
    network = stars(Ana="abc", Bo="de")
    teams = {"Ana": 4, "a": 4, "b": 4, "d": 4, "Bo": 7, "e": 7}
    network = network.with_attribute("dept", [teams.get(name, np.nan) for name in network.names])
    frame = find_leaders(network, 2, by="DEPT")
    assert list(frame)[6:] == ["instead_of", "group", "group_size", "group_share"]
    assert frame[["group", "node", "reach", "adds"]].values.tolist() == [
        [4, "Ana", 3, 2],
        [7, "Bo", 2, 1],
    ]
    assert frame.attrs["notes"] == ["1 person is in no group."]
    with pytest.raises(InputError, match='no attribute called "team"'):
        find_leaders(network, 2, by="team")


def test_hundreds_of_detected_communities_each_get_their_star():
    network = stars(**{f"S{n}": [f"fan{n}-{k}" for k in range(3)] for n in range(300)})
    frame = find_leaders(network, 2, by="detected community")
    assert sorted(frame["node"]) == sorted(f"S{n}" for n in range(300))
    assert set(frame["group_share"]) == {1}


def test_a_campaign_can_hire_only_from_inside_its_audience():
    network = stars(Outsider="abcd", Insider="ab")
    network = network.with_attribute(
        "team", ["x" if it != "Outsider" else "y" for it in network.names]
    )
    terms = {"budget": 1, "equal_cost": True, "audience": ("team", "x")}
    assert plan_campaign(network, 1, **terms)["node"].tolist() == ["Outsider"]
    assert plan_campaign(network, 1, **terms, from_audience=True)["node"].tolist() == ["Insider"]
    with pytest.raises(InputError, match="say who the audience is"):
        plan_campaign(network, 1, budget=1, from_audience=True)


def test_every_big_department_of_an_institute_has_a_leader_of_its_own(public):
    labels = public("paper/email-Eu-core-department-labels.txt")
    network = read_network(public("paper/email-Eu-core.txt.gz"), nodes=labels)
    frame = find_leaders(network, 2, top=1, by="group")[:7]
    followers, department = reference.follower_sets(network), network.attributes["group"]
    for node, row in frame.iterrows():
        inside = [
            it for it in reference.cascade(followers, [node], 2) if department[it] == row["group"]
        ]
        assert department[node] == row["group"] and len(inside) - 1 == row["adds"]
    assert frame["group_size"].tolist() == department.value_counts().tolist()[:7]


@pytest.mark.parametrize(("n_arcs", "most"), [(0, 500), (10**6, 500), (10**7, 5), (10**8, 5)])
def test_the_pages_look_at_fewer_groups_of_a_very_big_network(n_arcs, most):
    assert most_groups_in(SimpleNamespace(n_arcs=n_arcs)) == most
