"""Mend the ways in which programs spell one node in two ways, or two nodes in one."""

import re
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.choices.reading_options import Options
from ilpitp.files.names import loose_name
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.grid import Coded, encoded
from ilpitp.support.arrays import Ints
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed, quoted

ROUNDED = r"^[1-9]([.,][0-9]+)?(E\+(1[1-9]|2[0-9])|e\+(1[5-9]|2[0-9]))$"
"""A long id as Excel shows it, or as a float is printed."""
_WHOLE_FLOAT = r"^([0-9]+\.0|[1-9](\.[0-9]+)?e\+[01][0-9])$"
_MOST_COMPARED = 5000
_ODD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"


def refuse_rounded(texts: pa.Array, options: Options) -> None:
    """Ids that have lost their last digits cannot be told apart."""
    if options.spelling == "exact":
        return
    texts = texts.filter(pc.match_substring(texts, "+"))
    for text in texts.filter(pc.match_substring_regex(texts, ROUNDED)).to_pylist():
        digits, exponent = re.split("[eE]", re.sub("[.,]", "", text))
        if len(digits) <= int(exponent):
            raise InputError(
                f"Long ids have been rounded to numbers such as {quoted(text)}, as Excel does, "
                "so different accounts would become one. Export the file again and do not save "
                "it from Excel, or import the ids there as text.",
                remedy="To take them as they are, set the spelling option to exact.",
            )


def respelled(cells: Coded, options: Options) -> tuple[Coded, list[str]]:
    """The cells with one spelling for each node, and a note for each kind that was mended."""
    refuse_rounded(cells.texts, options)
    notes = []
    for mend in (_whole_numbers, _plain_spaces):
        texts = mend(cells.texts)
        if texts is not None:
            cells, note = _merged(cells, texts)
            notes += note
    return cells, notes


def as_known(names: Coded, known: Ints) -> tuple[Coded, list[str]]:
    """A typed name is one of the known, if it differs from just one only in its spelling."""
    texts = names.texts.to_pylist()
    loose, spellings = list(map(loose_name, texts)), dict[str, str | None]()
    for code in known.tolist():
        spellings[loose[code]] = None if loose[code] in spellings else texts[code]
    mended = [spellings.get(key) or text for key, text in zip(loose, texts, strict=True)]
    mended = _by_their_words(mended, {texts[code] for code in known.tolist()} - {""})
    changed = [text for text, new in zip(texts, mended, strict=True) if text != new]
    note = f"Taken for the people whose names they nearly are: {listed(changed)}."
    return names.respelled(pa.array(mended, pa.string())), [note] * bool(changed)


def _by_their_words(texts: list[str], known: set[str]) -> list[str]:
    """Where most others are "Ana" or "Lee, Ana" for a known "Ana Lee", and none is in doubt."""
    others = set(texts) - known - {""}
    if len(others) <= thresholds.MOST * len(known) or len(known) > _MOST_COMPARED:
        return texts
    parts = {name: set(re.findall(r"[^\s,]+", loose_name(name))) for name in known | others}
    holders = defaultdict[str, set[str]](set)
    for name in known:
        for part in parts[name]:
            holders[part].add(name)
    fits: dict[str, str] = {}
    for other in others:
        near = set().union(*(holders[part] for part in parts[other]))
        near = {name for name in near if parts[name] <= parts[other] or parts[other] <= parts[name]}
        if len(near) > 1:
            return texts
        if near:
            fits[other] = near.pop()
    is_sure = len(set(fits.values())) == len(fits) > thresholds.MOST * len(others)
    return [fits.get(text, text) for text in texts] if is_sure else texts


def as_one_spelling(cells: Coded) -> tuple[Coded, list[str]]:
    """Each name in its shortest spelling, whatever its case, its @ or its profile's address."""
    texts, shortest = cells.texts.to_pylist(), dict[str, str]()
    for text in sorted(texts, key=len):
        shortest.setdefault(loose_name(text), text)
    return _merged(cells, pa.array([_bare(shortest[loose_name(t)]) for t in texts], pa.string()))


def _bare(name: str) -> str:
    """A name with no @ or address around it, in its own letter case."""
    start = name.lower().rfind(loose := loose_name(name))
    return name[start : start + len(loose)] if start > 0 else name


def as_accounts(texts: pa.Array, *, keeps_sign: bool) -> pa.Array:
    """Each text as the first spelling of its account, whatever its case, its @ or its address."""
    is_wrapped = pc.match_substring_regex(texts, r"/|^\W+@|^@.*(\W|['’]s)$")
    if pc.any(is_wrapped).as_py():
        texts = _replaced(texts, is_wrapped, lambda text: "@" * text.startswith("@") + _bare(text))
    bare = pc.utf8_ltrim(texts, "@")
    if bare.equals(texts) and pc.utf8_lower(bare).equals(texts):
        return texts
    accounts = encoded(pc.utf8_lower(bare)).codes
    firsts = np.empty(accounts.max(initial=-1) + 1, dtype=np.int32)
    firsts[accounts[::-1]] = np.arange(len(accounts) - 1, -1, -1)
    return (texts if keeps_sign else bare).take(firsts[accounts])


def _merged(cells: Coded, texts: pa.Array) -> tuple[Coded, list[str]]:
    """Respell the cells, but only if that joins some nodes."""
    merged = cells.respelled(texts)
    if len(merged.texts) == len(texts):
        return cells, []
    first = pc.index(pc.equal(texts, cells.texts), False).as_py()
    before, after = (quoted(spelled[first].as_py()) for spelled in (cells.texts, texts))
    if before.split() == after.split():
        return merged, [f"Names that differ only in their kind of space, as {after} does, are one."]
    return merged, [f"Names such as {before} were read as {after}, which is the same node."]


def _whole_numbers(texts: pa.Array) -> pa.Array | None:
    """R writes 100000 as 1e+05, and pandas writes 7 as 7.0 in a column with gaps."""
    is_other = pc.and_(pc.invert(pc.ascii_is_decimal(texts)), pc.not_equal(texts, ""))
    others = texts.filter(is_other)
    for some in (others[:1], others):
        if not pc.all(pc.match_substring_regex(some, _WHOLE_FLOAT)).as_py():
            return None
    return _replaced(texts, is_other, lambda text: str(int(Decimal(text))))


def _plain_spaces(texts: pa.Array) -> pa.Array | None:
    is_foreign = pc.invert(pc.string_is_ascii(texts))
    if not pc.any(pc.match_substring_regex(texts.filter(is_foreign), _ODD_SPACE)).as_py():
        return None
    return pc.replace_substring_regex(texts, _ODD_SPACE, " ")


def _replaced(texts: pa.Array, which: pa.Array, mend: Callable[[str], str]) -> pa.Array:
    mended = pa.array(map(mend, texts.filter(which).to_pylist()), texts.type)
    return pc.replace_with_mask(texts, which, mended)
