"""Repeat the paper's experiments, and print its published figures beside ilpitp's."""

import argparse
from pathlib import Path

from ilpitp.cli.output import add_output_options, emit, goes_to_terminal, protect_inputs
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--data",
        type=Path,
        metavar="FOLDER",
        help="the folder that holds the paper's real networks "
        "(default: those that the dashboard has downloaded, if any)",
    )
    parser.add_argument(
        "--random-seed",
        type=int,
        default=0,
        metavar="S",
        help="the random seed for the small-world networks (default: %(default)s)",
    )
    add_output_options(parser, networks=False)


def run(args: argparse.Namespace) -> None:
    """Run the experiments on small worlds and on any real networks found, and write the figures."""
    from ilpitp.paper.download import cache_folder
    from ilpitp.paper.reproduction import find_real_networks, real_network_files, reproduce

    folder = args.data.expanduser() if args.data else cache_folder()
    if args.data or real_network_files(folder):
        protect_inputs(args, *real_network_files(folder).values())
        networks, notes = find_real_networks(folder)
    else:
        networks, notes = {}, ["The real networks are left out: name their folder with --data."]
    for sentence in notes:
        note(sentence)
    with show_progress("Reproducing") as progress:
        frame = reproduce(networks, random_seed=args.random_seed, progress=progress)
    note("The small worlds are random, so their figures can only come near the paper's.")
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_reproduction(frame), frame)
    else:
        emit(frame, args)
