"""The cascade of several seeds: add members, try candidates, and find whom a team can spare."""

import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import (
    UNREACHABLE,
    KernelModel,
    State,
    followers_of,
    spread,
    undo,
)
from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.support.arrays import Floats, Ints, Mask, Thresholds
from ilpitp.support.progress import Progress, silent, stage

Counts = NDArray[np.int64]
Nodes = NDArray[np.int64]

SLICE = 20_000_000
"""The work between two chances to stop. A unit of work is one arc read, or the like."""

LEAVE_OUT_EFFORT = 5_000_000_000
UNKNOWN = UNUSED = -1
NOBODY = np.empty(0, np.int64)
_CALL = 40_000  # What a call, and the Python around it, is worth in work.


class Held(NamedTuple):
    """A `TeamCascade` as the kernels hold it."""

    model: KernelModel
    state: State
    audience: Mask


class Trials(NamedTuple):
    """Each candidate's gain, how many it turns, and its share of the pressure that others need."""

    gain: Counts
    size: Counts
    supplied: Floats


class TeamCascade:
    """One cascade that members are added to, with a count of the work spent on it.

    Attributes:
        active: How many of the audience are active.
        one_pass: The work of reading every node and arc once.
        leave_out_effort: The most for one `leave_out`: less on a big network, where work is slower.
    """

    def __init__(self, thresholds: Thresholds, audience: Mask, fixed: Ints = NOBODY) -> None:
        arcs, _, hurdle = self.thresholds = thresholds
        self.model = KernelModel.of(thresholds)
        self.state, self.audience = State.at_rest(self.model), audience.copy()
        self.held = Held(self.model, self.state, self.audience)
        self.top = self.active = self.work = 0
        self.one_pass = len(arcs.heads) + len(hurdle)
        self.leave_out_effort = LEAVE_OUT_EFFORT // (1 + len(hurdle) // 300_000)
        self.report(silent, 1)
        self.add(fixed.astype(np.int64))
        self._settled, self.top = (self.state.need.copy(), self.active), 0

    def restart(self, members: Nodes = NOBODY) -> int:
        """Hold just the fixed members and these. Return how many are active."""
        self.state.need[:], self.active = self._settled
        self.top, self.work = 0, self.work + len(self.audience) // 16
        if len(members):
            self.add(members)
        return self.active

    def turned(self) -> Nodes:
        """Who has turned since the fixed members, in order."""
        return self.state.trail[: self.top].astype(np.int64)

    def report(self, progress: Progress, effort: int) -> None:
        """From now on, tell ``progress`` what share of this much work is done."""
        self._progress, self._since, self._effort = progress, self.work, max(effort, 1)

    def charge(self, work: int) -> None:
        """Count the work of one kernel call, and give the caller a chance to stop."""
        self.work += work + _CALL
        self._progress(min((self.work - self._since) / self._effort, 1))

    def add(self, seeds: Nodes, wanted: int = sys.maxsize) -> Counts:
        """Add seeds in order until ``wanted`` are active. Return each one's gain, or UNUSED."""
        gain, missing = np.full(len(seeds), UNUSED), wanted - self.active
        self.top, work = _add(self.held, seeds, self.top, missing, gain)
        self.active += int(gain[gain > 0].sum())
        self.charge(work)
        return gain

    def gains(self, progress: Progress = silent) -> Counts:
        """Exactly what each node of the network would gain as the next seed."""
        is_active = self.state.need <= 0
        hurdle = np.where(is_active, UNREACHABLE, self.state.need)
        pressure = np.where(is_active, 0, self.model.pressure)
        rest = Thresholds(self.thresholds.arcs, pressure, hurdle)
        counted = np.flatnonzero(self.audience & ~is_active)
        if len(counted) == np.count_nonzero(~is_active):
            reach = count_reach(rest, progress=progress).reach
            return np.where(is_active, 0, reach + 1)
        # Give each of the audience one more follower, who turns with it: reach grows by the gain.
        plain = count_reach(rest, progress=stage(progress, 0, 0.5)).reach
        shadows = rest.with_witnesses(counted, np.arange(len(counted)))
        shadowed = count_reach(shadows, progress=stage(progress, 0.5, 1)).reach
        return np.where(is_active, 0, shadowed[: len(plain)] - plain)

    def try_each(self, nodes: Nodes, effort: int, wanted: int = sys.maxsize) -> Trials:
        """Try candidates as the next seed, cheapest first, until one leaves ``wanted`` active.

        One that an earlier candidate turns is no better than that one, and gets zeros. So do all
        that are left once the effort is spent.
        """
        gain, size = np.zeros((2, len(nodes)), np.int64)
        trials = Trials(gain, size, np.zeros(len(nodes)))
        is_outdone, missing = np.zeros_like(self.audience), wanted - self.active
        done, stop = 0, self.work + effort
        while done < len(nodes) and self.work < stop:
            done, work = _try_each(self.held, self.top, nodes, missing, is_outdone, trials, done)
            self.charge(work)
        return trials

    def leave_out(
        self, members: Nodes, others: Nodes = NOBODY, enough: int = sys.maxsize
    ) -> Counts:
        """How many are active without each member in turn; UNKNOWN once the effort is spent.

        The others stay in throughout. A member without whom ``enough`` are active stays out.
        """
        self.restart(others)
        size = len(members)
        top, active = np.full(size + 1, self.top), np.full(size + 1, self.active)
        stack = _Stack(top, active, np.zeros(size.bit_length() + 1, np.int64))
        without = np.full(size, UNKNOWN)
        done, stop = 0, self.work + self.leave_out_effort
        while done < size and self.work < stop:
            done, work = _leave_out(self.held, members, enough, stack, without, done)
            self.charge(work)
        self.restart()
        return without


