"""Deciding what uploaded files are: links, a table of people, or corrected links."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.api.types import is_numeric_dtype

from ilpitp.choices.reading_options import LINK_FILTERS, Stage, options_of
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.project import Upload
from ilpitp.networks.network import Network
from ilpitp.study.dataset import Dataset, Source
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import listed, quoted

# The options that say what the links mean. A correction inherits these, but not the options on how
# the old file was encoded or split.
_MEANING_OPTIONS = options_of(Stage.RECIPE, Stage.LINKS, Stage.NETWORK)
_HALF = 0.5


def links_and_people(files: list[Upload], progress: Progress) -> Dataset | Source:
    """Work out which of two files has the links and which the people, and read them together.

    The table of people is the file that has a row for each of the other's names. If the links
    cannot be read until the user answers a question, their source is returned.
    """
    if len(files) != 2:
        raise InputError(
            f"That is {len(files)} files: {listed(file.name for file in files)}. Drop one file of "
            "links, with at most one table of people."
        )
    files = sorted(files, key=lambda file: -len(file.content))  # On a tie, the longer is links.
    best, best_fit, unclear, faults = None, _HALF, [], []
    for links, people in (files, files[::-1]):
        source = Source(links.name, links, people)
        try:
            dataset = source.open(progress)
        except AmbiguousFile as error:
            unclear += [] if isinstance(error, NoNetwork) else [source]
        except InputError as error:
            faults.append(f"With {quoted(source.title)} as the links: {error}")
        else:
            if (fit := _fit_as_people(dataset)) == 1:  # The other order could not do better.
                return dataset
            if fit > best_fit:
                best, best_fit = dataset, fit
    if best or unclear:
        return best or unclear[0]
    raise InputError(
        f"{listed(file.name for file in files)} are not one file of links and one table with a "
        f"row for each person. {' '.join(faults[:1])} Drop them one at a time."
    )


def as_people_of(dataset: Dataset, table: Upload, progress: Progress) -> Dataset | None:
    """Return the dataset with this table of people, or None if the table does not suit it.

    The table must clearly be about the same people, and must keep every attribute that they have.
    """
    if not (dataset.is_own and dataset.source):
        return None
    try:
        joined = dataset.source.with_people(table).open(progress, dataset)
    except InputError:
        return None
    assert joined.reading
    match, network = joined.reading.match, joined.network
    # Any table's first column may count from 1, so numbered people must mostly have a row.
    needed = network.n_nodes if _are_numbered(joined.ids) else min(match.rows, network.n_nodes)
    keeps_columns = set(dataset.network.attributes.columns) <= set(network.attributes.columns)
    return joined if match.matched >= _HALF * needed and keeps_columns else None


def as_correction(
    old: Dataset, new: Dataset | Source, progress: Progress, *, keeps_meaning: bool = True
) -> Dataset | None:
    """Read new links as a correction of the old, or return None if they are about other people.

    A correction gets the old table of people. With ``keeps_meaning`` and the same columns, it gets
    the old options on what the links mean; and if most links are the same, the old filters too.
    ``new`` is a source if it could not be read without those options.
    """
    source, earlier = (new.source, new) if isinstance(new, Dataset) else (new, None)
    assert old.source and old.reading and source
    if earlier and not _has_same_people(old, earlier):
        return None
    source = replace(source, lineage=old.lineage)
    meaning = {
        name: value for name, value in old.source.options.items() if name in _MEANING_OPTIONS
    }
    if earlier and not _has_same_links(old, earlier):  # A filter belongs to the links it was for.
        meaning = {name: value for name, value in meaning.items() if name not in LINK_FILTERS}
    for options in ({**meaning, **source.options}, source.options)[not keeps_meaning :]:
        for people in dict.fromkeys([source.people or old.source.people, source.people]):
            with suppress(InputError):
                read = replace(source, people=people, options=options).open(progress, earlier)
                assert read.reading
                if options == source.options or read.reading.columns == old.reading.columns:
                    return read if earlier or _has_same_people(old, read) else None
    return None


def _fit_as_people(dataset: Dataset) -> float:
    """Score from 0 to 1 how much the dataset's second file looks like a table of people.

    A file of links scores low, since it repeats its names, or holds nothing but names.
    """
    reading = dataset.reading
    assert reading
    columns = reading.network.attributes.drop(columns="id", errors="ignore").items()
    are_ends = [
        not is_numeric_dtype(cells) and cells.dropna().isin(reading.links.ids).mean() > _HALF
        for _, cells in columns
    ]
    if are_ends and all(are_ends):
        return 0.0
    with_rows = reading.network.attributes.notna().any(axis=1).sum()
    return min(with_rows, reading.node_rows_matched) / reading.node_rows_matched


def _are_numbered(names: NDArray[np.object_]) -> bool:
    """Whether the names are mostly serial numbers, bare or after one prefix: 7, n7 or user_007."""
    found = [re.fullmatch(r"(\D*)\d+", str(name)) for name in names[:100]]
    prefixes = Counter(match[1] for match in found if match)
    return max(prefixes.values(), default=0) > _HALF * len(found)


def _has_same_people(old: Dataset, new: Dataset) -> bool:
    """Whether two datasets are mostly about the same people, by their names or else their ids.

    Serial numbers recur in any file, so for those most of the links must match too.
    """
    return any(
        not _are_numbered(later) or _shares_links(old.network, new.network, old_position)
        for later, old_position in _matchings(old, new)
    )


def _has_same_links(old: Dataset, new: Dataset) -> bool:
    return any(
        _shares_links(old.network, new.network, old_position)
        for _, old_position in _matchings(old, new)
    )


def _matchings(old: Dataset, new: Dataset) -> Iterator[tuple[NDArray[np.object_], Ints]]:
    """Yield the new names, then the new ids, if at least half are also in the old dataset.

    Each comes with an array of their positions in the old dataset, which is -1 for a newcomer.
    """
    for earlier, later in ((old.network.names, new.network.names), (old.ids, new.ids)):
        old_position = pd.Index(earlier).get_indexer(pd.Index(later))
        if (old_position >= 0).sum() >= _HALF * min(len(earlier), len(later)):
            yield later, old_position


def _shares_links(before: Network, after: Network, old_position: Ints) -> bool:
    """Whether half of the smaller network's arcs are in both, in either direction.

    ``old_position`` gives each node of ``after`` its position in ``before``, or -1.
    """
    tails, heads = old_position[after.followers.tails()], old_position[after.followers.heads]
    known = (tails >= 0) & (heads >= 0)
    arcs = before.followers.matrix()
    n_shared = np.count_nonzero((arcs + arcs.T)[tails[known], heads[known]]) if known.any() else 0
    return bool(n_shared >= _HALF * min(before.n_arcs, after.n_arcs))
