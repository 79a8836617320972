from fractions import Fraction
from itertools import combinations

import pytest

from ilpitp import Network
from ilpitp.analysis.campaign.searching import find_plan
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.text.alpha import alpha_reading
from ilpitp.text.phrases import spoken
from ilpitp.text.teams import foremost


def test_a_teams_foremost_members_are_those_who_do_the_most():
    """Six stars with 1 to 6 fans each. The hubs of the four smallest are required."""
    hubs = [f"hub{size}" for size in range(1, 7) for _ in range(size)]
    network = Network.from_edges(hubs, range(len(hubs)), direction="influences")
    plan = find_plan(read_terms(network, 1, coverage=1, require=hubs[:10]))
    assert network.names[foremost(plan)[:4]].tolist() == ["hub6", "hub5", "hub4", "hub3"]


@pytest.mark.parametrize(
    ("alpha", "words"),
    [(1, "from 1 person"), (2, "from 2 people"), (4, "from 4 people"), (5, "even if all")],
)
def test_alpha_is_read_as_the_senders_that_it_takes(alpha, words):
    """Among five who all follow each other, each presses with 4, and has a hurdle of 4 alpha."""
    network = Network.from_edges(*zip(*combinations("abcde", 2), strict=True), direction="mutual")
    assert words in alpha_reading(network.model, Fraction(alpha))


def test_only_a_name_that_is_a_number_is_marked():
    names = ["630", "1,200", "2.5", "Ana", "4chan", "#1"]
    assert list(map(spoken, names)) == ["#630", "#1,200", "#2.5", "Ana", "4chan", "#1"]
