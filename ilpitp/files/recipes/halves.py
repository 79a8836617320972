"""Read cells that each hold both names of a link, as in ``Ana -> Bo``, in one column or more."""

import numpy as np
import pandas as pd

from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.recipes.accounts import Accounts
from ilpitp.files.recipes.found import rows_naming
from ilpitp.files.recipes.nobody import without_nobodies
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.recipes.rules import rows_passing
from ilpitp.files.tables.grid import Coded, joined
from ilpitp.files.tables.lists import filled_cells, halves_of, together
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_one_spelling, respelled
from ilpitp.support.arrays import Ints, Mask


def halved_links(recipe: Recipe, profile: Profile) -> tuple[Links, Ints]:
    """Return the links, and the row of each. A cell without two names counts as unreadable."""
    body, act, options = profile.table.body, recipe.acts[0], profile.options
    among = rows_passing(act.only, profile)
    cells = together([filled_cells(body, profile.column(it).index, among) for it in act.columns])
    check_limit(len(cells.rows), "links")
    cells = cells.select(np.argsort(cells.rows, kind="stable"))
    names = joined(halves_of(cells.names, act.marks))
    is_pair = _has_both(names)

    names, nobodies = without_nobodies(Accounts(recipe, profile).resolved(names), options)
    names, notes = respelled(names, options)
    if recipe.names != "exact":
        names, more = as_one_spelling(names)
        notes += more
    is_link = is_pair & _has_both(names)
    body.skipped.add("unreadable", body.lines[cells.rows[~is_pair]])
    body.skipped.add("empty", body.lines[cells.rows[is_pair & ~is_link]])
    body.skipped.add("empty", body.lines[~rows_naming(cells, len(body))])

    ends, used = pd.factorize(names.codes.reshape(2, -1).T[is_link].ravel())
    check_limit(len(used), "nodes")
    sources, targets = ends.astype(np.int32).reshape(-1, 2).T[:: -1 if act.is_reversed else 1]
    ids, rows = names.texts.take(used).to_numpy(zero_copy_only=False), cells.rows[is_link]
    links = Links(ids, sources, targets, body.lines[rows], rows=body.skipped)
    links.notes, links.decisions = nobodies.notes() + notes, nobodies.decisions(options)
    return links, rows


def _has_both(names: Coded) -> Mask:
    """Return a mask of the cells with two names. ``names`` has all sources, then all targets."""
    return np.asarray(~names.equals("").reshape(2, -1).any(axis=0))
