"""Decide which of a table's placeholders, such as NA, stand for nobody and which are real names.

A *gap* is a cell that stands for nobody.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.choices.reading_options import OPTIONS, Options
from ilpitp.files.decisions import Decision
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_numeric, mostly
from ilpitp.files.tables.grid import Coded, Grid, mask_of
from ilpitp.files.tables.placeholders import (
    FILLERS,
    NEVER_NAMES,
    STAND_INS,
    is_placeholder,
    placeholders_among,
)
from ilpitp.files.tables.profile import Profile
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import listed

_NAMES_COMPARED = 200
_UNUSED_NUMBERS = ("0", "-1")  # What some tools write where a post answers no one.


class Nobodies(NamedTuple):
    """The placeholders that were taken for nobody, and those that were taken for names."""

    gaps: tuple[str, ...] = ()
    names: tuple[str, ...] = ()

    def notes(self) -> list[str]:
        """Return notes that tell the user how the placeholders were taken."""
        gaps = f"Cells that hold {listed(self.gaps)} were taken to name nobody."
        names = f"Taken for names, and not for missing values: {listed(self.names)}."
        return [gaps] * bool(self.gaps) + [names] * bool(self.names)

    def decisions(self, options: Options) -> list[Decision]:
        """Return the decision for the placeholders option, if the table had any placeholders."""
        if not (self.gaps or self.names):
            return []
        answer, use = ("nobody", "for a missing value") if self.gaps else ("names", "as a name")
        reason = f"The columns use {listed(self.gaps or self.names)} {use}."
        choices = tuple(OPTIONS["placeholders"].choices)
        return [Decision("placeholders", answer, reason, choices, bool(options.placeholders))]


def without_nobodies(
    names: Coded,
    options: Options,
    is_gap: Callable[[str, Mask], Mask | bool] = lambda text, cells: True,
    fillers: frozenset[str] = frozenset(),
) -> tuple[Coded, Nobodies]:
    """Return the names with the gaps emptied, and a record of how each placeholder was taken.

    Args:
        is_gap: Given a placeholder and a mask of its cells, returns which of those cells are gaps.
            It is not asked if the user set the placeholders option, or the text is never a name.
        fillers: More texts to treat as placeholders, in lower case.
    """
    is_found = placeholders_among(names.texts)
    fillers = (fillers | STAND_INS if options.placeholders == "nobody" else fillers) - {""}
    if fillers:
        more = pa.array(sorted(fillers), names.texts.type)
        is_found = is_found | mask_of(pc.is_in(pc.utf8_lower(names.texts), more))
    gaps, kept, is_nobody = [], [], np.zeros(len(names.codes) * bool(is_found.any()), dtype=bool)
    for code in np.flatnonzero(is_found).tolist():
        text, cells = names.texts[code].as_py(), np.asarray(names.codes == code)
        if not cells.any():
            continue
        if options.placeholders or text in NEVER_NAMES:
            cells &= options.placeholders != "names"
        else:
            cells &= is_gap(text, cells)
        is_nobody |= cells
        if cells.any():
            gaps.append(text)
        elif not text[-1].isdigit():
            kept.append(text)
    return names.blanked(is_nobody), Nobodies(tuple(gaps), tuple(kept))


def nobodies_in_lists(names: Coded, recipe: Recipe, profile: Profile) -> tuple[Coded, Nobodies]:
    """Apply `without_nobodies` to a table in which each row's own person names others.

    ``names`` holds each row's own person, and then the people who are named. A placeholder can be
    a real name only if it is the own person of some row.
    """
    height = len(profile.table.body)

    def is_gap(text: str, cells: Mask) -> bool:
        own_rows = int(np.count_nonzero(cells[:height]))
        if text[-1].isdigit() or not own_rows:
            return not own_rows
        if recipe.names == "accounts":
            return not _is_account(text, recipe, profile)
        return recipe.names == "addresses" or (recipe.names == "typed" and own_rows > 1)

    fillers = {"typed": FILLERS, "accounts": frozenset(_UNUSED_NUMBERS)}
    return without_nobodies(names, profile.options, is_gap, fillers.get(recipe.names, frozenset()))


def _is_account(text: str, recipe: Recipe, profile: Profile) -> bool:
    """Whether an author with a name such as NA is a real account.

    It is if all its rows have the same account id. It also is if other rows name it, and each
    column that does so names it only once or shows its own gaps as empty cells.
    """
    if recipe.who_id and recipe.who not in ((), (recipe.who_id,)):
        own_ids, own_names = (profile.column(name).cells for name in (recipe.who_id, recipe.who[0]))
        ids = {id for id, name in zip(own_ids, own_names, strict=True) if name == text}
        if len(ids) == 1 and not any(not id or is_placeholder(id) for id in ids):
            return True
    acts = (act for act in recipe.acts if act.way in ("name", "list"))
    columns = (profile.column(name).cells for act in acts for name in act.columns)
    naming = [cells for cells in columns if text in cells]
    return bool(naming) and all("" in cells or cells.count(text) == 1 for cells in naming)


def nobodies_in_pairs(
    body: Grid, columns: tuple[int, int], ends: Coded, options: Options
) -> tuple[Coded, Nobodies]:
    """Apply `without_nobodies` to an edge list. ``ends`` has each row's source, then its target."""

    def is_gap(text: str, is_text: Mask) -> Mask | bool:
        first = ends.texts[:_NAMES_COMPARED].to_pylist()
        names = [name for name in first if name and not is_placeholder(name)]
        if is_numeric(names):
            return True
        places = body.places(*columns)
        if _quotes_names(body, places, ends):  # R quotes every name, and leaves a missing one bare.
            return np.asarray(body.sizes(places) <= len(text.encode()))
        # NA may be a two-letter code among others, such as Namibia's. In a tree, which has one row
        # for each node, a placeholder among the targets stands for the root's missing parent.
        is_code = text == "NA" and mostly(lambda name: len(name) == 2 and name.isupper(), names)
        as_source, as_target = is_text[0::2], is_text[1::2]
        is_root = as_target.any() and thresholds.SURE_NAMES < len(as_source) == len(ends.texts) - 1
        is_one_sided = not (as_source.any() and as_target.any()) and (is_text.sum() > 1 or is_root)
        return bool((is_one_sided or (as_source & as_target).any()) and names and not is_code)

    return without_nobodies(ends, options, is_gap)


def _quotes_names(body: Grid, places: Ints, ends: Coded) -> bool:
    """Whether the file puts quotes around nearly all of its first names."""
    codes = ends.codes[:_NAMES_COMPARED]
    texts = ends.texts.take(codes).to_pylist()
    sizes = body.sizes(places[: len(codes)]).tolist()
    is_quoted = [
        size == len(text.encode()) + len('""')
        for text, size in zip(texts, sizes, strict=True)
        if text and not is_placeholder(text)
    ]
    return sum(is_quoted) > thresholds.NEARLY_ALL * len(is_quoted)
