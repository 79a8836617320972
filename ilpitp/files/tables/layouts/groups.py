"""People and things: who belongs to which club, went to which event, or liked which post."""

from functools import partial

import numpy as np
import pyarrow as pa

from ilpitp.files.decisions import CHOSEN, Decision
from ilpitp.files.links import Links
from ilpitp.files.memberships import as_memberships
from ilpitp.files.names import numbered
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import CERTAIN, HINTED, NAMED, Candidate, Evidence, asking
from ilpitp.files.tables.cells import is_tie_value, is_total, says_no
from ilpitp.files.tables.column import Column, Kind, pair_of
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.lists import (
    Named,
    filled_cells,
    list_marks,
    names_in,
    repeats_header,
    spans,
    split_cells,
    together,
)
from ilpitp.files.tables.matrix_cells import read_matrix
from ilpitp.files.tables.matrix_shape import Shape, is_oblong
from ilpitp.files.tables.measures import find_measures
from ilpitp.files.tables.placeholders import note_on, placeholders_in
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import refuse_rounded
from ilpitp.support.arrays import Mask
from ilpitp.support.wording import listed, quoted

_SIDES = ("columns", "rows")


def offer(profile: Profile) -> Candidate | None:
    """Only ``via`` links the people. Without it, two kinds of node are asked about."""
    options = profile.options
    if options.via or (options.format and is_oblong(profile.whole)):
        read = partial(_read, profile, options.via or "columns")
        return Candidate(CERTAIN, "People are linked by what they share.", read)
    if options.format:
        return asking(CERTAIN, profile.question("Say what the people share.", "via"))
    if options.names_ends:
        return None
    if is_oblong(profile.whole):
        return (
            asking(Evidence(pattern=1, names=0.75), _matrix_question(profile))
            if not profile.headed_ends
            else None
        )
    return _doubt_columns(profile)


def _matrix_question(profile: Profile) -> AmbiguousFile:
    return AmbiguousFile(
        "This looks like a matrix, but its rows and columns are not the same nodes.",
        "format",
        ["groups", "matrix", "edgelist", "adjlist"],
        profile.whole.preview(),
        remedy="Mend it if it was cut short. If they are people and things, such as events, set "
        "the format option to groups to link the people who share one, or label both and set it "
        "to matrix to keep both.",
    )


def _doubt_columns(profile: Profile) -> Candidate | None:
    """A column of people beside one of things, where someone has several, or a thing has."""
    things = [column for column in profile.naming if headers.names_things(column.heading)]
    if lists := [column for column in profile.naming if _lists_members(column)]:
        rows = [c for c in profile.naming if c.is_key and c.heading and c not in lists]
        things = things if headers.names_things(lists[0].heading) else things + rows
    person = _person(profile, things)
    if not things or person is None or not _are_two_kinds(profile, person, things):
        return None
    sets = {stem: c for stem, c in profile.numbered_sets.items() if headers.names_things(stem)}
    single = [column for column in things if not any(column in found for found in sets.values())]
    if not (sets or _has_several(person, single)):
        return None
    choices = list(dict.fromkeys([*sets, *(column.name for column in single)]))
    question = AmbiguousFile(
        f"{quoted(person.name)} holds people and {quoted(choices[0])} holds things, which are "
        "different kinds of node.",
        "via",
        [*choices, person.name],
        profile.table.preview(),
        remedy=f"To link the people who share one, set the via option to {listed(choices)}. "
        "To keep both kinds as nodes, set the source and target options.",
    )
    is_headed = headers.names_things(things[0].heading) and headers.names_people(person.heading)
    return asking(
        Evidence(0, NAMED if is_headed or sets else HINTED, 1 if sets else 0.75), question
    )


def _lists_members(column: Column) -> bool:
    """Whether cells are lists, and the same names come in several of them."""
    marks = list_marks(column.values) if column.kind is Kind.NAMES else ""
    parts = [name for cell in column.distinct for name in names_in(cell, marks)] if marks else []
    are_lists = len(parts) > (1 + thresholds.MOST) * len(column.distinct)
    return are_lists and len(set(parts)) < thresholds.RATED_PAIRS * len(parts)


def _person(profile: Profile, things: list[Column]) -> Column | None:
    """The column of people. Things share no names with them, whatever numbers they share."""
    return profile.owner_of(things, is_named=False)


def _are_two_kinds(profile: Profile, person: Column, things: list[Column]) -> bool:
    """Not where things are linked to things, or where they only describe a link between people."""
    others = [c for c in profile.naming if c not in (person, *things) and not c.is_counter]
    has_second = any(headers.names_another(column.heading) for column in (person, *others))
    shared = (pair_of(person, column) for column in others)
    has_second |= any(p.closeness > p.is_numeric * thresholds.MOST for p in shared)
    is_pair = len(profile.columns) == 2 and not (person.is_numeric and things[0].is_numeric)
    is_person = is_pair or headers.names_people(person.heading) or _lists_members(person)
    return is_person and not (profile.named_ends or has_second)


