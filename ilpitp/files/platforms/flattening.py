"""Flatten a known platform's JSON into the rows of a table, with the columns that its entry names.

A *page* is one top-level object of the file, such as one response of the platform's API.
"""

from collections.abc import Callable, Iterator
from typing import Any

from ilpitp.files.platforms.known import Lookup, Paths, Platform
from ilpitp.files.platforms.paths import Lookups, Place, follow, text_of
from ilpitp.files.tables.records import Record, flattened


def platform_records(platform: Platform, pages: list[Record]) -> list[Record]:
    """Return a flat record for each post, in the order of the file."""
    lookups = _lookups(platform.lookups, pages)
    blank = {name: "" for row in platform.rows for name in row.columns}
    records = []
    for whole in _places(platform, pages):
        for row in platform.rows:
            inner = whole.record.get(row.inside)
            place = Place(inner, whole.record) if isinstance(inner, dict) else whole
            if follow(row.where, place, lookups):
                cells = {name: _cell(paths, place, lookups) for name, paths in row.columns.items()}
                own = flattened(place.record) if platform.keeps_fields else {}
                records.append(blank | cells | {k: v for k, v in own.items() if k not in blank})
    return records


def _cell(paths: Paths, place: Place, lookups: Lookups) -> str:
    """Return the values of the first path that leads to any text, joined by semicolons."""
    for path in (paths,) if isinstance(paths, str) else paths:
        values = follow(path, place, lookups)
        if values and (cell := ";".join(filter(None, map(text_of, values)))):
            return cell
    return ""


def _places(platform: Platform, pages: list[Record]) -> Iterator[Place]:
    """Yield each page's records, or else the page itself, each followed by those nested in it."""
    waiting: list[tuple[Any, Any]] = []
    for page in pages:
        found = [place for path in platform.records for place in _held(path, page)]
        waiting += found or [(page, None)]
    waiting.reverse()
    numbers: dict[int, int] = {}
    while waiting:
        record, holder = waiting.pop()
        if isinstance(record, dict):
            yield Place(record, holder, numbers.setdefault(id(holder), len(numbers)))
            inner = [it for path in platform.nested for it in follow(path, Place(record))]
            waiting += [(one, record) for one in reversed(inner)]


def _held(path: str, page: Record) -> list[tuple[Any, Any]]:
    """Return the records at a path, each with the object that holds its list."""
    outer, _, last = path.rpartition(".")
    holders = follow(outer, Place(page))
    return [(record, holder) for holder in holders for record in follow(last, Place(holder))]


def _lookups(declared: tuple[Lookup, ...], pages: list[Record]) -> Lookups:
    """Index the records of each declared lookup, and return a function by which to find them."""
    tables: dict[str, dict[str, Any]] = {}
    finders: dict[str, Callable[[str], Any]] = {}
    for lookup in declared:
        table = tables.setdefault(lookup.name, {})
        found = (
            it for page in pages for path in lookup.records for it in follow(path, Place(page))
        )
        for place in map(Place, found):
            keys, values = follow(lookup.key, place), follow(lookup.value, place)
            if keys and values and isinstance(keys[0], str):
                table[keys[0]] = values[0]
        finders[lookup.name] = _keeping_keys(table) if lookup.keeps_key else table.get
    return finders


def _keeping_keys(table: dict[str, Any]) -> Callable[[str], Any]:
    return lambda key: table.get(key, key)
