"""A command's FILE, and the options that say how to read it."""

import argparse
from collections.abc import Mapping
from typing import Any

from ilpitp.cli.terminal import shell_word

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
    "value": {
        "metavar": "COLUMN",
        "help": "the column of weights, in which 0 means no tie; or none",
    },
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
    "time": {"metavar": "COLUMN", "help": "the column with each link's date; or none"},
    "post": {"metavar": "COLUMN", "help": "the column that says which post each act is on"},
    "dates": {"choices": ("day-first", "month-first"), "help": "how to read 01/02/2024"},
    "placeholders": {"choices": ("nobody", "names"), "help": "what cells such as NA and None are"},
    "spelling": {"choices": ("exact", "loose"), "help": "whether Ana, ana and @ana are one node"},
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
    group.add_argument(
        "--strict", action="store_true", help="stop with status 2 if the file may have been misread"
    )
    if required:
        group.add_argument(
            "--forget",
            metavar="SETTING",
            action="append",
            default=[],
            help="do without one of a project's settings, such as price, exclude, since or team",
        )


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """The keyword arguments for `read_file`, the table of people aside."""
    return {name: getattr(args, name) for name in _OPTIONS if name != "nodes"}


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
