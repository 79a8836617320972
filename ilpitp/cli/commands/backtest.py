"""Test each strategy on dated links: hire from the early ones, and count who responded later."""

import argparse

from ilpitp.choices import defaults
from ilpitp.cli.flags import (
    add_alpha_option,
    add_doubt_options,
    add_model_options,
    add_setting,
    add_team_limits,
)
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    add_setting(parser, "--budget", metavar="B", help="the most that each team may cost")
    add_team_limits(parser)
    add_doubt_options(parser)
    add_output_options(parser, networks=False)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Back-test the strategies for the budget, and write a row for each."""
    from ilpitp.cli.request import Request
    from ilpitp.study import teams

    request = Request(args)
    if (budget := request.settings.budget) is None:
        args.refuse("the following arguments are required: --budget")
    effort = args.effort or defaults.EFFORT
    backtest = request.open().get(teams.backtest, sum_to_spend=budget, effort=effort)
    for sentence in backtest.notes:
        note(sentence)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_backtest(backtest), backtest.table)
    else:
        emit(backtest.table, args)
