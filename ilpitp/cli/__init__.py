"""The command line: parse the arguments, call the library, print."""

import argparse
import os
import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module

from ilpitp.cli import commands
from ilpitp.errors import InputError
from ilpitp.version import VERSION


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    args = _parser().parse_args(argv)
    try:
        args.run(args)
    except InputError as error:
        print(f"ilpitp: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("\nilpitp: stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # As in `ilpitp indices ... | head`. Silence the flush at exit too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="ilpitp",
        description="Who can launch a cascade in a social network, and whom does it reach?",
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"ilpitp {VERSION}")
    subparsers = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for found in pkgutil.iter_modules(commands.__path__):
        command = import_module(f"{commands.__name__}.{found.name}")
        subparser = subparsers.add_parser(
            found.name, help=command.__doc__, description=command.__doc__, allow_abbrev=False
        )
        command.configure(subparser)
        subparser.set_defaults(run=command.run)
    return parser
