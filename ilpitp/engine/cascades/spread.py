"""The threshold model in integers, and the steps that grow a cascade and take it back.

A `State` holds one cascade at a time. All the kernels use these words for it:

- A node's *need* is its hurdle minus the pressure on it. The node is active if its need is 0 or
  less.
- An active node *presses* by subtracting its strength from the need of each of its followers.
- The *trail* lists the active nodes in the order of their activation. It also serves as the queue
  of the nodes that have yet to press.
- The *top* is the number of active nodes, so that they are ``trail[:top]``. The caller keeps it,
  and not the state. A *mark* is an earlier top, which is kept in order to go back to it.

To try a seed and then take it back::

    grown = spread(model, state, seed, top)    # Activates grown - top nodes, the seed included.
    undo(model, state, top, grown)

Seeds are undone one at a time, the latest first.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import prefetch, step
from ilpitp.support.arrays import Ints, Thresholds

UNREACHABLE = np.int64(2**62)
"""A hurdle that nothing reaches. A node that has it still works as a seed."""

_PREFETCH_AHEAD = 6  # A node's arcs are prefetched when it is this many nodes from pressing.
_NARROW = 2**30  # If all strengths add up to less, needs are held in 32 bits, which is quicker.


class KernelModel(NamedTuple):
    """`Thresholds` in the array types that the kernels expect. Make it with `of`.

    ``heads[starts[u]:starts[u + 1]]`` are the followers of node u, and ``pressure[u]`` is its
    strength.

    Indices are unsigned, which spares numba a test for negative ones at every arc. Hurdles have 32
    bits or 64, and each kernel is compiled for the width that it is given.
    """

    starts: NDArray[np.uint64]
    heads: NDArray[np.uint32]
    pressure: NDArray[np.int32]
    hurdle: Ints

    @classmethod
    def of(cls, thresholds: Thresholds) -> KernelModel:
        """Convert the arrays. A hurdle too high to store is lowered, but stays unreachable."""
        arcs, pressure, hurdle = thresholds
        ceiling, kind = (_NARROW, np.int32) if pressure.sum() < _NARROW else (UNREACHABLE, np.int64)
        return cls(
            _read_only(arcs.starts, np.int64).view(np.uint64),
            _read_only(arcs.heads, np.int32).view(np.uint32),
            _read_only(pressure, np.int32),
            _read_only(np.minimum(hurdle, np.int64(ceiling)), kind),
        )


class State(NamedTuple):
    """One cascade: each node's need, and the trail of active nodes."""

    need: Ints
    trail: NDArray[np.uint32]

    @classmethod
    def at_rest(cls, model: KernelModel) -> State:
        """Return the state in which nobody is active. Its top is 0."""
        return cls(model.hurdle.copy(), np.empty(len(model.hurdle) + 1, np.uint32))


@step
def spread(model: KernelModel, state: State, seed: int, top: int) -> int:
    """Add a seed and carry the cascade to its end. Return the new top."""
    if state.need[seed] <= 0:
        return top
    pressed = top
    top = plant(state, seed, top)
    while pressed < top:
        if pressed + _PREFETCH_AHEAD < top:
            prefetch(model.heads, model.starts[state.trail[pressed + _PREFETCH_AHEAD]])
        top = press(model, state, state.trail[pressed], top)
        pressed += 1
    return top


@step
def undo(model: KernelModel, state: State, mark: int, top: int) -> None:
    """Take back the `spread` that moved the top from ``mark`` to ``top``."""
    if top > mark:
        state.need[state.trail[mark]] += seed_boost(state.need)
        for at in range(mark, top):
            release(model, state, state.trail[at])


@step
def seed_boost(need: Ints) -> int:
    """Return the amount by which a seed's need is lowered, to make it active.

    It is the highest hurdle that the state can hold, so it is enough for any node.
    """
    return 1 << (8 * need.itemsize - 2)


@step
def n_followers(model: KernelModel, node: int) -> int:
    """Return the number of a node's followers."""
    return int(np.int64(model.starts[node + 1] - model.starts[node]))


@step
def plant(state: State, seed: int, top: int) -> int:
    """Activate an inactive node as a seed, without letting it press yet. Return the new top."""
    state.need[seed] -= seed_boost(state.need)
    state.trail[top] = seed
    return top + 1


@step
def press(model: KernelModel, state: State, node: int, top: int) -> int:
    """Let an active node press. Add the followers it activates to the trail; return the new top."""
    pressure = model.pressure[node]
    for arc in range(model.starts[node], model.starts[node + 1]):
        top = press_on(state, model.heads[arc], pressure, top)
    return top


@step
def press_on(state: State, follower: np.uint32, pressure: int, top: int) -> int:
    """Press on one follower, and add it to the trail if that activates it. Return the new top.

    There is no branch, since the processor could not predict which followers are activated.
    """
    need = state.need[follower]
    state.need[follower] = need - pressure
    state.trail[np.uint64(top)] = follower  # Kept only if the top moves past it.
    return top + bool(np.uint64(need - 1) < np.uint64(pressure))  # That is, 0 < need <= pressure.


@step
def release(model: KernelModel, state: State, node: int) -> None:
    """Undo `press`: give a node's strength back to the need of each of its followers."""
    pressure = model.pressure[node]
    for arc in range(model.starts[node], model.starts[node + 1]):
        state.need[model.heads[arc]] += pressure


def _read_only(values: Ints, dtype: type) -> NDArray[Any]:
    """Return the values as a contiguous, read-only array of this type.

    numba compiles a kernel again for each kind of array that it meets, so all are made alike.
    """
    view: NDArray[Any] = np.ascontiguousarray(values, dtype).view()
    view.flags.writeable = False
    return view
