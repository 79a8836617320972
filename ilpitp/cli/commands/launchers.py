"""List the launchers, cheapest first."""

import argparse

from ilpitp.cli.flags import (
    add_alpha_option,
    add_chance_options,
    add_exclude_option,
    add_min_ilp_option,
    add_price_option,
    add_scheduler_option,
)
from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument("--top", type=int, metavar="N", help="list only the first N")
    add_price_option(parser)
    add_exclude_option(parser)
    add_min_ilp_option(parser)
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="the share of the other nodes that a seed must reach at its critical alpha "
        "(default: half of the most that any seed can)",
    )
    add_chance_options(parser)
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.launchers import rank_launchers
    from ilpitp.exact import exact_alpha

    alpha = exact_alpha(args.alpha)
    network = apply_model(load_network(args), args)
    with show_progress("Ranking the launchers") as progress:
        frame = rank_launchers(
            network,
            alpha,
            price=args.price,
            min_ilp=args.min_ilp,
            coverage=args.coverage,
            exclude=args.exclude,
            top=args.top,
            confidence=args.confidence,
            missing_links=args.missing_links,
            alpha_doubt=args.alpha_doubt,
            ignoring=args.ignoring,
            scheduler=args.scheduler,
            progress=progress,
        )
    for sentence in frame.attrs["notes"]:
        note(sentence)
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(
            answers.of_launchers(network, frame, args.alpha, args.confidence, args.top), frame
        )
    else:
        emit(frame, args, network)
