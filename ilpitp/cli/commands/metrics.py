"""Give every node's classic metrics, from degree to PageRank and HITS."""

import argparse

from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    effort = parser.add_mutually_exclusive_group()
    effort.add_argument(
        "--samples",
        type=int,
        metavar="N",
        help="estimate the path metrics from N random nodes (default: only on a big network)",
    )
    effort.add_argument(
        "--exact", action="store_true", help="never sample the path metrics, however long it takes"
    )
    add_output_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.cli.request import Request
    from ilpitp.study import results

    study = Request(args).open()
    network = study.dataset.network
    samples = network.n_nodes if args.exact else args.samples
    frame, _, notes = study.get(results.metrics, samples=samples)
    if not network.is_mutual:
        note(
            "Paths run from the followed to the follower, and scores flow back. High means "
            "influential, except for eccentricity (low does) and hub (high means well informed)."
        )
    for sentence in notes:
        note(sentence)
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_metrics(network, frame), frame)
    else:
        emit(frame, args, study)
