"""Work out a text table's separator and quotes from its first lines."""

import re
from collections import Counter
from typing import NamedTuple

from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import has_digits, mostly, share
from ilpitp.files.tables.headers import is_heading, named_ends
from ilpitp.support.errors import InputError
from ilpitp.support.wording import quoted

SPACES = " "
_SEPARATORS = "\t;|,"  # In order of trust: a comma is the likeliest to be part of a cell.
_SAMPLE = 2**17
_LINES_SAMPLED = 1000
_ARROW = r"<-{1,3}>?|-{1,3}>|→|←|↔"
_QUOTED_CELL = re.compile(r'(?<![^,;\t\n])"(?>(?:[^"]++|"")*)"(?=[,;\t\n])')
_BULLET = r"^ *(?:\d+[.)]|[*-]|•) +"
_JOINER = " (?:--?|\u2013) |\uff0c"  # A dash between spaces, or the Chinese comma.


class Dialect(NamedTuple):
    """A table's separator, where `SPACES` is any run of spaces and tabs, and its quote.

    Attributes:
        stands_for: What the file itself has between its names, if that was made a separator.
    """

    separator: str
    quote: str = '"'
    stands_for: str = ""


def sniff(data: bytes, separator: str | None = None) -> tuple[bytes, Dialect]:
    """The dialect, and the text with any arrows, colons or alignment made into separators."""
    hint = re.match(rb'(?i)"?sep=([\t -/:-@|~^])"?[,;\t]*\n', data)
    if hint:
        return b"#\n" + data[hint.end() :], Dialect(separator or hint[1].decode())
    data, wrapping = (data, "") if separator else _unwrapped(data)
    lines = _sample(data)
    is_single = _share(lines, r"^\s*'[^']*'\s*[,;\t ]\s*'[^']*'") > thresholds.PATTERNED_LINES
    quote = "'" if is_single else '"'
    if separator:
        return data, Dialect(separator, quote)
    bare = [re.sub(rf"{quote}[^{quote}]*{quote}|\{{[^{{}}]*\}}$", _masked, line) for line in lines]
    separator = _separator(bare)
    if rewritten := _rewritten(data, bare, separator):
        return rewritten[0], Dialect(rewritten[1], quote, rewritten[2])
    return data, Dialect(separator, quote, wrapping)


def _unwrapped(data: bytes) -> tuple[bytes, str]:
    """Take off a list's bullets, the brackets of Python's pairs, or the quotes of whole lines."""
    lines = _sample(data)
    if _share(lines, _BULLET + r"[^\W\d]") > thresholds.PATTERNED_LINES:
        return re.sub(f"(?m){_BULLET}".encode(), b"", data), ""
    if _share(lines, r"^[\s\[]*\([^()]*,[^()]*\)(, *\(.*)?[\s,\]]*$") == 1:
        data = re.sub(rb"\), *\(", b"\n", data)
        return re.sub(rb"(?m)^[ \[]*\(|\)[ ,\]]*$", b"", data), "pairs in brackets"
    if _share(lines, r'^"([^"]|"")*"$') == 1 and named_ends(re.split("[,;\t]", "".join(lines[:1]))):
        return re.sub(rb'(?m)^"(.*)"$', rb"\1", data).replace(b'""', b'"'), "lines in quotes"
    return data, ""


def _rewritten(data: bytes, lines: list[str], separator: str) -> tuple[bytes, str, str] | None:
    """The text with a separator for what a person typed, that separator, and what it replaced."""
    if separator == SPACES and _share(lines, rf"\S\s*({_ARROW})\s*\S") > thresholds.PATTERNED_LINES:
        arrow = _only_arrow(data)
        return re.sub(f" ?(?:{_ARROW}) ?".encode(), b"\t", data), "\t", arrow
    if separator == SPACES and _share(lines, rf"\S({_JOINER})\S") == 1:
        return re.sub(_JOINER.encode(), b"\t", data), "\t", "a dash or a wide comma"
    for sign, name in ((":", "a colon"), ("=", "an equals sign"), ("-", "a hyphen")):
        if _has_heads(lines, sign):
            heads = {line.partition(sign)[0].strip() for line in lines}
            lists = [line.partition(sign)[2].strip() for line in lines]
            is_one_each = mostly(heads.__contains__, lists)
            mark = "\t" if is_one_each else SPACES
            mark = _commonest(lists) if _share(lists, f"[{_SEPARATORS}]") else mark
            head = f"(?m)^([^{sign}\\n]*){sign}".encode()
            return re.sub(head, rb"\1" + mark.encode(), data), mark, name
    if separator == SPACES and (words := _words_between(lines)):
        return data.replace(f" {words} ".encode(), f"\t{words}\t".encode()), "\t", quoted(words)
    if separator == SPACES and _is_aligned(lines):
        return re.sub(rb"(?<=\S)  +", b"\t", data), "\t", "wide gaps"
    return None


def _has_heads(lines: list[str], sign: str) -> bool:
    """Whether lines are like ``Ana: Bo, Cy``. With no space, the same names must come after it."""
    if _share(lines, rf"^[^{sign},;\t]+{sign}[^{sign}]*$") <= thresholds.NEARLY_ALL:
        return False
    if sign not in lines[0] and named_ends(re.split("[,;\t]", lines[0])):
        return False  # A header names the columns, so the sign is a part of the names.
    if sign == ":" and _share(lines, r":(\s|$)") > thresholds.NEARLY_ALL:
        return True
    heads, _, tails = zip(*(line.partition(sign) for line in lines), strict=True)
    listed = set(map(str.strip, re.split(f"[{_SEPARATORS}]", ",".join(tails))))
    return len(set(heads)) > 1 and mostly(listed.__contains__, set(map(str.strip, heads)))


