"""Give a table's links their weights, times and posts, from the columns that the recipe names."""

from functools import partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.links import Links, Posts
from ilpitp.files.names import is_zero
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.tables.cells import is_amount, is_tie_value
from ilpitp.files.tables.column import Column
from ilpitp.files.tables.distinct import Pieces
from ilpitp.files.tables.grid import Coded, Grid, mask_of
from ilpitp.files.tables.headers import date_part
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.times import MONTHS, Times, first_and_last, from_serial_days, is_timeset
from ilpitp.quantities.amounts import read_numbers
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.wording import quoted

_SEPARATOR_BEFORE = {"month": "-", "day": "-", "minute": ":", "second": ":"}
_PART_ORDER = ("year", "month", "day", "date", "", "clock", "hour", "minute", "second")


def measured(links: Links, rows: Ints, recipe: Recipe, profile: Profile) -> Links:
    """Return the links with their weights, times and posts. ``rows`` holds each link's row.

    Links of weight 0 are dropped, unless the recipe keeps them.
    """
    body = profile.table.body
    if recipe.time:
        links.times = _times(rows, recipe, profile)
    if recipe.post:
        post = profile.column(recipe.post).index
        links.posts = Posts(lambda: post_codes(body.column(post)), rows)
    if not recipe.weight:
        return links
    cells = _weight_cells(body, profile.column(recipe.weight))
    weights, is_weightless = weights_of(cells.texts, has_decimal_commas=body.separator == ";")
    links.weights = weights[cells.codes[rows]]
    ones = cells.texts.filter(weights == 1).to_pylist()
    if odd := [text for text in ones if not (is_tie_value(text) or is_amount(text))]:
        links.notes.append(f"Weights that are not numbers, such as {quoted(odd[0])}, count as 1.")
    if is_weightless.any() and not recipe.keeps_zero:
        return links.keeping(~is_weightless[cells.codes[rows]], "zero")
    return links


def post_codes(cells: Coded) -> Ints:
    """Number the distinct post ids from 0, and return each cell's number, or -1 if it has no id."""
    is_gap = placeholders_among(cells.texts) | mask_of(pc.equal(cells.texts, ""))
    return np.where(is_gap, -1, np.cumsum(~is_gap) - 1).astype(np.int32)[cells.codes]


def weights_of(texts: pa.Array, *, has_decimal_commas: bool = False) -> tuple[Floats, Mask]:
    """Return the weight that each text gives, and a mask of the weights that are 0.

    A text that is not a number weighs 1, unless it is a word for "no", which weighs 0.
    """
    cells = pd.Series(texts, dtype="str")
    numbers = read_numbers(cells, has_decimal_commas=has_decimal_commas).values
    weights, others = np.nan_to_num(numbers, posinf=1, neginf=1), np.flatnonzero(np.isnan(numbers))
    weights[others] = [not is_zero(text) for text in texts.take(others).to_pylist()]
    return weights, weights == 0


def _weight_cells(body: Grid, column: Column) -> Coded:
    """Return the cells of the weight column, or the numbers in them if they are NetworkX's dicts.

    In a file separated by spaces, ``{'weight': 2}`` spans several cells, which are joined again.
    """
    if not (column.values and column.values[0].startswith("{")):
        return body.column(column.index)
    last = min(int(body.widths.max()), column.index + COLUMNS_COMPARED)
    texts = pc.binary_join_element_wise(*map(body.raw, range(column.index, last)), " ")
    found = pc.extract_regex(texts, r"""['"]weight['"]+: *(?:[\w.]+\()?(?P<w>[-+.\deE]+)""")
    coded = pc.struct_field(found, "w").fill_null("").dictionary_encode()
    return Coded(coded.indices.to_numpy(), coded.dictionary)


def _times(rows: Ints, recipe: Recipe, profile: Profile) -> Times:
    """Return the links' times: a moment for each link, or a span if the table gives its end."""
    body, spells = profile.table.body, np.arange(len(rows), dtype=np.int32)
    columns = [profile.column(name) for name in recipe.time]
    parts = [(date_part(c.heading, c.values), profile.pieces(c.name)) for c in columns]
    starts = partial(_whole_dates, sorted(parts, key=lambda part: _PART_ORDER.index(part[0])))
    if recipe.end:
        ends = profile.pieces(recipe.end)
        return Times(
            lambda: pa.concat_arrays([starts(), ends.texts()]), spells, rows, rows + len(body)
        )
    if is_timeset(columns[0].values):
        return Times(lambda: first_and_last(starts()), spells, rows, rows + len(body))
    return Times(starts, spells, rows)


def _whole_dates(parts: list[tuple[str, Pieces]]) -> pa.Array:
    """Return each row's time as one text, joined from columns such as a year, a month and a day."""
    columns = [from_serial_days(it.texts()) if name == "date" else it.texts() for name, it in parts]
    if len(parts) == 1:
        return columns[0]
    whole = None
    for (name, _), cells in zip(parts, columns, strict=True):
        texts = pc.replace_substring_regex(
            pc.utf8_trim(cells, " \t\"'"), r"\.0$|[ T]00:00(:00)?$", ""
        )
        texts = _month_numbers(texts) if name == "month" else texts
        texts = pc.replace_substring_regex(texts, r"^(\d)$", r"0\1")
        if whole is not None:
            with_part = pc.binary_join_element_wise(whole, texts, _SEPARATOR_BEFORE.get(name, " "))
            texts = pc.if_else(pc.equal(texts, ""), whole, with_part)
        whole = texts
    return whole


def _month_numbers(texts: pa.Array) -> pa.Array:
    for number, month in enumerate(MONTHS, 1):
        texts = pc.replace_substring_regex(texts, f"(?i)^{month}.*", str(number))
    return texts
