"""The report: one HTML file, made of the dashboard's own figures, that needs no internet."""

import pandas as pd

from ilpitp.figures.charts.against_alpha import cost_chart, shares_chart, team_chart
from ilpitp.figures.charts.counts import growth_chart
from ilpitp.figures.charts.frontier import GLOSS, frontier_chart
from ilpitp.figures.charts.histograms import histograms
from ilpitp.figures.charts.teams import comparison_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.figures.offline import Picture, offline_page
from ilpitp.figures.report import method
from ilpitp.figures.report.findings import Findings
from ilpitp.figures.report.opening import (
    Opening,
    advised_opening,
    seed_opening,
    shortlist_table,
    team_opening,
)
from ilpitp.figures.report.tables import table
from ilpitp.figures.text import sentences
from ilpitp.figures.text.teams import COMPARISON_GLOSS
from ilpitp.version import VERSION
from ilpitp.wording import spell_alpha

DRAWING_HEIGHT = 460


def render_report(findings: Findings) -> bytes:
    """The whole page, scripts included."""
    study, advice, _, scene, sweep, _, plan, team, cascade = findings
    dataset, settings, indices, alpha = (
        study.dataset,
        study.settings,
        advice.indices,
        study.settings.alpha,
    )
    opening = _opening(findings)
    has_choice = plan is None and len(advice.ranked) > 1
    charts = {
        "histograms": histograms(indices, height=300),
        "shares": shares_chart(sweep, alpha, height=205),
    }
    if plan is None and sweep["cheapest_cost"].notna().any():
        charts["cost"] = cost_chart(sweep, advice.costs, alpha, height=175)
    story = picture = None
    if cascade:
        if team:
            charts["comparison"] = comparison_chart(team.comparison, height=300)
            charts["team"] = team_chart(team.across_alpha, alpha, height=175)
        elif has_choice:
            charts["frontier"] = frontier_chart(advice, int(cascade.seeds[0]), height=320)
        story = sentences.cascade_story(cascade)
        if plan and not plan.terms.is_audience.all():
            story += " This counts everyone, and not only the audience."
        picture = Picture(scene, cascade_paint(cascade, scene), DRAWING_HEIGHT)
        charts["growth"] = growth_chart(cascade, height=190) if cascade.reach else None
    shortlist = shortlist_table(findings) if has_choice else None
    rows = dataset.reading.rows.to_frame().query("count > 0") if dataset.reading else pd.DataFrame()
    page = offline_page(
        "report/report.html",
        charts,
        picture,
        title=settings.title.strip() or dataset.title,
        source=dataset.title if settings.title.strip() else "Launchers and targets",
        alpha=spell_alpha(alpha),
        opening=opening,
        story=story,
        left_out=scene.left_out,
        shortlist=None if shortlist == opening.people else shortlist,
        headlines=sentences.index_headlines(indices),
        comparison_gloss=COMPARISON_GLOSS,
        frontier_gloss=GLOSS,
        other_members=method.other_members(plan),
        assumptions=[*method.assumptions(advice, plan, settings.audience), *study.absences()],
        how_read=method.how_it_was_read(dataset),
        row_outcomes=table(rows.drop(columns="lines", errors="ignore")),
        version=VERSION,
    )
    return page.encode(errors="replace")


def _opening(findings: Findings) -> Opening:
    if findings.plan:
        return team_opening(findings, findings.plan)
    seed = findings.study.chosen_seed
    return advised_opening(findings) if seed is None else seed_opening(findings, seed)
