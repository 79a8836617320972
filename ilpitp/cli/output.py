"""Where results go: standard output, or a file in the format of its extension."""

from __future__ import annotations

import argparse
import os
import stat
import sys
from functools import partial
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

from ilpitp.cli.terminal import is_terminal, note, write_out
from ilpitp.support.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from ilpitp.networks.network import Network
    from ilpitp.study.study import Study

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
        help=f"write to FILE, ending in {_extensions(formats)} "
        "(default: a short table in a terminal, and CSV in a pipe or with -o -)",
    )
    group.add_argument(
        "--no-guard",
        dest="guard",
        action="store_false",
        help="in CSV, put no apostrophe before names that a spreadsheet would take for formulas",
    )


def is_for_people(args: argparse.Namespace) -> bool:
    """Whether the results go to a terminal, with no word from -o."""
    return args.output is None and is_terminal(sys.stdout)


def is_for_a_table(args: argparse.Namespace) -> bool:
    """Whether the results are to be written as a table, with no network around them."""
    return _format(args.output) in _TABLES


def emit(frame: pd.DataFrame, args: argparse.Namespace, study: Study | None = None) -> None:
    """Write a table. GEXF and GraphML hold the study's network, with the rows as attributes."""
    from ilpitp.files import export_columns, network_bytes, table_bytes
    from ilpitp.text.conditions import conditions_of

    format, flags = _format(args.output), vars(args).get("flags", ())
    if is_for_a_table(args):
        _deliver(table_bytes(frame, format, guard=args.guard), args.output)
    elif study is not None:
        for sentence in export_columns(study.network, frame).notes:
            note(sentence)
        about = conditions_of(study, has_alpha=any(it.setting == "alpha" for it in flags))
        _deliver(network_bytes(study.network, frame, format, about=about), args.output)
    else:
        raise InputError(f"These results are not one row a node. Use {_extensions(_TABLES)}.")


def emit_network(network: Network, args: argparse.Namespace) -> None:
    """Write a network so that it reads back the same: as an edge list, GEXF or GraphML."""
    from ilpitp.files import network_bytes

    _deliver(network_bytes(network, None, _format(args.output), guard=args.guard), args.output)


def protect_inputs(args: argparse.Namespace, *inputs: str | Path | IO[Any] | None) -> None:
    """Refuse to run if the results would go into one of these files, under any of its names."""
    output = getattr(args, "output", None)
    written = _identity(output or sys.stdout)
    if written and written in map(_identity, inputs):
        where = f"-o {output}" if output else "Standard output"
        raise InputError(f"{where} would overwrite a file being read. Use another name.")


def _identity(file: str | Path | IO[Any] | None) -> object:
    """What all the names of an ordinary file share; None for anything else."""
    from ilpitp.files.writers.saving import destination

    if file is None:
        return None
    try:
        place = destination(file) if isinstance(file, str | Path) else file.fileno()
        found = place.stat() if isinstance(place, Path) else os.fstat(place)
    except (OSError, ValueError):
        return None
    # Some network drives number no files.
    identity = (found.st_dev, found.st_ino) if found.st_ino else place
    return identity if stat.S_ISREG(found.st_mode) else None


def _deliver(data: bytes, path: str | None) -> None:
    from ilpitp.files import write_whole

    if path:
        write_whole(path, data)
        note(f"Wrote {path}.")
    else:
        write_out(data)


def _format(path: str | None) -> str:
    return Path(path).suffix.lower().removeprefix(".") if path else "csv"


def _extensions(formats: tuple[str, ...]) -> str:
    return ", ".join(f".{format}" for format in formats[:-1]) + f" or .{formats[-1]}"


def _writable(path: str, formats: tuple[str, ...]) -> str:
    """Refuse a name that cannot be written before the work starts. Standard output has none."""
    if path == "-":
        return ""
    folder = Path(os.path.expanduser(path)).parent  # noqa: PTH111 - Path's own may raise.
    if not path or _format(path) not in formats:
        raise argparse.ArgumentTypeError(f"{path} must end in {_extensions(formats)}")
    if not os.access(folder, os.W_OK) or not folder.is_dir():
        raise argparse.ArgumentTypeError(f"the folder {folder} is missing or cannot be written to")
    return path
