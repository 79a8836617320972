import re

from ilpitp import Network
from ilpitp.analysis.campaign.plan import find_plan
from ilpitp.analysis.campaign.terms import read_terms
from ilpitp.figures.text.teams import team_verdict


def test_a_teams_headline_names_those_who_do_the_most():
    """Six stars with 1 to 6 fans each. The hubs of the four smallest are required."""
    hubs = [f"hub{size}" for size in range(1, 7) for _ in range(size)]
    network = Network.from_edges(hubs, range(len(hubs)), direction="influences")
    plan = find_plan(read_terms(network, 1, coverage=1, require=hubs[:10]))
    assert re.findall(r"hub\d", team_verdict(plan, None)) == ["hub6", "hub5", "hub4", "hub3"]
