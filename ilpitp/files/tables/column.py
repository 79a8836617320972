"""Describe what one column of a table holds, and how far two columns name the same people.

A column's *cells* are its texts in the sample, one for each row. Its *values* are the cells that
are neither empty nor placeholders, such as ``N/A``. Its *names* are its distinct values in the form
that `loose_name` gives, so that ``@Ana`` and ``ana`` are one. The package's docstring defines
*sample*, *heading*, *owner* and *mark*.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from itertools import starmap
from operator import eq
from typing import NamedTuple

from ilpitp.files.names import is_number, loose_name
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import (
    are_amounts,
    has_digits,
    is_flag,
    is_fraction,
    is_sentence,
    mostly,
    nearly_all,
    share,
    share_in,
)
from ilpitp.files.tables.lists import list_marks, listed_names
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.tables.table import SAMPLE_ROWS, Table
from ilpitp.files.times import holds_times, is_date
from ilpitp.support.lazy import lazy

_CELLS_FOR_KIND = 200  # The most values by which a column's kind is judged.
_ROWS_FOR_NAMES = 20_000  # The most rows that `Column.all_names` reads from a long table.
# The characters that usually separate the names in a list.
_LIST_MARKS = re.compile(r"[;,|\n、]")
_MAY_BE_LIST = re.compile(r"[;,|\n、/+& ]|^[\[{]")
_RARER_MARKS = "/+& "  # These can separate names too, but are more often part of one name.
_URL = re.compile(r"https?://\S+$")


class Kind(Enum):
    """What a column's values mainly are. `NAMES` is any text that fits no other kind."""

    EMPTY = "empty"
    NUMBERS = "numbers"
    AMOUNTS = "prices or the like"
    FLAGS = "yes or no"
    DATES = "dates"
    URLS = "web addresses"
    PROSE = "sentences"
    NAMES = "names"


_KIND_TESTS: dict[Kind, Callable[[str], object]] = {
    Kind.NUMBERS: is_number,
    Kind.FLAGS: is_flag,
    Kind.DATES: is_date,
    Kind.URLS: _URL.match,
}


