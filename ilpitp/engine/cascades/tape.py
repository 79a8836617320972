"""Pressing and undoing by way of a tape that lists every arc of the cascade.

Most nodes have few followers, and a loop over a few arcs spends its time on mispredicted
branches and on waiting for memory. So a batch of nodes first records its arcs, and one long loop
with no branch then plays them. Undoing is one such loop too.
"""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.spread import KernelModel, State, seed_boost
from ilpitp.engine.compiled import BLOCK, copy, prefetch, span, step, widen

Tape = NDArray[np.int64]
"""One entry per arc: the pressure in the upper half, the follower in the lower."""

BATCH = 32
"""How many nodes record their arcs before the tape is played."""

_CACHED = 100_000  # So many nodes' arrays about fill a core's own cache.


def blank_tape(model: KernelModel) -> Tape:
    """A tape with room for all the arcs, and for the surplus of a last block."""
    return np.empty(len(model.heads) + int(BLOCK), np.int64)


@step
def outgrows_cache(state: State) -> bool:
    """Whether it pays to ask for all of a batch's memory in a loop of its own, before using any."""
    return len(state.need) > _CACHED


@step
def foresee(model: KernelModel, node: int) -> None:
    """Start loading what `record` will need of a node."""
    prefetch(model.heads, model.starts[node])
    prefetch(model.pressure, node)


@step
def record(model: KernelModel, tape: Tape, node: int, length: int) -> int:
    """Add a node's arcs to a tape of this length. Return the new length."""
    start, end = model.starts[node], model.starts[node + 1]
    pressure, at = np.int64(model.pressure[node]) << 32, np.uint64(length)
    if end + BLOCK <= len(model.heads):
        # Whole blocks, so that most rows take one turn. The surplus lies past the tape's new end.
        arc = start
        while True:
            widen(model.heads, arc, tape, at, pressure)
            arc, at = arc + BLOCK, at + BLOCK
            if arc >= end:
                break
    else:
        for offset in range(end - start):
            tape[at + offset] = pressure | model.heads[start + offset]
    return length + int(np.int64(end - start))


@step
def play(state: State, tape: Tape, start: int, end: int, top: int) -> int:
    """Press along a stretch of the tape, adding the nodes that turn. Return the new top."""
    if outgrows_cache(state):
        for at in span(start, end):
            prefetch(state.need, np.uint32(tape[at]))
    for at in span(start, end):
        follower, pressure = np.uint32(tape[at]), tape[at] >> 32
        need = state.need[follower]
        state.need[follower] = need - pressure
        state.trail[np.uint64(top)] = follower  # Kept only if the top moves past it.
        top += bool(np.uint64(need - 1) < np.uint64(pressure))  # That is, 0 < need <= pressure.
    return top


@step
def rewind(model: KernelModel, state: State, tape: Tape, seed: int, start: int, end: int) -> None:
    """Take back a planted seed and the stretch of tape that it set off.

    Where that empties the state and there are more arcs than nodes, the tape is not read.
    """
    if start == 0 and end > len(state.need):
        copy(model.hurdle, state.need)
    else:
        state.need[seed] += seed_boost(state.need)
        for at in span(start, end):
            state.need[np.uint32(tape[at])] += tape[at] >> 32
