"""The options that several commands share. Numbers stay text, so that their digits stay exact."""

import argparse


def add_alpha_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--alpha``, which is required."""
    parser.add_argument(
        "--alpha",
        metavar="A",
        required=True,
        help="how hard the message is to pass on, such as 1.5 or 3/2 (low: very viral)",
    )


def add_min_ilp_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--min-ilp``."""
    parser.add_argument(
        "--min-ilp",
        metavar="SHARE",
        help="count as launchers the nodes with at least this ILP, such as 0.5 "
        "(default: those above the natural break)",
    )


def add_price_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--price``."""
    parser.add_argument(
        "--price",
        metavar="COLUMN",
        help="the node attribute that holds each seed's price (default: its number of followers)",
    )


def add_scheduler_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--scheduler``."""
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster at this address (default: this machine's threads)",
    )