@dataclass(frozen=True, eq=False)
class Column:
    """One column of a table, and facts about it that are worked out on first use.

    Attributes:
        index: The column's position, from 0.
        name: Its unique name, from `Table.columns`.
        heading: Its cell in the header, or "" if the file gives none.
    """

    table: Table
    index: int
    name: str
    heading: str

    @property
    def parts(self) -> tuple[str, ...]:
        """The names of the table's columns that make up this one, as a recipe lists them."""
        return (self.name,)

    @lazy
    def cells(self) -> list[str]:
        """The column's text in each row of the sample, or "" where a row is too short."""
        index = self.index
        return [row[index] if index < len(row) else "" for row in self.table.sample]

    @lazy
    def values(self) -> list[str]:
        """The cells that are neither empty nor placeholders.

        If the sample has none and the column has a heading, distinct values are taken from the rest
        of the table.
        """
        values = [cell for cell in self.cells if cell and not is_placeholder(cell)]
        body = self.table.body
        if values or len(body) <= len(self.cells) or not self.heading:
            return values
        texts = body.select(body.sizes(body.places(self.index)) > 0).column(self.index).texts
        return [
            cell for cell in texts[:SAMPLE_ROWS].to_pylist() if cell and not is_placeholder(cell)
        ]

    @lazy
    def distinct(self) -> set[str]:
        """The distinct values, exactly as they are spelled."""
        return set(self.values)

    @lazy
    def _loose_by_value(self) -> dict[str, str]:
        return {cell: loose_name(cell) for cell in self.distinct}

    @lazy
    def names(self) -> set[str]:
        """The distinct values in their loose form."""
        return set(self._loose_by_value.values())

    @lazy
    def loose_cells(self) -> list[str]:
        """Each cell in its loose form, or "" for an empty cell or a placeholder."""
        return [self._loose_by_value.get(cell, "") for cell in self.cells]

    @lazy
    def joined_cells(self) -> list[str]:
        """The distinct values that could be lists, as they have a mark or open with a bracket."""
        return sorted(filter(_MAY_BE_LIST.search, self.distinct))

    @lazy
    def all_names(self) -> set[str]:
        """The `names`, and those in rows spread evenly over the whole of a long table."""
        body = self.table.body
        if len(body) <= len(self.cells):
            return self.names
        texts = body.select(slice(None, None, -(-len(body) // _ROWS_FOR_NAMES))).column(self.index)
        found = (text for text in texts.texts.to_pylist() if text and not is_placeholder(text))
        return self.names.union(map(loose_name, found))

    @lazy
    def names_listed(self) -> set[str]:
        """The `names`, and the further names found by splitting the values at the usual marks."""
        parts = (part for cell in self.joined_cells for part in _LIST_MARKS.split(cell[:2000]))
        return self.names.union(map(loose_name, {part.strip(" []'\"") for part in parts}))

    @lazy
    def _values_for_kind(self) -> list[str]:
        """At most `_CELLS_FOR_KIND` of the values, evenly spaced."""
        return self.values[:: len(self.values) // _CELLS_FOR_KIND + 1]

    @lazy
    def kind(self) -> Kind:
        """What the column holds."""
        cells = self._values_for_kind
        for kind, test in _KIND_TESTS.items():
            if nearly_all(test, cells):
                return kind
        if are_amounts(cells):
            return Kind.AMOUNTS
        return Kind.PROSE if mostly(is_sentence, cells) else Kind.NAMES if cells else Kind.EMPTY

    @property
    def is_numeric(self) -> bool:
        """Whether nearly all the values are numbers, which may be ids or counts."""
        return self.kind is Kind.NUMBERS

    @property
    def is_unique(self) -> bool:
        """Whether no value occurs twice."""
        return len(self.distinct) == len(self.values)

    @property
    def is_key(self) -> bool:
        """Whether nearly every row has a value, and one that no earlier row has."""
        return len(self.distinct) > thresholds.NEARLY_ALL * len(self.cells)

    @property
    def may_be_id(self) -> bool:
        """Whether the values vary enough to be the rows' ids, allowing for repeated rows."""
        return len(self.distinct) >= thresholds.FAIR_OVERLAP * len(self.values)

    @lazy
    def is_counter(self) -> bool:
        """Whether the cells are consecutive whole numbers, as row numbers are."""
        cells = self.cells
        if len(cells) < 3 or not (
            self.is_key and all(c.isdecimal() and len(c) < 19 for c in cells)
        ):
            return False
        return all(int(cell) == number for number, cell in enumerate(cells, int(cells[0])))

    @lazy
    def is_scale(self) -> bool:
        """Whether the values are a few small numbers that recur, as ratings and weights are."""
        is_few = self.is_numeric and len(self.distinct) <= thresholds.SCALE_POINTS
        sizes = (abs(float(cell.replace(",", "."))) for cell in self.distinct if is_number(cell))
        is_small = is_few and not self.is_unique and max(sizes) < thresholds.SCALE_POINTS
        # A sorted column of ids also has few values in the sample, so look further down too.
        return is_small and len(self.all_names) <= thresholds.SCALE_POINTS

    @lazy
    def may_name(self) -> bool:
        """Whether the values could identify nodes, and are not dates, flags or measurements."""
        if self.kind in (Kind.EMPTY, Kind.DATES, Kind.FLAGS, Kind.AMOUNTS):
            return False
        if self.table.header and not (self.index or self.heading) and self.is_numeric:
            return False  # A first column with no heading holds row numbers, from R or pandas.
        if headers.is_value(self.heading) or headers.is_time(self.heading):
            # A long heading may be a survey's question that only happens to have such a word.
            return self.kind is Kind.NAMES and len(self.heading.split()) > 2
        if not self.is_numeric:
            return True
        return not (headers.is_measure(self.heading) or mostly(is_fraction, self._values_for_kind))

    @lazy
    def has_labels(self) -> bool:
        """Whether nearly every row has its own name. Texts that mostly have digits count as ids."""
        is_name_per_row = self.kind is Kind.NAMES and self.is_key and self.is_unique
        return is_name_per_row and not mostly(has_digits, self.values)

    @property
    def is_sorted_time(self) -> bool:
        """Whether the values look like times and are in rising order.

        Long ids can look like Unix times, but are seldom sorted.
        """
        return holds_times(self.values) and self.values == sorted(self.values)

    def share_in(self, other: Column) -> float:
        """Return the share of this column's values that are among the other column's `names`."""
        return share_in([self._loose_by_value[cell] for cell in self.values], other.names)

    def settles(self, other: Column) -> bool:
        """Whether rows with the same value in this column nearly always agree in the other too."""
        pairs = {pair for pair in zip(self.cells, other.cells, strict=True) if pair[0]}
        return len(self.distinct) > thresholds.NEARLY_ALL * len(pairs)

    def marks_of_lists(self, owner: Column) -> str | None:
        """Return the marks that separate names in the cells, or None if the cells are not lists.

        ``owner`` is the column of the people whom the lists would name. A cell that equals one of
        the owner's values is never split. The usual marks are tried first, and then each rarer one.
        The evidence for a list is a heading such as ``friends``, or parts that are known names. A
        mark that also occurs inside names or numbers, such as a comma, needs more evidence.
        """
        if self.kind is Kind.AMOUNTS:
            return None
        unknown = [cell for cell in self.joined_cells if cell not in owner.distinct]
        is_headed_as_list = headers.is_list(self.heading)
        for marks in filter(
            None,
            [list_marks(unknown, owner.distinct | self.distinct), *_RARER_MARKS] if unknown else (),
        ):
            cells = [c for c in unknown if c.startswith("[") or any(m in c for m in marks)]
            is_in_owner_names = any(mark in name for mark in marks for name in owner.joined_cells)
            if not cells or (is_in_owner_names and marks in _RARER_MARKS):
                continue
            parts = [loose_name(n) for c in cells for n in listed_names(c, marks, owner.distinct)]
            known = share((owner.names | self.names).__contains__, parts)
            if marks == " " and owner.is_numeric and is_headed_as_list:
                is_list = nearly_all(is_number, parts)
            elif is_headed_as_list and marks not in _RARER_MARKS:
                are_decimals = nearly_all(is_number, cells) and not owner.is_numeric
                is_list = not are_decimals and (known > 0 or not is_in_owner_names)
            elif owner.names.isdisjoint(parts):
                is_list = False
            else:
                known = share((owner.all_names | self.names).__contains__, parts)
                is_plain = marks not in (",", *_RARER_MARKS) and self.kind is not Kind.PROSE
                is_list = (is_plain and not is_in_owner_names) or known > thresholds.MOST
                is_list &= marks != "," or not _are_decimals(cells, owner, self)
            if is_list:
                return marks
        return None


@dataclass(frozen=True, eq=False)
class FullName(Column):
    """A column of first names and a column of last names, treated as one column of full names."""

    first: Column
    last: Column

    @property
    def parts(self) -> tuple[str, ...]:
        """The names of the two columns, as a recipe lists them."""
        return self.first.name, self.last.name

    @lazy
    def cells(self) -> list[str]:
        """The first and the last name in each row of the sample, joined by a space."""
        return [
            " ".join(two).strip() for two in zip(self.first.cells, self.last.cells, strict=True)
        ]

    @lazy
    def all_names(self) -> set[str]:
        """The `names` in the sample alone. Full names are not looked for in the other rows."""
        return self.names


def _are_decimals(cells: list[str], owner: Column, column: Column) -> bool:
    """Whether cells such as ``2,5`` are numbers with a decimal comma, and not lists of two ids.

    They are taken for lists only in a table of two columns that has one row for each owner.
    """
    return nearly_all(is_number, cells) and not (owner.is_key and len(column.table.columns) == 2)


def is_acted_on(post: Column, owner: Column, actor: Column) -> bool:
    """Whether each row looks like a response by its ``actor`` to a post by its ``owner``.

    The rows do if a post has clearly more different actors than different owners, on average.
    """
    rows = {row for row in zip(post.cells, owner.cells, actor.cells, strict=True) if all(row)}
    with_owner, with_actor = ({(row[0], row[side]) for row in rows} for side in (1, 2))
    return len(with_owner) < thresholds.RATED_PAIRS * len(with_actor)


def is_addressed(column: Column, text: Column) -> bool:
    """Whether ``column`` holds the person whom each row's text @mentions, and so not its author.

    This is judged by the first 100 rows that have both a name and a text with an @.
    """
    rows = [row for row in zip(column.cells, text.cells, strict=True) if row[0] and "@" in row[1]]
    hits = sum(bool(re.search(rf"(?i)@{re.escape(n.lstrip('@'))}\b", t)) for n, t in rows[:100])
    return len(rows) > 1 and hits > thresholds.NEARLY_ALL * len(rows[:100])


class Pair(NamedTuple):
    """Two columns that could be the ends of links, and how far they name the same people.

    Attributes:
        shared: How many names both columns have. It is 0 if most rows have the same name in both,
            since one column then only copies the other.
        closeness: ``shared`` as a share of the names in the column that has fewer.
        merit: The score by which pairs are ranked: ``shared``, times its share of all the names in
            either column.
        is_chance: Whether the overlap looks like a coincidence. Two unrelated columns have the same
            value in some rows by chance, whereas the ends of a link hardly ever do. This is true if
            such rows number over a quarter of what chance would give.
    """

    first: Column
    second: Column
    shared: int
    closeness: float
    merit: float
    is_chance: bool

    @property
    def columns(self) -> tuple[Column, Column]:
        """The first column and the second."""
        return self.first, self.second

    @property
    def is_numeric(self) -> bool:
        """Whether both columns hold numbers, which even unrelated columns may have in common."""
        return self.first.is_numeric and self.second.is_numeric


def pair_of(first: Column, second: Column, *, in_all_rows: bool = False) -> Pair:
    """Return the `Pair` that measures how many names two columns have in common.

    With ``in_all_rows``, names from beyond the sample are compared too, provided that the columns
    are of one kind and are not prose.
    """
    in_all_rows &= first.kind is second.kind is not Kind.PROSE
    ours, theirs = (c.all_names if in_all_rows else c.names for c in (first, second))
    shared = len(ours & theirs)
    rows = (
        list(filter(all, zip(first.loose_cells, second.loose_cells, strict=True))) if shared else []
    )
    loops = sum(starmap(eq, rows))
    if not shared or loops > thresholds.MOST * len(rows):
        return Pair(first, second, 0, 0, 0, False)
    by_chance = len(rows) * shared / (len(ours) * len(theirs))
    merit = shared**2 / (len(ours) + len(theirs) - shared)
    closeness = shared / min(len(ours), len(theirs))
    return Pair(first, second, shared, closeness, merit, loops > by_chance / 4)
