"""Decide whether a table's first row is a header or is data.

Known headings such as ``source, target`` settle it. In any other language the first row must stand
out: it has words above numbers, say, or it is the only row whose names never come again.
"""

import re
from collections import Counter
from dataclasses import replace

import numpy as np

from ilpitp.choices.reading_options import Options
from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.names import is_number
from ilpitp.files.questions import AmbiguousFile, ReadingWarning
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import (
    MISSING,
    counts_rows,
    is_flag,
    is_numeric,
    mentions_someone,
    mostly,
    nearly_all,
)
from ilpitp.files.tables.grid import Row
from ilpitp.files.tables.table import Table
from ilpitp.files.times import is_date
from ilpitp.support.lazy import lazy
from ilpitp.support.wording import listed

_COLUMNS_CHECKED = 50
_HEADER_ROWS = 10
_BETWEEN_NAMES = re.compile(r" *[;,|\n、] *")
_SURVEY_SUBHEADINGS = {"startdate", "responseid", "recordeddate", "openendedresponse", "response"}
_IS_ADDRESS = re.compile(r"\w@\w|https?://").search


def with_header(table: Table, options: Options) -> tuple[Table, Decision]:
    """Return the table with any header set apart, and the decision that explains it.

    The header is the first row, or a comment above it such as ``# FromNodeId ToNodeId``. A first
    line that only counts the nodes and links is dropped.
    """

    def decided(answer: str, reason: str, is_repeatable: bool = True) -> Decision:
        return Decision("header", answer, reason, ("yes", "no"), is_repeatable)

    if options.header is False:
        return table, decided("no", CHOSEN)
    if reason := CHOSEN if options.header else _header_reason(table, options):
        return _without_survey_rows(_with_heading_for_row_names(table.headed())), decided(
            "yes", reason
        )
    for comment in reversed(table.body.comments):
        cells = re.split(r"\s*[,;\t|]\s*|\s+", comment.strip("#% \t"))
        if len(cells) == len(table.sample[0]) and _names_columns(cells, options):
            return replace(table, header=cells), decided(
                "no", "A comment names the columns.", False
            )
    if _is_size_line(table):
        return table.below(1), decided("no", "The first line counts the nodes and links.", False)
    return table, decided("no", "The first row is like the others.")


def names_ends(rows: list[Row], options: Options) -> bool:
    """Whether the first of these rows is a header that names a link's ends.

    A pair such as ``node1, node2`` does not count if the rows below have names like ``node27``.
    """
    row = rows[0]
    if not _names_columns(row, options):
        return False
    if headers.named_ends(row):
        return True
    spelled = [cell.casefold() for cell in row]
    others = {cell for other in rows if [c.casefold() for c in other] != spelled for cell in other}
    shapes = set(map(_shape, others))
    return not any(_shape(row[end]) in shapes for end in headers.paired_ends(row) or ())


def doubt_first_row(table: Table, options: Options) -> list[ReadingWarning]:
    """Return a warning if a first row that was read as a link may be a header in unknown words.

    The sign is that neither of its first two cells occurs again. In a longer table where hardly any
    other row is like that, ask the user instead.
    """
    if table.header is not None or options.header is not None or not _is_first_row_new(table):
        return []
    ends = table.body.cells_in(0, 1)
    is_lone = (np.bincount(ends.codes)[ends.codes] == 1).reshape(-1, 2).all(axis=1)
    if not is_lone[0]:
        return []
    cause = f"The first row, {listed(table.sample[0][:2])}, may be a header: neither name recurs."
    is_long = len(table.sample) > thresholds.ROWS_TO_ASK_HEADER
    if is_long and is_lone[1:].mean() < thresholds.LONE_ROWS:
        remedy = "Say whether it is one with the header option."
        raise AmbiguousFile(cause, "header", ["yes", "no"], table.preview(), remedy=remedy)
    return [
        ReadingWarning(cause, "It was read as a link; the header option changes that.", "header")
    ]


def _is_first_row_new(table: Table) -> bool:
    """Whether the first two cells occur nowhere else in the sample, and have no digit or @."""
    counts = Counter(
        name for row in table.sample for cell in row for name in _BETWEEN_NAMES.split(cell)
    )
    is_new = all(counts[c] == 1 and not re.search(r"[\d@]", c) for c in table.sample[0][:2])
    return is_new and len(table.sample) > 2


