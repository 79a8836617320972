"""Convert a file's bytes, in any common encoding, to UTF-8 whose lines end with line feeds.

A *code page* is an encoding from before Unicode, such as cp1252. Files seldom say which one they
use, so it is guessed by decoding their words with each, and seeing which gives plausible words.
"""

import codecs
import re
import unicodedata
from typing import NamedTuple

from ilpitp.files.limits import check_limit
from ilpitp.files.other_formats import refuse_other_binary
from ilpitp.files.questions import AmbiguousFile
from ilpitp.files.unpacking import Content
from ilpitp.support.errors import InputError

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# Each code page that may be guessed, with its scripts: the first words of its letters' Unicode
# names. Of several pages that read a file alike, the first is reported.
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
# In these code pages nearly any two bytes are a valid, if rare, character. So a file is tested
# against a subset that has only the everyday characters.
_EVERYDAY_SUBSETS = {"gb18030": "gb2312", "cp949": "euc_kr"}
# Signs of Cyrillic text misread as Greek or Hebrew: a very rare Greek letter, a letter's final form
# in the middle of a word, or Hebrew vowel points.
_NEVER_WRITTEN = re.compile(r"\u03b0|[\u03c2\u05da\u05dd\u05df\u05e3\u05e5]\w|[\u05b0-\u05c7]")
_GRAPHVIZ_CHARSET = rb'(?i)\bcharset *= *"?(latin-?1|l1|iso[-_]?8859-1|big-?5)\b'
_CHUNK_BYTES = 2**16  # How much of a file is examined at a time.

_NAME_THE_ENCODING = "Name the right one with the encoding option, or save the file as UTF-8."
ENCODINGS = ("utf-8", "utf-16", *_CODE_PAGES)
"""The encodings that are offered to the user."""
MIXED = "utf-8 and cp1252"
"""What is reported as the encoding of a file that mixes the two. It is no codec's name."""


class Text(NamedTuple):
    """A file's text, converted to UTF-8.

    Attributes:
        data: The text. In what `decode` returns, every line ends with a line feed, even the last.
        notes: Sentences for the user, if the encoding had to be guessed.
        encoding: The encoding that the file was read in.
    """

    data: bytes
    notes: tuple[str, ...]
    encoding: str = "utf-8"


def decode(content: Content, encoding: str | None) -> Text:
    """Return a file's text as UTF-8, and refuse a file that is binary, empty or too big.

    A given ``encoding`` is obeyed. Otherwise the file is tested for UTF-16 and UTF-32, and then for
    UTF-8. Failing those, its encoding is the one that it declares, or else is guessed from its
    words. If that guess is unclear, raise `AmbiguousFile`.
    """
    data = content.data
    notes: tuple[str, ...] = ()
    if not content.is_decoded:
        refuse_other_binary(data)
        encoding = encoding or _wide_encoding(data)
        if encoding is None:
            _refuse_binary(data)
        if encoding is None and not _is_utf8(data):
            data, notes, encoding = _decode_legacy(data)
        elif encoding is not None:
            data = _recode(data, encoding)
    data = data.removeprefix(codecs.BOM_UTF8)
    if b"\r" in data:
        data = data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\x00" in data or data.endswith(b"\x1a"):  # Zero padding, and DOS's end-of-file mark.
        data = data.replace(b"\x00", b"").removesuffix(b"\x1a")
    if data[:100].lstrip().startswith(b"```"):  # Text copied with a Markdown code fence.
        data = re.sub(rb"(?m)^ *```\w* *$", b"", data)
    if not data or data.isspace():
        raise InputError("The file is empty. Save or export it again.")
    check_limit(len(data), "bytes")
    return Text(data if data.endswith(b"\n") else data + b"\n", notes, encoding or "utf-8")


