"""The cascade of several seeds: add members, try candidates, and find whom a team can spare.

The searches for a team share these words, besides those of `cascades.spread`:

- The *audience* is the nodes that count towards the goal. Other nodes still pass the message on.
- A seed's *gain* is the number of the audience that it newly activates, itself included.
- *Work* measures computation in place of the clock, so that every machine finds the same team. One
  unit is about one arc read. An *effort* is the most work that a task may take.
- A *slice* is the work that a kernel does before it returns to Python, where progress is reported
  and the search can be stopped.
"""

import sys
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import (
    UNREACHABLE,
    KernelModel,
    State,
    n_followers,
    spread,
    undo,
)
from ilpitp.engine.compiled import bare_kernel, step
from ilpitp.support.arrays import Floats, Ints, Mask, Thresholds
from ilpitp.support.progress import Progress, silent, stage

Counts = NDArray[np.int64]
Nodes = NDArray[np.int64]

SLICE = 20_000_000
"""The work in one slice."""

LEAVE_OUT_EFFORT = 5_000_000_000
"""The most work for one call of `TeamCascade.leave_out`, on a network of under 300,000 nodes."""

UNKNOWN = UNUSED = -1
"""In place of a count: `leave_out` ran out of effort, or `add` did not use the seed."""

NOBODY = np.empty(0, np.int64)
_WORK_PER_CALL = 40_000  # Charged for each call of a kernel, for the Python around it.


class Held(NamedTuple):
    """The arrays of a `TeamCascade`, in a form that can be passed to a kernel."""

    model: KernelModel
    state: State
    audience: Mask


class Effects(NamedTuple):
    """What each candidate would do if it were the next seed.

    Attributes:
        gain: How many of the audience it would activate.
        size: How many nodes it would activate, in the audience or not, itself included.
        supplied: How much nearer it would bring the nodes that stay inactive. Each arc from a newly
            activated node to one of those adds ``strength / (strength + the need that remains)``.
    """

    gain: Counts
    size: Counts
    supplied: Floats


class TeamCascade:
    """One cascade to which members are added, with a count of the work spent on it.

    The ``fixed`` members are seeds from the start, and are never taken back.

    Attributes:
        active: How many of the audience are active.
        top: How many nodes have been activated beyond the cascade of the fixed members. Only those
            are on the trail.
        work: The work done so far.
        one_pass: The work of reading every node and arc once.
        leave_out_effort: The most work for one `leave_out`. It is lower on a big network, where
            each unit of work takes longer.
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
        self._fixed_state, self.top = (self.state.need.copy(), self.active), 0

    def restart(self, members: Nodes = NOBODY) -> int:
        """Start again from the fixed members plus these. Return the new `active`."""
        self.state.need[:], self.active = self._fixed_state
        self.top, self.work = 0, self.work + len(self.audience) // 16
        if len(members):
            self.add(members)
        return self.active

    def activated(self) -> Nodes:
        """Return the nodes activated beyond the fixed members' cascade, in order of activation."""
        return self.state.trail[: self.top].astype(np.int64)

    def report(self, progress: Progress, effort: int) -> None:
        """From now on, report to ``progress`` the share of ``effort`` that has been spent."""
        self._progress, self._work_at_start, self._effort = progress, self.work, max(effort, 1)

    def charge(self, work: int) -> None:
        """Count the work of one kernel call and report progress, which may raise to stop it all."""
        self.work += work + _WORK_PER_CALL
        self._progress(min((self.work - self._work_at_start) / self._effort, 1))

    def add(self, seeds: Nodes, wanted: int = sys.maxsize) -> Counts:
        """Add seeds in order, until ``wanted`` of the audience are active.

        Return each seed's gain, or UNUSED for a seed that was already active or was not needed.
        """
        gain, wanted_gain = np.full(len(seeds), UNUSED), wanted - self.active
        self.top, work = _add(self.held, seeds, self.top, wanted_gain, gain)
        self.active += int(gain[gain > 0].sum())
        self.charge(work)
        return gain

    def gains(self, progress: Progress = silent, among: Nodes | None = None) -> Counts:
        """Return the exact gain that each node of the network would have as the next seed.

        With ``among``, only those nodes' gains are worked out, and the others mean nothing.
        """
        is_active = self.state.need <= 0
        hurdle = np.where(is_active, UNREACHABLE, self.state.need)
        pressure = np.where(is_active, 0, self.model.pressure)
        rest = Thresholds(self.thresholds.arcs, pressure, hurdle)
        counted = np.flatnonzero(self.audience & ~is_active)
        if len(counted) == np.count_nonzero(~is_active):
            reach = count_reach(rest, seeds=among, progress=progress).reach
            return np.where(is_active, 0, reach + 1)
        # Give each inactive node of the audience a witness: an added follower that is activated
        # with it. A seed's reach then rises by exactly its gain.
        plain = count_reach(rest, seeds=among, progress=stage(progress, 0, 0.5)).reach
        witnessed = rest.with_witnesses(counted, np.arange(len(counted)))
        with_witnesses = count_reach(witnessed, seeds=among, progress=stage(progress, 0.5, 1)).reach
        return np.where(is_active, 0, with_witnesses[: len(plain)] - plain)

    def try_each(self, nodes: Nodes, effort: int, wanted: int = sys.maxsize) -> Effects:
        """Try each of ``nodes`` as the next seed and take it back. Return the effect of each.

        The nodes must come cheapest first. A node that an earlier one activates can be no better
        than that one, so it is skipped. The trying ends once a node leaves ``wanted`` of the
        audience active, or the effort is spent. Nodes that were not tried get zeros.
        """
        gain, size = np.zeros((2, len(nodes)), np.int64)
        effects = Effects(gain, size, np.zeros(len(nodes)))
        is_outdone, wanted_gain = np.zeros_like(self.audience), wanted - self.active
        done, stop = 0, self.work + effort
        while done < len(nodes) and self.work < stop:
            done, work = _try_each(
                self.held, self.top, nodes, wanted_gain, is_outdone, effects, done
            )
            self.charge(work)
        return effects

    def leave_out(
        self, members: Nodes, others: Nodes = NOBODY, enough: int = sys.maxsize
    ) -> Counts:
        """Return, for each member, how many of the audience are active when it is left out.

        The ``others`` are seeds throughout. If ``enough`` are active without a member, that member
        also stays out while the later ones are tested, and its count may be too low, though never
        under ``enough``. Once `leave_out_effort` is spent, the remaining members get UNKNOWN.
        Afterwards the cascade holds only the fixed members.
        """
        self.restart(others)
        n_members = len(members)
        top, active = np.full(n_members + 1, self.top), np.full(n_members + 1, self.active)
        stack = _Stack(top, active, np.zeros(n_members.bit_length() + 1, np.int64))
        without = np.full(n_members, UNKNOWN)
        done, stop = 0, self.work + self.leave_out_effort
        while done < n_members and self.work < stop:
            done, work = _leave_out(self.held, members, enough, stack, without, done)
            self.charge(work)
        self.restart()
        return without


