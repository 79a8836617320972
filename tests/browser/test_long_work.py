"""Work that goes on while the user acts. Only a browser can press a button in mid-run."""

from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

STAR = "follower,followed\nAna,Hub\nBo,Hub\nCy,Hub\nDi,Hub\n"


@pytest.fixture
def holding(server):
    """Keeps a result from finishing until the block ends."""

    @contextmanager
    def hold(result):
        (file := server.log.with_name(f"hold-{result}")).touch()
        try:
            yield
        finally:
            file.unlink()

    return hold


def button(tab, name):
    return tab.page.get_by_role("button", name=name, exact=True)


def stop(tab):
    expect(tab.page.get_by_role("progressbar")).to_be_visible()
    button(tab, "Stop").click()
    expect(tab.settle().page.get_by_role("progressbar")).to_have_count(0)


def enter_alpha(tab, alpha):
    """Without waiting for the page."""
    box = tab.page.get_by_role("textbox", name="Exact α")
    box.fill(alpha)
    box.press("Enter")


def test_stopped_work_leaves_a_page_that_makes_sense_and_can_carry_on(tab, holding):
    tab.open("Launchers?sample=karate")
    with holding("reach_counts"):
        enter_alpha(tab, "1.99")
        stop(tab)
    expect(tab.main).to_contain_text("you stopped this")

    with holding("chances"):
        button(tab, "Carry on").click()
        expect(tab.lead).to_contain_text("At α = 1.99, 5 people can start a cascade")
        stop(tab)
    expect(tab.lead).to_contain_text("#2, with 9 followers, is the cheapest launcher")
    expect(tab.main).not_to_contain_text("you stopped this")
    expect(tab.main.get_by_test_id("stDataFrame")).to_be_attached()
    expect(tab.press("Find a safe pick").lead).to_contain_text("the cheapest safe pick")


def test_comparing_corrected_links_and_preparing_the_report_can_be_stopped(tab, holding, write):
    before = tab.open("Targets?sample=g1").upload(write("star.csv", STAR)).lead.inner_text()
    with holding("reach_counts"):
        box = tab.page.get_by_test_id("stSidebar").locator("input[type=file]")
        box.set_input_files(write("fixed.csv", f"{STAR}Ed,Hub\n"))
        stop(tab)
    expect(tab.lead).to_have_text(before)

    with holding("classes_at_each"):
        button(tab, "Report").click()
        stop(tab)
    if not button(tab, "Prepare it").is_visible():  # The click on Stop may have closed the menu.
        tab.press("Report")
    assert b"star.csv" in tab.download("Download the report").read_bytes()


def test_a_search_can_be_stopped_with_the_best_so_far(tab, holding):
    tab.open("Campaign?sample=les-miserables&alpha=6").page.get_by_text("A share to reach").click()
    tab.settle().press("More options")
    with holding("next_step"):
        tab.type("Maximum hires", "").page.get_by_role("combobox", name="Strategy").click()
        tab.page.get_by_role("option", name="Exact").click()
        expect(tab.main).to_contain_text("Looking for a better team")
        tab.page.keyboard.press("Escape")
        tab.press("Stop here")
    expect(tab.main).to_contain_text("the team that you settled on")
    settled = tab.lead.inner_text()
    assert "a team of" in settled
    expect(tab.upload(tab.download("Save")).lead).to_have_text(settled)
    expect(button(tab, "Keep looking")).to_be_visible()
