"""Many trials of the threshold model, held at once, so that a search can try teams in them all.

The trials share the network's arcs, and each trial has one bit per arc to say whether it kept that
arc. Two shortcuts spare most of the spreading. Both hold because a cascade contains the cascade of
every node that it activates.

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
"""A goal, or a number of arcs, that no cascade reaches."""

_MOST_BYTES = 400_000_000  # About the most memory that one stack of trials may take.
_WORK_PER_CALL = 20_000  # Charged for each `try_team`, for the Python around its kernel.
_LEAST_WORK_FOR_THREADS = 400_000  # A `try_team` of less estimated work runs on one thread.
_GIANT = 100  # A cascade that gains fewer people is quick to run, so its state is not saved.
# Short of the goal, a candidate's cascade stops early only at a node that leaves at least this many
# of the audience active alone.
_LEAST_REACH_TO_STOP = 100
_WITHOUT_GIANT, _WITH_GIANT = 0, 1  # The rows of `Trial.need`, and the entries of `Trial.active`.


class Trial(NamedTuple):
    """One trial, after the cascade of the required seeds has run.

    Attributes:
        kept: One bit for each arc of the network, which is set if this trial has that arc.
        pressure: Each node's strength in this trial.
        alone: For each node, how many of the audience are active if it is the only further seed.
        starts_giant: The nodes whose own cascade is known to be exactly the giant one.
        need: Each node's need, in two rows: with no further seed, and after the giant cascade.
        active: How many of the audience are active in each of those two states.
    """

    kept: NDArray[np.uint8]
    pressure: Ints
    alone: Ints
    starts_giant: Mask
    need: Ints
    active: tuple[int, int]


class Tried(NamedTuple):
    """How a team does in some trials, and how each candidate would do as its next member.

    Attributes:
        active: For each trial, how many of the audience the team leaves active, up to the goal.
        wins: For each candidate, the number of trials that the team wins with that candidate.
        gain: Each candidate's gain, counted up to the goal and summed over the trials. It may be
            too low, because a candidate's cascade can be stopped early.
        supplied: How much nearer each candidate brings the nodes that stay inactive, summed over
            the trials. It is about the same measure as `team_cascade.Effects.supplied`.
    """

    active: NDArray[np.int64]
    wins: NDArray[np.int64]
    gain: Floats
    supplied: Floats


class _Stack(NamedTuple):
    """The arrays of a `TrialStack`, in a form that can be passed to a kernel.

    The fields from ``kept`` to ``saved_active`` are those of `Trial`, with one row per trial. The
    last three fields are the *scratch state*, which holds the one cascade that a thread is running.

    Attributes:
        widest: For each trial, the highest value in ``alone``.
        tape: The arcs along which the latest `_spread` pressed, in the form of `cascades.tape`.
    """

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
    """The conditions on which `_spread` stops before a cascade's end. Any one is enough.

    Attributes:
        goal: Stop when this many of the audience are active.
        alone: Stop on activating a node whose `Trial.alone` is at least this.
        n_arcs: Stop after pressing along this many arcs.
        at_giant: Whether to stop on activating a node that starts the giant.
    """

    goal: int
    alone: int
    n_arcs: int
    at_giant: bool


def trials_that_fit(arcs: Arcs, wanted: int) -> int:
    """Return how many of the ``wanted`` trials fit in `_MOST_BYTES`. Up to 8 are always allowed."""
    # Each node has four 32-bit numbers and a flag, and each arc has one bit.
    bytes_per_trial = 17 * len(arcs.starts) + len(arcs.heads) // 8
    return min(wanted, max(_MOST_BYTES // bytes_per_trial, 8))


def prepare_trial(
    arcs: Arcs, thresholds: Thresholds, audience: Mask, required: Nodes, progress: Progress
) -> Trial:
    """Work out what a `TrialStack` keeps of the trial whose model is ``thresholds``.

    ``arcs`` are those of the whole network, and must include all of the trial's arcs.
    """
    cascade = TeamCascade(thresholds, audience, required)
    alone = cascade.active + cascade.gains(progress)
    kept = np.zeros(len(arcs.heads) // 8 + 1, np.uint8)
    _mark_kept(arcs, thresholds.arcs, kept)
    need, active = cascade.state.need.copy(), cascade.active
    starts_giant = _run_giant(cascade, alone)
    states = np.array([need, cascade.state.need]), (active, cascade.active)
    return Trial(kept, cascade.model.pressure, alone, starts_giant, *states)


def _run_giant(cascade: TeamCascade, alone: Ints) -> Mask:
    """Add the giant to ``cascade``, and return a mask of the nodes known to start exactly it.

    The giant is taken to be a cascade of the commonest size, among those at least half as big as
    the biggest. If no cascade gains `_GIANT` people, nothing is added and no node is marked.
    """
    starts_giant = np.zeros(len(alone), bool)
    large = alone[alone >= max(alone.max() // 2, cascade.active + _GIANT)]
    if len(large):
        has_its_size = alone == np.bincount(large).argmax()
        seed = np.argmax(np.where(has_its_size, cascade.model.pressure, -1))
        cascade.add(np.array([seed]))
        # A cascade that lies inside the giant and has the same size is the giant. But ``alone``
        # counts only the audience, so it gives true sizes only if the audience is everyone.
        if cascade.audience.all():
            starts_giant = has_its_size & (cascade.state.need <= 0)
        starts_giant[seed] = True
    return starts_giant


class TrialStack:
    """Trials in which to try teams. One thread may use a stack at a time; see `fork`.

    Attributes:
        alone: `Trial.alone`, with one row per trial.
        count: The number of trials.
        work: The work done so far.
        one_pass: The work of reading every node and arc once in every trial.
        checkpoint: Called between slices of work. It may raise an exception to stop the work.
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
        """Return a stack for another thread, which shares these trials and has no work counted."""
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
        """Run a team's cascade in each trial, and try each candidate as the team's next member.

        The team's counts are exact. A candidate's cascade stops early if it activates a node whose
        own cascade is among the trial's largest, and it is then given that node's count. So a
        candidate's win is always real, but a win may be missed.

        Args:
            trials: The numbers of the trials to use. The default is all of them.
            most_arcs: A candidate's cascade also stops after pressing along this many arcs.
            is_cumulative: Keep each candidate as a seed while the later ones are tried, and do not
                stop early at large cascades. `Tried.supplied` is then left at 0.
        """
        trials = np.arange(self.count) if trials is None else np.ascontiguousarray(trials)
        team, candidates = np.ascontiguousarray(team), np.ascontiguousarray(candidates)
        limits = int(goal), most_arcs, is_cumulative
        n, size = self.alone.shape[1], len(candidates)
        # The trials are split in two even on one thread, so that the sums of floats are rounded
        # alike on any number of threads.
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
                works[half] += work + _WORK_PER_CALL // 2
                report(0)

        def checkpoint(_: float) -> None:
            self.checkpoint()

        if len(trials) * (n + 100 * size) > _LEAST_WORK_FOR_THREADS and free_threads() > 1:
            run_together([partial(run, 0), partial(run, 1)], checkpoint)
        else:
            run(0, checkpoint)
            run(1, checkpoint)
        self.work += sum(works)
        active = np.empty(len(trials), np.int64)
        active[::2], active[1::2] = results[0].active, results[1].active
        return Tried(active, *map(np.add, results[0][1:], results[1][1:]))


