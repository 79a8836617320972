"""Count the launchers and targets at each of several alphas."""

import argparse

from ilpitp.cli.flags import add_min_ilp_option, add_price_option, add_scheduler_option
from ilpitp.cli.inputs import add_reading_options, load_costs, load_network
from ilpitp.cli.output import add_output_options, emit
from ilpitp.cli.terminal import show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--alphas",
        metavar="A,B,...",
        default="1,1.5,2,3",
        help="the alphas, with commas between them (default: the paper's %(default)s)",
    )
    add_min_ilp_option(parser)
    add_price_option(parser)
    add_scheduler_option(parser)
    add_output_options(parser, networks=False)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.indices import exact_min_ilp
    from ilpitp.analysis.sensitivity import exact_alphas, sweep

    alphas = exact_alphas(args.alphas.replace(",", " ").split())
    min_ilp = exact_min_ilp(args.min_ilp)
    network = load_network(args)
    costs = load_costs(network, args)
    with show_progress("Sweeping") as progress:
        table = sweep(
            network,
            alphas,
            min_ilp=min_ilp,
            price=costs.price,
            scheduler=args.scheduler,
            progress=progress,
        )
    emit(table, args)
