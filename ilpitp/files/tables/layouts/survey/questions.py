"""Find the sets of columns that answer one of a survey's questions with names.

The *owner* is the column of respondents. Columns of nominees are found by headings such as
``Friend 1``, or else by holding the owner's names. If people have numbers for names, most of the
work is to tell nominees from ages, counts and ratings, which have the same small numbers.
"""

from itertools import filterfalse
from typing import NamedTuple

from ilpitp.files.names import loose_name
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import HINTED, Evidence
from ilpitp.files.tables.cells import counts_rows, share_in
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.lists import listed_names
from ilpitp.files.tables.placeholders import FILLERS
from ilpitp.files.tables.profile import Profile

ALL = "all of them"
"""The value of the target option that takes the links of every question."""
_OWNERS_TRIED = 12


class Question(NamedTuple):
    """The columns that answer one survey question with names, and the respondents' column.

    Attributes:
        is_sure: False for numbers that could just as well be a link's ends, or counts.
    """

    owner: Column
    columns: list[Column]
    evidence: Evidence
    reason: str
    is_sure: bool = True


def find_questions(profile: Profile) -> dict[str, Question]:
    """Return each question that could hold the links, by its column's name or its columns' stem.

    Hostile questions, such as ``Dislikes``, are left out unless there are no others.
    """
    questions = _all_questions(profile)
    friendly = {name: it for name, it in questions.items() if not headers.is_hostile(name)}
    return friendly or questions


def _all_questions(profile: Profile) -> dict[str, Question]:
    """Find the questions by their headings, or else by trying likely columns as the owner.

    Beside questions with known headings, other columns that name respondents are questions too.
    """
    if headed := _headed_questions(profile):
        first = next(iter(headed.values()))
        taken = {column for question in headed.values() for column in question.columns}
        named = set(_columns_naming_owners(profile, first.owner, profile.columns))
        named.update(
            c for s in profile.numbered_sets.values() if named & set(s) for c in s if not c.values
        )
        others = [column for column in profile.columns if column in named - taken]
        contenders = _grouped(profile, others)
        return headed | {
            name: first._replace(columns=columns)
            for name, columns in contenders.items()
            if len(columns) > 1 or not (columns[0].is_numeric or headers.is_dislike(name))
        }
    chosen = profile.chosen("source")
    tried = [chosen] if chosen else sorted(profile.naming_columns, key=_owner_order)[:_OWNERS_TRIED]
    tried = [owner for owner in tried if chosen or owner.is_key or not owner.is_scale]
    found = [(_owner_merit(q), q) for owner in tried if (q := _by_values(profile, owner))]
    if not found:
        return {}
    return max(found, key=lambda pair: pair[0])[1]


def support(owner: Column, columns: list[Column]) -> float:
    """Return the overlap of nominees and respondents, as a share of the smaller of the two sets."""
    named = {name for column in columns for row in _names_by_row(owner, column) for name in row}
    return len(named & owner.names) / max(1, min(len(named), len(owner.names)))


def _owner_order(column: Column) -> tuple[bool, bool, int]:
    """Return a sort key that puts likely owners first: a different name in nearly every row."""
    return not column.is_key, column.is_numeric, -len(column.names)


def _owner_merit(questions: dict[str, Question]) -> tuple[bool, bool, bool, float, bool]:
    """Rank a choice of owner by the questions that it gives. Higher is better.

    People seldom name themselves, so numbers that do so are probably not the respondents' ids.
    """
    first = next(iter(questions.values()))
    owner, columns = first.owner, [c for question in questions.values() for c in question.columns]
    rows = (
        pair for c in columns for pair in zip(owner.cells, _names_by_row(owner, c), strict=True)
    )
    never_names_self = not owner.is_numeric or not any(own in names for own, names in rows)
    answers = round(support(owner, columns), 1) * sum(len(column.values) for column in columns)
    is_headed = headers.names_people(owner.heading) and not headers.names_another(owner.heading)
    return first.is_sure, never_names_self, owner.is_key, answers, is_headed


