"""Start the dashboard, with FILE open or else a sample network."""

import argparse
import json
import os
import re
import runpy
import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ilpitp.cli.inputs import add_reading_options, reading_options
from ilpitp.support.errors import InputError
from ilpitp.support.samples import APP_FOLDER, OPEN_VARIABLE


def configure(parser: argparse.ArgumentParser) -> None:
    about = "the port to listen on (default: the first free port from 8501 up)"
    parser.add_argument("--port", type=int, metavar="N", help=about)
    parser.add_argument(
        "--address",
        default="127.0.0.1",
        help="the address to listen on; there is no log-in, so the default (%(default)s) admits "
        "only this machine",
    )
    parser.add_argument(
        "--host-name",
        metavar="NAME",
        help="a name such as lab.example.edu by which others reach this machine; the dashboard "
        "accepts requests for this name, and puts it in shared links",
    )
    add_reading_options(parser, required=False)


def run(args: argparse.Namespace) -> None:
    """Check that any FILE can be read, then run Streamlit in this process until it is stopped."""
    if args.file == "-":
        raise InputError("The dashboard cannot read standard input. Give it a file.")
    if args.file:
        from ilpitp.cli.request import Request

        Request(args).open()  # A file that cannot be read is refused here, not in the browser.
        files = {"file": str(Path(args.file).expanduser().resolve()), "nodes": args.nodes}
        os.environ[OPEN_VARIABLE] = json.dumps(files | reading_options(args))

    # The theme and the other settings come from .streamlit/config.toml beside app.py.
    flags = [f"--server.address={args.address}"]
    if args.port is not None:
        if not 0 < args.port < 65536:
            raise InputError(f"The port must be from 1 to 65535, not {args.port}.")
        flags.append(f"--server.port={args.port}")
    if args.host_name:
        flags.append(f"--browser.serverAddress={_checked_host_name(args.host_name)}")
    elif args.address in ("0.0.0.0", "::"):
        # Streamlit would otherwise ask a server on the internet for this machine's address.
        flags.append(f"--browser.serverAddress={socket.gethostname()}")
    sys.argv = ["streamlit", "run", str(APP_FOLDER / "app.py"), *flags]
    from ilpitp.dashboard.warming import compile_ahead

    compile_ahead()  # At the very first start, the helpers get to work while Streamlit loads.
    with _exiting_quietly_on(signal.SIGINT, signal.SIGTERM):
        runpy.run_module("streamlit", run_name="__main__")  # As `python -m streamlit` does.


@contextmanager
def _exiting_quietly_on(*signals: signal.Signals) -> Iterator[None]:
    """Exit with status 0 on any of these signals.

    A signal is the normal way to stop a server, but Streamlit would report it as a failure.
    """
    before = {number: signal.signal(number, lambda *_: sys.exit(0)) for number in signals}
    try:
        yield
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


def _checked_host_name(name: str) -> str:
    if not re.fullmatch(r"[\w.-]+", name, re.ASCII):
        raise InputError(
            f"{name!r} is not a host name. Give the name alone, as in lab.example.edu, with no "
            "http:// and no port."
        )
    return name
