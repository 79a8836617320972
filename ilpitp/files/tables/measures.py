"""The columns that give a row's links their weight, their time and their post."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.decisions import Decision
from ilpitp.files.links import Links, Posts
from ilpitp.files.names import is_zero
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import counts_rows, is_amount, is_tie_value
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.grid import Coded, Grid, mask_of
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.times import Times, first_and_last, holds_times
from ilpitp.quantities.amounts import read_numbers
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.wording import listed, quoted

_ID_WORDS = ("edge", "link", "tie")
_AMOUNTS = {"n", "times", "calls", "messages", "emails", "interactions", "amount", "score"}
_AMOUNTS |= {"rating", "count", "weights", "intensity", "closeness", "frequency", "total"}
# The time of something other than the row's own act.
_OTHER_TIMES = {"user", "author", "account", "retweet", "retweeted", "quoted", "reblog", "parent"}
_OTHER_TIMES |= {"collected", "retrieved", "updated", "edited", "birth", "joined", "zone", "thread"}
_POSTS = {"post", "tweet", "status", "thread", "cascade", "video", "story", "item", "hashtag"}
_STARTS, _ENDS = {"start", "onset", "begin", "from"}, {"end", "terminus", "stop", "to", "until"}


class Measures(NamedTuple):
    """The columns of weights and times, if there are any.

    Attributes:
        zero_is_none: Whether the weight 0 means no tie.
        end: When a link stops, if it has a span of time and not a moment.
        post: Which post each link is an act on.
    """

    weight: Column | None = None
    zero_is_none: bool = False
    time: Column | None = None
    end: Column | None = None
    post: Column | None = None

    def decisions(self, profile: Profile) -> list[Decision]:
        """These as decisions."""
        names = profile.table.columns
        weight, time = (column.name if column else None for column in (self.weight, self.time))
        why = "Its heading or its place says so" + "; 0 means no tie" * self.zero_is_none + "."
        why = why if weight else "Each row counts 1."
        when = "It holds dates or times." if time else "None was found."
        decisions = [
            Decision("value", weight, why, names, self.zero_is_none),
            Decision("time", time, when, names, self.end is None),
        ]
        if self.post or profile.lacks("post"):
            which = "Its heading says so, and its cells recur."
            decisions.append(Decision("post", self.post.name if self.post else None, which, names))
        return decisions

    def applied(self, links: Links, body: Grid, rows: Ints) -> Links:
        """The links, which are on these rows, with their weights and times, less any of 0."""
        if self.time is not None:
            links.times = _times(body, rows, self.time, self.end)
        if (post := self.post) is not None:
            links.posts = Posts(lambda: post_codes(body.column(post.index)), rows)
        if self.weight is None:
            return links
        cells = _weight_cells(body, self.weight)
        weights, is_nought = weights_of(cells.texts, has_decimal_commas=body.separator == ";")
        links.weights = weights[cells.codes[rows]]
        ones = cells.texts.filter(weights == 1).to_pylist()
        if odd := [text for text in ones if not (is_tie_value(text) or is_amount(text))]:
            links.notes.append(f"Weights that are no number, such as {quoted(odd[0])}, count 1.")
        if self.zero_is_none and is_nought.any():
            return links.keeping(~is_nought[cells.codes[rows]], "zero")
        return links


def _times(body: Grid, rows: Ints, start: Column, end: Column | None) -> Times:
    spells = np.arange(len(rows), dtype=np.int32)
    spans = [body.pieces(body.places(column.index)) for column in (start, end) if column]
    if end is None and _is_timeset(start):
        return Times(lambda: first_and_last(spans[0].texts()), spells, rows, rows + len(body))
    ends = None if end is None else rows + len(body)
    return Times(lambda: pa.concat_arrays([span.texts() for span in spans]), spells, rows, ends)


def _is_timeset(column: Column) -> bool:
    """Gephi writes a link's times as ``<[2010.0, 2012.0]>``."""
    return bool(column.values) and all(cell.startswith(("<[", "<(")) for cell in column.values)


def post_codes(cells: Coded) -> Ints:
    """Each cell's code, or -1 where it is empty or a placeholder."""
    is_gap = placeholders_among(cells.texts) | mask_of(pc.equal(cells.texts, ""))
    return np.where(is_gap, -1, np.cumsum(~is_gap) - 1).astype(np.int32)[cells.codes]


def weights_of(texts: pa.Array, *, has_decimal_commas: bool = False) -> tuple[Floats, Mask]:
    """Each text's number, or 1 if it has none; and the texts that say 0 or no."""
    cells = pd.Series(texts, dtype="str")
    numbers = read_numbers(cells, has_decimal_commas=has_decimal_commas).values
    weights, others = np.nan_to_num(numbers, posinf=1, neginf=1), np.flatnonzero(np.isnan(numbers))
    weights[others] = [not is_zero(text) for text in texts.take(others).to_pylist()]
    return weights, weights == 0


def find_measures(profile: Profile, used: list[Column], *, weighs: bool = True) -> Measures:
    """The weight and the time among the columns that are not yet in use."""
    post = profile.chosen("post")
    rest = [column for column in profile.columns if column not in used and column is not post]
    weighs &= not profile.lacks("value")
    value = profile.chosen("value") or (_value_column(profile, rest) if weighs else None)
    time, end = _time_columns(profile, [column for column in rest if column is not value])
    if time and not (post or profile.lacks("post")):
        post = next((c for c in rest if c not in (value, time, end) and _is_post(c)), None)
    return Measures(value, value is not None, time, end, post)


