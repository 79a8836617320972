"""What dropped files are: a project, links, people, or corrected links for the open work."""

from contextlib import suppress

import pandas as pd
from pandas.api.types import is_numeric_dtype

from ilpitp.dashboard.state.workspace import Source, Workspace
from ilpitp.errors import InputError
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.project import Upload
from ilpitp.progress import Progress
from ilpitp.wording import listed, quoted

# What the user said that the links mean. How the old file was encoded or split is left behind.
_MEANING = (
    *("source", "target", "direction", "via", "links", "ties", "value", "time", "dates"),
    *("min_weight", "since", "until", "keep_loops", "drop_isolated", "placeholders"),
)
_MOST = 0.5


def links_and_people(files: list[Upload], progress: Progress) -> Source:
    """Of two files, the table of people is the one that has a row for each of the other's names."""
    if len(files) != 2:
        raise InputError(
            f"That is {len(files)} files: {listed(file.name for file in files)}. Drop one file of "
            "links, with at most one table of people."
        )
    # In a draw, the longer is the links.
    files = sorted(files, key=lambda file: -len(file.content))
    orders = [Source(one.name, one, {"nodes": other}) for one, other in (files, files[::-1])]
    fits, unclear, faults = [], [], []
    for source in orders:
        try:
            fits.append((_fit_as_people(source.open(progress)), source))
        except AmbiguousFile as error:
            unclear += [] if isinstance(error, NoNetwork) else [source]
        except InputError as error:
            faults.append(f"With {quoted(source.title)} as the links: {error}")
    best, source = max(fits, key=lambda fit: fit[0], default=(0, orders[0]))
    if best > _MOST:
        return source
    if unclear:
        return unclear[0]
    raise InputError(
        f"{listed(file.name for file in files)} are not one file of links and one table with a "
        f"row for each person. {' '.join(faults[:1])} Drop them one at a time."
    )


def as_people_of(workspace: Workspace, table: Upload, progress: Progress) -> Workspace | None:
    """The open network with this table of people, if it is plainly about them."""
    if workspace.is_own and workspace.source:
        with suppress(InputError):
            joined = workspace.source.changed(nodes=table).open(progress)
            reading = joined.reading
            assert reading
            if reading.node_rows_matched >= _MOST * min(reading.node_rows, joined.network.n_nodes):
                return joined
    return None


def in_place_of(old: Workspace, source: Source, progress: Progress) -> tuple[Workspace, bool]:
    """Read new links, and say whether they are mostly among the same people as the old ones.

    If so, they get the same table of people; and with the same columns, the same meaning.
    """
    assert old.source and old.reading
    given = {name: value for name, value in source.options.items() if value is not None}
    earlier = {name: value for name, value in old.source.options.items() if value is not None}
    for carried in ({*_MEANING, "nodes"}, {"nodes"}):
        options = {name: earlier[name] for name in carried & earlier.keys() - given.keys()}
        if not options:
            break
        with suppress(InputError):
            new = source.changed(**options).open(progress)
            if not _is_among_same(old, new):
                return source.open(progress), False
            if options.keys() == {"nodes"} or (
                new.reading and new.reading.columns == old.reading.columns
            ):
                return new, True
    new = source.open(progress)
    return new, _is_among_same(old, new)


def _fit_as_people(workspace: Workspace) -> float:
    """Near 1 for a table of people. Links repeat their names, or hold nothing but names."""
    reading = workspace.reading
    assert reading
    columns = reading.network.attributes.drop(columns="id", errors="ignore").items()
    are_ends = [
        not is_numeric_dtype(cells) and cells.dropna().isin(reading.links.ids).mean() > _MOST
        for _, cells in columns
    ]
    if are_ends and all(are_ends):
        return 0.0
    with_rows = reading.network.attributes.notna().any(axis=1).sum()
    return min(with_rows, reading.node_rows_matched) / reading.node_rows_matched


def _is_among_same(old: Workspace, new: Workspace) -> bool:
    """Names that are only numbers are alike in unrelated files, so there the links must be too."""
    before, after = old.network, new.network
    place = pd.Index(before.names).get_indexer(after.names)
    if (place >= 0).sum() < _MOST * min(before.n_nodes, after.n_nodes):
        return False
    if not all(str(name).isdigit() for name in after.names[:100]):
        return True
    tails, heads = place[after.followers.tails()], place[after.followers.heads]
    known = (tails >= 0) & (heads >= 0)
    arcs = before.followers.matrix()
    shared = (arcs + arcs.T)[tails[known], heads[known]] != 0
    return bool(shared.sum() >= _MOST * min(before.n_arcs, after.n_arcs))
