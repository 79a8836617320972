"""All alphas at once: grow a cascade while lowering alpha no further than it must go.

A node turns at any alpha up to its ratio, the pressure on it over its resistance. The *level* is
the lowest ratio taken so far: the highest alpha at which the cascade gets this far.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Ints, Thresholds
from ilpitp.engine.cascades.reach import SLICE, by_degree
from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.tape import BATCH, Tape, blank_tape, foresee, record
from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.engine.critical import ratios
from ilpitp.engine.critical.ratios import Heap, Ratio, Ratios, exceeds, higher, lower, pop, push
from ilpitp.errors import InputError
from ilpitp.progress import Progress, silent


class _Growth(NamedTuple):
    """One growing cascade, and what is known of every node's critical alpha.

    Attributes:
        ratio: Each node's ratio.
        trail: The active nodes, in the order they turned.
        level: The level at which each node of the trail turned.
        raised: The followers whose ratios the latest batch left above the floor.
        low: Each node's critical alpha once it is settled; until then 0.
        high: A value that each node's critical alpha does not exceed.
    """

    model: KernelModel
    tape: Tape
    heap: Heap
    ratio: Ratios
    trail: NDArray[np.uint32]
    level: Ratios
    raised: NDArray[np.uint32]
    low: Ratios
    high: Ratios

    @classmethod
    def at_rest(cls, lowest: Thresholds, resistance: Ints) -> _Growth:
        model = KernelModel.of(lowest)
        n, room = len(resistance), len(model.heads) + 1  # Each arc may raise its follower afresh.
        wide = model.hurdle.dtype == np.int64
        if wide and lowest.pressure.sum() > ratios.MOST_PRESSURE:
            raise InputError("Critical alpha needs follower counts that add up to under 9e15.")
        ratio = ratios.ratios(0, resistance, wide=wide)
        return cls(
            model,
            blank_tape(model),
            Heap(np.empty(room, ratio.dtype), np.empty(room, np.uint32)),
            ratio=ratio,
            trail=np.empty(n, np.uint32),
            level=np.empty_like(ratio),
            raised=np.empty(room, np.uint32),
            low=ratios.ratios(0, np.ones(n), wide=wide),
            high=ratios.ratios(1, np.zeros(n), wide=wide),
        )


def critical_levels(
    lowest: Thresholds, resistance: Ints, seeds: Ints, goal: int, *, progress: Progress = silent
) -> Ratios:
    """Per node, the highest alpha at which its reach is ``goal`` or more; 0 if not in ``seeds``."""
    growth = _Growth.at_rest(lowest, resistance)
    seeds = by_degree(lowest.arcs, seeds)[::-1].copy()
    done = 0
    while done < len(seeds):
        progress(done / len(seeds))
        done += _settle(growth, seeds[done:], goal, SLICE)
    progress(1.0)
    return growth.low


def turning_levels(lowest: Thresholds, resistance: Ints, seed: int) -> Ratios:
    """For each node that a seed can reach at all, the highest alpha at which it does. Falling."""
    growth = _Growth.at_rest(lowest, resistance)
    _, top, _ = _grow(growth, seed, len(growth.trail))
    return growth.level[1:top]


@bare_kernel
def _settle(growth: _Growth, seeds: Ints, goal: int, budget: int) -> int:
    """Find the seeds' critical alphas until about ``budget`` arcs are read. Return how many."""
    for done, seed in enumerate(seeds):
        if budget <= 0:
            return done
        critical, top, length = _grow(growth, seed, goal)
        growth.low[seed] = critical
        for at, node in enumerate(growth.trail[:top]):
            growth.ratio[node] = ratios.unpressed(growth.ratio[node])
            # This node turned at an alpha where the seed fails, so it fails there too.
            if exceeds(growth.level[at], critical):
                growth.high[node] = lower(growth.high[node], critical)
        for entry in growth.tape[:length]:
            growth.ratio[np.uint32(entry)] = ratios.unpressed(growth.ratio[np.uint32(entry)])
        budget -= length + 1
    return len(seeds)


@bare_kernel
def _grow(growth: _Growth, seed: int, goal: int) -> tuple[Ratio, int, int]:
    """Grow a seed's cascade until its critical alpha is plain.

    Return that alpha, the number of active nodes and the length of the tape.
    """
    heap = growth.heap
    level, floor = growth.high[seed], growth.low[seed]  # The answer always lies between these two.
    pressed = length = waiting = 0
    top = _turn(growth, seed, level, 0)
    while top <= goal and exceeds(level, floor):
        if pressed < top:
            played = length
            for node in growth.trail[pressed : min(top, pressed + BATCH)]:
                length = record(growth.model, growth.tape, node, length)
                pressed += 1
            for node in growth.raised[: _play(growth, played, length, floor)]:
                ratio = growth.ratio[node]
                if ratio.real < 0:  # Listed twice, and turned the first time.
                    continue
                # At any alpha that turns this node, the seed does all that it does.
                floor = higher(floor, lower(lower(level, ratio), growth.low[node]))
                if not exceeds(level, ratio):
                    top = _turn(growth, node, level, top)
                elif exceeds(ratio, floor):
                    waiting = push(heap, waiting, ratio, node)
        elif waiting > 0 and exceeds(heap.ratio[0], floor):
            if growth.ratio[heap.node[0]].real >= 0:
                level = heap.ratio[0]
                top = _turn(growth, heap.node[0], level, top)
            waiting = pop(heap, waiting)
        else:
            level = floor
    return level, top, length


@step
def _play(growth: _Growth, start: int, end: int, floor: Ratio) -> int:
    """Press along a stretch of the tape, listing the nodes raised above the floor. Count them."""
    count = 0
    for entry in growth.tape[start:end]:
        follower = np.uint32(entry)
        ratio = ratios.pressed(growth.ratio[follower], entry)
        growth.ratio[follower] = ratio
        growth.raised[np.uint64(count)] = follower  # Kept only if the count moves past it.
        count += exceeds(ratio, floor)
    return count


@step
def _turn(growth: _Growth, node: int, level: Ratio, top: int) -> int:
    growth.ratio[node] = ratios.turned(growth.ratio[node])
    growth.trail[top], growth.level[top] = node, level
    foresee(growth.model, node)
    return top + 1
