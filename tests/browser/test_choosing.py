"""The Launchers, Targets, Sensitivity and Campaign pages, on the paper's karate club."""

import re

from playwright.sync_api import expect


def first_column(tab, table=0):
    return tab.page.get_by_test_id("stDataFrame").nth(table).locator("td[id^=glide-cell-0-]")


def without_doubts(tab):
    """Every launcher is then safe, and so they go by cost."""
    tab.press("Doubts")
    for doubt in "Links dropped", "α may be off by":
        tab.page.get_by_role("slider", name=doubt).press("Home")
        tab.page.wait_for_timeout(300)
        tab.settle()
    expect(tab.main).to_contain_text("nothing doubted")
    tab.page.keyboard.press("Escape")
    return tab.settle()


def test_shortlist_exclusion_filter_and_watch(tab):
    tab.open("Launchers?sample=karate&alpha=1.5")
    expect(first_column(without_doubts(tab))).to_have_text(["2", "3", "33", "1", "34"])
    tab.choose("Exclude", "2")
    expect(tab.lead).to_contain_text("The cheapest safe pick not excluded, 3,")
    assert b"Excluded</b>" in tab.report().read_bytes()
    tab.choose("Sort by", "Betweenness")
    expect(first_column(tab)).to_have_text(["1", "34", "33", "3"])
    tab.choose("Filter by", "Eccentricity").type("At least", "4")
    expect(first_column(tab)).to_have_text(["34", "33"])
    tab.click_row(1, x=140)
    expect(tab.page).to_have_title("Cascade · ilpitp")
    expect(tab.lead).to_contain_text("33 reaches 33 people")


def test_a_click_on_the_frontier_picks(tab):
    tab.open("Launchers?sample=karate&alpha=1.5")
    tab.click_point("frontier", ".scatterlayer .trace:nth-child(2) .point", -1)
    expect(tab.main).to_contain_text("Your pick: ")


def test_comparison_and_the_overrated(tab):
    tab.open("Launchers?sample=karate&alpha=3&seed=1").press("Compare two", "tab")
    expect(tab.main).to_contain_text(
        "Both reach 8 people. Another 12 can hear only from 1, and 12 only from 34"
    )
    tab.press("The overrated", "tab")
    expect(tab.main).to_contain_text("How each metric agrees with ILP")


def test_targets_groups_and_a_rumour(tab):
    tab.open("Targets?sample=karate&alpha=1.5")
    expect(tab.lead).to_contain_text("is reached by 7 people")
    tab.press("By group", "tab")
    expect(first_column(tab)).to_have_count(2)
    tab.press("Trace a rumour", "tab")
    expect(tab.main).to_contain_text("7 people could have started it")
    tab.choose("Who heard it?", "26")
    expect(tab.main).to_contain_text("5 people could have started it")
    tab.click_row(0)
    expect(tab.main).to_contain_text("If 1 started it")


def test_sensitivity(tab):
    tab.open("Sensitivity?sample=g1&alpha=1.5&seed=3")
    expect(tab.lead).to_contain_text("At α = 1.5, 3 reaches 7 people")
    expect(tab.page.get_by_test_id("stPlotlyChart")).to_have_count(4)


def test_a_team_a_budget_and_an_impossible_goal(tab):
    tab.open("Campaign?sample=g1&alpha=1.5").type("Share to reach (%)", "100")
    expect(tab.lead).to_contain_text("9 people (100%,")
    tab.choose("Exclude", "6")  # No one influences 6.
    expect(tab.main.get_by_role("status")).to_contain_text("out of reach")
    expect(tab.lead).to_contain_text("8 people")
    tab.press("A budget", "radio").type("Budget, in followers", "0")
    expect(tab.lead).to_contain_text("no team")


def test_choices_outlast_a_change_of_alpha_or_of_reading(tab):
    without_doubts(tab.open("Launchers?sample=karate&alpha=1.5")).choose("Exclude", "2")
    tab.choose("Filter by", "club (attribute)").choose("Is one of", "Mr. Hi")
    tab.type("Exact α", "3.6").type("Exact α", "1.5")
    tab.go("Network").main.get_by_text("Leave out people").click()
    expect(first_column(tab.settle().go("Launchers"))).to_have_text(["3", "1"])


def test_a_search_can_be_stopped_with_the_best_so_far(tab):
    tab.open("Network?alpha=6").choose("Network", "Generate a small world…", search=False)
    tab.press("Generate").page.locator(".st-key-navigation").get_by_role(
        "link", name="Campaign"
    ).click()
    expect(tab.lead).to_contain_text("a team of")
    tab.press("Stop here")
    expect(tab.main).to_contain_text("the team that you settled on")
    settled = tab.lead.inner_text()
    assert "a team of" in settled
    expect(tab.upload(tab.download("Save")).lead).to_have_text(settled)
    expect(tab.page.get_by_role("button", name="Keep looking")).to_be_visible()


def test_a_limit_on_seeds_and_a_safer_team(tab):
    tab.open("Campaign?sample=karate&alpha=3").type("Most seeds", "2")
    expect(tab.main).to_contain_text("For a chance of 90% or more")
    expect(tab.press("Use the safer team").main).to_contain_text(
        re.compile(r"Its chance is (9.|100)%")
    )


def test_stopping_a_rumour(tab):
    tab.open("Targets?sample=g1&alpha=1.5").press("Stop a rumour", "tab")
    expect(tab.main).to_contain_text("the spread of a rumour from anyone")
    tab.type("People to protect", "1").choose("Who starts it? Leave empty for anyone", "3")
    expect(tab.main).to_contain_text("cuts its reach from 7 to 4 people. No choice does better")
    expect(tab.drawing).to_contain_text("Still reached (4)")
    expect(tab.press("Before", "radio").page.locator(".ilp-status")).to_contain_text("7 reached")