def _wide_encoding(data: bytes) -> str | None:
    """Return the name of the encoding if the data is UTF-16 or UTF-32, and otherwise None.

    With no byte-order mark, UTF-16 is recognised by its zero bytes: each ASCII character has one,
    so they fall mostly at even offsets or mostly at odd ones.
    """
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:2000]
    even, odd = head[0::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 16 and min(even, odd) * 4 < max(even, odd):
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _refuse_binary(data: bytes) -> None:
    """Raise `InputError` if the data is PDF or RTF, or starts with over 4% control characters."""
    head = data[:_CHUNK_BYTES] if len(data) > _CHUNK_BYTES else data.rstrip(b"\x00")
    controls = len(re.findall(rb"[\x00-\x08\x0e-\x19\x1c-\x1e]", head))
    if head.startswith((b"%PDF", b"{\\rtf")) or controls > 2 + len(head) / 25:
        raise InputError(
            "The file is not plain text, a workbook or a known network format. "
            "Export the links as CSV, with one link a row."
        )


def _is_utf8(data: bytes) -> bool:
    """Whether the data is valid UTF-8. It is decoded in chunks, so that no whole copy is made."""
    if data.isascii():
        return True
    decoder = codecs.getincrementaldecoder("utf-8")()
    try:
        for start in range(0, len(data), _CHUNK_BYTES):
            decoder.decode(
                data[start : start + _CHUNK_BYTES], final=start + _CHUNK_BYTES >= len(data)
            )
    except UnicodeDecodeError:
        return False
    return True


def _recode(data: bytes, encoding: str) -> bytes:
    """Convert the data from ``encoding`` to UTF-8, or ask the user for another encoding."""
    try:
        return data.decode(encoding).encode()
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        cause = f"Line {line:,} is not {encoding} text."
    except (LookupError, ValueError):
        cause = f'"{encoding}" is not an encoding that this file can be read in.'
    raise AmbiguousFile(cause, "encoding", ENCODINGS, remedy=_NAME_THE_ENCODING)


def _decode_legacy(data: bytes) -> Text:
    """Convert text that is not valid UTF-8, by the encoding that it declares or else by a guess.

    XML and Graphviz files can declare one. A file is taken to mix UTF-8 with cp1252 if at least a
    third of its non-ASCII words are valid UTF-8, and the others are plausible in cp1252.
    """
    declared = re.match(rb"""\s*<\?xml[^>]*encoding=["'](?!utf)([\w.-]+)""", data, re.IGNORECASE)
    declared = declared or re.search(_GRAPHVIZ_CHARSET, data[:_CHUNK_BYTES])
    if declared:
        return Text(_recode(data, declared[1].decode()), (), declared[1].decode())
    words = _non_ascii_words(data)
    in_utf8 = [word for word in words if _is_utf8(word)]
    others = [word for word in words if not _is_utf8(word)]
    if len(in_utf8) * 3 >= len(words) and _spells_words(b" ".join(others), "cp1252"):
        return _decode_mixed(data)
    encoding = _guess_code_page(b" ".join(words))
    note = (
        f"The file is not UTF-8, and was read as {encoding}. If a name such as "
        f'"{words[0].decode(encoding, "replace")[:40]}" looks wrong, set the encoding option.'
    )
    return Text(_recode(data, encoding), (note,), encoding)


def _non_ascii_words(data: bytes) -> list[bytes]:
    """Return the distinct words that are not all ASCII, stopping once there are over 2,000."""
    words: dict[bytes, None] = {}
    for start in range(0, len(data), _CHUNK_BYTES):
        piece = data[start : start + _CHUNK_BYTES]
        if not piece.isascii():
            found = re.findall(rb"[@-\xff]+", piece)
            words.update(dict.fromkeys(word for word in found if not word.isascii()))
        if len(words) > 2000:
            break
    return list(words)


def _decode_mixed(data: bytes) -> Text:
    """Convert UTF-8 into which cp1252 text was pasted, by reading each invalid byte as cp1252."""
    text = data.decode(errors="surrogateescape")
    # Each byte that is not valid UTF-8 is now the character U+DC00 plus that byte.
    western = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
    first = re.search("[\udc80-\udcff]", text)
    line = text.count("\n", 0, first.start() if first else 0) + 1
    note = f"The file mixes UTF-8 with another encoding, first on line {line:,}: read as cp1252."
    return Text(text.translate(western).encode(), (note,), MIXED)


def _guess_code_page(sample: bytes) -> str:
    """Return the code page of a sample of words, or raise `AmbiguousFile` if it is unclear.

    The candidates are the pages in which the words are plausible. If simple rules do not settle on
    one, charset_normalizer ranks them by how well their letters match some language.
    """
    from charset_normalizer import from_bytes

    fitting = [page for page in _CODE_PAGES if _spells_words(sample, page)]
    # Bytes from 0xE0 up are Cyrillic's small letters, but only rare Chinese or Japanese characters.
    if "cp1251" in fitting and len(re.findall(rb"[\xe0-\xff]", sample)) > len(sample) / 2:
        fitting = [page for page in fitting if "CJK" not in _CODE_PAGES[page]]
    # These four bytes are Icelandic letters in cp1252, but common Turkish ones in cp1254.
    is_western = "cp1252" in fitting and not re.search(rb"[\xd0\xde\xf0\xfe]", sample)
    if is_western or len({sample.decode(page, "replace") for page in fitting}) == 1:
        return fitting[0]
    if "cp949" in fitting and len(sample) > 40:  # Korean can pass for Chinese, but not the reverse.
        return "cp949"
    matches = list(from_bytes(sample, cp_isolation=fitting)) if fitting else []
    ranked = sorted(matches, key=lambda match: -match.coherence)
    scores = [match.coherence for match in ranked] + [0, 0]
    if scores[0] >= scores[1] + 0.2:  # A clear lead in how like a language it reads, from 0 to 1.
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
    """Whether at least 95% of the sample's words are plausible when read in this code page."""
    words = sample.decode(_EVERYDAY_SUBSETS.get(code_page, code_page), "replace").split()
    odd = sum(not _is_word(word, _CODE_PAGES[code_page]) for word in words)
    return odd * 20 <= len(words)


def _is_word(word: str, scripts: set[str]) -> bool:
    """Whether a decoded word is plausible in one of these scripts, and not a wrong decoding.

    Between punctuation marks, all its non-ASCII characters must belong to the scripts. A Latin word
    may have one such letter, or up to two thirds of its letters, and a word in another script may
    have no ASCII. A non-ASCII capital may come only first, or in a word that is all capitals.
    """
    word = word.strip("“”‘’«»„–—…€°·•©®™¿¡ºª")  # noqa: RUF001
    for part in re.split(r"[’–—·・´_|@\[\]{}、。，；：（）？！]", word):  # noqa: RUF001
        non_ascii = [letter for letter in part if not letter.isascii()]
        if not non_ascii:
            continue
        if _NEVER_WRITTEN.search(part):
            return False
        if any(unicodedata.name(letter, "?").split()[0] not in scripts for letter in non_ascii):
            return False
        if "LATIN" in scripts and len(non_ascii) > max(1, 0.67 * len(part)):
            return False
        if "LATIN" not in scripts and len(non_ascii) < len(part):
            return False
        tail = "".join(letter for letter in part[1:] if not letter.isascii() and letter != "ß")
        if tail != tail.lower() and part.replace("ß", "") != part.replace("ß", "").upper():
            return False
    return True
