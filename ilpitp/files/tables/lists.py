"""Split cells that hold several names, such as ``Bo; Cy``, and track which row each name is on.

``marks`` is a string of characters, any one of which may separate the names in a cell. Only in
`halves` and `halves_of` is it a single separator, which may have several characters, as ``->`` has.
"""

import re
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_names
from ilpitp.files.tables.cells import mostly
from ilpitp.files.tables.grid import Coded, Grid, encoded, joined
from ilpitp.support.arrays import Ints, Mask

_PRINTED_LIST = re.compile(
    r"""(?s)(?:\[|c?\(|(?:frozenset\()?\{)\s*(['"].*['"],?|[^'"]*,[^'"]*|\d*)\s*(?:[\])]|\}\)?)"""
)
_BETWEEN_PAIR = re.compile(r" *(?:<?-{1,3}>|=>|[→↔]|[|;\t]) *| (?:--?|–|\([\w ]+\)) ")
_AND = re.compile(r" (?:and|&|und|et|y|e|и) ")
_INITIALS = re.compile(r", (?=(?:[^\W\d_]\.[ -]?)+(?:[,;&]|and |$))")


class Named(NamedTuple):
    """Names taken from a table's cells, with the index of the row that each name is on."""

    rows: Ints
    names: Coded

    def select(self, which: Mask | Ints) -> "Named":
        """Return the names that a mask or an array of indices picks, with their rows."""
        return Named(self.rows[which], self.names.select(which))

    def filled(self) -> "Named":
        """Return the names that are not empty, with their rows."""
        is_empty = self.names.equals("")
        return self.select(~is_empty) if is_empty.any() else self


def filled_cells(body: Grid, column: int, among: Mask | None = None) -> Named:
    """Return a column's non-empty cells, from all rows or from those in the mask ``among``."""
    indices = body.places(column)
    is_filled = body.sizes(indices) > 0
    rows = np.flatnonzero(is_filled if among is None else is_filled & among).astype(np.int32)
    return Named(rows, body.coded(indices[rows])).filled()


def together(parts: Sequence[Named]) -> Named:
    """Concatenate several `Named`, in the order given."""
    parts = [part for part in parts if len(part.rows)]
    if not parts:
        none = np.empty(0, dtype=np.int32)
        return Named(none, Coded(none, pa.array([], pa.string())))
    return Named(np.concatenate([p.rows for p in parts]), joined([p.names for p in parts]))


def spans(sizes: Ints, picks: Ints) -> tuple[Ints, Ints]:
    """Return the indices of the items in the picked runs, and the size of each picked run.

    ``sizes`` are the lengths of runs that lie end to end in one array. ``picks`` are runs' indices.

    >>> [part.tolist() for part in spans(np.array([2, 3]), np.array([1, 0]))]
    [[2, 3, 4, 0, 1], [3, 2]]
    """
    sizes = sizes.astype(np.int64)
    counts = sizes[picks]
    check_limit(int(counts.sum()), "links")
    shifts = (np.cumsum(sizes) - sizes)[picks] - (np.cumsum(counts) - counts)
    return np.arange(counts.sum()) + np.repeat(shifts, counts), counts


def split_cells(cells: Named, split: Callable[[str], list[str]]) -> Named:
    """Replace each cell by the names that ``split`` finds in it, each on that cell's row.

    ``split`` is called only once for each distinct text.
    """
    lists = pa.array(map(split, cells.names.texts.to_pylist()), pa.list_(pa.string()))
    indices, counts = spans(pc.list_value_length(lists).to_numpy(), cells.names.codes)
    names = encoded(lists.flatten()).select(indices)
    return Named(np.repeat(cells.rows, counts), names.respelled(clean_names(names.texts))).filled()


def is_printed_list(cell: str) -> bool:
    """Whether a cell starts as Python, JSON or R prints a list of names or of records."""
    return re.match(r"""\[(['"{@]|\w+\()|c\(""", cell) is not None


