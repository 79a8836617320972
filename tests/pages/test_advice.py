"""The pick and its chance, other models, and fitting alpha."""

import re

from ilpitp import rank_launchers, read_network
from ilpitp.dashboard.state import view
from ilpitp.support.samples import sample_files
from tests.pages.test_choosing import without_doubts


def test_every_page_and_the_library_agree_on_the_pick(user):
    ranked = rank_launchers(read_network(sample_files("karate")[0]), 2, confidence=0.9)
    pick, chance = ranked["node"].iloc[0], int(100 * ranked["chance"].iloc[0])
    spelled = "over 98%" if chance == 100 else f"{chance}%"
    user.open("?sample=karate&alpha=2")
    assert f"The cheapest safe pick: a chance of {spelled}" in user.text
    assert user.lead_names == [pick, "34"]
    assert re.match(f"At α = 2, #{pick}, .* is the cheapest safe pick", user.go("Launchers").lead)
    assert "the very cheapest, #2, with 9 followers, has a chance of" in user.lead
    assert f"At α = 2, #{pick} reaches 33" in user.go("Cascade").lead
    assert f"At α = 6, #{pick} reaches" in user.set_alpha("6").lead


def test_a_teams_chance_follows_the_same_doubts(user):
    user.open("Campaign?sample=g1&alpha=1.5").press("Assumptions")
    assert "10% of the links dropped" in user.sidebar
    assert "a chance of over 98%" in without_doubts(user.press("Assumptions")).lead


def test_the_share_rule_and_a_block(user):
    user.open("Cascade?sample=g1&alpha=2&seed=3").press("Assumptions")
    assert "3 reaches 4 people" in user.choose("Never pass it on", "7").lead
    user.choose("What activates someone", "Share of those followed")
    assert "after hearing from 1 person" in user.alpha_reading  # No one follows over five.
    assert "at most 1" in user.set_alpha("2").alerts
    assert "alpha=0.2&rule=share" in user.query
    assert "At α = 0.2, #3 reaches 4 people" in user.go("Sensitivity").lead
    assert "2 × 1" in user.go("Learn").text


def test_fitting_alpha_and_applying_it(user):
    user.open("Sensitivity").press("Which α is mine?")
    user.type("Paste one name", "lucky_orca\nrusty_panda\n**Zed**")
    assert 'left out: "**Zed**"' in user.press("Fit α").text
    assert "too thin" in user.text
    user.press("Use another list").press("Try a synthetic past campaign")
    assert "The model fits this list well" in user.text
    doubt = re.search(r"take (\d+%)", user.text)[1]
    assert re.search(r"At α = 2\.[45]", user.press("Use α =").go("Overview").lead)
    assert f"α up to {doubt} off" in user.press("Assumptions").sidebar


def test_a_minimum_ilp_of_ones_own(user):
    user.open("?sample=karate&alpha=3").press("Assumptions")
    assert "3 people can start a cascade" in user.type("A launcher reaches at least", 25).lead
    user.go("Launchers").press("Assumptions").type("A launcher reaches at least", None)
    assert "approach 2 leaders" in user.go("Overview").lead


def test_on_a_big_network_the_chances_and_the_report_wait_to_be_asked_for(user, monkeypatch):
    monkeypatch.setattr(view, "QUICK_ARCS", 100)
    assert "is the cheapest launcher" in user.open("Launchers?sample=karate&alpha=1.98").lead
    assert "is the cheapest safe pick" in user.press("Find a safe pick").lead
    assert not user.press("Report").has("Download the report")
    assert user.press("Prepare it").has("Download the report")


def test_a_small_world_can_be_generated(user):
    user.open("Network?sample=g1").choose("Network", "Generate a small world…")
    assert "has 300 people" in user.type("People", 300).press("Generate").lead
