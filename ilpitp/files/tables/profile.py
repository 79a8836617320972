"""All that the layouts know about a table: its columns, and which of them share names."""

from dataclasses import dataclass
from itertools import combinations

from ilpitp.choices.reading_options import NO_COLUMN, Options
from ilpitp.files.picking import position_of
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers
from ilpitp.files.tables.column import Column, FullName, Kind, Pair, pair_of
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.table import Table
from ilpitp.support.lazy import lazy
from ilpitp.support.wording import listed, quoted

COLUMNS_COMPARED = 60
_LAST_COLUMNS_COMPARED = 10
_BESIDE_PAIR = 4
_COLUMNS_PROFILED = 2000


@dataclass(frozen=True)
class Profile:
    """A table, and what its first rows show.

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

    @lazy
    def header(self) -> list[str]:
        """The headings, if there are any."""
        return (self.table.header or [])[:_COLUMNS_PROFILED]

    @lazy
    def naming(self) -> list[Column]:
        """The columns that could hold nodes. In a wide table, only those near its sides."""
        outer = self.columns[:COLUMNS_COMPARED] + self.columns[-_LAST_COLUMNS_COMPARED:]
        return [column for column in dict.fromkeys(outer) if column.may_name] + self._full_names

    @lazy
    def _full_names(self) -> list[Column]:
        found = {
            part: column
            for column in self.columns[:COLUMNS_COMPARED]
            if (part := headers.name_part(column.heading)) and column.kind is Kind.NAMES
        }
        return [
            FullName(self.table, one.index, f"{one.name} + {last.name}", "name", one, last)
            for (part, whose), one in found.items()
            if part == "first" and (last := found.get(("last", whose)))
        ]

    @lazy
    def pairs(self) -> list[Pair]:
        """The pairs of those that share names, the closest first."""
        looks_further = bool(self.header) and not self.headed_ends and len(self.naming) > 2
        halves = {part for column in self._full_names for part in column.parts}
        twos = (two for two in combinations(self.naming, 2) if not {c.name for c in two} <= halves)
        found = (pair_of(*two, in_all_rows=looks_further) for two in twos)
        return sorted((pair for pair in found if pair.shared), key=lambda pair: -pair.merit)

    @lazy
    def named_ends(self) -> tuple[Column, Column] | None:
        """The columns that are headed as a source and a target, if their cells could be that."""
        header = list(self.header)
        while ends := headers.named_ends(header):
            pair = self.columns[ends[0]], self.columns[ends[1]]
            misfit = self._misfit(*pair) or self._misfit(*pair[::-1])
            if misfit is None:
                return pair
            header[misfit.index] = ""
        return None

    @lazy
    def headed_ends(self) -> tuple[Column, Column] | None:
        """The `named_ends`, or else two columns such as ``Vertex 1, Vertex 2``."""
        ends = None if self.named_ends else headers.paired_ends(self.header)
        pair = ends and (self.columns[ends[0]], self.columns[ends[1]])
        if not pair or self._misfit(*pair) or self._misfit(*pair[::-1]):
            return self.named_ends
        stem = pair[0].heading.rstrip("1aA _")
        are_people = headers.names_nodes(stem) or headers.names_people(stem)
        are_first = list(pair) == self.naming[:2] and len(self.naming) <= _BESIDE_PAIR
        is_alike = (pair[0].kind is Kind.PROSE) == (pair[1].kind is Kind.PROSE)
        return pair if is_alike and (are_people or are_first or not pair[0].is_numeric) else None

    def _misfit(self, column: Column, other: Column) -> Column | None:
        """A headed column, if its cells overrule that: flags, dates, counts or row numbers."""
        if column.kind in (Kind.FLAGS, Kind.DATES, Kind.EMPTY):
            is_lone_flag = column.kind is Kind.FLAGS and other.kind is not Kind.FLAGS
            return column if is_lone_flag or len(self.naming) > 1 else None
        if not column.is_numeric:
            return None
        may_count = headers.is_list(column.heading) or headers.direction_of("", column.heading)
        is_count = may_count and other.kind is Kind.NAMES and not column.names & other.names
        has_twin = sum(headers.are_alike(column.heading, h) for h in self.header) > 1
        return column if is_count or (column.is_counter and has_twin) else None

    @lazy
    def numbered_sets(self) -> dict[str, list[Column]]:
        """The sets of numbered columns. ``friend11`` to ``friend110`` are ten of the first wave."""
        sets: dict[str, list[Column]] = {}
        for stem, numbers in headers.numbered_sets(self.header).items():
            waves: dict[str, list[Column]] = {}
            has_waves = "11" in numbers.values() and min(map(len, numbers.values())) > 1
            for index, number in numbers.items():
                waves.setdefault(number[0] if has_waves else "", []).append(self.columns[index])
            if has_waves or "1" in numbers.values():
                sets |= {stem + w * (len(waves) > 1) or "numbers": c for w, c in waves.items()}
        return sets

    def owner_of(self, columns: list[Column], *, is_named: bool = True) -> Column | None:
        """The column that says whose each row is, beside columns that name them, or things."""
        if chosen := self.chosen("source"):
            return chosen
        named, taken = set().union(*(column.names_listed for column in columns)), set(columns)

        def merit(column: Column) -> tuple[object, ...]:
            heading = column.heading
            is_part = headers.name_part(heading) is not None
            shared = len(named & column.names) * (1 + column.is_key) * is_named
            is_person = headers.names_people(heading)
            is_titled = is_person or headers.names_nodes(heading)
            is_name = column.kind is Kind.NAMES
            return shared, is_person and not is_part, is_titled, is_name, len(column.distinct)

        return max((c for c in self.naming if c not in taken), key=merit, default=None)

    @lazy
    def _by_name(self) -> dict[str, Column]:
        return {column.name: column for column in (*self._full_names, *self.columns)}

    def find(self, wanted: str) -> Column | None:
        """The column with this name or number."""
        if wanted in self._by_name:
            return self._by_name[wanted]
        names = self.table.columns
        position = position_of(wanted, names)
        if position is None or position < len(self.columns):
            return None if position is None else self.columns[position]
        heading = "".join((self.table.header or [])[position : position + 1])
        return Column(self.table, position, names[position], heading)

    def column(self, name: str) -> Column:
        """A column that a recipe reads."""
        return self.required(name, "source")

    def cells(self, name: str) -> Coded:
        """All the cells of a column that a recipe reads."""
        return self.table.body.column(self.column(name).index)

    def pieces(self, name: str) -> Pieces:
        """Where that column's cells are in the file's bytes, for texts that seldom recur."""
        body = self.table.body
        return body.pieces(body.places(self.column(name).index))

    def chosen(self, option: str) -> Column | None:
        """The one column that an option names, if it is set."""
        wanted = getattr(self.options, option)
        return None if wanted is None or self.lacks(option) else self.required(wanted, option)

    def chosen_times(self) -> list[Column]:
        """The columns that the time option names."""
        return [] if self.lacks("time") else [self.required(n, "time") for n in self.options.time]

    def lacks(self, option: str) -> bool:
        """Whether the user has said that no column gives the weight, the time or the post."""
        is_optional = option in ("value", "time", "post")
        says_so = getattr(self.options, option) in (NO_COLUMN, (NO_COLUMN,))
        return is_optional and says_so and not self.find(NO_COLUMN)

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
        remedy = f"Choose among {listed(names, most=12)} with the {named}."
        if example is None:
            example = {option: names[0]} if among and option != "source" else {}
        return AmbiguousFile(cause, option, names, self.table.preview(), example, remedy=remedy)
