"""The table of known platforms, and how a file is matched with one."""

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
"""One path, or several of which the first that leads to anything counts."""


class Lookup(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """Records that others refer to by a key, such as the accounts that X lists apart.

    Attributes:
        value: What a key leads to, if not the whole record.
        keeps_key: Whether a key with no record leads to itself.
    """

    name: str
    records: tuple[str, ...]
    key: str
    value: str = ""
    keeps_key: bool = False


class Row(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The row that a record gives, if the path ``where`` leads to anything.

    Attributes:
        inside: A field that has the post, in the records that have it. They are then its holder.
    """

    columns: dict[str, Paths]
    where: str = ""
    inside: str = ""


class Platform(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """One entry of platforms.toml, which describes the fields."""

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
    """All of them, in the order that they are tried."""
    text = files(__package__).joinpath("platforms.toml").read_text(encoding="utf-8")
    for short, path in tomllib.loads(text)["short"].items():
        text = text.replace(f"@{short}.", f"{path}.")
    return msgspec.convert(tomllib.loads(text)["platform"], tuple[Platform, ...])


def platform_of_table(header: Sequence[str]) -> Platform | None:
    """The platform whose headings a table has."""
    return next((it for it in platforms() if it.headings and {*it.headings} <= {*header}), None)


def platform_of_pages(pages: list[dict[str, Any]]) -> Platform | None:
    """The platform whose signature the first objects of a JSON file have."""
    places = [Place(page) for page in pages[:_PAGES_CHECKED]]
    for platform in platforms():
        if any(follow(path, place) for path in platform.signature for place in places):
            return platform
    return None
