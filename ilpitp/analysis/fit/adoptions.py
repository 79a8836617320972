"""Reading who adopted a past message: a list of names, or a table with times and cascades."""

from __future__ import annotations

import os
from collections.abc import Hashable, Iterable
from typing import NamedTuple, TypeAlias, cast

import numpy as np
import pandas as pd
import pyarrow as pa

from ilpitp.files.decoding import decode
from ilpitp.files.names import clean_name, loose_name
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.registry import read_rows
from ilpitp.files.times import DATE_ORDERS, read_times
from ilpitp.files.unpacking import File, unpack
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, listed

Evidence: TypeAlias = File | pd.DataFrame | Iterable[Hashable]

# Each column that is read, with the headings that it may have, the preferred first.
_HEADINGS = {
    "node": "node name adopter person user username screen_name handle account user_id id",
    "time": "time timestamp datetime created_at date when wave period day week month year",
    "seed": "seed is_seed",
    "cascade": "cascade cascade_id message campaign post",
    "adopted": "adopted",
}
_YES, _NO = ("1", "1.0", "true", "yes", "y", "x", "seed"), ("", "0", "0.0", "false", "no", "n")
_UNKNOWN = -1


class Adoptions(NamedTuple):
    """The adopters that were read, and notes on what was left out.

    ``table`` has one row for each adopter of each cascade, with the columns cascade, node (a
    position), time and seed. A time that is not known is NaN.
    """

    table: pd.DataFrame
    notes: list[str]


def read_adoptions(network: Network, evidence: Evidence) -> Adoptions:
    """Read the adopters from a file, a table or a list. Unknown names are left out, with a note."""
    finder = _Finder(network)
    given, notes = _columns(_as_table(evidence, finder))
    given = given[given["node"].notna() & (_texts(given["node"]) != "")]
    if "adopted" in given:
        given = given[_flags(given["adopted"], "adopted")]
    if given.empty:
        raise InputError("The list of adopters is empty. Give one name on each line.")
    table = pd.DataFrame(
        {
            "cascade": pd.factorize(_texts(given["cascade"]))[0] if "cascade" in given else 0,
            "node": finder.positions(given["node"]),
            "time": _times(given["time"]) if "time" in given else np.nan,
            "seed": _flags(given["seed"], "seed") if "seed" in given else False,
        }
    )
    is_unknown = (table["node"] == _UNKNOWN).to_numpy()
    unknown = given["node"][is_unknown].unique()
    if is_unknown.all():
        raise InputError(
            f"None of the adopters is in the network: {listed(unknown)}. "
            f"Its names look like {listed(network.names[:3])}."
        )
    if len(unknown):
        notes.append(f"Not in the network, and left out: {listed(unknown, most=8)}.")
    once = table[~is_unknown].groupby(["cascade", "node"], as_index=False)
    table = once.agg(time=("time", "min"), seed=("seed", "any"))
    is_timed = (table["time"].notna() & ~table["seed"]).groupby(table["cascade"]).transform("any")
    if untimed := int((is_timed & table["time"].isna() & ~table["seed"]).sum()):
        notes.append(f"Not judged, because they have no time: {counted(untimed, 'adopter')}.")
    return Adoptions(table, notes)


class _Finder:
    """Finds a node by its exact name, by its id, or else by a loose spelling of its name."""

    def __init__(self, network: Network) -> None:
        self._keys = network.positions
        names, ids = pd.Series(network.names).map(str), network.attributes.get("id")
        spellings = [names, *([] if ids is None else [ids.map(str)]), names.map(loose_name)]
        self._lookups = [
            dict(zip(unique, unique.index, strict=True))
            for unique in (texts.drop_duplicates(keep=False) for texts in spellings)
        ]

    def position(self, name: Hashable) -> int:
        """Return the position of the node with this name, or `_UNKNOWN`."""
        if name in self._keys:
            return self._keys[name]
        # pandas makes a column of whole numbers floats if it has a gap, so read 7.0 as "7".
        is_whole = isinstance(name, float) and name.is_integer()
        text = clean_name(str(name).removesuffix(".0") if is_whole else str(name))
        exact = (lookup[text] for lookup in self._lookups[:-1] if text in lookup)
        return next(exact, self._lookups[-1].get(loose_name(text), _UNKNOWN))

    def positions(self, names: Iterable[Hashable]) -> Ints:
        return np.fromiter(map(self.position, names), np.int64)

    def share_known(self, names: list[str]) -> float:
        """Return the share of these names that are in the network."""
        return float((self.positions(names) != _UNKNOWN).mean()) if names else 0


