"""Read UCINET's DL language: full and half matrices, edge lists and node lists.

A *side* is the rows ("row") or the columns ("col"). In a *two-mode* file the sides are different
sets of nodes, such as people and clubs. In a one-mode file they are the same nodes.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice

from ilpitp.choices.reading_options import Options
from ilpitp.files.limits import check_limit, declared_count
from ilpitp.files.links import Collector, Links
from ilpitp.files.names import clean_name, is_number, is_zero
from ilpitp.files.picking import choose_sheet
from ilpitp.files.tables.cells import MISSING
from ilpitp.support.errors import InputError

_WORD = re.compile(r'"([^"\n]*)"|([^\s,=]+)')
_LABELS = re.compile(
    r"(?i)\b(?:(row|col(?:umn)?|matrix|level)\s+)?labels?(?:\s*(embedded)\s*:?|\s*:)"
)
_SETTING = re.compile(r"(?i)\b(n|nr|nc|nm)\s*[=\s,]\s*(\d+)\b|\b(format|diagonal)\b[\s=:]*(\w+)")
_FORMATS = {
    "fm": "fullmatrix",
    "full": "fullmatrix",
    "uh": "upperhalf",
    "lh": "lowerhalf",
    "edgelist": "edgelist1",
    "el1": "edgelist1",
    "el2": "edgelist2",
    "nodelist": "nodelist1",
    "nl1": "nodelist1",
    "nl2": "nodelist2",
}

Line = tuple[int, list[str]]
"""A line's number, and its words."""


@dataclass
class _Header:
    """What a DL file declares before ``data:``.

    Attributes:
        labels: The labels listed for each side, and under "mat" for the matrices.
        embedded: The sides whose labels are written among the data.
    """

    settings: dict[str, str] = field(default_factory=dict)
    labels: dict[str, list[str]] = field(default_factory=dict)
    embedded: set[str] = field(default_factory=set)

    @property
    def format(self) -> str:
        name = self.settings.get("format", "fullmatrix")
        return _FORMATS.get(name, name)

    def size(self, side: str) -> int:
        text = self.settings.get("n" + side[0], self.settings.get("n"))
        if text is None:
            raise InputError('A DL file must give its size, such as "n = 5", before its data.')
        return declared_count(text, "nodes")

    @property
    def has_two_modes(self) -> bool:
        if self.format.endswith("2") or self.size("row") != self.size("col"):
            return True
        rows, columns = (set(self.labels.get(side, ())) for side in ("row", "col"))
        return bool(rows and columns and rows.isdisjoint(columns))


def read_dl(data: bytes, options: Options) -> Links:
    """Return the links of a DL file. If it holds several matrices, the sheet option picks one."""
    text = data.decode()
    start = re.search(r"(?i)\bdata\s*:", text) or re.search(r"(?im)^[ \t]*data[ \t]*$", text)
    if start is None:
        raise InputError('A DL file needs a "data:" line before its values, and this has none.')
    header = _read_header(text[: start.start()])
    numbered = enumerate(text[start.end() :].split("\n"), text.count("\n", 0, start.end()) + 1)
    lines = [(number, words) for number, line in numbered if (words := _words(line))]
    count = declared_count(header.settings.get("nm", "1"), "parts in one file") or 1
    names = header.labels.get("mat", [])
    names = names if len(set(names)) == count else [f"Matrix {n + 1}" for n in range(count)]
    chosen = choose_sheet(names, options.sheet, "matrix") if count > 1 else 0
    if header.format in ("fullmatrix", "upperhalf", "lowerhalf"):
        found = _read_matrix(header, lines, chosen, count)
    elif re.fullmatch(r"edgelist[12]|nodelist(1b?|2)", header.format):
        found = _read_lists(header, _one_list(lines, chosen) if count > 1 else lines)
    else:
        raise InputError(f'DL\'s format "{header.format}" is not read. Export it as edgelist1.')
    is_one_way = header.format.startswith(("fullmatrix", "nodelist")) and not header.has_two_modes
    links = found.finish(is_directed=is_one_way)
    links.is_two_mode = header.has_two_modes
    return replace(links, sheets=tuple(names), sheet=names[chosen]) if count > 1 else links


