"""List the launchers, cheapest first."""

import argparse

from ilpitp.cli.flags import (
    add_alpha_option,
    add_chance_options,
    add_hiring_options,
    add_min_ilp_option,
    add_model_options,
    add_scheduler_option,
)
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument("--top", type=int, metavar="N", help="list only the first N")
    add_hiring_options(parser)
    add_min_ilp_option(parser)
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="the share of the other nodes that a seed must reach at its critical alpha "
        "(default: half of the most that any seed can)",
    )
    add_chance_options(parser, "no chances are worked out")
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.cli.request import Request
    from ilpitp.study.ranking import launcher_ranking

    request = Request(args)
    study = request.open()
    with_chances = request.is_given("confidence")
    ranking = launcher_ranking(
        study, with_chances=with_chances, coverage=args.coverage, top=args.top
    )
    frame = ranking.table
    if len(frame):
        note(f"critical_alpha is the highest alpha with a reach of {ranking.critical_goal:,}.")
    for sentence in ranking.notes:
        note(sentence)
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_launchers(study, frame, args.top), frame)
    else:
        emit(frame, args, study)
