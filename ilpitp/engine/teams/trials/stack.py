"""Many trials of the threshold model, held at once, so that a search can try teams in them all.

The trials share the network's arcs, and each keeps one bit for an arc. Two shortcuts spare most of
the spreading. Both hold because a cascade contains the cascade of every node that it activates.

- Each trial knows what every node reaches alone. A cascade can therefore stop as soon as it
  activates someone who meets the goal alone, which usually happens within a wave or two.
- Most launchers set off the same *giant* cascade, and each trial keeps the state that this leaves.
  A team that sets off the giant starts from a copy of that state, and adds only the difference.
"""

from __future__ import annotations

from collections.abc import Iterable
from copy import copy as shallow_copy
from functools import partial
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.spread import seed_boost
from ilpitp.engine.compiled import bare_kernel, copy, inner_kernel, prefetch, span, step
from ilpitp.engine.parallel.threads import free_threads, run_together
from ilpitp.engine.teams.team_cascade import NOBODY, SLICE, Nodes, TeamCascade
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask, Thresholds
from ilpitp.support.progress import Progress

NO_LIMIT = 2**62

_MOST_BYTES = 400_000_000
_CALL = 20_000  # What a call, and the Python around it, is worth in work.
_WORTH_A_THREAD = 400_000  # Roughly, in work.
_GIANT = 100  # A cascade of fewer people is quick to run to its end, and is not worth saving.
_ALWAYS_RUN = 100  # A candidate's cascade never stops early for a node that reaches fewer.
_WITHOUT_GIANT, _WITH_GIANT = 0, 1  # The two states that a trial keeps.


class Trial(NamedTuple):
    """One trial, once the required seeds have done what they can.

    Attributes:
        kept: A bit for each arc of the network: whether this trial has it.
        alone: How many of the audience are active with each node as the one further seed.
        starts_giant: The nodes whose own cascade is known to be exactly the giant one.
        need: The pressure that each node still lacks, which is 0 or less if it is active. The
            first row is the state with no further seed, and the second that after the giant.
        active: How many of the audience are active in each of those two states.
    """

    kept: NDArray[np.uint8]
    pressure: Ints
    alone: Ints
    starts_giant: Mask
    need: Ints
    active: tuple[int, int]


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

    starts: NDArray[np.uint64]
    heads: NDArray[np.uint32]
    audience: Mask
    kept: NDArray[np.uint8]
    pressure: NDArray[np.int32]
    alone: NDArray[np.int32]
    starts_giant: Mask
    saved_need: Ints
    saved_active: NDArray[np.int64]
    widest: NDArray[np.int64]
    need: Ints
    trail: NDArray[np.uint32]
    tape: NDArray[np.int64]


class _Stops(NamedTuple):
    """When `_spread` stops before a cascade's end.

    Attributes:
        goal: When so many of the audience are active.
        alone: When it activates a node that leaves so many active as the one further seed.
        n_arcs: When it has pressed along so many arcs.
        at_giant: Whether to stop when it activates a node that starts the giant.
    """

    goal: int
    alone: int
    n_arcs: int
    at_giant: bool


