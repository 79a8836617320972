"""The options that several commands share. Numbers stay text, so that their digits stay exact."""

import argparse

from ilpitp.cli.saved import add_setting


def add_alpha_option(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    """Add ``--alpha``."""
    add_setting(
        parser,
        "--alpha",
        metavar="A",
        required=required,
        help="how hard the message is to pass on, such as 1.5 or 3/2 (low: very viral)",
    )


def add_min_ilp_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--min-ilp``."""
    add_setting(
        parser,
        "--min-ilp",
        metavar="SHARE",
        help="count as launchers the nodes with at least this ILP, such as 0.5 "
        "(default: those above the natural break)",
    )


def add_price_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--price``."""
    add_setting(
        parser,
        "--price",
        metavar="COLUMN",
        help="the node attribute that holds each seed's price (default: its number of followers)",
    )


def add_scheduler_option(parser: argparse._ActionsContainer) -> None:
    """Add ``--scheduler``."""
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster at this address (default: this machine's threads)",
    )


def add_exclude_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--exclude``."""
    add_setting(
        parser,
        "--exclude",
        action="append",
        default=[],
        metavar="NAME",
        help="never offer this node as a seed; give the option once for each",
    )


def add_chance_options(parser: argparse.ArgumentParser, confidence: str | None = None) -> None:
    """Add ``--confidence``, with this default, and the doubts."""
    group = parser.add_argument_group("the chance of launching")
    add_setting(
        group,
        "--confidence",
        metavar="SHARE",
        default=confidence,
        help="put first the launchers with at least this chance, such as 0.9 "
        f"(default: {confidence or 'no chances are worked out'})",
    )
    add_setting(
        group,
        "--missing-links",
        metavar="SHARE",
        default="0.1",
        help="the share of links that a trial drops (default: 0.1)",
    )
    add_setting(
        group,
        "--alpha-doubt",
        metavar="SHARE",
        default="0.2",
        help="how far off a trial's alpha may be (default: 0.2)",
    )
    add_setting(
        group,
        "--ignoring",
        metavar="SHARE",
        default="0",
        help="the share of people who do not listen in a trial (default: 0)",
    )


def add_decision_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--seed`` and ``--title``, which a report leads with."""
    add_setting(parser, "--seed", metavar="NAME", help="your own choice of one seed")
    add_setting(parser, "--title", metavar="TEXT", default="", help="the title of the report")


def check_numbers(args: argparse.Namespace) -> None:
    """Refuse a mistyped alpha, minimum ILP, doubt or confidence before a big file is read."""
    from ilpitp.analysis.chance import read_doubts
    from ilpitp.analysis.indices import exact_min_ilp
    from ilpitp.exact import exact_alpha, exact_share

    exact_alpha(args.alpha)
    exact_min_ilp(args.min_ilp)
    read_doubts(args.missing_links, args.alpha_doubt, args.ignoring)
    exact_share(args.confidence, "The confidence")
