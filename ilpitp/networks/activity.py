"""What a file shows of each person: whether they write, when they last did, and who responded.

Here a person is *active* if they have written lately, and so may be worth hiring. That is not the
same as being active in a cascade.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import Any, Literal, NamedTuple, get_args

import numpy as np

from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy

Hire = Literal["anyone", "active"]
"""Who may be recommended: anyone, or only the people who have written lately."""

RECENT_DAYS = 90
"""A person is active if they wrote within this many days of the latest time in the file."""

_DAY = 86_400  # In seconds.


class Signs(NamedTuple):
    """The signs that people wrote something, such as a post of theirs or a response to one.

    Attributes:
        person: For each sign, the position of the person who wrote.
        time: For each sign, its time, or NaN if the file does not say.
        record: The times of everything in the file, sign or not. They show when the file ends.
        are_dates: Whether times are seconds since 1970, and not the file's own numbers.
    """

    person: Ints
    time: Floats
    record: Floats
    are_dates: bool


class Responses(NamedTuple):
    """The times that someone reposted, answered or quoted an author.

    Attributes:
        responder, author: For each response, the positions of the two people.
        post: For each response, a code for the author's post, or -1 if that is not known.
        n_written: For each person, how many posts or mails of theirs are rows of the file.
    """

    responder: Ints
    author: Ints
    post: Ints
    n_written: Ints


class Evidence(NamedTuple):
    """What the file shows of one person. A field is None or empty if the file does not show it.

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
    """Who wrote and who responded in one file.

    The signs and the responses are slow to find, so each is given as a function, which is called
    when its result is first needed.

    Args:
        opening_words: Given the index of a response, returns the start of the post responded to.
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

    def has_written_lately(self, n_people: int, before: float = np.inf) -> Mask:
        """Mark the people who have written lately, using only what happened before ``before``.

        If the times are dates, "lately" means within `RECENT_DAYS` of the last one before then.
        Otherwise any earlier sign counts. A sign with no time cannot be shown to be old, so it
        always counts.
        """
        person, time, record, are_dates = self.signs
        is_stale = time >= before
        if are_dates and len(past := record[record < before]):
            is_stale |= time < past.max() - RECENT_DAYS * _DAY
        return np.bincount(person[~is_stale], minlength=n_people) > 0

    def evidence_on(self, people: Ints) -> list[Evidence]:
        """Return the `Evidence` on each of the people at these positions."""
        signs, responses = (
            _rows_of(it, people) for it in (self.signs.person, self.responses.author)
        )
        return list(map(self._evidence, people.tolist(), signs, responses))

    def _evidence(self, person: int, own_signs: Ints, own_responses: Ints) -> Evidence:
        """Return one person's counts of posts and responders, last time of writing and best post.

        ``own_signs`` are the indices in `signs` of the records that show this person writing.
        ``own_responses`` are the indices in `responses` of the responses to this person. The best
        post is the one to which the most people responded, and is given by its opening words.
        """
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
    """Return the hire option if it is known, or raise an `InputError` that lists its values."""
    known: Hire
    for known in get_args(Hire):
        if hire == known:
            return known
    raise InputError(f"The hire option must be anyone or active, not {hire!r}.")


def _rows_of(column: Ints, people: Ints) -> list[Ints]:
    """Return, for each of ``people``, the indices at which ``column`` holds that person."""
    rows = np.flatnonzero(np.isin(column, people))
    rows = rows[np.argsort(column[rows], kind="stable")]
    starts, ends = (np.searchsorted(column[rows], people + step) for step in (0, 1))
    return [rows[start:end] for start, end in zip(starts, ends, strict=True)]


def _given(value: Any) -> Any:
    """Return the value. With `partial` this makes a constant function that can be pickled."""
    return value
