"""How many sets a team has a member in, and what each candidate would add, kept up to date.

Candidates are numbered from 0 here. Several collections of sets are held at once, one for each
model, so that one greedy choice can weigh them all.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.engine.compiled import bare_kernel, kernel, span
from ilpitp.progress import Progress, silent

_SLICE = 20_000_000
_CALL = 20_000  # What a call, and the Python around it, is worth in work.
_ONE_BY_ONE = 100  # Beyond so many members, a pass takes all who are nearly as good as the best.
_NEARLY = 0.97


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
    def without_overlap(cls, own: Floats) -> "Sets":
        """Each candidate brings so much, whoever else is in the team."""
        return cls(np.empty(0, np.int32), np.empty(0, np.int32), own)


class _Tables(NamedTuple):
    """The sets by number and by candidate, and the counts for the team that is held."""

    set_starts: NDArray[np.int64]
    members: NDArray[np.uint32]
    collection: NDArray[np.uint8]
    row_starts: NDArray[np.int64]
    rows: NDArray[np.uint32]
    own: Floats
    hits: NDArray[np.int32]
    gain: Floats
    covered: Floats
    is_member: Mask


class Cover:
    """A team held against some collections of sets.

    Attributes:
        work: A count of the entries read so far.
        size: The work of reading every set and candidate once.
        checkpoint: Called between slices of work.
    """

    def __init__(self, collections: Sequence[Sets], progress: Progress = silent) -> None:
        sizes = np.concatenate([sets.sizes for sets in collections])
        set_starts = np.append(0, np.cumsum(sizes, dtype=np.int64))
        members = np.concatenate([sets.members for sets in collections], dtype=np.int32)
        numbers = np.arange(len(collections), dtype=np.uint8)
        collection = np.repeat(numbers, [len(sets.sizes) for sets in collections])
        own = np.array([sets.own for sets in collections], np.float64)
        gain, by_set = own.copy(), (set_starts, members.view(np.uint32), collection)
        progress(0.2)
        self._tables = _Tables(
            *by_set,
            *_by_candidate(*by_set, gain),
            own=own,
            hits=np.zeros(len(sizes), np.int32),
            gain=gain,
            covered=np.array([sets.settled for sets in collections], np.float64),
            is_member=np.zeros(own.shape[1], bool),
        )
        self._worth = np.array([sets.worth for sets in collections], np.float64)
        self.work, self.size = 0, len(members) + own.size
        self.checkpoint = lambda: progress(1.0)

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
        """Change to this team. The work is that of the difference."""
        differs = self._tables.is_member.copy()
        differs[team] ^= True
        changes, done = np.flatnonzero(differs), 0
        while done < len(changes):
            done, work = _switch_each(self._tables, changes, done)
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
    set_starts: NDArray[np.int64],
    members: NDArray[np.uint32],
    collection: NDArray[np.uint8],
    gain: Floats,
) -> tuple[NDArray[np.int64], NDArray[np.uint32]]:
    """Compressed rows of the sets that each candidate is in. They are added to its gain too."""
    starts = np.zeros(gain.shape[1] + 2, np.int64)
    for number in range(len(collection)):
        gains = gain[collection[number]]
        for at in span(set_starts[number], set_starts[number + 1]):
            starts[members[at] + 2] += 1
            gains[members[at]] += 1
    for at in range(2, len(starts)):
        starts[at] += starts[at - 1]
    rows, ends = np.empty(len(members), np.uint32), starts[1:]
    for number in range(len(collection)):
        for at in span(set_starts[number], set_starts[number + 1]):
            rows[np.uint64(ends[members[at]])] = number
            ends[members[at]] += 1
    return starts[:-1], rows


@bare_kernel
def _switch(tables: _Tables, candidate: int) -> int:
    """Add a candidate, or drop a member. Return the work."""
    sign = -1 if tables.is_member[candidate] else 1
    tables.is_member[candidate] = sign > 0
    for which in range(len(tables.covered)):
        tables.covered[which] += sign * tables.own[which, candidate]
    first, last = tables.row_starts[candidate], tables.row_starts[candidate + 1]
    work = 2 * (last - first) + 1
    for row in span(first, last):
        number = tables.rows[row]
        tables.hits[number] += sign
        if tables.hits[number] == (sign > 0):
            which = tables.collection[number]
            start, end = tables.set_starts[number], tables.set_starts[number + 1]
            tables.covered[which] += sign
            for at in span(start, end):
                tables.gain[which, tables.members[at]] -= sign
            work += end - start + 10
    return work


@bare_kernel
def _switch_each(tables: _Tables, candidates: NDArray[np.int64], done: int) -> tuple[int, int]:
    work = 0
    while done < len(candidates) and work < _SLICE:
        work += _switch(tables, candidates[done])
        done += 1
    return done, work


@bare_kernel
def _gain(tables: _Tables, weights: Floats, bonus: Floats, candidate: int) -> float:
    gain = bonus[candidate]
    for which in range(len(weights)):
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
        best, top, size = -1, 0.0, 0
        for candidate in range(len(costs)):
            size += tables.is_member[candidate]
            if costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _gain(tables, weights, bonus, candidate)
                if gain > top * (costs[candidate] + fee):
                    best, top = candidate, gain / (costs[candidate] + fee)
        if best < 0:
            return money, places, work + len(costs), True
        work += _switch(tables, best) + len(costs) * len(weights)
        money, places = money - costs[best], places - 1
        for candidate in range(len(costs) if size >= _ONE_BY_ONE else 0):
            if places and costs[candidate] <= money and not tables.is_member[candidate]:
                gain = _gain(tables, weights, bonus, candidate)
                if gain > _NEARLY * top * (costs[candidate] + fee):
                    work += _switch(tables, candidate)
                    money, places = money - costs[candidate], places - 1
    return money, places, work, False
