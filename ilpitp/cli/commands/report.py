"""Write one HTML page of findings that opens offline."""

import argparse

from ilpitp.cli.flags import add_by_option, add_every_option, add_report_options
from ilpitp.cli.inputs import add_reading_options
from ilpitp.cli.terminal import note
from ilpitp.support.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "It leads with the team for a goal, or else your seed, or else the best pick or the "
        "leaders. As on the pages, a column of prices or of follower counts is the cost unless "
        "--price says otherwise."
    )
    parser.add_argument(
        "-o", "--output", metavar="FILE", required=True, help="the .html file to write"
    )
    add_report_options(parser, needs_alpha=True)
    add_by_option(parser, "add each group's leaders, and which groups reach which")
    add_every_option(parser, "add the network's history, in periods of this length")
    add_reading_options(parser)


def run(args: argparse.Namespace) -> None:
    from ilpitp.cli.request import Request
    from ilpitp.exports.report.findings import gather, leads_with_team
    from ilpitp.exports.report.page import check_report_name, render_report
    from ilpitp.exports.report.sections import with_sections
    from ilpitp.files import write_whole

    check_report_name(args.output)
    request = Request(args)
    if args.seed is not None and request.settings.leads_with == "team":
        raise InputError("A report leads with a team or with one seed. Give a goal or --seed.")
    study = with_sections(request.open(as_pages_do=True), args.by, args.every)
    if leads_with_team(study):
        study = request.with_team(study)
    else:
        for sentence in study.costs.notes:
            note(sentence)
    write_whole(args.output, render_report(gather(study)))
    note(f"Wrote {args.output}.")
