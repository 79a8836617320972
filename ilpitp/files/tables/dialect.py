"""Work out a text table's separator and quote character from its first lines.

Links that a person typed, such as ``Ana -> Bo`` or ``Ana: Bo, Cy``, are first rewritten with an
ordinary separator, so that the rest of the reader sees a plain table.
"""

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
_BYTES_SAMPLED = 2**17
_LINES_SAMPLED = 1000
_ARROW = r"<-{1,3}>?|-{1,3}>|→|←|↔"
_QUOTED_CELL = re.compile(r'(?<![^,;\t\n])"(?>(?:[^"]++|"")*)"(?=[,;\t\n])')
_BULLET = r"^ *(?:\d+[.)]|[*-]|•) +"
_JOINER = " (?:--?|\u2013) |\uff0c"  # A dash between spaces, or the Chinese comma.


class Dialect(NamedTuple):
    """A table's separator and quote character. The separator `SPACES` is any run of spaces or tabs.

    Attributes:
        stands_for: If the text was rewritten, what the file itself has, such as "->" or "a colon".
    """

    separator: str
    quote: str = '"'
    stands_for: str = ""


def sniff(data: bytes, separator: str | None = None) -> tuple[bytes, Dialect]:
    """Return the text to split, and its dialect. A given ``separator`` is used as it is.

    The text is rewritten if it has arrows, colons or aligned columns in place of a separator.
    Excel's opening line, such as ``sep=;``, is obeyed and then turned into a comment.
    """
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
    """Strip what surrounds each line. Return the text, and words for `Dialect.stands_for`.

    That is a list's bullets, the brackets of Python's ``('a', 'b')``, or quotes round whole lines.
    """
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
    """Rewrite links that a person typed so that they have a separator, or return None.

    The result is the new text, its separator, and a description of what was replaced. The forms are
    ``Ana -> Bo``, ``Ana - Bo``, ``Ana: Bo, Cy``, ``Ana Lee follows Bo`` and aligned columns.
    """
    if separator == SPACES and _share(lines, rf"\S\s*({_ARROW})\s*\S") > thresholds.PATTERNED_LINES:
        arrow = _only_arrow(data)
        return re.sub(f" ?(?:{_ARROW}) ?".encode(), b"\t", data), "\t", arrow
    if separator == SPACES and _share(lines, rf"\S({_JOINER})\S") == 1:
        return re.sub(_JOINER.encode(), b"\t", data), "\t", "a dash or a wide comma"
    for sign, name in ((":", "a colon"), ("=", "an equals sign"), ("-", "a hyphen")):
        if _has_name_then_list(lines, sign):
            heads = {line.partition(sign)[0].strip() for line in lines}
            lists = [line.partition(sign)[2].strip() for line in lines]
            is_one_each = mostly(heads.__contains__, lists)
            mark = "\t" if is_one_each else SPACES
            mark = _likeliest_separator(lists) if _share(lists, f"[{_SEPARATORS}]") else mark
            head = f"(?m)^([^{sign}\\n]*){sign}".encode()
            return re.sub(head, rb"\1" + mark.encode(), data), mark, name
    if separator == SPACES and (words := _words_between(lines)):
        return data.replace(f" {words} ".encode(), f"\t{words}\t".encode()), "\t", quoted(words)
    if separator == SPACES and _is_aligned(lines):
        return re.sub(rb"(?<=\S)  +", b"\t", data), "\t", "wide gaps"
    return None


def _has_name_then_list(lines: list[str], sign: str) -> bool:
    """Whether the lines are like ``Ana: Bo, Cy``, with ``sign`` in place of the colon.

    A sign may also be part of a name, as in ``user:12``. So unless it is a colon followed by a
    space, most of the names before it must also occur after it.
    """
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
    """Return the words that join two names on every line, as in ``Ana Lee follows Bo``, or None.

    The result is also None if a single word is second on every line, since spaces then split the
    lines correctly.
    """
    rows = [line.split() for line in lines]
    shared = set.intersection(*(set(row[1:-1]) for row in rows)) if len(rows) > 2 else set()
    words = " ".join(word for word in rows[0] if word in shared) if shared else ""
    halves = [" ".join(row).split(f" {words} ") for row in rows]
    if has_digits(words) or set(map(len, halves)) != {2} or all(row[1] == words for row in rows):
        return None
    firsts, lasts = zip(*halves, strict=True)
    return None if set(firsts).isdisjoint(lasts) else words


