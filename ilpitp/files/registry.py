"""Every format: its name, how its content begins, and its reader."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from ilpitp.errors import InputError
from ilpitp.files.decoding import decode
from ilpitp.files.graphs.dot import read_dot
from ilpitp.files.graphs.gexf import read_gexf
from ilpitp.files.graphs.gml import read_gml
from ilpitp.files.graphs.graphml import read_graphml
from ilpitp.files.graphs.market import read_market
from ilpitp.files.graphs.node_link import json_grid, read_json
from ilpitp.files.graphs.pajek import read_pajek
from ilpitp.files.graphs.ucinet import read_dl
from ilpitp.files.links import Links
from ilpitp.files.options import Options
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables.delimited import split_text
from ilpitp.files.tables.dialect import SPACES, Dialect
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.layout import read_grid
from ilpitp.files.tables.parquet import parquet_grid
from ilpitp.files.tables.table import PREVIEW_ROWS
from ilpitp.files.tables.workbook import Workbook, read_workbook
from ilpitp.files.unpacking import Content
from ilpitp.progress import stage


def _read_table(data: bytes, options: Options) -> Links:
    dialect = None
    if options.format == "sif":  # Its own rule: tabs if there are any, and otherwise spaces.
        dialect = Dialect("\t" if b"\t" in data else SPACES)
    return read_grid(split_text(data, stage(options.progress, 0, 0.3), dialect), options)


class _Format(NamedTuple):
    title: str
    read: Callable[[bytes, Options], Links]
    extensions: tuple[str, ...] = ()
    opening: bytes | None = None


_XML = rb"\s*(?>(?:<!--.*?-->\s*|<[?!][^<>]*+(?>(?:<[^<>]*+>[^<>]*+)*)>\s*)*)<(?:\w+:)?"
_REMARKS = rb"(?>(?:\s++|(?:[%#]|//)[^\n]*+|/\*.*?\*/)*)"
_FORMATS = {
    "edgelist": _Format("Edge list", _read_table),
    "matrix": _Format("Adjacency matrix", _read_table),
    "adjlist": _Format("Adjacency or nomination list", _read_table, ("adjlist",)),
    "sif": _Format("SIF", _read_table, ("sif",)),
    "mtx": _Format("Matrix Market", read_market, (), rb"\s*%+ ?MatrixMarket"),
    "graphml": _Format("GraphML", read_graphml, ("graphml",), _XML + rb"graphml[\s>]"),
    "gexf": _Format("GEXF", read_gexf, ("gexf",), _XML + rb"gexf[\s>]"),
    "gml": _Format(
        "GML",
        read_gml,
        ("gml",),
        _REMARKS + rb'(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    ),
    "pajek": _Format("Pajek", read_pajek, ("paj",), _REMARKS + rb"\* ?(network|vertices)\b"),
    "dl": _Format(
        "UCINET DL", read_dl, (), rb"\s*dl[\s,:]+(n[rcm]?[\s=]+\d|(format|labels|title)\b)"
    ),
    "json": _Format(
        "JSON",
        read_json,
        ("json", "cyjs"),
        rb'\s*(\{\s*("[^"]*"\s*:|\})|\[\s*(\{|\[\s*["\d\[]|\]))',
    ),
    "dot": _Format(
        "DOT",
        read_dot,
        ("dot", "gv"),
        _REMARKS + rb'(strict\s+)?(di)?graph\b\s*("[^"]*"|[^\s{,;]*)' + _REMARKS + rb"\{",
    ),
}
FORMATS = {key: found.title for key, found in _FORMATS.items()}
"""Each value of the format option, with its name for people."""

# Kinds of table and their files' extensions. The layout inside is still worked out.
_CONTAINERS = ("csv", "tsv", "txt", "xlsx", "parquet", "snap", "konect")
# Formats that would otherwise pass for a table, and give a network of nonsense.
_UNREAD = {
    "GDF": rb"\s*nodedef>",
    "VNA": rb"\s*\*(node|tie) data",
    "TLP": rb"\s*\(tlp ",
    "LEDA": rb"(?>(#.*\n)*)LEDA\.GRAPH",
    "DIMACS": rb"(?>(c\b.*\n|\n)*)p [a-z]+ +\d+ +\d+",
    "TGF": rb"(?>(\d+\b.*\n)+)#\n\d+ \d",
    "multiline adjacency": rb"(?>(#.*\n)*)(?>(\S+ 0\n)*)\S+ \d+\n\S+ \{.*\}\n",
}
_HEAD = 2**16


def check_format(wanted: str | None) -> str | None:
    """The format that an option means: by its value, its name or its usual extension."""
    if wanted is None or wanted.lower() in _CONTAINERS:
        return None
    for key, found in _FORMATS.items():
        if wanted.lower() in (key, found.title.lower(), *found.extensions):
            return key
    message = f'There is no format "{wanted}". The format option takes {", ".join(FORMATS)}.'
    raise AmbiguousFile(message, "format", FORMATS)


def read_links(content: Content, options: Options) -> Links:
    """Read unpacked content in the format that was asked for, or else the one that it has."""
    if content.data.startswith((b"PK\x03\x04", b"PAR1\x15")):
        if options.format and _FORMATS[options.format].read is not _read_table:
            raise InputError(f"The file is a table, not {FORMATS[options.format]}.")
        if content.data.startswith(b"PK"):
            return read_workbook(content.data, options)
        return read_grid(parquet_grid(content.data), options)
    data, notes = decode(content, options.encoding)
    key = options.format or _recognise(data[:_HEAD], content.extension)
    links = _FORMATS[key or "edgelist"].read(data, replace(options, format=key))
    links.notes[:0] = notes
    links.format = links.format or key or ""
    if links.preview is None:
        links.preview = _first_lines(data)
    return links


def read_rows(content: Content) -> Grid:
    """The rows of a table that is not a network, such as a node table."""
    if content.data.startswith(b"PK\x03\x04"):
        book = Workbook(content.data)
        return book.grid(book.node_sheet() or max(book.names, key=lambda n: len(book.rows(n))))
    if content.data.startswith(b"PAR1\x15"):
        return parquet_grid(content.data)
    data = decode(content, None).data
    return json_grid(data) if _recognise(data[:_HEAD], "") == "json" else split_text(data)


def _recognise(head: bytes, extension: str) -> str | None:
    """Content decides. A name counts where content cannot, or to explain a damaged file."""
    for key, found in _FORMATS.items():
        if found.opening and re.match(found.opening, head, re.IGNORECASE | re.DOTALL):
            return key
    for title, opening in _UNREAD.items():
        if re.match(opening, head, re.IGNORECASE):
            raise InputError(
                f"The {title} format is not read. Export GraphML, GEXF or CSV instead."
            )
    for key, found in _FORMATS.items():
        if extension in found.extensions and not (found.opening and _is_plain(head)):
            return key
    if re.match(rb"(?i)\s*<(\?xml|!doctype|html)", head):
        raise InputError(
            "The file is a web page, or XML other than GraphML and GEXF. If it was downloaded, "
            "fetch the raw file. Otherwise export it as GraphML, GEXF or CSV."
        )
    if head.startswith(b"version https://git-lfs"):
        raise InputError("This is only a Git LFS pointer. Fetch the file itself: git lfs pull.")
    return None


def _is_plain(head: bytes) -> bool:
    """Whether text could be a table whatever its name: several lines, and no brackets."""
    return head.count(b"\n") > 1 and not re.search(rb"[<\[{*]", head)


def _first_lines(data: bytes) -> pd.DataFrame:
    lines = data[:_HEAD].decode(errors="ignore").rstrip("\n").split("\n")[:PREVIEW_ROWS]
    numbers = pd.RangeIndex(1, len(lines) + 1, name="line")
    return pd.DataFrame({"text": [line[:200] for line in lines]}, index=numbers, dtype="str")
