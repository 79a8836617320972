"""Count the launchers and targets at each of several alphas."""

import argparse

from ilpitp.cli.flags import (
    add_exclude_option,
    add_min_ilp_option,
    add_price_option,
    add_scheduler_option,
)
from ilpitp.cli.inputs import add_reading_options, load_costs, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import show_progress

_USUAL = {"paper": "1,1.5,2,3", "share": "0.1,0.2,0.3,0.5"}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--alphas",
        metavar="A,B,...",
        help=f"the alphas, with commas between them (default: the paper's {_USUAL['paper']}, or "
        f"{_USUAL['share']} under the share rule)",
    )
    add_min_ilp_option(parser)
    add_price_option(parser)
    add_exclude_option(parser)
    add_scheduler_option(parser)
    add_output_options(parser, networks=False)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.indices import exact_min_ilp
    from ilpitp.analysis.sensitivity import exact_alphas, sweep

    typed = _USUAL[args.rule] if args.alphas is None else args.alphas
    alphas = exact_alphas(typed.replace(",", " ").split())
    min_ilp = exact_min_ilp(args.min_ilp)
    network = apply_model(load_network(args), args)
    costs = load_costs(network, args)
    with show_progress("Sweeping") as progress:
        table = sweep(
            network,
            alphas,
            min_ilp=min_ilp,
            price=costs.price,
            exclude=args.exclude,
            scheduler=args.scheduler,
            progress=progress,
        )
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_sweep(table), table)
    else:
        emit(table, args)
