"""A command's input: the options that say how to read it, and reading it."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING, Any

from ilpitp.cli.output import protect_inputs
from ilpitp.cli.terminal import note, shell_word, show_progress
from ilpitp.errors import InputError

if TYPE_CHECKING:
    from ilpitp.analysis.costs import Costs
    from ilpitp.files import AmbiguousFile, Reading
    from ilpitp.network import Network

_OPTIONS: dict[str, dict[str, Any]] = {
    "direction": {
        "choices": ("follows", "influences", "mutual"),
        "help": "whether the row a,b means that a follows b, that a influences b, or both "
        "(default: from the file)",
    },
    "keep_loops": {"action": "store_true", "help": "count a link to oneself in the degree"},
    "drop_isolated": {"action": "store_true", "help": "leave out nodes linked to no other"},
    "source": {"metavar": "COLUMN", "help": "the column that links start at, by name or number"},
    "target": {"metavar": "COLUMN", "help": "the column that links end at, by name or number"},
    "value": {"metavar": "COLUMN", "help": "the column in which 0 means no tie"},
    "header": {
        "action": argparse.BooleanOptionalAction,
        "help": "whether the first row names the columns (default: from the content)",
    },
    "sheet": {"help": "the sheet of a workbook, file of an archive, or network of a file"},
    "format": {"help": "edgelist, matrix, adjlist, graphml, gexf... (default: from the content)"},
    "encoding": {"help": "the text's encoding, such as cp1251 (default: from the content)"},
    "nodes": {"metavar": "FILE", "help": "a table of the nodes' labels, prices and groups"},
}


def add_reading_options(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    """Add FILE and the options that say how to read it."""
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs=None if required else "?",
        help="the network's file" + (", or - for standard input" if required else ""),
    )
    group = parser.add_argument_group("reading the network")
    for name, settings in _OPTIONS.items():
        group.add_argument("--" + name.replace("_", "-"), **settings)


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments for `read_file`."""
    return {name: getattr(args, name) for name in _OPTIONS}


def load_reading(args: argparse.Namespace) -> Reading:
    """Read FILE, showing progress. A question about it ends with the flag that answers it."""
    from ilpitp.files import AmbiguousFile, read_file

    if args.file == "-" and sys.stdin is None:
        raise InputError("Standard input is closed. Give a file.")
    file = sys.stdin.buffer if args.file == "-" else args.file
    protect_inputs(args, file, args.nodes)
    try:
        with show_progress("Reading") as progress:
            return read_file(file, **reading_options(args), progress=progress)
    except AmbiguousFile as question:
        raise InputError(f"{question} For example: {_example(question)}") from None


def load_network(args: argparse.Namespace) -> Network:
    """Read FILE, and tell the user how it was read."""
    network = load_reading(args).network
    for sentence in network.notes:
        note(sentence)
    return network


def _example(question: AmbiguousFile) -> str:
    choices = [shell_word(choice) for choice in question.choices]
    if question.option == "header":
        return "--header, or --no-header"
    if question.option == "source":
        return f"--source {choices[0]} --target {choices[1]}"
    return f"--{question.option} {choices[-1 if question.option in ('target', 'value') else 0]}"


def load_costs(network: Network, args: argparse.Namespace) -> Costs:
    """Cost the nodes as ``--price`` asks, and report those that have no usable price."""
    from ilpitp.analysis.costs import node_costs

    costs = node_costs(network, args.price)
    for text in costs.notes:
        note(text)
    return costs
