"""All alphas at once: grow a cascade while lowering alpha no further than it must go.

A node turns at any alpha up to its ratio, the pressure on it over its degree. The *level* is the
lowest ratio taken so far: the highest alpha at which the cascade gets this far.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.engine.ratios import (
    DENOMINATOR,
    HALF,
    INFINITE,
    ZERO,
    Heap,
    Ratios,
    exceeds,
    higher,
    lower,
    pop,
    push,
)
from ilpitp.engine.reach import SLICE
from ilpitp.engine.spread import Model
from ilpitp.network import Arcs, Ints
from ilpitp.progress import Progress, silent

_ACTIVE = -(2**30) << HALF  # So far below 0 that no pressure brings the ratio back.


class Growth(NamedTuple):
    """One growing cascade: each node's ratio, and the active nodes with the level of each."""

    ratio: Ratios
    trail: NDArray[np.uint32]
    level: Ratios

    @classmethod
    def at_rest(cls, degree: Ints) -> Growth:
        n = len(degree)
        return cls(degree.astype(np.int64), np.empty(n, np.uint32), np.empty(n, np.int64))


class Bounds(NamedTuple):
    """What is known of each node's critical alpha. The two meet once it has been a seed."""

    low: Ratios
    high: Ratios


def critical_levels(arcs: Arcs, seeds: Ints, goal: int, *, progress: Progress = silent) -> Ratios:
    """Per node, the highest alpha at which its reach is ``goal`` or more; 0 if not in ``seeds``."""
    model, growth, heap, bounds = _set_up(arcs)
    seeds = np.random.default_rng(0).permutation(seeds)
    seeds = seeds[np.argsort(-model.pressure[seeds], kind="stable")]
    done = 0
    while done < len(seeds):
        progress(done / len(seeds))
        done += _settle(model, growth, heap, bounds, seeds[done:], goal, SLICE)
    progress(1.0)
    return bounds.low


def turning_levels(arcs: Arcs, seed: int) -> Ratios:
    """For each node that a seed can reach at all, the highest alpha at which it does. Falling."""
    model, growth, heap, bounds = _set_up(arcs)
    _, _, top = _grow(model, growth, heap, bounds, seed, len(growth.trail))
    return growth.level[1:top]


def _set_up(arcs: Arcs) -> tuple[Model, Growth, Heap, Bounds]:
    degree = np.diff(arcs.starts)
    room = len(arcs.heads) + 1  # A node is pushed afresh for each arc that raises its ratio.
    return (
        Model.of(arcs, degree, np.ones_like(degree)),
        Growth.at_rest(degree),
        Heap(np.empty(room, np.int64), np.empty(room, np.uint32)),
        Bounds(np.full(len(degree), ZERO, np.int64), np.full(len(degree), INFINITE, np.int64)),
    )


@bare_kernel
def _settle(
    model: Model, growth: Growth, heap: Heap, bounds: Bounds, seeds: Ints, goal: int, budget: int
) -> int:
    """Find the seeds' critical alphas until about ``budget`` arcs are read. Return how many."""
    for done, seed in enumerate(seeds):
        if budget <= 0:
            return done
        critical, pressed, top = _grow(model, growth, heap, bounds, seed, goal)
        bounds.low[seed] = critical
        for at in range(top):
            node = growth.trail[at]
            growth.ratio[node] &= DENOMINATOR
            # This node turned at an alpha where the seed fails, so it fails there too.
            if exceeds(growth.level[at], critical):
                bounds.high[node] = lower(bounds.high[node], critical)
        for node in growth.trail[:pressed]:
            budget -= model.pressure[node] + 1
            for arc in range(model.starts[node], model.starts[node + 1]):
                growth.ratio[model.heads[arc]] &= DENOMINATOR
    return len(seeds)


@bare_kernel
def _grow(
    model: Model, growth: Growth, heap: Heap, bounds: Bounds, seed: int, goal: int
) -> tuple[int, int, int]:
    """Grow a seed's cascade until its critical alpha is plain.

    Return that alpha, the number of nodes that have pressed, and the number that are active.
    """
    level, floor = bounds.high[seed], ZERO  # The answer always lies between these two.
    pressed, waiting = 0, 0
    top = _turn(growth, seed, level, 0)
    while top <= goal and exceeds(level, floor):
        if pressed < top:
            node = growth.trail[pressed]
            pressed += 1
            pressure = np.int64(model.pressure[node]) << HALF
            for arc in range(model.starts[node], model.starts[node + 1]):
                follower = model.heads[arc]
                ratio = growth.ratio[follower] + pressure
                growth.ratio[follower] = ratio
                if exceeds(ratio, floor):
                    # At any alpha that turns the follower, the seed does all that it does.
                    floor = higher(floor, lower(lower(level, ratio), bounds.low[follower]))
                    if not exceeds(level, ratio):
                        top = _turn(growth, follower, level, top)
                    elif exceeds(ratio, floor):
                        waiting = push(heap, waiting, ratio, follower)
        elif waiting > 0 and exceeds(heap.ratio[0], floor):
            if growth.ratio[heap.node[0]] >= 0:
                level = heap.ratio[0]
                top = _turn(growth, heap.node[0], level, top)
            waiting = pop(heap, waiting)
        else:
            level = floor
    return level, pressed, top


@step
def _turn(growth: Growth, node: int, level: int, top: int) -> int:
    growth.ratio[node] = growth.ratio[node] & DENOMINATOR | _ACTIVE
    growth.trail[top], growth.level[top] = node, level
    return top + 1