class _Stack(NamedTuple):
    """Seeds added so far: the top and the active count at each height, and each level's base.

    ``base[level + 1]`` is the height below that level's block, and ``base[0]`` the full height.
    """

    top: Counts
    active: Counts
    base: Counts


@step
def extend(held: Held, seed: int, mark: int) -> tuple[int, int, int]:
    """Add a seed. Return the new top, the gain, and the work of reading the cascade's arcs once."""
    top, gain, work = spread(held.model, held.state, seed, mark), 0, 1
    for node in held.state.trail[mark:top]:
        gain += held.audience[node]
        work += followers_of(held.model, node) + 4
    return top, gain, work


@bare_kernel
def _add(held: Held, seeds: Nodes, top: int, missing: int, gain: Counts) -> tuple[int, int]:
    work = len(seeds)
    for index, seed in enumerate(seeds):
        if missing > 0 and held.state.need[seed] > 0:
            top, gain[index], size = extend(held, seed, top)
            missing, work = missing - gain[index], work + size
    return top, work


@bare_kernel
def _try_each(
    held: Held, mark: int, nodes: Nodes, missing: int, is_outdone: Mask, trials: Trials, index: int
) -> tuple[int, int]:
    model, need, work = held.model, held.state.need, 0
    while index < len(nodes) and work < SLICE:
        if not is_outdone[nodes[index]]:
            top, trials.gain[index], size = extend(held, nodes[index], mark)
            trials.size[index], work = top - mark, work + 3 * size
            for node in held.state.trail[mark:top]:
                is_outdone[node], pressure = True, model.pressure[node]
                for follower in model.heads[model.starts[node] : model.starts[node + 1]]:
                    if need[follower] > 0:
                        trials.supplied[index] += pressure / (need[follower] + pressure)
            undo(model, held.state, mark, top)
        index = len(nodes) if trials.gain[index] >= missing else index + 1
    return index, work


@bare_kernel
def _leave_out(
    held: Held, members: Nodes, enough: int, stack: _Stack, without: Counts, index: int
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
            undo(held.model, held.state, stack.top[above - 1], stack.top[above])
        for level in range(changed - 1, -1, -1):
            first = ((index >> level) ^ 1) << level
            for other in range(first, min(first + (1 << level), len(members))):
                if without[other] < enough and stack.active[height] < enough:
                    top, gain, size = extend(held, members[other], stack.top[height])
                    stack.top[height + 1] = top
                    stack.active[height + 1] = stack.active[height] + gain
                    height, work = height + 1, work + 2 * size
            stack.base[level] = height
        without[index] = stack.active[height]
        index += 1
    return index, work
