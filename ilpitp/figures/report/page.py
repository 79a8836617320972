"""The report: one HTML file, made of the dashboard's own figures, that needs no internet."""

from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.spending import spending_curves
from ilpitp.analysis.cascade import trace_cascade
from ilpitp.analysis.chance import Doubts
from ilpitp.figures.charts.against_alpha import cost_chart, shares_chart, team_chart
from ilpitp.figures.charts.counts import growth_chart
from ilpitp.figures.charts.frontier import GLOSS, frontier_chart
from ilpitp.figures.charts.histograms import histograms
from ilpitp.figures.charts.spending import spending_chart
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.figures.drawing.scene import Scene
from ilpitp.figures.offline import Picture, offline_page
from ilpitp.figures.report import method
from ilpitp.figures.report.decision import (
    Decision,
    advised_decision,
    seed_decision,
    shortlist_table,
    team_decision,
)
from ilpitp.figures.report.tables import table
from ilpitp.figures.text import sentences
from ilpitp.files import Reading
from ilpitp.progress import Progress, silent, stage
from ilpitp.settings import Settings
from ilpitp.version import VERSION
from ilpitp.wording import spell_alpha

DRAWING_HEIGHT = 460


class Findings(NamedTuple):
    """What a report is made from.

    Attributes:
        title: What the network is called. The user's own title is in ``settings``.
        plan: The user's team, at the same alpha and on the same network as ``advice``.
    """

    title: str
    reading: Reading | None
    advice: Advice
    scene: Scene
    sweep: pd.DataFrame
    settings: Settings = Settings()
    plan: Plan | None = None


def render_report(findings: Findings, progress: Progress = silent) -> bytes:
    """The whole page, scripts included. Only a team takes long enough to tell of progress."""
    title, reading, advice, scene, sweep, settings, plan = findings
    indices, network, alpha = advice.indices, advice.indices.network, advice.indices.alpha
    plan = plan if settings.leads_with == "team" else None
    decision = _decision(advice, settings, plan, stage(progress, 0, 0.5))
    has_choice = plan is None and len(advice.ranked) > 1
    charts = {
        "histograms": histograms(indices, height=300),
        "shares": shares_chart(sweep, alpha, height=205),
    }
    if plan is None:
        if has_choice:
            charts["frontier"] = frontier_chart(advice, int(decision.seeds[0]), height=320)
        if sweep["cheapest_cost"].notna().any():
            charts["cost"] = cost_chart(sweep, advice.costs, alpha, height=175)
    elif len(plan.members):
        charts |= _team_charts(plan, sweep["alpha"], stage(progress, 0.5, 1))
    story = picture = None
    if len(decision.seeds):
        cascade = trace_cascade(network, network.names[decision.seeds], alpha)
        story = sentences.cascade_story(cascade)
        if plan and not plan.terms.is_audience.all():
            story += " This counts everyone, and not only the audience."
        picture = Picture(scene, cascade_paint(cascade, scene), DRAWING_HEIGHT)
        charts["growth"] = growth_chart(cascade, height=190) if cascade.reach else None
    shortlist = shortlist_table(advice) if has_choice else None
    fates = reading.rows.to_frame().query("count > 0") if reading else pd.DataFrame()
    page = offline_page(
        "report/report.html",
        charts,
        picture,
        title=settings.title.strip() or title,
        source=title if settings.title.strip() else "Launchers and targets",
        alpha=spell_alpha(alpha),
        decision=decision,
        story=story,
        left_out=scene.left_out,
        shortlist=None if shortlist == decision.people else shortlist,
        headlines=sentences.index_headlines(indices),
        frontier_gloss=GLOSS,
        other_members=method.other_members(plan),
        assumptions=method.assumptions(advice, plan, settings.audience),
        how_read=method.how_it_was_read(network, reading),
        fates=table(fates.filter(["fate", "count", "meaning"])),
        version=VERSION,
    )
    return page.encode(errors="replace")


def _decision(
    advice: Advice, settings: Settings, plan: Plan | None, progress: Progress
) -> Decision:
    if plan is not None:
        doubts = Doubts(settings.missing_links, settings.alpha_doubt, settings.ignoring)
        return team_decision(plan, advice, advice.risk.doubts if advice.risk else doubts, progress)
    if settings.seed is not None:
        return seed_decision(advice, advice.indices.network.index_of(settings.seed))
    return advised_decision(advice)


def _team_charts(plan: Plan, alphas: pd.Series, progress: Progress) -> dict[str, go.Figure]:
    terms, seeds = plan.terms, plan.members["node"]
    curves = spending_curves(plan, progress=stage(progress, 0, 0.7))
    tried = {float(alpha): alpha for alpha in (*alphas, terms.alpha)}
    active = {}
    for done, at in enumerate(sorted(tried)):
        progress(0.7 + 0.3 * done / len(tried))
        wave = trace_cascade(terms.network, seeds, tried[at]).wave
        active[at] = int(((wave >= 0) & terms.is_audience).sum())
    return {
        "spending": spending_chart(plan, curves, height=270),
        "team": team_chart(active, terms.alpha, height=175),
    }
