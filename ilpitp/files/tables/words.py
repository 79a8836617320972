"""A heading as its words."""

import re
import unicodedata
from functools import lru_cache


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """A heading's words and numbers, in lower case: FromNodeId gives from, node, id."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))
