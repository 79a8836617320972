"""A campaign's flags, and its team: the saved one while its terms hold, or else a new one."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.flags import add_exclude_option, add_price_option, add_scheduler_option
from ilpitp.cli.saved import add_setting, chosen_settings
from ilpitp.cli.terminal import note, show_progress
from ilpitp.errors import InputError

if TYPE_CHECKING:
    from ilpitp.analysis.campaign.plan import Plan
    from ilpitp.network import Network

_OF_A_TEAM = ("require", "audience", "max_seeds", "equal_cost")


def add_campaign_options(parser: argparse.ArgumentParser) -> None:
    """Add the goal, the costs, who may be hired, and how hard to search."""
    add_price_option(parser)
    add_exclude_option(parser)
    group = parser.add_argument_group("the team")
    goal = group.add_mutually_exclusive_group()
    add_setting(
        goal,
        "--coverage",
        metavar="C",
        help="the share of the nodes to leave active, seeds included, such as 0.5",
    )
    add_setting(goal, "--budget", metavar="B", help="the most that the team may cost")
    add_setting(
        group,
        "--require",
        metavar="NAME",
        action="append",
        default=[],
        help="a node that must be a seed; repeat the option for several",
    )
    add_setting(
        group,
        "--audience",
        nargs=2,
        metavar=("COLUMN", "VALUE"),
        help='count only the nodes with this value of an attribute, or of "detected community" '
        "(default: all nodes)",
    )
    add_setting(group, "--max-seeds", type=int, metavar="N", help="the most members of the team")
    add_setting(
        group, "--equal-cost", action="store_true", default=False, help="let every seed cost 1"
    )
    group.add_argument(
        "--effort", metavar="E", help="search with E times the usual work (default: 1)"
    )
    add_scheduler_option(group)


def has_goal(args: argparse.Namespace) -> bool:
    """Whether a team is wanted. A mistyped goal is refused here, before a big file is read."""
    from ilpitp.analysis.campaign.terms import read_goal

    if args.coverage is not None or args.budget is not None:
        read_goal(args.coverage, args.budget)
        return True
    typed = [name for name in _OF_A_TEAM if name in args.typed] + ["effort"] * bool(args.effort)
    if typed:
        flag = typed[0].replace("_", "-")
        raise InputError(f"--{flag} is for a team. Give its goal too: --coverage or --budget.")
    return False


def load_plan(network: Network, args: argparse.Namespace) -> Plan:
    """The team for the flags and the project, with its notes shown."""
    from ilpitp.analysis.campaign.decided import plan_of_team
    from ilpitp.analysis.campaign.plan import find_plan
    from ilpitp.analysis.campaign.terms import read_terms
    from ilpitp.analysis.communities import grouped_by

    with show_progress("Detecting communities") as progress:
        network = grouped_by(network, args.audience and args.audience[0], progress)
    terms = read_terms(
        network,
        args.alpha,
        coverage=args.coverage,
        budget=args.budget,
        price=None if args.equal_cost and "price" not in args.typed else args.price,
        require=args.require,
        exclude=args.exclude,
        audience=args.audience,
        max_seeds=args.max_seeds,
        equal_cost=args.equal_cost,
    )
    team = None if args.effort else chosen_settings(args).team
    if team is not None:
        note("This is the project's saved team. To search again, add --forget team.")
    elif args.has_saved_team:
        note("The project's saved team is set aside, and a new one is searched for.")
    with show_progress("Searching") as progress:
        if team is None:
            plan = find_plan(
                terms, "1" if args.effort is None else args.effort, args.scheduler, progress
            )
        else:
            plan = plan_of_team(terms, list(team), progress)
    for sentence in plan.notes:
        note(sentence)
    return plan
