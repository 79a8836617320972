"""Files into a network, beside `pandas.read_csv` on the same file, which only splits the text.

The targets are twice its time for a clean list of links, three times for posts, and ten times
for mail. Ten times the columns should take about ten times as long. A whole
run of `ilpitp indices` on a million handles should take 1.3 times, and 800 MB.
"""

import csv
import os
import subprocess
import sys
import tempfile
import time
import tracemalloc
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd
import pyarrow as pa

from benchmarks.measuring import best_seconds, print_table
from benchmarks.million import write_shape
from ilpitp import read_network

LINKS = 2_000_000
NODES = 200_000
POSTS = 1_000_000
# How each file spells a node, and whether it quotes every cell.
FILES = {"numbers": ("", False), "handles": ("user_", False), "quoted handles": ("user_", True)}
_POOLS: list[pa.MemoryPool] = []  # A pool must outlive every array that was made in it.


def write_links(path: Path, prefix: str, is_quoted: bool) -> None:
    """Random followers of a few much-followed nodes, in no order."""
    random = np.random.default_rng(0)
    ends = {
        "source": random.integers(NODES, size=LINKS),
        "target": (NODES * random.random(LINKS) ** 3).astype(int),
    }
    table = prefix + pd.DataFrame(ends).astype(str)
    table.to_csv(path, index=False, quoting=csv.QUOTE_ALL if is_quoted else csv.QUOTE_MINIMAL)


