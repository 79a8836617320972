"""Every page, on awkward networks and screens. The fixtures catch crashes and console errors."""

import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from ilpitp.dashboard.pages import PAGES
from ilpitp.support.samples import sample_files
from tests.released.test_promises import RELEASES, promised

JOURNEYS = Path(__file__).parents[1] / "journeys"
BOLD, MARKDOWN = "<b>A</b> href #000001", "**Bo** :red[x] $a$"
MARKUP = f"influencer,follower\n{BOLD},=1+1\n=1+1,{MARKDOWN}\n{BOLD},</script>\n"
_IS_SIDEBAR_AWAY = """() =>
    document.querySelector('[data-testid=stMain]').getBoundingClientRect().left < 1"""


def tour(tab, pages=PAGES):
    """Visit each page, and each of its tabs."""
    tab.page.emulate_media(reduced_motion="reduce")  # A cascade then does not play by itself.
    for page in pages:
        expect(tab.go(page).lead).to_be_visible()
        yield page
        for inner in tab.page.locator("[role=tab]").all()[1:]:
            inner.click()
            tab.settle()
            yield page


def overflow(tab):
    return tab.main.evaluate("main => main.scrollWidth - main.clientWidth")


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
    expect(tab.lead).to_contain_text("all 34 people" if alpha == "0.01" else "no one passes")
    assert [page for page in tour(tab) if overflow(tab) > 0] == []


def test_first_screens_are_calm_and_readable_in_both_themes(tab):
    tab.page.emulate_media(reduced_motion="reduce")
    tab.open("?sample=karate&alpha=3")
    for turn, page in enumerate(PAGES):
        tab.page.emulate_media(color_scheme=("dark", "light")[turn % 2])
        words, controls = tab.go(page).first_screen()
        assert len(words) <= 120 and len(controls) <= 12, (words, controls)
        assert tab.serious_faults() == [], page


def check_first_screens(tab, files, is_doubted=False):
    """With nothing touched, each page is calm, and those that advise have an answer."""
    tab.page.emulate_media(reduced_motion="reduce")
    tab.open().upload(files)
    if is_doubted:
        tab.press("Use this reading")
    for page in PAGES:
        words, controls = tab.go(page).first_screen()
        assert len(words) <= 120 and len(controls) <= 12, (page, words, controls)
        if page in ("Overview", "Campaign"):
            assert "most followed" in " ".join(words) and "chance of 0%" not in " ".join(words)
            assert tab.page.locator(".ilp-notice").count() == 0


@pytest.mark.parametrize(
    "files",
    [
        [JOURNEYS / "retweets.csv", JOURNEYS / "people.csv"],
        [JOURNEYS / "long-names.csv"],
        [sample_files("hashtag")[0]],
    ],
    ids=lambda files: files[0].stem,
)
def test_first_screens_are_calm_on_users_own_files(tab, files):
    check_first_screens(tab, files)


@pytest.mark.parametrize(
    "name", ["statuses-mastodon", "mail-all-staff", "reposts-backwards", "students"]
)
def test_first_screens_are_calm_on_real_files_of_each_kind(tab, public, name):
    links = public(f"shapes/{name}.csv")
    files = [links, *links.parent.glob(f"{name}.people.csv")]
    check_first_screens(tab, files, is_doubted=name == "reposts-backwards")


def check_folded_sidebar(tab):
    """Alpha is at hand, no page scrolls sideways, and no link lies under the sidebar's button."""
    opener = tab.settle().page.get_by_test_id("stExpandSidebarButton").bounding_box()
    links = tab.page.locator(".st-key-navigation a")
    for page in tour(tab):
        assert overflow(tab) <= 0, page
        expect(tab.slider).to_be_in_viewport(ratio=1)
        lefts = links.evaluate_all("links => links.map(it => it.getBoundingClientRect().left)")
        assert min(lefts) >= opener["x"] + opener["width"], page


def test_a_phone(new_tab):
    check_folded_sidebar(new_tab(width=390, height=844, has_touch=True).open("?sample=karate"))


def test_a_projector(tab):
    tab.page.set_viewport_size({"width": 1280, "height": 720})
    tab.open("?sample=karate").page.get_by_test_id("stSidebar").hover()
    tab.page.get_by_test_id("stSidebarCollapseButton").click()
    tab.page.wait_for_function(_IS_SIDEBAR_AWAY)
    check_folded_sidebar(tab)


def test_names_stay_text(tab, write, new_tab, tmp_path):
    tab.open("?sample=g1&alpha=1").upload(write("**x** <i>.csv", MARKUP))
    for page in tour(tab, list(PAGES)[:-1]):
        # Read as markup, A would stand alone in a tag, and Bo would lose the asterisks.
        assert tab.page.get_by_text("A", exact=True).count() == 0, page
        assert tab.page.get_by_text("Bo", exact=True).count() == 0, page
    expect(
        tab.go("Sensitivity").press("If α is off", "tab").page.locator(".legendtext").first
    ).to_contain_text(BOLD)
    expect(tab.go("Launchers").main.locator("#glide-cell-0-0").first).to_have_text(BOLD)
    expect(tab.go("Overview").lead).to_contain_text(BOLD)
    tab.page.mouse.move(*tab.node_point(MARKDOWN))
    expect(tab.page.locator(".ilp-tooltip strong")).to_have_text(MARKDOWN)

    report = shutil.copy(tab.report(), tmp_path / "report.html")
    reader = new_tab(report.as_uri())
    reader.page.goto(reader.url)
    expect(reader.lead).to_contain_text(BOLD)
    reader.page.mouse.move(*reader.node_point("</script>"))
    expect(reader.page.locator(".ilp-tooltip strong")).to_have_text("</script>")
