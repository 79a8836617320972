"""Timing side by side, the real networks, and Markdown tables."""

import math
import os
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np

from ilpitp import read_network
from ilpitp.networks.network import Direction, Network, build_network
from tests.public_networks import FOLDER

_REAL: dict[str, tuple[str, Direction]] = {
    "ego-Facebook": ("paper/facebook_combined.txt.gz", "mutual"),
    "Enron": ("large/email-Enron.txt.gz", "mutual"),
    "Slashdot": ("large/soc-Slashdot0902.txt.gz", "follows"),
    "Slashdot, reversed": ("large/soc-Slashdot0902.txt.gz", "influences"),
    "Gowalla": ("large/gowalla.csv.gz", "mutual"),
    "DBLP": ("large/dblp.csv.gz", "mutual"),
    "Higgs retweets": ("large/higgs-retweet.csv.gz", "follows"),
    "Advogato": ("paper/out.advogato", "follows"),
    "CollegeMsg": ("paper/CollegeMsg.txt", "follows"),
    "email-Eu-core": ("paper/email-Eu-core.txt.gz", "follows"),
    "Hamsterster": ("paper/out.petster-friendships-hamster-uniq", "mutual"),
    "Gnutella": ("wild/p2p-Gnutella08.txt", "follows"),
}
REAL_NAMES = tuple(_REAL)


def real_file(name: str) -> Path:
    """Where one of `REAL_NAMES` is."""
    path = FOLDER / _REAL[name][0]
    if not path.exists():
        sys.exit(f"There is no {path}. Run `make networks`.")
    return path


def real_direction(name: str) -> Direction:
    """The direction in which one of `REAL_NAMES` is read."""
    return _REAL[name][1]


def real_network(name: str) -> Network:
    """Read one of `REAL_NAMES`."""
    return read_network(real_file(name), direction=real_direction(name))


def with_links_hidden(whole: Network, share: float, random: np.random.Generator) -> Network:
    """The same people, with each link left out with this probability."""
    tails, heads = whole.followers.tails(), whole.followers.heads
    is_kept = random.random(len(heads)) >= share
    if whole.is_mutual:
        is_kept &= tails < heads
    direction: Direction = "mutual" if whole.is_mutual else "influences"
    return build_network(whole.names, tails[is_kept], heads[is_kept], direction=direction)


def rustworkx_graph(network: Network) -> Any:
    """A mutual network, for the peer."""
    import rustworkx

    graph: rustworkx.PyGraph = rustworkx.PyGraph(multigraph=False)
    tails, heads = network.followers.tails().tolist(), network.followers.heads.tolist()
    graph.extend_from_edge_list(list(zip(tails, heads, strict=True)))
    return graph


def releases() -> dict[str, dict[str, str]]:
    """This release and any that ILPITP_EARLIER names, each with the variables that select it."""
    earlier = os.environ.get("ILPITP_EARLIER")
    found = {"This release": {"PYTHONPATH": str(Path(__file__).resolve().parents[1])}}
    return found | (
        {"The other release": {"PYTHONPATH": os.path.realpath(earlier)}} if earlier else {}
    )


def best_seconds(
    *contenders: Callable[[], object],
    rounds: int = 5,
    clock: Callable[[], float] = time.process_time,
) -> list[float]:
    """Each contender's least time. They take turns, so all meet the same machine.

    In each turn a quick one repeats for 30 ms, and so runs on warm caches.
    """
    best = [math.inf] * len(contenders)
    for _ in range(rounds):
        for at, contender in enumerate(contenders):
            turn_ends = clock() + 0.03
            while (start := clock()) < turn_ends:
                contender()
                best[at] = min(best[at], clock() - start)
    return best


def on_one_thread(work: Callable[..., object], *arguments: object) -> None:
    """Call it with no other thread to share the work."""
    with patch.dict(os.environ, ILPITP_THREADS="1"):
        work(*arguments)


def timing(seconds: float, one_pass: float) -> str:
    """Seconds, and in brackets as many passes."""
    return f"{_cell(seconds)} ({seconds / one_pass:,.0f})"


def print_table(title: str, columns: list[str], rows: Iterable[list[object]]) -> None:
    """Print a Markdown table, each row as soon as it is measured."""
    print(f"### {title}\n")
    print("|", " | ".join(columns), "|")
    print("| --- |", " | ".join(["---:"] * (len(columns) - 1)), "|")
    for row in rows:
        print("|", " | ".join(map(_cell, row)), "|", flush=True)
    print()


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 10 else f"{value:.2g}"
    return f"{value:,}" if isinstance(value, int) else str(value)
