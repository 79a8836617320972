"""The list of file formats, and the code that recognises a file's format and calls its reader."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from ilpitp.choices.reading_options import SEPARATORS, Options
from ilpitp.files.decisions import Decision
from ilpitp.files.decoding import ENCODINGS, MIXED, decode
from ilpitp.files.graphs.dot import read_dot
from ilpitp.files.graphs.gdf import read_gdf
from ilpitp.files.graphs.gexf import read_gexf
from ilpitp.files.graphs.gml import read_gml
from ilpitp.files.graphs.graphml import read_graphml
from ilpitp.files.graphs.json_file import json_grid, read_json
from ilpitp.files.graphs.market import read_market
from ilpitp.files.graphs.pajek import read_pajek
from ilpitp.files.graphs.ucinet import read_dl
from ilpitp.files.links import Links
from ilpitp.files.other_formats import refuse_other_text
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables.choosing import read_grid
from ilpitp.files.tables.delimited import split_text
from ilpitp.files.tables.dialect import SPACES, Dialect, sniff
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.layouts import LAYOUTS
from ilpitp.files.tables.mailbox import OPENING, mailbox_grid
from ilpitp.files.tables.parquet import parquet_grid
from ilpitp.files.tables.table import PREVIEW_ROWS
from ilpitp.files.tables.workbook import Workbook, read_workbook
from ilpitp.files.unpacking import Content
from ilpitp.support.errors import InputError
from ilpitp.support.progress import stage

_WORKBOOKS, _PARQUET = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0"), b"PAR1\x15"


def _read_table(data: bytes, options: Options) -> Links:
    """Read delimited text, such as CSV, and record the decision on its separator."""
    if options.format == "sif" and not options.separator:
        dialect, reason = Dialect("\t" if b"\t" in data else SPACES), "SIF's own rule."
    else:
        data, dialect = sniff(data, options.separator)
        reason = "This separator splits the lines most evenly."
    links = read_grid(split_text(data, stage(options.progress, 0, 0.3), dialect), options)
    names = {mark: name for name, mark in SEPARATORS.items()}
    shown = dialect.stands_for or names.get(dialect.separator, dialect.separator)
    links.decisions.append(
        Decision("separator", shown, reason, (*SEPARATORS,), not dialect.stands_for)
    )
    return links


class _Format(NamedTuple):
    """A format's reader. ``opening`` is a regular expression for how its files begin."""

    title: str
    read: Callable[[bytes, Options], Links]
    extensions: tuple[str, ...] = ()
    opening: bytes | None = None


