"""Every page, on awkward networks and screens. The fixtures catch crashes and console errors."""

import re
import shutil

import pytest
from playwright.sync_api import expect

from ilpitp.dashboard.frame.shell import PAGES
from tests.browser.driver import serve
from tests.released.test_promises import RELEASES, promised

BOLD, MARKDOWN = "<b>A</b> href #000001", "**Bo** :red[x] $a$"
MARKUP = f"influencer,follower\n{BOLD},=1+1\n=1+1,{MARKDOWN}\n{BOLD},</script>\n"


def tour(tab, pages=PAGES):
    """Visit each page, and each of its tabs."""
    for page in pages:
        expect(tab.go(page).lead).to_be_visible()
        yield page
        for inner in tab.page.get_by_role("tab").all()[1:]:
            inner.click()
            tab.settle()
            yield page


def overflow(tab):
    return tab.main.evaluate("main => main.scrollWidth - main.clientWidth")


@pytest.mark.parametrize("page", ["Cascade", "Learn"])
def test_a_link_works_as_a_fresh_servers_first_request(new_tab, page):
    with serve() as server:
        tab = new_tab(server.url).open(f"{page}?sample=karate&alpha=3&seed=34")
        expect(tab.go("Cascade").lead).to_contain_text("At α = 3, 34 reaches 20 people")
        tab.page.close()


def test_every_released_address_opens_its_page(tab):
    for page in sorted({page for at in RELEASES for page in promised(at, "pages", "surface.json")}):
        tab.open(f"{page}?sample=karate&alpha=3&seed=34")
        expect(tab.page).to_have_title(f"{page or 'Overview'} · ilpitp")
        expect(tab.page).to_have_url(re.compile(r"sample=karate&alpha=3&seed=34"))


@pytest.mark.parametrize(
    ("alpha", "width", "theme"), [("0.01", 820, "dark"), ("100", 1280, "light")]
)
def test_where_everyone_or_no_one_launches(tab, alpha, width, theme):
    tab.page.set_viewport_size({"width": width, "height": 900})
    tab.page.emulate_media(color_scheme=theme)
    tab.open(f"?sample=karate&alpha={alpha}")
    expect(tab.lead).to_contain_text("all 34 people" if alpha == "0.01" else "no launchers")
    assert [page for page in tour(tab) if overflow(tab) > 0] == []


@pytest.mark.parametrize(("width", "height"), [(390, 844), (1280, 720)])
def test_a_phone_and_a_projector(new_tab, width, height):
    tab = new_tab(width=width, height=height, has_touch=width < 500).open("?sample=karate")
    if width > 500:
        tab.page.get_by_test_id("stSidebar").hover()
        tab.page.get_by_test_id("stSidebarCollapseButton").click()
    opener = tab.settle().page.get_by_test_id("stExpandSidebarButton").bounding_box()
    for page in tour(tab):
        assert overflow(tab) <= 0, page
        links = tab.page.locator(".st-key-navigation a").all()
        assert min(link.bounding_box()["x"] for link in links) >= opener["x"] + opener["width"]


def test_two_nodes(tab, write):
    tab.open().upload(write("pair.csv", "follower,followed\nAna,Bo\n"))
    answers = {page: tab.lead.inner_text() for page in tour(tab, list(PAGES)[:-1])}
    assert "2 people and 1 link" in answers.pop("Network")
    assert "Bo reaches 1 person" in answers["Cascade"]
    assert [page for page, answer in answers.items() if not re.search("Ana|Bo", answer)] == []


def test_names_stay_text(tab, write, new_tab, tmp_path):
    tab.open("?alpha=1").upload(write("**x** <i>.csv", MARKUP))
    for page in tour(tab, list(PAGES)[:-1]):
        # Read as markup, A would stand alone in a tag, and Bo would lose the asterisks.
        assert tab.page.get_by_text("A", exact=True).count() == 0, page
        assert tab.page.get_by_text("Bo", exact=True).count() == 0, page
    expect(
        tab.go("Launchers").press("Shortlist", "tab").page.locator(".annotation").first
    ).to_contain_text(BOLD)
    expect(tab.go("Overview").lead).to_contain_text(BOLD)
    tab.page.mouse.move(*tab.node_point(MARKDOWN))
    expect(tab.page.locator(".ilp-tooltip strong")).to_have_text(MARKDOWN)

    report = shutil.copy(tab.report(), tmp_path / "report.html")
    reader = new_tab(report.as_uri())
    reader.page.goto(reader.url)
    expect(reader.lead).to_contain_text(BOLD)
    reader.page.mouse.move(*reader.node_point("</script>"))
    expect(reader.page.locator(".ilp-tooltip strong")).to_have_text("</script>")


def test_slashdot_is_drawn_in_part_and_searched_on_the_server(tab, public):
    tab.open().upload(public("large/soc-Slashdot0902.txt.gz"))
    expect(tab.main).to_contain_text("the other 77,168 are left out")
    tab.go("Cascade").page.get_by_role("searchbox").fill("82000")
    tab.page.wait_for_timeout(500)
    expect(tab.settle().choose("Seed", "82000").lead).to_contain_text("82000 reaches")
    assert tab.node_point("82000")[0] > 0
    expect(tab.go("Network").lead).to_contain_text("82,168 people and 870,161 links")
    for page in tour(tab, ["Launchers", "Targets", "Sensitivity", "Campaign"]):
        expect(tab.lead, page).to_contain_text("At α = 2")
        expect(tab.main.get_by_role("alert"), page).to_have_count(0)
