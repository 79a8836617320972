"""The cascade of several seeds: add members, and find whom a team can spare."""

from __future__ import annotations

import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ilpitp.arrays import Mask, Thresholds
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import (
    UNREACHABLE,
    KernelModel,
    State,
    followers_of,
    spread,
    undo,
)
from ilpitp.engine.compiled import kernel, step
from ilpitp.progress import Progress, silent, stage

Counts = NDArray[np.int64]
Nodes = NDArray[np.int64]

SLICE = 20_000_000
"""The work between two chances to stop. A unit of work is one arc read, or the like."""

LEAVE_OUT_EFFORT = 5_000_000_000
UNKNOWN = UNUSED = -1
_CALL = 40_000  # What a call, and the Python around it, is worth in work.


class TeamCascade:
    """One cascade that members are added to, with a count of the work spent on it.

    Attributes:
        active: How many of the audience are active.
        one_pass: The work of reading every node and arc once.
        leave_out_effort: The most for one `leave_out`: less on a big network, where work is slower.
    """

    def __init__(self, thresholds: Thresholds, audience: Mask, fixed: ArrayLike = ()) -> None:
        arcs, _, hurdle = thresholds
        self.arcs, self.model = arcs, KernelModel.of(thresholds)
        self.audience = audience.copy()
        self.state = State.at_rest(self.model)
        self.top = self.active = self.work = 0
        self.one_pass = len(arcs.heads) + len(hurdle)
        self.leave_out_effort = LEAVE_OUT_EFFORT // (1 + len(hurdle) // 300_000)
        self.report(silent, 1)
        self.add(np.asarray(fixed, np.int64))
        self._settled, self.top = (self.state.need.copy(), self.active), 0

    def clear(self) -> None:
        """Take back every member but the fixed ones."""
        self.state.need[:], self.active = self._settled
        self.top = 0
        self.work += len(self.audience) // 16

    def report(self, progress: Progress, effort: int) -> None:
        """From now on, tell ``progress`` what share of this much work is done."""
        self._progress, self._since, self._effort = progress, self.work, max(effort, 1)

    def charge(self, work: int) -> None:
        """Count the work of one kernel call, and give the caller a chance to stop."""
        self.work += work + _CALL
        self._progress(min((self.work - self._since) / self._effort, 1))

    def is_active(self, nodes: Nodes) -> Mask:
        """Which of these nodes have turned."""
        return self.state.need[nodes] <= 0

    def add(self, seeds: Nodes, wanted: int = sys.maxsize) -> Counts:
        """Add seeds in order until ``wanted`` are active. Return each one's gain, or UNUSED."""
        gain, missing = np.full(len(seeds), UNUSED), wanted - self.active
        self.top, work = _add(self.model, self.state, self.audience, seeds, self.top, missing, gain)
        self.active += int(gain[gain > 0].sum())
        self.charge(work)
        return gain

    def gains(self, progress: Progress = silent) -> Counts:
        """Exactly what each node of the network would gain as the next seed."""
        is_active = self.state.need <= 0
        hurdle = np.where(is_active, UNREACHABLE, self.state.need)
        pressure = np.where(is_active, 0, self.model.pressure)
        rest = Thresholds(self.arcs, pressure, hurdle)
        counted = np.flatnonzero(self.audience & ~is_active)
        if len(counted) == np.count_nonzero(~is_active):
            reach = count_reach(rest, progress=progress).reach
            return np.where(is_active, 0, reach + 1)
        # Give each of the audience one more follower, who turns with it: reach grows by the gain.
        plain = count_reach(rest, progress=stage(progress, 0, 0.5)).reach
        shadows = rest.with_witnesses(counted, np.arange(len(counted)))
        shadowed = count_reach(shadows, progress=stage(progress, 0.5, 1)).reach
        return np.where(is_active, 0, shadowed[: len(plain)] - plain)

    def leave_out(self, members: Nodes, enough: int) -> Counts:
        """How many are active without each member in turn; UNKNOWN once the effort is spent.

        A member without whom ``enough`` are active stays out for those after it.
        """
        self.clear()
        size = len(members)
        stack = _Stack(
            np.zeros(size + 1, np.int64),
            np.full(size + 1, self.active),
            np.zeros(size.bit_length() + 1, np.int64),
        )
        without = np.full(size, UNKNOWN)
        done, stop = 0, self.work + self.leave_out_effort
        while done < size and self.work < stop:
            done, work = _leave_out(
                self.model, self.state, self.audience, members, enough, stack, without, done
            )
            self.charge(work)
        self.clear()
        return without


class _Stack(NamedTuple):
    """Seeds added so far: the top and the active count at each height, and each level's base.

    ``base[level + 1]`` is the height below that level's block, and ``base[0]`` the full height.
    """

    top: Counts
    active: Counts
    base: Counts


@step
def tally(model: KernelModel, state: State, audience: Mask, mark: int, top: int) -> tuple[int, int]:
    """The audience in ``trail[mark:top]``, and the work of reading those nodes' arcs once."""
    gain, work = 0, 1
    for at in range(mark, top):
        node = state.trail[at]
        gain += audience[node]
        work += followers_of(model, node) + 4
    return gain, work


@kernel
def _add(
    model: KernelModel,
    state: State,
    audience: Mask,
    seeds: Nodes,
    top: int,
    left: int,
    gain: Counts,
) -> tuple[int, int]:
    work = len(seeds)
    for index, seed in enumerate(seeds):
        if left > 0 and state.need[seed] > 0:
            mark, top = top, spread(model, state, seed, top)
            gain[index], size = tally(model, state, audience, mark, top)
            left, work = left - gain[index], work + size
    return top, work


@kernel
def _leave_out(
    model: KernelModel,
    state: State,
    audience: Mask,
    members: Nodes,
    enough: int,
    stack: _Stack,
    without: Counts,
    index: int,
) -> tuple[int, int]:
    """Everyone but member i is one block of 1, 2, 4... members for each bit of i.

    The blocks are stacked largest first, and the next member changes only the small ones, so
    each member is added about log2(k) times in all, not k times.
    """
    work = 0
    while index < len(members) and work < SLICE:
        changed = 1
        while changed < len(stack.base) - 1 and index % (1 << changed) == 0:
            changed += 1
        height = stack.base[changed]
        for above in range(stack.base[0], height, -1):
            undo(model, state, stack.top[above - 1], stack.top[above])
        for level in range(changed - 1, -1, -1):
            first = ((index >> level) ^ 1) << level
            for other in range(first, min(first + (1 << level), len(members))):
                if without[other] < enough and stack.active[height] < enough:
                    top = spread(model, state, members[other], stack.top[height])
                    gain, size = tally(model, state, audience, stack.top[height], top)
                    stack.top[height + 1] = top
                    stack.active[height + 1] = stack.active[height] + gain
                    height, work = height + 1, work + 2 * size
            stack.base[level] = height
        without[index] = stack.active[height]
        index += 1
    return index, work
