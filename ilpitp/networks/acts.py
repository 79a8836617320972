"""A network's history: who acted on whom, when, and on which post.

An *act* is one link as the file lists it, such as one repost, reply or mail. The network holds each
arc once, however many acts gave it.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, NoReturn

from ilpitp.support.arrays import Floats, Ints, frozen
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy


class Spells(NamedTuple):
    """The spans of time in which links exist, as arrays with an entry for each span.

    A link that has a single time starts and ends at that time.

    Attributes:
        start, end: In the units of `Acts.time`. An open end is infinite, and a missing one is NaN.
        are_dates: Whether times are seconds since 1970, and not the file's own numbers.
    """

    follower: Ints
    followed: Ints
    start: Floats
    end: Floats
    are_dates: bool


class Acts:
    """A file's acts, as arrays with an entry for each act, in the file's order.

    Repeated links are all here, and loops are not. A two-way link is two acts, one each way, and
    the reverse acts come after all others. The arrays are slow to work out, so each is given as a
    function, which is called when its result is first needed.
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
        """Each act's time: seconds since 1970 in UTC, or the file's own number, or NaN for none.

        For a link with a span of time, this is its start. Dates that could be read in two ways
        raise an `InputError`.
        """
        return frozen(self._find_time())

    @lazy
    def post(self) -> Ints | None:
        """A code from 0 for the post that each act was on, or -1. None if the file names none."""
        return None if self._find_post is None else frozen(self._find_post())

    @lazy
    def spells(self) -> Spells | None:
        """The links with their whole spans of time, which a timeline cuts into periods."""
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
    """Return the value. With `partial` this makes a constant function that can be pickled."""
    return value


def _refuse(message: str) -> NoReturn:
    """Raise the error that the times gave before pickling, when they are asked for after it."""
    raise InputError(message)
