"""Write a report of the findings, as one HTML file that needs no internet."""

import argparse

from ilpitp.cli.flags import add_by_option, add_every_option, add_report_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.terminal import note
from ilpitp.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "The report opens with a team if you give --coverage or --budget, or with your --seed, or "
        "else with the best launcher or the leaders. As in the dashboard, costs come from a column "
        "of prices or of follower counts if there is one, unless --price says otherwise."
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .html file to write"
    )
    add_report_options(parser, needs_alpha=True)
    add_by_option(parser, "add sections on each group's leaders, and on which groups reach which")
    add_every_option(parser, "add a section on the network's history, in periods of this length")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    """Write the report to the file of -o, first finding a team if it is to open with one."""
    from ilpitp.cli.request import Request
    from ilpitp.exports.report.findings import gather, leads_with_team
    from ilpitp.exports.report.page import check_report_name, render_report
    from ilpitp.exports.report.sections import with_sections
    from ilpitp.files import write_whole

    check_report_name(args.output)
    request = Request(args)
    if args.seed is not None and request.settings.leads_with == "team":
        raise InputError(
            "A report leads with a team or with one seed. Give a goal or --seed, but not both. "
            "A goal is --coverage or --budget."
        )
    study = with_sections(request.open(as_dashboard=True), args.by, args.every)
    if leads_with_team(study):
        study = request.with_team(study)
    else:
        for sentence in study.costs.notes:
            note(sentence)
    write_whole(args.output, render_report(gather(study)))
    note(f"Wrote {args.output}.")
