"""Read rows that each have a node and the others whom it names, in cells or within a cell."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.options import Options
from ilpitp.files.tables import headers
from ilpitp.files.tables.cells import MISSING, is_total
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.grid import Coded, Grid, joined
from ilpitp.files.tables.link_kinds import apply_kinds
from ilpitp.files.tables.lists import Named, listed_names, repeats_header, row_links, split_cells
from ilpitp.files.tables.measures import Measures
from ilpitp.files.tables.placeholders import NEVER_NAMES, decision_on, note_on
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_known, respelled
from ilpitp.support.arrays import Ints, Mask

_NINES = [sign + "9" * size for size in range(1, 12) for sign in ("-", "") if sign or size > 2]
FILLERS = frozenset([*MISSING, *_NINES, "0", "-1", "nobody", "no one", "niemand"])
"""What fills an unused nomination, in lower case."""


class Lists(NamedTuple):
    """Where the names are.

    Attributes:
        columns: Those with the names. With none, every cell from ``first`` on has one.
        marks: What parts several names in one cell, or None if a cell has one name.
    """

    owner: Column
    columns: tuple[Column, ...] = ()
    first: int = 1
    marks: str | None = None
    measures: Measures = Measures()


def read_lists(profile: Profile, lists: Lists, is_broken: Mask | None = None) -> Links:
    """The links from each row's node to the nodes that it lists."""
    body = profile.table.body
    owners, named = body.column(lists.owner.index), _cells(body, lists)
    if lists.marks is not None:
        known = set(owners.texts.to_pylist())
        named = split_cells(named, partial(listed_names, marks=lists.marks, known=known))
    names, notes, nobodies = joined([owners, named.names]), list[str](), list[str]()
    if profile.header:
        names, nobodies = _without_fillers(names, len(body), profile.options)
        names, notes = as_known(names, np.unique(names.codes[: len(body)]))
    names, more = respelled(names)

    is_header = _headers_and_totals(owners, lists.owner)
    is_named = ~names.equals("")
    has_nominee = np.bincount(named.rows[is_named[len(body) :]], minlength=len(body)) > 0
    is_broken = (has_nominee & owners.equals("")) | (False if is_broken is None else is_broken)
    body.skipped.add("header", body.lines[is_header])
    body.skipped.add("unreadable", body.lines[is_broken & ~is_header])
    links, rows, _ = row_links(body, names, named.rows, ~(is_header | is_broken))
    links.notes += note_on(nobodies) + notes + more
    links.decisions += decision_on(nobodies, nobodies, profile.options)
    if profile.header:
        ends = list(lists.columns) or profile.columns[min(lists.first, len(profile.columns) - 1) :]
        links, rows = apply_kinds(links, profile, [lists.owner, *ends], rows)
    return lists.measures.applied(links, body, rows)


def declare_nominations(links: Links, heading: str) -> None:
    """Naming someone is one-way. A list of a node's neighbours says nothing of the kind."""
    if not headers.names_neighbours(heading):
        is_passive = headers.words(heading)[-1:] == ("by",)  # Tagged by, or taught by?
        links.is_declaration_guessed = is_passive and links.declared in (None, "directed")
        links.declare_one_way("A nomination is one-way: people follow those whom they name.")


def _cells(body: Grid, lists: Lists) -> Named:
    if lists.columns:
        places = body.places(*(column.index for column in lists.columns))
        rows: Ints = np.repeat(np.arange(len(body), dtype=np.int32), len(lists.columns))
    else:
        rows, columns = body.spread()
        rows, columns = rows[columns >= lists.first], columns[columns >= lists.first]
        places = body.starts[rows] + columns
    check_limit(len(rows), "links")
    return Named(rows, body.coded(places))


def _headers_and_totals(owners: Coded, column: Column) -> Mask:
    is_header = repeats_header(owners, column.heading)
    if column.heading and len(is_header):
        is_header[-1] |= is_total(owners.texts[owners.codes[-1]].as_py())
    return is_header


def _without_fillers(names: Coded, height: int, options: Options) -> tuple[Coded, list[str]]:
    """Empty what fills an unused nomination, such as NA or 0, unless a row is that node's own."""
    texts = names.texts.to_pylist()
    is_filler = np.array([text.lower() in FILLERS for text in texts], dtype=bool)
    if options.placeholders is None:
        own_rows = np.bincount(names.codes[:height], minlength=len(texts))
        is_numeral = np.array([text[-1:].isdigit() for text in texts], dtype=bool)
        is_filler &= (own_rows != 1) & ~(is_numeral & (own_rows > 0))
    is_filler |= np.array([text in NEVER_NAMES for text in texts], dtype=bool)
    nobodies = [texts[code] for code in np.flatnonzero(is_filler) if texts[code] not in ("", "[]")]
    if options.placeholders == "names" or not nobodies:
        return names, []
    return names.blanked(is_filler[names.codes]), nobodies
