"""Estimate alpha from who adopted a past message, and say whether the model fits at all."""

import argparse
import json
import math
from dataclasses import replace

from ilpitp.cli.flags import add_model_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import add_output_options, emit, goes_to_terminal, protect_inputs
from ilpitp.cli.terminal import note, write_out
from ilpitp.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_reading_options(parser)
    adoptions = parser.add_argument(
        "adoptions",
        metavar="ADOPTIONS",
        help="who adopted the message: a file with one name on each line, or a table with a column "
        "node and, optionally, time, seed and cascade (default: the project's list, if FILE is a "
        "project)",
    )
    adoptions.required = False  # With nargs="?", it could not come after an option.
    about = "print one JSON object instead of the table"
    parser.add_argument("--json", action="store_true", help=about)
    add_output_options(parser, networks=False)
    add_model_options(parser)


def run(args: argparse.Namespace) -> None:
    """Fit alpha to ADOPTIONS or the project's list, and write the verdict and each rule's score."""
    from ilpitp.cli.request import Request
    from ilpitp.files import table_bytes
    from ilpitp.files.project import Upload
    from ilpitp.study import results

    if args.json and args.output:
        raise InputError("--json prints to standard output, so it cannot go with -o.")
    request = Request(args)
    protect_inputs(args, args.adoptions)
    saved = request.project.adoptions if request.project else None
    if args.adoptions is None and not saved:
        args.refuse("the following arguments are required: ADOPTIONS")
    adoptions = saved if args.adoptions is None else Upload.of(args.adoptions)
    fit = replace(request.open(), adoptions=adoptions).get(results.fit)
    for sentence in fit.notes:
        note(sentence)
    if goes_to_terminal(args) and not args.json:
        from ilpitp.cli import answers, screen

        screen.show(answers.of_fit(fit), fit.to_frame())
        return
    note(f"{fit.verdict}\n{fit.estimate}")
    summary = {"alpha": fit.alpha, "low": fit.low, "high": fit.high, "fits": fit.fits}
    if not args.json:
        # The summary describes the model, in the first row. The other predictors get empty cells.
        own = fit.to_frame()[:1].assign(**summary)[list(summary)]
        emit(fit.to_frame().join(own), args)
        return
    record = {key: value if math.isfinite(value) else None for key, value in summary.items()} | {
        "verdict": f"{fit.verdict} {fit.estimate}",
        "scores": json.loads(table_bytes(fit.to_frame(), "json")),
        "notes": list(fit.notes),
    }
    write_out(f"{json.dumps(record, indent=2, ensure_ascii=False)}\n".encode(errors="replace"))
