"""The command line: parse the arguments, ask a study, print.

Commands import the heavy modules inside ``run``, so that ``--help`` does not wait for them.
"""

import argparse
import atexit
import gc
import io
import pkgutil
import traceback
from collections.abc import Sequence
from contextlib import redirect_stdout
from importlib import import_module

from ilpitp.cli import commands
from ilpitp.cli.terminal import note, write_out
from ilpitp.support.errors import InputError
from ilpitp.version import VERSION

_OBJECTS_BETWEEN_COLLECTIONS = 100_000  # The garbage collector's threshold in a short command.


def main(argv: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    atexit.register(gc.freeze)  # Garbage collection of numba's objects at exit would take 0.3 s.
    usual_thresholds = gc.get_threshold()
    try:
        args = _parse(argv)
        if args.is_short_lived:  # Collections during the command's imports would take 0.3 s too.
            gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        args.run(args)
    except InputError as error:
        note(f"ilpitp: {error}")
        return 2
    except (KeyboardInterrupt, Exception) as error:
        if _is_from_ctrl_c(error):
            note("\nilpitp: stopped.")
            return 130
        note(f"{traceback.format_exc()}ilpitp: stopped by the unexpected error above.")
        return 70  # Python would exit with 1, which here means that a campaign fell short.
    finally:
        gc.set_threshold(*usual_thresholds)
    return 0


def _is_from_ctrl_c(error: BaseException | None) -> bool:
    """Whether an error is a KeyboardInterrupt, or was raised while one was being handled.

    Ctrl-C can land inside one of Python's own locks, which then raises an error of its own.
    """
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    """Parse the arguments. Any help or version text is printed through `write_out`.

    A failure to write that text then gets the same message as a failure to write results.
    """
    shown = io.StringIO()
    try:
        with redirect_stdout(shown):
            return _parser().parse_args(argv)
    finally:
        if shown.getvalue():
            write_out(shown.getvalue().encode())


def _parser() -> argparse.ArgumentParser:
    """Build the parser, with one command for each module in `ilpitp.cli.commands`."""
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
        subparser.set_defaults(
            run=command.run, refuse=subparser.error, is_short_lived=found.name != "app"
        )
    return parser
