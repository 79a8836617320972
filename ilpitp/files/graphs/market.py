"""Read Matrix Market files, including Network Repository's looser ones, which SciPy refuses."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import check_limit, declared_count
from ilpitp.files.links import Links
from ilpitp.files.names import numbered
from ilpitp.files.recipes.measures import weights_of
from ilpitp.files.tables.delimited import split_text
from ilpitp.files.tables.dialect import SPACES, Dialect
from ilpitp.files.tables.grid import Grid, mask_of
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import stage


def read_market(data: bytes, options: Options) -> Links:
    """Return the links of a matrix in coordinate or array form. A symmetric matrix is two-way."""
    banner = data[:300].lstrip().partition(b"\n")[0].decode(errors="ignore").lower()
    is_array, is_symmetric = "array" in banner, "symmetric" in banner or "hermitian" in banner
    grid = split_text(data, stage(options.progress, 0, 0.3), Dialect(SPACES))
    grid.skipped.add("empty", grid.lines[grid.widths == 0])
    grid, sizes = _below_sizes(grid.select(grid.widths > 0), 2 if is_array else 3)
    height, width = (declared_count(size, "nodes") for size in sizes[:2])
    if is_array:
        rows, columns = _array_indices(height, width, banner, is_symmetric, len(grid))
    else:
        _check_count(len(grid), declared_count(sizes[2], "links"))
        rows, columns = _indexes(grid, 0), _indexes(grid, 1)
    is_read = (rows >= 0) & (rows < height) & (columns >= 0) & (columns < width)
    is_weightless, weights = _values(grid, 0 if is_array else 2, banner)
    is_link = is_read & ~is_weightless
    grid.skipped.add("unreadable", grid.lines[~is_read])
    grid.skipped.add("zero", grid.lines[is_read & is_weightless])

    if height == width:
        ids = numbered(height)
    else:
        check_limit(height + width, "nodes")
        ids = np.append(numbered(height, prefix="row "), numbered(width, prefix="column "))
        columns = columns + height
    links = Links(ids, rows[is_link], columns[is_link], grid.lines[is_link], rows=grid.skipped)
    links.weights = weights[is_link] if (weights[is_link] != 1).any() else None
    links.two_way = np.full(len(links.lines), is_symmetric or height != width)
    links.declared = "directed" if "general" in banner else None
    links.is_two_mode = height != width
    return links


def _below_sizes(grid: Grid, count: int) -> tuple[Grid, list[str]]:
    """Return the entries, and the ``count`` sizes declared above them, even if in a comment."""
    first = grid.head(1)[0] if len(grid) else []
    commented = grid.comments[-1].strip("% \t").split() if grid.comments else []
    is_commented = len(commented) == count and all(map(str.isdigit, commented))
    if is_commented and (len(first) != count or commented[-1] == str(len(grid))):
        return grid, commented
    if len(first) != count:
        raise InputError(
            "The Matrix Market file has no line that gives its rows, columns and entries. "
            "If it is just a list of links, set the format option to edgelist."
        )
    grid.skipped.add("header", grid.lines[:1])
    return grid.select(slice(1, None)), first


def _check_count(found: int, declared: int) -> None:
    if found != declared:
        raise InputError(
            f"The Matrix Market file declares {declared:,} entries and has {found:,}. Download it "
            "again, or set the format option to edgelist to read what is there."
        )


def _array_indices(
    height: int, width: int, banner: str, is_symmetric: bool, count: int
) -> tuple[Ints, Ints]:
    """Return the row and the column of each value of a matrix in array form.

    Values come column by column, and a symmetric matrix gives only its lower triangle.
    """
    skew = int("skew" in banner)
    _check_count(count, height * (height + 1 - 2 * skew) // 2 if is_symmetric else height * width)
    if is_symmetric:
        columns, rows = np.triu_indices(height, skew)
    else:
        columns, rows = np.divmod(np.arange(count), max(height, 1))
    return rows, columns


def _indexes(grid: Grid, column: int) -> Ints:
    """Return a column's indices counted from 0 and not from 1, or -1 where a cell is no index."""
    codes, texts = grid.column(column)
    numbers = pc.if_else(pc.match_substring_regex(texts, r"^[0-9]{1,9}$"), texts, "0")
    return np.asarray(numbers.cast(pa.int32()).to_numpy()[codes] - 1)


def _values(grid: Grid, column: int, banner: str) -> tuple[Mask, Floats]:
    """Return a mask of the entries that are 0, and each entry's value (its modulus if complex)."""
    if "pattern" in banner:
        return np.zeros(len(grid), dtype=bool), np.ones(len(grid))
    values = _numbers(grid, column)
    if "complex" in banner:
        values = np.hypot(values, _numbers(grid, column + 1))
    return values == 0, values


def _numbers(grid: Grid, column: int) -> Floats:
    codes, texts = grid.column(column)
    texts = pc.replace_substring(pc.utf8_lower(texts), "d", "e")  # Fortran's 1.0D+00.
    numbers = weights_of(texts, has_decimal_commas=True)[0]
    return np.asarray(np.where(mask_of(pc.equal(texts, "nan")), 0, numbers)[codes])
