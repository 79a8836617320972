"""Placeholders: cells such as ``NA`` or ``[deleted]``, which stand where a name is missing."""

import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.tables.cells import MISSING
from ilpitp.files.tables.grid import mask_of
from ilpitp.files.tables.words import word_list
from ilpitp.support.arrays import Mask

NEVER_NAMES = frozenset(word_list("never names"))
"""Placeholders such as ``[deleted]``, which cannot be anyone's real name."""
STAND_INS = frozenset(word_list("stand-ins"))
"""Lower-case words such as "unknown", which count as names unless the user says otherwise."""
_PLACEHOLDERS = NEVER_NAMES.union(word_list("seldom names"))
_NINES = [sign + "9" * size for size in range(1, 12) for sign in ("-", "") if sign or size > 2]
FILLERS = frozenset([*MISSING, *_NINES, *word_list("fillers")])
"""What surveys put in an unused slot for a nominee, such as "n/a", 0 or -99, in lower case."""


def is_placeholder(text: str) -> bool:
    """Whether a cell is spelled as programs and people spell a missing value."""
    return text in _PLACEHOLDERS


def may_be_placeholder(name: str) -> bool:
    """Whether a name such as ``NA`` or ``Anonymous`` could stand for many unknown people."""
    return name in _PLACEHOLDERS or name.lower() in STAND_INS


def placeholders_among(texts: pa.Array) -> Mask:
    """Return a mask of the texts for which `is_placeholder` is true."""
    return mask_of(pc.is_in(texts, pa.array(sorted(_PLACEHOLDERS), texts.type)))