def names_in(listing: str, marks: str) -> list[str]:
    """Split a cell into names at the ``marks``, or as a list that Python, JSON or R printed.

    The mark "&" also splits at the word "and". A comma before an author's initials does not split.

    >>> names_in("Bo; Cy", ";"), names_in("['Bo', 'Cy']", ""), names_in("Lee, A., & Wu, B.", ",")
    (['Bo', 'Cy'], ['Bo', 'Cy'], ['Lee, A.', 'Wu, B.'])
    """
    if printed := _PRINTED_LIST.fullmatch(listing) or re.fullmatch(r"\{([\w.@-]+)\}", listing):
        quoted = re.findall(r'"([^"]*)"|\'([^\']*)\'', printed[1])
        return ["".join(found) for found in quoted] or names_in(printed[1], ",")
    if "," in marks and _INITIALS.search(listing):  # Authors, as in "Lee, A., & Wu, B.R."
        authors = re.split(r",? (?:&|and) |[,;]", _INITIALS.sub("\0", listing))
        return [name.replace("\0", ", ") for author in authors if (name := author.strip())]
    between = f"[{re.escape(marks)}]" + "| and " * ("&" in marks)
    parts = re.split(between, listing) if marks else [listing]
    return [name for part in parts if (name := part.strip())]


def listed_names(listing: str, marks: str, known: set[str]) -> list[str]:
    """Split a cell as `names_in` does, but with the help of the ``known`` names.

    A cell that is one known name is never split. "Bo and Cy" is split if both names are known.
    """
    found: list[str] = []
    is_one = listing in known or " ".join(listing.split()) in known
    for name in [listing] if is_one else names_in(listing, marks):
        parts = [name] if name in known else _AND.split(name.removeprefix("and "))
        found += parts if known.issuperset(parts) else [name]
    return found


def halves(cell: str, marks: str = "") -> list[str]:
    """Split a cell that holds a whole link into its two names.

    Any other cell gives fewer or more than two parts. Here ``marks`` is one whole separator, such
    as ``->``, and the cell is split only there. If it is empty, the usual forms are recognised:

    >>> [halves(cell) for cell in ("('a', 'b')", "a -> b", "a|b", "a (interacts with) b")]
    [['a', 'b'], ['a', 'b'], ['a', 'b'], ['a', 'b']]
    """
    if marks:
        return [name.strip() for name in cell.split(marks)]
    return names_in(cell, "") if _PRINTED_LIST.fullmatch(cell) else _BETWEEN_PAIR.split(cell)


def halves_of(cells: Coded, marks: str) -> tuple[Coded, Coded]:
    """Return the first name and the second name of each cell's link, as two columns.

    A cell that does not split in two gives an empty first name, and its whole text as the second.
    """
    texts = cells.texts.to_pylist()
    pairs = [two if len(two := halves(text, marks)) == 2 else ["", text] for text in texts]
    first, second = (pa.array([two[side] for two in pairs], pa.string()) for side in (0, 1))
    return cells.respelled(clean_names(first)), cells.respelled(clean_names(second))


def list_marks(cells: Collection[str], known: Collection[str] = ()) -> str:
    """Return the marks that separate names in these cells, or "" if there are none.

    A comma counts only if no other mark does, since it may be inside a name such as "Lee, Ana".
    """
    text = "".join(cells)
    marks = ";|、" + "\n" * ("\n" in text and _line_breaks_separate_names(cells, known))
    return "".join(mark for mark in marks if mark in text) or "," * ("," in text)


def _line_breaks_separate_names(cells: Collection[str], known: Collection[str]) -> bool:
    """Whether line breaks in the cells separate several names, and do not just wrap a long one."""
    lines = [names_in(cell, "\n") for cell in set(cells) if " ".join(cell.split()) not in known]
    counts = Counter(name for names in lines for name in names)
    pieces = [name for names in lines if len(names) > 1 for name in names]
    return mostly(lambda name: name in known or counts[name] > 1 or " " in name, pieces)


def repeats_header(owners: Coded, heading: str) -> Mask:
    """Return a mask of the rows that repeat the column's heading, as in files joined end to end."""
    return owners.equals(heading) if heading else np.zeros(len(owners.codes), dtype=bool)
