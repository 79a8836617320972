"""Choosing whom to protect (block), so that a rumour spreads as little as possible.

The "spread" is the reach of the rumour's seeds or, if anyone may start it, the sum of every node's
reach. docs/protection.md has the method.
"""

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
"""The work that a search may do, in nodes and arcs summed over its runs of the engine.

A run finds every node's reach. A single cascade counts as a fifth of a run.
"""

_FEWEST_TRIED, _MOST_RUNS = 8, 5_000
_SAMPLED_SEEDS = 16
_RANDOM_ORDERS = 5

Blocks = Sequence[int]
"""The positions of the nodes that are blocked."""


@dataclass(frozen=True, eq=False)
class Rumour:
    """A message that some seeds start together or, with no seeds, that each node starts in turn."""

    thresholds: Thresholds
    seeds: NDArray[np.int64]

    def spread(self, blocked: Blocks = ()) -> int:
        """The seeds' reach, or the sum of everyone's, with these nodes blocked."""
        thresholds = self._without(blocked)
        if not len(self.seeds):
            return int(count_reach(thresholds).reach.sum())
        return int(np.count_nonzero(run_waves(KernelModel.of(thresholds), self.seeds).wave > 0))

    def spreads(self, choices: Sequence[Blocks], progress: Progress) -> Ints:
        """Return the `spread` for each choice of nodes to block, working on several threads."""
        size = max(1, 1_000_000 // self.size)
        pieces = [choices[at : at + size] for at in range(0, len(choices), size)]
        parts = map_in_threads(lambda some: list(map(self.spread, some)), pieces, progress=progress)
        return np.array([spread for part in parts for spread in part], np.int64)

    @property
    def size(self) -> int:
        """The work of one call of `spread`, in the units of `EFFORT`."""
        size = len(self.thresholds.arcs.heads) + len(self.thresholds.hurdle)
        return size // 5 + 1 if len(self.seeds) else size

    def carried(self, blocked: Blocks) -> Floats:
        """Estimate how much of the spread passes through each node, with ``blocked`` blocked.

        That is a guess at what blocking the node too would save.
        """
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
        """Return the thresholds with these nodes blocked: no pressure, an unreachable hurdle."""
        arcs, pressure, hurdle = self.thresholds
        pressure, hurdle = pressure.copy(), hurdle.copy()
        pressure[list(blocked)], hurdle[list(blocked)] = 0, UNREACHABLE
        return Thresholds(arcs, pressure, hurdle)


class Protection(NamedTuple):
    """Whom to block, in the table of `plan_protection`.

    Attributes:
        before: The spread with no one blocked.
        after: The spread with everyone in the table blocked.
        is_exact: Whether it is certain that no other choice does better.
    """

    table: pd.DataFrame
    before: int
    after: int
    is_exact: bool


def choose_protected(
    network: Network, rumour: Rumour, size: int, progress: Progress = silent
) -> Protection:
    """Choose the ``size`` people whose blocking cuts the spread the most. See `plan_protection`."""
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
    """Return the spread that is left as 0 to ``size`` nodes are blocked by simpler methods.

    There is a curve for each of ``scores``, which blocks the highest-scoring nodes first, and a
    curve ``random``, which is the mean over a few random orders.
    """
    random, n = np.random.default_rng(0), len(rumour.thresholds.hurdle)
    orders = [np.argsort(-score, kind="stable") for score in scores.values()]
    orders += [random.permutation(n) for _ in range(_RANDOM_ORDERS)]
    firsts = [order[~np.isin(order, rumour.seeds)][:size].tolist() for order in orders]
    choices = [first[:count] for first in firsts for count in range(size + 1)]
    left = rumour.spreads(choices, progress).reshape(len(orders), -1).astype(np.float64)
    return dict(zip(scores, left, strict=False)) | {"random": left[len(scores) :].mean(axis=0)}


def _search(rumour: Rumour, size: int, runs: int, progress: Progress) -> list[int]:
    """Choose nodes to block greedily, with about ``runs`` calls of `Rumour.spread`.

    The best node is added, one at a time. Then, if the runs allow, each chosen node is taken out in
    turn and replaced by the best candidate, which may be the same node.
    """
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
    """Return up to ``count`` nodes that are worth trying next.

    They are taken in turn from three rankings: by the spread that a node carries, by what it
    ``saved`` when it was last tried, and by its number of followers.
    """
    carried = rumour.carried(chosen)
    live = np.flatnonzero(carried)
    live = live[np.argsort(-carried[live], kind="stable")]
    degree = np.diff(rumour.thresholds.arcs.starts)
    orders = [live, *(live[np.argsort(-score[live], kind="stable")] for score in (saved, degree))]
    return pd.unique(np.column_stack([order[:count] for order in orders]).ravel())[:count].tolist()


def _most_saving_first(
    rumour: Rumour, chosen: list[int], runs: int, progress: Progress
) -> tuple[list[int], Ints]:
    """Order the chosen nodes greedily by what each saves, leaving out any that are not needed.

    Return that order, and the spread before each node is blocked and after the last.
    """
    order, rest, left = list[int](), list(chosen), [rumour.spread()]
    final, width = rumour.spread(chosen), max(1, runs // (4 * len(chosen) + 1))
    while left[-1] > final:
        progress(len(order) / len(chosen))
        spreads = rumour.spreads([[*order, node] for node in rest[:width]], silent)
        order.append(rest.pop(int(spreads.argmin())))
        left.append(int(spreads.min()))
    return order, np.array(left)
