"""Count every seed's reach: the small cascades one by one, then the big ones by sharing work.

`small` and `walk` hold the two stages, and docs/engine.md explains the method. On a large network
the seeds are divided among threads. How the threads interleave changes the time taken, but never a
count.
"""

from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.forest import NONE
from ilpitp.engine.cascades.small import Sifting, sift
from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.walk import News, Walk, queue_seeds, read_news, walk_on
from ilpitp.engine.compiled import bare_kernel
from ilpitp.engine.parallel.threads import free_threads, run_together
from ilpitp.support.arrays import Arcs, Ints, Thresholds
from ilpitp.support.progress import Progress, silent, stage

SLICE = 5_000_000
"""About how many arcs are read between two reports of progress."""

SMALL = 512
"""A cascade of up to this many arcs is run by itself, and takes no part in the walk."""

PER_THREAD = 150_000
"""One thread is used for every this many nodes and arcs."""

_MOST_THREADS = 4  # Further threads gain little, since each must run the giant cascade for itself.
_SEEDS_PER_SCOUT = 1024  # One seed in this many is a scout, as defined in `by_degree`.
_MOST_NEWS = 16_384  # The most rows of news that a walk writes in one slice of work.


class Counts(NamedTuple):
    """For each node, how many others it activates as the only seed, and how many activate it."""

    reach: NDArray[np.int64]
    reached_by: NDArray[np.int64]


def count_reach(
    thresholds: Thresholds, *, seeds: Ints | None = None, progress: Progress = silent
) -> Counts:
    """Return every node's reach, and the number of other nodes' cascades that reach it.

    With ``seeds``, only their cascades are counted, and any other node's reach is given as 0. Work
    is shared only among the seeds, so leaving out a node with a big cascade can cost time.
    """
    model = KernelModel.of(thresholds)
    n, n_arcs = len(model.hurdle), len(model.heads)
    n_threads = max(min((n + n_arcs) // PER_THREAD, _MOST_THREADS, free_threads()), 1)
    lead = np.full(n, NONE, np.int32)
    walks = _count_small(
        model, np.arange(n) if seeds is None else seeds, lead, n_threads, stage(progress, 0, 0.25)
    )
    _count_big(walks, thresholds.arcs, stage(progress, 0.25, 1))
    reach, reached_by = (counts[:-1].astype(np.int64) for counts in walks[0].tally[:2])
    for walk in walks[1:]:
        np.maximum(reach, walk.tally.reach[:-1], out=reach)
        reached_by += walk.tally.reached_by[:-1]
    progress(1.0)
    return Counts(reach, reached_by)


def _count_small(
    model: KernelModel, seeds: Ints, lead: NDArray[np.int32], n_threads: int, progress: Progress
) -> list[Walk]:
    """Count the small cascades, and fill in ``lead`` for the seeds of the big ones.

    The threads take batches of seeds in turn. Return one walk for each thread, whose tally holds
    the counts that the thread made.
    """
    n, walks = len(seeds), []
    batch = max(min(SLICE // (SMALL + 1), n if n_threads == 1 else n // (32 * n_threads)), 1)
    starts = iter(range(0, n, batch))

    def count(report: Progress) -> None:
        walks.append(walk := Walk.at_root(model, lead))
        sifting = Sifting(SMALL, walk.tally.reach, walk.tally.reached_by, lead)
        for start in starts:
            report(start / n)
            sift(model, walk.state, walk.tape, sifting, seeds[start : start + batch])

    run_together([count] * n_threads, progress)
    return walks


def _count_big(walks: list[Walk], arcs: Arcs, progress: Progress) -> None:
    """Run the walks, one to a thread, until every seed that has a lead is solved."""
    lead = walks[0].lead
    seeds: Ints = np.flatnonzero(lead != NONE)
    # A cascade mostly activates nodes of lower degree than its seed, so low degrees go first. The
    # scouts supply a few well-linked hosts, which cascades meet much sooner than hosts on the
    # fringe.
    seeds = by_degree(arcs, seeds, n_scouts=len(seeds) // _SEEDS_PER_SCOUT)
    seeds, owner = _divide_among_walks(seeds, lead, len(walks))
    budget = SLICE if len(walks) == 1 else min(len(arcs.heads) // 8 + 1, SLICE)
    bulletin: list[tuple[int, News]] = []  # Each walk's number, with news that it wrote.

    def count(me: int, report: Progress) -> None:
        walk, news = walks[me], np.empty((_MOST_NEWS, 4), np.int32)
        n_own, root, n_read = queue_seeds(walk.forest, walk.tally, seeds, owner, me), len(lead), 0
        here, n_solved = root, 0
        while True:  # At least one slice, so that warming up on a tiny network compiles it too.
            here, n_solved, n_news = walk_on(walk, here, n_solved, budget, news)
            if len(walks) > 1:
                bulletin.append((me, news[:n_news].copy()))
            if n_solved == n_own and here == root:
                return
            for author, rows in bulletin[n_read:]:
                n_read += 1
                if author != me:
                    read_news(walk, rows)
            report(n_solved / n_own)

    run_together([partial(count, me) for me in range(len(walks))], progress)


def by_degree(arcs: Arcs, seeds: Ints, n_scouts: int = 0) -> Ints:
    """Return the seeds in order of rising degree, but with ``n_scouts`` of them first.

    Those *scouts* are drawn at random. Ties are broken at random too, so that no numbering of the
    nodes is especially slow. The random numbers are the same at every call.
    """
    seeds = np.random.default_rng(0).permutation(seeds)
    degree = arcs.starts[seeds + 1] - arcs.starts[seeds]
    degree[:n_scouts] = 0
    keys = np.minimum(degree, 2**16 - 1).astype(np.uint16)  # numpy sorts these in linear time.
    return seeds[np.argsort(keys, kind="stable")]


def _divide_among_walks(seeds: Ints, lead: NDArray[np.int32], n_walks: int) -> tuple[Ints, Ints]:
    """Reorder the seeds so that each comes after its lead, and give both to the same walk.

    A chain of leads is then solved from its far end, so each seed can build on the one before. New
    chains go to the walks in rotation. Return the seeds in that order, and for each node the number
    of the walk that owns it, or NONE.
    """
    order, owner = np.empty_like(seeds), np.full(len(lead), NONE, np.int8)
    _follow_leads(seeds, lead, n_walks, order, owner)
    return order, owner


@bare_kernel
def _follow_leads(
    seeds: Ints, lead: NDArray[np.int32], n_walks: int, order: Ints, owner: Ints
) -> None:
    """Write the seeds to ``order``, each after its lead, and each seed's walk to ``owner``.

    From each seed, this follows the chain of leads until a node has no lead or already has an
    owner. The chain is written in reverse. It goes to that owner if there is one, and otherwise to
    the next of the ``n_walks`` walks in rotation. ``owner`` must start as all NONE.
    """
    end = next_walk = 0
    for seed in seeds:
        start = end
        while lead[seed] != NONE and owner[seed] == NONE:
            owner[seed], order[end] = next_walk, seed
            seed, end = lead[seed], end + 1
        walk = next_walk if owner[seed] == NONE else owner[seed]
        # Reverse the chain just written, and give it to the walk that owns the seed it ran into, if
        # any.
        for at in range((end - start + 1) // 2):
            first, last = order[end - 1 - at], order[start + at]
            order[start + at], order[end - 1 - at] = first, last
            owner[first] = owner[last] = walk
        if end > start and walk == next_walk:
            next_walk = (next_walk + 1) % n_walks
