"""Find a row's parent: the row of the post that it replies to, retweets or quotes."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.recipe import Act, Recipe
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.grid import encoded, mask_of
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.profile import Profile
from ilpitp.files.tables.spellings import refuse_rounded
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import counted, quoted

NO_PARENT = ("", "0", "-1", "root")
"""What exports write as the parent's id of a post that has no parent."""
_LAST_STEP = r"(^|[._])[^._]*$"
_LAST_DOTTED_STEP = r"(^|\.)[^.]*$"  # YouTube's ids have underscores of their own.


class Parents:
    """Looks up rows by their ids, and remembers the rows whose parent is not in the file."""

    def __init__(self, recipe: Recipe, profile: Profile) -> None:
        self._recipe, self._profile, self._body = recipe, profile, profile.table.body
        self._is_lost = np.zeros(len(self._body), dtype=bool)
        self._pointers: list[tuple[Ints, pa.Array]] = []

    def found(self, act: Act, among: Mask) -> tuple[Ints, Ints]:
        """Return the rows of ``among`` whose parent is in the file, and their parents' rows."""
        pointers = self._cells(act.post_column)
        pointers = _parents_in_outline(pointers) if act.way == "outline" else pointers
        is_gap = placeholders_among(pointers) | mask_of(pc.is_in(pointers, pa.array(NO_PARENT)))
        rows = np.flatnonzero(among & ~is_gap).astype(np.int32)
        if not len(rows):
            return rows, rows
        pointers = pointers if len(rows) == len(pointers) else pointers.take(rows)
        refuse_rounded(pointers, self._profile.options)
        wanted = self._keys(pointers, rows)
        if act.way == "outline":
            parents = _nearest_above(wanted, rows, self.keys_in(act.post_column))
        else:
            own = self.keys_in(self._recipe.row_id)
            parents = pc.index_in(wanted, own).fill_null(-1).to_numpy()
        # Reddit numbers submissions (t3_) separately from comments, and exports them separately.
        # A row that has a parent is a comment, so it is not the submission even if the ids match.
        is_to_top = mask_of(pc.starts_with(pointers, "t3_"))
        if is_to_top.any():
            parents = np.where(is_to_top & ~is_gap[parents], -1, parents)
        self._is_lost[rows[parents < 0]] = True
        if (parents < 0).any():
            self._pointers.append((rows[~is_to_top], pointers.filter(~is_to_top)))
        is_found = (parents >= 0) & (parents != rows)
        return rows[is_found], parents[is_found]

    def keys_in(self, column: str) -> pa.Array:
        """Return a column's post ids, normalised so that all ids of one post are equal."""
        return self._keys(self._cells(column), self._body.rows)

    def notes(self, is_linked: Mask) -> list[str]:
        """Return a note that counts the rows whose parent is not in the file, if there are any.

        ``is_linked`` marks the rows that gave a link in another way, which are not counted.
        """
        lost = counted(int(np.count_nonzero(self._is_lost & ~is_linked)), "post")
        note = f"No link could be made for {lost} whose parent or source is not in the file."
        return [note] * bool((self._is_lost & ~is_linked).any())

    def warnings(self, is_linked: Mask) -> list[ReadingWarning]:
        """Return a warning if most parents are not in the file. ``is_linked`` is as in `notes`."""
        for rows, pointers in self._pointers:
            is_lost = (self._is_lost & ~is_linked)[rows]
            lost, wanted = len(pointers.filter(is_lost).unique()), len(pointers.unique())
            if lost >= thresholds.SURE_NAMES and lost > thresholds.MOST * wanted:
                example = quoted(pointers.filter(is_lost)[0].as_py())
                cause = (
                    f"{lost:,} of the {wanted:,} posts that are answered or shared, such as "
                    f"{example}, are not in the file, so those links are missing."
                )
                return [ReadingWarning(cause, "If you can, export those posts too.")]
        return []

    def _cells(self, column: str) -> pa.Array:
        return self._body.tidy(self._body.raw(self._profile.column(column).index))

    def _keys(self, ids: pa.Array, rows: Ints) -> pa.Array:
        """Normalise the post ids on some rows, and prefix the thread if ids restart in each."""
        ids = bare_ids(ids)
        if not self._recipe.within:
            return ids
        # The tool 4CAT writes a message's own id as "chat-12", but its parent's as plain "12".
        numbers = pc.replace_substring_regex(ids, "^.*-", "")
        scoped = pc.binary_join_element_wise(
            self._cells(self._recipe.within).take(rows), numbers, "/"
        )
        return pc.if_else(pc.equal(numbers, ""), "", scoped)


def _parents_in_outline(ids: pa.Array) -> pa.Array:
    """Return each id without its last step, which is its parent's id: 2 for 2_1, a for a.b."""
    is_dotted = not pc.all(pc.match_substring_regex(ids, r"^[0-9._]*$")).as_py()
    return pc.replace_substring_regex(ids, _LAST_DOTTED_STEP if is_dotted else _LAST_STEP, "")


def _nearest_above(wanted: pa.Array, rows: Ints, ids: pa.Array) -> Ints:
    """Return, for each wanted id, the nearest row with that id at or above the row that asks.

    Outline numbers start again in each thread, so ids recur. If no row above has the id, the first
    row that has it is taken, and failing that -1.
    """
    codes = encoded(pa.concat_arrays([ids, wanted])).codes
    own = pd.DataFrame({"row": np.arange(len(ids)), "id": codes[: len(ids)]})
    asking = pd.DataFrame({"row": rows.astype(np.int64), "id": codes[len(ids) :]})
    above = pd.merge_asof(asking, own.assign(parent=own["row"]), on="row", by="id")["parent"]
    anywhere = pc.index_in(wanted, ids).fill_null(-1).to_numpy()
    return np.where(above.isna(), anywhere, above.fillna(-1)).astype(np.int32)


def without_point(ids: pa.Array) -> pa.Array:
    """Return ids without the final ".0" that pandas writes when it holds them as floats."""
    if not pc.any(pc.ends_with(ids, ".0")).as_py():
        return ids
    return pc.replace_substring_regex(ids, r"\.0$", "")


def bare_ids(ids: pa.Array) -> pa.Array:
    """Return post ids without Reddit's prefix (t1_ or t3_), and without a final ".0"."""
    has_prefix = pc.any(pc.starts_with(ids, "t")).as_py()
    return without_point(pc.replace_substring_regex(ids, "^t[13]_", "") if has_prefix else ids)
