"""Names as text: what is trimmed from them, and the guard against spreadsheet formulas."""

import html
import math
import re
import unicodedata

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from ilpitp.support.wording import listed

_SPACE = "".join(filter(str.isspace, map(chr, range(0x3001)))) + "\ufeff\u200b"
# A name that already starts with the guard gets another, so that undoing it is exact.
_FORMULA = r"'*[=+\-@\t\r]"
_ENTITY = re.compile(r"&(#\d{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,20});")
_PROFILE = re.compile(
    r"(?:https?://[^/\s]+|(?:[\w-]+\.)+[a-z]{2,6})/(?:(?:u|users?|in|c|profile|channel|company)/)?"
    r"@?([^/?#\s]+)(?:/videos|/featured|/about|/(?:status|video|post)/\w+)?"
    r"/?(?:\?(?:\w+=[\w=%.-]*&?)*)?|/?u/(\S+)"
)
# A mention that was cut from a text at its spaces keeps the marks around it: "(@ana's),".
_CUT_MENTION = re.compile(r"""[(\["'“¿¡.]*@(\w(?:[\w.@:-]*\w)?)(?:['’]s)?[^\w ]*""")
NO = ("false", "no", "falsch", "faux", "falso", "nein", "non", "não", "нет")
_NUMBER = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)([eE][-+]?\d+)?")


def clean_name(text: str) -> str:
    """A name without its surrounding space, and with its accents composed."""
    return unicodedata.normalize("NFC", text.strip(_SPACE))


def clean_names(texts: pa.Array) -> pa.Array:
    """`clean_name` for a whole array."""
    texts = pc.utf8_trim(texts, _SPACE)
    is_foreign = pc.invert(pc.string_is_ascii(texts))
    if not pc.any(is_foreign).as_py():
        return texts
    composed = [clean_name(text) for text in texts.filter(is_foreign).to_pylist()]
    return pc.replace_with_mask(texts, is_foreign, pa.array(composed, texts.type))


def loose_name(name: str) -> str:
    """What is the same in all spellings of a name: in any case, with an @, as a profile's address.

    >>> {loose_name(name) for name in ["Ana", "@ana", "u/ana", "https://x.example/@Ana/", "ana."]}
    {'ana'}
    """
    if name.isalnum() and name.isascii():
        return name.lower()
    name = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    if "@" in name and (mention := _CUT_MENTION.fullmatch(name)):
        name = mention[1]
    if "/" in name and (address := _PROFILE.fullmatch(name)):
        name = address[1] or address[2]
    is_float = name.endswith(".0") and name[:-2].isdigit()
    return name[:-2] if is_float else name.lstrip("@").rstrip(".") or name


def federated_name(name: str) -> str:
    """`loose_name`, but with its server where the name is the address of a Mastodon profile.

    >>> federated_name("https://tusk.example/@Ana"), federated_name("@ana@tusk.example")
    ('ana@tusk.example', 'ana@tusk.example')
    """
    address = re.fullmatch(r"(?:https?://)?([\w.-]+)/(?:@|users/)([\w.-]+)/?", name)
    return loose_name(f"{address[2]}@{address[1]}" if address else name)


def unescaped(text: str) -> str:
    """A text with its whole entities, such as ``&eacute;``, made into letters."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)


def guarded(texts: pa.Array) -> pa.Array:
    """Put an apostrophe before each text that a spreadsheet would run as a formula."""
    return pc.replace_substring_regex(texts, f"^({_FORMULA})", r"'\1")


def unguarded(texts: pa.Array) -> pa.Array:
    """Undo `guarded`."""
    if not pc.any(pc.starts_with(texts, "'")).as_py():
        return texts
    return pc.replace_substring_regex(texts, f"^'({_FORMULA})", r"\1")


def is_number(text: str) -> bool:
    """Whether a text is a number, with a decimal point or a decimal comma."""
    return _NUMBER.fullmatch(text) is not None


def number_in(text: str, default: float) -> float:
    """The finite number that a text spells, or else the default."""
    number = float(text.replace(",", ".")) if is_number(text := text.strip()) else default
    return number if math.isfinite(number) else default


def plainly_decimal(text: str) -> str:
    """A number that its file stores as one, spelled so that 1.125 cannot be taken for 1125."""
    return f"{text}0" if re.fullmatch(r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}", text) else text


def is_zero(text: str) -> bool:
    """Whether a tie's value says that there is no tie."""
    if is_number(text):
        return not any(map(int, re.sub(r"[eE].*|\D", "", text)))
    return text.lower() in NO


def numbered(count: int, first: int = 1, prefix: str = "") -> NDArray[np.object_]:
    """Names for nodes that a file only numbers."""
    return np.fromiter((f"{prefix}{n}" for n in range(first, first + count)), object, count)


def notes_on_names(names: NDArray[np.object_]) -> list[str]:
    """Notes on names that are kept exact, yet may not be the nodes that the user has in mind."""
    texts = pa.array(names, pa.string())
    others = texts.filter(pc.invert(pc.ascii_is_decimal(texts)))
    if not len(others):
        return []
    notes = []
    if len(others) <= min(3, len(texts) / 4):
        notes.append(f"The nodes are whole numbers, except for {listed(others.to_pylist())}.")
    folded = pc.utf8_lower(texts)
    if not pc.all(pc.string_is_ascii(others)).as_py():
        folded = pc.utf8_normalize(folded, "NFKD")
    if pc.any(pc.match_substring(others, ".")).as_py():
        folded = pc.replace_substring_regex(folded, r"\.0?$", "")
    if not folded.equals(texts) and len(folded.unique()) < len(texts):
        codes = folded.dictionary_encode().indices.to_numpy()
        alike = names[codes == np.argmax(np.bincount(codes) > 1)]
        notes.append(f"Names that look alike, such as {listed(alike[:2])}, are different nodes.")
    return notes
