"""From bytes in any common encoding to UTF-8 with one kind of line end."""

import codecs
import re
import unicodedata
from typing import NamedTuple

from ilpitp.files.limits import check_limit
from ilpitp.files.other_formats import refuse_other_binary
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.unpacking import Content
from ilpitp.support.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Each code page, with the scripts that its words are written in.
_CODE_PAGES = {
    "cp1252": {"LATIN"},
    "cp1250": {"LATIN"},
    "cp1254": {"LATIN"},
    "cp1257": {"LATIN"},
    "mac_roman": {"LATIN"},
    "cp850": {"LATIN"},
    "cp1251": {"CYRILLIC"},
    "koi8_r": {"CYRILLIC"},
    "cp1253": {"GREEK"},
    "cp1255": {"HEBREW"},
    "cp1256": {"ARABIC"},
    "cp932": {"CJK", "HIRAGANA", "KATAKANA", "KATAKANA-HIRAGANA", "IDEOGRAPHIC"},
    "gb18030": {"CJK"},
    "cp950": {"CJK"},
    "cp949": {"HANGUL"},
}
# Nearly any two bytes are some rare character in these, so only their everyday sets are evidence.
_EVERYDAY = {"gb18030": "gb2312", "cp949": "euc_kr"}
# What Cyrillic turns into, and Greek and Hebrew do not write: final letters inside a word.
_NEVER_WRITTEN = re.compile(r"\u03b0|[\u03c2\u05da\u05dd\u05df\u05e3\u05e5]\w|[\u05b0-\u05c7]")
_DOT_CHARSET = rb'(?i)\bcharset *= *"?(latin-?1|l1|iso[-_]?8859-1|big-?5)\b'
_SAMPLE = 2**16

_NAME_THE_ENCODING = "Name the right one with the encoding option, or save the file as UTF-8."
ENCODINGS = ("utf-8", "utf-16", *_CODE_PAGES)
MIXED = "utf-8 and cp1252"


class Text(NamedTuple):
    """UTF-8 in which every line ends with a line feed, and what was assumed to get it."""

    data: bytes
    notes: tuple[str, ...]
    encoding: str = "utf-8"


def decode(content: Content, encoding: str | None) -> Text:
    """Decode by the option, a byte-order mark, the file's own word, or else its letters."""
    data = content.data
    notes: tuple[str, ...] = ()
    if not content.is_decoded:
        refuse_other_binary(data)
        encoding = encoding or _marked_encoding(data)
        if encoding is None:
            _refuse_binary(data)
        if encoding is None and not _is_utf8(data):
            data, notes, encoding = _decode_legacy(data)
        elif encoding is not None:
            data = _recode(data, encoding)
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x00" in data or data.endswith(b"\x1a"):  # Padding, and the end mark of DOS.
        data = data.replace(b"\x00", b"").removesuffix(b"\x1a")
    if data[:100].lstrip().startswith(b"```"):  # Copied from Markdown with its fence.
        data = re.sub(rb"(?m)^ *```\w* *$", b"", data)
    if not data or data.isspace():
        raise InputError("The file is empty. Save or export it again.")
    check_limit(len(data), "bytes")
    return Text(data if data.endswith(b"\n") else data + b"\n", notes, encoding or "utf-8")


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _refuse_binary(data: bytes) -> None:
    head = data[:_SAMPLE] if len(data) > _SAMPLE else data.rstrip(b"\x00")
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19\x1c-\x1e]", head))
    if head.startswith((b"%PDF", b"{\\rtf")) or controls > 2 + len(head) / 25:
        raise InputError(
            "The file is not plain text, a workbook or a known network format. "
            "Export the links as CSV, with one link a row."
        )


def _is_utf8(data: bytes) -> bool:
    if data.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _SAMPLE):
            decoder.decode(data[start : start + _SAMPLE], final=start + _SAMPLE >= len(data))
    except UnicodeDecodeError:
        return False
    return True


def _recode(data: bytes, encoding: str) -> bytes:
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"Line {line:,} is not {encoding} text."
    except (LookupError, ValueError):
        cause = f'"{encoding}" is not an encoding that this file can be read in.'
    raise AmbiguousFile(cause, "encoding", ENCODINGS, remedy=_NAME_THE_ENCODING)


