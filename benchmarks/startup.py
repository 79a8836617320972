"""Start-up: the help, a first launch that compiles the kernels, and a second that must not."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.measuring import print_table
from ilpitp.samples import sample_files


def main() -> None:
    indices = ["indices", str(sample_files("karate")[0]), "--alpha", "1.5"]
    launches = {
        "`ilpitp --help`": ["--help"],
        "`ilpitp indices` on the karate club, first launch": indices,
        "The same, second launch": indices,
    }
    with tempfile.TemporaryDirectory() as cache:
        print_table(
            "Start-up",
            ["Launch", "Seconds", "Kernels compiled"],
            ([name, *_launch(arguments, Path(cache))] for name, arguments in launches.items()),
        )


def _launch(arguments: list[str], cache: Path) -> tuple[float, int]:
    before, start = len(list(cache.rglob("*.nbc"))), time.perf_counter()
    subprocess.run(
        [sys.executable, "-m", "ilpitp", *arguments],
        env={**os.environ, "NUMBA_CACHE_DIR": str(cache)},
        capture_output=True,
        check=True,
    )
    return time.perf_counter() - start, len(list(cache.rglob("*.nbc"))) - before
