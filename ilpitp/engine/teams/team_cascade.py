"""The cascade of several seeds: add members, try candidates, and find whom a team can spare."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Arcs, Floats, Mask, Thresholds
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.cascades.spread import (
    UNREACHABLE,
    KernelModel,
    State,
    followers_of,
    plant,
    press,
    spread,
    undo,
)
from ilpitp.engine.compiled import kernel, step
from ilpitp.progress import Progress, silent, stage

Counts = NDArray[np.int64]
Nodes = NDArray[np.int64]

SLICE = 20_000_000
"""The work between two chances to stop. A unit of work is one arc read, or the like."""

LEAVE_OUT_EFFORT = 1_500_000_000
UNKNOWN = -1
_CALL = 10_000  # What a call from Python is worth in work.


class Trials(NamedTuple):
    """What each candidate would do on top of a cascade.

    Its gain is the audience that it turns. Its promise is 1 for any node that it turns, and for
    each that it only presses, the share of the missing pressure that it supplies.
    """

    gain: Counts
    promise: Floats


class TeamCascade:
    """One cascade that members are added to, with a count of the work spent on it.

    Attributes:
        active: How many of the audience are active.
        one_pass: The work of reading every node and arc once.
        leave_out_effort: The most for one `leave_out`: less on a big network, where work is slower.
    """

    def __init__(self, thresholds: Thresholds, audience: Mask) -> None:
        arcs, _, hurdle = thresholds
        self.arcs, self.model = arcs, KernelModel.of(thresholds)
        self.audience = audience.copy()
        self.state = State.at_rest(self.model)
        self.top = self.active = self.work = 0
        self.one_pass = len(arcs.heads) + len(hurdle)
        self.leave_out_effort = LEAVE_OUT_EFFORT // (1 + len(hurdle) // 300_000)
        self.report(silent, 1)
        self.settle()

    def settle(self) -> None:
        """Make the present cascade the one that `clear` returns to."""
        self._settled = self.state.need.copy(), self.active
        self.top = 0

    def clear(self) -> None:
        """Take back every member added since `settle`."""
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

    def add(self, seeds: Nodes) -> Counts:
        """Add seeds in order, and return what each one gains."""
        gain = np.zeros(len(seeds), np.int64)
        self.top, work = _add(self.model, self.state, self.audience, seeds, self.top, gain)
        self.active += int(gain.sum())
        self.charge(work)
        return gain

    def recruit(
        self, seeds: Nodes, costs: Floats, *, money: float, most: int, wanted: int, bar: Counts
    ) -> Nodes:
        """Add up to ``most`` of the seeds, in order, until ``wanted`` are active. Return them.

        A seed is passed over if it is active, costs more than the money left, or gains less
        than its ``bar``.
        """
        taken = np.empty(min(most, len(seeds)), np.int64)
        offers = _Offers(seeds, costs[seeds], bar)
        count, self.top, gain, work = _recruit(
            self.model,
            self.state,
            self.audience,
            self.top,
            offers,
            money,
            wanted - self.active,
            taken,
        )
        self.active += gain
        self.charge(work)
        return taken[:count]

    def try_each(self, nodes: Nodes, wanted: int, allowance: int) -> Trials:
        """Try the candidates, cheapest first, up to the first that leaves ``wanted`` active.

        One that an earlier candidate turns is no better than that one, and gets zeros. Once the
        allowance of work is spent, only a cascade's first wave is counted.
        """
        trials = Trials(np.zeros(len(nodes), np.int64), np.zeros(len(nodes)))
        missing = wanted - self.active
        self.charge(
            _try_each(
                self.model, self.state, self.audience, self.top, nodes, missing, allowance, trials
            )
        )
        return trials

    def mark_near(self, influencers: Arcs, mark: int, is_near: Mask) -> None:
        """Mark the inactive nodes pressed by ``trail[mark:]``, and all who could press on them."""
        is_pressed = np.zeros_like(is_near)
        self.charge(
            _mark_near(self.model, self.state, influencers, mark, self.top, is_pressed, is_near)
        )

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


class _Offers(NamedTuple):
    seeds: Nodes
    costs: Floats
    bar: Counts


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
    model: KernelModel, state: State, audience: Mask, seeds: Nodes, top: int, gain: Counts
) -> tuple[int, int]:
    work = 0
    for index, seed in enumerate(seeds):
        mark, top = top, spread(model, state, seed, top)
        gain[index], size = tally(model, state, audience, mark, top)
        work += size
    return top, work


@kernel
def _recruit(
    model: KernelModel,
    state: State,
    audience: Mask,
    top: int,
    offers: _Offers,
    money: float,
    missing: int,
    taken: Nodes,
) -> tuple[int, int, int, int]:
    count = gained = work = 0
    for index, seed in enumerate(offers.seeds):
        if count == len(taken) or gained >= missing:
            break
        if state.need[seed] <= 0 or offers.costs[index] > money:
            continue
        grown = spread(model, state, seed, top)
        gain, size = tally(model, state, audience, top, grown)
        work += size
        if gain < offers.bar[index]:
            undo(model, state, top, grown)
        else:
            taken[count], top = seed, grown
            count, gained, money = count + 1, gained + gain, money - offers.costs[index]
    return count, top, gained, work


@kernel
def _try_each(
    model: KernelModel,
    state: State,
    audience: Mask,
    mark: int,
    nodes: Nodes,
    missing: int,
    allowance: int,
    trials: Trials,
) -> int:
    is_outdone = np.zeros(len(audience), np.bool_)
    work = len(nodes)
    for index, seed in enumerate(nodes):
        if state.need[seed] <= 0 or is_outdone[seed]:
            continue
        if work < allowance:
            pressed = top = spread(model, state, seed, mark)
        else:
            pressed, top = mark + 1, press(model, state, seed, plant(state, seed, mark))
        trials.gain[index] = tally(model, state, audience, mark, top)[0]
        work += 3 * tally(model, state, audience, mark, pressed)[1]
        if trials.gain[index] >= missing:
            undo(model, state, mark, pressed)
            break
        trials.promise[index] = top - mark + _supplied(model, state, mark, pressed)
        for at in range(mark, top):
            is_outdone[state.trail[at]] = True
        undo(model, state, mark, pressed)
    return work


@step
def _supplied(model: KernelModel, state: State, mark: int, top: int) -> float:
    shares = 0.0
    for at in range(mark, top):
        node = state.trail[at]
        pressure = model.pressure[node]
        for arc in range(model.starts[node], model.starts[node + 1]):
            need = state.need[model.heads[arc]]
            if need > 0:
                shares += pressure / (need + pressure)
    return shares


@kernel
def _mark_near(
    model: KernelModel,
    state: State,
    influencers: Arcs,
    mark: int,
    top: int,
    is_pressed: Mask,
    is_near: Mask,
) -> int:
    work = 0
    for at in range(mark, top):
        node = state.trail[at]
        work += followers_of(model, node)
        for arc in range(model.starts[node], model.starts[node + 1]):
            follower = model.heads[arc]
            if state.need[follower] > 0 and not is_pressed[follower]:
                is_pressed[follower] = is_near[follower] = True
                for back in range(influencers.starts[follower], influencers.starts[follower + 1]):
                    is_near[influencers.heads[back]] = True
                    work += 1
    return work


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
