"""List the launchers, the nodes that can start a big cascade alone, cheapest first."""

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
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument("--top", type=int, metavar="N", help="list only the first N launchers")
    add_hiring_options(parser)
    add_min_ilp_option(parser)
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="critical_alpha is the highest alpha at which a seed still reaches this share of the "
        "other nodes (default: half of the most that any seed reaches as alpha nears 0)",
    )
    add_chance_options(parser, "no chances are worked out")
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Rank the launchers and write their table, with chances if a confidence is typed or saved."""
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
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_launchers(study, frame, args.top), frame)
    else:
        emit(frame, args, study)