def _headed_questions(profile: Profile) -> dict[str, Question]:
    """Return the questions whose headings suggest nominees, by their stem or their column's name.

    Numbered sets such as ``Friend 1, Friend 2`` come first. Only if there is none does a single
    column such as ``friends`` count, and its cells must be lists. Columns of single numbers are
    passed over if rows often repeat a number, as ratings do, or if the respondents' names are text
    and none of them match.

    The nominees need not be respondents. But if any question does name respondents, the questions
    that name none are dropped.
    """
    sets = {s: c for s, c in profile.numbered_sets.items() if headers.names_nominees(s)}
    lists = {c.name: [c] for c in profile.naming_columns[1:] if headers.is_list(c.heading)}
    found = {}
    for name, columns in (sets or lists).items():
        owner = profile.owner_of(columns)
        if owner is None:
            continue
        names, is_list = support(owner, columns), columns[0].marks_of_lists(owner) is not None
        are_numbers = all(column.is_numeric for column in columns if column.values) and not is_list
        is_rating = (
            len(owner.cells) > 2 and _repeat_share(owner, columns) > thresholds.REPEATED_NOMINEES
        )
        if (sets or is_list) and not (
            are_numbers and (is_rating or not (names or owner.is_numeric))
        ):
            reason = "Their headings suggest names." if sets else "Its cells list several names."
            found[name] = Question(owner, columns, Evidence(names, HINTED, 1), reason)
    # If some sets name respondents, the others hold details, such as where each friend was met.
    return {name: q for name, q in found.items() if q.evidence.names} or found


def _by_values(profile: Profile, owner: Column) -> dict[str, Question]:
    """Find the questions whose columns, under any headings, hold the names in ``owner``.

    If no column holds lists, the columns must pass `_are_nominations`, or there is no question.
    Columns of single names are taken as one question, unless they form separate numbered sets or
    one may ask about dislike. Several columns of lists are separate questions.
    """
    may_have_sets = profile.header and (
        owner.is_key or (profile.numbered_sets and not owner.is_numeric)
    )
    among = (
        profile.columns if may_have_sets else [c for c in profile.naming_columns if c.joined_cells]
    )
    columns = _columns_naming_owners(profile, owner, among) if owner.kind is not Kind.PROSE else []
    lists = [column for column in columns if column.marks_of_lists(owner) is not None]
    if lists and owner.is_numeric:
        columns = lists
    elif not lists and not _are_nominations(profile, owner, columns):
        return {}
    groups = _grouped(profile, columns)
    sets = [group for group in groups.values() if len(group) > 1]
    has_dislike = any(headers.is_dislike(column.heading) for column in columns)
    if len(lists) < 2 and not has_dislike and (not sets or len(groups) == 1):
        groups = groups if sets else {ALL: columns}
    is_sure = bool(lists) or not owner.is_numeric or _are_numbered_people(profile, owner, columns)
    reason = "These hold the respondents' own names."
    return {
        name: Question(owner, group, Evidence(support(owner, group), 0, 1), reason, is_sure)
        for name, group in groups.items()
    }


def _grouped(profile: Profile, columns: list[Column]) -> dict[str, list[Column]]:
    """Group the columns that are numbered alike, by their stem. Any other column stands alone."""
    stems = {c: stem for stem, found in profile.numbered_sets.items() for c in found if stem[1:]}
    groups: dict[str, list[Column]] = {}
    for column in columns:
        groups.setdefault(stems.get(column, column.name), []).append(column)
    return {name if len(group) > 1 else group[0].name: group for name, group in groups.items()}


def _are_nominations(profile: Profile, owner: Column, columns: list[Column]) -> bool:
    """Whether two or more columns of single names are nominees of the people in ``owner``.

    The owner must have a heading, and have each respondent about once unless the columns form a
    numbered set. It must not itself be one of a set such as ``Member 1, Member 2``, nor be headed
    like ``manager`` and come after the first of the columns. A row must seldom repeat a name. An
    edge list of numbers, such as ``id, node1, node2``, does not count.
    """
    is_set = len(columns) > 2 or columns == profile.numbered_sets.get("numbers")
    has_respondents = owner.is_key or (is_set and _are_numbered_alike(profile, owner, columns))
    if len(columns) < 2 or not (owner.heading and has_respondents):
        return False
    if any(owner in it for stem, it in profile.numbered_sets.items() if headers.names_people(stem)):
        return False  # Member 1 is one of several, and names none of the others.
    if owner.index > columns[0].index and headers.names_another(owner.heading):
        return False
    if not owner.is_numeric:
        return _repeat_share(owner, columns) <= thresholds.MOST
    named = {cell for column in columns for cell in column.names}
    are_ends = len(columns) == 2 and all(len(c.values) == len(c.cells) for c in columns)
    is_headed = all(headers.names_nodes(column.heading.rstrip("12")) for column in columns)
    is_log = are_ends and (is_headed or len(named) <= thresholds.MOST * len(owner.names))
    return not is_log and _repeat_share(owner, columns) <= thresholds.REPEATED_NOMINEES


