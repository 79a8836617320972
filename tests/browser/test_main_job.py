"""Upload, slider, click, cascade. The karate club's figures are the paper's."""

import re
from codecs import BOM_UTF8
from xml.etree import ElementTree

import pandas as pd
import pytest
from playwright.sync_api import expect

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\n"
_IS_IN_RINGS = "document.querySelector('.ilp-drawing').drawing.frame.guides.length > 0"


def slide_to(tab, alpha):
    expect(tab.slide(f"{alpha:g}").lead).to_contain_text(f"α = {alpha:g},")


def marks(tab):
    return tab.drawing.evaluate("root => root.drawing.frame.marks")


def hover(tab, name):
    tab.page.mouse.move(*tab.node_point(name))
    return tab.page.locator(".ilp-tooltip")


def test_facebook_from_upload_to_cascade(tab, public):
    tab.open("?sample=g1").upload(public("paper/facebook_combined.txt.gz"))
    slide_to(tab, 3)
    expect(tab.lead).to_contain_text("615 people can start a cascade: #")
    pick = tab.lead.locator(".ilp-name").first.get_attribute("data-name")
    assert [mark["name"] for mark in marks(tab)] == ["107", pick]
    expect(tab.drawing).to_have_attribute("data-nodes", "4039")

    tab.click_node("107")
    expect(tab.drawing.get_by_role("button", name="Pause")).to_be_visible()
    expect(tab.page.locator(".ilp-status")).to_have_text(re.compile(r"(\d+) of \1 · 3,979 reached"))
    expect(tab.go("Cascade").lead).to_contain_text("At α = 3, #107 reaches 3,979 people")
    expect(tab.go("Launchers").main.locator("td[id^=glide-cell-0-]").first).to_have_text(pick)
    expect(tab.lead).to_contain_text("the very cheapest, #678, with 26 followers")


@pytest.mark.journey
def test_upload_slider_and_click(tab, write):
    tab.open("?sample=g1").upload(write("star.csv", STAR))
    slide_to(tab, 1.5)
    expect(tab.lead).to_contain_text("approach Hub")
    tab.click_node("Hub")
    expect(tab.page.locator(".ilp-status")).to_have_text("Wave 1 of 1 · 3 reached")
    expect(tab.lead).to_contain_text("Hub reaches 3 people")
    assert "Hub" not in tab.page.url
    tab.page.keyboard.press("Escape")
    expect(tab.settle().lead).to_contain_text("approach Hub")
    assert [mark["title"] for mark in marks(tab)] == ["Hub"]


@pytest.mark.journey
def test_playing_scrubbing_and_hovering(tab):
    tab.open("Cascade?sample=g1&alpha=2&seed=3")
    scrubber, status = tab.drawing.get_by_role("slider"), tab.page.locator(".ilp-status")
    scrubber.fill("1")
    expect(status).to_have_text("Wave 1 of 2 · 4 reached")
    tab.press("Play")
    expect(status).to_have_text("Wave 2 of 2 · 5 reached")
    expect(hover(tab, "7")).to_contain_text("Reached in wave 2: pressure 6 met its hurdle of 6")
    expect(hover(tab, "9")).to_contain_text("Held out: pressure 3 is 1 short of its hurdle of 4")

    tab.press("Rings").page.wait_for_function(_IS_IN_RINGS)
    centre, *others = (complex(*tab.node_point(name)) for name in "31479")
    one, four, seven, nine = (abs(point - centre) for point in others)
    assert abs(one - four) < 1 < seven - four and seven < nine


def test_the_view_stays_put_as_alpha_and_seed_change(tab):
    tab.open("Cascade?sample=karate&alpha=1.5&seed=1").press("Explore").press("Zoom in")
    box = tab.page.locator(".ilp-stage").bounding_box()
    tab.page.mouse.move(box["x"] + 20, box["y"] + 20)
    tab.page.mouse.down()
    tab.page.mouse.move(box["x"] + 60, box["y"] + 50, steps=5)
    tab.page.mouse.up()

    def places():
        return tab.drawing.evaluate("({drawing: {frame}}) => [[...frame.x], [...frame.y]]")

    tab.settle()
    before = places()
    tab.type("Exact α", "3").click_node("3")
    expect(tab.lead).to_contain_text("At α = 3, #3 reaches 2 people")
    assert places() == before


def test_a_seed_from_a_row_a_bar_or_a_search_survives_page_switches(tab):
    second = tab.open("?sample=karate&alpha=1.5").main.locator("#glide-cell-0-1").text_content()
    expect(tab.click_row(1).main).to_contain_text(f"{second} reaches 33 people")
    tab.click_point("histograms", ".bars .point", 0)
    expect(tab.main).to_contain_text("23 people selected")
    tab.press("Clear")  # An address holds no selection.

    tab.go("Cascade").choose("Seed", "32").go("Targets").go("Cascade")
    expect(tab.lead).to_contain_text("At α = 1.5, #32 reaches 3 people")
    expect(tab.page).to_have_url(f"{tab.url}/Cascade?sample=karate&alpha=1.5&seed=32")
    expect(tab.page.get_by_role("textbox", name="Exact α")).to_have_value("1.5")
    expect(tab.slider).to_have_attribute("aria-valuenow", "1.5")

    slide_to(tab, 2)
    tab.page.go_back()
    expect(tab.page).to_have_title("Targets · ilpitp")


def test_a_click_on_the_frontier_picks_and_a_rows_button_watches(tab):
    tab.open("Launchers?sample=karate&alpha=1.5")
    tab.click_point("frontier", ".scatterlayer .trace:nth-child(2) .point", -1)
    expect(tab.main).to_contain_text("Your pick: ")
    second = tab.main.locator("#glide-cell-0-1").text_content()
    expect(tab.click_row(1, x=185).page).to_have_title("Cascade · ilpitp")
    expect(tab.lead).to_contain_text(f"{second} reaches 33 people")


@pytest.mark.journey
def test_downloads(tab):
    tab.open("?sample=karate&alpha=3").press(re.compile("Download$"))
    table = tab.download("CSV")
    assert table.read_bytes().startswith(BOM_UTF8)
    assert pd.read_csv(table)["node"].sort_values().tolist() == [1, 34]
    tab.page.keyboard.press("Escape")
    tab.settle().press("Explore")
    assert tab.download("Save as PNG").read_bytes().startswith(b"\x89PNG")
    drawn = ElementTree.parse(tab.press("Explore").download("Save as SVG"))
    texts = {text.text for text in drawn.iterfind(".//{*}text")}
    assert {"33", "Leaders (2)", "#34"} <= texts
    assert len(drawn.findall(".//{*}path")) + len(drawn.findall(".//{*}circle")) >= 78 + 34
    tab.page.get_by_test_id("stPlotlyChart").hover()
    chart = ElementTree.parse(tab.download("Download plot as an SVG"))
    assert "ILP: the share that a person reaches" in "".join(chart.getroot().itertext())


def test_the_histograms_show_before_plotly_has_loaded(new_tab):
    tab = new_tab()
    tab.page.route("**/PlotlyChart.*", lambda route: None)  # Left unanswered.
    with tab.page.expect_request("**/PlotlyChart.*"):
        tab.page.goto(f"{tab.url}/?sample=g1")
    expect(tab.page.locator(".ilp-bars")).to_contain_text("ILP: the share that a person reaches")
    tab.page.unroute_all()
    expect(tab.settle().page.locator(".ilp-cover")).to_have_count(0)
