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
# How much a match counts in a column of row numbers or traits, and how much more in the first.
_TRUST_IN_CHANCE, _TRUST_IN_FIRST = 0.3, 0.5


class Key(NamedTuple):
    """The column that says whose each row is, and each row's node or -1.

    Attributes:
        column: None if the links give the numbers of the rows.
        respelled: The cells that found their node only in another spelling.
    """

    column: str | None
    positions: Ints
    respelled: tuple[str, ...] = ()

    @property
    def n_nodes(self) -> int:
        """How many nodes have a row."""
        return len(np.unique(self.positions[self.positions >= 0]))


def find_key(links: Links, frame: pd.DataFrame) -> Key:
    """The column that finds the most nodes, by their ids or labels; or else the rows' order."""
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
    """Any counts match some numbered nodes, so numbers that nothing marks as ids must match all."""
    name = key.column or ""
    is_marked = name == frame.columns[0] or "id" in headers.words(name) or headers.names_nodes(name)
    is_whole = key.n_nodes > thresholds.NEARLY_ALL * min(n_nodes, len(frame))
    return not (is_marked or is_whole) and is_numeric(_first_cells(frame, name))


def _by_row_number(ids: np.ndarray, frame: pd.DataFrame) -> Key | None:
    """Nodes that are the numbers of the rows, from 0 or from 1, as D3's and tidygraph's are."""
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
    """One way in which the network names its nodes."""

    def __init__(self, names: Iterable[str]) -> None:
        self._names = pd.Index(names, dtype="str")  # type: ignore[arg-type]
        self._has_addresses = any("/" in name for name in self._names[:_CELLS_CHECKED])
        self._spelled: dict[Callable[[str], str], pd.Index] = {}

    def key(self, column: str, cells: pd.Series) -> Key:
        """Each cell's node: by its exact name, or else however it is spelled."""
        positions = positions_in(self._names, cells)
        is_exact = positions >= 0
        has_servers = self._has_addresses or cells[:_CELLS_CHECKED].str.contains("/").any()
        for spell in (federated_name, loose_name)[not has_servers :]:  # The first is the finer.
            is_open = (positions < 0) & (cells != "").to_numpy()
            if is_open.any():
                positions[is_open] = self._found(cells[is_open], spell)
        return Key(column, positions, tuple(cells[(positions >= 0) & ~is_exact]))

    def _found(self, cells: pd.Series, spell: Callable[[str], str]) -> Ints:
        if spell not in self._spelled:
            self._spelled[spell] = pd.Index([*map(spell, self._names.tolist())], dtype="str")
        names = self._spelled[spell]
        if not names.isin([spell(cell) for cell in cells[:_CELLS_CHECKED]]).any():
            return np.full(len(cells), -1)
        return positions_in(names, cells.map(spell))


def positions_in(names: pd.Index, cells: pd.Series) -> Ints:
    """Each cell's position among the names, or -1. A name that two nodes share finds neither."""
    places = np.flatnonzero(~names.duplicated(keep=False) & (names != ""))
    return np.asarray(np.append(places, -1)[names[places].get_indexer(pd.Index(cells))])
