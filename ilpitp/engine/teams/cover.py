"""Count the sets that a team covers, and what each candidate would add, as the team changes.

A team *covers* a set if one of its members is in that set. Each set stands for some people whom any
candidate in it would reach, as do the sets of `rivals.reverse`. A *collection* is all the sets of
one model. Several collections are held at once, so that one greedy choice can weigh them all.

Candidates are numbered from 0 here, and not by node. `team_cascade` defines work and slice.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.compiled import bare_kernel, inner_kernel, kernel, prefetch, span, step
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress, silent

_SLICE = 20_000_000  # The work in one slice.
_WORK_PER_CALL = 20_000  # Charged for each call of a kernel, for the Python around it.
# Once a team has `_LARGE_TEAM` members, each pass over the candidates adds not only the best one,
# but also all who score over `_NEARLY_BEST` times as much.
_LARGE_TEAM = 100
_NEARLY_BEST = 0.97
# How many sets ahead `_toggle` prefetches where a set starts, and then the set's members.
_STARTS_AHEAD, _MEMBERS_AHEAD = np.uint64(16), np.uint64(8)


class Sets(NamedTuple):
    """One collection of sets of candidates.

    Sets with a single candidate, and sets that are always covered, can be counted and not listed.

    Attributes:
        sizes: The number of candidates in each listed set.
        members: The candidates in the listed sets, one set after another.
        own: For each candidate, the number of unlisted sets that hold only that candidate.
        settled: The number of unlisted sets that are covered whoever is chosen.
        worth: The number of people that one set stands for.
    """

    sizes: Ints
    members: Ints
    own: Floats
    settled: float = 0
    worth: float = 1

    @classmethod
    def without_overlap(cls, own: Floats) -> Sets:
        """Return a collection in which candidate i adds ``own[i]``, whoever else is in the team."""
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), own)


class _Tables(NamedTuple):
    """The arrays of a `Cover`. The sets of all the collections are numbered in one sequence.

    Attributes:
        set_starts: Where each set's candidates begin in ``members``.
        row_starts: By collection and candidate, where the candidate's sets begin in ``rows``.
        rows: The numbers of the sets that each candidate is in.
        own: `Sets.own`, by collection and candidate.
        kept: The start and the end of the range of collections whose counts are kept up to date.
        hits: For each set, how many of the team's members are in it.
        gain: By collection and candidate, how many more sets would be covered if the candidate
            joined the team.
        covered: For each collection, how many sets the team covers.
    """

    set_starts: NDArray[np.int64]
    members: NDArray[np.uint32]
    row_starts: NDArray[np.int64]
    rows: NDArray[np.uint32]
    own: Floats
    kept: tuple[int, int]
    hits: NDArray[np.int32]
    gain: Floats
    covered: Floats
    is_member: Mask


class Cover:
    """A team, and what it covers in some collections of sets. One thread may use it at a time.

    Attributes:
        work: The work done so far, which is about the number of array entries read.
        size: The work of reading every set and candidate once.
        checkpoint: Called between slices of work. It may raise an exception to stop the work.
    """

    def __init__(self, collections: Sequence[Sets], progress: Progress = silent) -> None:
        sizes = np.concatenate([sets.sizes for sets in collections])
        set_starts = np.append(0, np.cumsum(sizes, dtype=np.int64))
        members = np.concatenate([sets.members for sets in collections], dtype=np.int32)
        firsts = np.cumsum([0, *(len(sets.sizes) for sets in collections)])
        own = np.array([sets.own for sets in collections], np.float64)
        by_set = set_starts, members.view(np.uint32)
        progress(0.2)
        row_starts, rows = _by_candidate(*by_set, firsts, own.shape[1])
        self._first_gain = own + np.diff(row_starts)
        self._settled = np.array([sets.settled for sets in collections], np.float64)
        self._tables = _Tables(
            *by_set,
            row_starts,
            rows,
            own,
            kept=(0, len(collections)),
            hits=np.zeros(len(sizes), np.int32),
            gain=self._first_gain.copy(),
            covered=self._settled.copy(),
            is_member=np.zeros(own.shape[1], bool),
        )
        self._worth = np.array([sets.worth for sets in collections], np.float64)
        self.work, self.size = 0, len(members) + own.size
        self.checkpoint = lambda: progress(1.0)

    def fork(self, only: int | None = None) -> Cover:
        """Return a copy for another thread, with the same sets and team, and no work counted.

        If ``only`` is given, the copy keeps the counts of just that collection up to date. A number
        beyond the last collection means that it keeps none.
        """
        other, tables = copy(self), self._tables
        kept = tables.kept if only is None else (only, min(only + 1, len(self._worth)))
        other._tables = tables._replace(
            kept=kept,
            hits=tables.hits.copy(),
            gain=tables.gain.copy(),
            covered=tables.covered.copy(),
            is_member=tables.is_member.copy(),
        )
        other.work = 0
        return other

    @property
    def team(self) -> NDArray[np.int64]:
        """The members, in rising order."""
        return np.flatnonzero(self._tables.is_member)

    @property
    def reach(self) -> Floats:
        """For each collection, the number of people that the team's covered sets stand for."""
        return self._tables.covered * self._worth

    def gains(self, weights: Floats) -> Floats:
        """Return the people that each candidate would add, as a weighted sum over collections."""
        return (self._tables.gain * (weights * self._worth)[:, None]).sum(axis=0)

    def hold(self, team: Ints) -> None:
        """Replace the current team with this one.

        Only the members that differ are added or dropped. If over half of the current members would
        go, it is quicker to start from an empty team.
        """
        tables = self._tables
        if 2 * np.count_nonzero(tables.is_member[team]) < np.count_nonzero(tables.is_member):
            tables.hits[:], tables.is_member[:] = 0, False
            tables.gain[:], tables.covered[:] = self._first_gain, self._settled
            self._charge(len(tables.hits) // 16 + tables.gain.size // 4)
        differs = tables.is_member.copy()
        differs[team] ^= True
        changes, done = np.flatnonzero(differs), 0
        while done < len(changes):
            done, work = _toggle_each(tables, changes, done)
            self._charge(work)

    def fill(
        self, weights: Floats, bonus: Floats, costs: Floats, fee: float, money: float, places: int
    ) -> int:
        """Add the best candidate that ``money`` still buys, up to ``places`` times.

        A candidate's score is ``(its entry in gains(weights) + its bonus) / (its cost + fee)``. The
        fee only affects scores, and is not paid. Nobody is added whose score is 0 or less. Return
        the number of candidates added.
        """
        left, is_over = places, False
        while left and not is_over:
            money, left, work, is_over = _fill(
                self._tables, weights * self._worth, bonus, costs, float(fee), float(money), left
            )
            self._charge(work)
        return places - left

    def _charge(self, work: int) -> None:
        self.work += work + _WORK_PER_CALL
        self.checkpoint()


@kernel
def _by_candidate(
    set_starts: NDArray[np.int64], members: NDArray[np.uint32], firsts: NDArray[np.int64], n: int
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """Return the ``row_starts`` and ``rows`` of `_Tables`, for ``n`` candidates.

    ``firsts`` holds the number of each collection's first set, and lastly the number of all sets.
    """
    starts, rows = np.zeros((len(firsts) - 1, n + 1), np.int64), np.empty(len(members), np.uint32)
    for which in range(len(starts)):
        ends, filled = starts[which, 1:], set_starts[firsts[which]]
        for at in span(filled, set_starts[firsts[which + 1]]):
            ends[members[at]] += 1
        starts[which, 0] = filled
        for candidate in range(n):
            ends[candidate], filled = filled, filled + ends[candidate]
        for number in span(firsts[which], firsts[which + 1]):
            for at in span(set_starts[number], set_starts[number + np.uint64(1)]):
                rows[np.uint64(ends[members[at]])] = number
                ends[members[at]] += 1
    return starts, rows


@inner_kernel
def _toggle(tables: _Tables, candidate: int) -> int:
    """Add a candidate to the team, or drop it if it is a member. Return the work."""
    sign, work = -1 if tables.is_member[candidate] else 1, 1
    tables.is_member[candidate] = sign > 0
    for which in range(*tables.kept):
        gain, changed = tables.gain[which], 0
        first, last = tables.row_starts[which, candidate], tables.row_starts[which, candidate + 1]
        for row in span(first, last):
            number = tables.rows[row]
            if row + _STARTS_AHEAD < last:
                prefetch(tables.set_starts, tables.rows[row + _STARTS_AHEAD])
                prefetch(tables.members, tables.set_starts[tables.rows[row + _MEMBERS_AHEAD]])
            tables.hits[number] += sign
            # True if the set has just gained its first member of the team, or lost its last.
            if tables.hits[number] == (sign > 0):
                start, end = tables.set_starts[number], tables.set_starts[number + 1]
                for at in span(start, end):
                    gain[tables.members[at]] -= sign
                changed, work = changed + 1, work + end - start
        tables.covered[which] += sign * (changed + tables.own[which, candidate])
        work += 2 * (last - first) + 10 * changed
    return work


@bare_kernel
def _toggle_each(tables: _Tables, candidates: NDArray[np.int64], done: int) -> tuple[int, int]:
    """Toggle ``candidates[done:]`` for one slice. Return the new ``done`` and the work."""
    work = 0
    while done < len(candidates) and work < _SLICE:
        work += _toggle(tables, candidates[done])
        done += 1
    return done, work


@step
def _weighted_gain(tables: _Tables, weights: Floats, bonus: Floats, candidate: int) -> float:
    """Return a candidate's bonus plus the weighted sum of its gains in the kept collections."""
    gain = bonus[candidate]
    for which in range(*tables.kept):
        gain += weights[which] * tables.gain[which, candidate]
    return float(gain)


@bare_kernel
def _fill(
    tables: _Tables,
    weights: Floats,
    bonus: Floats,
    costs: Floats,
    fee: float,
    money: float,
    places: int,
) -> tuple[float, int, int, bool]:
    """Do one slice of `Cover.fill`.

    Return the money left, the places left, the work, and whether nobody more is worth adding.
    """
    work, fee = 0, fee + 1e-100  # Avoids dividing by zero for a free candidate.
    while places and work < _SLICE:
        # With a plain -1, numba would compile `_toggle` a second time for that constant.
        best, best_score, n_members = int(np.int64(-1)), 0.0, 0
        for candidate in range(len(costs)):
            n_members += tables.is_member[candidate]
            if costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _weighted_gain(tables, weights, bonus, candidate)
                if gain > best_score * (costs[candidate] + fee):
                    best, best_score = candidate, gain / (costs[candidate] + fee)
        if best < 0:
            return money, places, work + len(costs), True
        work += _toggle(tables, best) + len(costs) * (1 + tables.kept[1] - tables.kept[0])
        money, places = money - costs[best], places - 1
        for candidate in range(len(costs) if n_members >= _LARGE_TEAM else 0):
            if places and costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _weighted_gain(tables, weights, bonus, candidate)
                if gain > _NEARLY_BEST * best_score * (costs[candidate] + fee):
                    work += _toggle(tables, candidate)
                    money, places = money - costs[candidate], places - 1
    return money, places, work, False
