"""From a file to a network, with an account of how it was read."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

import pandas as pd
import pyarrow as pa

from ilpitp.errors import InputError
from ilpitp.files.account import RowAccount
from ilpitp.files.attributes import names_and_attributes
from ilpitp.files.direction import choose_direction, direction_sentence
from ilpitp.files.fates import account_for, notes_on
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.names import doubts_about
from ilpitp.files.node_table import Match, join_node_table
from ilpitp.files.options import Options
from ilpitp.files.registry import FORMATS, check_format, read_links, read_rows
from ilpitp.files.tables.matrix import read_sparse
from ilpitp.files.unpacking import File, unpack
from ilpitp.network import Direction, Network, build_network, check_direction
from ilpitp.progress import Progress, silent

if TYPE_CHECKING:
    from scipy.sparse import sparray, spmatrix


@dataclass(frozen=True, eq=False)
class Reading:
    """A network, and how its file was read.

    Attributes:
        format: The format's name, for people.
        preview: The first rows as text, indexed by line.
        columns: What ``source`` and ``target`` may be chosen from, in an edge list.
        sheets: What ``sheet`` may be chosen from: sheets, an archive's files, a file's networks.
        notes: What else the user should know. ``network.notes`` has the direction before these.
        node_rows: The rows of the node table, of which ``node_rows_matched`` found their node.
    """

    network: Network
    format: str
    preview: pd.DataFrame
    columns: tuple[str, ...]
    source: str | None
    target: str | None
    sheets: tuple[str, ...]
    sheet: str | None
    direction_sentence: str
    direction_reason: str
    rows: RowAccount
    notes: tuple[str, ...]
    node_rows: int
    node_rows_matched: int


def read_network(
    path_or_file: File | sparray | spmatrix,
    *,
    direction: Direction | None = None,
    keep_loops: bool = False,
    drop_isolated: bool = False,
    source: str | int | None = None,
    target: str | int | None = None,
    value: str | int | None = None,
    header: bool | None = None,
    sheet: str | int | None = None,
    format: str | None = None,
    encoding: str | None = None,
    nodes: File | None = None,
    progress: Progress = silent,
) -> Network:
    """Read a network from a path, an open file or a SciPy sparse matrix.

    The format, encoding and columns are worked out from the content, and ``network.notes`` says
    what was assumed or left out. Names are text. A file that cannot be read, or that can be read
    in more than one way, raises an `InputError` that names the cause and the option to set.

    Args:
        direction: With ``follows`` the row ``a,b`` means that a follows b, with ``influences``
            that a influences b, and with ``mutual`` both. By default, what the file or its header
            says; else mutual if no pair is listed both ways; else follows. Links that the file
            declares two-way always stay two-way.
        keep_loops: Count a link from a node to itself in its degree.
        drop_isolated: Leave out the nodes with no link to or from another node.
        source, target: The columns that hold the ends of a link, by name or number from 1.
        value: The column in which 0 means no tie.
        header: Whether a table's first row names its columns.
        sheet: The sheet of a workbook, the file of an archive, or the network of a file.
        format: edgelist, matrix, adjlist, sif, mtx, graphml, gexf, gml, pajek, dl, json or dot.
        encoding: The encoding of a text file, such as ``cp1251``.
        nodes: A table with a row for each node: its label, price, group and so on.
        progress: Called with the share of the work that is done.

    >>> from io import StringIO
    >>> network = read_network(StringIO("follower,followed\\nBo,Ana\\nCy,Ana\\n"))
    >>> network.names.tolist(), network.degree.tolist()
    (['Bo', 'Ana', 'Cy'], [0, 2, 0])
    """
    return read_file(**locals()).network


def read_file(
    path_or_file: File | sparray | spmatrix,
    *,
    direction: Direction | None = None,
    keep_loops: bool = False,
    drop_isolated: bool = False,
    nodes: File | None = None,
    progress: Progress = silent,
    **choices: str | int | None,
) -> Reading:
    """Read a network with the arguments of `read_network`, and say how it was read."""
    if direction is not None:
        check_direction(direction)
    try:
        links = _read_links(path_or_file, _options(choices, progress))
        pa.default_memory_pool().release_unused()
        progress(0.7)
        match = Match() if nodes is None else _join(links, nodes)
        reading = _build(links, match, direction, keep_loops or links.is_export, drop_isolated)
    except MemoryError:
        raise InputError(
            "There is not enough memory to read this file. Close other programs, or save a "
            "smaller part of the network."
        ) from None
    pa.default_memory_pool().release_unused()
    progress(1)
    return reading


def _options(choices: dict[str, str | int | None], progress: Progress) -> Options:
    texts = {name: str(choice) for name, choice in choices.items() if choice not in (None, "")}
    header = texts.pop("header", None)
    return Options(
        format=check_format(texts.pop("format", None)),
        header=None if header is None else header.lower() in ("true", "yes", "1"),
        progress=progress,
        **texts,
    )


def _read_links(file: File | sparray | spmatrix, options: Options) -> Links:
    if hasattr(file, "tocoo"):
        return read_sparse(file)
    content = unpack(file, options.sheet)
    links = read_links(content, replace(options, sheet=None) if content.member else options)
    if content.member:
        links.sheets, links.sheet = content.members, content.member
    links.notes[:0] = content.notes
    if options.sheet and not links.sheets:
        links.notes.append("The sheet option was not used: the file holds one network.")
    if (options.source or options.target) and links.format not in ("edgelist", "adjlist"):
        links.notes.append("The source and target options were not used: they are for tables.")
    _refuse_nonsense(links)
    return links


def _refuse_nonsense(links: Links) -> None:
    """No links, or mostly unreadable rows, mean that this is not the file it was taken for."""
    may_have_none = links.rows["zero"] or links.is_export or links.format == "matrix"
    if not (len(links.sources) or may_have_none):
        cause = "The file has no links: each needs two names."
    elif links.rows["unreadable"] > max(10, len(links.sources)):
        cause = "Most of the file cannot be read. Check its separators and quotes, and its format."
    else:
        return
    raise InputError(" ".join([cause, *notes_on(links, keep_loops=False)]))


def _join(links: Links, nodes: File) -> Match:
    try:
        return join_node_table(links, read_rows(unpack(nodes)))
    except InputError as error:
        # The options that a question names belong to the network's file, not to this one.
        advice = " Save it as CSV in UTF-8." if hasattr(error, "option") else ""
        cause = str(error).partition(". ")[0] + "." if advice else error
        raise InputError(f"The node table cannot be used. {cause}{advice}") from None


def _build(
    links: Links, match: Match, wanted: Direction | None, keep_loops: bool, drop_isolated: bool
) -> Reading:
    check_limit(len(links.ids), "nodes")
    check_limit(len(links.sources), "links")
    direction, reason = choose_direction(links, wanted)
    names, attributes = names_and_attributes(links)
    network = build_network(
        names,
        links.sources,
        links.targets,
        direction=direction,
        two_way=links.two_way,
        keep_loops=keep_loops,
        drop_isolated=drop_isolated,
        attributes=attributes,
    )
    rows = account_for(links, network)
    notes = [*links.notes, *notes_on(links, keep_loops=keep_loops), *doubts_about(network.names)]
    if network.n_nodes < len(names):
        notes.append(f"Nodes with no link to another, dropped: {len(names) - network.n_nodes:,}.")
    sentence = direction_sentence(links, names, direction)
    return Reading(
        network=replace(network, notes=(f"{sentence} {reason}", *notes)),
        format=FORMATS[links.format],
        preview=pd.DataFrame() if links.preview is None else links.preview,
        columns=links.columns,
        source=links.source,
        target=links.target,
        sheets=links.sheets,
        sheet=links.sheet,
        direction_sentence=sentence,
        direction_reason=reason,
        rows=rows,
        notes=tuple(notes),
        node_rows=match.rows,
        node_rows_matched=match.matched,
    )
