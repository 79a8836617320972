"""Count the launchers and targets in each period of a dated network."""

import argparse

from ilpitp.cli.flags import (
    add_alpha_option,
    add_every_option,
    add_min_ilp_option,
    add_model_options,
    add_price_option,
)
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Each period is analysed alone, using only its links and the people in them."
    add_alpha_option(parser)
    add_every_option(parser, "the length of a period (default: auto, which suits the links' dates)")
    add_min_ilp_option(parser)
    add_price_option(parser)
    add_output_options(parser, networks=False)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Cut the links into periods by their dates, and write the table of periods."""
    from ilpitp.choices.periods import check_every
    from ilpitp.cli.request import Request
    from ilpitp.study import breakdowns
    from ilpitp.text.timeline import timeline_notes

    study = Request(args).open()
    cut = study.periods(check_every(args.every) if args.every else study.display.breakdown.every)
    trends = study.get(breakdowns.trends, cut=cut)
    table = trends.timeline.to_frame()
    for sentence in timeline_notes(trends.timeline):
        note(sentence)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_timeline(trends, table), table)
    else:
        emit(table, args)
