"""Find each person's group, such as a department, where a table of links repeats it on their rows.

A column gives groups if the recipe does not use it, it has few different values, and each person
at one end of the links has the same value on all their rows. Two such columns with the same
values, one for each end, become one attribute of the nodes. No link depends on any of this.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.files.links import Links
from ilpitp.files.names import loose_name
from ilpitp.files.recipes.recipe import Recipe, columns_in
from ilpitp.files.tables import headers
from ilpitp.files.tables.column import Column, Kind
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.files.tables.profile import COLUMNS_COMPARED, Profile
from ilpitp.files.tables.words import word_list
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import counted, quoted

_ROWS_TO_SCREEN = 2_000  # A column is tried on this many rows before it is tried on all.
# Under a heading such as "team", this share of the people on several rows may change their group.
_MOST_MOVERS = 0.1
# Under any other heading, at least this many rows must repeat a person with the same value.
_FEWEST_REPEATS = 8
_RESERVED = ("id", "label", "name")


class End(NamedTuple):
    """The nodes at one end of the links (-1 for nobody), and the row on which each appears."""

    people: Ints
    rows: Ints


class _Fit(NamedTuple):
    """A column that could give the groups of the people at one end.

    Attributes:
        side: 0 for those who act, and 1 for those who are acted on.
        groups: The text of each person's group, indexed by the person's position.
        n_repeats: How many rows are about a person who is on an earlier row too.
        n_movers: How many people have more than one value. Each gets the value on their last row.
    """

    column: Column
    side: int
    groups: pd.Series
    n_repeats: int
    n_movers: int


def add_row_groups(links: Links, ends: tuple[End, End], recipe: Recipe, profile: Profile) -> None:
    """Give the links' nodes an attribute for each kind of group that their rows carry."""
    fits = [
        fit
        for column in _unused_columns(recipe, profile)
        for side, end in enumerate(ends)
        if _fit(column, side, End(*(part[:_ROWS_TO_SCREEN] for part in end)))
        if (fit := _fit(column, side, end))
    ]
    for title, chosen in _attributes(fits, recipe):
        groups = pd.concat([fit.groups for fit in chosen])
        groups = groups[~groups.index.duplicated()]
        table = links.attributes
        is_taken = title.casefold() in _RESERVED or (table is not None and title in table)
        if is_taken or not 2 <= groups.nunique() <= len(groups) / 2:
            continue
        table = pd.DataFrame(index=pd.RangeIndex(len(links.ids))) if table is None else table
        links.attributes = table.assign(**{title: groups.reindex(table.index, fill_value="")})
        links.notes.append(_note(title, chosen))


def _unused_columns(recipe: Recipe, profile: Profile) -> Iterator[Column]:
    """Yield the columns that could hold groups, among those that the recipe does not read.

    A column of numbers counts only if its heading names a group. So does any column in a table of
    posts or mail, which has many other fields.
    """
    used = {*columns_in(recipe), *recipe.ignored}
    if "rest" in recipe.ways or len(profile.columns) <= len(used):
        return
    for column in profile.columns[:COLUMNS_COMPARED]:
        if not column.heading or column.name in used:
            continue
        if _is_headed_as_group(column):
            if column.kind in (Kind.NAMES, Kind.NUMBERS):
                yield column
        elif not recipe.is_of_messages and column.kind is Kind.NAMES:
            people = profile.column(recipe.who[0]).names if recipe.who else set()
            if people.isdisjoint(column.names):
                yield column


def _is_headed_as_group(column: Column) -> bool:
    found = [word for word in headers.words(column.heading) if not word.isdigit()]
    is_group = any(word in word_list("groups") for word in found)
    return is_group and not any(word in ("size", *word_list("counts")) for word in found)


def _fit(column: Column, side: int, end: End) -> _Fit | None:
    """Return each person's group in a column, or None if too many people have several values."""
    body = column.table.body
    is_part = len(end.rows) <= _ROWS_TO_SCREEN
    cells = (body.select(end.rows) if is_part else body).column(column.index)
    cells = cells if is_part else cells.select(end.rows)
    is_said = ~(placeholders_among(cells.texts)[cells.codes] | cells.equals(""))
    is_said &= end.people >= 0
    people, codes = end.people[is_said], cells.codes[is_said]
    if is_headed := _is_headed_as_group(column):
        codes = _commonest_spellings(cells.texts.to_pylist(), codes)
    pairs = pd.unique((people.astype(np.int64) << 32 | codes)[::-1])  # The last row comes first.
    is_earlier = pd.Index(pairs >> 32).duplicated()
    latest, n_movers = pairs[~is_earlier], len(np.unique(pairs[is_earlier] >> 32))
    n_on_several_rows = np.count_nonzero(np.bincount(people) > 1)
    if not len(latest) or n_movers > round(_MOST_MOVERS * n_on_several_rows) * is_headed:
        return None
    groups = pd.Series(pd.array(cells.texts.take(latest & 0xFFFFFFFF), dtype="str"), latest >> 32)
    return _Fit(column, side, groups, len(people) - len(latest), n_movers)


