"""What each column of a table holds, worked out once from its first rows."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum

from ilpitp.files.names import is_number
from ilpitp.files.options import Options, position_of
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_flag, is_sentence, mostly, nearly_all, share_in
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.tables.table import SAMPLE_ROWS, Table
from ilpitp.files.times import is_date
from ilpitp.lazy import lazy
from ilpitp.wording import listed, quoted

COLUMNS_COMPARED = 60
_COLUMNS_PROFILED = 2000
_CELLS_FOR_KIND = 200
_MARKS = re.compile(r"[;,|\n、]|(?<=\d) (?=\d)")
_URL = re.compile(r"https?://\S+$")


class Kind(Enum):
    """What nearly all of a column's cells are, its placeholders aside."""

    EMPTY = "empty"
    NUMBERS = "numbers"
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
    def parts(self) -> dict[str, set[str]]:
        """Each value with the names that it may list, itself among them."""
        return {cell: {cell, *map(_bare, _MARKS.split(cell[:2000]))} for cell in self.distinct}

    @lazy
    def names_listed(self) -> set[str]:
        """Every name that the column has, alone or in a list."""
        return set().union(*self.parts.values())

    @lazy
    def kind(self) -> Kind:
        """What the column holds."""
        cells = self.values[:: len(self.values) // _CELLS_FOR_KIND + 1]
        for kind, test in _KIND_TESTS.items():
            if nearly_all(test, cells):
                return kind
        return Kind.PROSE if mostly(is_sentence, cells) else Kind.NAMES if cells else Kind.EMPTY

    @property
    def is_numeric(self) -> bool:
        """Whether it holds numbers, which may be ids or counts."""
        return self.kind is Kind.NUMBERS

    @property
    def is_unique(self) -> bool:
        """Whether no value comes twice."""
        return len(self.distinct) == len(self.values)

    def overlap(self, other: "Column") -> float:
        """The share of two columns' distinct values that both have."""
        both = len(self.distinct & other.distinct)
        return both / max(1, len(self.distinct) + len(other.distinct) - both)

    def share_in(self, other: "Column") -> float:
        """The share of this column's values that the other has too."""
        return share_in(self.values, other.distinct)


@dataclass(frozen=True)
class Profile:
    """All that the layouts have to go by.

    Attributes:
        whole: The table before any header was taken from it, as a matrix needs it.
    """

    whole: Table
    table: Table
    options: Options

    @lazy
    def columns(self) -> list[Column]:
        """The columns, from the left."""
        names = self.table.columns[:_COLUMNS_PROFILED]
        headings = self.header + [""] * len(names)
        return [Column(self.table, i, name, headings[i]) for i, name in enumerate(names)]

    @property
    def header(self) -> list[str]:
        """The headings, if there are any."""
        return (self.table.header or [])[:_COLUMNS_PROFILED]

    @lazy
    def named_ends(self) -> tuple[Column, Column] | None:
        """The columns that are headed as a source and a target, if their cells could be that."""
        header = list(self.header)
        while ends := headers.named_ends(header):
            pair = self.columns[ends[0]], self.columns[ends[1]]
            misfit = _misfit(*pair)
            if misfit is None:
                return pair
            header[misfit.index] = ""
        return None

    @lazy
    def headed_ends(self) -> tuple[Column, Column] | None:
        """The `named_ends`, or else two columns such as ``Vertex 1, Vertex 2``."""
        ends = headers.paired_ends(self.header)
        return self.named_ends or (ends and (self.columns[ends[0]], self.columns[ends[1]]))

    def find(self, wanted: str) -> Column | None:
        """The column with this name or number."""
        position = position_of(wanted, [column.name for column in self.columns])
        return None if position is None else self.columns[position]

    def chosen(self, option: str) -> Column | None:
        """The one column that an option names, if it is set."""
        wanted = getattr(self.options, option)
        return None if wanted is None else self.required(wanted, option)

    def required(self, wanted: str, option: str) -> Column:
        """The column with this name or number, or a question."""
        column = self.find(wanted)
        if column is None:
            raise self.question(f"The file has no column {quoted(wanted)}.", option)
        return column

    def question(
        self,
        cause: str,
        option: str,
        among: list[Column] | None = None,
        example: dict[str, str] | None = None,
    ) -> AmbiguousFile:
        """Ask for a column."""
        names = [column.name for column in among or self.columns]
        named = "source and target options" if option == "source" else f"{option} option"
        message = f"{cause} Choose among {listed(names, most=12)} with the {named}."
        if example is None:
            example = {option: names[0]} if among and option != "source" else {}
        return AmbiguousFile(message, option, names, self.table.preview(), example)


def _bare(part: str) -> str:
    return part.strip(" []'\"")


def _misfit(source: Column, target: Column) -> Column | None:
    """The one of two headed columns that holds flags, or counts such as an account's followers."""
    for column, other in ((target, source), (source, target)):
        if column.kind is Kind.FLAGS and other.kind is not Kind.FLAGS:
            return column
        may_count = headers.is_list(column.heading) or headers.direction_of("", column.heading)
        if may_count and column.is_numeric and other.kind is Kind.NAMES:
            return None if column.distinct & other.distinct else column
        is_tally = column.is_numeric and headers.is_count(column.heading) and other.is_unique
        if is_tally and len(column.table.columns) > 2 and column.share_in(other) <= thresholds.MOST:
            return column
    return None
