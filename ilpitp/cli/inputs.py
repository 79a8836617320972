"""A command's input: the options that say how to read it, and reading it."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from ilpitp.cli.output import protect_inputs
from ilpitp.cli.saved import drop_absent, settle, without
from ilpitp.cli.terminal import note, shell_word, show_progress
from ilpitp.errors import InputError

if TYPE_CHECKING:
    from ilpitp.analysis.costs import Costs
    from ilpitp.files import Reading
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
    "target": {
        "metavar": "COLUMN",
        "action": "append",
        "help": "the column that links end at; give it again for each further column",
    },
    "value": {"metavar": "COLUMN", "help": "the column of weights, in which 0 means no tie"},
    "links": {
        "metavar": "ACT",
        "action": "append",
        "help": "which acts in posts are links: retweets, replies, quotes, mentions (default: all)",
    },
    "via": {"metavar": "COLUMN", "help": "link the people who share a club, event or post"},
    "ties": {
        "metavar": "ANSWER",
        "action": "append",
        "help": "an answer that counts as a tie; give it again for each further answer",
    },
    "min_weight": {"metavar": "W", "help": "keep pairs whose weights add up to at least this"},
    "since": {"metavar": "DATE", "help": "keep links from this date on, such as 2024-03-01"},
    "until": {"metavar": "DATE", "help": "keep links up to and including this date"},
    "time": {"metavar": "COLUMN", "help": "the column with each link's date"},
    "post": {"metavar": "COLUMN", "help": "the column that says which post each act is on"},
    "dates": {"choices": ("day-first", "month-first"), "help": "how to read 01/02/2024"},
    "placeholders": {"choices": ("nobody", "names"), "help": "what cells such as NA and None are"},
    "separator": {"metavar": "MARK", "help": "comma, semicolon, tab, bar, space or another mark"},
    "skip_rows": {"metavar": "N", "help": "the number of lines above the table"},
    "header": {
        "action": argparse.BooleanOptionalAction,
        "help": "whether the first row names the columns (default: from the content)",
    },
    "sheet": {"help": "the sheet of a workbook, file of an archive, or network of a file"},
    "format": {"help": "edgelist, matrix, posts, survey, graphml... (default: from the content)"},
    "encoding": {"help": "the text's encoding, such as cp1251 (default: from the content)"},
    "nodes": {"metavar": "FILE", "help": "a table of the nodes' labels, prices and groups"},
}


def add_reading_options(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    """Add FILE and the options that say how to read it."""
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs=None if required else "?",
        help="the network's file or a saved project" + ", or - for standard input" * required,
    )
    group = parser.add_argument_group("reading the network")
    for name, settings in _OPTIONS.items():
        group.add_argument("--" + name.replace("_", "-"), **settings)
    if required:
        group.add_argument(
            "--forget",
            metavar="SETTING",
            action="append",
            default=[],
            help="do without one of a project's settings, such as price, exclude, since or team",
        )


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments for `read_file`."""
    return {name: getattr(args, name) for name in _OPTIONS}


def open_input(args: argparse.Namespace) -> None:
    """Set ``args.project``, or else ``args.links_file``, and give every flag its value."""
    from ilpitp.files.project import Project, find_project

    if "project" in args:
        return
    if args.file == "-" and sys.stdin is None:
        raise InputError("Standard input is closed. Give a file.")
    file = sys.stdin.buffer if args.file == "-" else args.file
    protect_inputs(args, file, args.nodes)
    found, forgotten = find_project(file), vars(args).get("forget", [])
    args.project, args.links_file, args.has_saved_team = None, found, False
    if isinstance(found, Project):
        args.project = without(found, forgotten).with_options(reading_options(args), args.nodes)
        args.links_file, args.has_saved_team = None, found.settings.team is not None
    elif forgotten:
        raise InputError(f"--forget is for a project's settings, and {args.file} is no project.")
    settle(args, args.project and args.project.settings)


def load_reading(args: argparse.Namespace) -> Reading:
    """Read FILE, showing progress. A question about it ends with the flag that answers it."""
    from ilpitp.files import AmbiguousFile, read_file

    open_input(args)
    try:
        with show_progress("Reading") as progress:
            if args.project is None:
                return read_file(args.links_file, **reading_options(args), progress=progress)
            reading, _ = args.project.read(progress)
    except AmbiguousFile as question:
        example = flags_for(question.example)
        example = "--header, or --no-header" if question.option == "header" else example
        raise InputError(f"{question} For example: {example}" if example else question) from None
    drop_absent(args, reading.network)
    return reading


def load_network(args: argparse.Namespace) -> Network:
    """Read FILE, and tell the user how it was read."""
    return noted(load_reading(args).network)


def noted(network: Network) -> Network:
    """Tell the user how a network was read."""
    for sentence in network.notes:
        note(sentence)
    return network


def flags_for(options: Mapping[str, str | tuple[str, ...]]) -> str:
    """Options of `read_file` as they are typed in a command."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        for value in [given] if isinstance(given, str) else given:
            if name == "header":
                words.append("--header" if value == "yes" else "--no-header")
            else:
                words.append(f"{flag}{'=' if value.startswith('-') else ' '}{shell_word(value)}")
    return " ".join(words)


def load_costs(network: Network, args: argparse.Namespace) -> Costs:
    """Cost the nodes as ``--price`` asks, and report those that have no usable price."""
    from ilpitp.analysis.costs import node_costs

    costs = node_costs(network, args.price)
    for text in costs.notes:
        note(text)
    return costs
