"""The Learn page and the report. Expected figures are the paper's."""

import shutil

from playwright.sync_api import expect


def test_stepping_through_g1(tab):
    tab.open("Learn?alpha=2").press("Next wave").press("Next wave")
    expect(tab.page.locator(".ilp-now")).to_contain_text("5 from 3 + 1 from 4≥6")
    expect(tab.press("Next wave").lead).to_contain_text("having reached 5 of 8")
    expect(tab.type("Exact α", "1.5").lead).to_contain_text("having reached 7 of 8")


def test_the_karate_club(tab):
    tab.open("Learn").press("2. The karate club", "tab")
    expect(tab.lead).to_contain_text(
        "5 members can each reach 100% of the club: 1, 2, 3, 33 and 34"
    )
    tab.press("A divisive opinion", "radio")
    expect(tab.main).to_contain_text("8 members hear from both: 3, 9, 10, 14, 20, 29, 31 and 32")


def test_guessing_and_the_sandbox(tab):
    tab.open("Learn?alpha=2").press("3. Guess", "tab").click_node("Napoleon")
    expect(tab.main).not_to_contain_text("No launcher")
    expect(tab.press("Show the answer").main).to_contain_text("No launcher")

    tab.press("4. Sandbox", "tab")
    expect(tab.lead).to_contain_text("The best reaches 5 people")
    tab.page.locator(".st-key-followers-of-A").get_by_text("G", exact=True).click()
    expect(tab.lead).to_contain_text("The best reaches 6 people")  # All but F, who needs 4.
    expect(tab.press("6. What it", "tab").main).to_contain_text("docs/evidence.md")


def test_the_report_opens_offline_and_plays(tab, new_tab, tmp_path):
    report = tmp_path / "report.html"
    shutil.copy(tab.open("?sample=karate&alpha=3").report(), report)
    reader = new_tab(report.as_uri(), offline=True)
    reader.page.goto(reader.url)
    expect(reader.lead).to_contain_text("At α = 3, 2 people can start a cascade")
    expect(reader.page.locator(".js-plotly-plot")).to_have_count(5)
    reader.page.get_by_role("button", name="Play").click()
    expect(reader.drawing).to_have_attribute("data-step", "1")
    expect(reader.page.locator(".ilp-status")).to_contain_text("20 reached")


def test_the_game_of_stopping_a_rumour(tab):
    tab.open("Learn").press("5. Stop a rumour", "tab").click_node("12").click_node("17")
    # Neither is needed to turn anyone else, so only they are spared.
    expect(tab.press("Start the rumour").main).to_contain_text(
        "With 12 and 17 warned, it reaches 31"
    )
    expect(tab.press("Show the best two").main).to_contain_text("The best two are")
