"""Whom to protect, so that the least of a rumour spreads. docs/protection.md has the method."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import UNREACHABLE, KernelModel
from ilpitp.engine.cascades.waves import count_carried, run_waves
from ilpitp.engine.parallel.threads import map_in_threads
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints, Thresholds
from ilpitp.support.progress import Progress, silent, stage

EFFORT = 220_000_000
"""In nodes and arcs, summed over the runs of the engine. One cascade counts a fifth of a run."""

_FEWEST_TRIED, _MOST_RUNS = 8, 5_000
_SAMPLED_SEEDS = 16
_RANDOM_ORDERS = 5

Blocks = Sequence[int]


@dataclass(frozen=True, eq=False)
class Rumour:
    """A message from some seeds together, or if there are none, from each node in turn."""

    thresholds: Thresholds
    seeds: NDArray[np.int64]

    def spread(self, blocked: Blocks = ()) -> int:
        """The seeds' reach, or the sum of everyone's, with these nodes blocked."""
        thresholds = self._without(blocked)
        if not len(self.seeds):
            return int(count_reach(thresholds).reach.sum())
        return int(np.count_nonzero(run_waves(KernelModel.of(thresholds), self.seeds).wave > 0))

    def spreads(self, choices: Sequence[Blocks], progress: Progress) -> Ints:
        """`spread` for each choice, on threads."""
        size = max(1, 1_000_000 // self.size)
        pieces = [choices[at : at + size] for at in range(0, len(choices), size)]
        parts = map_in_threads(lambda some: list(map(self.spread, some)), pieces, progress=progress)
        return np.array([spread for part in parts for spread in part], np.int64)

    @property
    def size(self) -> int:
        """What one `spread` counts against `EFFORT`."""
        size = len(self.thresholds.arcs.heads) + len(self.thresholds.hurdle)
        return size // 5 + 1 if len(self.seeds) else size

    def carried(self, blocked: Blocks) -> Floats:
        """How much of the spread goes through each node: a guess at what blocking it would save."""
        thresholds = self._without(blocked)
        model = KernelModel.of(thresholds)
        if len(self.seeds):
            waves = run_waves(model, self.seeds)
            return np.where(waves.wave > 0, count_carried(waves), 0).astype(np.float64)
        reach, reached_by = count_reach(thresholds)
        if not reach.any():
            return np.zeros(len(reach))
        sample = np.random.default_rng(len(blocked)).choice(
            len(reach), _SAMPLED_SEEDS, p=reach / reach.sum()
        )
        carried: Floats = (reach + reached_by).astype(np.float64)
        for seed in sample:
            waves = run_waves(model, np.array([seed]))
            carried += (
                (waves.wave > 0) * count_carried(waves) * (reach.sum() / reach[seed] / len(sample))
            )
        return carried

    def _without(self, blocked: Blocks) -> Thresholds:
        arcs, pressure, hurdle = self.thresholds
        pressure, hurdle = pressure.copy(), hurdle.copy()
        pressure[list(blocked)], hurdle[list(blocked)] = 0, UNREACHABLE
        return Thresholds(arcs, pressure, hurdle)


class Protection(NamedTuple):
    """Whom to block, in the table of `plan_protection`.

    Attributes:
        before: The spread with no one blocked, and ``after`` with all of them.
        is_exact: Whether it is certain that no other choice does better.
    """

    table: pd.DataFrame
    before: int
    after: int
    is_exact: bool


def choose_protected(
    network: Network, rumour: Rumour, size: int, progress: Progress = silent
) -> Protection:
    """The people whose blocking saves the most. `plan_protection` describes the table."""
    runs = min(EFFORT // rumour.size, _MOST_RUNS)
    involved = np.flatnonzero(rumour.carried(())).tolist()
    size = min(size, len(involved))
    is_exact = math.comb(len(involved), size) <= runs
    if is_exact:
        choices = list(combinations(involved, size))
        chosen = list(choices[rumour.spreads(choices, stage(progress, 0, 0.9)).argmin()])
    else:
        chosen = _search(rumour, size, runs, stage(progress, 0, 0.9))
    order, left = _most_saving_first(rumour, chosen, runs, stage(progress, 0.9, 1))
    columns = {
        "node": network.names[order],
        "degree": network.degree[order],
        "saves": -np.diff(left),
        "left": left[1:],
        "left_share": left[1:] / max(left[0], 1),
    }
    frame = pd.DataFrame(columns, index=np.array(order, np.int64))
    progress(1.0)
    stops_it_all = bool(left[-1] == 0)
    return Protection(frame, int(left[0]), int(left[-1]), is_exact or stops_it_all)


def baseline_curves(
    rumour: Rumour, size: int, scores: dict[str, Floats], progress: Progress = silent
) -> dict[str, Floats]:
    """The spread left with 0 to ``size`` blocked, going by each score, and by luck on average."""
    random, n = np.random.default_rng(0), len(rumour.thresholds.hurdle)
    orders = [np.argsort(-score, kind="stable") for score in scores.values()]
    orders += [random.permutation(n) for _ in range(_RANDOM_ORDERS)]
    firsts = [order[~np.isin(order, rumour.seeds)][:size].tolist() for order in orders]
    choices = [first[:count] for first in firsts for count in range(size + 1)]
    left = rumour.spreads(choices, progress).reshape(len(orders), -1).astype(np.float64)
    return dict(zip(scores, left, strict=False)) | {"random": left[len(scores) :].mean(axis=0)}


def _search(rumour: Rumour, size: int, runs: int, progress: Progress) -> list[int]:
    """Add the best node, one at a time. Then take each out in turn, and put the best back."""
    turns = 2 * size if runs >= 4 * size * _FEWEST_TRIED else size
    count = max(runs // (turns + 2), _FEWEST_TRIED)
    saved, chosen = np.zeros(len(rumour.thresholds.hurdle)), list[int]()
    for turn in range(turns):
        ousted = [chosen.pop(0)] if len(chosen) == size else []
        tried = ousted + _candidates(rumour, chosen, saved, count if turn else 3 * count)
        if not tried:
            break
        part = stage(progress, turn / turns, (turn + 1) / turns)
        before, *left = rumour.spreads([chosen, *([*chosen, node] for node in tried)], part)
        saved[tried] = before - np.array(left)
        chosen.append(tried[int(np.argmin(left))])
    return chosen


def _candidates(rumour: Rumour, chosen: Blocks, saved: Floats, count: int) -> list[int]:
    """In turn: those who carry the most, who saved the most when last tried, and who press most."""
    carried = rumour.carried(chosen)
    live = np.flatnonzero(carried)
    live = live[np.argsort(-carried[live], kind="stable")]
    degree = np.diff(rumour.thresholds.arcs.starts)
    orders = [live, *(live[np.argsort(-score[live], kind="stable")] for score in (saved, degree))]
    return pd.unique(np.column_stack([order[:count] for order in orders]).ravel())[:count].tolist()


def _most_saving_first(
    rumour: Rumour, chosen: list[int], runs: int, progress: Progress
) -> tuple[list[int], Ints]:
    """The order, and the spread before each and after the last. The needless are left out."""
    order, rest, left = list[int](), list(chosen), [rumour.spread()]
    final, width = rumour.spread(chosen), max(1, runs // (4 * len(chosen) + 1))
    while left[-1] > final:
        progress(len(order) / len(chosen))
        spreads = rumour.spreads([[*order, node] for node in rest[:width]], silent)
        order.append(rest.pop(int(spreads.argmin())))
        left.append(int(spreads.min()))
    return order, np.array(left)