def people(count: int, seed: int, skew: int = 1) -> pd.Series:
    """Random handles, a tenth as many as are drawn. With a skew, a few come very often."""
    draws = np.random.default_rng(seed).random(count) ** skew
    return "user_" + pd.Series((count // 10 * draws).astype(int)).astype(str)


def posts(count: int, *, has_columns: bool = True) -> pd.DataFrame:
    """Two in five are retweets, one is a reply, one has two mentions and one has none."""
    ids, kind = pd.Series(np.arange(count)), np.arange(count) % 5
    other, third = people(count, 1, 3), people(count, 2, 3)
    words = " the ferry is late again, and nobody says why " + ids.astype(str)
    starts = ("RT @" + other + ":").where(kind < 2, "@" + other).where(kind < 4, "So")
    table = {
        "id": ids + 10**18,
        "created_at": pd.to_datetime(1_700_000_000 + 7 * ids, unit="s"),
        "screen_name": people(count, 0),
        "followers_count": ids % 5000,
        "text": starts + words + (" @" + third).where(kind == 3, ""),
    }
    acts = {
        "retweet_screen_name": other.where(kind < 2),
        "reply_to_screen_name": other.where(kind == 2),
        "mentions_screen_name": (other + (" " + third).where(kind == 3, "")).where(kind < 4),
    }
    return pd.DataFrame(table | acts if has_columns else table)


def comments(count: int) -> pd.DataFrame:
    """Each answers a random earlier one."""
    ids = np.arange(count)
    parents = pd.Series((ids * np.random.default_rng(0).random(count)).astype(int))
    table = pd.DataFrame({"id": "c" + pd.Series(ids).astype(str), "author": people(count, 0)})
    return table.assign(
        parent_id="t1_c" + parents.astype(str), body="So it is, or so " + table["id"]
    )


def mail(count: int) -> pd.DataFrame:
    """Each goes to two people, with a copy to a third."""
    first, second, third, fourth = (people(count, n, 2) + "@mill.example" for n in range(4))
    return pd.DataFrame({"From": first, "To": second + ", " + third, "Cc": fourth})


LAYOUTS: dict[str, Callable[[int], pd.DataFrame]] = {
    "Posts, acts in columns": posts,
    "Posts, acts in the text": partial(posts, has_columns=False),
    "Threads": comments,
    "Mail": mail,
}


def main() -> None:
    _million()  # First, while this process is small.
    _layouts()
    _growth()
    _width()


def _million() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path, out = Path(folder, "links.csv"), Path(folder, "out.csv")
        # A child's peak memory starts from its parent's, so this process has to stay small.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_shape, "Small world", path).result()
        os.sync()  # Or saving the results would wait for this file to reach the disk.
        command = [sys.executable, "-m", "ilpitp", "indices", str(path), "--alpha=1.5", f"-o{out}"]
        rounds = []
        for _ in range(5):
            with ProcessPoolExecutor(1) as pool:
                rounds.append([pool.submit(_pandas_seconds, path).result(), *_run(command)])
    theirs, ours, _ = np.min(rounds, axis=0).tolist()
    print_table(
        "A million handles and ten million arcs, from a file to the indices as CSV",
        ["Network", "pandas, s", "ilpitp, s", "Ratio", "Peak memory, MB"],
        [["Small world", theirs, ours, f"{ours / theirs:.2f}", max(row[2] for row in rounds)]],
    )


def _pandas_seconds(path: Path) -> float:
    start = time.perf_counter()
    table = pd.read_csv(path, dtype=str)
    seconds = time.perf_counter() - start
    assert len(table) == 10_000_000
    return seconds


def _run(command: list[str]) -> tuple[float, float]:
    """A command's seconds by the clock, and its peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen(command, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed.")
    return time.perf_counter() - start, usage.ru_maxrss / (
        1e6 if sys.platform == "darwin" else 1e6 / 1024
    )


def _growth() -> None:
    def table(kind: str, height: int, width: int) -> pd.DataFrame:
        ends = pd.DataFrame({"from": people(height, 0), "to": people(height, 1)})
        numbers = np.random.default_rng(0).integers(100, size=(height, width - 2))
        more = pd.DataFrame(numbers).add_prefix("item ")
        return ends.join(more if kind == "Numbers" else "answer " + more.astype(str))

    def row(kind: str) -> list[object]:
        with tempfile.TemporaryDirectory() as folder:
            sizes = [(2000, 100), (20_000, 100), (2000, 1000)]
            paths = [Path(folder, f"{index}.csv") for index in range(len(sizes))]
            for path, size in zip(paths, sizes, strict=True):
                table(kind, *size).to_csv(path, index=False)
            base, tall, wide = best_seconds(*(partial(read_network, p) for p in paths), rounds=2)
        return [kind, base, tall / base, wide / base]

    columns = ["Other columns", "Seconds", "Ten times the rows", "Ten times the columns"]
    print_table("2,000 rows of 100 columns", columns, map(row, ["Numbers", "Words"]))


def _width() -> None:
    """Digits are the hardest case, as any two such columns have their values in common."""
    ends = pd.DataFrame({"source": people(300, 0)[:30], "target": people(300, 1)[:30]})
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{width}.csv") for width in (1000, 10_000)]
        for path in paths:
            digits = np.outer(np.arange(30), np.arange(int(path.stem))) % 9
            ends.join(pd.DataFrame(digits).add_prefix("item ")).to_csv(path, index=False)
        narrow, wide = best_seconds(*(partial(read_network, path) for path in paths), rounds=3)
    columns = ["1,000 columns, s", "10,000 columns, s", "Ratio"]
    print_table("30 links, and columns of digits", columns, [[narrow, wide, wide / narrow]])


def _layouts() -> None:
    columns = ["Names", "pandas, s", "ilpitp, s", "Ratio"]
    print_table(f"{LINKS:,} links among {NODES:,} nodes", columns, map(_row, FILES))
    columns = ["Layout", *columns[1:], "Time over a quarter's", "Memory over a quarter's"]
    print_table(f"{POSTS:,} rows", columns, map(_layout_row, LAYOUTS))


def _layout_row(title: str) -> list[object]:
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder) / f"{count}.csv" for count in (POSTS, POSTS // 4)]
        for path in paths:
            LAYOUTS[title](int(path.stem)).to_csv(path, index=False)
        readers = [partial(read_network, path) for path in paths]
        theirs, ours, quarter = best_seconds(lambda: pd.read_csv(paths[0]), *readers, rounds=3)
        whole, part = map(_peak_bytes, paths)
    return [title, theirs, ours, ours / theirs, ours / quarter, whole / part]


def _peak_bytes(path: Path) -> int:
    """The peak of Python's and NumPy's memory, plus the peak of Arrow's."""
    usual = pa.default_memory_pool()
    _POOLS.append(pa.proxy_memory_pool(usual))
    pa.set_memory_pool(_POOLS[-1])
    tracemalloc.start()
    try:
        read_network(path)
        return int(tracemalloc.get_traced_memory()[1] + _POOLS[-1].max_memory())
    finally:
        tracemalloc.stop()
        pa.set_memory_pool(usual)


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
