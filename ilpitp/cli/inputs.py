"""A command's FILE, and the options that say how to read it."""

import argparse
from collections.abc import Mapping
from typing import Any

from ilpitp.choices.reading_options import OPTIONS, Option
from ilpitp.cli.terminal import shell_word


def add_reading_options(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    """Add FILE and the options that say how to read it."""
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs=None if required else "?",
        help="the network's file or a saved project" + ", or - for standard input" * required,
    )
    group = parser.add_argument_group("reading the network")
    for name, option in OPTIONS.items():
        group.add_argument("--" + name.replace("_", "-"), **_flag_settings(option))
    group.add_argument(
        "--nodes",
        metavar="FILE",
        help="a table of node attributes, such as labels, prices and groups",
    )
    group.add_argument(
        "--strict", action="store_true", help="stop with status 2 if the file may have been misread"
    )
    if required:
        group.add_argument(
            "--forget",
            metavar="SETTING",
            action="append",
            default=[],
            help="ignore one of a project's saved settings, such as price, exclude, since or team",
        )


def _flag_settings(option: Option) -> dict[str, Any]:
    """Return the keyword arguments of ``add_argument`` for one reading option."""
    if option.takes == "switch":
        return {"help": option.help, "action": "store_true"}
    if option.takes == "yes or no":
        return {"help": option.help, "action": argparse.BooleanOptionalAction}
    settings: dict[str, Any] = {"help": option.help, "metavar": option.metavar or None}
    if option.takes == "several":
        settings |= {"action": "append", "help": f"{option.help}; give the flag once for each"}
    elif option.choices and not option.check:
        settings["choices"] = tuple(option.choices)
    return settings


def reading_options(args: argparse.Namespace) -> dict[str, Any]:
    """Return the parsed reading options as keyword arguments for `read_file`, without --nodes."""
    from ilpitp.files.given_recipe import with_recipe_loaded

    return with_recipe_loaded({name: getattr(args, name) for name in OPTIONS})


def flags_for(options: Mapping[str, str | tuple[str, ...]]) -> str:
    """Spell options of `read_file` as the flags that a user would type for them."""
    words = []
    for name, given in options.items():
        flag = "--" + name.replace("_", "-")
        for value in [given] if isinstance(given, str) else given:
            if OPTIONS[name].takes == "yes or no":
                words.append(flag if value == "yes" else f"--no-{name}")
            else:
                words.append(f"{flag}{'=' if value.startswith('-') else ' '}{shell_word(value)}")
    return " ".join(words)
