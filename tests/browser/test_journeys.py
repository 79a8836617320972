"""A teacher and an analyst, with their own files. The files are synthetic."""

from pathlib import Path

import pytest
from playwright.sync_api import expect

JOURNEYS = Path(__file__).parents[1] / "journeys"


@pytest.mark.journey
def test_a_teacher_shares_the_class_with_a_phone(tab, new_tab):
    tab.open("Network?sample=g1").upload(JOURNEYS / "clubs.csv")
    tab.press("Use this reading").upload(JOURNEYS / "class.csv")
    tab.go("Overview").type("Exact α", "1").press("Share").press("Share with the room")
    link = tab.page.locator("code").first.inner_text().removeprefix(f"{tab.url}/")

    phone = new_tab(width=390, height=844, has_touch=True, is_mobile=True).open(link)
    expect(phone.lead).to_have_text(tab.lead.inner_text())
    for _ in range(2):  # The first tap only tells of her.
        phone.page.touchscreen.tap(*phone.node_point("Amelia"))
    expect(phone.settle().lead).to_contain_text("At α = 1, Amelia reaches")
    rings, frame = phone.page.get_by_role("button", name="Rings").bounding_box(), 390
    assert rings["x"] + rings["width"] < frame

    x, y = phone.node_point("Amelia")
    before = phone.main.evaluate("main => main.scrollTop")
    finger = phone.context.new_cdp_session(phone.page)
    for kind, down in ("Start", 0), ("Move", -40), ("Move", -90), ("End", None):
        points = [] if down is None else [{"x": x, "y": y + down}]
        finger.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    assert phone.settle().main.evaluate("main => main.scrollTop") > before + 40

    expect(phone.type("Exact α", "3").reload().lead).to_contain_text("At α = 3,")
    expect(phone.drawing).to_have_attribute("data-nodes", tab.drawing.get_attribute("data-nodes"))


@pytest.mark.journey
def test_an_analysts_second_file_has_a_direction_of_its_own(tab):
    """The browser reports a menu's choice by its title, and these titles hold people's names."""
    tab.open("Targets?sample=g1").upload(JOURNEYS / "long-names.csv")
    tab.upload(JOURNEYS / "islands.csv").go("Network")
    expect(tab.lead).to_contain_text("70 people and 100 mutual links")
    expect(tab.main).not_to_contain_text("The direction must be")
