"""Tables that hold no network: a list of people, or posts that name nobody else."""

from ilpitp.files.questions import NoNetwork
from ilpitp.files.tables import headers
from ilpitp.files.tables.candidates import Candidate, Score, asking
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Column, Kind, Profile
from ilpitp.wording import listed, quoted


def offer(profile: Profile) -> Candidate | None:
    """One column of people, each with a row or with things that they wrote, and no second."""
    if not profile.header or profile.options.names_ends or len(profile.columns) < 2:
        return None
    person = person_column(profile, [])
    if person is None or not _is_titled(person) or has_second_person(profile, person):
        return None
    has_prose = any(column.kind is Kind.PROSE for column in profile.columns[:COLUMNS_COMPARED])
    is_roll = person.is_unique and len(person.values) > 1
    if not (is_roll or has_prose):
        return None
    repeating = [c for c in shareable(profile) if c is not person and not c.is_unique]
    groups = [c.name for c in repeating if not c.is_numeric or headers.names_things(c.heading)]
    what = "It is a table of people" if is_roll else "It has no replies, mentions or the like"
    cause = (
        f"This table holds no network. {what}: nothing says which two columns would be a link's "
        f"ends, among {listed(profile.table.columns, most=12)}."
    )
    remedy = (
        "Give it beside a file of links with the nodes option, or name the ends with the source "
        "and target options."
    )
    if groups:
        remedy += f" The via option links those who share a {quoted(groups[0])}, for instance."
    table = profile.table
    refusal = NoNetwork(cause, "source", table.columns, table.preview(), {}, remedy=remedy)
    refusal.groups = tuple(groups)
    return asking(Score.LOOKS, refusal)


def shareable(profile: Profile) -> list[Column]:
    """The columns that hold names, ids or addresses: things that two people could share."""
    kinds = (Kind.NAMES, Kind.NUMBERS, Kind.URLS, Kind.PROSE)
    return [column for column in profile.columns[:COLUMNS_COMPARED] if column.kind in kinds]


def person_column(profile: Profile, things: list[Column]) -> Column | None:
    """The column that most likely says whose row it is."""
    others = [c for c in shareable(profile) if c not in things and c.kind is not Kind.PROSE]
    others = [c for c in others if not headers.is_time(c.heading) and not _is_amount(c)]

    def merit(column: Column) -> tuple[bool, bool, bool, int]:
        is_whole = not {"first", "last", "given"}.intersection(headers.words(column.heading))
        is_person = headers.names_people(column.heading)
        return (
            is_person and is_whole,
            _is_titled(column),
            not column.is_numeric,
            len(column.distinct),
        )

    return max(others, key=merit, default=None)


def has_second_person(profile: Profile, person: Column) -> bool:
    """Whether another column, by its heading or its names, holds people as well."""
    noun = headers.person_noun(person.heading)
    for column in shareable(profile):
        if column is person or _is_amount(column):
            continue
        is_headed = headers.names_another(column.heading) or headers.names_another(person.heading)
        is_alias = len(column.distinct) == len(person.distinct)  # As user_id is of user_name.
        own_nouns = (None, noun) if is_alias else (None,)
        is_other_noun = noun and headers.person_noun(column.heading) not in own_nouns
        is_shared = (
            not column.is_numeric and column.overlap(person) and column.cells != person.cells
        )
        if is_headed or is_other_noun or is_shared:
            return True
    return False


def _is_titled(column: Column) -> bool:
    return headers.names_people(column.heading) or headers.names_nodes(column.heading)


def _is_amount(column: Column) -> bool:
    tests = (headers.is_count, headers.is_value, headers.is_list, headers.is_trait)
    return column.is_numeric and any(test(column.heading) for test in tests)
