"""Find the cheapest team of seeds for a coverage, or the widest reach for a budget."""

from __future__ import annotations

import argparse
from typing import TYPE_CHECKING

from ilpitp.cli.flags import add_alpha_option, add_campaign_options, add_model_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note

if TYPE_CHECKING:
    from ilpitp.analysis.campaign.plan import Plan


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "If the goal is out of reach, the nearest plan is printed and the status is 1."
    add_alpha_option(parser)
    add_campaign_options(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.cli.request import Request

    request = Request(args)
    if not request.settings.has_goal:
        args.refuse("one of the arguments --coverage --budget is required")
    study = request.open()
    plan = request.plan(study)
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_plan(plan), plan.members)
    else:
        for text in _summary(plan):
            note(text)
        emit(plan.members, args, study.network)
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
