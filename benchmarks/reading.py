"""A clean CSV into a network, beside `pandas.read_csv(dtype=str)` on the same file.

The target is at most twice pandas's time, which only splits the text.
"""

import csv
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from ilpitp.files import read_network

LINKS = 2_000_000
NODES = 200_000
REPEATS = 5
# How each file spells a node, and whether it quotes every cell.
FILES = {"numbers": ("", False), "handles": ("user_", False), "quoted handles": ("user_", True)}


def write_links(path: Path, prefix: str, is_quoted: bool) -> None:
    """Random followers of a few much-followed nodes, in no order."""
    random = np.random.default_rng(0)
    ends = {
        "source": random.integers(NODES, size=LINKS),
        "target": (NODES * random.random(LINKS) ** 3).astype(int),
    }
    table = prefix + pd.DataFrame(ends).astype(str)
    table.to_csv(path, index=False, quoting=csv.QUOTE_ALL if is_quoted else csv.QUOTE_MINIMAL)


def seconds(work: Callable[[], object]) -> float:
    """The processor time of one run, over all threads."""
    start = time.process_time()
    work()
    return time.process_time() - start


def main() -> None:
    """Print the best of several alternating runs of each reader."""
    print(f"{LINKS:,} links among {NODES:,} nodes; processor seconds, best of {REPEATS}")
    print(f"{'names':<16}{'pandas':>8}{'ilpitp':>8}{'ratio':>8}")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "links.csv"
        for title, spelling in FILES.items():
            write_links(path, *spelling)
            readers = partial(pd.read_csv, path, dtype=str), partial(read_network, path)
            runs = [[seconds(reader) for reader in readers] for _ in range(REPEATS)]
            theirs, ours = np.min(runs, axis=0)
            print(f"{title:<16}{theirs:>8.2f}{ours:>8.2f}{ours / theirs:>8.2f}")


if __name__ == "__main__":
    main()
