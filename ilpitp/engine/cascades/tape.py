"""A quicker way to press and to undo, through a *tape* that lists the arcs of a cascade.

Most nodes have few followers, and a loop over a few arcs spends its time on mispredicted branches
and on waiting for memory. So a batch of active nodes first *records* its arcs on the tape. One long
loop with no branch then *plays* them, which means pressing along each. To undo the cascade, a
similar loop *rewinds* the tape. `spread` defines need, trail and top.
"""

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.spread import KernelModel, State, press_on, seed_boost
from ilpitp.engine.compiled import BLOCK, copy, prefetch, span, step, widen

Tape = NDArray[np.int64]
"""One entry per arc: the pressure that it carries in the upper 32 bits, the follower below."""

BATCH = 32
"""How many nodes record their arcs before the tape is played."""

_MOST_CACHED_NODES = 100_000  # The arrays of this many nodes about fill one core's cache.


def blank_tape(model: KernelModel) -> Tape:
    """Return a tape with room for all the arcs, plus the `BLOCK` by which `record` may overrun."""
    return np.empty(len(model.heads) + int(BLOCK), np.int64)


@step
def outgrows_cache(state: State) -> bool:
    """Return whether the network is so big that it pays to prefetch a batch in a separate loop."""
    return len(state.need) > _MOST_CACHED_NODES


@step
def prefetch_node(model: KernelModel, node: int) -> None:
    """Prefetch a node's arcs and strength, which `record` will soon read."""
    prefetch(model.heads, model.starts[node])
    prefetch(model.pressure, node)


@step
def record(model: KernelModel, tape: Tape, node: int, length: int) -> int:
    """Add a node's arcs to a tape of this length. Return the new length."""
    start, end = model.starts[node], model.starts[node + 1]
    pressure, at = np.int64(model.pressure[node]) << 32, np.uint64(length)
    if end + BLOCK <= len(model.heads):
        # Copy whole blocks, so that most nodes take a single pass of the loop. Whatever is copied
        # beyond the node's own arcs lies past the tape's new end, where it is ignored.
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
    """Press along ``tape[start:end]``. Add the activated nodes to the trail; return the new top."""
    if outgrows_cache(state):
        for at in span(start, end):
            prefetch(state.need, np.uint32(tape[at]))
    for at in span(start, end):
        top = press_on(state, np.uint32(tape[at]), tape[at] >> 32, top)
    return top


@step
def rewind(model: KernelModel, state: State, tape: Tape, seed: int, start: int, end: int) -> None:
    """Take back a planted seed, and the pressure of the arcs in ``tape[start:end]``.

    If that leaves nobody active and those arcs outnumber the network's nodes, it is quicker to
    reset every need to its hurdle. The tape is then not read.
    """
    if start == 0 and end > len(state.need):
        copy(model.hurdle, state.need)
    else:
        state.need[seed] += seed_boost(state.need)
        for at in span(start, end):
            state.need[np.uint32(tape[at])] += tape[at] >> 32
