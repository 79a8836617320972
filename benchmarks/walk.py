"""A careless user's random walks, with the processor slowed five times and requests delayed.

Set ILPITP_EARLIER to the checkout of another release, to take the same walks on that.
"""

import re
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser

from benchmarks.measuring import print_table, releases
from tests.browser.driver import open_browser
from tests.browser.walk import walk

SEEDS = range(1, 9)


def main() -> None:
    with open_browser() as browser:
        for title, variables in releases().items():
            _report(browser, title, **variables)


def _report(browser: Browser, title: str, **variables: str) -> None:
    """Findings that differ only in their numbers are counted together."""
    n_steps, found, examples = 0, Counter[str](), dict[str, str]()
    for seed in SEEDS:
        with TemporaryDirectory() as folder:
            taken, findings = walk(browser, Path(folder), seed, rounds=1, **variables)
        n_steps += taken
        for wrong, steps in findings:
            kind = re.sub(r"\d[\d.]*", "N", wrong)
            found[kind] += 1
            examples.setdefault(kind, f"Seed {seed}: {'; '.join(steps[-4:])}")
    rows = [[kind, count, examples[kind]] for kind, count in found.most_common()]
    columns = ["What was wrong", "Times", "The last steps, the first time"]
    print_table(f"{title}, in {n_steps} steps", columns, rows or [["Nothing", 0, ""]])
