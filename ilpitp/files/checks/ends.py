"""Check that the columns which were taken for the two ends of a table's links look like people."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ilpitp.files.links import Links
from ilpitp.files.names import is_number, number_in
from ilpitp.files.questions import ReadingWarning
from ilpitp.files.recipes.describing import targets_of
from ilpitp.files.recipes.recipe import columns_in
from ilpitp.files.tables import headers, thresholds
from ilpitp.files.tables.candidates import NAMED, Evidence
from ilpitp.files.tables.cells import (
    has_digits,
    is_numeric,
    mostly,
)
from ilpitp.files.tables.column import Column, Kind, pair_of
from ilpitp.files.tables.profile import Profile
from ilpitp.support.wording import listed, quoted

_LAST_ROWS = 20


class _Used(NamedTuple):
    """The columns that a reading took for the ends of its links.

    Attributes:
        rest: The unused columns that could hold names too.
        evidence: The evidence on which this reading was chosen.
    """

    source: Column
    targets: list[Column]
    rest: list[Column]
    evidence: Evidence

    @property
    def ends(self) -> list[Column]:
        return [self.source, *self.targets]


def wrong_columns(cause: str) -> ReadingWarning:
    """Return a warning whose remedy is to choose other columns for the ends."""
    remedy = "Name the right columns with the source and target options."
    return ReadingWarning(cause, remedy, "source")


def doubts_on_ends(profile: Profile, links: Links, evidence: Evidence) -> list[ReadingWarning]:
    """Return warnings that the wrong columns may have been taken for the ends of the links.

    A choice of columns that the user made is not questioned.
    """
    recipe = links.recipe
    if recipe is None or not recipe.ways.isdisjoint(["rest", "pair", "shared", "headings"]):
        return []
    source = profile.column(" + ".join(recipe.who))
    targets = list(map(profile.column, targets_of(recipe)))
    taken = {source, *map(profile.column, columns_in(recipe))}
    used = _Used(source, targets, [c for c in profile.naming_columns if c not in taken], evidence)
    found = list(_changes_further_down(profile, used))
    if recipe.row_id and any(act.post_column for act in recipe.acts):
        found += () if profile.options.source else _few_authors(used.source)
    elif not profile.options.target:
        checks = [_lone_row, _numbers_not_people, _wide_table, _few_shared_names, _posts_as_nodes]
        checks[1:1] = [_few_values] * ("list" not in recipe.ways and not profile.headed_ends)
        found += [warning for check in checks for warning in check(profile, used)][:1]
    return found


def _is_chosen_by_values(profile: Profile, used: _Used) -> bool:
    """Whether the ends were chosen by their values, under headings that do not name them as ends.

    This is false for a table with no header, and where a target column holds sentences.
    """
    has_text = any(end.kind is Kind.PROSE for end in used.targets)
    return bool(profile.header) and used.evidence.headings < NAMED and not has_text


def _lone_row(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if the file is a single row of words, which may be the header of an empty export."""
    is_alone = not profile.header and all(len(it.values) <= 1 for it in profile.columns)
    if is_alone and len(profile.columns) > 2 and not any(it.is_numeric for it in profile.columns):
        yield ReadingWarning(
            f"The file has one row, so {listed(end.values[0] for end in used.ends)} may be "
            "headings with nothing below them.",
            "If so, export the table again with its rows.",
        )


