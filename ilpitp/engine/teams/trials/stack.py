"""Many trials of the threshold model, held at once, so that a search can try teams in them all.

The trials share the network's arcs, and each keeps one bit for an arc. Each also knows what every
node reaches alone. A cascade holds the cascade of every node that it turns, so it can stop as soon
as it turns one who meets the goal alone. Most cascades that launch are settled in a wave or two.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy as shallow_copy
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, copy, kernel, span
from ilpitp.engine.parallel.threads import free_threads, run_together
from ilpitp.engine.teams.team_cascade import NOBODY, SLICE, Nodes, TeamCascade
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask, Thresholds
from ilpitp.support.progress import Progress

NO_LIMIT = 2**62

_MOST_BYTES = 400_000_000
_CALL = 20_000  # What a call, and the Python around it, is worth in work.
_WORTH_A_THREAD = 400_000  # Roughly, in work.
_GIANT = 100  # A cascade of fewer is quick to run to its end.
_SEED_BOOST = np.int64(2**62)


class Trial(NamedTuple):
    """One trial, once the required seeds have done what they can.

    Attributes:
        kept: A bit for each arc of the network: whether this trial has it.
        need: The pressure that each node still lacks; 0 or less if it is active.
        alone: How many of the audience are active with each node as the one further seed.
        active: How many are with none.
    """

    kept: NDArray[np.uint8]
    pressure: Ints
    need: Ints
    alone: Ints
    active: int


class Tried(NamedTuple):
    """How a team does in each of some trials, and each candidate as its next member in them all.

    Attributes:
        active: The team's count in each trial; the goal itself where it is met.
        wins: In how many of the trials the goal is met with the candidate.
        gain: The people that it adds, up to the goal, summed over the trials. It may be too low.
        supplied: The same sum for its shares of the pressure that others lack.
    """

    active: NDArray[np.int64]
    wins: NDArray[np.int64]
    gain: Floats
    supplied: Floats


class _Stack(NamedTuple):
    """The fields of `Trial`, a row for each, and one cascade's scratch space, which comes last."""

    starts: NDArray[np.int64]
    heads: NDArray[np.uint32]
    audience: Mask
    kept: NDArray[np.uint8]
    pressure: NDArray[np.int32]
    first_need: NDArray[np.int64]
    alone: NDArray[np.int32]
    first_active: NDArray[np.int64]
    widest: NDArray[np.int64]
    need: NDArray[np.int64]
    trail: NDArray[np.uint32]


