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


def add_exclude_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--exclude``."""
    parser.add_argument(
        "--exclude",
        action="append",
        default=[],
        metavar="NAME",
        help="never offer this node as a seed; give the option once for each",
    )


def add_chance_options(parser: argparse.ArgumentParser, confidence: str | None = None) -> None:
    """Add ``--confidence``, with this default, and the doubts."""
    group = parser.add_argument_group("the chance of launching")
    group.add_argument(
        "--confidence",
        metavar="SHARE",
        default=confidence,
        help="put first the launchers with at least this chance, such as 0.9 "
        f"(default: {confidence or 'no chances are worked out'})",
    )
    group.add_argument(
        "--missing-links",
        metavar="SHARE",
        default="0.1",
        help="the share of links that a trial drops (default: %(default)s)",
    )
    group.add_argument(
        "--alpha-doubt",
        metavar="SHARE",
        default="0.2",
        help="how far off a trial's alpha may be (default: %(default)s)",
    )
