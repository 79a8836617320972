"""Flatten nested records, as JSON and Parquet have them, into a grid.

A nested field's *path*, such as ``user.screen_name``, becomes its column's heading.
"""

from collections.abc import Callable, Collection, Iterable
from functools import cache, lru_cache
from typing import Any

import numpy as np
import pyarrow as pa

from ilpitp.files.limits import check_limit
from ilpitp.files.tables.grid import Grid
from ilpitp.files.tables.post_headings import AUTHOR, may_lead_to_field, post_field
from ilpitp.files.tables.table import SAMPLE_ROWS

Record = dict[str, Any]

_DEEPEST = 10
_POSTS_SEARCHED = 200
_MOST_FIELDS = 1000


def records_grid(records: list[Record], needed: Collection[str] = ()) -> Grid:
    """Return a grid with a header of paths and a row for each record.

    A row's line number is its record's position, from 1. The items of a list share one cell.

    A post has hundreds of nested fields that say nothing about links. Those are left out, unless
    their paths are ``needed`` or they hold the names of other posts' authors.
    """
    is_wanted: Callable[[str], bool] = _any_path
    if _are_posts(records[:SAMPLE_ROWS]):
        paths = [*needed, *_paths_naming_authors(records[:_POSTS_SEARCHED])]
        kept = {path[:end] for path in paths for end in range(len(path) + 1)}
        is_wanted = cache(lambda path: path in kept or _is_post_path(path))
    columns: dict[str, int] = {}
    rows, places, cells = [], [], []
    for row, record in enumerate(records, 1):
        for path, text in flattened(record, is_wanted).items():
            if path in columns or len(columns) < _MOST_FIELDS:
                rows.append(row)
                places.append(columns.setdefault(path, len(columns)))
                cells.append(text)
    height, width = len(records) + 1, len(columns)
    check_limit(height * width, "cells")
    order = np.zeros((height, width), dtype=np.int32)
    order[0], order[rows, places] = np.arange(width) + 1, np.arange(len(cells)) + width + 1
    texts = pa.array(["", *columns, *cells], pa.string()).take(order.ravel())
    lines = np.arange(height, dtype=np.int32)
    return Grid(texts, lines * width, np.full_like(lines, width), lines, has_header=True)


def _any_path(path: str) -> bool:
    return True


def flattened(record: Record, is_wanted: Callable[[str], bool] = _any_path) -> dict[str, str]:
    """Return a record's values as text, by path. The items of a list are joined with ";".

    Top-level fields are always read, and nested fields only if ``is_wanted`` accepts their paths.

    >>> flattened({"user": {"name": "ana"}, "tags": ["a", "b"]})
    {'user.name': 'ana', 'tags': 'a;b'}
    """
    parts: dict[str, list[str]] = {}

    def visit(path: str, value: Any, depth: int) -> None:
        if isinstance(value, dict):
            for key, inner in value.items() if depth < _DEEPEST else ():
                if is_wanted(deeper := f"{path}.{key}"):
                    visit(deeper, inner, depth + 1)
        elif isinstance(value, list):
            for item in value if depth < _DEEPEST else ():
                visit(path, item, depth + 1)
        elif value is not None:
            text = str(value).lower() if isinstance(value, bool) else str(value)
            parts.setdefault(path, []).append(text)
        elif not depth:
            parts[path] = []

    for key, value in record.items():
        visit(key, value, 0)
    return {path: ";".join(texts) for path, texts in parts.items()}


@lru_cache(maxsize=4096)
def _is_post_path(path: str) -> bool:
    """Whether a nested path may lead to a post's author, acts, text or time."""
    return may_lead_to_field(path.removesuffix(".created_at"))


def _paths_naming_authors(records: list[Record]) -> set[str]:
    """Return the paths at which some record has the name of another record's author."""
    rows = [flattened(record) for record in records]
    own = [
        {
            text
            for path, text in row.items()
            if (it := post_field(path)) and it[:2] == (AUTHOR, "name")
        }
        for row in rows
    ]
    authors = set().union(*own) - {""}
    return {
        path
        for row, names in zip(rows, own, strict=True)
        for path, text in row.items()
        if any(name in authors and name not in names for name in text.split(";"))
    }


def _are_posts(records: Iterable[Record]) -> bool:
    """Whether the records have fields for an author, a text, and retweets, quotes or mentions."""
    paths = {path for record in records for path in flattened(record, _is_post_path)}
    fields = list(filter(None, map(post_field, paths)))
    has_text = any(field.part == "text" for field in fields)
    has_act = any(field.role in ("retweets", "quotes", "mentions") for field in fields)
    return has_text and has_act and any(field.role == AUTHOR for field in fields)
