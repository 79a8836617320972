"""The options that choose the model, for every command that runs a cascade."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.saved import add_setting
from ilpitp.cli.terminal import note

if TYPE_CHECKING:
    from ilpitp.network import Network


def add_model_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--rule``, ``--strength`` and ``--block``."""
    group = parser.add_argument_group("the model")
    add_setting(
        group,
        "--rule",
        choices=("paper", "share"),
        default="paper",
        help="with share, a node turns once the share alpha of those whom it follows have "
        "(default: the paper's rule)",
    )
    add_setting(
        group,
        "--strength",
        metavar="COLUMN",
        help="the node attribute that holds real follower counts (default: followers in the file)",
    )
    add_setting(
        group,
        "--block",
        action="append",
        default=[],
        metavar="NAME",
        help="a node that never passes the message on; give the option once for each",
    )


def apply_model(network: Network, args: argparse.Namespace) -> Network:
    """The network under the model that was asked for, with its notes shown."""
    network = network.with_model(rule=args.rule, strength=args.strength, blocked=args.block)
    for sentence in network.model.notes:
        note(sentence)
    return network