def _only_arrow(data: bytes) -> str:
    """Return the one kind of arrow that the file uses: "->" or "<->".

    Refuse a file whose arrows point left, are of mixed kinds or form chains, since two columns
    cannot express those.
    """
    text = re.sub(r"(?m)^[#%] .*", "", data.decode())
    arrows = {re.sub("-+", "-", arrow) for arrow in set(re.findall(_ARROW, text))}
    is_alike = arrows <= {"->", "→"} or arrows <= {"<->", "↔"}
    if not is_alike or re.search("(->|→|↔).*(->|→|↔)", text):
        raise InputError(
            'Some arrows point back or form chains. Write one link per line, as "Ana -> Bo", '
            "and a two-way link once each way."
        )
    return "->" if arrows <= {"->", "→"} else "<->"


def _sample(data: bytes) -> list[str]:
    """Return the first lines that are neither blank nor plainly comments."""
    skipped = re.match(rb"(?>(?:[ \t]*+(?:[#%][ \t#%].*)?\n)*)", data)
    start = skipped.end() if skipped else 0
    text = data[start : start + _BYTES_SAMPLED].decode(errors="ignore")
    text = _QUOTED_CELL.sub(lambda cell: cell[0].replace("\n", " "), text) if '"' in text else text
    lines = text.split("\n", _LINES_SAMPLED)
    lines = [line[:2000] for line in lines[:-1] or lines if line.strip()]
    return ([line for line in lines if line[0] not in "#%"] or lines)[:300]


def _masked(cell: re.Match[str]) -> str:
    """Return a quoted or braced cell as one word, so that no separator is seen inside it."""
    return re.sub(r"\W", "_", cell[0][1:-1]) or "_"


def _share(lines: list[str], pattern: str) -> float:
    """Return the share of the lines in which a regular expression is found."""
    return share(re.compile(pattern).search, lines)


def _separator(lines: list[str]) -> str:
    """Return the separator: the one that a header uses, or else spaces or the likeliest mark."""
    if mark := _separator_in_header(lines):
        return mark
    if _share(lines, r"^\s*\d+ +\d+(\s|$)") > thresholds.MOST:
        return SPACES
    best = _likeliest_separator(lines)
    present = _share(lines, f"[{best}]")
    if present < thresholds.SEPARATED_LINES and (
        not present or _share(lines, r"\S\s+\S") > present
    ):
        is_one_column = len(lines) > 1 and " " not in lines[0].strip() and is_heading(lines[0])
        return "," if is_one_column else SPACES
    if best == "\t" and _mixes_tabs_and_spaces(lines):
        return SPACES
    return _bar_or_other(lines) if best == "|" else best


def _separator_in_header(lines: list[str]) -> str | None:
    """Return the mark that splits a line into known headings, if other lines have it too."""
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


def _likeliest_separator(lines: list[str]) -> str:
    """Return the mark that is on the most lines, and then the one that occurs most evenly."""

    def merit(mark: str) -> tuple[float, bool, float, bool]:
        """Rank a mark. Punctuation has a space after it, which a separator seldom has."""
        present, is_tight = (
            _share(lines, f"[{mark}]"),
            _share(lines, rf"\D[{mark}]\S|[{mark}][^\d ]") == 1,
        )
        return round(present, 1), present > 0, _evenness(lines, mark), is_tight or mark in "\t|"

    return max(_SEPARATORS, key=merit)


def _bar_or_other(lines: list[str]) -> str:
    """Choose between "|" and "," where bars are the commonest mark, or ask the user.

    The bars may be inside names, as in ``Ana | Acme,Bo | Beta``.
    """
    if _share(lines, r"^[^,]*(?<![\s,]),(?!\s)") < 1 or _share(lines, r"\d,\d") == 1:
        return "|"
    if _share(lines, r"^\s*\||\S\||\|\S") == 0:
        return ","
    if _share(lines, r"^[^|,]*\|[^|,]*,[^|,]*\|[^|,]*$") == 1:
        raise AmbiguousFile(
            "The names could be separated by commas or by bars (|).",
            "separator",
            ["comma", "bar"],
            remedy="Say which with the separator option.",
        )
    return "|"


def _evenness(lines: list[str], mark: str) -> float:
    """Return the share of the lines that have this mark the commonest number of times."""
    counts = Counter(line.count(mark) for line in lines)
    return round(max(counts.values(), default=0) / max(len(lines), 1), 1)


def _mixes_tabs_and_spaces(lines: list[str]) -> bool:
    """Whether some lines have no tab, yet all have the same number of cells if spaces split too."""
    widths = {len(line.split()) for line in lines}
    return len(widths) == 1 and any("\t" not in line.strip() for line in lines[1:])


def _is_aligned(lines: list[str]) -> bool:
    """Whether runs of spaces separate the columns, and single spaces are inside names."""
    gaps = {len(re.findall(r"\S  +(?=\S)", line)) for line in lines}
    return len(gaps) == 1 and gaps != {0} and _share(lines, r"[^\W\d] [^\W\d]") > 0