def _words_between(lines: list[str]) -> str | None:
    """The words on every line, as in ``Ana Lee follows Bo``, where spaces would cut too much."""
    rows = [line.split() for line in lines]
    shared = set.intersection(*(set(row[1:-1]) for row in rows)) if len(rows) > 2 else set()
    words = " ".join(word for word in rows[0] if word in shared) if shared else ""
    halves = [" ".join(row).split(f" {words} ") for row in rows]
    if has_digits(words) or set(map(len, halves)) != {2} or all(row[1] == words for row in rows):
        return None
    firsts, lasts = zip(*halves, strict=True)
    return None if set(firsts).isdisjoint(lasts) else words


def _only_arrow(data: bytes) -> str:
    """Two columns can stand only for arrows that all point the same way, one on a line."""
    text = re.sub(r"(?m)^[#%] .*", "", data.decode())
    arrows = {re.sub("-+", "-", arrow) for arrow in set(re.findall(_ARROW, text))}
    is_alike = arrows <= {"->", "→"} or arrows <= {"<->", "↔"}
    if not is_alike or re.search("(->|→|↔).*(->|→|↔)", text):
        raise InputError(
            'Some arrows point back or form chains. Write one link a line, as "Ana -> Bo", '
            "and a two-way link once each way."
        )
    return "->" if arrows <= {"->", "→"} else "<->"


def _sample(data: bytes) -> list[str]:
    """The first lines that are neither blank nor plainly comments."""
    skipped = re.match(rb"(?>(?:[ \t]*+(?:[#%][ \t#%].*)?\n)*)", data)
    start = skipped.end() if skipped else 0
    text = data[start : start + _SAMPLE].decode(errors="ignore")
    text = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", " "), text) if '"' in text else text
    lines = text.split("\n", _LINES_SAMPLED)
    lines = [line[:2000] for line in lines[:-1] or lines if line.strip()]
    return ([line for line in lines if line[0] not in "#%"] or lines)[:300]


def _masked(cell: re.Match[str]) -> str:
    return re.sub(r"\W", "_", cell[0][1:-1]) or "_"


def _share(lines: list[str], pattern: str) -> float:
    return share(re.compile(pattern).search, lines)


def _separator(lines: list[str]) -> str:
    if mark := _header_mark(lines):
        return mark
    if _share(lines, r"^\s*\d+ +\d+(\s|$)") > thresholds.MOST:
        return SPACES
    best = _commonest(lines)
    present = _share(lines, f"[{best}]")
    if present < thresholds.SEPARATED_LINES and (
        not present or _share(lines, r"\S\s+\S") > present
    ):
        is_one_column = len(lines) > 1 and " " not in lines[0].strip() and is_heading(lines[0])
        return "," if is_one_column else SPACES
    if best == "\t" and _mixes_tabs_and_spaces(lines):
        return SPACES
    return _bar_or_other(lines) if best == "|" else best


def _header_mark(lines: list[str]) -> str | None:
    """The mark that parts a line into headings, and that the other lines have too."""
    first = "".join(lines[:1])
    is_spaced = not re.search(f"[{_SEPARATORS}]", first) and named_ends(first.split())
    if is_spaced and mostly(lambda line: len(line.split()) == len(first.split()), lines):
        return SPACES
    for index, line in enumerate(lines[:30]):
        for mark in _SEPARATORS:
            cells = line.split(mark)
            is_header = named_ends(cells) or (index == 0 and mostly(is_heading, cells))
            if (
                mark in line
                and is_header
                and _share(lines, f"[{mark}]") > thresholds.SEPARATED_LINES
            ):
                return mark
    return None


def _commonest(lines: list[str]) -> str:
    def merit(mark: str) -> tuple[float, bool, float, bool]:
        """A mark that is punctuation has a space after it, and a separator seldom has."""
        present, is_tight = (
            _share(lines, f"[{mark}]"),
            _share(lines, rf"\D[{mark}]\S|[{mark}][^\d ]") == 1,
        )
        return round(present, 1), present > 0, _evenness(lines, mark), is_tight or mark in "\t|"

    return max(_SEPARATORS, key=merit)


def _bar_or_other(lines: list[str]) -> str:
    """People put bars in their names, as in ``Ana | Acme,Bo | Beta``."""
    if _share(lines, r"^[^,]*(?<![\s,]),(?!\s)") < 1 or _share(lines, r"\d,\d") == 1:
        return "|"
    if _share(lines, r"^\s*\||\S\||\|\S") == 0:
        return ","
    if _share(lines, r"^[^|,]*\|[^|,]*,[^|,]*\|[^|,]*$") == 1:
        raise AmbiguousFile(
            "Commas or bars could part the names.",
            "separator",
            ["comma", "bar"],
            remedy="Say which with the separator option.",
        )
    return "|"


def _evenness(lines: list[str], mark: str) -> float:
    """The share of lines that have the usual number of this mark."""
    counts = Counter(line.count(mark) for line in lines)
    return round(max(counts.values(), default=0) / max(len(lines), 1), 1)


def _mixes_tabs_and_spaces(lines: list[str]) -> bool:
    widths = {len(line.split()) for line in lines}
    return len(widths) == 1 and any("\t" not in line.strip() for line in lines[1:])


def _is_aligned(lines: list[str]) -> bool:
    """Whether wide gaps part the columns, and single spaces are inside names."""
    gaps = {len(re.findall(r"\S  +(?=\S)", line)) for line in lines}
    return len(gaps) == 1 and gaps != {0} and _share(lines, r"[^\W\d] [^\W\d]") > 0
