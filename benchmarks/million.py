"""The command line on a million nodes and ten million arcs: time, peak memory and Ctrl-C."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd

from benchmarks.measuring import print_table
from benchmarks.shapes import power_law
from ilpitp.networks.network import Network
from ilpitp.paper.generator import small_world

NODES = 1_000_000
SHAPES: dict[str, Callable[[int], Network]] = {"Small world": small_world, "Power law": power_law}
_ILPITP = [sys.executable, "-m", "ilpitp"]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "links.csv")
        # A child's peak memory starts from its parent's, so this process has to stay small.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_shape, "Power law", path).result()
        files = [str(path), "-o", str(Path(folder, "out.csv"))]
        commands = ["indices --alpha 1.5", "cascade --alpha 1.5 --seed user_0"]
        print_table(
            "The power law, from a file of ten million rows to CSV",
            ["Command", "Seconds", "Peak memory, MB"],
            ([f"`{command}`", *_time_and_memory(command.split() + files)] for command in commands),
        )
        seconds = _seconds_to_stop(["sweep", *files], at="Trying every")
    print(f"Ctrl-C during a sweep of the power law ends the process in {seconds:.2f} s.")


def write_shape(shape: str, path: Path) -> None:
    """One row per arc, with handles for names. The biggest hub is user_0."""
    network = SHAPES[shape](NODES)
    rank = pd.Series(-network.degree).rank(method="first").astype(int) - 1
    names = ("user_" + rank.astype(str)).array
    arcs = network.followers
    rows = pd.DataFrame({"follower": names[arcs.heads], "followed": names[arcs.tails()]})
    rows.to_csv(path, index=False)


def _time_and_memory(arguments: list[str]) -> tuple[float, float]:
    start = time.perf_counter()
    with subprocess.Popen([*_ILPITP, *arguments], stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"ilpitp {' '.join(arguments)} failed.")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return time.perf_counter() - start, peak_bytes / 1e6


def _seconds_to_stop(arguments: list[str], at: str) -> float:
    """Interrupt a command soon after it first reports progress with this label."""
    # A background job ignores the signal, and its children would too.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen([*_ILPITP, *arguments], stderr=subprocess.PIPE, text=True) as process:
        if not any(line.startswith(at) for line in process.stderr or ()):
            raise SystemExit(f"ilpitp {' '.join(arguments)} showed no progress.")
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        if process.wait() != 130:
            raise SystemExit("Ctrl-C did not end the command with status 130.")
        return time.perf_counter() - start
