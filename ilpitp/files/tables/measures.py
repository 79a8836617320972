"""Find a table's measures: the columns with each link's weight, its time and its post."""

import re
from itertools import takewhile
from typing import Any, NamedTuple

from ilpitp.files.names import is_zero
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import counts_rows, is_amount, is_tie_value
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.tables.words import word_list
from ilpitp.files.times import MONTHS, holds_times, is_timeset
from ilpitp.support.wording import listed, quoted

_LINK_ID_HEADINGS = ("edge", "link", "tie")
_WORDS_FOR_NODE_COUNTS = {
    "followers",
    "follower",
    "following",
    "friends",
    "members",
    "member",
    "group",
}


class Measures(NamedTuple):
    """The columns that describe each link, where the table has them.

    Attributes:
        zero_is_none: Whether the weight 0 means no tie.
        time: One column with the whole date, or several with its parts.
        end: When a link stops, if it lasts for a span of time.
        post: The post that each link responds to.
    """

    weight: Column | None = None
    zero_is_none: bool = False
    time: tuple[Column, ...] = ()
    end: Column | None = None
    post: Column | None = None

    @property
    def columns(self) -> list[Column]:
        """All the columns that were found."""
        return [*self.time, *filter(None, (self.weight, self.end, self.post))]

    def parts(self) -> dict[str, Any]:
        """Return the measures as keyword arguments for a `Recipe`."""
        single = {"weight": self.weight, "end": self.end, "post": self.post}
        return {part: column.name for part, column in single.items() if column} | {
            "time": tuple(column.name for column in self.time),
            "keeps_zero": self.weight is not None and not self.zero_is_none,
        }


def find_measures(profile: Profile, used: list[Column], *, weighs: bool = True) -> Measures:
    """Find the weight, time and post among the columns that are not yet ``used``.

    The user's options come first. With ``weighs=False``, a weight is taken only if the user chose
    one. A post is looked for only if there is a time.
    """
    post = profile.chosen("post")
    rest = [column for column in profile.columns if column not in used and column is not post]
    weighs &= not profile.lacks("value")
    value = profile.chosen("value")
    if weighs and not value and (value := _value_column(profile, rest)):
        is_tally = headers.words(value.heading) == ("count",) and _describes_an_end(value, used)
        value = None if is_tally else value
    time, end = _time_columns(profile, [column for column in rest if column is not value])
    if time and not (post or profile.lacks("post")):
        post = next((c for c in rest if c not in (value, *time, end) and _is_post(c)), None)
    return Measures(value, value is not None, time, end, post)


def _is_post(column: Column) -> bool:
    """Whether a column such as ``post_id`` says which post each link responds to.

    Its heading must name a post, and its cells must be numbers, names or web addresses. ``status``
    counts only with the word "id". Some rows must also share a value, since otherwise the column is
    only each row's own id.
    """
    nouns = set(headers.words(column.heading)) - {"id", "url", "uri", "original", "root", "parent"}
    may_be_id = column.kind in (Kind.NUMBERS, Kind.NAMES, Kind.URLS)
    if not (len(nouns) == 1 and nouns <= set(word_list("shared posts")) and may_be_id):
        return False
    if nouns == {"status"} and "id" not in headers.words(column.heading):
        return False
    body = column.table.body
    return not column.is_unique or len(body.column(column.index).texts) < len(body) - 1


def with_likely_weight(measures: Measures, profile: Profile, ends: list[Column]) -> Measures:
    """Add a likely weight to an edge list's measures, if they have no weight yet.

    It is a numeric column that is headed as an amount, or that has no heading and comes just after
    the ends. NetworkX's ``{'weight': 2}`` counts there too. Since this is only a guess, a row with
    a weight of 0 is still a link.
    """
    taken = (*ends, *measures.columns)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken and c.values]
    after = max(end.index for end in ends) + 1
    likely = [
        column
        for column in rest
        if (column.values[0].startswith("{") and column.index == after)
        or (column.is_numeric and _may_weigh(column, after) and not _describes_an_end(column, ends))
    ]
    return measures._replace(weight=measures.weight or next(iter(likely), None))


def _may_weigh(column: Column, after: int) -> bool:
    """Whether a column is headed as an amount, or has no heading and has the index ``after``."""
    if column.heading:
        found = headers.words(column.heading)
        return (
            bool(found)
            and found[-1] in word_list("amounts")
            and _WORDS_FOR_NODE_COUNTS.isdisjoint(found)
        )
    return column.index == after


def _describes_an_end(column: Column, ends: list[Column]) -> bool:
    """Whether a numeric column describes one end, as a follower count does, and not the link.

    It never does if it has only one or two different values. Otherwise it does if, at either end,
    the nodes average over two rows each, and each node always has the same number beside it.
    """
    return len(column.distinct) > 2 and any(
        len(end.distinct) < thresholds.MOST * len(end.values)
        and len(set(zip(end.cells, column.cells, strict=True))) == len(set(end.cells))
        for end in ends
    )