def _decode_legacy(data: bytes) -> Text:
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w.-]+)""", data, re.IGNORECASE)
    declared = declared or re.search(_DOT_CHARSET, data[:_SAMPLE])
    if declared:
        return Text(_recode(data, declared[1].decode()), (), declared[1].decode())
    words = _foreign_words(data)
    whole = [word for word in words if _is_utf8(word)]
    stray = [word for word in words if not _is_utf8(word)]
    if len(whole) * 3 >= len(words) and _spells_words(b" ".join(stray), "cp1252"):
        return _mend_utf8(data)
    encoding = _guess_code_page(b" ".join(words))
    note = (
        f"The file is not UTF-8, and was read as {encoding}. If a name such as "
        f'"{words[0].decode(encoding, "replace")[:40]}" looks wrong, set the encoding option.'
    )
    return Text(_recode(data, encoding), (note,), encoding)


def _foreign_words(data: bytes) -> list[bytes]:
    """The first words that are not ASCII, each once."""
    words: dict[bytes, None] = {}
    for start in range(0, len(data), _SAMPLE):
        piece = data[start : start + _SAMPLE]
        if not piece.isascii():
            found = re.findall(rb"[@-\xff]+", piece)
            words.update(dict.fromkeys(word for word in found if not word.isascii()))
        if len(words) > 2000:
            break
    return list(words)


def _mend_utf8(data: bytes) -> Text:
    """Read UTF-8 into which some Western text was pasted."""
    text = data.decode(errors="surrogateescape")
    western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    first = re.search("[\udc80-\udcff]", text)
    line = text.count("\n", 0, first.start() if first else 0) + 1
    note = f"The file mixes UTF-8 with another encoding, first on line {line:,}: read as cp1252."
    return Text(text.translate(western).encode(), (note,), MIXED)


def _guess_code_page(sample: bytes) -> str:
    from charset_normalizer import from_bytes

    fitting = [page for page in _CODE_PAGES if _spells_words(sample, page)]
    if "cp1251" in fitting and len(re.findall(rb"[\xe0-\xff]", sample)) > len(sample) / 2:
        fitting = [page for page in fitting if "CJK" not in _CODE_PAGES[page]]  # All rare ones.
    is_western = "cp1252" in fitting and not re.search(
        rb"[\xd0\xde\xf0\xfe]", sample
    )  # Or Turkish.
    if is_western or len({sample.decode(page, "replace") for page in fitting}) == 1:
        return fitting[0]
    if "cp949" in fitting and len(sample) > 40:  # Korean can pass for Chinese, but not the reverse.
        return "cp949"
    matches = list(from_bytes(sample, cp_isolation=fitting)) if fitting else []
    ranked = sorted(matches, key=lambda match: -match.coherence)
    scores = [match.coherence for match in ranked] + [0, 0]
    if scores[0] >= scores[1] + 0.2:
        return str(ranked[0].encoding)
    choices = fitting or list(_CODE_PAGES)
    word = sample.split()[0][:40]
    readings = ", ".join(f'"{word.decode(page, "replace")}" in {page}' for page in choices[:5])
    raise AmbiguousFile(
        f"The file is not UTF-8, and its encoding is unclear: one word reads {readings}.",
        "encoding",
        choices,
        remedy=_NAME_THE_ENCODING,
    )


def _spells_words(sample: bytes, code_page: str) -> bool:
    """Whether nearly every word comes out as people write words in this code page."""
    words = sample.decode(_EVERYDAY.get(code_page, code_page), "replace").split()
    odd = sum(not _is_word(word, _CODE_PAGES[code_page]) for word in words)
    return odd * 20 <= len(words)


def _is_word(word: str, scripts: set[str]) -> bool:
    word = word.strip("“”‘’«»„–—…€°·•©®™¿¡ºª")  # noqa: RUF001
    for part in re.split(r"[’–—·・´_|@\[\]{}、。，；：（）？！]", word):  # noqa: RUF001
        foreign = [letter for letter in part if not letter.isascii()]
        if not foreign:
            continue
        if _NEVER_WRITTEN.search(part):
            return False
        if any(unicodedata.name(letter, "?").split()[0] not in scripts for letter in foreign):
            return False
        if "LATIN" in scripts and len(foreign) > max(1, 0.67 * len(part)):
            return False
        if "LATIN" not in scripts and len(foreign) < len(part):
            return False
        tail = "".join(letter for letter in part[1:] if not letter.isascii() and letter != "ß")
        if tail != tail.lower() and part.replace("ß", "") != part.replace("ß", "").upper():
            return False
    return True
