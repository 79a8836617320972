"""The ``--scheduler`` option, for the commands that can run on a cluster."""

import argparse


def add_scheduler_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--scheduler``."""
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster at this address (default: this machine's threads)",
    )
