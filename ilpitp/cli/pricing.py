"""The ``--price`` option, for every command that weighs what a seed costs."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.terminal import note

if TYPE_CHECKING:
    from ilpitp.analysis.costs import Costs
    from ilpitp.network import Network


def add_price_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--price``."""
    parser.add_argument(
        "--price",
        metavar="COLUMN",
        help="the node attribute that holds each seed's price (default: its number of followers)",
    )


def load_costs(network: Network, args: argparse.Namespace) -> Costs:
    """Cost the nodes as ``--price`` asks, and report those that have no usable price."""
    from ilpitp.analysis.costs import node_costs

    costs = node_costs(network, args.price)
    for text in costs.notes:
        note(text)
    return costs
