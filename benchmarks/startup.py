"""Start-up: from the command to the first Overview, with and without compiled code on disk."""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

from playwright.sync_api import Browser

from benchmarks.browser import BARE
from benchmarks.measuring import print_table
from tests.browser.driver import APP, Tab, open_browser, serve

ROUNDS = 3
_CHARTS = ".barlayer .point, .ilp-bars"
_ALL = ".stApp:has(.ilp-lead .ilp-name):has(.ilp-drawing[data-nodes]):has(.barlayer .point)"


def main() -> None:
    with tempfile.TemporaryDirectory() as cache, open_browser() as browser:
        cold = _launch(browser, APP, cache, until_compiled=True)
        rounds = [
            [_launch(browser, BARE, cache)[0], *_launch(browser, APP, cache)] for _ in range(ROUNDS)
        ]
    bare, *warm = map(statistics.median, zip(*rounds, strict=True))
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "ilpitp", "--help"], capture_output=True, check=True)
    waits = {
        "`ilpitp --help`": time.perf_counter() - start,
        "A bare page": bare,
        "Overview: the count and histograms": warm[0],
        "Overview: the pick and drawing too": warm[1],
        "The very first time: the count and histograms": cold[0],
        "The very first time: the pick and drawing too": cold[1],
        "The very first time: every page compiled": cold[2],
    }
    rows = ([title, waited, f"{waited / bare:.2f}"] for title, waited in waits.items())
    print_table("From the command", ["Until", "Seconds", "Against the bare page"], rows)


def _launch(
    browser: Browser, command: Sequence[str], cache: str, until_compiled: bool = False
) -> list[float]:
    """The seconds until each stage, in a browser that has loaded nothing yet."""
    start, stages = time.perf_counter(), []
    with serve(command=command, NUMBA_CACHE_DIR=cache) as server:
        tab = Tab(browser, server.url)
        tab.page.goto(server.url)
        for selector in [_CHARTS, _ALL] if command == APP else [_CHARTS]:
            tab.page.wait_for_function("it => document.querySelector(it)", arg=selector, polling=50)
            stages.append(time.perf_counter() - start)
        if until_compiled:
            while not any(Path(cache).rglob("all-compiled")):
                time.sleep(0.2)
            stages.append(time.perf_counter() - start)
        tab.context.close()
    return stages
