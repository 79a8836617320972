"""A link that is slow or breaks, and a user who does not wait for it."""

import json
import re
import zipfile

import pytest
from playwright.sync_api import expect

from tests.browser.slow_link import slow_link


@pytest.fixture
def link(server):
    with slow_link(server.url) as link:
        yield link


@pytest.fixture
def far_tab(new_tab, link):
    tab = new_tab(link.url)
    yield tab
    tab.context.close()
    broken = re.compile("WebSocket|net::ERR|Client Error")  # What a browser says of a cut link.
    tab.faults[:] = [fault for fault in tab.faults if not broken.search(fault)]


def saved_alpha(path):
    return json.loads(zipfile.ZipFile(path).read("ilpitp.json"))["settings"]["alpha"]


def test_quick_clicks_on_undo_all_go_back_and_the_button_stays_put(far_tab, link):
    far_tab.open("?sample=g1&alpha=1")
    for alpha in "2345":
        far_tab.type("Exact α", alpha)
    undo = far_tab.page.get_by_role("button", name="Undo")
    box, link.longest_delay = undo.bounding_box(), 0.3
    for _ in range(3):
        far_tab.page.mouse.click(box["x"] + 20, box["y"] + 10)
    expect(far_tab.settle().lead).to_contain_text("At α = 2,")
    assert undo.bounding_box() == box
    far_tab.page.keyboard.press("Control+z")
    expect(far_tab.lead).to_contain_text("At α = 1,")


def test_an_alpha_that_is_dragged_while_the_link_is_broken_arrives_and_so_does_a_download(
    far_tab, link
):
    far_tab.open("?sample=karate&alpha=2").await_stops()
    with link.broken():
        far_tab.page.locator("[data-test-connection-state=CONNECTED]").wait_for(state="detached")
        far_tab.slide("3", release=False).page.mouse.up()
        expect(far_tab.page.get_by_text("Your change waits")).to_be_visible()
    expect(far_tab.page).to_have_url(re.compile("alpha=3"))
    expect(far_tab.settle().page.get_by_text("Your change waits")).to_have_count(0)

    far_tab.page.route("**/download-*", lambda route: route.abort(), times=1)
    assert saved_alpha(far_tab.download("Save")) == "3"
