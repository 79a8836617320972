"""Estimate each node's indices and chance of launching, when the message spreads at random."""

import argparse

from ilpitp.choices import defaults
from ilpitp.cli.flags import add_model_options, add_scheduler_option, add_setting
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--model",
        choices=("receptive", "ic"),
        required=True,
        help="receptive: each node listens with probability P; "
        "ic (independent cascade): each arc passes the message on with probability P",
    )
    parser.add_argument(
        "--probability",
        metavar="P",
        required=True,
        help='from 0 to 1; the ic model also takes "weighted", which gives each arc 1 divided by '
        "the number of nodes that its follower follows",
    )
    about = "how hard the message is to pass on; only the receptive model needs it"
    add_setting(parser, "--alpha", metavar="A", help=about)
    parser.add_argument(
        "--trials",
        metavar="T",
        type=int,
        default=defaults.SIMULATED_TRIALS,
        help="the number of random trials (default: %(default)s)",
    )
    about = "the random seed; the same value gives the same results (default: 0)"
    parser.add_argument("--random-seed", metavar="S", type=int, default=0, help=about)
    parser.add_argument(
        "--coverage",
        metavar="SHARE",
        help="the share of the other nodes that a seed must reach to count as launching "
        "(default: half of the best expected reach as alpha nears 0)",
    )
    add_scheduler_option(parser)
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Run the trials of the chosen random model, and write each node's estimates."""
    from ilpitp.analysis.random_models import check_model, check_trials
    from ilpitp.cli.request import Request
    from ilpitp.study import results

    if args.model == "ic":
        args.flags = tuple(flag for flag in args.flags if flag.setting != "alpha")
        if args.alpha is not None:
            note("Alpha plays no part in the ic model.")
    request = Request(args)
    alpha = request.settings.alpha if request.is_given("alpha") else None
    check_model(args.model, args.probability, alpha)
    check_trials(args.trials, args.random_seed)
    study = request.open()
    simulation = study.get(
        results.simulation,
        model=args.model,
        probability=args.probability,
        alpha=alpha,
        trials=args.trials,
        random_seed=args.random_seed,
        coverage=args.coverage,
    )
    network, table = study.network, simulation.table
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_simulation(network, simulation), table)
    else:
        others = network.n_nodes - 1
        note(f"To launch is to reach at least {simulation.goal:,} of the {others:,} other nodes.")
        emit(table, args, study)
