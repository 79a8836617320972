"""Choose which nodes to block, so that a rumour spreads as little as possible."""

import argparse

from ilpitp.cli.flags import add_alpha_option, add_model_options, add_setting
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    about = "how many nodes to block"
    add_setting(parser, "--size", type=int, metavar="K", required=True, help=about)
    add_setting(
        parser,
        "--seed",
        setting="starters",
        metavar="NAME",
        action="append",
        help="a node that starts the rumour; repeat the option for several "
        "(default: any node may start it)",
    )
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write the nodes to block, and say how far blocking them cuts the rumour's reach."""
    from ilpitp.cli.request import Request
    from ilpitp.study import results

    study = Request(args).open()
    network, plan = study.network, study.get(results.people_to_protect)
    has_seeds = bool(study.dataset.names(study.settings.starters))
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_protection(network, plan, has_seeds), plan.table)
    else:
        what = "The rumour's reach" if has_seeds else "The sum of everyone's reach"
        how = "No choice does better." if plan.is_exact else "A better choice may exist."
        note(f"{what} goes from {plan.before:,} to {plan.after:,}. {how}")
        emit(plan.table, args, study)
