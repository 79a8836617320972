"""Clean and compare the names of nodes, and read the numbers in cells.

This module also guards exported names, so that a spreadsheet does not run them as formulas.
"""

import html
import math
import re
import unicodedata

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ilpitp.support.wording import listed

# All of Unicode's white space, which ends at U+3000, the byte-order mark and the zero-width space.
_SPACE = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\ufeff\u200b"
# The start of a text that a spreadsheet would run as a formula. It may follow apostrophes, so that
# a name such as '=x gets one more from `guarded`, and `unguarded` gives it back exactly.
_FORMULA = r"'*[=+\-@\t\r]"
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,20});")
# The web address of a profile or of one of its posts, or Reddit's u/name. A group holds the name.
_PROFILE_ADDRESS = re.compile(
    r"(?:https?://[^/\s]+|(?:[\w-]+\.)+[a-z]{2,6})/(?:(?:u|users?|in|c|profile|channel|company)/)?"
    r"@?([^/?#\s]+)(?:/videos|/featured|/about|/(?:status|video|post)/\w+)?"
    r"/?(?:\?(?:\w+=[\w=%.-]*&?)*)?|/?u/(\S+)"
)
# An @name with the punctuation that stays on it when a text is split at spaces: "(@ana's),".
_CUT_MENTION = re.compile(r"""[(\["'“¿¡.]*@(\w(?:[\w.@:-]*\w)?)(?:['’]s)?[^\w ]*""")
NO = ("false", "no", "falsch", "faux", "falso", "nein", "non", "não", "нет")
"""The words for "false" and "no" in several languages, in lower case."""
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")


def clean_name(text: str) -> str:
    """Return a name without surrounding space, and in Unicode's composed form (NFC)."""
    return unicodedata.normalize("NFC", text.strip(_SPACE))


def clean_names(texts: pa.Array) -> pa.Array:
    """Apply `clean_name` to every text in an array."""
    texts = pc.utf8_trim(texts, _SPACE)
    is_non_ascii = pc.invert(pc.string_is_ascii(texts))
    if not pc.any(is_non_ascii).as_py():
        return texts
    composed = [clean_name(text) for text in texts.filter(is_non_ascii).to_pylist()]
    return pc.replace_with_mask(texts, is_non_ascii, pa.array(composed, texts.type))


def loose_name(name: str) -> str:
    """Return the *loose* form of a name, which is the same for its different spellings.

    It ignores case, extra spaces, a leading @, final full stops and the ``.0`` of a whole number,
    and takes the name out of a profile's web address.

    >>> {loose_name(name) for name in ["Ana", "@ana", "u/ana", "https://x.example/@Ana/", "ana."]}
    {'ana'}
    """
    if name.isalnum() and name.isascii():
        return name.lower()
    name = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    if "@" in name and (mention := _CUT_MENTION.fullmatch(name)):
        name = mention[1]
    if "/" in name and (address := _PROFILE_ADDRESS.fullmatch(name)):
        name = address[1] or address[2]
    is_float = name.endswith(".0") and name[:-2].isdigit()
    return name[:-2] if is_float else name.lstrip("@").rstrip(".") or name


def federated_name(name: str) -> str:
    """Return the `loose_name`, but keep the server if the name is a Mastodon profile's address.

    >>> federated_name("https://tusk.example/@Ana"), federated_name("@ana@tusk.example")
    ('ana@tusk.example', 'ana@tusk.example')
    """
    address = re.fullmatch(r"(?:https?://)?([\w.-]+)/(?:@|users/)([\w.-]+)/?", name)
    return loose_name(f"{address[2]}@{address[1]}" if address else name)


def unescaped(text: str) -> str:
    """Return a text with its HTML entities, such as ``&eacute;``, replaced by their characters.

    Unlike `html.unescape`, this leaves alone an entity with no semicolon, as in ``a&copy=1``.
    """
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def guarded(texts: pa.Array) -> pa.Array:
    """Put an apostrophe before each text that a spreadsheet would run as a formula."""
    return pc.replace_substring_regex(texts, f"^({_FORMULA})", r"'\1")


def unguarded(texts: pa.Array) -> pa.Array:
    """Remove the apostrophes that `guarded` added."""
    if not pc.any(pc.starts_with(texts, "'")).as_py():
        return texts
    return pc.replace_substring_regex(texts, f"^'({_FORMULA})", r"\1")


def is_number(text: str) -> bool:
    """Whether a text is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(text) is not None


def number_in(text: str, default: float) -> float:
    """Return the finite number that a text spells, or else ``default``."""
    number = float(text.replace(",", ".")) if is_number(text := text.strip()) else default
    return number if math.isfinite(number) else default


def plainly_decimal(text: str) -> str:
    """Add a zero to a number such as 1.125, so that it cannot later be read as 1,125.

    This is for numbers whose point is known to be a decimal point, because the file's format stores
    them as numbers. Any other text is returned as it is.
    """
    return f"{text}0" if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}", text) else text


def is_zero(text: str) -> bool:
    """Whether a cell is the number zero or a word for "no", and so says that there is no link."""
    if is_number(text):
        return not any(map(int, re.sub(r"[eE].*|\D", "", text)))
    return text.lower() in NO


def numbered(count: int, first: int = 1, prefix: str = "") -> NDArray[np.object_]:
    """Return ``count`` names such as "1", "2", "3", for nodes to which a file gives no names."""
    return np.fromiter((f"{prefix}{n}" for n in range(first, first + count)), object, count)


def notes_on_names(names: NDArray[np.object_]) -> list[str]:
    """Return notes for the user on names that may be mistakes. No name is changed.

    One note points out up to three names that are not whole numbers, where the rest are. Another
    gives an example of names that differ only in case, in Unicode form, or by a final ``.`` or
    ``.0``.
    """
    texts = pa.array(names, pa.string())
    non_numbers = texts.filter(pc.invert(pc.ascii_is_decimal(texts)))
    if not len(non_numbers):
        return []
    notes = []
    if len(non_numbers) <= min(3, len(texts) / 4):
        notes.append(f"The nodes are whole numbers, except for {listed(non_numbers.to_pylist())}.")
    folded = pc.utf8_lower(texts)
    if not pc.all(pc.string_is_ascii(non_numbers)).as_py():
        folded = pc.utf8_normalize(folded, "NFKD")
    if pc.any(pc.match_substring(non_numbers, ".")).as_py():
        folded = pc.replace_substring_regex(folded, r"\.0?$", "")
    if not folded.equals(texts) and len(folded.unique()) < len(texts):
        codes = folded.dictionary_encode().indices.to_numpy()
        alike = names[codes == np.argmax(np.bincount(codes) > 1)]
        notes.append(f"Names that look alike, such as {listed(alike[:2])}, are different nodes.")
    return notes