def _value_column(profile: Profile, rest: list[Column]) -> Column | None:
    """Return the column that is plainly headed as the tie's value, in which 0 means no tie.

    If there are several, ``weight`` wins. Failing that, ask the user if their zeros differ.
    """
    named = [
        column for column in rest if headers.is_value(column.heading) and _has_tie_values(column)
    ]
    weights = [column for column in named if headers.words(column.heading) == ("weight",)]
    if len(named) > 1 and not weights:
        zeros = [profile.table.body.column(column.index).where(is_zero) for column in named]
        if any((zeros[0] != other).any() for other in zeros[1:]):
            cause = f"{listed(c.name for c in named)} disagree on which pairs are tied."
            raise profile.question(cause, "value", named)
    return next(iter(weights or named), None)


def _has_tie_values(column: Column) -> bool:
    """Whether a column has ties' values, and is not an ``edge`` column that numbers the rows."""
    is_numbering = len(column.cells) > 2 and counts_rows(column.values)
    if is_numbering and column.heading.lower() in _LINK_ID_HEADINGS:
        return False
    return any(is_tie_value(cell) or is_amount(cell) for cell in column.distinct)


def _time_columns(profile: Profile, rest: list[Column]) -> tuple[tuple[Column, ...], Column | None]:
    """Return the columns with a link's time, and the column with its end if there is one.

    If the time option is set, it alone gives the columns, and there is no end.
    """
    if profile.options.time:
        return tuple(profile.chosen_times()), None
    timed = sorted(filter(_is_time, rest), key=_time_merit, reverse=True)
    starts, ends = (
        [column for column in timed if set(word_list(marks)) & set(headers.words(column.heading))]
        for marks in ("starts", "ends")
    )
    if starts and ends:
        return (starts[0],), ends[0]
    return (_with_other_parts(timed[0], rest) if timed else ()), None


def _with_other_parts(time: Column, rest: list[Column]) -> tuple[Column, ...]:
    """Return a time column together with the other columns that complete it.

    A year is joined by its month and day. A whole date that has no time of day is joined by a clock
    time, or by an hour and a minute.
    """
    parts = {
        headers.date_part(column.heading, column.values): column
        for column in reversed(rest[:COLUMNS_COMPARED])
        if column.values and len(headers.words(column.heading)) <= 2
        if column.kind is Kind.DATES or column.is_numeric or _has_months(column)
    }
    if holds_times(time.values[:1]) and time is not parts.get("clock"):
        has_clock = any(re.search(r"[1-9]\d?:|:\d?[1-9]", cell) for cell in time.values)
        found = [time]
        if has_clock or time.is_numeric:
            return (time,)
    else:
        found = [parts[part] for part in takewhile(parts.__contains__, ("year", "month", "day"))]
        if len(found) < 3:
            return tuple(found) if len(found) > 1 else (time,)
    clock = (
        ("clock",) if "clock" in parts else ("hour", "minute") * ({"hour", "minute"} <= {*parts})
    )
    return (*found, *(parts[part] for part in clock))


def _has_months(column: Column) -> bool:
    return all(cell.lower().startswith(MONTHS) for cell in column.distinct)


def _is_time(column: Column) -> bool:
    """Whether a column holds the time of the row's link, by its heading or else by its cells.

    The time of something else, such as ``account_created`` or ``blocked_date``, never counts, and
    nor does a heading with the word "id". Under a heading for a time, any cell with a digit is
    enough. Under another heading the sample must hold dates, and with no heading Unix times count
    too.
    """
    found = set(headers.words(column.heading))
    if found & {"id", *word_list("other times")} or headers.is_hostile(column.heading):
        return False
    if (
        headers.is_time(column.heading)
        or is_timeset(column.values)
        or found in ({"start"}, {"end"})
    ):
        return column.is_numeric or any(map(re.compile(r"\d").search, column.distinct))
    if column.heading and column.cells and not any(column.cells):
        return False
    return column.kind is Kind.DATES or (not column.heading and holds_times(column.values))


def _time_merit(column: Column) -> tuple[bool, bool]:
    """Rank a time column: a whole date beats a year or a clock time, and then a heading helps."""
    cells = column.values[:1]
    is_whole = holds_times(cells) and not re.match(r"\d\d?:", cells[0])
    return is_whole, headers.is_time(column.heading)


def ignored_numbers(profile: Profile, measures: Measures, ends: list[Column]) -> list[str]:
    """Return notes on numbers that were not taken as weights, and on zeros kept as links."""
    taken = (*ends, *measures.columns)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken and c.heading]
    unused = [c for c in rest if c.is_numeric and not headers.is_index(c.heading)]
    notes = []
    if unused and measures.weight is None and not profile.lacks("value"):
        notes.append(f"The numbers in {listed(c.name for c in unused)} were not taken as weights.")
    kept = [] if measures.zero_is_none else [measures.weight] if measures.weight else unused[:1]
    notes += [
        f"Rows with 0 in {quoted(column.name)} were kept as links."
        for column in kept
        if any(map(is_zero, column.distinct))
    ]
    return notes
