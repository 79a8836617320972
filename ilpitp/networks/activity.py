"""What a file shows of each person: whether they write, when they last did, and who responded."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy

Hire = Literal["anyone", "active"]
"""Who may be recommended."""

RECENT_DAYS = 90
"""In a longer record, only those who wrote within this many days of its end are active."""

_DAY = 86_400


class Signs(NamedTuple):
    """Each sign that someone wrote, as arrays in step.

    Attributes:
        time: When, with NaN where the file does not say.
        record: The time of everything in the file, including what is no sign of writing.
        are_dates: Whether times are seconds since 1970, and not the file's own numbers.
    """

    person: Ints
    time: Floats
    record: Floats
    are_dates: bool


class Responses(NamedTuple):
    """Each time that someone reposted, answered or quoted an author, as arrays in step.

    Attributes:
        post: A code for the author's post, or -1.
        n_written: For each person, how many posts or mails of theirs are rows of the file.
    """

    responder: Ints
    author: Ints
    post: Ints
    n_written: Ints


class Evidence(NamedTuple):
    """What the file holds on one person. What it does not hold is None, or empty.

    Attributes:
        posts: How many posts or mails of theirs the file has or refers to.
        responders: How many different people responded to them.
        last_active: When they last wrote, in seconds since 1970.
        best_post: The opening words of the post to which most people responded.
    """

    posts: int | None = None
    responders: int | None = None
    last_active: float | None = None
    best_post: str = ""


class Activity:
    """Each part is worked out when it is first asked for, from the function given for it.

    Args:
        opening_words: Gives the start of the post that a response, by its position, was to.
    """

    def __init__(
        self,
        signs: Callable[[], Signs],
        responses: Callable[[], Responses],
        opening_words: Callable[[int], str] | None = None,
    ) -> None:
        self._find_signs, self._find_responses = signs, responses
        self._opening_words = opening_words

    @lazy
    def signs(self) -> Signs:
        """Who wrote, and when."""
        return self._find_signs()

    @lazy
    def responses(self) -> Responses:
        """Who responded to whom."""
        return self._find_responses()

    def is_active(self, n_people: int, before: float = np.inf) -> Mask:
        """Who has written lately, going only by what had happened before some time.

        A sign with no date cannot be shown to be old, so it counts.
        """
        person, time, record, are_dates = self.signs
        is_stale = time >= before
        if are_dates and len(past := record[record < before]):
            is_stale |= time < past.max() - RECENT_DAYS * _DAY
        return np.bincount(person[~is_stale], minlength=n_people) > 0

    def evidence_on(self, people: Ints) -> list[Evidence]:
        """What a client can be shown of each of some people."""
        signs, responses = (
            _rows_of(it, people) for it in (self.signs.person, self.responses.author)
        )
        return list(map(self._evidence, people.tolist(), signs, responses))

    def _evidence(self, person: int, own_signs: Ints, own_responses: Ints) -> Evidence:
        times, (responder, _, post, n_written) = self.signs.time[own_signs], self.responses
        is_dated = self.signs.are_dates and not np.isnan(times).all()
        on_posts = own_responses[post[own_responses] >= 0]
        pairs = np.unique(post[on_posts].astype(np.int64) << 32 | responder[on_posts])
        posts, n_responders = np.unique(pairs >> 32, return_counts=True)
        words = ""
        if len(posts) and self._opening_words:
            on_best = on_posts[post[on_posts] == posts[n_responders.argmax()]]
            words = self._opening_words(int(on_best[0]))
        return Evidence(
            max(len(posts), int(n_written[person])) or None,
            len(np.unique(responder[own_responses])) or None,
            float(np.nanmax(times)) if is_dated else None,
            words,
        )

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle the arrays alone, since the functions that find them hold on to the whole file."""
        return Activity, (partial(_given, self.signs), partial(_given, self.responses))


def check_hire(hire: object) -> Hire:
    """Return the choice of who may be hired, or say which there are."""
    known: Hire
    for known in get_args(Hire):
        if hire == known:
            return known
    raise InputError(f"The hire option must be anyone or active, not {hire!r}.")


def _rows_of(column: Ints, people: Ints) -> list[Ints]:
    """For each of some people, the rows in which a column holds them."""
    rows = np.flatnonzero(np.isin(column, people))
    rows = rows[np.argsort(column[rows], kind="stable")]
    starts, ends = (np.searchsorted(column[rows], people + step) for step in (0, 1))
    return [rows[start:end] for start, end in zip(starts, ends, strict=True)]


def _given(value: Any) -> Any:
    return value
