"""Limits on how much a file may hold or declare, so that a bad file cannot exhaust the memory."""

from ilpitp.support.errors import InputError

LIMITS = {
    "bytes": 2**30,
    "nodes": 20_000_000,
    "links": 100_000_000,
    "lines": 101_000_000,
    "cells": 400_000_000,
    "columns": 100_000,
    "bytes in one line": 2**26,
    "cells in one workbook": 30_000_000,
    "parts in one file": 10_000,
    "files in one archive": 200_000,
    "archives inside one another": 3,
    "levels of nesting": 100,
}


def check_limit(count: int, unit: str) -> None:
    """Raise `InputError` if a count is past its limit. Call this before allocating that many."""
    if count > LIMITS[unit]:
        size = "1 GB unpacked" if unit == "bytes" else f"{LIMITS[unit]:,} {unit}"
        raise InputError(
            f"The file is past the limit of {size}. "
            "Check that it is the right file, or save a smaller part of the network."
        )


def declared_count(text: str, unit: str) -> int:
    """Parse a size that a file declares, such as its number of nodes, and check its limit."""
    if not (text.isascii() and text.isdigit()):
        raise InputError(f'The number of {unit} should be a whole number, not "{text[:40]}".')
    count = int(text.lstrip("0")[:20] or "0")
    check_limit(count, unit)
    return count
