"""Follow one seed's cascade through all alphas at once, by lowering alpha only when it stalls.

A node's *ratio* is the pressure on it divided by its resistance, and it is activated at any alpha
up to that ratio. The cascade grows by activating the node with the highest ratio. The *level* is
the lowest ratio taken so far, which is the highest alpha at which the cascade gets this far. The
level at which it meets the goal is the seed's critical alpha.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.tape import BATCH, Tape, blank_tape, prefetch_node, record
from ilpitp.engine.compiled import bare_kernel, span, step
from ilpitp.engine.critical import ratios
from ilpitp.engine.critical.ratios import Heap, Ratio, Ratios, exceeds, higher, lower, pop, push
from ilpitp.support.arrays import Ints, Thresholds
from ilpitp.support.errors import InputError


class Growth(NamedTuple):
    """One growing cascade, and what is known of every node's critical alpha.

    Attributes:
        ratio: Each node's ratio.
        trail: The active nodes, in the order in which they were activated.
        level: The level at which each node of the trail was activated.
        heap: The inactive nodes that wait for the level to fall to their ratio.
        raised: The followers whose ratios the latest batch of arcs left above the *floor*, which
            is the lower bound on the current seed's critical alpha.
        low: A lower bound on each node's critical alpha, and that alpha itself once it is found.
        high: An upper bound on each node's critical alpha.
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
    def at_rest(cls, lowest: Thresholds, resistance: Ints) -> Growth:
        """Return a growth with nobody active, and every critical alpha between 0 and infinity."""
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


@bare_kernel
def grow(growth: Growth, seed: int, goal: int) -> tuple[Ratio, int, int]:
    """Grow a seed's cascade until it meets the goal, or the bounds on its critical alpha meet.

    Return the critical alpha, the number of active nodes and the length of the tape.
    """
    heap = growth.heap
    level, floor = growth.high[seed], growth.low[seed]  # The answer always lies between these two.
    pressed = length = waiting = 0
    top = _activate(growth, seed, level, 0)
    while top <= goal and exceeds(level, floor):
        if pressed < top:
            played = length
            for at in span(pressed, min(top, pressed + BATCH)):
                length = record(growth.model, growth.tape, growth.trail[at], length)
                pressed += 1
            for at in span(0, _play(growth, played, length, floor)):
                node = growth.raised[at]
                ratio = growth.ratio[node]
                if ratio.real < 0:  # It was listed twice, and is active already.
                    continue
                # At any alpha that activates this node, the seed reaches all that the node does.
                floor = higher(floor, lower(lower(level, ratio), growth.low[node]))
                if not exceeds(level, ratio):
                    top = _activate(growth, node, level, top)
                elif exceeds(ratio, floor):
                    waiting = push(heap, waiting, ratio, node)
        elif waiting > 0 and exceeds(heap.ratio[0], floor):
            if growth.ratio[heap.node[0]].real >= 0:
                level = heap.ratio[0]
                top = _activate(growth, heap.node[0], level, top)
            waiting = pop(heap, waiting)
        else:
            level = floor
    return level, top, length


@step
def clear(growth: Growth, seed: int, length: int) -> None:
    """Take back a seed's growth. All the other nodes that it touched are on the tape."""
    growth.ratio[seed] = ratios.unpressed(growth.ratio[seed])
    for at in span(0, length):
        follower = np.uint32(growth.tape[at])
        growth.ratio[follower] = ratios.unpressed(growth.ratio[follower])


@step
def _play(growth: Growth, start: int, end: int, floor: Ratio) -> int:
    """Press along a stretch of the tape, and list the nodes raised above the floor.

    Return the length of that list, which is in ``growth.raised``.
    """
    count = 0
    for at in span(start, end):
        entry = growth.tape[at]
        follower = np.uint32(entry)
        ratio = ratios.pressed(growth.ratio[follower], entry)
        growth.ratio[follower] = ratio
        growth.raised[np.uint64(count)] = follower  # Kept only if the count moves past it.
        count += exceeds(ratio, floor)
    return count


@step
def _activate(growth: Growth, node: int, level: Ratio, top: int) -> int:
    """Put a node on the trail at this level, and return the new top."""
    growth.ratio[node] = ratios.activated(growth.ratio[node])
    growth.trail[top], growth.level[top] = node, level
    prefetch_node(growth.model, node)
    return top + 1
