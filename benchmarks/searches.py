"""The slow searches: a robust team, a safe team and a back-test, in passes, and how good they are.

Set ILPITP_EARLIER to the checkout of another release, to compare its times and its teams. This
release judges the teams of both, in trials that neither search has seen.
"""

import json
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks import yardsticks
from benchmarks.measuring import (
    best_seconds,
    print_table,
    real_direction,
    real_file,
    real_network,
    releases,
    timing,
)
from benchmarks.reading import posts
from ilpitp import Network, compare_teams, compute_indices, read_network

CASES = [
    (name, alpha)
    for name in ("ego-Facebook", "Advogato", "Enron", "Slashdot", "Higgs retweets", "Gowalla")
    for alpha in (2, 4)
]
POSTS, MAX_SEEDS = 200_000, 10
_TIMED = Path(__file__).with_name("_timed_search.py")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        rows = _backtest_rows(Path(folder, "posts.csv"))
        _report(f"A back-test of {POSTS:,} synthetic posts", "People drawn: exact, robust", rows)
    _report("A robust team", "Worst share", _robust_rows())
    _report("A team with a 90% chance", "Cost, chance", _safe_rows())


def _report(title: str, quality: str, rows: Iterator[list[object]]) -> None:
    columns = ["Case", "Seconds (passes)", quality]
    if len(releases()) > 1:
        columns += ["The other release", quality, "Ratio of the times"]
    print_table(f"{title}, in processor time", columns, rows)


def _row(case: str, network: Network, seconds: list[float], qualities: list[str]) -> list[object]:
    (one_pass,) = best_seconds(yardsticks.one_pass(network))
    row: list[object] = [case]
    for time, quality in zip(seconds, qualities, strict=True):
        row += [timing(time, one_pass), quality]
    return row + [seconds[0] / other for other in seconds[1:]]


def _backtest_rows(path: Path) -> Iterator[list[object]]:
    posts(POSTS).to_csv(path, index=False)
    seconds, reaches = _run_each(path, None, "backtest", 2, budget=2000)
    drawn = [f"{reach['exact']:,.0f}, {reach['robust']:,.0f}" for reach in reaches]
    yield _row("α 2", read_network(path), seconds, drawn)


def _robust_rows() -> Iterator[list[object]]:
    """The budget is what the most followed person costs."""
    for name, alpha in CASES:
        network = real_network(name)
        budget = int(network.degree.max())
        seconds, teams = _plan_in_each(name, alpha, budget=budget, strategy="robust")
        shares = compare_teams(network, alpha, dict(enumerate(teams))).attrs["worst_share"]
        yield _row(f"{name}, α {alpha}", network, seconds, [f"{x:.1%}" for x in shares.values()])


def _safe_rows() -> Iterator[list[object]]:
    """The goal is four fifths of the best single seed's reach."""
    for name, alpha in CASES:
        network = real_network(name)
        coverage = round(0.8 * compute_indices(network, alpha).reach.max() / network.n_nodes, 4)
        seconds, teams = _plan_in_each(name, alpha, coverage=coverage, confidence=0.9)
        table = compare_teams(network, alpha, dict(enumerate(teams)), coverage=coverage)
        found = [f"{row.cost:,.0f}, {row.chance:.0%}" for row in table.itertuples()]
        yield _row(f"{name}, α {alpha}", network, seconds, found)


def _plan_in_each(name: str, alpha: int, **options: Any) -> tuple[list[float], list[Any]]:
    """Each release's seconds and team, on a real network."""
    return _run_each(real_file(name), real_direction(name), "plan_campaign", alpha, **options)


def _run_each(
    path: Path, direction: str | None, function: str, alpha: int, **options: Any
) -> tuple[list[float], list[Any]]:
    """Call a function of the library in each release. Return their seconds and their results."""
    request = json.dumps(
        [str(path), direction, function, alpha, options | {"max_seeds": MAX_SEEDS}]
    )
    answers = [
        json.loads(
            subprocess.check_output([sys.executable, _TIMED, request], env=os.environ | variables)
        )
        for variables in releases().values()
    ]
    return [answer["seconds"] for answer in answers], [answer["result"] for answer in answers]