class _Stack(NamedTuple):
    """The seeds that `_leave_out` has added, kept between slices. The *height* is their number.

    Attributes:
        top: The top of the trail at each height.
        active: How many of the audience are active at each height.
        base: ``base[level + 1]`` is the height just below the block of ``2**level`` members, and
            ``base[0]`` is the full height.
    """

    top: Counts
    active: Counts
    base: Counts


@step
def extend(held: Held, seed: int, mark: int) -> tuple[int, int, int]:
    """Add a seed to a cascade whose top is ``mark``, and spread it to the end.

    Return the new top, the seed's gain, and the work of reading the newly active nodes' arcs once.
    """
    top, gain, work = spread(held.model, held.state, seed, mark), 0, 1
    for node in held.state.trail[mark:top]:
        gain += held.audience[node]
        work += n_followers(held.model, node) + 4
    return top, gain, work


@bare_kernel
def _add(held: Held, seeds: Nodes, top: int, wanted_gain: int, gain: Counts) -> tuple[int, int]:
    """Add the seeds in order, until their gains sum to at least ``wanted_gain``.

    Each seed's gain is written to its entry in ``gain``. A seed that is already active, or is not
    needed, is skipped and its entry is left unchanged. Return the new top and the work.
    """
    work = len(seeds)
    for index, seed in enumerate(seeds):
        if wanted_gain > 0 and held.state.need[seed] > 0:
            top, gain[index], seed_work = extend(held, seed, top)
            wanted_gain, work = wanted_gain - gain[index], work + seed_work
    return top, work


@bare_kernel
def _try_each(
    held: Held,
    mark: int,
    nodes: Nodes,
    wanted_gain: int,
    is_outdone: Mask,
    effects: Effects,
    index: int,
) -> tuple[int, int]:
    """Do one slice of `TeamCascade.try_each` from ``index``. Return the next index and the work."""
    model, need, work = held.model, held.state.need, 0
    while index < len(nodes) and work < SLICE:
        if not is_outdone[nodes[index]]:
            top, effects.gain[index], seed_work = extend(held, nodes[index], mark)
            effects.size[index], work = top - mark, work + 3 * seed_work
            for node in held.state.trail[mark:top]:
                is_outdone[node], pressure = True, model.pressure[node]
                for follower in model.heads[model.starts[node] : model.starts[node + 1]]:
                    if need[follower] > 0:
                        effects.supplied[index] += pressure / (need[follower] + pressure)
            undo(model, held.state, mark, top)
        index = len(nodes) if effects.gain[index] >= wanted_gain else index + 1
    return index, work


@bare_kernel
def _leave_out(
    held: Held, members: Nodes, enough: int, stack: _Stack, without: Counts, index: int
) -> tuple[int, int]:
    """Do one slice of `TeamCascade.leave_out` from ``index``. Return the next index and the work.

    All the members except number i can be split into blocks of 1, 2, 4... members, one block for
    each bit of i. The blocks are added largest first. Going on to member i + 1 changes only the
    blocks of the bits that change, which are the last to have been added. So each of k members is
    added about log2(k) times in all, and not k times.
    """
    work = 0
    while index < len(members) and work < SLICE:
        n_changed = 1
        while n_changed < len(stack.base) - 1 and index % (1 << n_changed) == 0:
            n_changed += 1
        height = stack.base[n_changed]
        for above in range(stack.base[0], height, -1):
            undo(held.model, held.state, stack.top[above - 1], stack.top[above])
        for level in range(n_changed - 1, -1, -1):
            first = ((index >> level) ^ 1) << level
            for other in range(first, min(first + (1 << level), len(members))):
                if without[other] < enough and stack.active[height] < enough:
                    top, gain, seed_work = extend(held, members[other], stack.top[height])
                    stack.top[height + 1] = top
                    stack.active[height + 1] = stack.active[height] + gain
                    height, work = height + 1, work + 2 * seed_work
            stack.base[level] = height
        without[index] = stack.active[height]
        index += 1
    return index, work
