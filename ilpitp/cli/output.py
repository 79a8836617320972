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
    """Add -o and --no-guard. If ``networks`` is false, -o refuses GEXF and GraphML."""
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
        help="in CSV, omit the apostrophe that stops a spreadsheet taking a name for a formula",
    )


def goes_to_terminal(args: argparse.Namespace) -> bool:
    """Whether standard output is a terminal and -o was not given, so a person will read it."""
    return args.output is None and is_terminal(sys.stdout)


def has_table_format(args: argparse.Namespace) -> bool:
    """Whether the output format holds only a table, and not a network as GEXF and GraphML do."""
    return _format(args.output) in _TABLES


def emit(frame: pd.DataFrame, args: argparse.Namespace, study: Study | None = None) -> None:
    """Write a table of results to the file of -o, or as CSV to standard output.

    A GEXF or GraphML file holds the study's network, with the table's rows as node attributes.
    Those formats are refused if no ``study`` is given.
    """
    from ilpitp.files import export_columns, network_bytes, table_bytes
    from ilpitp.text.conditions import conditions_of

    format, flags = _format(args.output), vars(args).get("flags", ())
    if has_table_format(args):
        _deliver(table_bytes(frame, format, guard=args.guard), args.output)
    elif study is not None:
        for sentence in export_columns(study.network, frame).notes:
            note(sentence)
        about = conditions_of(study, has_alpha=any(it.setting == "alpha" for it in flags))
        _deliver(network_bytes(study.network, frame, format, about=about), args.output)
    else:
        raise InputError(
            "These results cannot go in a network file, because their rows are not individual "
            f"nodes. Use {_extensions(_TABLES)}."
        )


def emit_network(network: Network, args: argparse.Namespace) -> None:
    """Write a network so that it reads back the same: as an edge list, GEXF or GraphML."""
    from ilpitp.files import network_bytes

    _deliver(network_bytes(network, None, _format(args.output), guard=args.guard), args.output)


def protect_inputs(args: argparse.Namespace, *inputs: str | Path | IO[Any] | None) -> None:
    """Refuse to run if the output would overwrite one of these files, even by another name."""
    output = getattr(args, "output", None)
    written = _identity(output or sys.stdout)
    if written and written in map(_identity, inputs):
        where = f"-o {output}" if output else "Standard output"
        raise InputError(f"{where} would overwrite a file being read. Use another name.")


def _identity(file: str | Path | IO[Any] | None) -> object:
    """Return a value that is equal for all names of one regular file, or None if it is not one."""
    from ilpitp.files.writers.saving import destination

    if file is None:
        return None
    try:
        place = destination(file) if isinstance(file, str | Path) else file.fileno()
        found = place.stat() if isinstance(place, Path) else os.fstat(place)
    except (OSError, ValueError):
        return None
    # Some network drives give every file the inode number 0.
    identity = (found.st_dev, found.st_ino) if found.st_ino else place
    return identity if stat.S_ISREG(found.st_mode) else None


def _deliver(data: bytes, path: str | None) -> None:
    """Write to a file and say so, or to standard output if there is no path."""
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
    """Check the argument of -o, so that a bad name is refused before the work starts.

    Return the path, or "" for ``-``, which means standard output.
    """
    if path == "-":
        return ""
    folder = Path(os.path.expanduser(path)).parent  # noqa: PTH111 - Path's own may raise.
    if not path or _format(path) not in formats:
        raise argparse.ArgumentTypeError(f"{path} must end in {_extensions(formats)}")
    if not os.access(folder, os.W_OK) or not folder.is_dir():
        raise argparse.ArgumentTypeError(f"the folder {folder} is missing or cannot be written to")
    return path
