"""The report, from the dashboard's menu to a browser with no connection."""

import shutil

import pytest
from playwright.sync_api import expect


@pytest.mark.journey
def test_the_report_takes_its_title_and_slides_and_plays_offline(tab, new_tab, tmp_path):
    tab.open("?sample=karate&alpha=3").press("Report").type("Title", "Spring <launch>")
    report = shutil.copy(tab.download("Download the report"), tmp_path / "report.html")
    reader = new_tab(report.as_uri(), offline=True)
    reader.page.goto(reader.url)
    expect(reader.page.locator("h1")).to_have_text("Spring <launch>")
    expect(reader.lead).to_contain_text("At α = 3, hire these 2 leaders")
    expect(reader.page.locator(".js-plotly-plot")).to_have_count(2)

    count, chart = (reader.page.locator(f"#live-{name}") for name in ("count", "chart"))
    reader.slider.scroll_into_view_if_needed()
    seen = set()
    # The paper has five launchers at 1.5, and only the two stars at 3.
    for alpha, answer, legend in (
        ("3", "approach 2", "Leaders (2)"),
        ("1.5", "5 people", "Launchers (5)"),
    ):
        reader.slide(alpha, release=False)
        expect(count).to_contain_text(f"At α = {alpha}, {answer}")
        expect(reader.drawing.first).to_contain_text(legend)
        seen.add(chart.inner_html())
    reader.page.mouse.up()
    assert len(seen) == 2 and reader.serious_faults() == []

    reader.page.mouse.move(*reader.node_point("2"))
    expect(reader.page.locator(".ilp-tooltip").first).to_have_text("29 followersLaunchers")

    reader.page.mouse.click(*reader.node_point("34"))
    expect(reader.page.locator(".cascade-story:visible")).to_contain_text("#34 reaches")
    reader.page.get_by_role("button", name="#1", exact=True).click()
    expect(reader.drawing.last).to_have_attribute("data-step", "1")
    expect(reader.page.locator(".ilp-status").last).to_contain_text("20 reached")
