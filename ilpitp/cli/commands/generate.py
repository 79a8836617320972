"""Generate a random small-world network, of the kind that the paper studies."""

import argparse

from ilpitp.cli.output import add_output_options, emit_network, goes_to_terminal
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "-n", "--n", type=int, default=10_000, help="the number of nodes (default: %(default)s)"
    )
    parser.add_argument(
        "-k",
        "--k",
        type=int,
        default=10,
        help="the number of links per node, which must be even (default: %(default)s)",
    )
    parser.add_argument(
        "--rewiring",
        type=float,
        default=0.3,
        metavar="P",
        help="the probability that a link moves to a random node (default: %(default)s)",
    )
    parser.add_argument(
        "--two-way",
        type=float,
        default=1,
        metavar="SHARE",
        help="the share of links that are mutual, from 0 to 1 (default: %(default)s)",
    )
    parser.add_argument(
        "--random-seed",
        type=int,
        default=0,
        metavar="S",
        help="the random seed; the same value gives the same network (default: %(default)s)",
    )
    add_output_options(parser)


def run(args: argparse.Namespace) -> None:
    """Generate the small world, and write it as a network file or as a list of links."""
    from ilpitp.files.writers.networks import edge_table
    from ilpitp.paper import small_world

    with show_progress("Generating") as progress:
        network = small_world(
            args.n, args.k, args.rewiring, args.two_way, args.random_seed, progress=progress
        )
    for sentence in network.notes:
        note(sentence)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        links = edge_table(network)
        screen.show(answers.of_network(network, links), links)
    else:
        emit_network(network, args)
