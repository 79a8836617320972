"""Take the pictures of the README and the manual again: ``make screenshots``."""

import io
from pathlib import Path

from PIL import Image

from tests.browser.driver import Tab, open_browser, serve

FOLDER = Path(__file__).parent / "images"
ALPHAS = "0.5 0.6 0.7 0.8 0.9 1 1.2 1.4 1.6 1.8 2 2.3 2.6 3 3.4 3.8 4.2 4.6"


def main() -> None:
    with serve() as server, open_browser() as browser:
        tab = Tab(browser, server.url, 1320, 800).open("?sample=followers&alpha=0.4").await_stops()
        _animate(tab)
        tab.open("?sample=hashtag").await_stops().page.screenshot(path=FOLDER / "leaders.png")
        tab.open("Launchers?sample=followers&alpha=1.5").await_stops()
        tab.page.screenshot(path=FOLDER / "launchers.png")
        tab.open("Campaign?sample=followers&alpha=2").page.get_by_text("A budget").click()
        tab.settle().type("Budget", "1000").await_stops()
        tab.page.screenshot(path=FOLDER / "campaign.png")
        tab.open("Groups?sample=followers&alpha=2").press("Which groups reach which", "tab")
        tab.await_stops().page.screenshot(path=FOLDER / "bridges.png")
        tab.open("?sample=followers&alpha=2").press("Explore").press("Full screen").press("Explore")
        tab.page.get_by_label("Colour by").select_option(label="community")
        tab.settle().page.get_by_label("Size by").select_option(label="PageRank")
        tab.settle().page.screenshot(path=FOLDER / "exploring.png")

        tab = Tab(browser, server.url, 1320, 800, color_scheme="dark")
        tab.open("Cascade?sample=les-miserables&alpha=2&seed=Javert").await_stops()
        tab.drawing.get_by_role("slider").fill("5")
        tab.page.mouse.move(*tab.node_point("Myriel"))
        tab.page.screenshot(path=FOLDER / "cascade.png")


def _animate(tab: Tab) -> None:
    """A drag of the slider, and the page once it is let go."""
    shots = [tab.slide(alpha, release=False).page.screenshot() for alpha in ALPHAS.split()]
    shots.insert(0, tab.slide("2").page.screenshot())
    pictures = [Image.open(io.BytesIO(shot)).convert("RGB") for shot in shots]
    colours = pictures[0].quantize(128, Image.Quantize.FASTOCTREE)
    first, *rest = (it.quantize(palette=colours, dither=Image.Dither.NONE) for it in pictures)
    waits = [2200, *[220] * len(rest)]
    first.save(FOLDER / "slider.gif", save_all=True, append_images=rest, duration=waits, loop=0)


if __name__ == "__main__":
    main()
