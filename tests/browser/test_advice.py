"""The pick and its chance, other models, and fitting alpha."""

import re
from pathlib import Path

from playwright.sync_api import expect

from ilpitp import rank_launchers, read_network
from ilpitp.samples import sample_files
from tests.browser.test_choosing import without_doubts

JOURNEYS = Path(__file__).parents[1] / "journeys"


def test_every_page_and_the_library_agree_on_the_pick(tab):
    ranked = rank_launchers(read_network(sample_files("karate")[0]), 2, confidence=0.9)
    pick, chance = ranked["node"].iloc[0], int(100 * ranked["chance"].iloc[0])
    tab.open("?sample=karate&alpha=2")
    for page in "Overview", "Launchers":
        expect(tab.go(page).lead).to_contain_text(f"The cheapest safe pick, {pick},")
        expect(tab.main).to_contain_text(f"{pick}’s chance is {chance}%")
        expect(tab.main).to_contain_text("The very cheapest, 2, has 9 followers, with a chance of")
    expect(tab.go("Cascade").lead).to_contain_text(f"At α = 2, {pick} reaches 33")
    expect(tab.type("Exact α", "6").lead).to_contain_text(f"At α = 6, {pick} reaches")


def test_a_teams_chance_follows_the_same_doubts(tab):
    expect(tab.open("Campaign?sample=g1&alpha=1.5").main).to_contain_text(
        "10% of the links dropped"
    )
    expect(without_doubts(tab).main).to_contain_text("Its chance is 100%")


def test_a_star_network_is_flagged_and_real_counts_take_one_click(tab, write):
    links = (JOURNEYS / "retweets.csv").read_text().replace("Source,Target", "follower,followed")
    tab.open("Network").upload(write("retweets.csv", links))
    tab.upload(JOURNEYS / "people.csv", "stMain").go("Overview")
    expect(tab.main).to_contain_text("have no followers in the file")
    tab.press("Use real follower counts")
    expect(tab.main).not_to_contain_text("have no followers in the file")
    tab.page.mouse.move(*tab.node_point("@gamer_finn"))
    expect(tab.page.locator(".ilp-tooltip")).to_contain_text("96,483 followers, 76 in the file")


def test_the_share_rule_and_a_block(tab):
    sidebar = tab.open("Cascade?sample=g1&alpha=2&seed=3").assume().page.get_by_test_id("stSidebar")
    expect(tab.choose("Never pass it on", "7").lead).to_contain_text("3 reaches 4 people")
    sidebar.get_by_text("Share of those followed").click()
    expect(sidebar).to_contain_text("follows 100 people passes it on after hearing it from 20")
    expect(tab.slider).to_have_attribute("aria-valuemax", "1")
    expect(tab.settle().type("Exact α", "2").page.get_by_role("alert")).to_contain_text("at most 1")
    expect(tab.page).to_have_url(re.compile("alpha=0.2&rule=share"))
    expect(tab.go("Sensitivity").lead).to_contain_text("At α = 0.2, 3 reaches 4 people")
    expect(tab.go("Learn").main).to_contain_text("2 × 1")


def test_fitting_alpha_and_applying_it(tab):
    tab.open("Sensitivity").press("Which α is mine?", "tab")
    tab.page.get_by_role("textbox", name="Paste one name").fill("lucky_orca\nrusty_panda\n**Zed**")
    expect(tab.press("Fit α").main).to_contain_text('left out: "**Zed**"')
    expect(tab.main).to_contain_text("too thin")
    tab.press("Use another list").press("Try a synthetic past campaign")
    expect(tab.main).to_contain_text("The model fits this list well")
    doubt = re.search(r"take (\d+%)", tab.main.inner_text())[1]
    expect(tab.press("Use α =").go("Overview").lead).to_contain_text(re.compile("At α = 2.[45]"))
    expect(tab.main).to_contain_text(f"α up to {doubt} off")


def test_on_a_big_network_the_chances_wait_to_be_asked_for_and_can_be_stopped(tab):
    tab.open("Launchers?alpha=1").choose("Network", "Generate a small world…", search=False)
    tab.page.get_by_role("spinbutton", name="People").fill("210000")
    expect(tab.press("Generate").lead).to_contain_text("The cheapest,")
    tab.page.get_by_role("button", name="Find a safe pick").click()
    expect(tab.page.get_by_role("progressbar")).to_be_visible()
    tab.press("Stop")
    expect(tab.page.get_by_role("button", name="Find a safe pick")).to_be_visible()
    expect(tab.page.get_by_role("progressbar")).to_have_count(0)
