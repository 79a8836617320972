"""List the leaders: a few people who together reach the most, at a low cost."""

import argparse

from ilpitp.choices import defaults
from ilpitp.cli.flags import add_alpha_option, add_by_option, add_hiring_options, add_model_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "Leaders are chosen one at a time. Each is the cheapest person who adds at least 4/5 as "
        "many newly reached people as the best candidate would."
    )
    add_alpha_option(parser)
    about = f"the most leaders to choose (default: {defaults.LEADERS})"
    parser.add_argument("--top", type=int, default=defaults.LEADERS, metavar="N", help=about)
    add_by_option(parser, "choose leaders inside each group, counting only that group's people")
    add_hiring_options(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write the table of leaders, for the whole network or, with --by, for each group."""
    from ilpitp.cli.request import Request
    from ilpitp.study.ranking import group_ranking, leader_ranking

    study = Request(args).open()
    found = (
        leader_ranking(study, args.top)
        if args.by is None
        else group_ranking(study, args.by, args.top)
    )
    for sentence in found.notes:
        note(sentence)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_leaders(study, found), found.table)
    else:
        emit(found.table, args, study)