def _commonest_spellings(texts: list[str], codes: Ints) -> Ints:
    """Return the codes with variants, such as "sales" and "Sales.", merged into the commonest."""
    commonest: dict[str, int] = {}
    same = np.arange(len(texts))
    for code in np.argsort(-np.bincount(codes, minlength=len(texts)), kind="stable").tolist():
        same[code] = commonest.setdefault(loose_name(texts[code]), code)
    return same[codes]


def _attributes(fits: list[_Fit], recipe: Recipe) -> Iterator[tuple[str, list[_Fit]]]:
    """Yield the title of each attribute to make, with the one or two fits that fill it."""
    left = list(fits)
    for first, second in [(a, b) for a in fits for b in fits if (a.side, b.side) == (0, 1)]:
        is_free = {first.column, second.column} <= {fit.column for fit in left}
        if is_free and first.column is not second.column and _are_one_attribute(first, second):
            left = [fit for fit in left if fit.column not in (first.column, second.column)]
            yield " ".join(_shared_words(first, second)), [first, second]
    for column in dict.fromkeys(fit.column for fit in left):
        if chosen := _fits_of_lone_column(
            column, [fit for fit in left if fit.column is column], recipe
        ):
            yield column.name, chosen


def _are_one_attribute(first: _Fit, second: _Fit) -> bool:
    """Whether two columns give one attribute for the two ends, as from_team and to_team do."""
    ours, theirs = set(first.groups), set(second.groups)
    share_values = 2 * len(ours & theirs) >= min(len(ours), len(theirs))
    is_in_order = first.column.index < second.column.index or first.n_repeats + second.n_repeats
    return bool(_shared_words(first, second) and share_values and is_in_order) and _agree(
        first, second
    )


def _shared_words(first: _Fit, second: _Fit) -> list[str]:
    theirs = headers.words(second.column.heading)
    return [word for word in headers.words(first.column.heading) if word in theirs]


def _agree(first: _Fit, second: _Fit) -> bool:
    """Whether nearly all the people who are in both fits have the same group in both."""
    both = first.groups.index.intersection(second.groups.index)
    return (first.groups[both] != second.groups[both]).sum() <= _MOST_MOVERS * len(both)


def _fits_of_lone_column(column: Column, fits: list[_Fit], recipe: Recipe) -> list[_Fit]:
    """Return the fits for the end, or ends, that an unpaired column describes. It may be neither.

    That is the end which the heading names, or the end whose people keep one value in the column.
    A person on a single row has one value in any column, so only repeated people are evidence.
    """
    if headers.describes_link(column.heading):
        return []
    ends = recipe.who, recipe.acts[0].columns
    words = [{word for name in names for word in headers.words(name)} for names in ends]
    own = set(headers.words(column.heading))
    sides = [side for side in (0, 1) if own & (words[side] - words[1 - side])]
    if len(sides) == 1:
        fits = [fit for fit in fits if fit.side == sides[0]]
    proven = [fit for fit in fits if fit.n_repeats >= _FEWEST_REPEATS]
    if len(proven) == 2 and _agree(*proven):
        return proven
    has_a_row_each = len(recipe.acts) > 1 or recipe.ways != {"name"}  # As in a survey.
    likely = [
        fit
        for fit in fits
        if fit.n_repeats >= _FEWEST_REPEATS
        or _is_headed_as_group(column)
        or (fit.side == 0 and has_a_row_each and not fit.n_repeats)
    ]
    return sorted(likely, key=lambda fit: -fit.n_repeats)[:1]


def _note(title: str, fits: list[_Fit]) -> str:
    columns = " and ".join(dict.fromkeys(quoted(fit.column.name) for fit in fits))
    note = f"Each person's group in {columns} is now their attribute {quoted(title)}."
    if n_movers := max(fit.n_movers for fit in fits):
        note += f" For the {counted(n_movers)} with more than one, it is that of their last row."
    return note
