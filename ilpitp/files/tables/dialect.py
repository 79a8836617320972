"""Work out a text table's separator and quotes from its first lines."""

import re
from collections import Counter
from typing import NamedTuple

from ilpitp.errors import InputError
from ilpitp.files.tables.headers import is_heading, named_ends

SPACES = " "
_SEPARATORS = "\t;|,"  # In order of trust: a comma is the likeliest to be part of a cell.
_SAMPLE = 2**17
_ARROW = r"<-{1,3}>?|-{1,3}>|→|←|↔"
_JOINER = " (?:--?|\u2013) |\uff0c"  # A dash between spaces, or the Chinese comma.


class Dialect(NamedTuple):
    """A table's separator, where `SPACES` is any run of spaces and tabs, and its quote."""

    separator: str
    quote: str = '"'


def sniff(data: bytes) -> tuple[bytes, Dialect]:
    """The dialect, and the text with any arrows, colons or alignment made into separators."""
    hint = re.match(rb'(?i)"?sep=([\t -/:-@|~^])"?[,;\t]*\n', data)
    if hint:
        return b"#\n" + data[hint.end() :], Dialect(hint[1].decode())
    lines = _sample(data)
    if _share(lines, r"^[\s\[]*\([^()]*,[^()]*\)(, *\(.*)?[\s,\]]*$") == 1:  # Python's pairs.
        data = re.sub(rb"(?m)^[ \[]*\(|\)[ ,\]]*$", b"", re.sub(rb"\), *\(", b"\n", data))
        lines = _sample(data)
    if _share(lines, r'^"([^"]|"")*"$') == 1 and named_ends(re.split("[,;\t]", "".join(lines[:1]))):
        data = re.sub(rb'(?m)^"(.*)"$', rb"\1", data).replace(b'""', b'"')  # Saved as one column.
        lines = _sample(data)
    quote = "'" if _share(lines, r"^\s*'[^']*'\s*[,;\t ]\s*'[^']*'") > 0.7 else '"'
    bare = [re.sub(rf"{quote}[^{quote}]*{quote}|\{{[^{{}}]*\}}$", _masked, line) for line in lines]
    separator = _separator(bare)
    if separator == SPACES and _share(bare, rf"\S\s*({_ARROW})\s*\S") > 0.7:
        _check_arrows(data)
        return re.sub(f" ?(?:{_ARROW}) ?".encode(), b"\t", data), Dialect("\t", quote)
    if separator == SPACES and _share(bare, rf"\S({_JOINER})\S") == 1:
        return re.sub(_JOINER.encode(), b"\t", data), Dialect("\t", quote)
    if _share(bare, r"^[^:,;\t]+:(\s|$)") > 0.9 and _share(bare, r"^[^:]*:[^:]*$") > 0.9:
        mark = _separator([line.partition(":")[2] for line in bare], share=0.01).encode()
        return re.sub(rb"(?m)^([^:\n]*):", rb"\1" + mark, data), Dialect(mark.decode(), quote)
    if separator == SPACES and _is_aligned(bare):
        return re.sub(rb"(?<=\S)  +", b"\t", data), Dialect("\t", quote)
    return data, Dialect(separator, quote)


def _check_arrows(data: bytes) -> None:
    """Two columns can stand only for arrows that all point the same way, one on a line."""
    text = re.sub(r"(?m)^[#%] .*", "", data.decode())
    arrows = {re.sub("-+", "-", arrow) for arrow in set(re.findall(_ARROW, text))}
    is_alike = arrows <= {"->", "→"} or arrows <= {"<->", "↔"}
    if not is_alike or re.search("(->|→|↔).*(->|→|↔)", text):
        raise InputError(
            'Some arrows point back or form chains. Write one link a line, as "Ana -> Bo", '
            "and a two-way link once each way."
        )


def _sample(data: bytes) -> list[str]:
    """The first lines that are neither blank nor plainly comments."""
    skipped = re.match(rb"(?>(?:[ \t]*+(?:[#%][ \t#%].*)?\n)*)", data)
    start = skipped.end() if skipped else 0
    lines = data[start : start + _SAMPLE].decode(errors="ignore").split("\n")
    lines = [line[:2000] for line in lines[:-1] or lines if line.strip()]
    return ([line for line in lines if line[0] not in "#%"] or lines)[:300]


def _masked(quoted: re.Match[str]) -> str:
    return re.sub(r"\W", "_", quoted[0][1:-1]) or "_"


def _share(lines: list[str], pattern: str) -> float:
    return sum(bool(re.search(pattern, line)) for line in lines) / max(len(lines), 1)


def _separator(lines: list[str], share: float = 0.4) -> str:
    for line in lines[:30]:
        for mark in _SEPARATORS:
            if mark in line and named_ends(line.split(mark)) and _share(lines, f"[{mark}]") > share:
                return mark
    if _share(lines, r"^\s*\d+ +\d+(\s|$)") > 0.5:
        return SPACES
    present = {mark: _share(lines, f"[{mark}]") for mark in _SEPARATORS}
    best = max(_SEPARATORS, key=lambda mark: (round(present[mark], 1), _evenness(lines, mark)))
    if present[best] < share and (not present[best] or _share(lines, r"\S\s+\S") > present[best]):
        is_one_column = len(lines) > 1 and " " not in lines[0].strip() and is_heading(lines[0])
        return "," if is_one_column else SPACES
    if best == "\t" and _mixes_tabs_and_spaces(lines):
        return SPACES
    return best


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
