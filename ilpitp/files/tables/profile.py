"""A table's profile: what each column holds, and which columns have names in common.

The profile is all that the layouts know about a table.
"""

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
"""Searches that are slow for each column look only at this many, from the left."""
_LAST_COLUMNS_COMPARED = 10
_MOST_COLUMNS_FOR_WEAK_PAIR = 4
_COLUMNS_PROFILED = 2000


@dataclass(frozen=True)
class Profile:
    """A table with the user's options, and facts about its columns, worked out on first use.

    Attributes:
        whole: The table with any header row still in its body, which is how a matrix is read.
        table: The table with its header set apart.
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
        """The headings, or an empty list if the table has no header."""
        return (self.table.header or [])[:_COLUMNS_PROFILED]

    @lazy
    def naming_columns(self) -> list[Column]:
        """The columns whose cells could name nodes, and any full names made of two columns.

        In a wide table, only the first and the last columns are considered.
        """
        outer = self.columns[:COLUMNS_COMPARED] + self.columns[-_LAST_COLUMNS_COMPARED:]
        return [column for column in dict.fromkeys(outer) if column.may_name] + self._full_names

    @lazy
    def _full_names(self) -> list[Column]:
        """A combined column for each pair of headings such as ``First name, Last name``."""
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
        """The pairs of `naming_columns` that have names in common, by falling `Pair.merit`.

        If a header leaves several pairs possible, names from beyond the sample are compared too.
        """
        looks_further = bool(self.header) and not self.headed_ends and len(self.naming_columns) > 2
        halves = {part for column in self._full_names for part in column.parts}
        found = (
            pair_of(first, second, in_all_rows=looks_further)
            for first, second in combinations(self.naming_columns, 2)
            if not {first.name, second.name} <= halves
        )
        return sorted((pair for pair in found if pair.shared), key=lambda pair: -pair.merit)

    @lazy
    def named_ends(self) -> tuple[Column, Column] | None:
        """The columns that are headed as a source and a target, or None.

        A heading is passed over if its cells contradict it, as dates under ``from`` do.
        """
        header = list(self.header)
        while ends := headers.named_ends(header):
            pair = self.columns[ends[0]], self.columns[ends[1]]
            misfit = self._contradicted(*pair) or self._contradicted(*pair[::-1])
            if misfit is None:
                return pair
            header[misfit.index] = ""
        return None

    @lazy
    def headed_ends(self) -> tuple[Column, Column] | None:
        """The `named_ends`, or else a pair of columns such as ``Vertex 1, Vertex 2``, or None.

        Numbers under headings such as ``Q1, Q2`` may be a test's scores. They count only if their
        headings name nodes or people, or if they are the first two of a few `naming_columns`.
        """
        ends = None if self.named_ends else headers.paired_ends(self.header)
        pair = ends and (self.columns[ends[0]], self.columns[ends[1]])
        if not pair or self._contradicted(*pair) or self._contradicted(*pair[::-1]):
            return self.named_ends
        stem = pair[0].heading.rstrip("1aA _")
        are_people = headers.names_nodes(stem) or headers.names_people(stem)
        are_first = (
            list(pair) == self.naming_columns[:2]
            and len(self.naming_columns) <= _MOST_COLUMNS_FOR_WEAK_PAIR
        )
        is_alike = (pair[0].kind is Kind.PROSE) == (pair[1].kind is Kind.PROSE)
        return pair if is_alike and (are_people or are_first or not pair[0].is_numeric) else None

    def _contradicted(self, column: Column, other: Column) -> Column | None:
        """Return ``column`` if its cells show that it is no end, whatever its heading says.

        It is no end if it is empty, or holds yes-or-no flags, dates, counts (numbers under
        ``followers``, beside names) or row numbers. ``other`` is the column headed as the other
        end.
        """
        if column.kind in (Kind.FLAGS, Kind.DATES, Kind.EMPTY):
            is_lone_flag = column.kind is Kind.FLAGS and other.kind is not Kind.FLAGS
            return column if is_lone_flag or len(self.naming_columns) > 1 else None
        if not column.is_numeric:
            return None
        may_count = headers.is_list(column.heading) or headers.direction_of("", column.heading)
        is_count = may_count and other.kind is Kind.NAMES and not column.names & other.names
        has_twin = sum(headers.are_alike(column.heading, h) for h in self.header) > 1
        return column if is_count or (column.is_counter and has_twin) else None

    @lazy
    def numbered_sets(self) -> dict[str, list[Column]]:
        """The sets of numbered columns, such as ``Friend 1, Friend 2``, by their stem.

        A survey that was run several times may put the round before the number. So ``friend11`` to
        ``friend110`` are ten columns of round 1, and each round is a set of its own. Headings that
        are bare numbers have the key "numbers".
        """
        sets: dict[str, list[Column]] = {}
        for stem, numbers in headers.numbered_sets(self.header).items():
            rounds: dict[str, list[Column]] = {}
            has_rounds = "11" in numbers.values() and min(map(len, numbers.values())) > 1
            for index, number in numbers.items():
                rounds.setdefault(number[0] if has_rounds else "", []).append(self.columns[index])
            if has_rounds or "1" in numbers.values():
                sets |= {stem + r * (len(rounds) > 1) or "numbers": c for r, c in rounds.items()}
        return sets

    def owner_of(self, columns: list[Column], *, is_named: bool = True) -> Column | None:
        """Return the column, other than ``columns``, that says which person each row is about.

        The source option decides if it is set. Otherwise the best column has the most names in
        common with ``columns``, as respondents have with the friends whom they name. Its heading
        and its kind break a draw. Pass ``is_named=False`` if ``columns`` hold things such as clubs,
        with which common values mean nothing.
        """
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

        return max((c for c in self.naming_columns if c not in taken), key=merit, default=None)

    @lazy
    def _by_name(self) -> dict[str, Column]:
        return {column.name: column for column in (*self._full_names, *self.columns)}

    def find(self, wanted: str) -> Column | None:
        """Return the column with this name or number (from 1), or None."""
        if wanted in self._by_name:
            return self._by_name[wanted]
        names = self.table.columns
        position = position_of(wanted, names)
        if position is None or position < len(self.columns):
            return None if position is None else self.columns[position]
        heading = "".join((self.table.header or [])[position : position + 1])
        return Column(self.table, position, names[position], heading)

    def column(self, name: str) -> Column:
        """Return the column that a recipe names, or ask the user for another if it is missing."""
        return self.required(name, "source")

    def cells(self, name: str) -> Coded:
        """Return the named column's cells in all rows, and not only in the sample."""
        return self.table.body.column(self.column(name).index)

    def pieces(self, name: str) -> Pieces:
        """Return where the named column's cells lie in the file's bytes.

        This suits texts that seldom recur, such as posts, better than `cells` does.
        """
        body = self.table.body
        return body.pieces(body.places(self.column(name).index))

    def chosen(self, option: str) -> Column | None:
        """Return the column that an option such as "source" names, or None if it names none."""
        wanted = getattr(self.options, option)
        return None if wanted is None or self.lacks(option) else self.required(wanted, option)

    def chosen_times(self) -> list[Column]:
        """The columns that the time option names."""
        return [] if self.lacks("time") else [self.required(n, "time") for n in self.options.time]

    def lacks(self, option: str) -> bool:
        """Whether the user has set the value, time or post option to "none", for no such column."""
        is_optional = option in ("value", "time", "post")
        says_so = getattr(self.options, option) in (NO_COLUMN, (NO_COLUMN,))
        return is_optional and says_so and not self.find(NO_COLUMN)

    def required(self, wanted: str, option: str) -> Column:
        """Return the column with this name or number, or ask the user to correct ``option``."""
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
        """Build the error that asks the user to choose a column with ``option``.

        The choices are ``among``, or else all columns. ``example`` holds options that are known to
        give a sound reading.
        """
        names = [column.name for column in among or self.columns]
        named = "source and target options" if option == "source" else f"{option} option"
        remedy = f"Choose among {listed(names, most=12)} with the {named}."
        if example is None:
            example = {option: names[0]} if among and option != "source" else {}
        return AmbiguousFile(cause, option, names, self.table.preview(), example, remedy=remedy)
