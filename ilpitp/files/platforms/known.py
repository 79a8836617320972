"""Load the known platforms from platforms.toml, and find which one a file comes from."""

import tomllib
from collections.abc import Sequence
from functools import cache
from importlib.resources import files
from typing import Any

import msgspec

from ilpitp.files.platforms.paths import Place, follow
from ilpitp.files.recipes.recipe import Recipe

_PAGES_CHECKED = 50
Paths = str | tuple[str, ...]
"""One path, or several paths of which the first that leads to anything is used."""


class Lookup(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Records that posts refer to by a key, such as the accounts that X lists separately.

    Attributes:
        records: The paths from a page to the records.
        key: The path from a record to its key.
        value: The path from a record to what its key looks up. Empty means the whole record.
        keeps_key: Whether looking up an unknown key gives the key itself, and not nothing.
    """

    name: str
    records: tuple[str, ...]
    key: str
    value: str = ""
    keeps_key: bool = False


class Row(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """How to make a table's row from a record.

    Attributes:
        columns: For each column, the path to its cell.
        where: A path that must lead to something, or the record gives no such row.
        inside: A field that may wrap the post. If a record has it, the paths start from that field,
            and the record becomes the post's holder.
    """

    columns: dict[str, Paths]
    where: str = ""
    inside: str = ""


class Platform(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One entry of platforms.toml. The comment at the top of that file describes the fields."""

    name: str
    source: str
    recipe: Recipe
    layouts: tuple[str, ...] = ("posts", "threads")
    headings: tuple[str, ...] = ()
    signature: tuple[str, ...] = ()
    records: tuple[str, ...] = ()
    nested: tuple[str, ...] = ()
    lookups: tuple[Lookup, ...] = ()
    rows: tuple[Row, ...] = ()
    keeps_fields: bool = False
    unmatched: str = ""


@cache
def platforms() -> tuple[Platform, ...]:
    """Return all the known platforms, in the order in which they are tried."""
    text = files(__package__).joinpath("platforms.toml").read_text(encoding="utf-8")
    for short, path in tomllib.loads(text)["short"].items():
        text = text.replace(f"@{short}.", f"{path}.")
    return msgspec.convert(tomllib.loads(text)["platform"], tuple[Platform, ...])


def platform_of_table(header: Sequence[str]) -> Platform | None:
    """Return the first platform all of whose headings are in this header, or None."""
    return next((it for it in platforms() if it.headings and {*it.headings} <= {*header}), None)


def platform_of_pages(pages: list[dict[str, Any]]) -> Platform | None:
    """Return the first platform whose signature is in a JSON file's first objects, or None."""
    places = [Place(page) for page in pages[:_PAGES_CHECKED]]
    for platform in platforms():
        if any(follow(path, place) for path in platform.signature for place in places):
            return platform
    return None