def _has_several(person: Column, things: list[Column]) -> bool:
    """With one thing each, it is a table of people, unless their numbers could be mixed up."""
    are_numbers = person.is_numeric and any(column.is_numeric for column in things)
    has_lists = any(list_marks(column.values) for column in (person, *things))
    return are_numbers or has_lists or not person.is_unique


def _read(profile: Profile, via: str) -> Links:
    if via.lower() in _SIDES and profile.find(via) is None:
        return as_memberships(_matrix(profile), via)
    numbered_set = profile.numbered_sets.get(via.casefold())
    things = (
        numbered_set if numbered_set and not profile.find(via) else [profile.required(via, "via")]
    )
    person = _person(profile, things)
    if person is None or person in things:
        others = [column for column in profile.columns if column not in things]
        raise profile.question("It is not clear which column holds the people.", "source", others)
    links = _memberships(profile, person, things)
    names = profile.table.columns
    links.decisions += [
        Decision("source", person.name, "It holds people.", names),
        Decision("via", things[0].name if len(things) == 1 else via, CHOSEN, names),
    ]
    return links


def _matrix(profile: Profile) -> Links:
    """People by things, with labels or with none."""
    table = profile.whole
    first = table.sample[0]
    if not (first[0] and all(map(is_tie_value, first))):
        kept = ["" if _describes(profile, i) else f"{label}\n" for i, label in enumerate(first)]
        links = read_matrix(table, Shape(kept[1:], 0))  # The line feed keeps thing 1 from person 1.
        links.things = np.array([name.endswith("\n") for name in links.ids], dtype=bool)
        links.ids = np.array([name.removesuffix("\n") for name in links.ids], dtype=object)
        return links
    rows, columns = table.body.spread()
    is_tie = ~table.body.coded(table.body.starts[rows] + columns).where(says_no)
    ids = np.append(numbered(len(table.body)), numbered(int(table.body.widths.max())))
    rows, things = rows[is_tie], columns[is_tie] + len(table.body)
    links = Links(ids, rows, things, table.body.lines[rows], preview=table.preview())
    links.things = np.arange(len(ids)) >= len(table.body)
    return links


def _describes(profile: Profile, column: int) -> bool:
    first, *rest = profile.whole.sample
    cells = [row[column] for row in rest if len(row) > column]
    is_other = not first[column] or is_total(first[column]) or headers.is_trait(first[column])
    return is_other or not all(map(is_tie_value, cells))


def _memberships(profile: Profile, person: Column, things: list[Column]) -> Links:
    """A link from each person to each of their things, which are numbered after the people."""
    body = profile.table.body
    is_header = repeats_header(body.column(person.index), person.heading)
    people, nobodies = _named(profile, [person], ~is_header)
    groups, nothings = _named(profile, things, ~is_header)
    members, shared = _on_one_row(people, groups, len(body))
    is_empty = ~is_header & (np.bincount(members.rows, minlength=len(body)) == 0)
    body.skipped.add("header", body.lines[is_header])
    body.skipped.add("empty", body.lines[is_empty])

    person_codes, thing_codes = np.unique(people.names.codes), np.unique(shared.codes)
    texts = [people.names.texts.take(person_codes), groups.names.texts.take(thing_codes)]
    ids = pa.concat_arrays(texts).to_numpy(zero_copy_only=False)
    sources = np.searchsorted(person_codes, members.names.codes)
    targets = np.searchsorted(thing_codes, shared.codes) + len(person_codes)
    links = Links(ids, sources, targets, body.lines[members.rows], rows=body.skipped)
    links.things = np.arange(len(ids)) >= len(person_codes)
    links.source, links.notes = person.name, note_on(list(dict.fromkeys(nobodies + nothings)))
    measures = find_measures(profile, [person, *things])
    links.decisions += measures.decisions(profile)
    return measures.applied(links, body, members.rows)


def _on_one_row(people: Named, groups: Named, height: int) -> tuple[Named, Coded]:
    """Each person on a row with each thing on that row."""
    order = np.argsort(groups.rows, kind="stable")
    sizes = np.bincount(groups.rows, minlength=height)
    places, counts = spans(sizes, people.rows)
    return people.select(np.repeat(np.arange(len(counts)), counts)), groups.names.select(
        order[places]
    )


def _marks(things: list[Column]) -> str:
    """Commas part a list only if its parts come again, so "Art, Design" alone stays one club."""
    cells = [cell for column in things for cell in column.distinct]
    marks = list_marks(cells)
    parts = [part for cell in cells if "," in cell for part in names_in(cell, marks)]
    is_plural = things[0].heading.endswith("s") or _lists_members(things[0])
    return marks if marks != "," or is_plural or not set(cells).isdisjoint(parts) else ""


def _named(profile: Profile, columns: list[Column], rows: Mask) -> tuple[Named, list[str]]:
    """The names in some columns, and the placeholders: not having a club is nothing to share."""
    named = together([filled_cells(profile.table.body, c.index, rows) for c in columns])
    if marks := _marks(columns):
        named = split_cells(named, partial(names_in, marks=marks))
    refuse_rounded(named.names.texts)
    if profile.options.placeholders == "names":
        return named, []
    found = placeholders_in(named.names.texts, profile.options)
    return named.select(~np.isin(named.names.codes, list(found.values()))), list(found)
