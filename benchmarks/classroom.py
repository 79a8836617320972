"""Thirty clients on one server for a minute, moving the slider and choosing seeds.

Set ILPITP_EARLIER to the checkout of another release, to measure that in the same run.
"""

import os

import numpy as np
import psutil

from benchmarks.measuring import print_table
from tests.browser.driver import APP, serve
from tests.dashboard.pupil import check, hold_class

SIZE, SECONDS = 30, 60


def main() -> None:
    columns = [
        "Each acts",
        "Actions",
        "Median, s",
        "95th percentile, s",
        "Longest, s",
        "Server, MB",
    ]
    rows = [_row("Every 5 s", 5), _row("With no rest", 0)]
    if earlier := os.environ.get("ILPITP_EARLIER"):
        rows.append(_row("With no rest, on the other release", 0, PYTHONPATH=earlier))
    print_table(f"{SIZE} clients for {SECONDS} seconds", columns, rows)


def _row(title: str, pause: float, **variables: str) -> list[object]:
    with serve(command=APP, **variables) as server:
        hold_class(server.url, 2, 0, 0)  # Loads the kernels, or compiles them.
        answers = hold_class(server.url, SIZE, SECONDS, pause)
        memory = psutil.Process(server.pid).memory_info().rss
        assert "Traceback" not in server.log.read_text()
    check(answers)
    waits = np.percentile([answer.seconds for answer in answers], (50, 95, 100)).tolist()
    return [title, len(answers), *waits, memory / 1e6]