@bare_kernel
def _mark_kept(arcs: Arcs, trial_arcs: Arcs, kept: NDArray[np.uint8]) -> None:
    """Set the bit in ``kept`` of each of ``arcs`` that is also among ``trial_arcs``."""
    for node in range(len(arcs.starts) - 1):
        at, end = np.uint64(trial_arcs.starts[node]), np.uint64(trial_arcs.starts[node + 1])
        for arc in span(arcs.starts[node], arcs.starts[node + 1]):
            if at < end:
                is_kept = np.uint64(trial_arcs.heads[at] == arcs.heads[arc])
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
    """Do one slice of `TrialStack.try_team` from ``trials[done]``, and fill in ``tried``.

    ``limits`` is that method's ``goal``, ``most_arcs`` and ``is_cumulative``. Return the new
    ``done`` and the work.
    """
    goal, most_arcs, is_cumulative = limits
    work = 0
    while done < len(trials) and work < SLICE:
        trial = trials[done]
        active, team_work = _run_team(stack, trial, team, goal)
        tried.active[done] = active
        done, work = done + 1, work + team_work
        # A node that reaches this many alone stands in for any candidate that activates it.
        large_reach = max(stack.widest[trial] * 3 // 4, 2 * active, _LEAST_REACH_TO_STOP)
        enough = goal if is_cumulative else min(goal, large_reach)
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
    """Run a team's cascade in the scratch state, starting again from the giant if it meets that.

    Return how many of the audience are active, up to the goal, and the work. If the goal is met,
    the scratch state may not hold the team's cascade.
    """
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
    """Add an inactive seed to the scratch state, and spread until the end or one of the ``stops``.

    ``active`` is how many of the audience are active beforehand. Return how many the cascade is
    then known to reach, the number of arcs pressed along, and whether it stopped at the giant.
    Those arcs are left on the tape, for `_undo`.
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
            # An arc that this trial lacks carries a pressure of 0, which avoids a branch.
            push = pressure * np.int64(kept[arc >> np.uint64(3)] >> (arc & np.uint64(7)) & one)
            old_need = need[follower]
            need[follower] = old_need - push
            stack.tape[n_arcs], n_arcs = push << 32 | follower, n_arcs + one
            trail[top] = follower  # Kept only if the top moves past it.
            top += np.uint64(np.uint64(old_need - 1) < np.uint64(push))  # 0 < old_need <= push
    return active, int(np.int64(n_arcs)), False


@step
def _undo(stack: _Stack, seed: int, n_arcs: int) -> float:
    """Take back the latest `_spread`, and return how near it brought the nodes left inactive.

    That is a sum over the arcs that it pressed along to such nodes. Each arc adds the share of its
    follower's need that it met, ``pressure / (pressure + need left)``, which is between 0 and 1.
    The caller adds the sum to the seed's `Tried.supplied`.
    """
    need, supplied = stack.need, 0.0
    for at in span(0, n_arcs):
        follower, push = np.uint32(stack.tape[at]), stack.tape[at] >> 32
        need_left = need[follower]
        need[follower] = need_left + push
        supplied += np.divide(push * (need_left > 0), abs(need_left) + push + 1e-9)
    need[seed] += seed_boost(need)
    return supplied
