"""A network's history: who acted on whom, when, and on which post."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, NoReturn

from ilpitp.support.arrays import Floats, Ints, frozen
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy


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
    ) -> None:
        self._find_ends, self._find_time, self._find_post = ends, time, post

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

    def __len__(self) -> int:
        return len(self.follower)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the arrays, since the functions that find them hold on to the whole file."""
        time: Callable[[], Floats]
        try:
            time = partial(_given, self.time)
        except InputError as error:
            time = partial(_refuse, str(error))
        post = None if self.post is None else partial(_given, self.post)
        return Acts, (partial(_given, self._ends), time, post)


def _given(value: Any) -> Any:
    return value


def _refuse(message: str) -> NoReturn:
    raise InputError(message)
