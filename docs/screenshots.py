"""Take the README's pictures again: ``make screenshots``."""

from pathlib import Path

from tests.browser.driver import Tab, open_browser, serve

FOLDER = Path(__file__).parent / "images"


def main() -> None:
    with serve() as server, open_browser() as browser:
        tab = Tab(browser, server.url, height=860).open("?sample=followers&alpha=1.5")
        tab.page.screenshot(path=FOLDER / "overview.png")
        tab.go("Launchers").page.mouse.move(0, 0)
        tab.page.screenshot(path=FOLDER / "launchers.png")

        tab = Tab(browser, server.url, height=860, color_scheme="dark")
        tab.open("Cascade?sample=les-miserables&alpha=2&seed=Javert")
        tab.drawing.get_by_role("slider").fill("5")
        tab.lead.click()
        tab.page.mouse.move(*tab.node_point("Myriel"))
        tab.page.screenshot(path=FOLDER / "cascade.png")


if __name__ == "__main__":
    main()
