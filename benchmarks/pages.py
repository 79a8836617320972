"""Every page on a million nodes: how long until its answer, and until it is whole."""

import time

from benchmarks.measuring import print_table
from ilpitp.dashboard.frame.shell import PAGES
from tests.browser.driver import Tab, open_browser, serve

NODES = 1_000_000
LONGEST = 20  # Seconds. A page that is still at work by then is stopped, with its own button.
_ANSWERED = """page => document.title.startsWith(page)
    && document.querySelector('[data-stale=false] .ilp-lead')?.textContent.includes(
        page === 'Network' ? ' has ' : 'α = 1.5')"""


def main() -> None:
    with serve() as server, open_browser() as browser:
        tab = Tab(browser, server.url).open("Network")
        tab.choose("Network", "Generate a small world…", search=False)
        tab.page.get_by_role("spinbutton", name="People").fill(str(NODES))
        tab.press("Generate").go("Learn").type("Exact α", "1.5")
        rows = ([page, *_visit(tab, page)] for page in PAGES if page != "Learn")
        print_table("A small world with ten million arcs", ["Page", "Answer, s", "Whole, s"], rows)


def _visit(tab: Tab, page: str) -> list[object]:
    start = time.perf_counter()
    tab.page.locator(".st-key-navigation").get_by_role("link", name=page).click()
    tab.page.wait_for_function(_ANSWERED, arg=page, polling=100)
    answered = time.perf_counter() - start
    while tab.page.locator("[data-test-script-state=running]").count():
        stop = tab.page.locator(".st-key-busy button")
        if time.perf_counter() - start > LONGEST and stop.count():
            stop.click()
            return [answered, "stopped"]
        time.sleep(0.1)
    return [answered, time.perf_counter() - start]