def _is_post(column: Column) -> bool:
    """A column such as ``post_id`` that several rows share. A row's own id is shared by none."""
    nouns = set(headers.words(column.heading)) - {"id", "url", "uri", "original", "root", "parent"}
    may_be_id = column.kind in (Kind.NUMBERS, Kind.NAMES, Kind.URLS)
    if not (len(nouns) == 1 and nouns <= _POSTS and may_be_id):
        return False
    if nouns == {"status"} and "id" not in headers.words(column.heading):
        return False
    body = column.table.body
    return not column.is_unique or len(body.column(column.index).texts) < len(body) - 1


def with_likely_weight(measures: Measures, profile: Profile, ends: list[Column]) -> Measures:
    """In an edge list, numbers that follow the ends are weights, though 0 may still be a link."""
    taken = (*ends, measures.time, measures.end, measures.post)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken and c.values]
    after = max(end.index for end in ends) + 1
    likely = [
        column
        for column in rest
        if (column.values[0].startswith("{") and column.index == after)
        or (column.is_numeric and _may_weigh(column, after))
    ]
    return measures._replace(weight=measures.weight or next(iter(likely), None))


def _may_weigh(column: Column, after: int) -> bool:
    if column.heading:
        return bool(_AMOUNTS.intersection(headers.words(column.heading)[-1:]))
    return column.index == after


def _weight_cells(body: Grid, column: Column) -> Coded:
    """A column's cells, or the weights in NetworkX's ``{'weight': 2}``, which spaces may split."""
    if not (column.values and column.values[0].startswith("{")):
        return body.column(column.index)
    last = min(int(body.widths.max()), column.index + COLUMNS_COMPARED)
    texts = pc.binary_join_element_wise(*map(body.raw, range(column.index, last)), " ")
    found = pc.extract_regex(texts, r"""['"]weight['"]+: *(?:[\w.]+\()?(?P<w>[-+.\deE]+)""")
    coded = pc.struct_field(found, "w").fill_null("").dictionary_encode()
    return Coded(coded.indices.to_numpy(), coded.dictionary)


def _value_column(profile: Profile, rest: list[Column]) -> Column | None:
    """The column in which 0 means no tie, if its heading plainly says so."""
    named = [column for column in rest if headers.is_value(column.heading) and _has_values(column)]
    weights = [column for column in named if headers.words(column.heading) == ("weight",)]
    if len(named) > 1 and not weights:
        zeros = [profile.table.body.column(column.index).where(is_zero) for column in named]
        if any((zeros[0] != other).any() for other in zeros[1:]):
            cause = f"{listed(c.name for c in named)} disagree on which pairs are tied."
            raise profile.question(cause, "value", named)
    return next(iter(weights or named), None)


def _has_values(column: Column) -> bool:
    is_numbering = len(column.cells) > 2 and counts_rows(column.values)
    if is_numbering and column.heading.lower() in _ID_WORDS:
        return False
    return any(is_tie_value(cell) or is_amount(cell) for cell in column.distinct)


def _time_columns(profile: Profile, rest: list[Column]) -> tuple[Column | None, Column | None]:
    if profile.options.time:
        return profile.chosen("time"), None
    timed = sorted(filter(_is_time, rest), key=_time_merit, reverse=True)
    starts, ends = (
        [column for column in timed if marks.intersection(headers.words(column.heading))]
        for marks in (_STARTS, _ENDS)
    )
    return (starts[0], ends[0]) if starts and ends else (next(iter(timed), None), None)


def _is_time(column: Column) -> bool:
    found = set(headers.words(column.heading))
    if found & _OTHER_TIMES or (column.heading and "id" in found):
        return False
    if headers.is_time(column.heading) or _is_timeset(column) or found in ({"start"}, {"end"}):
        return column.is_numeric or any(map(re.compile(r"\d").search, column.distinct))
    if column.heading and column.cells and not any(column.cells):
        return False
    return column.kind is Kind.DATES or (not column.heading and holds_times(column.values))


def _time_merit(column: Column) -> tuple[bool, bool]:
    """A whole date beats a year or a clock time, and a heading that says so beats none."""
    cells = column.values[:1]
    is_whole = holds_times(cells) and not re.match(r"\d\d?:", cells[0])
    return is_whole, headers.is_time(column.heading)


def ignored_numbers(profile: Profile, measures: Measures, ends: list[Column]) -> list[str]:
    """Say which numbers were not taken as weights, and where a 0 was kept as a link."""
    taken = (*ends, measures.weight, measures.time, measures.end, measures.post)
    rest = [c for c in profile.columns[:COLUMNS_COMPARED] if c not in taken and c.heading]
    unused = [c for c in rest if c.is_numeric and not headers.is_index(c.heading)]
    notes = []
    if unused and measures.weight is None and not profile.lacks("value"):
        notes.append(
            f"The numbers in {listed(c.name for c in unused)} were ignored. "
            "The value option names a column of weights."
        )
    kept = [] if measures.zero_is_none else [measures.weight] if measures.weight else unused[:1]
    notes += [
        f"Rows with 0 in {quoted(column.name)} were kept as links. "
        "If 0 means no tie, name that column with the value option."
        for column in kept
        if any(map(is_zero, column.distinct))
    ]
    return notes
