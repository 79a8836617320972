"""Choose whom to block, so that the least of a rumour spreads."""

import argparse

from ilpitp.cli.flags import add_alpha_option
from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.saved import add_setting
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    add_setting(parser, "--size", type=int, metavar="K", required=True, help="how many to block")
    add_setting(
        parser,
        "--seed",
        field="starters",
        metavar="NAME",
        action="append",
        help="who starts the rumour; repeat the option for several (default: anyone may)",
    )
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.protection import plan_protection
    from ilpitp.exact import exact_alpha

    alpha = exact_alpha(args.alpha)
    network = apply_model(load_network(args), args)
    with show_progress("Searching") as progress:
        plan = plan_protection(network, alpha, args.size, seeds=args.seed, progress=progress)
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_protection(network, plan, bool(args.seed)), plan)
    else:
        what = "The rumour's reach" if args.seed else "The sum of everyone's reach"
        how = "No choice does better." if plan.attrs["exact"] else "A better choice may exist."
        note(f"{what} goes from {plan.attrs['before']:,} to {plan.attrs['after']:,}. {how}")
        emit(plan, args, network)
