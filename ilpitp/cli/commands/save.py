"""Save a network, its people and your settings as one .ilpitp project."""

from __future__ import annotations

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from ilpitp.cli.flags import (
    add_alpha_option,
    add_chance_options,
    add_decision_options,
    add_min_ilp_option,
    check_numbers,
)
from ilpitp.cli.inputs import add_reading_options, load_costs, load_reading, noted, reading_options
from ilpitp.cli.model import add_model_options, apply_model
from ilpitp.cli.output import protect_inputs
from ilpitp.cli.saved import chosen_settings
from ilpitp.cli.teams import add_campaign_options, has_goal, load_plan
from ilpitp.cli.terminal import note
from ilpitp.errors import InputError

if TYPE_CHECKING:
    from ilpitp.network import Network
    from ilpitp.settings import Settings


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With a goal, the team is searched for and saved. Alpha is 2 unless it is given."
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .ilpitp file to write"
    )
    add_alpha_option(parser, required=False)
    add_min_ilp_option(parser)
    add_decision_options(parser)
    parser.add_argument("--adoptions", metavar="FILE", help="who took up a past message, for fit")
    add_campaign_options(parser)
    add_chance_options(parser, "0.9")
    add_model_options(parser)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.analysis.fit.adoptions import read_adoptions
    from ilpitp.files import write_whole
    from ilpitp.files.project import Project, Upload, plan_of, project_bytes
    from ilpitp.model import check_alpha
    from ilpitp.settings import Settings

    if Path(args.output).suffix.lower() != ".ilpitp":
        raise InputError(
            f"A project's name ends in .ilpitp, such as work.ilpitp, not {args.output}."
        )
    if args.alpha is None and args.rule == "share":
        raise InputError("Under the share rule, give --alpha too, such as 0.5 for half.")
    args.alpha = Settings().alpha if args.alpha is None else args.alpha
    check_alpha(args.alpha, args.rule)
    check_numbers(args)
    wants_team = has_goal(args)
    protect_inputs(args, args.adoptions)
    if args.project is None:  # What is checked is then just what is saved, even from a pipe.
        new = Project(Settings(), Upload.of(args.links_file))
        args.project = new.with_options(reading_options(args), args.nodes)
    reading = load_reading(args)
    network = apply_model(noted(reading.network), args)
    load_costs(network, args)
    settings = _by_own_names(chosen_settings(args), network, args)
    if wants_team:
        plan = load_plan(network, args)
        settings = settings.changed(team=tuple(plan.members["node"]))
        if plan.shortfall:
            note(plan.shortfall)
    project = replace(args.project, settings=settings, plan=plan_of(reading))
    if args.adoptions is not None:
        project = replace(project, adoptions=Upload.of(args.adoptions))
        for sentence in read_adoptions(network, project.adoptions.open()).notes:
            note(sentence)
    write_whole(args.output, project_bytes(project))
    note(f"Wrote {args.output}.")


def _by_own_names(settings: Settings, network: Network, args: argparse.Namespace) -> Settings:
    """People may be typed by their ids, but are saved by name. A stranger is refused."""
    changes: dict[str, object] = {}
    for flag in args.settings:
        if flag.name in args.typed & {"block", "exclude", "require"}:
            changes[flag.field] = tuple(
                network.names[network.positions_of(getattr(args, flag.name))]
            )
    if "seed" in args.typed:
        changes["seed"] = network.names[network.index_of(args.seed)]
    return settings.changed(**changes)