def _few_values(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if an end repeats only a few values, as a column of ratings or categories does."""
    if not _is_chosen_by_values(profile, used):
        return
    most = max(len(end.names) for end in used.ends)
    pairs = list(zip(used.source.loose_cells, used.targets[0].loose_cells, strict=True))
    loops = sum(own == other != "" for own, other in pairs)
    is_crossed = loops > 1 or len(pairs) > thresholds.OVERRULING * len(set(pairs))
    is_crossed |= any(column.has_labels for column in used.rest)
    for end in sorted(used.ends[:2], key=lambda end: len(end.names)):
        is_few = len(end.names) <= thresholds.SCALE_POINTS and len(used.targets) == 1
        is_rating = end.is_scale and most > 2 * len(end.names) and len(end.values) == len(pairs)
        may_be_hubs = not end.is_numeric or headers.names_another(end.heading)
        are_hubs = may_be_hubs and end.names < max((e.names for e in used.ends), key=len)
        is_category = is_crossed and (loops > 1 or not (used.evidence.headings or are_hubs))
        if is_few and (is_rating or is_category):
            yield wrong_columns(
                f"{quoted(end.name)} was taken for people, but it has only "
                f"{listed(sorted(end.distinct))}, as a rating or a group would."
            )


def _few_authors(source: Column) -> Iterator[ReadingWarning]:
    """Warn if the authors of rows that point at one another are so few that they may be groups."""
    is_few = len(source.names) <= thresholds.SURE_NAMES < len(source.values) // 2
    if is_few and not headers.is_heading(source.heading):
        yield wrong_columns(
            f"{quoted(source.name)} was taken for the authors, but it has only "
            f"{listed(sorted(source.distinct))}, which may be groups."
        )


def _numbers_not_people(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if two numeric ends may be counts, or the ids of different kinds of thing.

    Any two columns of numbers have some values in common, so that alone does not make them people.
    """
    is_guessed = _is_chosen_by_values(profile, used) and not profile.headed_ends
    if not (is_guessed and len(used.targets) == 1 and all(end.is_numeric for end in used.ends)):
        return
    pair = pair_of(*used.ends, in_all_rows=True)
    both, headings = listed(end.name for end in used.ends), [end.heading for end in used.ends]
    are_kinds = all(headers.words(heading)[1:] == ("id",) for heading in headings)
    is_tree = used.source.is_key and headers.names_another(headings[1])
    is_one_person = sum(map(headers.names_people, headings)) == 1 and not is_tree
    if sum(map(headers.names_things, headings)) == 1 or (are_kinds and is_one_person):
        yield ReadingWarning(
            f"{both} may be ids of different kinds of thing, yet the same number in both was "
            "taken for the same node.",
            "If so, name the column of things with the via option.",
            "via",
        )
    are_people = all(headers.names_people(h) or headers.names_nodes(h) for h in headings)
    is_weak = pair.closeness <= thresholds.MOST or pair.shared < thresholds.SURE_NAMES
    is_odd = pair.is_chance or any(end.is_counter for end in used.ends)
    is_odd |= len(profile.columns) > 2 and _are_correlated(*used.ends)
    if pair.shared and not (are_people or is_tree) and (is_weak or is_odd):
        yield wrong_columns(f"{both} were taken for people, but their numbers may be counts.")


def _are_correlated(first: Column, second: Column) -> bool:
    """Whether two columns of numbers are correlated, as two measures of one thing are."""
    rows = (row for row in zip(first.cells, second.cells, strict=True) if all(map(is_number, row)))
    numbers = np.array([[number_in(cell, 0) for cell in row] for row in rows]).reshape(-1, 2)
    if len(numbers) < thresholds.LINKS_TO_JUDGE or not numbers.std(axis=0).all():
        return False
    return bool(np.corrcoef(numbers.T)[0, 1] > thresholds.NEARLY_ALL)


def _wide_table(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if a table with no header is wider than it is tall, yet only two columns were read."""
    width, height = len(profile.columns), len(profile.table.body)
    if not profile.header and width > max(thresholds.SURE_SQUARE, height):
        yield ReadingWarning(
            f"Each row has {width:,} cells, and only two were read, such as "
            f"{listed(end.cells[0] for end in used.ends)}.",
            "If each link has a column, set the transpose option. Otherwise set the format option "
            "to adjlist or matrix.",
            "transpose",
        )


def _few_shared_names(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if the ends were picked from several columns for shared names, yet share only a few."""
    least = thresholds.FAIR_OVERLAP if used.evidence.headings else thresholds.MOST
    is_picked = _is_chosen_by_values(profile, used) and used.rest and not profile.headed_ends
    is_vouched = headers.names_another(used.targets[0].heading) and used.evidence.headings
    are_ids = all(headers.words(end.heading)[-1:] == ("id",) for end in used.ends)
    is_vouched = is_vouched or (are_ids and used.targets in profile.numbered_sets.values())
    is_long = len(used.source.cells) >= thresholds.LINKS_TO_JUDGE
    if is_picked and is_long and not is_vouched and 0 < used.evidence.names <= least:
        yield wrong_columns(
            f"{listed(end.name for end in used.ends)} were taken for the same people, but have "
            f"few names in common. One row has {listed(e.values[0] for e in used.ends[:2])}."
        )


def _posts_as_nodes(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if the sources may be ids of posts: each row has its own id, a text and a writer."""
    has_ids = used.source.is_key and mostly(has_digits, used.source.values)
    has_ids &= not headers.names_people(used.source.heading) and not profile.named_ends
    texts = [column for column in used.rest if column.kind is Kind.PROSE]
    writers = [c for c in used.rest if c.kind is Kind.NAMES and not c.is_key]
    if has_ids and texts and any(len(c.names) > thresholds.SCALE_POINTS for c in writers):
        yield wrong_columns(
            f"Nodes such as {quoted(used.source.values[0])} may be posts and not their authors, "
            f"as each has a text in {quoted(texts[0].name)}."
        )


def _changes_further_down(profile: Profile, used: _Used) -> Iterator[ReadingWarning]:
    """Warn if an end has numbers in the first rows and words in the last, or the reverse."""
    body = profile.table.body
    if len(body) <= 2 * _LAST_ROWS or len(used.targets) > 1:
        return
    top, bottom = profile.table.sample[:_LAST_ROWS], body.select(slice(-_LAST_ROWS, None))
    for end in used.ends:
        first, last = (
            [row[end.index] for row in rows if len(row) > end.index and row[end.index]]
            for rows in (top, bottom.head(_LAST_ROWS))
        )
        is_full = min(len(first), len(last)) > thresholds.MOST * _LAST_ROWS
        words = [cells for cells in (first, last) if not any(map(has_digits, cells))]
        if is_full and words and (is_numeric(first) or is_numeric(last)):
            yield ReadingWarning(
                f"{quoted(end.name)} begins with cells such as {quoted(first[0])} and ends with "
                f"ones such as {quoted(last[-1])}.",
                "If the file has two tables, save each by itself.",
            )
            return
