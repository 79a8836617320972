"""How long a team takes, as the Campaign page asks for it, and beside the single pick."""

import time
from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from typing import Any

from benchmarks.measuring import best_seconds, print_table, real_file
from ilpitp import plan_campaign, rank_launchers, read_network
from ilpitp.files.project import Upload
from ilpitp.study import teams
from ilpitp.study.dataset import Source
from ilpitp.study.study import Study
from ilpitp.support.samples import sample_files

GOALS: dict[str, dict[str, Any]] = {
    "90% team": {"coverage": Fraction(1, 2), "team_confidence": Fraction(9, 10)},
    "`robust`": {"strategy": "robust"},
}
CASES = [
    ("karate", 2, 20),
    ("les-miserables", 2, 30),
    ("followers", 2, 1000),
    ("followers", 3, 1000),
    ("ego-Facebook", 2, 1000),
]
"""Each network, with alpha and a budget."""


def main() -> None:
    links, people = sample_files("followers")
    sample = read_network(links, nodes=people)
    pick, team = best_seconds(
        partial(rank_launchers, sample, 2, price="price", confidence=0.9),
        plan := partial(plan_campaign, sample, 2, coverage=0.5, price="price"),
        rounds=3,
        clock=time.perf_counter,
    )
    print_table(
        "The default sample at alpha 2, with prices, by the clock",
        [
            "The exact team for half, s",
            "It costs",
            "`rank_launchers` with a confidence, s",
            "Ratio",
        ],
        [[team, plan().attrs["cost"], pick, team / pick]],
    )
    list(_waits(*CASES[0]))  # Loads the kernels.
    print_table(
        "With at most ten hires, in seconds by the clock",
        ["Network", "α", *(title for goal in GOALS for title in (goal, "Then the comparison"))],
        ([name, alpha, *_waits(name, alpha, budget)] for name, alpha, budget in CASES),
    )


def _waits(name: str, alpha: int, budget: int) -> Iterator[float]:
    """For each goal: the wait for the team and its chance, and then for the comparison."""
    links, people = (real_file(name), None) if name == "ego-Facebook" else sample_files(name)
    source = Source(name, Upload.of(links), people and Upload.of(people), {})
    for goal in GOALS.values():
        study = Study(source.open()).choose(
            alpha=Fraction(alpha),
            price="price" if name == "followers" else None,
            max_seeds=10,
            **goal,
            budget=None if "coverage" in goal else Fraction(budget),
        )
        yield _seconds(partial(_lead, study))
        yield _seconds(partial(study.comparison, study.get(teams.plan)))


def _lead(study: Study) -> None:
    study.get(teams.chance, members=study.get(teams.plan).seeds)


def _seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start
