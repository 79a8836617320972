"""From a file to a network, with an account of how it was read."""

import gzip
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from ilpitp.errors import InputError
from ilpitp.files.account import RowAccount
from ilpitp.network import Network, build_network

FORMATS = {"edgelist": "Edge list"}


@dataclass(frozen=True, eq=False)
class Reading:
    """A network, and how its file was read."""

    network: Network
    format: str
    preview: pd.DataFrame
    columns: tuple[str, ...]
    source: str | None
    target: str | None
    sheets: tuple[str, ...]
    sheet: str | None
    direction_sentence: str
    direction_reason: str
    rows: RowAccount
    notes: tuple[str, ...]
    node_rows: int = 0
    node_rows_matched: int = 0


def read_network(path_or_file: Any, **options: Any) -> Network:
    """Read a network."""
    return read_file(path_or_file, **options).network


def read_file(
    path_or_file: Any,
    *,
    direction: Any = None,
    keep_loops: bool = False,
    drop_isolated: bool = False,
    **options: Any,
) -> Reading:
    """Read a network, and say how."""
    try:
        data = path_or_file.read() if hasattr(path_or_file, "read") else None
        data = Path(path_or_file).read_bytes() if data is None else data
    except OSError as error:
        raise InputError(f"Cannot open {path_or_file}: {error.strerror}.") from None
    if isinstance(data, bytes):
        data = (gzip.decompress(data) if data[:2] == b"\x1f\x8b" else data).decode("utf-8-sig")
    lines = [line for line in data.splitlines() if line.strip() and line[0] not in "#%"]
    separator = next((mark for mark in "\t,;" if lines and mark in lines[0]), None)
    cells = [[cell.strip() for cell in line.split(separator)[:2]] for line in lines]
    if not cells or min(map(len, cells)) < 2:
        raise InputError("The file has no links: each row needs two names.")
    header = cells.pop(0) if cells[0][0].lower() in ("source", "follower", "from") else ["1", "2"]
    codes, names = pd.factorize(np.array(cells, dtype=object).ravel())
    pairs = set(map(tuple, cells))
    if direction is None:
        both_ways = any((b, a) in pairs for a, b in pairs if a != b)
        direction = "follows" if both_ways or header[0] == "follower" else "mutual"
    network = build_network(
        names,
        codes[0::2],
        codes[1::2],
        direction=direction,
        keep_loops=keep_loops,
        drop_isolated=drop_isolated,
    )
    sentence = f"The link from {cells[0][0]} to {cells[0][1]} is read as {direction}."
    rows = RowAccount()
    rows.add("kept", np.arange(1, len(cells) + 1))
    return Reading(
        replace(network, notes=(sentence,)),
        FORMATS["edgelist"],
        pd.DataFrame(cells[:10], columns=header),
        tuple(header),
        header[0],
        header[1],
        (),
        None,
        sentence,
        "",
        rows,
        (),
    )