def _words(text: str) -> list[str]:
    return [quoted or bare for quoted, bare in _WORD.findall(text)]


def _read_header(text: str) -> _Header:
    """Return the settings and the labels that are declared in the text before ``data:``."""
    header = _Header()
    settings, *parts = _LABELS.split(text)
    for kind, embedded, rest in zip(parts[0::3], parts[1::3], parts[2::3], strict=True):
        sides = [kind[:3].lower().replace("lev", "mat")] if kind else ["row", "col"]
        after = re.search(r"(?im)^\s*(format|diagonal|nm)\s*=|^\s*diagonal\s+(pre|ab)sent", rest)
        end = 0 if embedded else after.start() if after else len(rest)
        settings += " " + rest[end:]
        if embedded:
            header.embedded.update(sides)
        else:
            header.labels.update(dict.fromkeys(sides, _words(rest[:end])))
    for size, number, key, word in _SETTING.findall(settings):
        header.settings[(size or key).lower()] = (number or word).lower()
    return header


def _add_nodes(found: Collector, header: _Header, side: str) -> list[str]:
    """Add one side's nodes to ``found``, with their labels, and return their ids."""
    prefix = {"row": "row ", "col": "column "}[side] if header.has_two_modes else ""
    ids = [f"{prefix}{number + 1}" for number in range(header.size(side))]
    labels = header.labels.get(side, [])
    if len(labels) > len(ids):
        raise InputError(
            f"The DL file has {len(labels):,} labels for {len(ids):,} nodes. "
            "Put quotes around labels that hold spaces."
        )
    for index, name in enumerate(ids):
        found.node(name, {"label": labels[index]} if index < len(labels) else None)
    return ids


def _columns_of(header: _Header, row: int, width: int) -> list[range]:
    """Return the ranges of columns for which one row of a matrix has values."""
    before, after = range(row), range(row + 1, width)
    own = range(row, row + (header.settings.get("diagonal") not in ("absent", "no")))
    halves = {"lowerhalf": [before, own], "upperhalf": [own, after]}
    return (
        [range(width)] if header.has_two_modes else halves.get(header.format, [before, own, after])
    )


def _read_matrix(header: _Header, lines: list[Line], chosen: int, count: int) -> Collector:
    """Collect the links in matrix number ``chosen``, of the ``count`` matrices in the file."""
    height, width = header.size("row"), header.size("col")
    check_limit(height * width, "cells")
    top, left = width * ("col" in header.embedded), int("row" in header.embedded)
    spans = [_columns_of(header, row, width) for row in range(height)]
    size = top + sum(left + sum(map(len, columns)) for columns in spans)
    total = sum(len(words) for _, words in lines)
    if total != size * count:
        raise InputError(
            f"The DL file has {total:,} values after its header, which calls for {size * count:,}. "
            "Check its n and its format, or export it again."
        )
    cells: Iterator[tuple[int, str]] = ((line, word) for line, words in lines for word in words)
    cells = islice(cells, size * chosen, None)
    if top:
        header.labels["col"] = [word for _, word in islice(cells, top)]
    labels, ties = [], []
    for row, columns in enumerate(spans):
        labels += [word for _, word in islice(cells, left)]
        values = zip((column for span in columns for column in span), cells, strict=False)
        ties += [(row, column, line, word) for column, (line, word) in values if word != "0"]
    if left:
        header.labels["row"] = labels
    return _linked(header, ties)


