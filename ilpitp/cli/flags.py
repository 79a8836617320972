"""The flags that stand for a study's settings. Numbers stay text, to keep their digits exact."""

import argparse
from typing import Any, NamedTuple

from ilpitp.choices import defaults
from ilpitp.choices.periods import PERIODS, SUITING

SETTING_OF_FLAG = {
    "block": "blocked",
    "exclude": "excluded",
    "require": "required",
    "size": "protected",
}
"""The settings whose flags have another name."""


class Flag(NamedTuple):
    """A flag, by its name in the parsed arguments, and the field of `Settings` that it sets.

    Attributes:
        is_required: Whether the command needs it, typed or from a project.
    """

    name: str
    setting: str
    is_required: bool


def add_setting(
    parser: argparse._ActionsContainer,
    flag: str,
    *,
    setting: str | None = None,
    required: bool = False,
    **more: Any,
) -> None:
    """Add a flag that a project can supply. It is None unless it is typed."""
    name = parser.add_argument(flag, default=None, **more).dest
    added = Flag(name, setting or SETTING_OF_FLAG.get(name, name), required)
    parser.set_defaults(flags=(*(parser.get_default("flags") or ()), added))


def add_alpha_option(parser: argparse.ArgumentParser, *, required: bool = True) -> None:
    """Add ``--alpha``."""
    about = "how hard the message is to pass on, such as 1.5 or 3/2 (low: very viral)"
    add_setting(parser, "--alpha", metavar="A", required=required, help=about)


def add_model_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--rule``, ``--strength`` and ``--block``."""
    group = parser.add_argument_group("the model")
    add_setting(
        group,
        "--rule",
        choices=("paper", "share"),
        help="with share, a node turns once the share alpha of those whom it follows have "
        "(default: the paper's rule)",
    )
    about = "the node attribute that holds real follower counts (default: followers in the file)"
    add_setting(group, "--strength", metavar="COLUMN", help=about)
    about = "a node that never passes the message on; give the option once for each"
    add_setting(group, "--block", action="append", metavar="NAME", help=about)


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
    about = "the node attribute that holds each seed's price, or none (default: its followers)"
    add_setting(parser, "--price", metavar="COLUMN", help=about)


def add_by_option(parser: argparse.ArgumentParser, about: str) -> None:
    """Add ``--by``, whose help begins with ``about``."""
    about += ': a node attribute, or "detected community"'
    parser.add_argument("--by", metavar="COLUMN", help=about)


def add_every_option(parser: argparse.ArgumentParser, about: str) -> None:
    """Add ``--every``."""
    parser.add_argument("--every", choices=(*PERIODS, SUITING), help=about)


def add_hiring_options(parser: argparse.ArgumentParser) -> None:
    """Add ``--price``, ``--exclude`` and ``--hire``."""
    add_price_option(parser)
    about = "never offer this node as a seed; give the option once for each"
    add_setting(parser, "--exclude", action="append", metavar="NAME", help=about)
    add_setting(
        parser,
        "--hire",
        choices=("anyone", "active"),
        help="with active, offer only those whom the file shows writing lately "
        "(default: anyone, or active in a report)",
    )


def add_scheduler_option(parser: argparse._ActionsContainer) -> None:
    """Add ``--scheduler``."""
    parser.add_argument(
        "--scheduler",
        metavar="ADDRESS",
        help="run on the Dask cluster at this address (default: this machine's threads)",
    )


def add_doubt_options(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    """Add what the trials behind a chance take to be in doubt."""
    group = parser.add_argument_group("the chance of launching")
    shares = {
        "--missing-links": ("the share of links that a trial drops", defaults.MISSING_LINKS),
        "--alpha-doubt": ("how far off a trial's alpha may be", defaults.ALPHA_DOUBT),
        "--ignoring": ("the share of people who do not listen in a trial", defaults.IGNORING),
    }
    for flag, (about, usual) in shares.items():
        add_setting(group, flag, metavar="SHARE", help=f"{about} (default: {usual})")
    return group


def add_chance_options(parser: argparse.ArgumentParser, usual_confidence: str) -> None:
    """Add the doubts, and the single pick's ``--confidence``, whose help names this default."""
    add_setting(
        add_doubt_options(parser),
        "--confidence",
        metavar="SHARE",
        help="put first the launchers with at least this chance, such as 0.9 "
        f"(default: {usual_confidence})",
    )


def add_team_limits(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    """Add the costs, who may or must be hired, who counts, and how hard to search."""
    add_hiring_options(parser)
    group = parser.add_argument_group("the team")
    about = "a node that must be a seed; repeat the option for several"
    add_setting(group, "--require", metavar="NAME", action="append", help=about)
    add_setting(
        group,
        "--audience",
        nargs=2,
        metavar=("COLUMN", "VALUE"),
        help='count only the nodes with this value of an attribute, or of "detected community" '
        "(default: all nodes)",
    )
    about = "hire only from inside the audience"
    add_setting(group, "--from-audience", action="store_true", help=about)
    add_setting(group, "--max-seeds", type=int, metavar="N", help="the most members of the team")
    add_setting(group, "--equal-cost", action="store_true", help="let every seed cost 1")
    group.add_argument(
        "--effort",
        metavar="E",
        help=f"search with E times the usual work (default: {defaults.EFFORT})",
    )
    return group


def add_campaign_options(parser: argparse.ArgumentParser, confidence_flag: str) -> None:
    """Add a team's goal, its limits and how it is found. The team's confidence gets this flag."""
    group = add_team_limits(parser)
    goal = group.add_mutually_exclusive_group()
    about = "the share of the nodes to leave active, seeds included, such as 0.5"
    add_setting(goal, "--coverage", metavar="C", help=about)
    add_setting(goal, "--budget", metavar="B", help="the most that the team may cost")
    add_setting(
        group,
        confidence_flag,
        setting="team_confidence",
        metavar="SHARE",
        help="the chance with which the team must reach the coverage, such as 0.9 "
        "(default: the model is taken to be exact)",
    )
    add_setting(
        group,
        "--strategy",
        choices=("exact", "followers", "ic", "robust", "record"),
        help="how to spend a budget; robust does well under four models (default: exact)",
    )
    add_scheduler_option(group)


def add_report_options(parser: argparse.ArgumentParser, *, needs_alpha: bool) -> None:
    """Add every setting that a report reads."""
    add_alpha_option(parser, required=needs_alpha)
    add_min_ilp_option(parser)
    add_setting(parser, "--seed", metavar="NAME", help="your own choice of one seed")
    add_setting(parser, "--title", metavar="TEXT", help="the title of the report")
    add_campaign_options(parser, "--team-confidence")
    add_chance_options(parser, str(defaults.CONFIDENCE))
    add_model_options(parser)
