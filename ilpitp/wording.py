"""Counts and lists inside sentences."""

import re
from collections.abc import Iterable


def counted(count: float, one: str = "person", many: str = "") -> str:
    """A count with its noun: ``1 person``, ``2,000 people``, ``1,200 rows``."""
    many = many or ("people" if one == "person" else f"{one}s")
    return f"{count:,.0f} {one if count == 1 else many}"


def listed(names: Iterable[object], most: int = 3) -> str:
    """The first few names in quotes, and how many more there are."""
    texts = list(names)
    shown = [quoted(text) for text in texts[:most]]
    if len(texts) > most:
        shown.append(f"{len(texts) - most:,} more")
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def quoted(name: object) -> str:
    """A name in quotes, cut to a readable length, with no codes that would steer a terminal."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", str(name)[:200])
    return f'"{text if len(text) <= 100 else text[:99] + "…"}"'
