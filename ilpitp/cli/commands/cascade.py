"""Follow one cascade wave by wave, and say why each node turned or held out."""

import argparse

from ilpitp.cli.flags import add_alpha_option
from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit, is_for_people
from ilpitp.cli.terminal import note
from ilpitp.wording import quoted


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument(
        "--seed",
        metavar="NAME",
        action="append",
        help="the node that starts the cascade; repeat the option to start from several together "
        "(default: a project's team or seed)",
    )
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.cascade import trace_cascade
    from ilpitp.exact import exact_alpha

    alpha = exact_alpha(args.alpha)
    seeds = args.seed or _saved_seeds(args)
    network = apply_model(load_network(args), args)
    cascade = trace_cascade(network, seeds, alpha)
    frame = cascade.to_frame()
    if is_for_people(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_cascade(cascade, frame), frame)
    else:
        note(
            f"At alpha {args.alpha}: reached {cascade.reach:,} of the "
            f"{network.n_nodes - len(cascade.seeds):,} others, waves {cascade.n_waves:,}, "
            f"pressed but held out {cascade.held_out.sum():,} (the rows with no wave)."
        )
        emit(frame, args, network)


def _saved_seeds(args: argparse.Namespace) -> list[str]:
    saved = args.project and args.project.settings
    if saved and saved.team and (saved.leads_with == "team" or saved.seed is None):
        note("The seeds are the project's saved team.")
        return list(saved.team)
    if not saved or saved.seed is None:
        args.refuse("the following arguments are required: --seed")
    note(f"The seed is the project's, {quoted(saved.seed)}.")
    return [saved.seed]
