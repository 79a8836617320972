"""What programs and people write in a cell that names nobody."""

import pyarrow as pa
import pyarrow.compute as pc

from ilpitp.files.tables.cells import MISSING
from ilpitp.files.tables.grid import mask_of
from ilpitp.files.tables.words import word_list
from ilpitp.support.arrays import Mask

NEVER_NAMES = frozenset(word_list("never names"))
STAND_INS = frozenset(word_list("stand-ins"))
_ALL = NEVER_NAMES.union(word_list("seldom names"))
_NINES = [sign + "9" * size for size in range(1, 12) for sign in ("-", "") if sign or size > 2]
FILLERS = frozenset([*MISSING, *_NINES, *word_list("fillers")])
"""What fills an unused nomination, in lower case."""


def is_placeholder(text: str) -> bool:
    """Whether a cell is spelled as programs and people spell a missing value."""
    return text in _ALL


def may_be_placeholder(name: str) -> bool:
    """Whether a name could stand for many unknown people."""
    return name in _ALL or name.lower() in STAND_INS


def placeholders_among(texts: pa.Array) -> Mask:
    """`is_placeholder` for a whole array."""
    return mask_of(pc.is_in(texts, pa.array(sorted(_ALL), texts.type)))
