"""Find the row that a reply, a retweet or a quote points at."""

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
_LAST_STEP = r"(^|[._])[^._]*$"
_LAST_DOTTED_STEP = r"(^|\.)[^.]*$"  # YouTube's ids have underscores of their own.


class Parents:
    """Looks up rows by their ids, and keeps count of those that are not in the file."""

    def __init__(self, recipe: Recipe, profile: Profile) -> None:
        self._recipe, self._profile, self._body = recipe, profile, profile.table.body
        self._is_lost = np.zeros(len(self._body), dtype=bool)
        self._pointers: list[tuple[Ints, pa.Array]] = []

    def found(self, act: Act, among: Mask) -> tuple[Ints, Ints]:
        """Those of some rows that point at another row of the file, and those other rows."""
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
        # Reddit numbers its submissions apart from their comments, and exports them apart.
        is_to_top = mask_of(pc.starts_with(pointers, "t3_"))
        if is_to_top.any():
            parents = np.where(is_to_top & ~is_gap[parents], -1, parents)
        self._is_lost[rows[parents < 0]] = True
        if (parents < 0).any():
            self._pointers.append((rows[~is_to_top], pointers.filter(~is_to_top)))
        is_found = (parents >= 0) & (parents != rows)
        return rows[is_found], parents[is_found]

    def keys_in(self, column: str) -> pa.Array:
        """A column's ids of posts, spelled so that two ids of one post are equal."""
        return self._keys(self._cells(column), self._body.rows)

    def notes(self, is_linked: Mask) -> list[str]:
        """A count of the rows whose parent is not in the file, and that gave no link anyway."""
        lost = counted(int(np.count_nonzero(self._is_lost & ~is_linked)), "post")
        note = f"No link could be made for {lost} whose parent or source is not in the file."
        return [note] * bool((self._is_lost & ~is_linked).any())

    def doubts(self, is_linked: Mask) -> list[ReadingWarning]:
        """A warning if many of the posts that are answered are not in the file."""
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
        ids = bare_ids(ids)
        if not self._recipe.within:
            return ids
        # 4CAT puts the chat's name and a hyphen before a message's own id, but not its parent's.
        numbers = pc.replace_substring_regex(ids, "^.*-", "")
        scoped = pc.binary_join_element_wise(
            self._cells(self._recipe.within).take(rows), numbers, "/"
        )
        return pc.if_else(pc.equal(numbers, ""), "", scoped)


def _parents_in_outline(ids: pa.Array) -> pa.Array:
    """Each id less its last step: 2_1 answers 2, and abc.def answers abc."""
    is_dotted = not pc.all(pc.match_substring_regex(ids, r"^[0-9._]*$")).as_py()
    return pc.replace_substring_regex(ids, _LAST_DOTTED_STEP if is_dotted else _LAST_STEP, "")


def _nearest_above(wanted: pa.Array, rows: Ints, ids: pa.Array) -> Ints:
    """An outline starts again in each thread, so a parent is the latest row above with that id."""
    codes = encoded(pa.concat_arrays([ids, wanted])).codes
    own = pd.DataFrame({"row": np.arange(len(ids)), "id": codes[: len(ids)]})
    asking = pd.DataFrame({"row": rows.astype(np.int64), "id": codes[len(ids) :]})
    above = pd.merge_asof(asking, own.assign(parent=own["row"]), on="row", by="id")["parent"]
    anywhere = pc.index_in(wanted, ids).fill_null(-1).to_numpy()
    return np.where(above.isna(), anywhere, above.fillna(-1)).astype(np.int32)


def without_point(ids: pa.Array) -> pa.Array:
    """Ids without the ending that pandas gives a float."""
    if not pc.any(pc.ends_with(ids, ".0")).as_py():
        return ids
    return pc.replace_substring_regex(ids, r"\.0$", "")


def bare_ids(ids: pa.Array) -> pa.Array:
    """Posts' ids without Reddit's prefix, or the ending that pandas gives a float."""
    has_prefix = pc.any(pc.starts_with(ids, "t")).as_py()
    return without_point(pc.replace_substring_regex(ids, "^t[13]_", "") if has_prefix else ids)
