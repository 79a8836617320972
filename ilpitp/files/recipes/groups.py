"""Read a table whose columns give people and the groups that they belong to.

The links made here run from a person to a group. `files/memberships.py` later links the people who
share a group.
"""

from functools import partial

import numpy as np
import pyarrow as pa

from ilpitp.files.links import Links
from ilpitp.files.names import numbered
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.nobody import Nobodies, without_nobodies
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.tables import headers
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.lists import (
    Named,
    filled_cells,
    names_in,
    repeats_header,
    spans,
    split_cells,
    together,
)
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import refuse_rounded
from ilpitp.support.arrays import Ints, Mask


def memberships(recipe: Recipe, profile: Profile) -> tuple[Links, Ints]:
    """Return a link from each person to each of their groups, and the row of each link.

    The groups are nodes too, numbered after the people. If the act names no column, each row is a
    group. Several ``who`` columns hold several members, unless their headings are the parts of a
    name, such as "first name" and "last name".
    """
    body, act = profile.table.body, recipe.acts[0]
    is_header = repeats_header(profile.cells(recipe.who[0]), profile.column(recipe.who[0]).heading)
    if all(headers.name_part(name) for name in recipe.who):
        whole = Named(body.rows, Accounts(recipe, profile).own).select(~is_header)
        people, nobodies = whole.filled(), Nobodies()
    else:
        people, nobodies = _named(profile, recipe.who, act.member_marks, ~is_header)
    if act.columns:
        groups, nothings = _named(profile, act.columns, act.marks, ~is_header)
    else:
        titles = pa.array(numbered(len(body), prefix="row "), pa.string())
        groups, nothings = Named(body.rows, Coded(body.rows, titles)), Nobodies()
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
    links.notes = Nobodies(tuple(dict.fromkeys(nobodies.gaps + nothings.gaps))).notes()
    return links, members.rows


def _named(
    profile: Profile, columns: tuple[str, ...], marks: str, rows: Mask
) -> tuple[Named, Nobodies]:
    """Return the names in some columns without placeholders, and the placeholders that were met.

    Otherwise everyone who has NA for a club would share a club.
    """
    body = profile.table.body
    named = together([filled_cells(body, profile.column(name).index, rows) for name in columns])
    if marks:
        named = split_cells(named, partial(names_in, marks=marks))
    refuse_rounded(named.names.texts, profile.options)
    names, nobodies = without_nobodies(named.names, profile.options)
    return Named(named.rows, names).filled(), nobodies


def _on_one_row(people: Named, groups: Named, height: int) -> tuple[Named, Coded]:
    """Pair each person with each group on the same row, and return the two sides of the pairs."""
    order = np.argsort(groups.rows, kind="stable")
    sizes = np.bincount(groups.rows, minlength=height)
    places, counts = spans(sizes, people.rows)
    return people.select(np.repeat(np.arange(len(counts)), counts)), groups.names.select(
        order[places]
    )
