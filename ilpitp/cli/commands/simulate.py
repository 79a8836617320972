"""Give expected indices and the chance of launching, when people may not listen."""

import argparse

from ilpitp.cli.flags import add_model_options, add_scheduler_option, add_setting
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note, show_progress


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        choices=("receptive", "ic"),
        required=True,
        help="receptive: each node listens with probability P; ic: each arc fires with it",
    )
    parser.add_argument(
        "--probability",
        metavar="P",
        required=True,
        help='from 0 to 1; for ic also "weighted": 1 over the number that the follower follows',
    )
    add_setting(parser, "--alpha", metavar="A", help="needed by the receptive model")
    parser.add_argument("--trials", metavar="T", type=int, default=1000, help="default: 1000")
    parser.add_argument("--random-seed", metavar="S", type=int, default=0, help="default: 0")
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="the share of the other nodes that counts as launching "
        "(default: half of the best expected reach as alpha nears 0)",
    )
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.random_models import check_model, check_trials
    from ilpitp.analysis.simulation import simulate
    from ilpitp.cli.request import Request

    if args.model == "ic":
        args.flags = tuple(flag for flag in args.flags if flag.setting != "alpha")
        if args.alpha is not None:
            note("Alpha plays no part in the ic model.")
    request = Request(args)
    alpha = request.settings.alpha if request.is_given("alpha") else None
    check_model(args.model, args.probability, alpha)
    check_trials(args.trials, args.random_seed)
    network = request.open().network
    with show_progress("Running trials") as progress:
        table = simulate(
            network,
            args.model,
            args.probability,
            alpha=alpha,
            trials=args.trials,
            random_seed=args.random_seed,
            coverage=args.coverage,
            scheduler=args.scheduler,
            progress=progress,
        )
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_simulation(network, table), table)
    else:
        others = network.n_nodes - 1
        note(
            f"To launch is to reach at least {table.attrs['goal']:,} of the {others:,} other nodes."
        )
        emit(table, args, network)
