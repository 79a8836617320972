"""The library's way in: a network from a file of links, a DataFrame or a project."""

from __future__ import annotations

import datetime
import os
import warnings
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from ilpitp.files.data_frames import as_file
from ilpitp.files.project import Project, find_project
from ilpitp.files.provenance import provenance_of
from ilpitp.files.reading import READING_OPTIONS, read_file
from ilpitp.files.unpacking import File
from ilpitp.networks.network import Direction, Network
from ilpitp.support.progress import Progress, silent

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix


def read_network(
    path_or_file: File | pd.DataFrame | sparray | spmatrix,
    *,
    direction: Direction | None = None,
    keep_loops: bool = False,
    drop_isolated: bool = False,
    source: str | int | None = None,
    target: str | int | Sequence[str | int] | None = None,
    value: str | int | None = None,
    header: bool | None = None,
    sheet: str | int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    nodes: File | pd.DataFrame | pd.Series | None = None,
    links: str | Sequence[str] | None = None,
    via: str | int | None = None,
    ties: str | Sequence[str] | None = None,
    min_weight: float | str | None = None,
    since: str | float | datetime.date | None = None,
    until: str | float | datetime.date | None = None,
    time: str | int | None = None,
    post: str | int | None = None,
    dates: str | None = None,
    separator: str | None = None,
    skip_rows: int | None = None,
    placeholders: str | None = None,
    spelling: str | None = None,
    progress: Progress = silent,
) -> Network:
    """Read a network from a path, an open file, a DataFrame or a SciPy sparse matrix.

    The format, encoding and columns are worked out from the content, and ``network.notes`` says
    what was assumed or left out. Names are text. A file that cannot be read, or that can be read
    in more than one way, raises an `InputError` that names the cause and the option to set.
    One that may have been misread gives a `UserWarning` for each of ``network.warnings``.

    A DataFrame is read as a file with its columns would be. Its index counts as a first column if
    it has a name, or holds anything but whole numbers.

    A saved ``.ilpitp`` project gives its network as it was read, with its people and its model.
    Options that are given here replace the saved ones.

    Args:
        direction: With ``follows`` the row ``a,b`` means that a follows b, with ``influences``
            that a influences b, and with ``mutual`` both. By default, what the file or its header
            says; else mutual if no pair is listed both ways; else follows. Links that the file
            declares two-way always stay two-way.
        keep_loops: Count a link from a node to itself in its degree.
        drop_isolated: Leave out the nodes with no link to or from another node.
        source, target: The columns that hold the ends of a link, by name or number from 1.
            A survey, a mail log or a table of posts may have several targets.
        value: The column of weights, in which 0 means no tie.
        header: Whether a table's first row names its columns.
        sheet: The sheet of a workbook, the file of an archive, or the network of a file.
        format: A table's layout (edgelist, matrix, posts, threads, mail, survey, roster, groups,
            adjlist or sif), or mtx, graphml, gexf, gml, gdf, pajek, dl, json or dot.
        encoding: The encoding of a text file, such as ``cp1251``.
        nodes: A file or a DataFrame with a row for each node: its label, price, group and so on.
        links: Which acts in a table of posts are links: retweets, replies, quotes or mentions.
            All, by default.
        via: The column of clubs, events or the like. People who share one are linked both ways.
        ties: The answers that count as ties, where people rated one another.
        min_weight: Keep the pairs whose weights add up to this. A row with none counts 1.
        since, until: Keep the links of this period, both ends included, such as ``2024-03-31``.
            Times are in UTC unless they say otherwise.
        time: The column with each link's date.
        post: The column that says which post each link is an act on, for a back-test.
        dates: ``day-first`` or ``month-first``, for dates such as 01/02/2024.
        separator: comma, semicolon, tab, bar, space or another mark.
        skip_rows: The number of lines above the table.
        placeholders: ``nobody`` or ``names``: what cells such as NA and None are.
        spelling: With ``loose``, Ana, ana, @ana and a profile's address are one node, and with
            ``exact`` they are not. By default, loose only if a list's two ends differ in that way.
        progress: Called with the share of the work that is done.

    >>> from io import StringIO
    >>> network = read_network(StringIO("follower,followed\\nBo,Ana\\nCy,Ana\\n"))
    >>> network.names.tolist(), network.degree.tolist()
    (['Bo', 'Ana', 'Cy'], [0, 2, 0])
    """
    options = {name: given for name, given in locals().items() if name in READING_OPTIONS}
    given = as_file(path_or_file).open() if isinstance(path_or_file, pd.DataFrame) else path_or_file
    people = as_file(nodes).open() if isinstance(nodes, pd.DataFrame | pd.Series) else nodes
    found = given if hasattr(given, "tocoo") else find_project(given)
    if isinstance(found, Project):
        network = _read_project(found, options, people, progress)
    else:
        reading = read_file(found, **options, nodes=people, progress=progress)
        network = replace(reading.network, provenance=provenance_of(reading, _title(found)))
    for sentence in network.warnings:
        warnings.warn(sentence, stacklevel=2)
    return network


def _read_project(
    project: Project, options: dict[str, Any], people: File | None, progress: Progress
) -> Network:
    # Imported here, so that reading an ordinary file does not wait for the engine to load.
    from ilpitp.study.runner import Runner
    from ilpitp.study.saving import open_project

    study, set_aside = open_project(project, Runner(), progress, project.revised(options, people))
    notes = (*study.network.notes, *set_aside, *study.absences())
    return replace(study.network, notes=notes, provenance=study.dataset.provenance)


def _title(file: object) -> str:
    """A file's name without its folder. A matrix or a stream may have none."""
    name = file if isinstance(file, str | os.PathLike) else getattr(file, "name", "")
    return Path(name).name or "Your network"
