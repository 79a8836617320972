"""A page that carries its charts, its drawing and their scripts, and so needs no internet."""

import json
from collections.abc import Mapping
from typing import Any, NamedTuple

import jinja2
import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from ilpitp.figures.drawing.paint import Paint
from ilpitp.figures.drawing.scene import Scene, drawing_script
from ilpitp.support.assets import web_file

_GRID = "#E6E9EE"


class Pictures(NamedTuple):
    """Drawings of one scene. Each paint goes in the element with its id."""

    scene: Scene
    paints: Mapping[str, Paint]
    height: int


def offline_page(
    template: str, charts: Mapping[str, go.Figure | None], pictures: Pictures | None, **values: Any
) -> str:
    """Fill in a template that extends ``offline.html``. A chart goes in the element with its id."""
    specs = {name: _spec(figure) for name, figure in charts.items() if figure}
    scripts = [get_plotlyjs()] if specs else []
    pages = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: web_file(f"exports/{name}")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    return pages.get_template(template).render(
        charts=specs,
        pictures=pictures,
        scene=pictures and json.loads(pictures.scene.json),
        style=Markup(web_file("text/sentences.css") + web_file("figures/drawing/web/drawing.css")),
        notices=Markup(web_file("exports/report/NOTICES.txt")),
        scripts=map(Markup, [*scripts, drawing_script()] if pictures else scripts),
        **values,
    )


def _spec(figure: go.Figure) -> Any:
    figure.update_xaxes(gridcolor=_GRID).update_yaxes(gridcolor=_GRID)
    figure.update_layout(font={"family": "system-ui, sans-serif"})
    return json.loads(figure.to_json())
