"""The report, from the dashboard's menu to a browser with no connection."""

import re
import shutil

from playwright.sync_api import expect


def test_the_report_takes_its_title_opens_offline_and_plays(tab, new_tab, tmp_path):
    tab.open("?sample=karate&alpha=3").press("Report").type("Title", "Spring <launch>")
    report = shutil.copy(tab.download(re.compile("^Download$")), tmp_path / "report.html")
    reader = new_tab(report.as_uri(), offline=True)
    reader.page.goto(reader.url)
    expect(reader.page.locator("h1")).to_have_text("Spring <launch>")
    expect(reader.lead).to_contain_text("At α = 3, 2 people can start a cascade")
    expect(reader.page.locator(".js-plotly-plot")).to_have_count(5)
    reader.page.get_by_role("button", name="Play").click()
    expect(reader.drawing).to_have_attribute("data-step", "1")
    expect(reader.page.locator(".ilp-status")).to_contain_text("20 reached")
