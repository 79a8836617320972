"""Thirty clients on one server for a minute, moving the slider and choosing seeds.

Set ILPITP_EARLIER to the checkout of another release, to run its own benchmark straight after.
"""

import os
import subprocess
import sys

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
    rows = [_row("Every 5 s", 5), _row("With no rest", 0)]
    print_table(f"{SIZE} clients for {SECONDS} seconds", columns, rows)
    variables = dict(os.environ)
    if earlier := variables.pop("ILPITP_EARLIER", None):  # Its clients speak its own protocol.
        print("The other release:", flush=True)
        command = [sys.executable, "-c", "from benchmarks.classroom import main; main()"]
        subprocess.run(command, cwd=earlier, env=variables | {"PYTHONPATH": earlier}, check=True)


def _row(title: str, pause: float) -> list[object]:
    with serve() as server:
        hold_class(server.url, 2, 0, 0)  # Loads the kernels, or compiles them.
        answers = hold_class(server.url, SIZE, SECONDS, pause)
        memory = psutil.Process(server.pid).memory_info().rss
        assert "Traceback" not in server.log.read_text()
    check(answers)
    waits = np.percentile([answer.seconds for answer in answers], (50, 95, 100)).tolist()
    return [title, len(answers), *waits, memory / 1e6]
