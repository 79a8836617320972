"""Every seed's reach: the small cascades one by one, then the big ones by sharing their work.

On a large network the seeds are divided among threads. How they interleave changes only the work
done, never a count. docs/engine.md explains the method.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE
from ilpitp.engine.cascades.small import Sifting, sift
from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.walk import News, Walk, hear, queue, walk_on
from ilpitp.engine.compiled import bare_kernel
from ilpitp.engine.parallel.threads import free_threads, run_together
from ilpitp.support.arrays import Arcs, Ints, Thresholds
from ilpitp.support.progress import Progress, silent, stage

SLICE = 5_000_000
"""About how many arcs are read between two reports of progress."""

SMALL = 512
"""A cascade of up to this many arcs is run by itself, and takes no part in the walk."""

PER_THREAD = 150_000
"""It takes so many nodes and arcs to be worth a thread."""

_MOST_THREADS = 4  # Each has its own state, and enters the giant cascade for itself.
_SEEDS_PER_SCOUT = 1024
_MOST_NEWS = 16_384


class Counts(NamedTuple):
    """What all the one-seed cascades come to."""

    reach: NDArray[np.int64]
    reached_by: NDArray[np.int64]


def count_reach(thresholds: Thresholds, *, progress: Progress = silent) -> Counts:
    """Run every node's cascade."""
    model = KernelModel.of(thresholds)
    n, n_arcs = len(model.hurdle), len(model.heads)
    n_threads = max(min((n + n_arcs) // PER_THREAD, _MOST_THREADS, free_threads()), 1)
    lead = np.full(n, NONE, np.int32)
    walks = _count_small(model, lead, n_threads, stage(progress, 0, 0.25))
    _count_big(walks, thresholds.arcs, stage(progress, 0.25, 1))
    reach, reached_by = (counts[:-1].astype(np.int64) for counts in walks[0].tally[:2])
    for walk in walks[1:]:
        np.maximum(reach, walk.tally.reach[:-1], out=reach)
        reached_by += walk.tally.reached_by[:-1]
    progress(1.0)
    return Counts(reach, reached_by)


def _count_small(
    model: KernelModel, lead: NDArray[np.int32], n_threads: int, progress: Progress
) -> list[Walk]:
    """Give each thread a walk, and let them take runs of seeds in turn."""
    n, walks = len(lead), []
    run = max(min(SLICE // (SMALL + 1), n if n_threads == 1 else n // (32 * n_threads)), 1)
    starts = iter(range(0, n, run))

    def count(report: Progress) -> None:
        walks.append(walk := Walk.at_root(model, lead))
        sifting = Sifting(SMALL, walk.tally.reach, walk.tally.reached_by, lead)
        for start in starts:
            report(start / n)
            sift(model, walk.state, walk.tape, sifting, start, min(start + run, n))

    run_together([count] * n_threads, progress)
    return walks


def _count_big(walks: list[Walk], arcs: Arcs, progress: Progress) -> None:
    lead = walks[0].lead
    seeds: Ints = np.flatnonzero(lead != NONE)
    # A cascade mostly turns nodes smaller than its seed, so low degrees go first. Scouts supply
    # a few well-linked hosts, which cascades meet much sooner than those on the fringe.
    seeds = by_degree(arcs, seeds, n_scouts=len(seeds) // _SEEDS_PER_SCOUT)
    seeds, owner = _share_out(seeds, lead, len(walks))
    budget = SLICE if len(walks) == 1 else min(len(arcs.heads) // 8 + 1, SLICE)
    bulletin: list[tuple[int, News]] = []

    def count(me: int, report: Progress) -> None:
        walk, news = walks[me], np.empty((_MOST_NEWS, 4), np.int32)
        own, root, heard = queue(walk.forest, walk.tally, seeds, owner, me), len(lead), 0
        here, solved = root, 0
        while True:  # At least one slice, so that warming up on a tiny network compiles it too.
            here, solved, told = walk_on(walk, here, solved, budget, news)
            if len(walks) > 1:
                bulletin.append((me, news[:told].copy()))
            if solved == own and here == root:
                return
            for author, rows in bulletin[heard:]:
                heard += 1
                if author != me:
                    hear(walk, rows)
            report(solved / own)

    run_together([partial(count, me) for me in range(len(walks))], progress)


def by_degree(arcs: Arcs, seeds: Ints, n_scouts: int = 0) -> Ints:
    """Order seeds by rising degree, after a few scouts drawn at random.

    Ties fall at random too, so that no numbering of the nodes is a bad one.
    """
    seeds = np.random.default_rng(0).permutation(seeds)
    degree = arcs.starts[seeds + 1] - arcs.starts[seeds]
    degree[:n_scouts] = 0
    keys = np.minimum(degree, 2**16 - 1).astype(np.uint16)  # numpy sorts these in linear time.
    return seeds[np.argsort(keys, kind="stable")]


def _share_out(seeds: Ints, lead: NDArray[np.int32], n_walks: int) -> tuple[Ints, Ints]:
    """Put each seed after its lead, and in the same walk, so that a chain is met from its end.

    Return the seeds in that order, and each node's walk. A new chain goes to the next in turn.
    """
    order, owner = np.empty_like(seeds), np.full(len(lead), NONE, np.int8)
    _follow_leads(seeds, lead, n_walks, order, owner)
    return order, owner


@bare_kernel
def _follow_leads(
    seeds: Ints, lead: NDArray[np.int32], n_walks: int, order: Ints, owner: Ints
) -> None:
    """Fill in the ``order`` and ``owner`` that `_share_out` returns."""
    end = turn = 0
    for seed in seeds:
        start = end
        while lead[seed] != NONE and owner[seed] == NONE:
            owner[seed], order[end] = turn, seed
            seed, end = lead[seed], end + 1
        walk = turn if owner[seed] == NONE else owner[seed]
        for at in range((end - start + 1) // 2):
            first, last = order[end - 1 - at], order[start + at]
            order[start + at], order[end - 1 - at] = first, last
            owner[first] = owner[last] = walk
        if end > start and walk == turn:
            turn = (turn + 1) % n_walks
