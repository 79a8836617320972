"""The flags that set a study's settings, which several commands share.

Alpha, shares and prices are parsed as text, not as floats, so that they can be read exactly later.
"""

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
"""The field of `Settings` for each flag whose name differs from its field's."""


class Flag(NamedTuple):
    """A flag, by its name in the parsed arguments, and the field of `Settings` that it sets.

    Attributes:
        is_required: Whether the command needs a value, either typed or from a project.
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
    """Add a flag whose value can also come from a project, and record it in ``args.flags``.

    The flag's value is None unless it is typed. `Request` enforces ``required``, not argparse,
    since the project has not been read when the arguments are parsed.
    """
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
        help="when a node is activated; paper: once its pressure reaches alpha times its degree; "
        "share: once the share alpha of the nodes that it follows are active (default: paper)",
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
        "(default: the nodes above the widest gap in reach)",
    )


def add_price_option(parser: argparse.ArgumentParser) -> None:
    """Add ``--price``."""
    about = (
        "the node attribute that holds each seed's price "
        '(default, or with "none": a seed costs its number of followers)'
    )
    add_setting(parser, "--price", metavar="COLUMN", help=about)


def add_by_option(parser: argparse.ArgumentParser, about: str) -> None:
    """Add ``--by``, whose help begins with ``about``."""
    about += '; COLUMN is a node attribute, or "detected community"'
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
        help="who may be offered as a seed; active: only people whom the file shows writing lately "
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
    """Add the flags that say how the random trials behind a chance vary, and return their group."""
    group = parser.add_argument_group(
        "the chance of launching",
        "A chance is the share of random trials in which a seed or a team meets its goal.",
    )
    shares = {
        "--missing-links": ("the share of links that each trial drops", defaults.MISSING_LINKS),
        "--alpha-doubt": (
            "a trial's alpha may be higher or lower by a factor of up to 1 + SHARE",
            defaults.ALPHA_DOUBT,
        ),
        "--ignoring": ("the share of people who do not listen in each trial", defaults.IGNORING),
    }
    for flag, (about, default) in shares.items():
        add_setting(group, flag, metavar="SHARE", help=f"{about} (default: {default})")
    return group


def add_chance_options(parser: argparse.ArgumentParser, default_text: str) -> None:
    """Add the flags of `add_doubt_options`, and ``--confidence`` for a single launcher.

    The help for ``--confidence`` shows ``default_text`` as its default.
    """
    add_setting(
        add_doubt_options(parser),
        "--confidence",
        metavar="SHARE",
        help="rank first the launchers with at least this chance, such as 0.9 "
        f"(default: {default_text})",
    )


def add_team_limits(parser: argparse.ArgumentParser) -> argparse._ArgumentGroup:
    """Add the flags for costs, who may or must be hired, who counts, and how hard to search."""
    add_hiring_options(parser)
    group = parser.add_argument_group("the team")
    about = "a node that must be a seed; repeat the option for several"
    add_setting(group, "--require", metavar="NAME", action="append", help=about)
    add_setting(
        group,
        "--audience",
        nargs=2,
        metavar=("COLUMN", "VALUE"),
        help="count only the nodes whose attribute COLUMN has this VALUE; COLUMN may also be "
        '"detected community" (default: count all nodes)',
    )
    about = "hire only from inside the audience"
    add_setting(group, "--from-audience", action="store_true", help=about)
    about = "the most seeds that the team may have"
    add_setting(group, "--max-seeds", type=int, metavar="N", help=about)
    add_setting(group, "--equal-cost", action="store_true", help="let every seed cost 1")
    group.add_argument(
        "--effort",
        metavar="E",
        help="search for the team with E times the usual work, such as 0.1 for a quick answer "
        f"(default: {defaults.EFFORT})",
    )
    return group


def add_campaign_options(parser: argparse.ArgumentParser, confidence_flag: str) -> None:
    """Add the flags for a team's goal, limits and strategy.

    ``confidence_flag`` names the flag for the team's confidence, since in some commands
    ``--confidence`` is already taken by a single launcher's.
    """
    group = add_team_limits(parser)
    goal = group.add_mutually_exclusive_group()
    about = "the share of the nodes that must end up active, seeds included, such as 0.5"
    add_setting(goal, "--coverage", metavar="C", help=about)
    add_setting(goal, "--budget", metavar="B", help="the most that the team may cost")
    add_setting(
        group,
        confidence_flag,
        setting="team_confidence",
        metavar="SHARE",
        help="the chance with which the team must reach the coverage, such as 0.9 "
        "(default: the team need only reach it under the model as given)",
    )
    add_setting(
        group,
        "--strategy",
        choices=("exact", "followers", "ic", "robust", "record"),
        help="how to spend a budget; exact: for the widest reach under the model as given; "
        "followers: on the most followed; ic: for the widest reach under independent cascade; "
        "robust: to do well under four models of spread; record: on the people who have lately "
        "drawn the most responses (default: exact)",
    )
    add_scheduler_option(group)


def add_report_options(parser: argparse.ArgumentParser, *, needs_alpha: bool) -> None:
    """Add every setting that a report reads."""
    add_alpha_option(parser, required=needs_alpha)
    add_min_ilp_option(parser)
    about = "a seed of your own choice, for the report to open with"
    add_setting(parser, "--seed", metavar="NAME", help=about)
    add_setting(parser, "--title", metavar="TEXT", help="the title of the report")
    add_campaign_options(parser, "--team-confidence")
    add_chance_options(parser, str(defaults.CONFIDENCE))
    add_model_options(parser)
