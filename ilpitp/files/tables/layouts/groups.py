"""People and things: who belongs to which club, went to which event, or liked which post.

    person,club
    Ana,Chess
    Ana,Choir
    Bo,Chess

People who share a thing are linked. That is never done on a guess: the user must ask for it,
usually by naming the things' column with the ``via`` option.
"""

import re
from functools import partial

from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import (
    CERTAIN,
    HINTED,
    NAMED,
    Candidate,
    Evidence,
    Proposal,
    asking,
)
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.column import Column, Kind, pair_of
from ilpitp.files.tables.lists import list_marks, names_in
from ilpitp.files.tables.matrix_shape import is_oblong
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed, quoted

_SIDES = ("columns", "rows")


def offer(profile: Profile) -> Candidate | None:
    """Offer to link people by what they share, if the user asked for that.

    If they chose this layout but the things' column is not known, the offer asks for that column.
    Otherwise, if the table seems to hold people and things and the user named no source or target,
    offer a question about how to read it.
    """
    options = profile.options
    if options.via or (options.format and is_oblong(profile.whole)):
        propose = partial(_propose, profile, options.via or "columns")
        return Candidate(CERTAIN, "People are linked by what they share.", propose)
    if options.format:
        return asking(
            CERTAIN, profile.question("Say which column holds what the people share.", "via")
        )
    if options.names_ends:
        return None
    if is_oblong(profile.whole):
        return (
            asking(Evidence(pattern=1, names=0.75), _matrix_question(profile))
            if not profile.headed_ends
            else None
        )
    return _ask_about_two_kinds(profile)


def _matrix_question(profile: Profile) -> AmbiguousFile:
    """Return the question of how to read a matrix whose rows and columns are different nodes."""
    return AmbiguousFile(
        "This looks like a matrix, but its rows and columns are not the same nodes.",
        "format",
        ["groups", "matrix", "edgelist", "adjlist"],
        profile.whole.preview(),
        remedy="Check that the file was not cut short. If they are people and things, such as "
        "events, set the format option to groups to link the people who share a thing. To keep "
        "both as nodes, label the rows and the columns and set it to matrix.",
    )


def _ask_about_two_kinds(profile: Profile) -> Candidate | None:
    """Offer a question if one column holds people and another holds things, or return None.

    The things are headed as such, as ``club`` is. Or each row is itself a thing that lists its
    members, as in ``title, authors``. A table that gives each person one thing is left alone.
    """
    things = [column for column in profile.naming_columns if headers.names_things(column.heading)]
    if lists := [column for column in profile.naming_columns if _lists_members(column)]:
        dates = [column for column in profile.columns if column.kind is Kind.DATES]
        rows = [
            c
            for c in (*profile.naming_columns, *dates)
            if c.is_key and c.heading and c not in lists
        ]
        things = things if headers.names_things(lists[0].heading) else things + rows
    person = _person(profile, things)
    if not things or person is None or not _are_two_kinds(profile, person, things):
        return None
    sets = {stem: c for stem, c in profile.numbered_sets.items() if headers.names_things(stem)}
    single = [column for column in things if not any(column in found for found in sets.values())]
    is_in_set = any(person in found for found in profile.numbered_sets.values())
    if not (sets or is_in_set or _has_several(person, single)):
        return None
    choices = list(dict.fromkeys([*sets, *(column.name for column in single)]))
    question = AmbiguousFile(
        f"{quoted(person.name)} holds people and {quoted(choices[0])} holds things, which are "
        "different kinds of node.",
        "via",
        [*choices, person.name],
        profile.table.preview(),
        remedy=f"To link the people who share a thing, set the via option to {listed(choices)}. "
        "To keep both kinds as nodes, set the source and target options.",
    )
    is_headed = headers.names_things(things[0].heading) and headers.names_people(person.heading)
    return asking(
        Evidence(0, NAMED if is_headed or sets else HINTED, 1 if sets else 0.75), question
    )


def _lists_members(column: Column) -> bool:
    """Whether a column's cells are lists, and the same names come in several of them."""
    marks = list_marks(column.values) if column.kind is Kind.NAMES else ""
    parts = [name for cell in column.distinct for name in names_in(cell, marks)] if marks else []
    are_lists = len(parts) > (1 + thresholds.MOST) * len(column.distinct)
    return are_lists and len(set(parts)) < thresholds.RATED_PAIRS * len(parts)


