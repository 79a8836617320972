"""Write one HTML page of findings that opens offline."""

import argparse
from pathlib import Path

from ilpitp.cli.flags import (
    add_alpha_option,
    add_chance_options,
    add_decision_options,
    add_min_ilp_option,
    check_numbers,
)
from ilpitp.cli.inputs import add_reading_options, load_costs, load_reading, noted
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.saved import chosen_settings
from ilpitp.cli.teams import add_campaign_options, has_goal, load_plan
from ilpitp.cli.terminal import note, show_progress
from ilpitp.errors import InputError
from ilpitp.progress import stage


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "It leads with the team for a goal, or else your seed, or else the best pick."
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .html file to write"
    )
    add_alpha_option(parser)
    add_min_ilp_option(parser)
    add_decision_options(parser)
    add_campaign_options(parser)
    add_chance_options(parser, "0.9")
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.advice import Risk, advise
    from ilpitp.analysis.chance import read_doubts, seed_chances
    from ilpitp.analysis.indices import compute_indices
    from ilpitp.analysis.sensitivity import sweep, sweep_alphas
    from ilpitp.figures.drawing.scene import build_scene
    from ilpitp.figures.report.page import Findings, render_report
    from ilpitp.files import write_whole

    if Path(args.output).suffix.lower() not in (".html", ".htm"):
        raise InputError(
            f"A report is a web page: name it report.html or the like, not {args.output}."
        )
    check_numbers(args)
    settings = chosen_settings(args)
    leads_with_team = has_goal(args) and settings.leads_with == "team"
    if leads_with_team and "seed" in args.typed:
        raise InputError("A report leads with a team or with one seed. Give a goal or --seed.")
    doubts = read_doubts(args.missing_links, args.alpha_doubt, args.ignoring)
    reading = load_reading(args)
    network = apply_model(noted(reading.network), args)
    costs, is_eligible = load_costs(network, args), network.all_but(args.exclude)
    plan = load_plan(network, args) if leads_with_team else None
    if plan is None:
        network.positions_of(settings.seed)  # Refuse a stranger before the long work.
    elif plan.shortfall:
        note(plan.shortfall)
    with show_progress("Writing the report") as progress:
        indices = compute_indices(
            network, args.alpha, min_ilp=args.min_ilp, progress=stage(progress, 0, 0.1)
        )
        risk = None
        if plan is None:
            chance = seed_chances(indices, doubts, args.scheduler, stage(progress, 0.1, 0.6))
            risk = Risk(chance, doubts, settings.confidence)
        swept = stage(progress, 0.2, 0.6) if plan else stage(progress, 0.7, 1)
        findings = Findings(
            args.project.links.name if args.project else Path(args.file).name,
            reading,
            advise(indices, costs, is_eligible, risk),
            build_scene(network, stage(progress, 0.1, 0.2) if plan else stage(progress, 0.6, 0.7)),
            sweep(
                network,
                sweep_alphas(network),
                min_ilp=args.min_ilp,
                price=args.price,
                exclude=args.exclude,
                progress=swept,
            ),
            settings,
            plan,
        )
        page = render_report(findings, stage(progress, 0.6, 1))
    write_whole(args.output, page)
    note(f"Wrote {args.output}.")
