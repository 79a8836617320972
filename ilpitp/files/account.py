"""What became of every row of a file."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.support.arrays import Ints

MEANINGS = {
    "kept": "gave a link",
    "repeated": "gave a link that was already there",
    "loop": "linked a node to itself",
    "empty": "held no link",
    "zero": "said that there is no tie",
    "filtered": "left out by a filter",
    "unreadable": "could not be understood",
    "header": "title, header or comment",
}
_RUNS_KEPT = 20


class Tally(NamedTuple):
    """How many rows had one outcome, and the first runs of lines that they are on."""

    total: int = 0
    runs: tuple[tuple[int, int], ...] = ()
    has_more: bool = False

    def lines(self, most: int = _RUNS_KEPT) -> str:
        """The line numbers, such as ``2-40, 57``."""
        shown = [f"{low}" if low == high else f"{low}-{high}" for low, high in self.runs[:most]]
        return ", ".join(shown + ["…"] * (self.has_more or len(self.runs) > most))


@dataclass
class RowAccount:
    """Counts by outcome: ``rows["kept"]``. Where a row holds several links, each link counts."""

    tallies: dict[str, Tally] = field(default_factory=dict)

    def add(self, outcome: str, lines: Ints | Sequence[int]) -> None:
        """Count one row for each of these lines. Line 0 stands for a line that is not known."""
        if not len(lines):
            return
        before = self.tallies.get(outcome, Tally())
        numbers = np.asarray(lines)
        if (numbers[1:] < numbers[:-1]).any():
            numbers = np.sort(numbers)
        breaks = np.flatnonzero(np.diff(numbers) > 1)[: _RUNS_KEPT + 1]
        lows, highs = numbers[np.append(0, breaks + 1)], numbers[np.append(breaks, -1)]
        runs: list[tuple[int, int]] = []
        for low, high in sorted([*before.runs, *zip(lows.tolist(), highs.tolist(), strict=True)]):
            if runs and low <= runs[-1][1] + 1:
                runs[-1] = (runs[-1][0], max(high, runs[-1][1]))
            elif high:
                runs.append((max(low, 1), high))
        has_more = before.has_more or len(runs) > _RUNS_KEPT
        self.tallies[outcome] = Tally(
            before.total + len(numbers), tuple(runs[:_RUNS_KEPT]), has_more
        )

    def copy(self) -> "RowAccount":
        """An account that can be added to without changing this one."""
        return RowAccount(dict(self.tallies))

    def __getitem__(self, outcome: str) -> int:
        return self.tallies.get(outcome, Tally()).total

    def to_frame(self) -> pd.DataFrame:
        """One row for each outcome, under ``fate``, with its count, meaning and first lines."""
        return pd.DataFrame(
            [
                (outcome, self[outcome], meaning, self.tallies.get(outcome, Tally()).lines())
                for outcome, meaning in MEANINGS.items()
                if self[outcome] or outcome != "filtered"
            ],
            columns=["fate", "count", "meaning", "lines"],
        )
