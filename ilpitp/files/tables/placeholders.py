"""Cells that stand for nobody, and how a column shows that they do."""

from collections.abc import Iterable

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.decisions import Decision
from ilpitp.files.options import PLACEHOLDERS, Options
from ilpitp.files.tables import thresholds
from ilpitp.files.tables.cells import is_numeric, mostly
from ilpitp.files.tables.grid import Coded, Grid, mask_of
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.wording import listed

NEVER_NAMES = frozenset(
    ["[deleted]", "[removed]", "[unknown]", "<NA>", "#N/A", "#REF!", "#VALUE!", "#NAME?", "\\N"]
) | {"(blank)", "(empty)", "Deleted User", "Deleted User#0000", "handle.invalid", "[]"}
SELDOM_NAMES = frozenset(
    ["NA", "N/A", "n/a", "NaN", "nan", "None", "none", "NULL", "null", "undefined", *"-–?."]
)
_STAND_INS = frozenset(["op", "unknown", "anonymous", "deleted", "nobody", "other", "missing"])
_ALL = NEVER_NAMES | SELDOM_NAMES
_NAMES_COMPARED = 200


def is_placeholder(text: str) -> bool:
    """Whether a cell is spelled as programs and people spell a missing value."""
    return text in _ALL


def may_be_placeholder(name: str) -> bool:
    """Whether a name could stand for many unknown people."""
    return name in _ALL or name.lower() in _STAND_INS


def placeholders_among(texts: pa.Array) -> Mask:
    """`is_placeholder` for a whole array."""
    return mask_of(pc.is_in(texts, pa.array(sorted(_ALL), texts.type)))


def placeholders_in(texts: pa.Array, options: Options) -> dict[str, int]:
    """The placeholders among distinct texts, each with its position."""
    is_found = placeholders_among(texts)
    if options.placeholders == "nobody":
        stand_ins = pa.array(sorted(_STAND_INS), texts.type)
        is_found = is_found | mask_of(pc.is_in(pc.utf8_lower(texts), stand_ins))
    return {texts[code].as_py(): code for code in np.flatnonzero(is_found).tolist()}


def decision_on(nobodies: list[str], found: list[str], options: Options) -> list[Decision]:
    """The decision on what became of the placeholders, if there were any."""
    if not found:
        return []
    answer = "nobody" if nobodies else "names"
    reason = (
        f"The columns use {listed(nobodies or found)} {'for a gap' if nobodies else 'as a name'}."
    )
    return [Decision("placeholders", answer, reason, PLACEHOLDERS, bool(options.placeholders))]


def note_on(nobodies: list[str], found: Iterable[str] = ()) -> list[str]:
    """Tell the user which placeholders named nobody, and which of those found were names."""
    notes = [f"Cells that hold {listed(nobodies)} were taken to name nobody."] * bool(nobodies)
    if names := [text for text in found if text not in nobodies]:
        notes.append(f"Read as names: {listed(names)}. The placeholders option changes that.")
    return notes


def empty_ends(body: Grid, columns: tuple[int, int], ends: Coded, text: str, code: int) -> Mask:
    """Which cells of an edge list, source and target in turn, use this text for nobody."""
    is_text = ends.codes == code
    names = [name for name in ends.texts[:_NAMES_COMPARED].to_pylist() if name and name not in _ALL]
    if text in NEVER_NAMES or is_numeric(names):
        return np.asarray(is_text)
    places = body.places(*columns)
    if _quotes_names(body, places, ends):  # As R does, which leaves only a missing cell bare.
        return np.asarray(is_text & (body.sizes(places) <= len(text.encode())))
    is_code = text == "NA" and mostly(lambda name: len(name) == 2 and name.isupper(), names)
    as_source, as_target = is_text[0::2], is_text[1::2]
    is_root = as_target.any() and thresholds.SURE_NAMES < len(as_source) == len(ends.texts) - 1
    is_one_sided = not (as_source.any() and as_target.any()) and (is_text.sum() > 1 or is_root)
    is_gap = is_one_sided or (as_source & as_target).any()
    return np.asarray(is_text & (is_gap and bool(names) and not is_code))


def _quotes_names(body: Grid, places: Ints, ends: Coded) -> bool:
    codes = ends.codes[:_NAMES_COMPARED]
    texts = ends.texts.take(codes).to_pylist()
    sizes = body.sizes(places[: len(codes)]).tolist()
    is_quoted = [
        size == len(text.encode()) + len('""')
        for text, size in zip(texts, sizes, strict=True)
        if text and text not in _ALL
    ]
    return sum(is_quoted) > thresholds.NEARLY_ALL * len(is_quoted)
