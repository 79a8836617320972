"""Find the alpha that fits who took up a past message, and say whether the model fits at all."""

import argparse
import json
import math

from ilpitp.cli.inputs import add_reading_options, load_network
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import add_output_options, emit, is_for_people, protect_inputs
from ilpitp.cli.terminal import note, show_progress, write_out
from ilpitp.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading_options(parser)
    adoptions = parser.add_argument(
        "adoptions",
        metavar="ADOPTIONS",
        help="a file of names, one a line, or a table with node and any of time, seed, cascade "
        "(default: a project's)",
    )
    adoptions.required = False  # With nargs="?", it could not come after an option.
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")
    add_output_options(parser, networks=False)
    add_model_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.fit.fitting import fit_alpha
    from ilpitp.files import table_bytes

    if args.json and args.output:
        raise InputError("--json prints to standard output, so it cannot go with -o.")
    protect_inputs(args, args.adoptions)
    saved = args.project and args.project.adoptions
    if args.adoptions is None and not saved:
        args.refuse("the following arguments are required: ADOPTIONS")
    adoptions = saved.open() if args.adoptions is None else args.adoptions
    network = apply_model(load_network(args), args)
    with show_progress("Fitting") as progress:
        fit = fit_alpha(network, adoptions, progress=progress)
    for sentence in fit.notes:
        note(sentence)
    if is_for_people(args) and not args.json:
        from ilpitp.cli import answers, screen

        screen.show(answers.of_fit(fit), fit.to_frame())
        return
    note(f"{fit.verdict}\n{fit.estimate}")
    summary = {"alpha": fit.alpha, "low": fit.low, "high": fit.high, "fits": fit.fits}
    if not args.json:
        # The summary is of the model, which is the first row, and not of its rivals.
        own = fit.to_frame()[:1].assign(**summary)[list(summary)]
        emit(fit.to_frame().join(own), args)
        return
    record = {key: value if math.isfinite(value) else None for key, value in summary.items()} | {
        "verdict": f"{fit.verdict} {fit.estimate}",
        "scores": json.loads(table_bytes(fit.to_frame(), "json")),
        "notes": list(fit.notes),
    }
    write_out(f"{json.dumps(record, indent=2, ensure_ascii=False)}\n".encode(errors="replace"))