def _are_numbered_alike(profile: Profile, owner: Column, columns: list[Column]) -> bool:
    """Whether the columns are in one numbered set, such as ``pal1, pal2``, and the owner is not."""
    sets = (found for stem, found in profile.numbered_sets.items() if stem[1:])
    return any(
        columns[0] in found and columns[-1] in found and owner not in found for found in sets
    )


def _are_numbered_people(profile: Profile, owner: Column, columns: list[Column]) -> bool:
    """Whether columns of numbers are surely nominees' ids, so that the user need not be asked.

    They are if all are headed like ``friend``, or if they form a numbered set and the owner does
    not just count the rows. Otherwise no row may repeat a number, and every number must be some
    respondent's id. Counts soon break one of those rules. Two full columns could still be a link's
    ends, so they also need an owner that is headed as people.
    """
    if all(headers.names_nominees(column.heading) for column in columns):
        return True
    if _are_numbered_alike(profile, owner, columns) and not counts_rows(owner.values):
        return True
    if _repeat_share(owner, columns) or any(_known_share(owner, column) < 1 for column in columns):
        return False
    has_gaps = any(len(column.values) < len(column.cells) for column in columns)
    return has_gaps or len(columns) > 2 or headers.names_people(owner.heading)


def _columns_naming_owners(profile: Profile, owner: Column, among: list[Column]) -> list[Column]:
    """Return the columns in ``among`` that hold many of the owner's names, singly or in lists.

    A column that mostly repeats each row's own name is left out.
    """
    least = thresholds.FAIR_OVERLAP
    return [
        column
        for column in among
        if column is not owner and (column.joined_cells or not column.names.isdisjoint(owner.names))
        if column.kind not in (Kind.EMPTY, Kind.DATES, Kind.FLAGS) and len(column.parts) == 1
        if not (headers.name_part(column.heading) and headers.name_part(owner.parts[0]))
        if column.marks_of_lists(owner) is not None
        or (not _is_attribute(profile, owner, column) and _known_share(owner, column) > least)
        if _repeat_share(owner, [column]) <= thresholds.MOST
    ]


def _is_attribute(profile: Profile, owner: Column, column: Column) -> bool:
    """Whether a column's numbers only happen to match ids, being ages, ratings or row numbers.

    The answer is False if the column is not numeric, or is headed like ``friend``. A column in
    which a tenth or more of the numbers are nobody's id is an attribute too, unless it is in a
    numbered set.
    """
    if not column.is_numeric or headers.names_nominees(column.heading):
        return False
    is_full = len(column.values) == len(column.cells)
    is_rating = column.is_scale and is_full and len(owner.names) > 2 * len(column.names)
    is_other = not column.may_name or headers.names_things(column.heading)
    is_other |= (
        column.is_key and column.names == owner.names and len(owner.names) > thresholds.SURE_NAMES
    )
    if is_rating or is_other:
        return True
    is_stray = _known_share(owner, column) <= thresholds.NEARLY_ALL
    return is_stray and not _are_numbered_alike(profile, owner, [column])


def _known_share(owner: Column, column: Column) -> float:
    """Return the share of a column's answers that are respondents' names."""
    if column.names.isdisjoint(owner.names):
        return 0
    return share_in(list(filterfalse(FILLERS.__contains__, column.loose_cells)), owner.all_names)


def _names_by_row(owner: Column, column: Column) -> list[list[str]]:
    """Return the names in each of a column's cells, in loose spelling and without fillers."""
    marks = column.marks_of_lists(owner)
    split = (lambda c: [c]) if marks is None else lambda c: listed_names(c, marks, owner.distinct)
    return [[loose_name(n) for n in split(c) if n.lower() not in FILLERS] for c in column.cells]


def _repeat_share(owner: Column, columns: list[Column]) -> float:
    """Return the share of answered rows that give a name twice, or the respondent's own name."""
    rows = zip(owner.cells, *(column.cells for column in columns), strict=True)
    filled = [[loose_name(c) for c in row if c.lower() not in FILLERS] for row in rows]
    filled = [row for row in filled if len(row) > 1]
    return sum(len(set(row)) < len(row) for row in filled) / max(1, len(filled))
