"""Build an HTML page that carries its own charts, drawings and scripts, and so needs no internet.

The page's text is plain HTML. Plotly and all the data for its figures are in one compressed block,
which ``offline.js`` unpacks, so that a report on a big network is still small enough to mail.
"""

import base64
import gzip
import json
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from urllib.parse import quote

import jinja2
import plotly.graph_objects as go
from markupsafe import Markup
from plotly.offline import get_plotlyjs

from ilpitp.figures.drawing.look import LookData
from ilpitp.figures.drawing.paint import Paint
from ilpitp.figures.drawing.scene import Scene, as_json
from ilpitp.support.assets import web_file
from ilpitp.support.modules import with_imports, with_imports_renamed

_GRID = "#E6E9EE"
_STARTER = "exports/offline.js"
# Escaping less than usual keeps the page small. "<" is escaped, so no module can end its element.
_UNESCAPED = " !\"$&'*+(),/:;=>@[]^`{|}"


class Pictures(NamedTuple):
    """A page's drawings, which share a scene. ``paints`` has the paint for each element's id."""

    scene: Scene
    paints: Mapping[str, Paint]
    look: LookData
    height: int


def offline_page(
    template: str,
    charts: Mapping[str, go.Figure | None],
    pictures: Pictures | None,
    *,
    modules: Sequence[str] = (),
    packed: Mapping[str, object] | None = None,
    **values: Any,
) -> str:
    """Fill in a template that extends ``offline.html``. A chart goes in the element with its id.

    Args:
        modules: Paths inside the package. Once the charts and pictures are drawn, the page calls
            each module's default export with the unpacked data.
        packed: Data for those modules, by name, in any form that JSON can hold.
        values: What the template itself shows.
    """
    specs = {name: _spec(figure) for name, figure in charts.items() if figure}
    data = dict(packed or {})
    drawers = []
    if specs:
        drawers.append("exports/offline_charts.js")
        data |= {"charts": specs, "plotly": get_plotlyjs()}
    if pictures:
        drawers.append("exports/offline_drawings.js")
        data["scene"] = json.loads(pictures.scene.json)
        data["paints"] = dict(pictures.paints)
        data["look"] = pictures.look
    drawers += modules
    pages = jinja2.Environment(
        loader=jinja2.FunctionLoader(lambda name: web_file(f"exports/{name}")),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
    )
    return pages.get_template(template).render(
        charts=specs,
        pictures=pictures,
        style=Markup(web_file("text/sentences.css") + web_file("figures/drawing/web/drawing.css")),
        notices=Markup(web_file("exports/report/NOTICES.txt")),
        packed=pack(as_json(data)),
        import_map=_import_map([_STARTER, *drawers]),
        starter=_bare_name(_STARTER),
        drawers=[_bare_name(path) for path in drawers],
        **values,
    )


def pack(text: str) -> str:
    """Compress text with gzip and encode it in base64. The same text always packs the same way."""
    return base64.b64encode(gzip.compress(text.encode(errors="replace"), 6, mtime=0)).decode()


def _import_map(entries: Sequence[str]) -> Markup:
    """Return an import map that holds these modules and their imports, as ``data:`` URLs."""
    imports = {_bare_name(path): _data_address(path) for path in with_imports(entries)}
    return Markup(json.dumps({"imports": imports}, indent=0))


def _bare_name(path: str) -> str:
    """Return a module's name in the import map. A ``data:`` URL cannot import by relative path."""
    return f"ilpitp/{path}"


def _data_address(path: str) -> str:
    """Return a module as a ``data:`` URL. Its sourceURL names it in a browser's error messages."""
    source = f"{with_imports_renamed(path, _bare_name)}//# sourceURL={_bare_name(path)}"
    return f"data:text/javascript;charset=utf-8,{quote(source, safe=_UNESCAPED)}"


def _spec(figure: go.Figure) -> Any:
    """Give a chart the page's font and grid colour, and return it as plain data."""
    figure.update_xaxes(gridcolor=_GRID).update_yaxes(gridcolor=_GRID)
    figure.update_layout(font={"family": "system-ui, sans-serif"})
    return json.loads(figure.to_json())
