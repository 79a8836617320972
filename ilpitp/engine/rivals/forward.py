"""Estimate a team's reach under a rival model, by running its cascade many times."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, span
from ilpitp.engine.random_bits import STRIDE, stream, uniform
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask
from ilpitp.support.progress import Progress

PRECISION = 0.006
"""The runs end once the standard error is this share of the mean, or at one of the limits below."""

# Running out of work ends the runs only after the fewest, and `PRECISION` only after the usual.
_FEWEST_RUNS, _USUAL_RUNS, _MOST_RUNS = 100, 1000, 20_000
# In arcs read: the limit for one estimate, and the amount between two reports of progress.
_MOST_WORK, _SLICE = 60_000_000, 2_000_000
# The key of the random numbers. The searches draw with other keys, so a team is judged on runs that
# its search never saw.
_KEY = 0


class Rival(NamedTuple):
    """A model in which each arc *fires* at random.

    A node is activated if an arc from an active node to it fires.

    Attributes:
        followers: The arcs, without loops.
        influencers: The same arcs, reversed.
        probability: For each node, the probability that any given arc into it fires.
        is_threshold: Whether exactly one arc into each node fires, chosen evenly. That is the
            linear threshold model with equal weights (Kempe, Kleinberg and Tardos 2003).
        is_blocked: The nodes that are never activated.
    """

    followers: Arcs
    influencers: Arcs
    probability: Floats
    is_threshold: bool
    is_blocked: Mask


class Estimate(NamedTuple):
    """A mean, and its standard error."""

    mean: float
    error: float


class _Scratch(NamedTuple):
    """The working arrays of a run, which it leaves as it found them.

    Attributes:
        untried: How many arcs into each node are yet to be tried. Under the threshold model, one
            of them fires.
        is_done: Who is active or blocked.
        trail: The active nodes, in the order of their activation.
    """

    untried: NDArray[np.int64]
    is_done: Mask
    trail: NDArray[np.int64]


def expected_active(rival: Rival, seeds: Ints, audience: Mask, progress: Progress) -> Estimate:
    """Estimate how many of the audience some distinct seeds leave active, the seeds included."""
    seeds, audience = np.sort(seeds).astype(np.int64), audience.copy()
    active, done, work = np.zeros(_MOST_RUNS, np.int64), 0, 0
    scratch = _Scratch(
        np.diff(rival.influencers.starts),
        rival.is_blocked.copy(),
        np.empty(len(audience), np.int64),
    )
    while True:
        progress(min(max(done / _MOST_RUNS, work / _MOST_WORK), 1))
        done, more = _run_cascades(rival, seeds, audience, scratch, active, done)
        work += more
        mean, error = float(active[:done].mean()), float(active[:done].std()) / math.sqrt(done)
        is_precise = done >= _USUAL_RUNS and error <= PRECISION * mean
        if is_precise or done == _MOST_RUNS or (work >= _MOST_WORK and done >= _FEWEST_RUNS):
            return Estimate(mean, error)


@bare_kernel
def _run_cascades(
    rival: Rival,
    seeds: NDArray[np.int64],
    audience: Mask,
    scratch: _Scratch,
    active: NDArray[np.int64],
    run: int,
) -> tuple[int, int]:
    """Run cascades from number ``run`` on, for one slice of work.

    ``active`` gets each run's count of the audience that is active. Return the number of the next
    run, and the work.
    """
    (starts, heads), n = rival.followers, len(audience)
    (untried, is_done, trail), work = scratch, 0
    while run < len(active) and work < _SLICE + n:
        counter, pressed, top = stream(_KEY, run), 0, len(seeds)
        for at in range(top):
            trail[at], is_done[seeds[at]] = seeds[at], True
        while pressed < top:
            node = trail[pressed]
            pressed += 1
            work += starts[node + 1] - starts[node] + 4
            for arc in span(starts[node], starts[node + 1]):
                follower = np.uint32(heads[arc])
                counter += STRIDE
                if rival.is_threshold:
                    fires = uniform(counter) * untried[follower] < 1
                    untried[follower] -= 1
                else:
                    fires = uniform(counter) < rival.probability[follower]
                if fires and not is_done[follower]:
                    trail[top], is_done[follower] = follower, True
                    top += 1
        for node in trail[:top]:
            active[run] += audience[node]
            is_done[node] = False
            if rival.is_threshold:
                for arc in span(starts[node], starts[node + 1]):
                    untried[np.uint32(heads[arc])] += 1
        run, work = run + 1, work + 1
    return run, work