_XML = rb"\s*(?>(?:<!--.*?-->\s*|<[?!][^<>]*+(?>(?:<[^<>]*+>[^<>]*+)*)>\s*)*)<(?:\w+:)?"
_REMARKS = rb"(?>(?:\s++|(?:[%#]|//)[^\n]*+|/\*.*?\*/)*)"
_FORMATS = {
    **{
        key: _Format(layout.title, _read_table, (key,) * (key in ("adjlist", "sif")))
        for key, layout in LAYOUTS.items()
    },
    "mtx": _Format("Matrix Market", read_market, (), rb"\s*%+ ?MatrixMarket"),
    "graphml": _Format("GraphML", read_graphml, ("graphml",), _XML + rb"graphml[\s>]"),
    "gexf": _Format("GEXF", read_gexf, ("gexf",), _XML + rb"gexf[\s>]"),
    "gml": _Format(
        "GML",
        read_gml,
        ("gml",),
        _REMARKS + rb'(?:\w++\s++(?:"[^"]*+"|[\d.]++)\s++){0,9}graph\s*\[',
    ),
    "gdf": _Format("GDF", read_gdf, (), _REMARKS + rb"(node|edge)def>"),
    "pajek": _Format(
        "Pajek",
        read_pajek,
        ("paj",),
        _REMARKS + rb"(\* ?(network|vertices)\b|([^\n]*+\n){1,5}[ \t]*\* ?vertices +\d+[ \d]*\n)",
    ),
    "dl": _Format(
        "UCINET DL", read_dl, (), rb"\s*dl[\s,:]+(n[rcm]?[\s=]+\d|(format|labels|title)\b)"
    ),
    "json": _Format(
        "JSON",
        read_json,
        ("json", "cyjs"),
        rb'(?>(\s*//[^\n]*)*)\s*(\{\s*("[^"]*"\s*:|\})|\[\s*(\{|\[\s*["\d\[]|\]))',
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

# Values of the format option that name only a kind of table. The layout inside is still guessed.
_CONTAINERS = ("csv", "tsv", "txt", "xlsx", "xls", "ods", "parquet", "snap", "konect")
_JSON_RECORDS = rb'\s*(\[\s*)?\{\s*"[^"]*"\s*:|\s*\[\s*\[\s*["\d]'
_HEAD = 2**16


def check_format(wanted: str | None) -> str | None:
    """Return the key in `FORMATS` for a format option, given as a key, a title or an extension.

    Return None if the format is to be guessed, as it is for a mere container such as "csv".
    """
    if wanted is None or wanted.lower() in _CONTAINERS:
        return None
    for key, found in _FORMATS.items():
        if wanted.lower() in (key, found.title.lower(), *found.extensions):
            return key
    message = f'There is no format "{wanted}". The format option takes {", ".join(FORMATS)}.'
    raise AmbiguousFile(message, "format", FORMATS)


def read_links(content: Content, options: Options) -> Links:
    """Read unpacked content in the format that was asked for, or else in the one recognised."""
    if OPENING.match(content.data[:_HEAD].replace(b"\r", b"")):
        # Each message has its own encoding, and the addresses are in ASCII.
        links = read_grid(mailbox_grid(content.data.replace(b"\r", b"")), options)
        return replace(links, unit="item")
    if not content.data.startswith((*_WORKBOOKS, _PARQUET)):
        return _read_text(content, options)
    if options.format and options.format not in LAYOUTS:
        raise InputError(f"The file is a table, not {FORMATS[options.format]}.")
    if content.data.startswith(_WORKBOOKS):
        return read_workbook(content.data, options)
    return read_grid(parquet_grid(content.data), options)


def _read_text(content: Content, options: Options) -> Links:
    """Decode a text file, and return its links as read in the chosen or the recognised format.

    The links also get any notes on decoding, the decisions on format and encoding, and the file's
    first lines as a preview if the format's reader gave none.
    """
    data, notes, encoding = decode(content, options.encoding)
    key = options.format or _recognise(data[:_HEAD], content.extension)
    is_json = key in LAYOUTS and re.match(_JSON_RECORDS, data[:_HEAD])
    links = _FORMATS["json" if is_json else key or "edgelist"].read(
        data, replace(options, format=key)
    )
    links.notes[:0] = notes
    if not links.format:
        links.format = key or ""
        reason = "The file begins as that format does."
        links.decisions.append(Decision("format", key, reason, (*FORMATS,)))
    if not content.is_decoded:
        reason = (
            "This encoding spells the names best."
            if notes
            else "The file is valid in this encoding."
        )
        links.decisions.append(Decision("encoding", encoding, reason, ENCODINGS, encoding != MIXED))
    if links.preview is None:
        links.preview = _first_lines(data)
    return links


def read_rows(content: Content) -> Grid:
    """Return the rows of a table that is not a network, such as a node table."""
    if content.data.startswith(_WORKBOOKS):
        book = Workbook(content.data)
        return book.node_grid(book.node_sheet() or max(book.names, key=lambda n: len(book.rows(n))))
    if content.data.startswith(_PARQUET):
        return parquet_grid(content.data, has_amounts=True)
    data = decode(content, None).data
    return json_grid(data) if _recognise(data[:_HEAD], "") == "json" else split_text(data)


def _recognise(head: bytes, extension: str) -> str | None:
    """Return the key of a text file's format, or None for a table whose layout must be guessed.

    The start of the content decides. The extension counts only for a format with no fixed opening,
    or to send a damaged file to the reader that can say what is wrong with it.
    """
    for key, found in _FORMATS.items():
        if found.opening and re.match(found.opening, head, re.IGNORECASE | re.DOTALL):
            return key
    refuse_other_text(head)
    for key, found in _FORMATS.items():
        if extension in found.extensions and not (found.opening and _is_plain(head)):
            return key
    if re.match(rb"(?i)\s*<(\?xml|!doctype|html)", head):
        raise InputError(
            "The file is a web page, or XML other than GraphML and GEXF. If it was downloaded, "
            "fetch the raw file. Otherwise export it as GraphML, GEXF or CSV."
        )
    return None


def _is_plain(head: bytes) -> bool:
    """Whether text could be a table despite its extension: several lines, and no brackets."""
    return head.count(b"\n") > 1 and not re.search(rb"[<\[{*]", head)


def _first_lines(data: bytes) -> pd.DataFrame:
    lines = data[:_HEAD].decode(errors="ignore").rstrip("\n").split("\n")[:PREVIEW_ROWS]
    numbers = pd.RangeIndex(1, len(lines) + 1, name="line")
    return pd.DataFrame({"text": [line[:200] for line in lines]}, index=numbers, dtype="str")
