"""The report: one HTML file, made of the dashboard's own figures, that needs no internet."""

import pandas as pd
import plotly.graph_objects as go
from markupsafe import Markup

from ilpitp.figures.assets import web_file
from ilpitp.figures.charts.against_alpha import cost_chart, team_chart
from ilpitp.figures.charts.frontier import GLOSS, frontier_chart
from ilpitp.figures.charts.teams import comparison_chart
from ilpitp.figures.drawing.marks import finding_marks
from ilpitp.figures.drawing.paint import HOVER_HINT, Paint, cascade_paint, class_paint
from ilpitp.figures.offline import Pictures, offline_page
from ilpitp.figures.report import method
from ilpitp.figures.report.brief import MEMBER_ROWS, members_table, shortlist_table, write_brief
from ilpitp.figures.report.findings import Findings
from ilpitp.figures.report.tables import table
from ilpitp.figures.slider.stops import slider_script
from ilpitp.figures.text.sentences import cascade_story
from ilpitp.figures.text.teams import team_cascade_story
from ilpitp.version import VERSION
from ilpitp.wording import spell_alpha

DRAWING_HEIGHT = 430


def render_report(findings: Findings) -> bytes:
    """The whole page, scripts included."""
    study, advice, plan = findings.study, findings.advice, findings.plan
    dataset, settings, cascade = study.dataset, study.settings, findings.cascade
    story = cascade and (team_cascade_story(plan, cascade) if plan else cascade_story(cascade))
    rows = dataset.reading.rows.to_frame().query("count > 0") if dataset.reading else pd.DataFrame()
    page = offline_page(
        "report/report.html",
        _charts(findings),
        Pictures(findings.scene, _paints(findings), DRAWING_HEIGHT),
        title=settings.title.strip() or dataset.title,
        source=dataset.title if settings.title.strip() else "Launchers and targets",
        alpha=spell_alpha(settings.alpha),
        brief=write_brief(findings),
        explorer=findings.explorer,
        slider_html=Markup(web_file("slider/web/slider.html")),
        slider_style=Markup(web_file("slider/web/slider.css")),
        slider_script=Markup(slider_script() + web_file("report/report_slider.js")),
        story=story,
        left_out=findings.scene.left_out,
        shortlist=shortlist_table(findings) if _has_choice(findings) else None,
        other_members=plan
        and members_table(plan, slice(MEMBER_ROWS, None), "The rest of the team"),
        frontier_gloss=GLOSS,
        assumptions=[*method.assumptions(study, advice, plan), *study.absences()],
        how_read=method.how_it_was_read(dataset),
        row_outcomes=table(rows.drop(columns="lines", errors="ignore")),
        version=VERSION,
    )
    return page.encode(errors="replace")


def _has_choice(findings: Findings) -> bool:
    return findings.plan is None and len(findings.advice.ranked) > 1


def _charts(findings: Findings) -> dict[str, go.Figure | None]:
    advice, team, sweep = findings.advice, findings.team, findings.sweep
    alpha, charts = findings.study.settings.alpha, dict[str, go.Figure | None]()
    if team:
        charts["comparison"] = comparison_chart(team.comparison, height=250)
        charts["team"] = team_chart(team.across_alpha, alpha, height=190)
    if sweep is not None and sweep["cheapest_cost"].notna().any():
        charts["cost"] = cost_chart(sweep, advice.costs, alpha, height=190)
    if findings.cascade and _has_choice(findings):
        charts["frontier"] = frontier_chart(advice, int(findings.cascade.seeds[0]), height=300)
    return charts


def _paints(findings: Findings) -> dict[str, Paint]:
    advice, scene = findings.advice, findings.scene
    classes = class_paint(advice.indices, scene, HOVER_HINT)
    if findings.plan is None:
        classes["marks"] = finding_marks(advice, scene)
    cascade = {"cascade": cascade_paint(findings.cascade, scene)} if findings.cascade else {}
    return {"classes": classes} | cascade
