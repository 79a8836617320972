"""Find the cheapest team that reaches a share of the nodes, or the best team for a budget."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.flags import (
    add_alpha_option,
    add_campaign_options,
    add_doubt_options,
    add_model_options,
)
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note
from ilpitp.support.wording import spell_chance

if TYPE_CHECKING:
    from ilpitp.analysis.campaign.chances import Chance
    from ilpitp.analysis.campaign.plan import Plan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Give --coverage or --budget. If that goal cannot be met, the team that comes nearest is "
        "printed, and the exit status is 1."
    )
    add_alpha_option(parser)
    add_campaign_options(parser, "--confidence")
    parser.add_argument(
        "--compare",
        action="store_true",
        help="instead of listing the members, compare the team with the most followed nodes and "
        "with the exact strategy's team, under four models of spread",
    )
    add_doubt_options(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Find a team, and write its members or the comparison. Exit with 1 if the goal is not met."""
    from ilpitp.analysis.chance import Doubts
    from ilpitp.cli.request import Request

    request = Request(args)
    if not request.settings.has_goal:
        args.refuse("one of the arguments --coverage --budget is required")
    study = request.open()
    plan = request.plan(study)
    is_asked = args.compare or any(vars(args)[doubt] for doubt in Doubts._fields)
    chance = study.stated_chance(plan, is_asked=is_asked)
    comparison = study.comparison(plan, with_exact=True) if args.compare else None
    table = comparison.table if comparison else plan.members
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_plan(plan, chance, comparison), table)
    else:
        for text in _summary(plan, chance):
            note(text)
        emit(table, args, None if args.compare else study)
    if plan.shortfall:
        note(f"ilpitp: {plan.shortfall}")
        raise SystemExit(1)


def _summary(plan: Plan, chance: Chance | None) -> list[str]:
    """Return the sentences that go to standard error when the table goes to a file or a pipe."""
    from ilpitp.analysis.campaign.notes import amount, spell_active

    if plan.shortfall:
        return []
    terms, size = plan.terms, len(plan.members)
    lines = [
        f"A team of {size:,} costs {amount(plan.cost)} ({terms.costs.unit}) and leaves "
        f"{spell_active(terms, plan.active)} active."
    ]
    if chance:
        lines.append(
            f"Its chance of leaving {chance.goal:,} active is {spell_chance(chance.share)}."
        )
    if plan.single and size > len(terms.required) + 1:
        company = " with the required people" if len(terms.required) else ""
        lines.append(
            f'The best single seed, "{plan.single.node}"{company}, costs '
            f"{amount(plan.single.cost)} and leaves {plan.single.active:,} active."
        )
    return lines