def _names_columns(row: Row, options: Options) -> bool:
    """Whether a row has the headings of a link's ends, or headings that the user's options name."""
    found = {cell.casefold() for cell in row if not cell.isdigit()}
    chosen = {name.casefold() for name in (options.source, options.via, *options.target) if name}
    if found & chosen or mostly(lambda name: name.casefold() in found, options.headings):
        return True
    return bool(headers.named_ends(row) or headers.paired_ends(row)) and not any(map(is_date, row))


def _shape(cell: str) -> str:
    """Return a cell with its numbers and any lone last letter masked, to compare styles of name.

    >>> [_shape(cell) for cell in ("node1", "node27", "u", "Team A")]
    ['node0', 'node0', '_', 'Team _']
    """
    return re.sub(r"\d+", "0", re.sub(r"(?<![^\W_])[^\W\d_]$", "_", cell))


def _header_reason(table: Table, options: Options) -> str | None:
    """Return the reason for taking the first row as a header, or None if it is data."""
    if table.body.has_header:
        return "The format names its columns."
    if names_ends(table.sample, options):
        return "The first row names the ends of a link."
    if any("ImportId" in cell for row in table.sample[1:3] for cell in row[:1]):
        return "Qualtrics's ids of the columns come under the first row."
    first = _FirstRow(table)
    if first.heads_an_index():
        return "The first row starts with an empty cell, or only numbers the columns."
    if first.lists_row_owners():
        return "The first row has the names that start the other rows."
    if first.looks_like_data():
        return None
    if first.differs_in_kind():
        return "The first row has words above numbers, dates or addresses."
    if first.has_usual_headings():
        return "The first row has common column headings."
    if first.has_question():
        return "The first row has a question, and no other row has."
    if first.is_above_nominations():
        return "The first row has none of the names that the other rows share."
    return None


class _FirstRow:
    """Tests that compare a table's first row with the rows below it.

    Later copies of the first row, as in files joined end to end, are left out of the comparison.
    """

    def __init__(self, table: Table) -> None:
        self._row, *rest = table.sample
        self._below = replace(table, sample=[row for row in rest if row != self._row])
        self._cells = {cell for row in self._below.sample for cell in row}

    @lazy
    def _columns(self) -> list[tuple[str, list[str]]]:
        """Each cell of the first row, with the non-empty cells below it."""
        row = self._row[:_COLUMNS_CHECKED]
        return [(cell, self._below.values(index)) for index, cell in enumerate(row)]

    def heads_an_index(self) -> bool:
        """Whether the row is a header as pandas writes one.

        It has an empty cell above a full column of row labels, or is ``0,1,2`` above words.
        """
        row, below = self._row, self._below
        is_wide = len(row) > 2 or counts_rows(below.values(0))
        if not row[0] and is_wide and len(below.values(0)) == len(below.sample):
            return True
        is_over_words = bool(self._cells) and not any(map(is_number, self._cells))
        return counts_rows(row) and len(row) > 1 and is_over_words

    def lists_row_owners(self) -> bool:
        """Whether the row lists the people who start the other rows, above cells that are no names.

        A roster survey is like that:

            Name,Ana,Bo,Cy
            Ana,,often,never
        """
        names, owners = set(self._row[1:]), set(self._below.values(0))
        answers = {cell for row in self._below.sample for cell in row[1:]} - {""}
        is_apart = (
            bool(answers) and answers.isdisjoint(names | owners) and self._row[0] not in owners
        )
        return len(owners) > 2 and owners <= names and is_apart and not is_numeric(owners)

    def looks_like_data(self) -> bool:
        """Whether one of the row's first two cells occurs again below, or the row has a number.

        Several numbers above columns of words do not count, since they only number the columns.
        """
        numbers = [cells for cell, cells in self._columns if is_number(cell)]
        is_numbering = len(numbers) > 1 and all(c and not any(map(is_number, c)) for c in numbers)
        ends = {cell for row in self._below.sample for cell in row[:2]}
        names = ends if all(map(headers.is_heading, self._row[:2])) else self._cells
        is_shared = any(cell in names for cell in self._row[:2] if cell or len(self._row) < 3)
        return is_shared or (bool(numbers) and not is_numbering)

    def differs_in_kind(self) -> bool:
        """Whether the row has a word above numbers, dates, flags, addresses or @mentions."""
        for cell, cells in self._columns:
            if cell.lower() not in MISSING and is_numeric(cells):
                return True
            for test in (is_date, is_flag, _IS_ADDRESS):
                is_word = cell.lower() not in MISSING and not test(cell)
                if is_word and len(cells) > 1 and nearly_all(test, cells):
                    return True
            if " " not in cell and len(cells) > 1 and cell and mostly(mentions_someone, cells):
                return True
        starts = self._columns[0][1] or ["-"]
        return headers.is_time(self._row[0]) and all(cell[0].isdigit() for cell in starts)

    def has_usual_headings(self) -> bool:
        """Whether the row has common headings, and does not start with names like those below."""
        row = self._row
        shapes = {
            _shape(cell) for cell in self._cells if not (cell in row and headers.is_heading(cell))
        }
        if any(_shape(cell) in shapes for cell in row[:2]):
            return False
        second = "".join(row[1:2])
        return (
            mostly(headers.is_heading, row)
            or (second.islower() and bool(headers.direction_of("", second)))
            or (len(row[0]) > 1 and headers.names_nodes(row[0]))
            or bool(headers.numbered_groups(row))
        )

    def has_question(self) -> bool:
        """Whether the row has a question such as ``Whom do you ask?``, and no other row has."""
        is_asking = any(cell.endswith("?") and " " in cell for cell in self._row)
        return is_asking and not any(cell.endswith("?") for cell in self._cells)

    def is_above_nominations(self) -> bool:
        """Whether this is the only row that shares no name with another row.

        This finds a survey's header in any language. A table of only two columns must be long,
        because one isolated link is common in a short edge list.
        """
        if self._cells.intersection(filter(None, self._row)):
            return False
        rows = [
            {n for cell in row for n in _BETWEEN_NAMES.split(cell) if n}
            for row in self._below.sample
        ]
        counts = Counter(name for row in rows for name in row)
        rows = [row for row in rows if len(row) > 1]
        is_wide = any(len(row) > 2 for row in (self._row, *rows))
        is_long = len(rows) > (2 if is_wide else thresholds.ROWS_TO_TELL_HEADER)
        is_new = counts.keys().isdisjoint(
            n for cell in self._row for n in _BETWEEN_NAMES.split(cell)
        )
        return is_long and is_new and all(any(counts[name] > 1 for name in row) for row in rows)


