"""List every node's classic centrality metrics, from degree to PageRank and HITS."""

import argparse

from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    effort = parser.add_mutually_exclusive_group()
    effort.add_argument(
        "--samples",
        type=int,
        metavar="N",
        help="estimate the metrics that use shortest paths from a sample of N nodes "
        "(default: sample only on a big network)",
    )
    effort.add_argument(
        "--exact", action="store_true", help="never sample, however long the exact metrics take"
    )
    add_output_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write every node's metrics. If links have a direction, also say how to read the values."""
    from ilpitp.cli.request import Request
    from ilpitp.study import results

    study = Request(args).open()
    network = study.dataset.network
    samples = network.n_nodes if args.exact else args.samples
    frame, _, notes = study.get(results.metrics, samples=samples)
    if not network.is_mutual:
        note(
            "Paths run from the followed to the follower, and scores flow the other way. A high "
            "value means influential, with two exceptions: a low eccentricity means influential, "
            "and a high hub score means well informed."
        )
    for sentence in notes:
        note(sentence)
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_metrics(network, frame), frame)
    else:
        emit(frame, args, study)
