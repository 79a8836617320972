"""Every page and each of its tabs, on awkward networks. The driver catches crashes."""

import re

import pytest

from ilpitp.dashboard.pages import PAGES


def tour(user, pages=PAGES):
    """Visit each page and each of its tabs, and give the page's name and its lead."""
    for page in pages:
        yield page, user.go(page).lead
        for inner in user.tabs[1:]:
            yield page, user.press(inner).lead


def test_two_nodes(user):
    user.open().upload(("pair.csv", "follower,followed\nAna,Bo\n"))
    answers = dict(tour(user, list(PAGES)[:-1]))
    assert "2 people and 1 link" in answers.pop("Network")
    assert "Bo reaches 1 person" in answers["Cascade"]
    assert "the links need dates" in answers.pop("Groups")
    assert "1 person hears" in answers.pop("Targets")
    assert [page for page, answer in answers.items() if not re.search("Ana|Bo", answer)] == []


@pytest.mark.long
def test_slashdot_is_drawn_in_part_and_searched_on_the_server(user, public, brief_searches):
    user.open().upload(public("large/soc-Slashdot0902.txt.gz"))
    assert "Drawn: the 50,000 of 82,168 people" in user.text
    assert "82000" in user.go("Cascade").type("Seed", "82000").options("Seed")
    assert "82000 reaches" in user.choose("Seed", "82000").lead
    assert "82000" in user.paint["guests"]["names"]
    assert "82,168 people and 870,161 links" in user.go("Network").lead
    for page, lead in tour(user, ["Launchers", "Targets", "Sensitivity", "Campaign"]):
        assert "At α = 2" in lead, page
        assert user.alerts == "", page
