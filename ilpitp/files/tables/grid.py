"""Rows of text cells, held compactly, whatever kind of file they came from.

A `Grid` keeps all its cells in one Arrow array, and a cell's *place* is its index there. Cells are
taken out as `Coded`, which holds each distinct text once. A name may recur in millions of rows, and
is then cleaned or tested only once.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.account import RowAccount
from ilpitp.files.limits import check_limit
from ilpitp.files.names import clean_names
from ilpitp.files.tables.cells import is_ditto
from ilpitp.files.tables.distinct import Pieces, distinct
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.lazy import lazy
from ilpitp.support.progress import Progress, silent

Row = list[str]

_CELLS_AT_ONCE = 2**22  # How many cells are copied out for Arrow to encode at a time.
_CELLS_IN_SAMPLE = 100_000  # `Grid.head` returns fewer rows, to keep to about this many cells.


class Coded(NamedTuple):
    """A sequence of cells, in which cell i has the text ``texts[codes[i]]``.

    The texts are distinct. When cells are first encoded, the texts are in order of first
    appearance.
    """

    codes: Ints
    texts: pa.Array

    def where(self, test: Callable[[str], object]) -> Mask:
        """Return a mask of the cells whose text passes a test. It runs once per distinct text."""
        return np.fromiter(map(test, self.texts.to_pylist()), bool, len(self.texts))[self.codes]

    def equals(self, text: str) -> Mask:
        """Return a mask of the cells that hold exactly this text."""
        return np.asarray(self.codes == pc.index(self.texts, text).as_py())

    def respelled(self, texts: pa.Array) -> Coded:
        """Return the cells with text i replaced by ``texts[i]``. Equal texts then share a code."""
        if texts.equals(self.texts):
            return self
        merged = encoded(texts)
        return Coded(merged.codes[self.codes], merged.texts)

    def select(self, cells: Mask | Ints | slice) -> Coded:
        """Return some of the cells. All the texts are kept, even those that no cell now uses."""
        return Coded(self.codes[cells], self.texts)

    def used(self) -> Ints:
        """Return the codes that at least one cell has, in order of first appearance."""
        return pd.unique(self.codes)

    def compacted(self) -> Coded:
        """Return the same cells with only the texts that they use, in order of first appearance."""
        codes, used = pd.factorize(self.codes)
        return Coded(codes.astype(np.int32), self.texts.take(used))

    def filled_down(self) -> Coded:
        """Return the cells with each blank or ditto mark replaced by the last text above it."""
        repeats = self.where(lambda text: not text or is_ditto(text))
        return self.select(np.maximum.accumulate(np.where(repeats, 0, np.arange(len(repeats)))))

    def blanked(self, is_blank: Mask) -> Coded:
        """Return the cells with those in the mask ``is_blank`` made empty."""
        if not is_blank.any():
            return self
        texts, blank = self.texts, pc.index(self.texts, "").as_py()
        if blank < 0:
            texts, blank = pa.concat_arrays([texts, pa.array([""], texts.type)]), len(texts)
        return Coded(np.where(is_blank, np.int32(blank), self.codes), texts)


def encoded(texts: pa.Array | Pieces) -> Coded:
    """Return texts as `Coded` cells. If they are given as `Pieces`, those must not overlap."""
    pieces = texts if isinstance(texts, Pieces) else Pieces.of(texts)
    if found := distinct(len(pieces.starts), pieces.select):
        return Coded(*found)
    merged = (texts.texts() if isinstance(texts, Pieces) else texts).dictionary_encode()
    return Coded(merged.indices.to_numpy(), merged.dictionary)


def joined(parts: Sequence[Coded]) -> Coded:
    """Concatenate several sequences of cells, so that equal texts share a code across them."""
    if len(parts) == 1:
        return parts[0]
    merged = encoded(pa.concat_arrays([part.texts for part in parts]))
    firsts = np.cumsum([0, *(len(part.texts) for part in parts)])
    codes = [merged.codes[first:][part.codes] for part, first in zip(parts, firsts, strict=False)]
    return Coded(np.concatenate(codes), merged.texts)


def mask_of(truths: pa.Array) -> Mask:
    """Convert an Arrow array of booleans to a NumPy mask."""
    return np.asarray(truths.to_numpy(zero_copy_only=False), dtype=bool)


@dataclass(frozen=True)
class Grid:
    """Rows of any length: row i is ``cells[starts[i] : starts[i] + widths[i]]``.

    The cells of a text file are a view of its bytes, so each still ends with its separator and has
    its quotes. They are tidied only when asked for, and then once for each distinct text.

    Attributes:
        row_starts, row_lines: The values of `starts` and `lines`. Evenly spaced values may be held
            as a range, to save memory.
        widths: The number of cells in each row.
        separator: The separator of a text file. If it is set, each cell's last byte is no part of
            its text.
        tidy: A function that cleans an array of cells, from which the separators have been cut.
        comments: The comment lines at the top of the file.
        skipped: The count, by outcome, of the file's lines that are not among the rows.
        has_header: Whether the format itself makes the first row a header.
        arrow: The arrow, ``->`` or ``<->``, if the file had one between the names on every line.
    """

    cells: pa.Array
    row_starts: Ints | range
    widths: Ints
    row_lines: Ints | range
    separator: str = ""
    tidy: Callable[[pa.Array], pa.Array] = clean_names
    comments: tuple[str, ...] = ()
    skipped: RowAccount = field(default_factory=RowAccount)
    has_header: bool = False
    arrow: str = ""

    @classmethod
    def from_rows(cls, rows: Sequence[Row]) -> Grid:
        """Return a grid of rows that are already in memory, on lines 1, 2, 3 and so on."""
        widths = np.fromiter(map(len, rows), np.int64, len(rows))
        check_limit(widths.max(initial=0), "columns")
        cells = pa.array(list(chain.from_iterable(rows)), pa.string())
        return cls(cells, np.cumsum(widths) - widths, widths, np.arange(1, len(rows) + 1))

    def __len__(self) -> int:
        return len(self.widths)

    @lazy
    def starts(self) -> Ints:
        """The place of each row's first cell."""
        return _as_array(self.row_starts)

    @lazy
    def _whole_numbers(self) -> Ints:
        """The array 0, 1, 2 and so on. `lines` and `rows` are views of it, to share its memory."""
        lines = self.row_lines
        return np.arange(
            max(len(self), lines.stop if isinstance(lines, range) else 0), dtype=np.int32
        )

    @property
    def lines(self) -> Ints:
        """Each row's line number in the file."""
        lines = self.row_lines
        return (
            self._whole_numbers[lines.start : lines.stop : lines.step]
            if isinstance(lines, range)
            else lines
        )

    @property
    def rows(self) -> Ints:
        """Each row's index: 0, 1, 2 and so on."""
        return self._whole_numbers[: len(self)]

    def select(self, rows: slice | Mask | Ints) -> Grid:
        """Return a grid of some of the rows. No cell is copied."""
        starts, lines = (
            part[rows] if isinstance(rows, slice) else _as_array(part)[rows]
            for part in (self.row_starts, self.row_lines)
        )
        return replace(self, row_starts=starts, widths=self.widths[rows], row_lines=lines)

    def without_columns(self, count: int) -> Grid:
        """Return the grid without its first ``count`` columns."""
        return replace(
            self, row_starts=self.starts + count, widths=np.maximum(self.widths - count, 0)
        )

    def transposed(self) -> Grid:
        """Return a grid whose rows are these columns, with the columns' numbers as line numbers."""
        height, width = len(self), int(self.widths.max(initial=0))
        check_limit(height, "columns")
        check_limit(height * width, "cells")
        codes, texts = self.coded(self.places(*range(width)).reshape(height, width).T.ravel())
        rows = np.arange(width)
        return Grid(texts.take(codes), rows * height, np.full(width, height), rows + 1)

    def places(self, *columns: int) -> Ints:
        """Return the places of these columns' cells, row by row. A missing cell has -1."""
        places = np.empty((len(self), len(columns)), dtype=np.int32)
        for index, column in enumerate(columns):
            places[:, index] = self.starts + column
            places[self.widths <= column, index] = -1
        return places.ravel()

    def spread(self) -> tuple[Ints, Ints]:
        """Return two arrays: the row index and the column index of every cell, row by row."""
        rows = np.repeat(np.arange(len(self), dtype=np.int32), self.widths)
        firsts = (np.cumsum(self.widths) - self.widths).astype(np.int32)
        return rows, np.arange(len(rows), dtype=np.int32) - firsts[rows]

    def column(self, column: int) -> Coded:
        """Return one column's tidied cells, with an empty cell where a row is too short."""
        return self.cells_in(column)

    def cells_in(self, *columns: int, progress: Progress = silent) -> Coded:
        """Return the tidied cells of some columns, row by row.

        This equals ``coded(places(*columns))``, but never holds all the places in memory at once.
        """

        def places_at(some: slice) -> Ints:
            first, skipped = divmod(some.start, len(columns))
            rows = self.select(slice(first, some.stop // len(columns) + 1))
            return rows.places(*columns)[skipped:][: some.stop - some.start]

        return self._coded(len(self) * len(columns), places_at, progress)

    def coded(self, places: Ints) -> Coded:
        """Return the tidied cells at these places. The place -1 gives an empty cell."""
        return self._coded(len(places), places.__getitem__, silent)

    def _coded(self, count: int, places_at: Callable[[slice], Ints], progress: Progress) -> Coded:
        """Encode and tidy ``count`` cells. ``places_at`` returns the places of a slice of them."""

        def coded_by_arrow(start: int) -> Coded:
            progress(start / max(1, count))
            merged = self._texts(
                places_at(slice(start, start + _CELLS_AT_ONCE))
            ).dictionary_encode()
            return Coded(merged.indices.to_numpy(), merged.dictionary)

        if found := distinct(count, lambda some: self.pieces(places_at(some)), progress):
            cells = Coded(found[0], found[1])
        else:
            cells = joined(list(map(coded_by_arrow, range(0, count or 1, _CELLS_AT_ONCE))))
        return cells.respelled(self.tidy(cells.texts))

    def raw(self, column: int) -> pa.Array:
        """Return one column's texts untidied, with their quotes and spaces.

        This skips the search for equal texts, so it is quicker than `column` if few cells are
        alike.
        """
        return self.pieces(self.places(column)).texts()

    def pieces(self, places: Ints) -> Pieces:
        """Return where the cells at these places lie in the grid's bytes, without separators."""
        if not len(self.cells):
            return Pieces(np.empty(0, np.uint8), np.zeros_like(places), np.zeros_like(places))
        _, offsets, chars = self.cells.buffers()
        bounds = np.frombuffer(offsets, np.int32)[self.cells.offset :]
        starts = bounds.take(places, mode="clip")
        sizes = bounds[1:].take(places, mode="clip") - starts - np.int32(bool(self.separator))
        if len(places) and places.min() < 0:
            # A missing cell is an empty piece at the end of the previous one, to keep the order.
            sizes[places < 0] = 0
            starts = np.where(places < 0, np.maximum.accumulate(starts + sizes), starts)
        return Pieces(np.frombuffer(chars or b"", np.uint8), starts, sizes)

    def sizes(self, places: Ints) -> Ints:
        """Return the size in bytes of each untidied cell at these places, without its separator."""
        return self.pieces(places).sizes

    def _texts(self, places: Ints) -> pa.Array:
        """Return a copy of the untidied cells at these places, without their separators."""
        cells = self.cells.take(pa.array(places, mask=places < 0))
        cells = pc.binary_slice(cells, 0, -1) if self.separator else cells
        return (cells.fill_null("") if cells.null_count else cells).cast(pa.string())

    def head(self, count: int) -> list[Row]:
        """Return the first ``count`` rows as lists of text, without empty cells at their ends.

        If the rows are very wide, fewer are returned, but that limit never cuts them to under four.
        """
        within = np.searchsorted(np.cumsum(self.widths[:count]), _CELLS_IN_SAMPLE)
        top = self.select(slice(min(count, max(within, 4))))
        rows, columns = top.spread()
        codes, texts = top.coded(top.starts[rows] + columns)
        cells = texts.take(codes).to_pylist()
        bounds = [0, *np.cumsum(top.widths).tolist()]
        return [_trimmed(cells[start:end]) for start, end in pairwise(bounds)]

    def is_blank(self) -> Mask:
        """Return a mask of the rows in which every cell is empty."""
        is_blank = np.ones(len(self), dtype=bool)
        rows, columns = self.spread()
        is_blank[rows[~self.coded(self.starts[rows] + columns).equals("")]] = False
        return is_blank


def _as_array(numbers: Ints | range) -> Ints:
    if isinstance(numbers, range):
        return np.arange(numbers.start, numbers.stop, numbers.step, dtype=np.int32)
    return numbers


def _trimmed(row: Row) -> Row:
    """Remove the empty cells from the end of a row, in place, and return the row."""
    while row and not row[-1]:
        row.pop()
    return row
