"""Thirty clients on one server for a minute, moving the slider and choosing seeds."""

import numpy as np
import psutil

from tests.browser.driver import serve
from tests.dashboard.pupil import check, hold_class

SIZE, SECONDS = 30, 60


def main() -> None:
    print(
        f"| {SIZE} clients for {SECONDS} s | Actions | Median | 95th percentile | Longest | "
        "Server |"
    )
    print("| --- | ---: | ---: | ---: | ---: | ---: |")
    for pause in (5, 0):
        with serve() as server:
            answers = hold_class(server.url, SIZE, SECONDS, pause)
            memory = psutil.Process(server.pid).memory_info().rss
            assert "Traceback" not in server.log.read_text()
        check(answers)
        waits = np.percentile([answer.seconds for answer in answers], (50, 95, 100))
        pace = f"An action each every {pause} s" if pause else "With no rest at all"
        times = " | ".join(f"{wait:.2f} s" for wait in waits)
        print(f"| {pace} | {len(answers):,} | {times} | {memory / 1e6:,.0f} MB |")


if __name__ == "__main__":
    main()
