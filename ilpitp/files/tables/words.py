"""A heading as its words, and the lists of words that the reader knows."""

import re
import tomllib
import unicodedata
from functools import lru_cache
from importlib.resources import files

_LISTS = tomllib.loads(files(__package__).joinpath("words.toml").read_text(encoding="utf-8"))


def word_list(name: str) -> tuple[str, ...]:
    """One of the lists in words.toml."""
    return tuple(_LISTS[name])


@lru_cache(maxsize=4096)
def words(heading: str) -> tuple[str, ...]:
    """A heading's words and numbers, in lower case: FromNodeId gives from, node, id."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", unicodedata.normalize("NFKC", heading[:200]))
    return tuple(re.findall(r"[^\W\d_]+|\d+", spaced.casefold()))
