"""Merge the different spellings of one node's name, and refuse ids that have been rounded.

Programs write 7 as ``7.0``, and people write "Ana Lee" as ``ana lee`` or ``Lee, Ana``. Either would
split one node in two. Excel's ``1.23E+17`` does the opposite, and makes two nodes one.
"""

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
"""The pattern of a long id in scientific notation, as Excel shows it or as a float is printed."""
_WHOLE_FLOAT = r"^([0-9]+\.0|[1-9](\.[0-9]+)?e\+[01][0-9])$"
_MOST_COMPARED = 5000
_ODD_SPACE = "[\u00a0\u2000-\u200a\u202f\u205f\u3000]"


def refuse_rounded(texts: pa.Array, options: Options) -> None:
    """Raise an error if long ids have lost their last digits, since they cannot be told apart.

    The option spelling="exact" turns this check off.
    """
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
    """Merge names that differ only as ``7.0`` and ``7`` do, or in their kind of space character.

    Return the cells, and a note for each kind of merge that was made. Rounded ids are refused.
    """
    refuse_rounded(cells.texts, options)
    notes = []
    for mend in (_whole_numbers, _plain_spaces):
        texts = mend(cells.texts)
        if texts is not None:
            cells, note = _merged(cells, texts)
            notes += note
    return cells, notes


def as_known(names: Coded, known: Ints) -> tuple[Coded, list[str]]:
    """Respell each typed name as the known name that it matches, if it matches exactly one.

    ``known`` holds the codes, in ``names``, of the trusted spellings, such as the respondents' own.
    Return the names, and a note if any were changed.
    """
    texts = names.texts.to_pylist()
    loose, spellings = list(map(loose_name, texts)), dict[str, str | None]()
    for code in known.tolist():
        spellings[loose[code]] = None if loose[code] in spellings else texts[code]
    mended = [spellings.get(key) or text for key, text in zip(loose, texts, strict=True)]
    mended = _matched_by_words(mended, {texts[code] for code in known.tolist()} - {""})
    changed = [text for text, new in zip(texts, mended, strict=True) if text != new]
    note = f"These were taken as other spellings of known people's names: {listed(changed)}."
    return names.respelled(pa.array(mended, pa.string())), [note] * bool(changed)


def _matched_by_words(texts: list[str], known: set[str]) -> list[str]:
    """Respell names such as "Ana" or "Lee, Ana" as the known name "Ana Lee".

    This is risky, so it is done only if there are many unknown names and most of them match.
    Nothing changes if any name matches two known names, or two names match the same one.
    """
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
    """Merge names that differ only in letter case, an @ or a profile's web address.

    The shortest spelling is kept. Return the cells, and a note if any were merged.
    """
    texts, shortest = cells.texts.to_pylist(), dict[str, str]()
    for text in sorted(texts, key=len):
        shortest.setdefault(loose_name(text), text)
    return _merged(cells, pa.array([_bare(shortest[loose_name(t)]) for t in texts], pa.string()))


def _bare(name: str) -> str:
    """Return a name without any @ or web address around it, in its own letter case."""
    start = name.lower().rfind(loose := loose_name(name))
    return name[start : start + len(loose)] if start > 0 else name


def as_accounts(texts: pa.Array, *, keeps_sign: bool) -> pa.Array:
    """Respell each text as the first spelling of the same account.

    Letter case, an @ and a profile's web address do not tell accounts apart. A leading @ is removed
    unless ``keeps_sign`` is set.
    """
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
    """Return the cells respelled as ``texts``, with a note, but only if that merges some nodes."""
    merged = cells.respelled(texts)
    if len(merged.texts) == len(texts):
        return cells, []
    first = pc.index(pc.equal(texts, cells.texts), False).as_py()
    before, after = (quoted(spelled[first].as_py()) for spelled in (cells.texts, texts))
    if before.split() == after.split():
        return merged, [f"Names such as {after} were merged where only their spaces differ."]
    return merged, [f"Names such as {before} were read as {after}, which is the same node."]


def _whole_numbers(texts: pa.Array) -> pa.Array | None:
    """Return the texts with floats written as whole numbers, or None if that does not apply.

    R writes 100000 as 1e+05, and pandas writes 7 as 7.0 in a column with missing values. It applies
    only if there are such floats, and every other text is digits or is empty.
    """
    is_other = pc.and_(pc.invert(pc.ascii_is_decimal(texts)), pc.not_equal(texts, ""))
    others = texts.filter(is_other)
    for some in (others[:1], others):
        if not pc.all(pc.match_substring_regex(some, _WHOLE_FLOAT)).as_py():
            return None
    return _replaced(texts, is_other, lambda text: str(int(Decimal(text))))


def _plain_spaces(texts: pa.Array) -> pa.Array | None:
    """Return the texts with unusual spaces, such as no-break ones, made plain; or None if none."""
    is_foreign = pc.invert(pc.string_is_ascii(texts))
    if not pc.any(pc.match_substring_regex(texts.filter(is_foreign), _ODD_SPACE)).as_py():
        return None
    return pc.replace_substring_regex(texts, _ODD_SPACE, " ")


def _replaced(texts: pa.Array, which: pa.Array, mend: Callable[[str], str]) -> pa.Array:
    """Return the texts with ``mend`` applied to those in the mask ``which``."""
    mended = pa.array(map(mend, texts.filter(which).to_pylist()), texts.type)
    return pc.replace_with_mask(texts, which, mended)
