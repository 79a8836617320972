"""Mend the ways in which programs spell one node in two ways, or two nodes in one."""

import re
from collections.abc import Callable
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.errors import InputError
from ilpitp.files.tables.grid import Coded, encoded, mask_of
from ilpitp.wording import quoted

ROUNDED = r"^[1-9](\.[0-9]+)?(E\+(1[1-9]|2[0-9])|e\+(1[5-9]|2[0-9]))$"
"""A long id as Excel shows it, or as a float is printed."""
_WHOLE_FLOAT = r"^([0-9]+\.0|[1-9](\.[0-9]+)?e\+[01][0-9])$"
_ODD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"


def refuse_rounded(texts: pa.Array) -> None:
    """Ids that have lost their last digits cannot be told apart."""
    texts = texts.filter(pc.match_substring(texts, "+"))
    for text in texts.filter(pc.match_substring_regex(texts, ROUNDED)).to_pylist():
        digits, exponent = re.split("[eE]", text.replace(".", ""))
        if len(digits) <= int(exponent):
            raise InputError(
                f"Long ids have been rounded to numbers such as {quoted(text)}, as Excel does, "
                "so different accounts would become one. Export the file again and do not save "
                "it from Excel, or import the ids there as text."
            )


def respelled(cells: Coded) -> tuple[Coded, list[str]]:
    """The cells with one spelling for each node, and a note for each kind that was mended."""
    notes = []
    for mend in (_whole_numbers, _plain_spaces):
        texts = mend(cells.texts)
        if texts is not None:
            cells, note = _merged(cells, texts)
            notes += note
    return cells, notes


def without_at_signs(ends: Coded) -> tuple[Coded, list[str]]:
    """Take the @ off, where one end of an edge list always has it and the other never does."""
    has_sign = mask_of(pc.starts_with(ends.texts, "@"))
    if has_sign.all() or not has_sign.any():
        return ends, []
    is_named = ~ends.equals("")
    sides = [has_sign[ends.codes[side::2][is_named[side::2]]] for side in (0, 1)]
    if not any(one.all() and not other.any() for one, other in (sides, sides[::-1])):
        return ends, []
    return _merged(ends, as_accounts(ends.texts, keeps_sign=False))


def as_accounts(texts: pa.Array, *, keeps_sign: bool) -> pa.Array:
    """Each text as the first spelling of its account, whatever the letter case or the @."""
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
    refuse_rounded(others)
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