def trials_that_fit(arcs: Arcs, wanted: int) -> int:
    """So many trials, or as many as fit in the memory allowed, but at least a few."""
    each = 16 * len(arcs.starts) + len(arcs.heads) // 8
    return min(wanted, max(_MOST_BYTES // each, 8))


def prepare_trial(
    arcs: Arcs, thresholds: Thresholds, audience: Mask, required: Nodes, progress: Progress
) -> Trial:
    """Make a trial ready for the stack. Its own arcs must be among ``arcs``."""
    cascade = TeamCascade(thresholds, audience, required)
    alone = cascade.active + cascade.gains(progress)
    kept = _mark_kept(arcs, thresholds.arcs)
    return Trial(kept, cascade.model.pressure, cascade.state.need, alone, cascade.active)


class TrialStack:
    """The trials, with a count of the work spent on them. One thread may use it at a time.

    Attributes:
        alone: A row for each trial, of `Trial.alone`.
        checkpoint: Called between slices of work.
    """

    def __init__(self, arcs: Arcs, audience: Mask, trials: Iterable[Trial], count: int) -> None:
        n = len(audience)
        kept = np.empty((count, len(arcs.heads) // 8 + 1), np.uint8)
        pressure, alone = np.empty((2, count, n), np.int32)
        need, active = np.empty((count, n), np.int64), np.empty(count, np.int64)
        for row, trial in enumerate(trials):
            kept[row], pressure[row], need[row], alone[row], active[row] = trial
        widest = alone.max(axis=1).astype(np.int64)
        shared = arcs.starts, arcs.heads.view(np.uint32), audience.copy()
        self._tables = *shared, kept, pressure, need, alone, active, widest
        self.alone, self.count, self.work = alone, count, 0
        self.one_pass = count * (len(arcs.heads) + n)
        self.checkpoint = lambda: None

    def fork(self) -> TrialStack:
        """The same trials for another thread, with no work counted."""
        other = shallow_copy(self)
        other.work = 0
        return other

    def try_team(
        self,
        team: Nodes,
        candidates: Nodes = NOBODY,
        *,
        goal: int = NO_LIMIT,
        trials: Nodes | None = None,
        most_arcs: int = NO_LIMIT,
        is_cumulative: bool = False,
    ) -> Tried:
        """Run a team's cascade exactly, and each candidate's on top of it.

        A candidate's cascade stops early on turning a node whose own is giant, and is then taken to
        be that one. So a win is always real, but one may be missed.

        Args:
            trials: Which to use; all by default.
            most_arcs: A candidate's cascade also stops after reading so many.
            is_cumulative: Let each candidate stay for those after it, and count exactly.
        """
        trials = np.arange(self.count) if trials is None else np.ascontiguousarray(trials)
        team, candidates = np.ascontiguousarray(team), np.ascontiguousarray(candidates)
        limits, n, size = (
            (int(goal), most_arcs, is_cumulative),
            self.alone.shape[1],
            len(candidates),
        )
        # Always in two halves, so that sums are rounded alike on any number of threads.
        halves = [trials[half::2].copy() for half in range(2)]
        results = [
            Tried(np.zeros(len(half), np.int64), np.zeros(size, np.int64), *np.zeros((2, size)))
            for half in halves
        ]
        works = [0, 0]

        def run(half: int, report: Progress) -> None:
            stack, done = (
                _Stack(*self._tables, np.empty(n, np.int64), np.empty(n + 1, np.uint32)),
                0,
            )
            while done < len(halves[half]):
                done, work = _try_team(
                    stack, halves[half], team, candidates, limits, results[half], done
                )
                works[half] += work + _CALL // 2
                report(0)

        def checkpoint(_: float) -> None:
            self.checkpoint()

        if len(trials) * (n + 100 * size) > _WORTH_A_THREAD and free_threads() > 1:
            run_together([partial(run, 0), partial(run, 1)], checkpoint)
        else:
            run(0, checkpoint)
            run(1, checkpoint)
        self.work += sum(works)
        active = np.empty(len(trials), np.int64)
        active[::2], active[1::2] = results[0].active, results[1].active
        return Tried(active, *map(np.add, results[0][1:], results[1][1:]))


@kernel
def _mark_kept(arcs: Arcs, some: Arcs) -> NDArray[np.uint8]:
    kept = np.zeros(len(arcs.heads) // 8 + 1, np.uint8)
    for node in range(len(arcs.starts) - 1):
        at, end = some.starts[node], some.starts[node + 1]
        for arc in range(arcs.starts[node], arcs.starts[node + 1]):
            if at < end:
                is_kept = np.int64(some.heads[at] == arcs.heads[arc])
                kept[arc >> 3] |= is_kept << (arc & 7)
                at += is_kept
    return kept


@bare_kernel
def _try_team(
    stack: _Stack,
    trials: Nodes,
    team: Nodes,
    candidates: Nodes,
    limits: tuple[int, int, bool],
    tried: Tried,
    done: int,
) -> tuple[int, int]:
    goal, most_arcs, is_cumulative = limits
    work = 0
    while done < len(trials) and work < SLICE:
        trial = trials[done]
        copy(stack.first_need[trial], stack.need)
        active, work = stack.first_active[trial], work + len(stack.need) // 4
        for seed in team:
            if stack.alone[trial, seed] >= goal:
                active = goal
        for seed in team:
            if active < goal and stack.need[seed] > 0:
                active, _, arcs = _spread(stack, trial, seed, active, goal, goal, NO_LIMIT)
                work += arcs
        tried.active[done] = active = min(active, goal)
        done += 1
        giant = max(stack.widest[trial] * 3 // 4, 2 * active, _GIANT)
        enough = goal if is_cumulative else min(goal, giant)
        for index, seed in enumerate(candidates):
            after, work = active, work + 2
            if active < goal and stack.alone[trial, seed] >= enough:
                after = stack.alone[trial, seed]
            elif active < goal and stack.need[seed] > 0:
                after, pressed, arcs = _spread(stack, trial, seed, active, goal, enough, most_arcs)
                work += 2 * arcs + 10
                if not is_cumulative:
                    tried.supplied[index] += _undo(stack, trial, seed, pressed)
            after = min(after, goal)
            tried.wins[index] += after == goal
            tried.gain[index] += after - active
            if is_cumulative:
                active = after
    return done, work


@bare_kernel
def _spread(
    stack: _Stack, trial: int, seed: int, active: int, goal: int, enough: int, most_arcs: int
) -> tuple[int, int, int]:
    """Add an inactive seed. Return the count, how many nodes have pressed, and the arcs read.

    It stops at the goal, at ``most_arcs``, or on turning a node that leaves ``enough`` alone.
    """
    need, trail, kept, alone = stack.need, stack.trail, stack.kept[trial], stack.alone[trial]
    need[seed] -= _SEED_BOOST
    trail[0], pressed, top, arcs = seed, 0, 1, 0
    active, widest = active + stack.audience[seed], np.int64(alone[seed])
    while pressed < top:
        if active >= goal or widest >= enough or arcs >= most_arcs:
            return max(active, int(widest)), pressed, arcs
        node = trail[pressed]
        pressure, start, end = (
            stack.pressure[trial, node],
            stack.starts[node],
            stack.starts[node + 1],
        )
        pressed, arcs = pressed + 1, arcs + end - start + 4
        for arc in span(start, end):
            follower = stack.heads[arc]
            push = pressure * np.int64(
                kept[arc >> np.uint64(3)] >> (arc & np.uint64(7)) & np.uint64(1)
            )
            lacking = need[follower]
            need[follower] = lacking - push
            if np.uint64(lacking - 1) < np.uint64(push):  # That is, 0 < lacking <= push.
                trail[top] = follower
                top += 1
                active, widest = active + stack.audience[follower], max(widest, alone[follower])
    return active, pressed, arcs


@bare_kernel
def _undo(stack: _Stack, trial: int, seed: int, pressed: int) -> float:
    """Take back the last `_spread`. Return the shares that it gave of what others lacked."""
    need, kept, supplied = stack.need, stack.kept[trial], 0.0
    for node in stack.trail[:pressed]:
        pressure = stack.pressure[trial, node]
        for arc in span(stack.starts[node], stack.starts[node + 1]):
            follower = stack.heads[arc]
            push = pressure * np.int64(
                kept[arc >> np.uint64(3)] >> (arc & np.uint64(7)) & np.uint64(1)
            )
            lacking = need[follower]
            need[follower] = lacking + push
            supplied += push * (lacking > 0) / (abs(lacking) + push + 1e-9)
    need[seed] += _SEED_BOOST
    return supplied
