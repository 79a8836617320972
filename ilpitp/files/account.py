"""Count a file's rows by their outcome, so that the user can see what became of every row.

An *outcome* is one of the keys of `MEANINGS`, such as "kept" or "unreadable".
"""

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
_RUNS_KEPT = 20  # How many runs of consecutive line numbers are remembered for each outcome.


class Tally(NamedTuple):
    """How many rows had one outcome, and where the first of them are.

    Attributes:
        runs: The first and the last line number of each run of consecutive lines.
        has_more: Whether there were more runs than are kept.
    """

    total: int = 0
    runs: tuple[tuple[int, int], ...] = ()
    has_more: bool = False

    def lines(self, most: int = _RUNS_KEPT) -> str:
        """Spell the line numbers of up to ``most`` runs, such as ``2-40, 57``."""
        shown = [f"{low}" if low == high else f"{low}-{high}" for low, high in self.runs[:most]]
        return ", ".join(shown + ["…"] * (self.has_more or len(self.runs) > most))


@dataclass
class RowAccount:
    """A `Tally` for each outcome. ``rows["kept"]`` gives the count of one outcome.

    Where a row holds several links, each link counts as a row.
    """

    tallies: dict[str, Tally] = field(default_factory=dict)

    def add(self, outcome: str, lines: Ints | Sequence[int]) -> None:
        """Count a row with this outcome for each line number. 0 stands for an unknown line."""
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
        """Return a table of the outcomes (as ``fate``), their counts, meanings and first lines."""
        return pd.DataFrame(
            [
                (outcome, self[outcome], meaning, self.tallies.get(outcome, Tally()).lines())
                for outcome, meaning in MEANINGS.items()
                if self[outcome] or outcome != "filtered"
            ],
            columns=["fate", "count", "meaning", "lines"],
        )
