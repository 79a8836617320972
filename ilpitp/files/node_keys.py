"""Find which node each row of a table of people is about."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.files.links import Links
from ilpitp.files.names import federated_name, loose_name
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.cells import is_numeric
from ilpitp.support.arrays import Ints

_COLUMNS_TRIED = 30
_CELLS_CHECKED = 1000
# Matches are weighed by their column. A column with no heading (likely row numbers) or headed as a
# trait may match by chance, and has a low weight. The first column, if headed, gets a bonus.
_TRUST_IN_CHANCE, _TRUST_IN_FIRST = 0.3, 0.5


class Key(NamedTuple):
    """The column of a table of people that identifies each row's node.

    Attributes:
        column: The column's name, or None if the links refer to people by their row numbers.
        positions: Each row's node, or -1 if the row matches none.
        respelled: The cells that matched a node only in another spelling.
    """

    column: str | None
    positions: Ints
    respelled: tuple[str, ...] = ()

    @property
    def n_nodes(self) -> int:
        """How many nodes have a row."""
        return len(np.unique(self.positions[self.positions >= 0]))


def find_key(links: Links, frame: pd.DataFrame) -> Key:
    """Return the column that best matches the nodes' ids or labels.

    If no column matches, the nodes may be row numbers. Failing that too, every position is -1.
    """
    spellings = [_Spelling(links.ids)]
    for name in ("label", "id") if links.are_accounts else ("label",):
        if links.attributes is not None and name in links.attributes:
            spellings.append(_Spelling(links.attributes[name].fillna("")))
    found = [
        (trust * key.n_nodes, key)
        for name, trust in _trusted_columns(frame)
        for key in (spelling.key(name, frame[name]) for spelling in spellings)
        if not _is_chance(key, frame, len(links.ids))
    ]
    merit, best = max(found, key=lambda pair: pair[0], default=(0, None))
    if best is None or not merit:
        return _by_row_number(links.ids, frame) or Key("", np.full(len(frame), -1))
    return best


def repeat_often(cells: list[str]) -> bool:
    """Whether a column has groups or counts, and not a different label in nearly every row."""
    return len(set(cells)) <= thresholds.DISTINCT_LABELS * len(cells)


def _trusted_columns(frame: pd.DataFrame) -> Iterator[tuple[str, float]]:
    """Yield each column that could be the key, with the weight that its matches get."""
    for index, name in enumerate(frame.columns[:_COLUMNS_TRIED]):
        cells, is_trait = _first_cells(frame, name), headers.is_trait(name)
        is_measure = is_trait or headers.is_measure(name) or (index and repeat_often(cells))
        if is_measure and is_numeric(cells) and not headers.names_nodes(name):
            continue
        trust = _TRUST_IN_CHANCE if not name or is_trait else 1 + headers.names_nodes(name)
        yield name, trust + _TRUST_IN_FIRST * (index == 0 and bool(name))


def _first_cells(frame: pd.DataFrame, name: str) -> list[str]:
    return [cell for cell in frame[name][:_CELLS_CHECKED] if cell]


def _is_chance(key: Key, frame: pd.DataFrame, n_nodes: int) -> bool:
    """Whether a column of numbers may match numbered nodes only by chance, as any counts would.

    It may, unless it is the first column, is headed as ids or nodes, or matches nearly in full.
    """
    name = key.column or ""
    is_marked = name == frame.columns[0] or "id" in headers.words(name) or headers.names_nodes(name)
    is_whole = key.n_nodes > thresholds.NEARLY_ALL * min(n_nodes, len(frame))
    return not (is_marked or is_whole) and is_numeric(_first_cells(frame, name))


def _by_row_number(ids: np.ndarray, frame: pd.DataFrame) -> Key | None:
    """Return a key by row number if the nodes are row numbers, as in D3 and tidygraph, or None.

    The lowest node is the first row if it is 0. Otherwise the rows are counted from 1.
    """
    has_ids = any(headers.words(name)[-1:] == ("id",) for name in frame.columns)
    if not all(name.isascii() and name.isdigit() and len(name) < 10 for name in ids):
        return None
    numbers = ids.astype(np.int64)
    first = int(numbers.min(initial=1))
    rows = numbers - first
    is_filled = len(ids) >= max(thresholds.PEOPLE_TO_JUDGE, thresholds.MOST * len(frame))
    if not is_filled or rows.max() >= len(frame) or has_ids:
        return None
    positions = np.full(len(frame), -1)
    positions[rows] = np.arange(len(ids))
    return Key(None, positions)


class _Spelling:
    """One set of names for the nodes, such as their ids or their labels, to match cells against."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = pd.Index(names, dtype="str")  # type: ignore[arg-type]
        self._has_addresses = any("/" in name for name in self._names[:_CELLS_CHECKED])
        self._spelled: dict[Callable[[str], str], pd.Index] = {}

    def key(self, column: str, cells: pd.Series) -> Key:
        """Match each cell to a node: by its exact name, or else by a looser spelling."""
        positions = positions_in(self._names, cells)
        is_exact = positions >= 0
        has_servers = self._has_addresses or cells[:_CELLS_CHECKED].str.contains("/").any()
        for spell in (federated_name, loose_name)[not has_servers :]:  # The stricter comes first.
            is_unmatched = (positions < 0) & (cells != "").to_numpy()
            if is_unmatched.any():
                positions[is_unmatched] = self._found(cells[is_unmatched], spell)
        return Key(column, positions, tuple(cells[(positions >= 0) & ~is_exact]))

    def _found(self, cells: pd.Series, spell: Callable[[str], str]) -> Ints:
        """Return each cell's node, or -1, with both cells and names normalised by ``spell``."""
        if spell not in self._spelled:
            self._spelled[spell] = pd.Index([*map(spell, self._names.tolist())], dtype="str")
        names = self._spelled[spell]
        if not names.isin([spell(cell) for cell in cells[:_CELLS_CHECKED]]).any():
            return np.full(len(cells), -1)
        return positions_in(names, cells.map(spell))


def positions_in(names: pd.Index, cells: pd.Series) -> Ints:
    """Return each cell's position among the names, or -1. A shared name matches no node."""
    places = np.flatnonzero(~names.duplicated(keep=False) & (names != ""))
    return np.asarray(np.append(places, -1)[names[places].get_indexer(pd.Index(cells))])
