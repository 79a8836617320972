"""What one column of a table holds, and how far it names the same people as another."""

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

_CELLS_FOR_KIND = 200
_ROWS_FOR_NAMES = 20_000
_MARKS = re.compile(r"[;,|\n、]")
_MAY_BE_LIST = re.compile(r"[;,|\n、/+& ]|^[\[{]")
_RARER_MARKS = "/+& "
_URL = re.compile(r"https?://\S+$")


class Kind(Enum):
    """What nearly all of a column's cells are, its placeholders aside."""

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
    """One column. ``name`` is unique, and ``heading`` is empty if the file gives none."""

    table: Table
    index: int
    name: str
    heading: str

    @property
    def parts(self) -> tuple[str, ...]:
        """What a recipe calls it."""
        return (self.name,)

    @lazy
    def cells(self) -> list[str]:
        """One for each row of the sample."""
        index = self.index
        return [row[index] if index < len(row) else "" for row in self.table.sample]

    @lazy
    def values(self) -> list[str]:
        """The cells that say something: from further down, if the sample has none."""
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
        """Each value once."""
        return set(self.values)

    @lazy
    def _loose(self) -> dict[str, str]:
        return {cell: loose_name(cell) for cell in self.distinct}

    @lazy
    def names(self) -> set[str]:
        """Each value once, however it is spelled."""
        return set(self._loose.values())

    @lazy
    def loose_cells(self) -> list[str]:
        """The cells as they are in `names`, with an empty one for a placeholder."""
        return [self._loose.get(cell, "") for cell in self.cells]

    @lazy
    def joined_cells(self) -> list[str]:
        """The values that could be lists."""
        return sorted(filter(_MAY_BE_LIST.search, self.distinct))

    @lazy
    def all_names(self) -> set[str]:
        """The `names` of rows from all over a long table, where the sample has too few of them."""
        body = self.table.body
        if len(body) <= len(self.cells):
            return self.names
        texts = body.select(slice(None, None, -(-len(body) // _ROWS_FOR_NAMES))).column(self.index)
        found = (text for text in texts.texts.to_pylist() if text and not is_placeholder(text))
        return self.names.union(map(loose_name, found))

    @lazy
    def names_listed(self) -> set[str]:
        """The `names`, and those that its cells would list if they were lists."""
        parts = (part for cell in self.joined_cells for part in _MARKS.split(cell[:2000]))
        return self.names.union(map(loose_name, {part.strip(" []'\"") for part in parts}))

    @lazy
    def _few_values(self) -> list[str]:
        return self.values[:: len(self.values) // _CELLS_FOR_KIND + 1]

    @lazy
    def kind(self) -> Kind:
        """What the column holds."""
        cells = self._few_values
        for kind, test in _KIND_TESTS.items():
            if nearly_all(test, cells):
                return kind
        if are_amounts(cells):
            return Kind.AMOUNTS
        return Kind.PROSE if mostly(is_sentence, cells) else Kind.NAMES if cells else Kind.EMPTY

    @property
    def is_numeric(self) -> bool:
        """Whether it holds numbers, which may be ids or counts."""
        return self.kind is Kind.NUMBERS

    @property
    def is_unique(self) -> bool:
        """Whether no value comes twice."""
        return len(self.distinct) == len(self.values)

    @property
    def is_key(self) -> bool:
        """Whether nearly every row has a value of its own."""
        return len(self.distinct) > thresholds.NEARLY_ALL * len(self.cells)

    @property
    def may_be_id(self) -> bool:
        """Whether it could tell its rows apart, even if some are there more than once."""
        return len(self.distinct) >= thresholds.FAIR_OVERLAP * len(self.values)

    @lazy
    def is_counter(self) -> bool:
        """Whether it numbers the rows, one after another."""
        cells = self.cells
        if len(cells) < 3 or not (
            self.is_key and all(c.isdecimal() and len(c) < 19 for c in cells)
        ):
            return False
        return all(int(cell) == number for number, cell in enumerate(cells, int(cells[0])))

    @lazy
    def is_scale(self) -> bool:
        """Whether it has only a few small numbers, as ratings and weights do."""
        is_few = self.is_numeric and len(self.distinct) <= thresholds.SCALE_POINTS
        sizes = (abs(float(cell.replace(",", "."))) for cell in self.distinct if is_number(cell))
        is_small = is_few and not self.is_unique and max(sizes) < thresholds.SCALE_POINTS
        return is_small and len(self.all_names) <= thresholds.SCALE_POINTS  # It may be sorted.

    @lazy
    def may_name(self) -> bool:
        """Whether its cells could be nodes, and are no dates, flags or measurements."""
        if self.kind in (Kind.EMPTY, Kind.DATES, Kind.FLAGS, Kind.AMOUNTS):
            return False
        if self.table.header and not (self.index or self.heading) and self.is_numeric:
            return False  # The names of the rows, from R or pandas.
        if headers.is_value(self.heading) or headers.is_time(self.heading):
            return self.kind is Kind.NAMES and len(self.heading.split()) > 2  # A question's words.
        if not self.is_numeric:
            return True
        return not (headers.is_measure(self.heading) or mostly(is_fraction, self._few_values))

    @lazy
    def has_labels(self) -> bool:
        """Whether each row has a name of its own, and not a mere id."""
        is_own = self.kind is Kind.NAMES and self.is_key and self.is_unique
        return is_own and not mostly(has_digits, self.values)

    @property
    def is_sorted_time(self) -> bool:
        """Whether it has times in order, which long ids seldom are."""
        return holds_times(self.values) and self.values == sorted(self.values)

    def share_in(self, other: Column) -> float:
        """The share of this column's values that the other has too."""
        return share_in([self._loose[cell] for cell in self.values], other.names)

    def settles(self, other: Column) -> bool:
        """Whether rows that agree in this column nearly always agree in the other."""
        pairs = {pair for pair in zip(self.cells, other.cells, strict=True) if pair[0]}
        return len(self.distinct) > thresholds.NEARLY_ALL * len(pairs)

    def marks_of_lists(self, owner: Column) -> str | None:
        """What parts its cells, if they list several of another column's names."""
        if self.kind is Kind.AMOUNTS:
            return None
        whole = [cell for cell in self.joined_cells if cell not in owner.distinct]
        is_promised = headers.is_list(self.heading)
        for marks in filter(
            None,
            [list_marks(whole, owner.distinct | self.distinct), *_RARER_MARKS] if whole else (),
        ):
            cells = [c for c in whole if c.startswith("[") or any(m in c for m in marks)]
            is_own = any(mark in name for mark in marks for name in owner.joined_cells)
            if not cells or (is_own and marks in _RARER_MARKS):
                continue
            parts = [loose_name(n) for c in cells for n in listed_names(c, marks, owner.distinct)]
            known = share((owner.names | self.names).__contains__, parts)
            if marks == " " and owner.is_numeric and is_promised:
                is_list = nearly_all(is_number, parts)
            elif is_promised and marks not in _RARER_MARKS:
                are_decimals = nearly_all(is_number, cells) and not owner.is_numeric
                is_list = not are_decimals and (known > 0 or not is_own)
            elif owner.names.isdisjoint(parts):
                is_list = False
            else:
                known = share((owner.all_names | self.names).__contains__, parts)
                is_plain = marks not in (",", *_RARER_MARKS) and self.kind is not Kind.PROSE
                is_list = (is_plain and not is_own) or known > thresholds.MOST
                is_list &= marks != "," or not _are_decimals(cells, owner, self)
            if is_list:
                return marks
        return None


@dataclass(frozen=True, eq=False)
class FullName(Column):
    """A column of first names and one of last names, as if they were one."""

    first: Column
    last: Column

    @property
    def parts(self) -> tuple[str, ...]:
        """What a recipe calls it."""
        return self.first.name, self.last.name

    @lazy
    def cells(self) -> list[str]:
        """One for each row of the sample."""
        return [
            " ".join(two).strip() for two in zip(self.first.cells, self.last.cells, strict=True)
        ]

    @lazy
    def all_names(self) -> set[str]:
        """Those of the sample."""
        return self.names


def _are_decimals(cells: list[str], owner: Column, column: Column) -> bool:
    """Beside numbered people, 2,5 could be either. Lists vary in length, and their rows are own."""
    return nearly_all(is_number, cells) and not (owner.is_key and len(column.table.columns) == 2)


def is_acted_on(post: Column, owner: Column, actor: Column) -> bool:
    """Whether a post has a row for each of several people, and always the same owner."""
    rows = {row for row in zip(post.cells, owner.cells, actor.cells, strict=True) if all(row)}
    with_owner, with_actor = ({(row[0], row[side]) for row in rows} for side in (1, 2))
    return len(with_owner) < thresholds.RATED_PAIRS * len(with_actor)


def is_addressed(column: Column, text: Column) -> bool:
    """Whether a column has the account that its row's text mentions, and so is not the author."""
    rows = [row for row in zip(column.cells, text.cells, strict=True) if row[0] and "@" in row[1]]
    hits = sum(bool(re.search(rf"(?i)@{re.escape(n.lstrip('@'))}\b", t)) for n, t in rows[:100])
    return len(rows) > 1 and hits > thresholds.NEARLY_ALL * len(rows[:100])


class Pair(NamedTuple):
    """Two columns as the ends of links.

    Attributes:
        shared: How many names both have. A column that copies the other shares none.
        closeness: That as a share of the names in the column that has fewer.
        merit: The shared names, weighed by their share of all the names in the two.
        is_chance: Whether rows have one value twice as often as unrelated numbers would, or more.
            The ends of links hardly ever do.
    """

    first: Column
    second: Column
    shared: int
    closeness: float
    merit: float
    is_chance: bool

    @property
    def columns(self) -> tuple[Column, Column]:
        """The two."""
        return self.first, self.second

    @property
    def is_numeric(self) -> bool:
        """Whether both hold numbers, which any two columns may have in common."""
        return self.first.is_numeric and self.second.is_numeric


def pair_of(first: Column, second: Column, *, in_all_rows: bool = False) -> Pair:
    """What two columns have in common."""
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
