"""Thirty clients on one server for a minute, moving the slider and choosing seeds."""

import numpy as np
import psutil

from benchmarks.measuring import print_table
from tests.browser.driver import serve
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
    print_table(f"{SIZE} clients for {SECONDS} seconds", columns, map(_row, (5, 0)))


def _row(pause: float) -> list[object]:
    with serve() as server:
        answers = hold_class(server.url, SIZE, SECONDS, pause)
        memory = psutil.Process(server.pid).memory_info().rss
        assert "Traceback" not in server.log.read_text()
    check(answers)
    waits = np.percentile([answer.seconds for answer in answers], (50, 95, 100)).tolist()
    return [f"Every {pause} s" if pause else "With no rest", len(answers), *waits, memory / 1e6]
