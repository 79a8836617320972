"""Where results go: standard output, or a file in the format of its extension."""

from __future__ import annotations

import argparse
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import pandas as pd

    from ilpitp.network import Network


def add_output_options(parser: argparse.ArgumentParser) -> None:
    """Add -o."""
    parser.add_argument("-o", "--output", metavar="FILE", help="write the results to this file")


def emit(frame: pd.DataFrame, args: argparse.Namespace, network: Network | None = None) -> None:
    """Write a table of results."""
    frame.to_csv(args.output or sys.stdout, index=False)
