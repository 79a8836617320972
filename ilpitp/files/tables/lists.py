"""What the layouts share in which a row's own node names any number of others."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.names import clean_names
from ilpitp.files.tables.grid import Coded, Grid, encoded, joined
from ilpitp.support.arrays import Ints, Mask

_PRINTED_LIST = re.compile(r"""(?s)(?:\[|c\(|\{)\s*(['"].*['"]|[^'"]*,[^'"]*|\d+)\s*[\])}]""")
_AND = re.compile(r" (?:and|&|und|et|y|e|и) ")
_INITIALS = re.compile(r", (?=(?:[^\W\d_]\.[ -]?)+(?:[,;&]|and |$))")


class Named(NamedTuple):
    """Names, and the row that each is on."""

    rows: Ints
    names: Coded

    def select(self, which: Mask | Ints) -> "Named":
        """Some of them."""
        return Named(self.rows[which], self.names.select(which))

    def filled(self) -> "Named":
        """Those that are not empty."""
        is_empty = self.names.equals("")
        return self.select(~is_empty) if is_empty.any() else self


def filled_cells(body: Grid, column: int, among: Mask | None = None) -> Named:
    """The cells of a column that hold something, in all rows or in some."""
    places = body.places(column)
    is_filled = body.sizes(places) > 0
    rows = np.flatnonzero(is_filled if among is None else is_filled & among).astype(np.int32)
    return Named(rows, body.coded(places[rows])).filled()


def together(parts: Sequence[Named]) -> Named:
    """Several sets of names as one, in the order given."""
    parts = [part for part in parts if len(part.rows)]
    if not parts:
        none = np.empty(0, dtype=np.int32)
        return Named(none, Coded(none, pa.array([], pa.string())))
    return Named(np.concatenate([p.rows for p in parts]), joined([p.names for p in parts]))


def spans(sizes: Ints, picks: Ints) -> tuple[Ints, Ints]:
    """Of runs of these sizes, end to end: the places in each run that is picked, and its size."""
    sizes = sizes.astype(np.int64)
    counts = sizes[picks]
    check_limit(int(counts.sum()), "links")
    shifts = (np.cumsum(sizes) - sizes)[picks] - (np.cumsum(counts) - counts)
    return np.arange(counts.sum()) + np.repeat(shifts, counts), counts


def split_cells(cells: Named, split: Callable[[str], list[str]]) -> Named:
    """Each cell as the names that a function finds in it. It is run once for each distinct text."""
    lists = pa.array(map(split, cells.names.texts.to_pylist()), pa.list_(pa.string()))
    places, counts = spans(pc.list_value_length(lists).to_numpy(), cells.names.codes)
    names = encoded(lists.flatten()).select(places)
    return Named(np.repeat(cells.rows, counts), names.respelled(clean_names(names.texts))).filled()


def names_in(listing: str, marks: str) -> list[str]:
    """The names in a cell: between some marks, or in a list as Python, JSON or R prints one."""
    if printed := _PRINTED_LIST.fullmatch(listing):
        quoted = re.findall(r'"([^"]*)"|\'([^\']*)\'', printed[1])
        return ["".join(found) for found in quoted] or [n.strip() for n in printed[1].split(",")]
    if "," in marks and _INITIALS.search(listing):  # Authors, as in "Lee, A., & Wu, B.R."
        authors = re.split(r",? (?:&|and) |[,;]", _INITIALS.sub("\0", listing))
        return [name.replace("\0", ", ") for author in authors if (name := author.strip())]
    parts = re.split(f"[{re.escape(marks)}]", listing) if marks else [listing]
    return [name for part in parts if (name := part.strip())]


def listed_names(listing: str, marks: str, known: set[str]) -> list[str]:
    """The names in a cell. A known name is never split, and "Bo and Cy" is if both are known."""
    found: list[str] = []
    for name in [listing] if listing in known else names_in(listing, marks):
        parts = [name] if name in known else _AND.split(name.removeprefix("and "))
        found += parts if known.issuperset(parts) else [name]
    return found


def list_marks(cells: list[str]) -> str:
    """The marks that part names in these cells. A comma counts only if no other mark does."""
    text = "".join(cells)
    return "".join(mark for mark in ";|\n、" if mark in text) or "," * ("," in text)


def row_links(
    body: Grid, names: Coded, rows: Ints, is_read: Mask, is_filtered: Mask | bool = False
) -> tuple[Links, Ints, Ints]:
    """The links from each row's node to those that it names, each link's row, and each row's node.

    ``names`` has each row's own node, and then those named on ``rows``, which are in order.
    An empty name is nobody.
    """
    check_limit(len(rows), "links")
    ids = names.texts.to_numpy(zero_copy_only=False)
    owners, others = names.codes[: len(body)], names.codes[len(body) :]
    is_somebody = ids != ""
    is_node = np.zeros(len(ids), dtype=bool)
    is_node[owners[is_read]] = is_node[others[is_read[rows]]] = True
    is_node &= is_somebody
    check_limit(int(is_node.sum()), "nodes")
    is_link = is_read[rows] & is_somebody[others] & is_somebody[owners][rows]
    rows, others = rows[is_link], others[is_link]
    is_empty = is_read.copy()
    is_empty[rows] = False
    body.skipped.add("empty", body.lines[is_empty & np.logical_not(is_filtered)])
    body.skipped.add("filtered", body.lines[is_empty & is_filtered])
    position = np.cumsum(is_node, dtype=np.int32) - 1
    sources, targets = position[owners[rows]], position[others]
    links = Links(ids[is_node], sources, targets, body.lines[rows], rows=body.skipped)
    return links, rows, np.where(is_node, position, -1)[owners]


def once_a_row(names: Coded, rows: Ints) -> tuple[Coded, Ints]:
    """The arguments of `row_links`, with someone who is named twice on a row named once."""
    height = len(names.codes) - len(rows)
    keys = np.sort(rows.astype(np.int64) << 32 | names.codes[height:], kind="stable")
    keys = keys[np.diff(keys, prepend=-1) != 0]
    codes = np.append(names.codes[:height], keys.astype(np.int32))
    return Coded(codes, names.texts), (keys >> 32).astype(np.int32)


def repeats_header(owners: Coded, heading: str) -> Mask:
    """The rows that say the header again, as in files joined end to end."""
    return owners.equals(heading) if heading else np.zeros(len(owners.codes), dtype=bool)
