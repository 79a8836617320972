"""Start-up: the waits for each page of the sample, with and without compiled code on disk.

Set ILPITP_EARLIER to the checkout of another release, to time that too.
"""

import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence

import pandas as pd
from playwright.sync_api import Browser

from benchmarks.browser import BARE
from benchmarks.measuring import print_table, releases
from ilpitp.dashboard.pages import PAGES
from tests.browser.driver import APP, Tab, open_browser, serve

ROUNDS = 3
READING_SECONDS = 3  # The visitor looks at each page for this long before opening the next.
_CHARTS = ".barlayer .point, .ilp-bars"
_ALL = ".stApp:has(.ilp-lead .ilp-name):has(.ilp-drawing[data-nodes]):has(.barlayer .point)"


def main() -> None:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "ilpitp", "--help"], capture_output=True, check=True)
    print(f"`ilpitp --help` takes {time.perf_counter() - start:.2f} s.\n")
    rounds: dict[str, list[dict[str, pd.Series]]] = {title: [] for title in releases()}
    with open_browser() as browser:
        for _ in range(ROUNDS):
            for title, variables in releases().items():
                with tempfile.TemporaryDirectory() as cache:
                    rounds[title].append(_round(browser, variables | {"NUMBA_CACHE_DIR": cache}))
    for title, found in rounds.items():
        waits = pd.concat(map(pd.DataFrame, found)).groupby(level=0, sort=False).median()
        bare = waits["later"].iloc[0]
        print_table(
            f"{title}: the median of {ROUNDS} rounds",
            ["Wait", "Seconds", "In bare pages", "The very first time, s", "In bare pages"],
            (
                [wait, later, later / bare, first, first / bare]
                for wait, first, later in waits.itertuples()
            ),
        )


def _round(browser: Browser, variables: dict[str, str]) -> dict[str, pd.Series]:
    """Every wait at the very first start, and at a later one."""
    first, later = (_launch(browser, APP, variables) for _ in range(2))
    (bare,) = _launch(browser, BARE, variables).values()
    return {
        "first": pd.Series({"A bare page": bare} | first),
        "later": pd.Series({"A bare page": bare} | later),
    }


def _launch(
    browser: Browser, command: Sequence[str], variables: dict[str, str]
) -> dict[str, float]:
    """The seconds from the command to the Overview, and from a click to each other page."""
    start, waits = time.perf_counter(), {}
    with serve(command=command, **variables) as server:
        tab = Tab(browser, server.url)
        tab.page.goto(server.url)
        stages = {"Overview: the count and histograms": _CHARTS}
        stages |= {"Overview: the pick and drawing too": _ALL} if command == APP else {}
        for stage, selector in stages.items():
            tab.page.wait_for_function("it => document.querySelector(it)", arg=selector, polling=50)
            waits[stage] = time.perf_counter() - start
        for page in list(PAGES)[1:] if command == APP else []:
            time.sleep(READING_SECONDS)
            start = time.perf_counter()
            tab.page.locator(".st-key-navigation").locator(f"[data-page={page}]").click()
            tab.page.wait_for_function("page => document.title.startsWith(page)", arg=page)
            tab.settle()
            waits[page] = time.perf_counter() - start
        tab.context.close()
    return waits
