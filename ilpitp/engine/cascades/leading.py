"""How many people each seed's own cascade turns, apart from those who are covered already.

Covering more people can only lower a seed's gain, so an earlier count is a bound on it, and only
the few seeds whose bounds are high need counting again.
"""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import KernelModel, State, followers_of, spread, undo
from ilpitp.engine.compiled import kernel
from ilpitp.support.arrays import Ints, Mask, Thresholds
from ilpitp.support.progress import Progress, silent

Counts = NDArray[np.int64]

_PASSES = 2  # After the work of so many passes over the arcs, all seeds are counted at once.
_LEAST_WORK = 50_000


class Gains:
    """The people whom some leaders cover, and what each other seed would add to them.

    Attributes:
        is_covered: The leaders, everyone whom the cascade of one of them turns, and everyone who
            does not count.
    """

    def __init__(
        self,
        thresholds: Thresholds,
        reach: Ints,
        progress: Progress = silent,
        counts: Mask | None = None,
    ) -> None:
        """With ``counts``, only those people add to a gain, and only they may be seeds."""
        self._thresholds, self._reach, self._progress = thresholds, reach, progress
        self._model = KernelModel.of(thresholds)
        self._state = State.at_rest(self._model)
        self._bound = reach.astype(np.int64)
        self._is_exact = np.ones(len(reach), dtype=bool)
        self.is_covered = np.zeros(len(reach), dtype=bool)
        if counts is not None:
            self._bound = np.minimum(self._bound, np.count_nonzero(counts) - 1) * counts
            self._is_exact, self.is_covered = self._bound == 0, ~counts

    def cover(self, seed: int) -> Ints:
        """Make a seed a leader. Return the others whom it turns, and who were not covered yet."""
        if self.is_covered[seed]:
            return np.empty(0, np.int64)
        size = _follow(self._model, self._state, seed)
        turned = self._state.trail[1:size].astype(np.int64)
        added = turned[~self.is_covered[turned]]
        self.is_covered[added] = self.is_covered[seed] = True
        # Cascades nest: whoever a leader turns has a cascade inside that leader's, and so no gain.
        self._bound[added] = self._bound[seed] = 0
        self._is_exact = self._bound == 0
        return added

    def near_best(self, is_candidate: Mask, share: tuple[int, int]) -> tuple[Ints, Counts]:
        """The candidates who gain at least a share of the most that any does, and their gains.

        The share is a numerator and a denominator. Nobody is returned if no candidate gains.
        """
        nodes = np.flatnonzero(is_candidate & (self._bound > 0))
        bounds, is_stale = self._bound[nodes], ~self._is_exact[nodes]
        is_high = is_stale & (bounds * share[1] >= bounds.max(initial=0) * share[0])
        if self._reach[nodes[is_high]].sum() > len(self._reach):
            self._count_everyone()
        elif is_stale.any():
            # The highest bounds give a floor, which spares the sorting of all who fall under it.
            best = self._recount(nodes[is_high], int(bounds[~is_stale].max(initial=0)), share)
            is_open = ~self._is_exact[nodes] & (bounds * share[1] >= best * share[0])
            self._recount(nodes[is_open], best, share)
        gains = self._bound[nodes]
        is_near = (gains > 0) & (gains * share[1] >= gains.max(initial=0) * share[0])
        return nodes[is_near], gains[is_near]

    def _recount(self, seeds: Ints, best: int, share: tuple[int, int]) -> int:
        """Count seeds again, the highest bound first, while they may matter. Return the best."""
        self._progress(0)
        seeds = seeds[np.argsort(-self._bound[seeds], kind="stable")].astype(np.int64)
        most_work = _LEAST_WORK + _PASSES * (len(self._model.heads) + len(self._bound))
        counts = self._bound, self._is_exact, self.is_covered
        best, is_done = _recount(self._model, self._state, seeds, *counts, best, *share, most_work)
        if not is_done:
            self._count_everyone()
        return int(best)

    def _count_everyone(self) -> None:
        gain = reach_among(
            self._thresholds, self._reach, ~self.is_covered, lambda _: self._progress(0)
        )
        self._bound = np.where(self.is_covered, 0, gain)
        self._is_exact[:] = True


def reach_among(
    thresholds: Thresholds, reach: Ints, counts: Mask, progress: Progress = silent
) -> Counts:
    """For each seed, how many of the people in ``counts`` its cascade turns, apart from itself.

    A witness who turns with one person adds 1 to the ``reach`` of each seed that turns them. Either
    those who count or all the others get witnesses, whichever are fewer.
    """
    are_few = 2 * np.count_nonzero(counts) <= len(counts)
    is_watched = counts == are_few
    watched = np.flatnonzero(is_watched)
    witnessed = thresholds.with_witnesses(watched, np.arange(len(watched)))
    with_witnesses = count_reach(witnessed, progress=progress).reach[: len(reach)]
    n_watched = with_witnesses - reach - is_watched
    return np.asarray(n_watched if are_few else reach - n_watched, np.int64)


@kernel
def _follow(model: KernelModel, state: State, seed: int) -> int:
    """Leave one seed's cascade at the start of the trail, and return its size."""
    top = spread(model, state, seed, 0)
    for node in range(len(model.hurdle)):  # Quicker than to undo a giant cascade.
        state.need[node] = model.hurdle[node]
    return top


@kernel
def _recount(
    model: KernelModel,
    state: State,
    seeds: Counts,
    bound: Counts,
    is_exact: Mask,
    is_covered: Mask,
    best: int,
    numerator: int,
    denominator: int,
    most_work: int,
) -> tuple[int, bool]:
    """Return the best gain, and whether every seed that matters was counted within the work."""
    work = 0
    for seed in seeds:
        if bound[seed] * denominator < best * numerator:
            break
        if work > most_work:
            return best, False
        top, gain = spread(model, state, seed, 0), 0
        for at in range(top):
            gain += at > 0 and not is_covered[state.trail[at]]
            work += 2 * followers_of(model, state.trail[at]) + 1
        undo(model, state, 0, top)
        bound[seed], is_exact[seed], best = gain, True, max(best, gain)
    return best, True
