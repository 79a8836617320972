"""Many seeds' critical alphas, each grown only as far as the others' leave it in doubt."""

from ilpitp.engine.cascades.reach import SLICE, by_degree
from ilpitp.engine.compiled import bare_kernel, span
from ilpitp.engine.critical.census import Census
from ilpitp.engine.critical.growth import Growth, clear, grow
from ilpitp.engine.critical.ratios import Ratios, exceeds, lower
from ilpitp.support.arrays import Ints, Thresholds
from ilpitp.support.progress import Progress, silent, stage

_ARCS_PER_NODE = 4  # Turning a node takes about as long as pressing along this many arcs.


def critical_levels(
    lowest: Thresholds, resistance: Ints, seeds: Ints, goal: int, *, progress: Progress = silent
) -> Ratios:
    """Per node, the highest alpha at which its reach is ``goal`` or more; 0 if not in ``seeds``."""
    growth = Growth.at_rest(lowest, resistance)
    levels = growth.low.copy()
    seeds = by_degree(lowest.arcs, seeds)[::-1].copy()
    census = Census(lowest, resistance, goal)
    done = 0
    while done < len(seeds):
        progress(done / len(seeds))
        # Only the last seed of a slice is charged for, but a dear seed always ends one.
        done, cost = _settle(growth, seeds, done, goal, min(SLICE, census.dear))
        critical, share = growth.low[seeds[done - 1]].item(), done / len(seeds)
        if share < 1 and census.is_due(critical, cost):
            census.take(growth, critical, stage(progress, share, share))
    progress(1.0)
    levels[seeds] = growth.low[seeds]
    return levels


def turning_levels(lowest: Thresholds, resistance: Ints, seed: int) -> Ratios:
    """For each node that a seed can reach at all, the highest alpha at which it does. Falling."""
    growth = Growth.at_rest(lowest, resistance)
    _, top, _ = grow(growth, seed, len(growth.trail))
    return growth.level[1:top]


@bare_kernel
def _settle(growth: Growth, seeds: Ints, done: int, goal: int, budget: int) -> tuple[int, int]:
    """Settle the next seeds, for about ``budget`` arcs. Return the new count and the last cost."""
    cost = 0
    while done < len(seeds) and budget > 0:
        seed = seeds[done]
        critical, top, length = grow(growth, seed, goal)
        growth.low[seed] = critical
        for at in span(1, top):
            if not exceeds(growth.level[at], critical):
                break
            # This node turned at an alpha where the seed fails, so it fails there too.
            growth.high[growth.trail[at]] = lower(growth.high[growth.trail[at]], critical)
        clear(growth, seed, length)
        cost = length + _ARCS_PER_NODE * top
        done, budget = done + 1, budget - cost
    return done, cost