def _linked(header: _Header, ties: list[tuple[int, int, int, str]]) -> Collector:
    """Collect the links in a matrix's cells, each given as its row, column, line and value."""
    found = Collector()
    rows, columns_ = _add_nodes(found, header, "row"), _column_nodes(found, header)
    for row, column, line, word in ties:
        if is_number(word) and not is_zero(word) and abs(float(word.replace(",", "."))) < 1e37:
            # UCINET writes a missing value as 1e38, which the test above leaves out.
            two_way = header.format != "fullmatrix"
            found.link(rows[row], columns_[column], line, two_way=two_way, weight=word)
        elif not is_number(word) and word.lower() not in MISSING:
            found.skip("unreadable", line)
    return found


def _column_nodes(found: Collector, header: _Header) -> list[str]:
    """Return the columns' node ids. In a one-mode file they are the rows', perhaps reordered."""
    rows, columns = (header.labels.get(side, []) for side in ("row", "col"))
    if header.has_two_modes or not rows:
        return _add_nodes(found, header, "col")
    ids = list(found.positions)
    if sorted(rows) == sorted(columns) and len(set(rows)) == len(ids):
        by_label = dict(zip(rows, ids, strict=True))
        return [by_label[label] for label in columns]
    return ids


def _one_list(lines: list[Line], chosen: int) -> list[Line]:
    """Return the lines of list number ``chosen``. A line of ``!`` or ``|`` separates the lists."""
    kept, index = [], 0
    for line in lines:
        if line[1] in (["!"], ["|"]):
            index += 1
        elif index == chosen:
            kept.append(line)
    return kept


class _Side:
    """Finds one side's node by its number or by its label, in any letter case as UCINET does."""

    def __init__(self, found: Collector, header: _Header, side: str, ids: list[str]) -> None:
        self._found, self._ids = found, ids
        self._is_embedded = side in header.embedded
        labels = header.labels.get(side, [])
        self._known = {label.casefold(): name for label, name in zip(labels, ids, strict=False)}
        self._used = len(labels)

    def find(self, word: str) -> str | None:
        """Return the node's id, or None. A new embedded label goes to the next unlabelled node."""
        if not self._is_embedded and re.fullmatch(r"[0-9]{1,9}", word):
            return self._ids[int(word) - 1] if 0 < int(word) <= len(self._ids) else None
        key = clean_name(word).casefold()
        if key not in self._known and self._is_embedded:
            if self._used == len(self._ids):
                raise InputError(
                    f'"{word}" is one node more than the {self._used:,} that the DL file '
                    "declares. Raise its n, or put quotes around labels that hold spaces."
                )
            self._known[key] = self._ids[self._used]
            self._found.node(self._known[key], {"label": word})
            self._used += 1
        return self._known.get(key)


def _read_lists(header: _Header, lines: list[Line]) -> Collector:
    """Collect the links of an edge list or a node list.

    A line of an edge list is a source, a target and perhaps a weight, where 0 gives no link. A line
    of a node list is a source and all its targets. Raise an `InputError` if there are more labels
    than the header declares nodes.
    """
    found = Collector()
    if not header.has_two_modes and header.embedded:
        header.embedded.update(("row", "col"))
    row_ids = _add_nodes(found, header, "row")
    rows = columns = _Side(found, header, "row", row_ids)
    if header.has_two_modes:
        columns = _Side(found, header, "col", _add_nodes(found, header, "col"))
    for index, (line, (first, *rest)) in enumerate(lines):
        if first in ("!", "|") and not rest:
            continue
        if header.format == "nodelist1b":  # Rows come in order, each led by its length.
            source = row_ids[index] if index < len(row_ids) else None
        else:
            source = rows.find(first)
        if not rest:
            found.skip("empty", line)
        elif header.format.startswith("edgelist"):
            target, weight = columns.find(rest[0]), "".join(rest[1:2])
            if is_zero(weight):
                found.skip("zero", line)
            else:
                found.link(source, target, line, weight=weight)
        else:
            for word in rest:
                found.link(source, columns.find(word), line)
    return found