def _with_heading_for_row_names(table: Table) -> Table:
    """Add an empty first heading if the header is one cell short, as R writes it.

    R's ``write.table`` starts each row with its number, and gives that column no heading. The table
    is returned unchanged unless all of these hold in its sample:

    - Every row has exactly one cell more than the header.
    - The first cells count the rows, from 0 or from 1.
    - The last heading does not suggest a list, as ``friends`` does, whose rows may run past it.
    - If the second column is numeric, the last has only digits. Otherwise a row such as ``1 2 0.5``
      could be a link whose weight has no heading.
    """
    header = table.header or [""]
    is_short = table.sample and all(len(row) == len(header) + 1 for row in table.sample)
    if not is_short or not counts_rows(table.values(0)) or headers.is_list(header[-1]):
        return table
    if not is_numeric(table.values(1)) or all(map(str.isdigit, table.values(len(header)))):
        return replace(table, header=["", *header])
    return table


def _without_survey_rows(table: Table) -> Table:
    """Drop the extra header rows that Qualtrics and SurveyMonkey write under the headings.

    A row with the questions' wording is kept as the table's ``questions``. Qualtrics may add a row
    of ``ImportId`` cells, which is only dropped.
    """
    top = table.body.head(_HEADER_ROWS)
    indices = [index for index, row in enumerate(top) if row][:2]  # Blank rows may come between.
    rows = [top[index] for index in indices]
    is_ids = [mostly(lambda cell: "ImportId" in cell, row) for row in rows]
    spelled = {"".join(headers.words(cell)) for row in rows[:1] for cell in row}
    header = table.header or []
    has_choices = bool(rows) and header[:1] == ["Respondent ID"] and not rows[0][0]
    has_wording = any(is_ids[1:]) or bool(spelled & _SURVEY_SUBHEADINGS) or has_choices
    if not has_wording:
        return table.below(indices[0] + 1) if any(is_ids) else table
    last = indices[1] if any(is_ids[1:]) else indices[0]
    return replace(table.below(last + 1), questions=rows[0])


def _is_size_line(table: Table) -> bool:
    """Whether the first line gives the numbers of nodes and links, as ``34 78`` or ``34 34 78``."""
    first, links = table.sample[0], int(np.count_nonzero(table.body.widths > 1)) - 1
    ids = [cell for row in table.sample[1:] for cell in row[:2]]
    if first[-1] != str(links) or not ids:
        return False
    if not all(cell.isdecimal() and len(cell) < 10 for cell in (*first, *ids)):
        return False
    is_square = len(first) == 3 and first[0] == first[1]
    is_pair = len(first) == 2 and links >= thresholds.LINKS_UNDER_SIZES
    return (is_square or is_pair) and max(map(int, ids)) <= int(first[0])
