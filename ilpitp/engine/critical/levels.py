"""The critical alphas of many seeds.

Each seed that is *settled*, by finding its critical alpha, bounds those of others. So most cascades
need to be grown only a little way. `growth` defines the terms, and docs/engine.md has the method.
"""

from ilpitp.engine.cascades.reach import SLICE, by_degree
from ilpitp.engine.compiled import bare_kernel, span
from ilpitp.engine.critical.census import Census
from ilpitp.engine.critical.growth import Growth, clear, grow
from ilpitp.engine.critical.ratios import Ratios, exceeds, lower
from ilpitp.support.arrays import Ints, Thresholds
from ilpitp.support.progress import Progress, silent, stage

_ARCS_PER_NODE = 4  # Activating a node takes about as long as pressing along this many arcs.


def critical_levels(
    lowest: Thresholds,
    resistance: Ints,
    seeds: Ints,
    goal: int,
    *,
    utmost_reach: Ints | None = None,
    progress: Progress = silent,
) -> Ratios:
    """Return for each seed the highest alpha at which it reaches ``goal``, and 0 for other nodes.

    Args:
        lowest: The model as alpha nears 0, where every hurdle is 1.
        resistance: For each node, the number that alpha multiplies to give its hurdle.
        utmost_reach: Each node's reach under ``lowest``, if it is known. It only saves time.
    """
    growth = Growth.at_rest(lowest, resistance)
    levels = growth.low.copy()
    seeds = by_degree(lowest.arcs, seeds)[::-1].copy()
    census = Census(lowest, resistance, goal, utmost_reach)
    done = 0
    while done < len(seeds):
        progress(done / len(seeds))
        # Only a slice's last seed counts towards a census, but a costly seed always ends its slice.
        done, work = _settle(growth, seeds, done, goal, min(SLICE, census.costly))
        critical, share = growth.low[seeds[done - 1]].item(), done / len(seeds)
        if share < 1 and census.is_due(critical, work):
            census.take(growth, critical, stage(progress, share, share))
    progress(1.0)
    levels[seeds] = growth.low[seeds]
    return levels


def activation_levels(lowest: Thresholds, resistance: Ints, seed: int) -> Ratios:
    """Return the highest alpha at which a seed reaches each node that it can, in falling order."""
    growth = Growth.at_rest(lowest, resistance)
    _, top, _ = grow(growth, seed, len(growth.trail))
    return growth.level[1:top]


@bare_kernel
def _settle(growth: Growth, seeds: Ints, done: int, goal: int, budget: int) -> tuple[int, int]:
    """Settle the seeds after the first ``done``, until about ``budget`` arcs have been read.

    Return the number of seeds now settled, and the work that the last of them took.
    """
    work = 0
    while done < len(seeds) and budget > 0:
        seed = seeds[done]
        critical, top, length = grow(growth, seed, goal)
        growth.low[seed] = critical
        for at in span(1, top):
            if not exceeds(growth.level[at], critical):
                break
            # The seed activated this node at an alpha where the seed fails, so the node does too.
            growth.high[growth.trail[at]] = lower(growth.high[growth.trail[at]], critical)
        clear(growth, seed, length)
        work = length + _ARCS_PER_NODE * top
        done, budget = done + 1, budget - work
    return done, work
