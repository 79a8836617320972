"""The ``--alpha`` and ``--min-ilp`` options. Both stay text, so that their digits stay exact."""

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
