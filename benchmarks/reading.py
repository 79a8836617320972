"""A clean CSV into a network, beside `pandas.read_csv(dtype=str)` on the same file.

The target is at most twice pandas's time, which only splits the text.
"""

import csv
import tempfile
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from benchmarks.measuring import best_seconds, print_table
from ilpitp.files import read_network

LINKS = 2_000_000
NODES = 200_000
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


def main() -> None:
    columns = ["Names", "pandas, s", "ilpitp, s", "Ratio"]
    print_table(f"{LINKS:,} links among {NODES:,} nodes", columns, map(_row, FILES))


def _row(title: str) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "links.csv"
        write_links(path, *FILES[title])
        table = pd.read_csv(path, dtype=str)
        assert set(read_network(path).names) == {*table["source"], *table["target"]}
        theirs, ours = best_seconds(
            partial(pd.read_csv, path, dtype=str), partial(read_network, path)
        )
    return [title.capitalize(), theirs, ours, ours / theirs]
