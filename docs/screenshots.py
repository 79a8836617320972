"""Take the pictures of the README and the manual again: ``make screenshots``.

Each function follows the steps of one page as a new user would, so it fails when a label that
those steps rely on has changed.
"""

import io
from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from tests.browser.driver import Tab, open_browser, serve

FOLDER = Path(__file__).parent / "images"
SAMPLES = Path(__file__).parents[1] / "sample_data"
WIDTH, HEIGHT = 1320, 860

# Where the parts of a page begin and end in a window of that width, in pixels.
LEFT, TOP = 308, 58
ALPHAS = "0.5 1 1.4 2 2.6 3.4 4.2"

Box = tuple[int, int, int, int]
"""The left, top, right and bottom of a picture in the window."""


def analyst(tab: Tab) -> None:
    """The pictures of analyst.md, and the README's."""
    tab.open().upload(SAMPLES / "hashtag.csv").go("Network")
    _save(tab, "reading", (LEFT, 0, WIDTH, 470))
    tab.go("Overview").await_stops()
    _save(tab, "leaders", (LEFT, TOP, WIDTH, 850))
    _save(tab, "hashtag", (324, 258, 885, 748))
    tab.go("Groups").press("Does it last?", "tab")
    chart = tab.main.locator(".js-plotly-plot", has_text="recommended")
    chart.scroll_into_view_if_needed()
    _write(Image.open(io.BytesIO(chart.screenshot())), "lasting")
    report = tab.report()
    tab.page.set_content(report.read_text(encoding="utf-8"))
    _save(tab, "brief", (290, 20, 1030, 468))


def marketer(tab: Tab) -> None:
    """The pictures of marketer.md."""
    tab.open().upload([SAMPLES / "posts.csv", SAMPLES / "posts-people.csv"]).await_stops()
    _save_drag(tab, "slider", (0, 0, WIDTH, 850), end="3")
    tab.go("Launchers")
    _save(tab, "launchers", (LEFT, TOP, WIDTH, 745))
    tab.go("Campaign").type("Budget", "300")
    _save(tab, "team", (LEFT, TOP, WIDTH, 432))
    tab.page.set_viewport_size({"width": WIDTH, "height": 1000})
    tab.frames()
    heading = tab.page.get_by_text("Your record, replayed").bounding_box()
    assert heading
    top = round(heading["y"]) - 12
    _save(tab, "checks", (LEFT, top, WIDTH, top + 355))


def teacher(tab: Tab) -> None:
    """The pictures of teacher.md."""
    tab.open().go("Learn").press("Next wave").press("Next wave")
    _save(tab, "lesson-cascade", (LEFT, TOP, WIDTH, 745))
    tab.press("2. The karate club", "tab").press("A divisive opinion")
    _save(tab, "lesson-karate", (LEFT, TOP, WIDTH, 690))
    tab.press("4. Sandbox", "tab").choose("Puzzle", "The underdog", search=False)
    for person in "HAHE":
        tab.click_node(person)
    expect(tab.main).to_contain_text("Solved")
    _save(tab, "lesson-puzzle", (LEFT, TOP, WIDTH, 710))


def look_up_pages(tab: Tab) -> None:
    """The pictures of groups.md and exploring.md."""
    tab.page.set_viewport_size({"width": WIDTH, "height": 800})
    tab.open("Groups?sample=followers&alpha=2").press("Which groups reach which", "tab")
    _save(tab.await_stops(), "bridges", (LEFT, TOP, WIDTH, 800))
    tab.open("?sample=followers&alpha=2").press("Explore").press("Full screen").press("Explore")
    tab.page.get_by_label("Colour by").select_option(label="community")
    tab.settle().page.get_by_label("Size by").select_option(label="PageRank")
    _save(tab.settle(), "exploring", (0, 0, WIDTH, 800))


def _shot(tab: Tab, box: Box) -> Image.Image:
    return Image.open(io.BytesIO(tab.page.screenshot(animations="disabled"))).crop(box)


def _in_few_colours(picture: Image.Image) -> Image.Image:
    """A palette makes the file about a third of the size."""
    return picture.convert("RGB").quantize(256, Image.Quantize.FASTOCTREE)


def _write(picture: Image.Image, name: str) -> None:
    _in_few_colours(picture).save(FOLDER / f"{name}.png", optimize=True)


def _save(tab: Tab, name: str, box: Box) -> None:
    tab.page.mouse.move(0, 0)  # So that nothing is hovered over.
    tab.frames(45)  # A drawing eases into place.
    _write(_shot(tab, box), name)


def _save_drag(tab: Tab, name: str, box: Box, end: str) -> None:
    """Animate a drag of the slider. The first frame is the page after the drag has ended."""
    shots = [_shot(tab.slide(alpha, release=False), box) for alpha in ALPHAS.split()]
    shots.insert(0, _shot(tab.slide(end), box))
    colours = _in_few_colours(shots[0])
    first, *rest = (
        shot.convert("RGB").quantize(palette=colours, dither=Image.Dither.NONE) for shot in shots
    )
    waits = [5000, *[500] * len(rest)]
    first.save(FOLDER / f"{name}.gif", save_all=True, append_images=rest, duration=waits, loop=0)


def main() -> None:
    with serve() as server, open_browser() as browser:
        for page in analyst, marketer, teacher, look_up_pages:
            tab = Tab(browser, server.url, WIDTH, HEIGHT)
            page(tab)
            tab.context.close()


if __name__ == "__main__":
    main()
