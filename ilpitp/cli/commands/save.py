"""Save a network, its table of nodes and your settings as one .ilpitp project file."""

import argparse
from dataclasses import replace
from pathlib import Path

from ilpitp.cli.flags import add_report_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.output import protect_inputs
from ilpitp.cli.terminal import note
from ilpitp.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With --coverage or --budget, a team is searched for and saved too. Alpha is 2 by default."
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .ilpitp file to write"
    )
    add_report_options(parser, needs_alpha=False)
    about = "also save this list of who adopted a past message, for the fit command"
    parser.add_argument("--adoptions", metavar="FILE", help=about)
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write the project to the file of -o, with a team if there is a goal, and any adoptions."""
    from ilpitp.analysis.fit.adoptions import read_adoptions
    from ilpitp.cli.request import Request
    from ilpitp.files import write_whole
    from ilpitp.files.project import Upload, project_bytes
    from ilpitp.study.saving import project_of

    if Path(args.output).suffix.lower() != ".ilpitp":
        raise InputError(
            f"A project's name ends in .ilpitp, such as work.ilpitp, not {args.output}."
        )
    request = Request(args)
    if request.settings.rule == "share" and not request.is_given("alpha"):
        raise InputError("Under the share rule, give --alpha too, such as 0.5 for half.")
    protect_inputs(args, args.adoptions)
    study = request.open(in_memory=True)
    for sentence in study.costs.notes:
        note(sentence)
    if study.settings.has_goal:
        study = request.with_team(study)
    if args.adoptions is not None:
        adoptions = Upload.of(args.adoptions)
        study = replace(study, adoptions=adoptions)
        for sentence in read_adoptions(study.network, adoptions.open()).notes:
            note(sentence)
    write_whole(args.output, project_bytes(project_of(study)))
    note(f"Wrote {args.output}.")
