"""The evidence that a survey's column names people, and whose rows they are."""

import re

from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_numeric, share, share_in
from ilpitp.files.tables.layouts.nominations import FILLERS, listed_names
from ilpitp.files.tables.lists import list_marks
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile

_JOINED = re.compile(r"[;,|\n、]|^\[.+\]$")
MAY_NAME = (Kind.NAMES, Kind.NUMBERS, Kind.EMPTY, Kind.PROSE, Kind.URLS)


def owner_of(profile: Profile, columns: list[Column]) -> Column | None:
    """The column whose names the nominations use most."""
    if chosen := profile.chosen("source"):
        return chosen
    named = set().union(*(column.names_listed for column in columns))
    others = [
        c for c in outer_columns(profile) if c not in columns and c.kind in MAY_NAME and c.values
    ]

    def merit(column: Column) -> tuple[int, bool, bool, bool]:
        heading, is_before = column.heading, column.index < columns[0].index
        is_person = headers.names_people(heading) or headers.names_nodes(heading)
        is_whole = column.is_unique and len(column.values) == len(column.cells)
        return len(named & column.distinct) * (1 + is_whole), is_person, bool(heading), is_before

    return max(others, key=merit, default=None)


def outer_columns(profile: Profile) -> list[Column]:
    """The columns at each side of a wide table, where forms put the respondent."""
    return list(dict.fromkeys(profile.columns[:COLUMNS_COMPARED] + profile.columns[-10:]))


def naming_columns(profile: Profile, owner: Column) -> list[Column]:
    """The other columns that have many of this one's names, and are no copy of it."""
    if owner.kind not in (Kind.NAMES, Kind.NUMBERS):
        return []
    return [
        column
        for column in profile.columns
        if column is not owner and not column.names_listed.isdisjoint(owner.distinct)
        if known_share(owner, [column]) > thresholds.RIVAL_OVERLAP and not _is_copy(column, owner)
        if not (column.is_numeric and _is_number_of_own(column, owner))
    ]


def _is_copy(column: Column, owner: Column) -> bool:
    same = sum(mine == theirs != "" for mine, theirs in zip(column.cells, owner.cells, strict=True))
    return same > thresholds.MOST * len(column.values)


def _is_number_of_own(column: Column, owner: Column) -> bool:
    """Whether numbers that happen to be ids are an age, a count or a rating."""
    tests = (headers.is_trait, headers.is_value, headers.is_time, headers.names_things)
    if headers.names_nominees(column.heading) or has_lists(owner, column):
        return False
    return any(test(column.heading) for test in tests) or are_ratings(owner, [column])


def marks_of(owner: Column, columns: list[Column]) -> str | None:
    """What parts the names within a cell, if some cells have several."""
    lists = [cell for c in columns if has_lists(owner, c) for cell in c.distinct - owner.distinct]
    return (list_marks(lists) or " " * owner.is_numeric) if lists else None


def has_lists(owner: Column, column: Column) -> bool:
    """Whether some cells, once split, are known names; or a heading promises that they are."""
    cells = [cell for cell in column.distinct - owner.distinct if _is_joined(cell, owner)]
    is_plural = headers.is_list(column.heading)
    if not cells or (len(column.table.columns) > 2 and is_numeric(cells) and not is_plural):
        return False  # Those are decimal commas.
    known = owner.distinct | column.distinct.difference(cells)
    marks = list_marks(cells) or " " * owner.is_numeric
    parts = [part for cell in cells for part in listed_names(cell, marks, owner.distinct)]
    if is_plural and not (is_numeric(cells) and not owner.is_numeric):
        return share_in(parts, known) > 0 or not any("," in name for name in owner.distinct)
    is_plain_mark = marks != "," and not any(mark in "".join(owner.distinct) for mark in marks)
    least = 0 if is_plain_mark and column.kind is not Kind.PROSE else thresholds.MOST
    return share_in(parts, known) > least and not owner.distinct.isdisjoint(parts)


def _is_joined(cell: str, owner: Column) -> bool:
    return bool(_JOINED.search(cell) or (owner.is_numeric and re.fullmatch(r"\d+( \d+)+", cell)))


def answers_in(columns: list[Column]) -> list[str]:
    return [cell for column in columns for cell in column.values if cell.lower() not in FILLERS]


def known_share(owner: Column, columns: list[Column]) -> float:
    """The share of the answers that have a respondent's name in them."""
    parts = {cell: names for column in columns for cell, names in column.parts.items()}
    return share(lambda cell: not owner.distinct.isdisjoint(parts[cell]), answers_in(columns))


def repeats_answers(owner: Column, columns: list[Column]) -> bool:
    """Whether many rows give one answer twice, or their own number, as no nomination would."""
    rows = zip(owner.cells, *(column.cells for column in columns), strict=True)
    filled = [[cell for cell in row if cell.lower() not in FILLERS] for row in rows]
    return sum(len(set(row)) < len(row) for row in filled) > thresholds.REPEATED_NOMINEES * len(
        filled
    )


def are_ratings(owner: Column, columns: list[Column]) -> bool:
    points = len(set(answers_in(columns)))
    is_narrow = points <= thresholds.SCALE_POINTS and points < thresholds.MOST * len(owner.distinct)
    return is_narrow or repeats_answers(owner, columns)
