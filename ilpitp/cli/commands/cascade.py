"""Follow one cascade wave by wave, and say why each node was activated or held out."""

from __future__ import annotations

import argparse
from collections.abc import Hashable
from typing import TYPE_CHECKING

from ilpitp.cli.flags import add_alpha_option, add_model_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal
from ilpitp.cli.terminal import note
from ilpitp.support.wording import quoted, spell_alpha

if TYPE_CHECKING:
    from ilpitp.study.study import Study


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    parser.add_argument(
        "--seed",
        metavar="NAME",
        action="append",
        help="the node that starts the cascade; repeat the option to start from several together "
        "(default: the project's team or seed, if FILE is a project)",
    )
    add_output_options(parser)
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Trace the cascade from --seed, or from the project's saved seeds, and write its table."""
    from ilpitp.cli.request import Request

    request = Request(args)
    if not (args.seed or request.project):
        args.refuse("the following arguments are required: --seed")
    study = request.open()
    network = study.network
    cascade = study.cascade(*network.positions_of(args.seed or _saved_seeds(study, args)))
    frame = cascade.to_frame()
    if goes_to_terminal(args):
        from ilpitp.cli import answers, screen

        screen.show(answers.of_cascade(cascade, frame), frame)
    else:
        note(
            f"At alpha {spell_alpha(cascade.alpha)}: reached {cascade.reach:,} of the "
            f"{network.n_nodes - len(cascade.seeds):,} others, waves {cascade.n_waves:,}, "
            f"pressed but held out {cascade.held_out.sum():,} (the rows with no wave)."
        )
        emit(frame, args, study)


def _saved_seeds(study: Study, args: argparse.Namespace) -> list[Hashable]:
    """Return the names of the project's team or seed, and tell the user which is used."""
    saved = study.settings
    if saved.team and (saved.leads_with == "team" or saved.seed is None):
        note("The seeds are the project's saved team.")
        return [person.name for person in saved.team]
    if saved.seed is None:
        raise SystemExit(args.refuse("the following arguments are required: --seed"))
    note(f"The seed is the project's saved seed, {quoted(saved.seed.name)}.")
    return [saved.seed.name]