def trials_that_fit(arcs: Arcs, wanted: int) -> int:
    """So many trials, or as many as fit in the memory allowed, but at least a few."""
    each = 17 * len(arcs.starts) + len(arcs.heads) // 8
    return min(wanted, max(_MOST_BYTES // each, 8))


def prepare_trial(
    arcs: Arcs, thresholds: Thresholds, audience: Mask, required: Nodes, progress: Progress
) -> Trial:
    """Make a trial ready for the stack. Its own arcs must be among ``arcs``."""
    cascade = TeamCascade(thresholds, audience, required)
    alone = cascade.active + cascade.gains(progress)
    kept = np.zeros(len(arcs.heads) // 8 + 1, np.uint8)
    _mark_kept(arcs, thresholds.arcs, kept)
    need, active = cascade.state.need.copy(), cascade.active
    starts_giant = _run_giant(cascade, alone)
    states = np.array([need, cascade.state.need]), (active, cascade.active)
    return Trial(kept, cascade.model.pressure, alone, starts_giant, *states)


def _run_giant(cascade: TeamCascade, alone: Ints) -> Mask:
    """Add the commonest large cascade, if there is any. Return the nodes that start exactly it."""
    starts_giant = np.zeros(len(alone), bool)
    large = alone[alone >= max(alone.max() // 2, cascade.active + _GIANT)]
    if len(large):
        has_its_size = alone == np.bincount(large).argmax()
        seed = np.argmax(np.where(has_its_size, cascade.model.pressure, -1))
        cascade.add(np.array([seed]))
        # A cascade inside the giant and of the same size is the giant, but sizes show that only
        # if everyone is counted in them.
        if cascade.audience.all():
            starts_giant = has_its_size & (cascade.state.need <= 0)
        starts_giant[seed] = True
    return starts_giant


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
        starts_giant = np.empty((count, n), bool)
        need: Ints = np.empty((count, 2, n), np.int32)
        active = np.empty((count, 2), np.int64)
        for row, trial in enumerate(trials):
            need = need.astype(np.promote_types(need.dtype, trial.need.dtype), copy=False)
            kept[row], pressure[row], alone[row], starts_giant[row], need[row], active[row] = trial
        widest = alone.max(axis=1).astype(np.int64)
        shared = arcs.starts.view(np.uint64), arcs.heads.view(np.uint32), audience.copy()
        self._tables = *shared, kept, pressure, alone, starts_giant, need, active, widest
        self._scratch_kinds = (n, need.dtype), (n + 1, np.uint32), (len(arcs.heads), np.int64)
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
        limits = int(goal), most_arcs, is_cumulative
        n, size = self.alone.shape[1], len(candidates)
        # Always in two halves, so that sums are rounded alike on any number of threads.
        halves = [trials[half::2].copy() for half in range(2)]
        results = [
            Tried(np.zeros(len(half), np.int64), np.zeros(size, np.int64), *np.zeros((2, size)))
            for half in halves
        ]
        works = [0, 0]

        def run(half: int, report: Progress) -> None:
            scratch = [np.empty(length, kind) for length, kind in self._scratch_kinds]
            stack, done = _Stack(*self._tables, *scratch), 0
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


@bare_kernel
def _mark_kept(arcs: Arcs, some: Arcs, kept: NDArray[np.uint8]) -> None:
    """Set the bit in ``kept`` of each of ``arcs`` that is also among ``some``."""
    for node in range(len(arcs.starts) - 1):
        at, end = np.uint64(some.starts[node]), np.uint64(some.starts[node + 1])
        for arc in span(arcs.starts[node], arcs.starts[node + 1]):
            if at < end:
                is_kept = np.uint64(some.heads[at] == arcs.heads[arc])
                kept[arc >> np.uint64(3)] |= is_kept << (arc & np.uint64(7))
                at += is_kept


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
    """Do `TrialStack.try_team` from trial ``done`` on, for one slice. Return ``done`` and work."""
    goal, most_arcs, is_cumulative = limits
    work = 0
    while done < len(trials) and work < SLICE:
        trial = trials[done]
        active, team_work = _run_team(stack, trial, team, goal)
        tried.active[done] = active
        done, work = done + 1, work + team_work
        giant = max(stack.widest[trial] * 3 // 4, 2 * active, _ALWAYS_RUN)
        enough = goal if is_cumulative else min(goal, giant)
        stops = _Stops(goal, enough, most_arcs, False)
        for index in range(len(candidates)):
            seed = candidates[index]
            after, work = active, work + 2
            if active < goal and stack.alone[trial, seed] >= enough:
                after = stack.alone[trial, seed]
            elif active < goal and stack.need[seed] > 0:
                after, n_arcs, _ = _spread(stack, trial, seed, active, stops)
                work += 2 * n_arcs + 20
                if not is_cumulative:
                    tried.supplied[index] += _undo(stack, seed, n_arcs)
            after = min(after, goal)
            tried.wins[index] += after == goal
            tried.gain[index] += after - active
            if is_cumulative:
                active = after
    return done, work


@step
def _run_team(stack: _Stack, trial: int, team: Nodes, goal: int) -> tuple[int, int]:
    """Put a team's cascade in the scratch state. Return its count, up to the goal, and the work."""
    state, work, active = _WITHOUT_GIANT, 0, 0
    for seed in team:
        if stack.alone[trial, seed] >= goal:
            return goal, len(team)
        if stack.starts_giant[trial, seed]:
            state = _WITH_GIANT
    while True:
        copy(stack.saved_need[trial, state], stack.need)
        active, work = stack.saved_active[trial, state], work + len(stack.need) // 8
        stops, has_met_giant = _Stops(goal, goal, NO_LIMIT, state == _WITHOUT_GIANT), False
        for seed in team:
            if active < goal and stack.need[seed] > 0 and not has_met_giant:
                active, n_arcs, has_met_giant = _spread(stack, trial, seed, active, stops)
                work += n_arcs + 10
        if not has_met_giant:
            return min(active, goal), work
        state = _WITH_GIANT


@inner_kernel
def _spread(
    stack: _Stack, trial: int, seed: int, active: int, stops: _Stops
) -> tuple[int, int, bool]:
    """Add an inactive seed to the scratch state, and spread until the end or one of the stops.

    Return how many of the audience are then known to be active, how many arcs were pressed, and
    whether it stopped at the giant. The pressed arcs are left on the tape, for `_undo`.
    """
    need, trail, kept, alone = stack.need, stack.trail, stack.kept[trial], stack.alone[trial]
    need[seed] -= seed_boost(need)
    trail[0], widest = seed, 0
    counted = pressed = n_arcs = np.uint64(0)
    top = one = np.uint64(1)
    while pressed < top:
        while counted < top:
            node = trail[counted]
            if stops.at_giant and stack.starts_giant[trial, node]:
                return active, int(np.int64(n_arcs)), True
            active, widest = active + stack.audience[node], max(widest, alone[node])
            prefetch(stack.heads, stack.starts[node])
            counted += one
        if active >= stops.goal or widest >= stops.alone or np.int64(n_arcs) >= stops.n_arcs:
            return max(active, widest), int(np.int64(n_arcs)), False
        node = trail[pressed]
        pressure, pressed = np.int64(stack.pressure[trial, node]), pressed + one
        for arc in range(stack.starts[node], stack.starts[node + 1]):
            follower = stack.heads[arc]
            push = pressure * np.int64(kept[arc >> np.uint64(3)] >> (arc & np.uint64(7)) & one)
            lacking = need[follower]
            need[follower] = lacking - push
            stack.tape[n_arcs], n_arcs = push << 32 | follower, n_arcs + one
            trail[top] = follower  # Kept only if the top moves past it.
            top += np.uint64(np.uint64(lacking - 1) < np.uint64(push))  # 0 < lacking <= push
    return active, int(np.int64(n_arcs)), False


@step
def _undo(stack: _Stack, seed: int, n_arcs: int) -> float:
    """Take back the last `_spread`. Return the shares that it gave of what others lacked."""
    need, supplied = stack.need, 0.0
    for at in span(0, n_arcs):
        follower, push = np.uint32(stack.tape[at]), stack.tape[at] >> 32
        lacking = need[follower]
        need[follower] = lacking + push
        supplied += np.divide(push * (lacking > 0), abs(lacking) + push + 1e-9)
    need[seed] += seed_boost(need)
    return supplied
