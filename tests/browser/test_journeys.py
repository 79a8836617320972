"""The three users, each from their own files to what they hand on. The files are synthetic."""

import re
from pathlib import Path

import networkx as nx
import pandas as pd
from playwright.sync_api import expect

JOURNEYS = Path(__file__).parents[1] / "journeys"


def test_a_marketer_hires_three_names_for_2000(tab):
    tab.open().upload([JOURNEYS / "people.csv", JOURNEYS / "retweets.csv"])
    tab.choose("What the link means", "@the_tara follows @daily_kai", search=False)
    tab.press("Use real follower counts").go("Sensitivity").press("Which α is mine?", "tab")
    expect(tab.upload(JOURNEYS / "resharers.txt", "stMain").main).to_contain_text("AUC")

    tab.go("Campaign").press("A budget", "radio").type("Budget", "2000").type("Most seeds", "3")
    team = sorted(set(tab.lead.locator(".ilp-name").all_inner_texts()))
    prices = pd.read_csv(JOURNEYS / "people.csv", index_col="handle")["price"]
    assert 0 < len(team) <= 3 and prices[team].sum() <= 2000

    tab.go("Overview").press("Report").type("Title", "Spring <launch>")
    report = tab.download(re.compile("^Download$")).read_text(encoding="utf-8")
    lead = re.search(r'class="ilp-lead".*?</p>', report, re.DOTALL)[0]
    assert "<h1>Spring &lt;launch&gt;</h1>" in report
    assert all(name in lead for name in team)


def test_a_teacher_shares_the_class_with_a_phone(tab, new_tab):
    tab.open().upload(JOURNEYS / "clubs.csv")
    tab.choose("Link those who share the same", "Event").upload(JOURNEYS / "class.csv")
    tab.type("Exact α", "1").press("Share").press("Share with the room")
    link = tab.page.locator("code").first.inner_text().removeprefix(f"{tab.url}/")

    phone = new_tab(width=390, height=844, has_touch=True, is_mobile=True).open(link)
    expect(phone.lead).to_have_text(tab.lead.inner_text())
    phone.page.touchscreen.tap(*phone.node_point("Amelia"))
    expect(phone.settle().main).to_contain_text("At α = 1, Amelia reaches")
    rings, frame = phone.page.get_by_role("button", name="Rings").bounding_box(), 390
    assert rings["x"] + rings["width"] < frame

    x, y = phone.node_point("Amelia")
    before = phone.main.evaluate("main => main.scrollTop")
    finger = phone.context.new_cdp_session(phone.page)
    for kind, down in ("Start", 0), ("Move", -40), ("Move", -90), ("End", None):
        points = [] if down is None else [{"x": x, "y": y + down}]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert phone.settle().main.evaluate("main => main.scrollTop") > before + 40


def test_an_analyst_takes_islands_and_long_names_to_gephi(tab):
    tab.open().upload(JOURNEYS / "long-names.csv")
    labels = tab.drawing.evaluate("root => root.drawing.labels")
    assert len(set(labels)) == len(labels)

    tab.upload(JOURNEYS / "islands.csv").page.get_by_label("Colour by").select_option(index=1)
    graph = nx.read_gexf(tab.settle().go("Network").download("GEXF"))
    links = pd.read_csv(JOURNEYS / "islands.csv")
    assert len(graph) == len({*links["Source"], *links["Target"]})
    looks = [data["viz"] for _, data in graph.nodes(data=True)]
    assert len({(look["position"]["x"], look["position"]["y"]) for look in looks}) == len(graph)
    assert len({str(look["color"]) for look in looks}) > 2
