"""Render a report's findings as one HTML file, with the dashboard's own figures."""

import os
from pathlib import Path
from typing import Any

import pandas as pd
import plotly.graph_objects as go
from markupsafe import Markup

from ilpitp.analysis.cascade import Cascade
from ilpitp.exports.offline import Pictures, offline_page
from ilpitp.exports.report import method
from ilpitp.exports.report.brief import write_brief
from ilpitp.exports.report.findings import Findings
from ilpitp.exports.report.listings import listings
from ilpitp.exports.report.tables import table
from ilpitp.figures.charts.against_alpha import cost_chart, team_chart
from ilpitp.figures.charts.frontier import GLOSS, frontier_chart
from ilpitp.figures.charts.leaders import leaders_chart
from ilpitp.figures.charts.teams import backtest_chart, comparison_chart
from ilpitp.figures.drawing.marks import finding_marks
from ilpitp.figures.drawing.paint import HOVER_HINT, Paint, cascade_paint, class_paint
from ilpitp.support.assets import web_file
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, shortened, spell_alpha
from ilpitp.text.phrases import spoken
from ilpitp.text.sentences import cascade_story
from ilpitp.text.teams import team_cascade_story
from ilpitp.version import VERSION

DRAWING_HEIGHT = 430

_WHOSE = {
    "team": "The team’s",
    "seed": "Your pick’s",
    "pick": "The pick’s",
    "leaders": "Each leader’s",
}


def check_report_name(path: str | os.PathLike[str]) -> None:
    """Refuse a name under which a browser would not open the report."""
    if Path(path).suffix.lower() not in (".html", ".htm"):
        raise InputError(f"A report is a web page: name it report.html or the like, not {path}.")


def render_report(findings: Findings) -> bytes:
    """Return the report's whole HTML file, scripts included."""
    study, advice, plan = findings.study, findings.advice, findings.plan
    dataset, settings, offer = study.dataset, study.settings, findings.offer
    provenance = dataset.provenance
    cascades = [_cascade_data(findings, cascade) for cascade in findings.cascades]
    backtest = None if offer is None else offer.backtest
    periods = [period for section in findings.sections for period in section.periods]
    parts = ["slider", "cascades", *["periods"] * bool(periods)]
    page = offline_page(
        "report/report.html",
        _charts(findings),
        Pictures(
            findings.scene, {"classes": _finding_paint(findings)}, findings.look, DRAWING_HEIGHT
        ),
        modules=[f"exports/report/report_{part}.js" for part in parts],
        packed={
            "explorer": findings.explorer.data,
            "cascades": cascades,
            "periods": periods,
            "period": study.display.breakdown.period,
        },
        sections=findings.sections,
        title=settings.title.strip() or dataset.title,
        source=dataset.title if settings.title.strip() else "Launchers and targets",
        alpha=spell_alpha(settings.alpha),
        brief=write_brief(findings),
        explorer=findings.explorer,
        slider_html=Markup(web_file("figures/slider/web/slider.html")),
        slider_style=Markup(web_file("figures/slider/web/slider.css")),
        cascade_heading=offer and _WHOSE[offer.kind],
        cascades=cascades,
        left_out=findings.scene.left_out,
        listings=listings(findings),
        frontier_gloss=GLOSS,
        second_opinion=_second_opinion(findings),
        backtest_notes="" if backtest is None else backtest.notes_without_options,
        assumptions=[*method.assumptions(study, advice, plan), *study.absences()],
        how_read=provenance.sentences if provenance else dataset.network.notes,
        row_outcomes=table(provenance.rows if provenance else pd.DataFrame()),
        version=VERSION,
    )
    return page.encode(errors="replace")


def _cascade_data(findings: Findings, cascade: Cascade) -> dict[str, Any]:
    """Return what ``report_cascades.js`` needs of a cascade. Its name is its first seed's."""
    plan, name = findings.plan, str(cascade.network.names[cascade.seeds[0]])
    return {
        "name": name,
        "label": spoken(shortened(name)),
        "story": team_cascade_story(plan, cascade) if plan else cascade_story(cascade),
        "paint": cascade_paint(cascade, findings.scene),
    }


def _second_opinion(findings: Findings) -> str:
    """Give the forecast by word of mouth. A team gets "", since it has a chart of four models."""
    if findings.plan or (offer := findings.offer) is None:
        return ""
    return (
        "A second forecast, by word of mouth, is that they reach "
        f"{counted(round(offer.own.by_word_of_mouth))}, and "
        f"the most followed {offer.most_followed.by_word_of_mouth:,.0f}."
    )


def _charts(findings: Findings) -> dict[str, go.Figure | None]:
    """Return the charts that suit this report, by the id of the element that shows each."""
    advice, team, sweep, offer = findings.advice, findings.team, findings.sweep, findings.offer
    alpha, leaders = findings.study.settings.alpha, findings.study.leaders
    charts: dict[str, go.Figure | None] = {}
    if team:
        charts["comparison"] = comparison_chart(team.comparison.table, height=250)
        charts["team"] = team_chart(team.across_alpha, alpha, height=190)
    elif offer and leaders is None:
        charts["frontier"] = frontier_chart(advice, int(offer.own.nodes[0]), height=300)
    elif offer and leaders and len(leaders.nodes):
        charts["leaders"] = leaders_chart(leaders, height=280)
    if offer and offer.backtest is not None:
        own = team.comparison.first if team else offer.kind
        rows = offer.backtest.table
        is_for_client = (rows["strategy"] != "exact") | (own == "exact")
        charts["backtest"] = backtest_chart(rows[is_for_client], own)
    if sweep is not None and sweep["cheapest_cost"].notna().any():
        charts["cost"] = cost_chart(sweep, advice.costs, alpha, height=190)
    charts |= {f"by-{section.name}": section.chart for section in findings.sections}
    return {name: figure for name, figure in charts.items() if figure}


def _finding_paint(findings: Findings) -> Paint:
    """Return the first drawing's paint, with the recommended people marked unless a team leads."""
    study, advice, scene = findings.study, findings.advice, findings.scene
    paint = class_paint(advice.indices, scene, HOVER_HINT, leaders=study.leaders)
    if findings.plan is None:
        paint["marks"] = finding_marks(advice, scene, study.leaders, study.chosen_seed)
    return paint
