"""The fast path for an edge list: a table with one link on each row, in two cells.

Most files are edge lists, including the largest, so this module is written for speed and memory.
"""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.direction import has_direction_mark
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.recipes.nobody import Nobodies, nobodies_in_pairs
from ilpitp.files.recipes.odd_rows import footers, misshapen, repeated_headers
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables.grid import Coded
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import as_one_spelling, respelled
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import stage
from ilpitp.support.wording import quoted


def is_list_of_pairs(recipe: Recipe) -> bool:
    """Whether the recipe reads one name from each of two columns, and needs no lookup."""
    act = recipe.acts[0]
    is_plain = recipe.acts == (Act(act.columns[:1], kind=act.kind),) and len(recipe.who) == 1
    is_looked_up = recipe.who_id or recipe.strip or recipe.followers
    return is_plain and recipe.names in ("exact", "loose") and not is_looked_up


def paired_links(recipe: Recipe, profile: Profile) -> tuple[Links, Ints]:
    """Return an edge list's links, and the row of each. Nodes are in order of first appearance."""
    table, body = profile.table, profile.table.body
    ends = profile.column(recipe.who[0]).index, profile.column(recipe.acts[0].columns[0]).index
    check_limit(len(body), "links")
    cells = body.cells_in(*ends, progress=stage(profile.options.progress, 0.3, 0.7))
    check_limit(len(cells.texts) - 1, "nodes")
    is_pending = np.ones(len(body), dtype=bool)

    def settle(outcome: str, rows: Mask) -> Mask:
        """Record an outcome for those of ``rows`` that have none yet, and return their mask."""
        rows = rows & is_pending
        if rows.any():
            body.skipped.add(outcome, body.lines[rows])
            is_pending[rows] = False
        return rows

    is_export, filled = has_direction_mark(table.columns), _filled_ends(cells)
    if not is_export:
        settle("header", repeated_headers(table, cells, ends) | footers(table, filled == 2))
    settle("unreadable", misshapen(table, ends, filled))
    names, nobodies, notes = cells, Nobodies(), list[str]()
    if not is_export:
        names, nobodies = nobodies_in_pairs(body, ends, cells, profile.options)
        names, notes = _mended(names, recipe, profile)
    gives_nodes, filled = is_pending.copy(), filled if names is cells else _filled_ends(names)
    notes += _note_on_lone_names(profile, names, settle("empty", filled < 2) & (filled == 1))
    is_mended = names is not cells
    del cells, filled
    pa.default_memory_pool().release_unused()  # Here, with the names, memory is at its peak.

    pairs, ids = names.codes.reshape(-1, 2), names.texts.to_numpy(zero_copy_only=False)
    rows, lines = body.rows, body.lines
    if is_mended or not is_pending.all():
        is_node = np.zeros(len(ids), dtype=bool)
        is_node[pairs[gives_nodes]] = True
        is_node &= ids != ""
        pairs = (np.cumsum(is_node, dtype=np.int32) - 1)[pairs[is_pending]]
        ids, rows, lines = ids[is_node], rows[is_pending], lines[is_pending]
    links = Links(ids, pairs[:, 0], pairs[:, 1], lines, rows=body.skipped, is_mended=is_mended)
    links.notes, links.decisions = nobodies.notes() + notes, nobodies.decisions(profile.options)
    return links, rows


def _filled_ends(cells: Coded) -> Ints:
    """Return how many of each row's two ends are filled in: 0, 1 or 2."""
    if pc.index(cells.texts, "").as_py() < 0:
        return np.broadcast_to(np.int8(2), len(cells.codes) // 2)
    is_filled = (~cells.equals("")).view(np.int8)
    return is_filled[0::2] + is_filled[1::2]


def _mended(cells: Coded, recipe: Recipe, profile: Profile) -> tuple[Coded, list[str]]:
    """Return the ends with one spelling for each node, and notes for the user on what changed.

    If the recipe says to fill down, an empty source or a ditto mark repeats the source above.
    """
    cells, notes = respelled(cells, profile.options)
    if recipe.fills_down:
        codes, is_empty = cells.codes.copy(), cells.equals("")
        filled = cells.select(slice(0, None, 2)).filled_down().codes
        codes[0::2] = np.where(is_empty[1::2], codes[0::2], filled)
        cells = Coded(codes, cells.texts)
        notes.append("An empty cell or a ditto mark among the sources repeats the one above.")
    if recipe.names == "loose":
        cells, more = as_one_spelling(cells)
        notes += more
    return cells, notes


def _note_on_lone_names(profile: Profile, cells: Coded, has_one_name: Mask) -> list[str]:
    """Return a note that counts the rows with only one name and quotes the first, or [] if none."""
    if not has_one_name.any():
        return []
    first = int(np.argmax(has_one_name))
    name = "".join(cells.texts.take(cells.codes[2 * first : 2 * first + 2]).to_pylist())
    return [
        f"Rows with one name, which give a node and no link: {np.count_nonzero(has_one_name):,} "
        f"(the first is {quoted(name)}, on line {profile.table.body.lines[first]})."
    ]
