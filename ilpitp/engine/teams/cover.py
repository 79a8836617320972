"""How many sets a team has a member in, and what each candidate would add, kept up to date.

Candidates are numbered from 0 here. Several collections of sets are held at once, one for each
model, so that one greedy choice can weigh them all.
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

_SLICE = 20_000_000
_CALL = 20_000  # What a call, and the Python around it, is worth in work.
_ONE_BY_ONE = 100  # Beyond so many members, a pass takes all who are nearly as good as the best.
_NEARLY = 0.97
_FAR, _NEAR = np.uint64(16), np.uint64(8)  # How many sets ahead a place, and then a set, is loaded.


class Sets(NamedTuple):
    """One collection of sets of candidates.

    Attributes:
        sizes: Of each set.
        members: The sets, one after another.
        own: For each candidate, how many more sets hold it and no other.
        settled: How many more sets are covered whoever is chosen.
        worth: The people that one set stands for.
    """

    sizes: Ints
    members: Ints
    own: Floats
    settled: float = 0
    worth: float = 1

    @classmethod
    def without_overlap(cls, own: Floats) -> Sets:
        """Each candidate brings so much, whoever else is in the team."""
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), own)


class _Tables(NamedTuple):
    """The sets by number and by candidate, and the counts for the team that is held.

    Attributes:
        row_starts: For each collection, where each candidate's sets begin among the ``rows``.
        kept: The first collection whose counts are kept up, and the one after the last.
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
    """A team held against some collections of sets. One thread may use it at a time.

    Attributes:
        work: A count of the entries read so far.
        size: The work of reading every set and candidate once.
        checkpoint: Called between slices of work.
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
        """The same sets and team for another thread, with no work counted.

        Args:
            only: Keep up the counts of this collection alone; of none, if there is no such.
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
        """The people that the team reaches, by each collection."""
        return self._tables.covered * self._worth

    def gains(self, weights: Floats) -> Floats:
        """For each candidate, the weighted sum of the people that it would add."""
        return (self._tables.gain * (weights * self._worth)[:, None]).sum(axis=0)

    def hold(self, team: Ints) -> None:
        """Change to this team. The work is that of the difference, or of starting afresh."""
        tables = self._tables
        if 2 * np.count_nonzero(tables.is_member[team]) < np.count_nonzero(tables.is_member):
            tables.hits[:], tables.is_member[:] = 0, False
            tables.gain[:], tables.covered[:] = self._first_gain, self._settled
            self._charge(len(tables.hits) // 16 + tables.gain.size // 4)
        differs = tables.is_member.copy()
        differs[team] ^= True
        changes, done = np.flatnonzero(differs), 0
        while done < len(changes):
            done, work = _switch_each(tables, changes, done)
            self._charge(work)

    def fill(
        self, weights: Floats, bonus: Floats, costs: Floats, fee: float, money: float, places: int
    ) -> int:
        """Add the best candidate that the money still buys, again and again. Return how many.

        A candidate scores the weighted sum of the people it adds, plus its bonus, over its cost
        plus the fee. Nobody is added whose score is 0 or less.
        """
        left, is_over = places, False
        while left and not is_over:
            money, left, work, is_over = _fill(
                self._tables, weights * self._worth, bonus, costs, float(fee), float(money), left
            )
            self._charge(work)
        return places - left

    def _charge(self, work: int) -> None:
        self.work += work + _CALL
        self.checkpoint()


@kernel
def _by_candidate(
    set_starts: NDArray[np.int64], members: NDArray[np.uint32], firsts: NDArray[np.int64], n: int
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """Compressed rows of the sets that each candidate is in. ``firsts`` divides the collections."""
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
def _switch(tables: _Tables, candidate: int) -> int:
    """Add a candidate, or drop a member. Return the work."""
    sign, work = -1 if tables.is_member[candidate] else 1, 1
    tables.is_member[candidate] = sign > 0
    for which in range(*tables.kept):
        gain, changed = tables.gain[which], 0
        first, last = tables.row_starts[which, candidate], tables.row_starts[which, candidate + 1]
        for row in span(first, last):
            number = tables.rows[row]
            if row + _FAR < last:
                prefetch(tables.set_starts, tables.rows[row + _FAR])
                prefetch(tables.members, tables.set_starts[tables.rows[row + _NEAR]])
            tables.hits[number] += sign
            if tables.hits[number] == (sign > 0):
                start, end = tables.set_starts[number], tables.set_starts[number + 1]
                for at in span(start, end):
                    gain[tables.members[at]] -= sign
                changed, work = changed + 1, work + end - start
        tables.covered[which] += sign * (changed + tables.own[which, candidate])
        work += 2 * (last - first) + 10 * changed
    return work


@bare_kernel
def _switch_each(tables: _Tables, candidates: NDArray[np.int64], done: int) -> tuple[int, int]:
    work = 0
    while done < len(candidates) and work < _SLICE:
        work += _switch(tables, candidates[done])
        done += 1
    return done, work


@step
def _gain(tables: _Tables, weights: Floats, bonus: Floats, candidate: int) -> float:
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
    """Return the money and places left, the work, and whether nobody more is worth adding."""
    work, fee = 0, fee + 1e-100  # Some candidates are free.
    while places and work < _SLICE:
        # With a plain -1, numba would compile `_switch` a second time for that constant.
        best, top, size = int(np.int64(-1)), 0.0, 0
        for candidate in range(len(costs)):
            size += tables.is_member[candidate]
            if costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _gain(tables, weights, bonus, candidate)
                if gain > top * (costs[candidate] + fee):
                    best, top = candidate, gain / (costs[candidate] + fee)
        if best < 0:
            return money, places, work + len(costs), True
        work += _switch(tables, best) + len(costs) * (1 + tables.kept[1] - tables.kept[0])
        money, places = money - costs[best], places - 1
        for candidate in range(len(costs) if size >= _ONE_BY_ONE else 0):
            if places and costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _gain(tables, weights, bonus, candidate)
                if gain > _NEARLY * top * (costs[candidate] + fee):
                    work += _switch(tables, candidate)
                    money, places = money - costs[candidate], places - 1
    return money, places, work, False
