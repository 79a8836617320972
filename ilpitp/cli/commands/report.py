"""Write one HTML page of findings that opens offline."""

import argparse
from pathlib import Path

from ilpitp.cli.flags import add_alpha_option, add_min_ilp_option, add_price_option
from ilpitp.cli.inputs import add_reading_options, load_costs, load_reading
from ilpitp.cli.terminal import note, show_progress
from ilpitp.errors import InputError
from ilpitp.progress import stage


def configure(parser: argparse.ArgumentParser) -> None:
    add_alpha_option(parser)
    add_min_ilp_option(parser)
    add_price_option(parser)
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .html file to write"
    )
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.critical import coverage_goal, critical_alpha
    from ilpitp.analysis.indices import compute_indices, exact_min_ilp
    from ilpitp.analysis.sensitivity import sweep, sweep_alphas
    from ilpitp.exact import exact_alpha
    from ilpitp.figures.drawing.scene import build_scene
    from ilpitp.figures.report.page import Findings, render_report
    from ilpitp.files import write_whole

    if Path(args.output).suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"A report is a web page: name it report.html or the like, not {args.output}."
        )
    alpha, min_ilp = exact_alpha(args.alpha), exact_min_ilp(args.min_ilp)
    reading = load_reading(args)
    network = reading.network
    for sentence in network.notes:
        note(sentence)
    costs = load_costs(network, args)
    with show_progress("Writing the report") as progress:
        findings = Findings(
            Path(args.file).name,
            reading,
            compute_indices(network, alpha, min_ilp=min_ilp, progress=stage(progress, 0, 0.1)),
            costs,
            critical_alpha(network, progress=stage(progress, 0.1, 0.4)),
            coverage_goal(network),
            build_scene(network, stage(progress, 0.4, 0.6)),
            sweep(
                network,
                sweep_alphas(network),
                min_ilp=min_ilp,
                price=args.price,
                progress=stage(progress, 0.6, 1),
            ),
        )
    write_whole(args.output, render_report(findings))
    note(f"Wrote {args.output}.")