def _person(profile: Profile, things: list[Column]) -> Column | None:
    """Return the column of people. Values that it shares with the things' columns are ignored."""
    return profile.owner_of(things, is_named=False)


def _are_two_kinds(profile: Profile, person: Column, things: list[Column]) -> bool:
    """Whether the table links people to things, and not people to people or things to things.

    It does not if headings name a source and a target, or if there is a sign of a second person: a
    heading such as ``manager``, or a further column that shares names with ``person``. In
    ``caller, callee, project``, the thing only describes a link between two people.

    Otherwise ``person`` must be headed as people, or list members, or be one of just two columns
    that are not both numeric.
    """
    members = [c for it in profile.numbered_sets.values() if person in it and it[2:] for c in it]
    others = [c for c in profile.naming_columns if c not in (person, *members, *things)]
    others = [column for column in others if not column.is_counter]
    has_second = any(headers.names_another(column.heading) for column in (person, *others))
    shared = (pair_of(person, column) for column in others)
    has_second |= any(p.closeness > p.is_numeric * thresholds.MOST for p in shared)
    is_pair = len(profile.columns) == 2 and not (person.is_numeric and things[0].is_numeric)
    is_person = is_pair or headers.names_people(person.heading) or _lists_members(person)
    return is_person and not (profile.named_ends or has_second)


def _has_several(person: Column, things: list[Column]) -> bool:
    """Whether a person may have several things: people recur, or the cells are lists.

    With one thing each, it is just a table of people. Two numeric columns count all the same, since
    an edge list would mistake person 1 and thing 1 for the same node.
    """
    are_numbers = person.is_numeric and any(column.is_numeric for column in things)
    has_lists = any(list_marks(column.values) for column in (person, *things))
    return are_numbers or has_lists or not person.is_unique


def _propose(profile: Profile, via: str) -> Proposal:
    """Build the recipe that links the people who share a thing.

    ``via`` names a column or a set of numbered columns. For a matrix it is "columns" or "rows",
    whichever are the things.
    """
    if via.lower() in _SIDES and profile.find(via) is None:
        return Proposal(Recipe(acts=(Act(way=f"shared {via.lower()}"),)))
    numbered_set = profile.numbered_sets.get(via.casefold())
    things = (
        numbered_set if numbered_set and not profile.find(via) else [profile.required(via, "via")]
    )
    person = _person(profile, things)
    if person is None or person in things:
        others = [column for column in profile.columns if column not in things]
        raise profile.question("It is not clear which column holds the people.", "source", others)
    sets = (found for found in profile.numbered_sets.values() if person in found)
    people = [person] if profile.options.source else next(sets, [person])
    names = tuple(column.name for column in things)
    act = Act(names, "shared", marks=_marks(things), member_marks=_member_marks(people))
    measures = find_measures(profile, [*people, *things])
    who = tuple(part for column in people for part in column.parts)
    recipe = Recipe(who=who, acts=(act,), **measures.parts())
    chosen = Decision("via", names[0] if len(names) == 1 else via, CHOSEN, profile.table.columns)
    return Proposal(recipe, {"source": "It holds people."}, (chosen,))


def _marks(columns: list[Column]) -> str:
    """Return the marks that separate the items in these columns' cells.

    A comma counts only with a plural heading or if the items recur, so that a lone "Art, Design"
    stays one club.
    """
    cells = [cell for column in columns for cell in column.distinct]
    marks = list_marks(cells)
    parts = [part for cell in cells if "," in cell for part in names_in(cell, marks)]
    is_plural = columns[0].heading.endswith("s") or _lists_members(columns[0])
    return marks if marks != "," or is_plural or not set(cells).isdisjoint(parts) else ""


def _member_marks(people: list[Column]) -> str:
    """Return the marks that separate people in a cell, with "&" if they are joined by "and".

    A comma after the last "and", as in "Lee, Ana and Wu, Bo", shows that commas are inside names.
    """
    after = [re.split(" and | & ", cell)[1:] for column in people for cell in column.distinct]
    lasts = [parts[-1] for parts in after if parts]
    marks = _marks(people)
    if not lasts or not (marks or len(lasts) > thresholds.FAIR_OVERLAP * len(people[0].distinct)):
        return marks
    return (
        "" if marks == "," and mostly(re.compile(r",(?! ?\w\.)").search, lasts) else marks
    ) + "&"
