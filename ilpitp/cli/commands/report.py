"""Write one HTML page of findings that opens offline."""

import argparse
from pathlib import Path

from ilpitp.cli.flags import (
    add_alpha_option,
    add_chance_options,
    add_exclude_option,
    add_min_ilp_option,
    add_price_option,
)
from ilpitp.cli.inputs import add_reading_options, load_costs, load_reading
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.terminal import note, show_progress
from ilpitp.errors import InputError
from ilpitp.progress import stage


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    add_min_ilp_option(parser)
    add_price_option(parser)
    add_exclude_option(parser)
    add_chance_options(parser, "0.9")
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .html file to write"
    )
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.advice import Risk, advise
    from ilpitp.analysis.chance import read_doubts, seed_chances
    from ilpitp.analysis.indices import compute_indices, exact_min_ilp
    from ilpitp.analysis.sensitivity import sweep, sweep_alphas
    from ilpitp.exact import exact_alpha, exact_share
    from ilpitp.figures.drawing.scene import build_scene
    from ilpitp.figures.report.page import Findings, render_report
    from ilpitp.files import write_whole

    if Path(args.output).suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"A report is a web page: name it report.html or the like, not {args.output}."
        )
    alpha, min_ilp = exact_alpha(args.alpha), exact_min_ilp(args.min_ilp)
    doubts = read_doubts(args.missing_links, args.alpha_doubt)
    confidence = exact_share(args.confidence, "The confidence")
    reading = load_reading(args)
    for sentence in reading.network.notes:
        note(sentence)
    network = apply_model(reading.network, args)
    costs, is_eligible = load_costs(network, args), network.all_but(args.exclude)
    with show_progress("Writing the report") as progress:
        indices = compute_indices(network, alpha, min_ilp=min_ilp, progress=stage(progress, 0, 0.1))
        risk = Risk(
            seed_chances(indices, doubts, None, stage(progress, 0.1, 0.6)), doubts, confidence
        )
        findings = Findings(
            Path(args.file).name,
            reading,
            advise(indices, costs, is_eligible, risk),
            build_scene(network, stage(progress, 0.6, 0.7)),
            sweep(
                network,
                sweep_alphas(network),
                min_ilp=min_ilp,
                price=args.price,
                exclude=args.exclude,
                progress=stage(progress, 0.7, 1),
            ),
        )
    write_whole(args.output, render_report(findings))
    note(f"Wrote {args.output}.")
