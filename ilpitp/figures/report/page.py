"""The report: one HTML file, made of the dashboard's own figures, that needs no internet."""

import json
from typing import Any, NamedTuple

import jinja2
import numpy as np
import pandas as pd
import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from ilpitp.analysis.advice import Advice, caution
from ilpitp.analysis.cascade import trace_cascade
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.critical import critical_of
from ilpitp.analysis.launchers import shortlist
from ilpitp.figures.assets import web_file
from ilpitp.figures.charts.against_alpha import cost_chart, shares_chart
from ilpitp.figures.charts.counts import growth_chart
from ilpitp.figures.charts.frontier import GLOSS, frontier_chart
from ilpitp.figures.charts.histograms import histograms
from ilpitp.figures.drawing.paint import cascade_paint
from ilpitp.figures.drawing.scene import Scene, drawing_script
from ilpitp.figures.text import recommendation, sentences
from ilpitp.figures.text.column_titles import label
from ilpitp.figures.text.phrases import names
from ilpitp.files import Reading
from ilpitp.version import VERSION
from ilpitp.wording import counted, percent, spell_alpha, spell_chance, spell_critical

SHORTLIST_ROWS = 10
WIDTH = 700  # Fits both A4 and Letter paper.


class Findings(NamedTuple):
    """What a report is made from."""

    title: str
    reading: Reading | None
    advice: Advice
    scene: Scene
    sweep: pd.DataFrame


def render_report(findings: Findings) -> bytes:
    """The whole page, scripts included."""
    title, reading, advice, scene, sweep = findings
    indices, costs, pick = advice.indices, advice.costs, advice.pick
    network, alpha, model = indices.network, indices.alpha, indices.network.model
    first = advice.ranked[:SHORTLIST_ROWS]
    critical = critical_of(model, first, launch_goal(indices))
    launchers = shortlist(first, indices, costs, critical, advice.risk)
    cascade = trace_cascade(network, [network.names[pick]], alpha)
    charts = {
        "histograms": histograms(indices, height=420),
        "frontier": frontier_chart(advice, pick, height=400),
        "shares": shares_chart(sweep, alpha),
        "cost": cost_chart(sweep, costs, alpha, height=240),
        "growth": growth_chart(cascade, height=220),
    }
    cost = ["cost"] if costs.price or model.column else []
    columns = ["node", "degree", *cost, "reach", "chance", "critical_alpha", "saving_pct"]
    accounted = reading.rows.to_frame().query("count > 0") if reading else pd.DataFrame()
    template = jinja2.Template(
        web_file("report/report.html"), autoescape=True, undefined=jinja2.StrictUndefined
    )
    page = template.render(
        title=title,
        alpha=spell_alpha(alpha),
        alpha_reading=recommendation.alpha_reading(alpha, model.rule),
        model_notes=model.notes,
        caution=caution(indices),
        min_ilp=None if indices.min_ilp is None else percent(float(indices.min_ilp)),
        costs=costs,
        verdict=recommendation.verdict(advice),
        excluded=names(network, np.flatnonzero(~advice.is_eligible), most=50),
        risk=recommendation.risk_story(advice),
        goal=counted(launch_goal(indices)),
        headlines=sentences.index_headlines(indices),
        n_launchers=len(advice.ranked),
        shortlist=_cells(launchers.filter(columns)),
        frontier_gloss=GLOSS,
        story=sentences.cascade_story(cascade),
        left_out=scene.left_out,
        file_format=reading.format if reading else None,
        notes=[note for note in network.notes if note not in model.notes],
        accounted=_cells(accounted),
        charts={name: _spec(figure) for name, figure in charts.items() if figure},
        scene=json.loads(scene.json),
        paint=cascade_paint(cascade, scene),
        style=Markup(web_file("text/sentences.css") + web_file("drawing/web/drawing.css")),
        version=VERSION,
        notices=Markup(web_file("report/NOTICES.txt")),
        scripts=[Markup(get_plotlyjs()), Markup(drawing_script())],
    )
    return page.encode()


def _spec(figure: go.Figure) -> Any:
    figure.update_xaxes(gridcolor="#E6E9EE").update_yaxes(gridcolor="#E6E9EE")
    figure.update_layout(width=WIDTH, font={"family": "system-ui, sans-serif"})
    return json.loads(figure.to_json())


def _cells(frame: pd.DataFrame) -> list[list[tuple[str, bool]]]:
    """The header and rows as text, each cell with whether it is a number."""
    labels = [label(column) for column in frame]
    rows = [
        [
            (_spelled(value, kind), bool(kind))
            for value, (_, _, kind) in zip(row, labels, strict=True)
        ]
        for row in frame.itertuples(index=False)
    ]
    return [[(title, bool(kind)) for title, _, kind in labels], *rows] if rows else []


def _spelled(value: Any, kind: str) -> str:
    if not kind:
        return str(value)
    if pd.isna(value):
        return "–"
    if kind == "alpha":
        return "any" if np.isinf(value) else spell_critical(value)
    if kind == "chance":
        return spell_chance(value)
    if kind == "share":
        return percent(value)
    return f"{value:,.1f}%" if kind == "percent" else f"{value:,.2f}".removesuffix(".00")
