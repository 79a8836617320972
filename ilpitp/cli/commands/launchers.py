"""List the launchers, cheapest first."""

import argparse

from ilpitp.cli.flags import add_alpha_option, add_min_ilp_option, add_price_option
from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.output import add_output_options, emit
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument("--top", type=int, metavar="N", help="list only the N cheapest")
    add_price_option(parser)
    parser.add_argument(
        "--exclude",
        action="append",
        default=[],
        metavar="NAME",
        help="leave this node off the list; give the option once for each",
    )
    add_min_ilp_option(parser)
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="the share of the other nodes that a seed must reach at its critical alpha "
        "(default: half of the most that any seed can)",
    )
    add_output_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.launchers import rank_launchers
    from ilpitp.exact import exact_alpha

    alpha = exact_alpha(args.alpha)
    network = load_network(args)
    with show_progress("Ranking the launchers") as progress:
        frame = rank_launchers(
            network,
            alpha,
            price=args.price,
            min_ilp=args.min_ilp,
            coverage=args.coverage,
            exclude=args.exclude,
            top=args.top,
            progress=progress,
        )
    for sentence in frame.attrs["notes"]:
        note(sentence)
    emit(frame, args, network)
