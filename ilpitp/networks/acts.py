"""A network's history: who acted on whom, when, and on which post."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, NoReturn

from ilpitp.support.arrays import Floats, Ints, frozen
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy


class Spells(NamedTuple):
    """When each link is in force, as arrays in step. A link at one moment starts and ends there.

    Attributes:
        start, end: In the units of `Acts.time`. An open end is infinite, and no date is NaN.
        are_dates: Whether times are seconds since 1970, and not the file's own numbers.
    """

    follower: Ints
    followed: Ints
    start: Floats
    end: Floats
    are_dates: bool


class Acts:
    """Arrays in step, with an entry for each link that the file lists, in the file's order.

    Repeated links are all here, and loops are not. A two-way link is two acts, one each way, and
    the reverse acts come after all others. Each array is worked out when it is first asked for,
    from the function given for it.
    """

    def __init__(
        self,
        ends: Callable[[], tuple[Ints, Ints]],
        time: Callable[[], Floats],
        post: Callable[[], Ints] | None = None,
        spells: Callable[[], Spells] | None = None,
    ) -> None:
        self._find_ends, self._find_time, self._find_post = ends, time, post
        self._find_spells = spells

    @lazy
    def _ends(self) -> tuple[Ints, Ints]:
        return self._find_ends()

    @lazy
    def follower(self) -> Ints:
        """The position of the node that acted."""
        return frozen(self._ends[0])

    @lazy
    def followed(self) -> Ints:
        """The position of the node that was acted on."""
        return frozen(self._ends[1])

    @lazy
    def time(self) -> Floats:
        """Seconds since 1970 in UTC, or the file's own numbers, with NaN for none.

        A link with a span of time has its start. Dates that could be read in two ways raise an
        `InputError`.
        """
        return frozen(self._find_time())

    @lazy
    def post(self) -> Ints | None:
        """A code from 0 for the post that was acted on, or -1; None if the file does not say."""
        return None if self._find_post is None else frozen(self._find_post())

    @lazy
    def spells(self) -> Spells | None:
        """The same links with their whole spans of time, from which a timeline is cut."""
        return None if self._find_spells is None else self._find_spells()

    def __len__(self) -> int:
        return len(self.follower)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the arrays, since the functions that find them hold on to the whole file."""
        time: Callable[[], Any]
        spells: Callable[[], Any]
        try:
            time, spells = partial(_given, self.time), partial(_given, self.spells)
        except InputError as error:
            time = spells = partial(_refuse, str(error))
        post = None if self.post is None else partial(_given, self.post)
        return Acts, (partial(_given, self._ends), time, post, spells)


def _given(value: Any) -> Any:
    return value


def _refuse(message: str) -> NoReturn:
    raise InputError(message)