def _as_table(evidence: Evidence, finder: _Finder) -> pd.DataFrame:
    """Return a DataFrame, a file or a list of names as a table, or raise an `InputError`."""
    if isinstance(evidence, pd.DataFrame):
        return evidence
    if isinstance(evidence, str | os.PathLike) or hasattr(evidence, "read"):
        return _from_file(cast(File, evidence), finder)
    if not isinstance(evidence, Iterable):
        raise InputError("The adoptions must be a file, a list of names or a DataFrame.")
    return pd.DataFrame({"node": pd.Series(list(evidence), dtype=object)})


def _from_file(file: File, finder: _Finder) -> pd.DataFrame:
    """Read a file of adopters as a table. Its header may be any of the first five rows.

    A file with no header is a list of names, either one to a line or all on one line, and gives the
    one column ``node``. Raise an `InputError` if such a file has several rows and columns, unless
    some whole line is a node's name.
    """
    content, lines = unpack(file), []
    if not content.data.startswith((b"PK\x03\x04", b"PAR1")):
        lines = list(
            filter(None, map(clean_name, decode(content, None).data.decode().splitlines()))
        )
    # Names may hold spaces and commas, so try whole lines before any splitting.
    if finder.share_known(lines[:1000]) > 0.5:
        rows = [[line] for line in lines]
    else:
        grid = read_rows(content)
        rows = [row for row in grid.head(len(grid)) if any(row)]
    start = next((at for at, row in enumerate(rows[:5]) if _is_header(row, finder)), None)
    if start is not None:
        width = len(rows[start])
        cells = [(row + [""] * width)[:width] for row in rows[start + 1 :]]
        return pd.DataFrame(cells, columns=rows[start], dtype="str")
    if len(rows) > 1 and max(map(len, rows)) > 1 and finder.share_known(lines[:1000]) == 0:
        raise InputError(
            "The adopters have several columns, and no heading says which holds the names. "
            "Begin with a line such as: node,time,seed,cascade"
        )
    names = rows[0] if len(rows) == 1 else lines or [row[0] for row in rows]
    return pd.DataFrame({"node": pd.Series(names, dtype=object)})


def _is_header(row: list[str], finder: _Finder) -> bool:
    is_titled = any(_heading(cell) in _HEADINGS["node"].split() for cell in row)
    return is_titled and (len(row) > 1 or finder.share_known(row) == 0)


def _heading(title: object) -> str:
    return str(title).strip().casefold().replace(" ", "_")


def _columns(table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """Return the recognised columns under the names in `_HEADINGS`, and a note on any others."""
    titles = [_heading(title) for title in table.columns]
    found = {}
    for ours, spellings in _HEADINGS.items():
        matches = (titles.index(spelling) for spelling in spellings.split() if spelling in titles)
        if (index := next(matches, None)) is not None:
            found[ours] = index
    if "node" not in found and len(titles) > 1:
        raise InputError(
            f'The adopters need a column called "node". There are: {listed(titles, 8)}.'
        )
    found.setdefault("node", 0)
    unused = [title for at, title in enumerate(table.columns) if at not in found.values()]
    note = f"Columns not used: {listed(unused, 6)}. Those read are node, time, seed and cascade."
    known = table.iloc[:, list(found.values())].set_axis(list(found), axis=1)
    if "time" in found and titles[found["time"]] == "wave" and "adopted" not in found:
        # In a table from `Cascade.to_frame`, the rows with no wave are people who held out.
        known = known[_texts(known["time"]) != ""]
    return known, [note] if unused else []


def _texts(cells: pd.Series) -> pd.Series:
    return cells.astype("str").fillna("").str.strip()


def _flags(cells: pd.Series, title: str) -> Mask:
    """Read a column of yes and no as a mask. ``title`` names the column in an error."""
    texts = _texts(cells).str.casefold()
    if len(odd := cells[~texts.isin(_YES + _NO)]):
        raise InputError(f'The column "{title}" must hold yes or no, or 1 or 0, not {listed(odd)}.')
    return texts.isin(_YES).to_numpy()


def _times(cells: pd.Series) -> Floats:
    """Return each time's rank among all the times, since only the order matters; NaN if blank."""
    texts = _texts(cells)
    is_given = ~texts.str.casefold().isin(["", "na", "nan", "nat", "none"])
    texts = texts.where(is_given, "").str.replace(r"^(\d\d?:\d\d)", r"2000-01-01 \1", regex=True)

    def ranks(order: str | None) -> pd.Series:
        moments = read_times(pa.array(texts.tolist(), pa.string()), order)
        return pd.Series(moments.values, texts.index).rank(method="dense")

    try:
        found = ranks(None)
    except AmbiguousFile as question:
        found, other = map(ranks, DATE_ORDERS)
        if not found.equals(other):
            raise InputError(f"{question.cause} Write the dates as 2024-03-31.") from None
    if len(odd := cells[is_given & found.isna()]):
        raise InputError(f"Times must be numbers or dates such as 2024-03-31, not {listed(odd)}.")
    return found.to_numpy(np.float64)
