"""The gains by which leaders are chosen, one leader at a time.

A person is *covered* if they are a leader, or if some leader's own cascade activates them. A seed's
*gain* is the number of other people whom it activates and who are not yet covered.

Covering more people can only lower a gain, so an earlier count is an upper bound on it. Only the
few seeds whose bounds are high need to be counted again.
"""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import KernelModel, State, n_followers, spread, undo
from ilpitp.engine.compiled import kernel
from ilpitp.support.arrays import Ints, Mask, Thresholds
from ilpitp.support.progress import Progress, silent

Counts = NDArray[np.int64]

# Recounting seeds one by one may take `_BASE_WORK`, in arcs read, plus this many passes over the
# whole network. Beyond that, all the seeds are counted at once.
_PASSES = 2
_BASE_WORK = 50_000


class Gains:
    """The people whom the leaders so far cover, and what each other seed would add to them.

    Attributes:
        is_covered: Who is covered. People who are not counted are marked as covered from the start.
    """

    def __init__(
        self,
        thresholds: Thresholds,
        reach: Ints,
        progress: Progress = silent,
        is_counted: Mask | None = None,
    ) -> None:
        """Start with no leaders, from every seed's ``reach``.

        If ``is_counted`` is given, only the people in it add to a gain, and only they may be
        leaders.
        """
        self._thresholds, self._reach, self._progress = thresholds, reach, progress
        self._model = KernelModel.of(thresholds)
        self._state = State.at_rest(self._model)
        self._bound = reach.astype(np.int64)
        self._is_exact = np.ones(len(reach), dtype=bool)
        self.is_covered = np.zeros(len(reach), dtype=bool)
        if is_counted is not None:
            self._bound = np.minimum(self._bound, np.count_nonzero(is_counted) - 1) * is_counted
            self._is_exact, self.is_covered = self._bound == 0, ~is_counted

    def cover(self, seed: int) -> Ints:
        """Make a seed a leader. Return the other people whom it newly covers."""
        if self.is_covered[seed]:
            return np.empty(0, np.int64)
        size = _list_cascade(self._model, self._state, seed)
        activated = self._state.trail[1:size].astype(np.int64)
        added = activated[~self.is_covered[activated]]
        self.is_covered[added] = self.is_covered[seed] = True
        # Whoever a leader activates has a cascade inside that leader's, and so has no gain left.
        self._bound[added] = self._bound[seed] = 0
        self._is_exact = self._bound == 0
        return added

    def near_best(self, is_candidate: Mask, share: tuple[int, int]) -> tuple[Ints, Counts]:
        """Return the candidates whose gain is at least ``share`` of the highest, and their gains.

        The share is a numerator and a denominator. Nobody is returned if no candidate gains.
        """
        nodes = np.flatnonzero(is_candidate & (self._bound > 0))
        bounds, is_stale = self._bound[nodes], ~self._is_exact[nodes]
        is_high = is_stale & (bounds * share[1] >= bounds.max(initial=0) * share[0])
        if self._reach[nodes[is_high]].sum() > len(self._reach):
            self._count_everyone()
        elif is_stale.any():
            # Recount the highest bounds first. The best gain among them rules out most other seeds,
            # which then need not be sorted.
            best = self._recount(nodes[is_high], int(bounds[~is_stale].max(initial=0)), share)
            is_open = ~self._is_exact[nodes] & (bounds * share[1] >= best * share[0])
            self._recount(nodes[is_open], best, share)
        gains = self._bound[nodes]
        is_near = (gains > 0) & (gains * share[1] >= gains.max(initial=0) * share[0])
        return nodes[is_near], gains[is_near]

    def _recount(self, seeds: Ints, best: int, share: tuple[int, int]) -> int:
        """Recount those seeds whose bounds are within ``share`` of the best gain, highest first.

        ``best`` is the highest exact gain known so far, and its new value is returned. If this
        takes too much work, every seed is counted at once instead.
        """
        self._progress(0)
        seeds = seeds[np.argsort(-self._bound[seeds], kind="stable")].astype(np.int64)
        most_work = _BASE_WORK + _PASSES * (len(self._model.heads) + len(self._bound))
        arrays = self._bound, self._is_exact, self.is_covered
        best, is_done = _recount(self._model, self._state, seeds, *arrays, best, *share, most_work)
        if not is_done:
            self._count_everyone()
        return int(best)

    def _count_everyone(self) -> None:
        """Make every seed's gain exact, with one run of `count_reach`."""
        gain = reach_among(
            self._thresholds, self._reach, ~self.is_covered, lambda _: self._progress(0)
        )
        self._bound = np.where(self.is_covered, 0, gain)
        self._is_exact[:] = True


def reach_among(
    thresholds: Thresholds, reach: Ints, is_counted: Mask, progress: Progress = silent
) -> Counts:
    """Return, for each seed, how many of the people in ``is_counted`` it activates, itself aside.

    A *witness* is an added node that is activated exactly when the person whom it watches is. It
    raises by 1 the ``reach`` of each seed that activates that person, so the rise in a seed's reach
    is the number of watched people in its cascade. Either the counted people or all the others are
    watched, whichever are fewer.
    """
    are_few = 2 * np.count_nonzero(is_counted) <= len(is_counted)
    is_watched = is_counted == are_few
    watched = np.flatnonzero(is_watched)
    witnessed = thresholds.with_witnesses(watched, np.arange(len(watched)))
    with_witnesses = count_reach(witnessed, progress=progress).reach[: len(reach)]
    n_watched = with_witnesses - reach - is_watched
    return np.asarray(n_watched if are_few else reach - n_watched, np.int64)


@kernel
def _list_cascade(model: KernelModel, state: State, seed: int) -> int:
    """Write one seed's cascade at the start of the trail, and return its number of nodes.

    The needs are reset afterwards, so that the state is ready for another seed.
    """
    top = spread(model, state, seed, 0)
    # Resetting every need is quicker than undoing a giant cascade.
    for node in range(len(model.hurdle)):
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
    """Replace the seeds' bounds with exact gains, until the rest cannot be near the best gain.

    The seeds come in order of falling bound. "Near" means at least ``numerator / denominator`` of
    it. Return the best gain, and whether the recount finished within ``most_work``.
    """
    work = 0
    for seed in seeds:
        if bound[seed] * denominator < best * numerator:
            break
        if work > most_work:
            return best, False
        top, gain = spread(model, state, seed, 0), 0
        for at in range(top):
            gain += at > 0 and not is_covered[state.trail[at]]
            work += 2 * n_followers(model, state.trail[at]) + 1
        undo(model, state, 0, top)
        bound[seed], is_exact[seed], best = gain, True, max(best, gain)
    return best, True
