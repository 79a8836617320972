"""Split a heading into words, and look up the reader's vocabulary in words.toml."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

_LISTS = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


def word_list(name: str) -> tuple[str, ...]:
    """Return the list that has this name in words.toml."""
    return tuple(_LISTS[name])


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """Split a heading into its words and numbers, in lower case.

    >>> words("FromNodeId"), words("friend_2")
    (('from', 'node', 'id'), ('friend', '2'))
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))
