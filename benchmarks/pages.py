"""Every page on a million nodes: how long until its answer, and until it is whole."""

import tempfile
import time
from pathlib import Path

from benchmarks.measuring import print_table
from benchmarks.million import SHAPES, write_shape
from ilpitp.dashboard.pages import PAGES
from tests.browser.driver import Tab, open_browser, serve

LONGEST = 20  # Seconds after its answer, a page that is still at work is stopped, with its button.
_ANSWERED = """page => document.title.startsWith(page)
    && document.querySelector('[data-stale=false] .ilp-lead')?.textContent.includes(
        page === 'Network' ? ' has ' : 'α = 1.5')"""


def main() -> None:
    for shape in SHAPES:
        with tempfile.TemporaryDirectory() as folder:
            write_shape(shape, path := Path(folder, "links.csv"))
            with serve(str(path)) as server, open_browser() as browser:
                tab = Tab(browser, server.url).open("Learn?alpha=1.5")
                rows = [[page, *_visit(tab, page)] for page in PAGES if page != "Learn"]
        print_table(shape, ["Page", "Answer, s", "Whole, s"], rows)


def _visit(tab: Tab, page: str) -> list[object]:
    start = time.perf_counter()
    tab.page.locator(".st-key-navigation").locator(f"[data-page={page}]").click()
    tab.page.wait_for_function(_ANSWERED, arg=page, polling=100)
    answered = time.perf_counter() - start
    while tab.page.locator("[data-test-script-state=running]").count():
        stop = tab.page.locator(".st-key-busy button")
        if time.perf_counter() - start > answered + LONGEST and stop.count():
            stop.click()
            return [answered, "stopped"]
        time.sleep(0.1)
    return [answered, time.perf_counter() - start]
