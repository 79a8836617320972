"""Find the cheapest team of seeds for a coverage, or the widest reach for a budget."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.flags import add_alpha_option, add_price_option, add_scheduler_option
from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit
from ilpitp.cli.terminal import note, show_progress

if TYPE_CHECKING:
    from ilpitp.analysis.campaign.plan import Plan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "If the goal is out of reach, the nearest plan is printed and the status is 1."
    add_alpha_option(parser)
    goal = parser.add_mutually_exclusive_group(required=True)
    goal.add_argument(
        "--coverage",
        metavar="C",
        help="the share of the nodes to leave active, seeds included, such as 0.5",
    )
    goal.add_argument("--budget", metavar="B", help="the most that the team may cost")
    add_price_option(parser)
    for option, who in (("--require", "must"), ("--exclude", "must not")):
        parser.add_argument(
            option,
            metavar="NAME",
            action="append",
            default=[],
            help=f"a node that {who} be a seed; repeat the option for several",
        )
    parser.add_argument(
        "--audience",
        nargs=2,
        metavar=("COLUMN", "VALUE"),
        help="count only the nodes with this value of an attribute (default: all nodes)",
    )
    parser.add_argument("--max-seeds", type=int, metavar="N", help="the most members of the team")
    parser.add_argument("--equal-cost", action="store_true", help="let every seed cost 1")
    parser.add_argument(
        "--effort", default="1", metavar="E", help="search with E times the usual work (default: 1)"
    )
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.campaign.plan import find_plan
    from ilpitp.analysis.campaign.terms import read_goal, read_terms
    from ilpitp.exact import exact_alpha

    alpha = exact_alpha(args.alpha)
    read_goal(args.coverage, args.budget)  # Refuse a mistyped goal before reading a big file.
    network = apply_model(load_network(args), args)
    terms = read_terms(
        network,
        alpha,
        coverage=args.coverage,
        budget=args.budget,
        price=args.price,
        require=args.require,
        exclude=args.exclude,
        audience=args.audience,
        max_seeds=args.max_seeds,
        equal_cost=args.equal_cost,
    )
    with show_progress("Searching") as progress:
        plan = find_plan(terms, args.effort, args.scheduler, progress)
    for text in (*plan.notes, *_summary(plan)):
        note(text)
    emit(plan.members, args, network)
    if plan.shortfall:
        note(f"ilpitp: {plan.shortfall}")
        raise SystemExit(1)


def _summary(plan: Plan) -> list[str]:
    from ilpitp.analysis.campaign.plan import amount, share_of

    if plan.shortfall:
        return []
    terms, size = plan.terms, len(plan.members)
    lines = [
        f"A team of {size:,} costs {amount(plan.cost)} ({terms.costs.unit}) and leaves "
        f"{share_of(terms, plan.active)} active."
    ]
    if plan.single and size > len(terms.required) + 1:
        company = " with the required people" if len(terms.required) else ""
        lines.append(
            f'The best single seed, "{plan.single.node}"{company}, costs '
            f"{amount(plan.single.cost)} and leaves {plan.single.active:,} active."
        )
    return lines
