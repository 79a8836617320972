"""Where results go: standard output, or a file in the format of its extension."""

from __future__ import annotations

import argparse
import os
import sys
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from ilpitp.cli.terminal import note
from ilpitp.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from ilpitp.network import Network

_TABLES = ("csv", "tsv", "xlsx", "parquet", "json")
_NETWORKS = ("gexf", "graphml")


def add_output_options(parser: argparse.ArgumentParser, *, networks: bool = True) -> None:
    """Add -o and --no-guard. Without ``networks``, -o takes only the formats for tables."""
    formats = _TABLES + _NETWORKS * networks
    group = parser.add_argument_group("output")
    group.add_argument(
        "-o",
        "--output",
        metavar="FILE",
        type=partial(_writable, formats=formats),
        help=f"write to FILE, ending in {_extensions(formats)} (default: CSV on standard output)",
    )
    group.add_argument(
        "--no-guard",
        dest="guard",
        action="store_false",
        help="in CSV, put no apostrophe before names that a spreadsheet would take for formulas",
    )


def emit(frame: pd.DataFrame, args: argparse.Namespace, network: Network | None = None) -> None:
    """Write a table. GEXF and GraphML hold ``network``, with the rows as its nodes' attributes."""
    from ilpitp.files import network_bytes, table_bytes

    format = _format(args.output)
    if format in _TABLES:
        _deliver(table_bytes(frame, format, guard=args.guard), args.output)
    elif network is not None:
        _deliver(network_bytes(network, frame, format), args.output)
    else:
        raise InputError(f"These results are not one row a node. Use {_extensions(_TABLES)}.")


def emit_network(network: Network, args: argparse.Namespace) -> None:
    """Write a network so that it reads back the same: as an edge list, GEXF or GraphML."""
    from ilpitp.files import network_bytes

    _deliver(network_bytes(network, None, _format(args.output), guard=args.guard), args.output)


def write_out(data: bytes) -> None:
    """Write UTF-8 to standard output, whatever the locale."""
    sys.stdout.flush()
    if hasattr(sys.stdout, "buffer"):
        sys.stdout.buffer.write(data)
    else:
        sys.stdout.write(data.decode())
    sys.stdout.flush()


def _deliver(data: bytes, path: str | None) -> None:
    from ilpitp.files import write_whole

    if path is not None:
        write_whole(path, data)
        note(f"Wrote {path}.")
        return
    try:
        write_out(data)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write to standard output: {error.strerror}.") from None


def _format(path: str | None) -> str:
    return "csv" if path is None else Path(path).suffix.lower().removeprefix(".")


def _extensions(formats: tuple[str, ...]) -> str:
    return ", ".join(f".{format}" for format in formats[:-1]) + f" or .{formats[-1]}"


def _writable(path: str, formats: tuple[str, ...]) -> str | None:
    """Refuse a name that cannot be written before the work starts, not after."""
    if path == "-":
        return None
    folder = Path(path).expanduser().parent
    if _format(path) not in formats:
        raise argparse.ArgumentTypeError(f"{path} must end in {_extensions(formats)}")
    if not os.access(folder, os.W_OK) or not folder.is_dir():
        raise argparse.ArgumentTypeError(f"the folder {folder} is missing or cannot be written to")
    return path
