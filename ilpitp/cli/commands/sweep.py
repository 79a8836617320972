"""Count the launchers and targets at each of several alphas."""

import argparse

from ilpitp.cli.flags import (
    add_hiring_options,
    add_min_ilp_option,
    add_model_options,
    add_scheduler_option,
)
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note

_DEFAULT_ALPHAS = {"paper": "1,1.5,2,3", "share": "0.1,0.2,0.3,0.5"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--alphas",
        metavar="A,B,...",
        help="the alphas, with commas between them (default: the paper's "
        f"{_DEFAULT_ALPHAS['paper']}, or {_DEFAULT_ALPHAS['share']} under the share rule)",
    )
    add_min_ilp_option(parser)
    add_hiring_options(parser)
    add_scheduler_option(parser)
    add_output_options(parser, networks=False)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write a row for each of --alphas, or else for each of the rule's default alphas."""
    from ilpitp.analysis.sensitivity import exact_alphas
    from ilpitp.cli.request import Request
    from ilpitp.study import results

    request = Request(args)
    typed = _DEFAULT_ALPHAS[request.settings.rule] if args.alphas is None else args.alphas
    alphas = tuple(exact_alphas(typed.replace(",", " ").split()))
    study = request.open()
    for sentence in study.costs.notes:
        note(sentence)
    table = study.get(results.sweep, alphas=alphas)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_sweep(table), table)
    else:
        emit(table, args)
