"""The threshold model in integers, and the steps that grow a cascade and take it back.

A state holds one cascade at a time. Its active nodes are ``trail[:top]``, in the order they
turned, where ``top`` is an integer that the caller carries. To try a seed and think again::

    grown = spread(model, state, seed, top)    # grown - top nodes turned, the seed included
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

_AHEAD = 6  # A node's arcs are prefetched so many nodes before it presses.
_NARROW = 2**30  # While all pressures add up to less, 32 bits hold any need, and are quicker.


class KernelModel(NamedTuple):
    """`Thresholds` as the kernels hold them. Make it with `of`.

    Positions are unsigned, which spares numba a test for negative indices at every arc. Hurdles
    have 32 bits or 64, and each kernel is compiled for the kind that it meets.
    """

    starts: NDArray[np.uint64]
    heads: NDArray[np.uint32]
    pressure: NDArray[np.int32]
    hurdle: Ints

    @classmethod
    def of(cls, thresholds: Thresholds) -> KernelModel:
        """Lower each hurdle that is too high to hold to one that is still out of reach."""
        arcs, pressure, hurdle = thresholds
        ceiling, kind = (_NARROW, np.int32) if pressure.sum() < _NARROW else (UNREACHABLE, np.int64)
        return cls(
            _read_only(arcs.starts, np.int64).view(np.uint64),
            _read_only(arcs.heads, np.int32).view(np.uint32),
            _read_only(pressure, np.int32),
            _read_only(np.minimum(hurdle, np.int64(ceiling)), kind),
        )


class State(NamedTuple):
    """One cascade. ``need`` is each node's hurdle less the pressure on it: active means <= 0."""

    need: Ints
    trail: NDArray[np.uint32]

    @classmethod
    def at_rest(cls, model: KernelModel) -> State:
        """The state with nobody active, whose ``top`` is 0."""
        return cls(model.hurdle.copy(), np.empty(len(model.hurdle) + 1, np.uint32))


@step
def spread(model: KernelModel, state: State, seed: int, top: int) -> int:
    """Add a seed and carry the cascade to its end. Return the new top."""
    if state.need[seed] <= 0:
        return top
    pressed = top
    top = plant(state, seed, top)
    while pressed < top:
        if pressed + _AHEAD < top:
            prefetch(model.heads, model.starts[state.trail[pressed + _AHEAD]])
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
    """What a seed's need is lowered by: the highest hurdle that the state can hold."""
    return 1 << (8 * need.itemsize - 2)


@step
def followers_of(model: KernelModel, node: int) -> int:
    """How many arcs leave a node."""
    return int(np.int64(model.starts[node + 1] - model.starts[node]))


@step
def plant(state: State, seed: int, top: int) -> int:
    """Turn an inactive node whatever its hurdle. Return the new top."""
    state.need[seed] -= seed_boost(state.need)
    state.trail[top] = seed
    return top + 1


@step
def press(model: KernelModel, state: State, node: int, top: int) -> int:
    """Let an active node press on its followers, adding those that turn. Return the new top."""
    pressure = model.pressure[node]
    for arc in range(model.starts[node], model.starts[node + 1]):
        follower = model.heads[arc]
        need = state.need[follower]
        state.need[follower] = need - pressure
        state.trail[np.uint64(top)] = follower  # Kept only if the top moves past it.
        top += bool(np.uint64(need - 1) < np.uint64(pressure))  # That is, 0 < need <= pressure.
    return top


@step
def release(model: KernelModel, state: State, node: int) -> None:
    """Lift a node's pressure from its followers."""
    pressure = model.pressure[node]
    for arc in range(model.starts[node], model.starts[node + 1]):
        state.need[model.heads[arc]] += pressure


def _read_only(values: Ints, dtype: type) -> NDArray[Any]:
    """One array type for every caller, because numba compiles again for each that it meets."""
    view: NDArray[Any] = np.ascontiguousarray(values, dtype).view()
    view.flags.writeable = False
    return view
