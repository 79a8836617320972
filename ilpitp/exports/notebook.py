"""Show a result in a notebook: a sentence, above an iframe of figures that needs no internet.

The iframe keeps our scripts and styles apart from the notebook's. A viewer that runs no scripts
still shows the sentence.
"""

from fractions import Fraction
from weakref import WeakKeyDictionary

import plotly.graph_objects as go
from markupsafe import Markup

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.communities import COMMUNITY, with_communities
from ilpitp.analysis.fit.fitting import Fit
from ilpitp.analysis.indices import Indices
from ilpitp.exports.offline import Pictures, offline_page, pack
from ilpitp.figures.charts.histograms import histograms
from ilpitp.figures.charts.ratios import ratio_chart
from ilpitp.figures.drawing.groups import attribute_categories
from ilpitp.figures.drawing.look import offline_look
from ilpitp.figures.drawing.paint import HOVER_HINT, Paint, cascade_paint, class_paint, new_paint
from ilpitp.figures.drawing.scene import Scene, build_scene
from ilpitp.figures.measures import REACH, REACHED_BY
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.study.dataset import Dataset
from ilpitp.study.study import Study
from ilpitp.text.phrases import say
from ilpitp.text.recommendation import indices_story
from ilpitp.text.sentences import cascade_story, size_story

_DRAWING_HEIGHT = 480
_MARGIN = 8
_MOST_ATTRIBUTES = 8
# Every output carries its own copy of the scripts, so the page is compressed. This unpacks it.
_UNPACKING = """<!doctype html><script>
const bytes = Uint8Array.from(atob("{}"), (mark) => mark.charCodeAt(0));
new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).text()
  .then((page) => {{ document.open(); document.write(page); document.close(); }});
</script>"""
_FRAME = (
    '<iframe title="Figures" sandbox="allow-scripts allow-downloads" allow="fullscreen" '
    'srcdoc="{}" '
    'style="width: 100%; max-width: 900px; height: {}px; border: 0; border-radius: 10px"></iframe>'
)

_scenes: WeakKeyDictionary[Network, Scene] = WeakKeyDictionary()


def notebook_html(result: object) -> str | None:
    """Return a result's HTML, or None if it has no figures, so that the notebook shows its text."""
    match result:
        case Indices(network=network):
            paint = class_paint(result, _scene(network), HOVER_HINT)
            return _output_html(
                indices_story(result),
                histograms(result),
                _pictures(network, paint, result.alpha, result),
            )
        case Cascade(network=network):
            paint = cascade_paint(result, _scene(network))
            pictures = _pictures(network, paint, result.alpha)
            return _output_html(cascade_story(result), None, pictures)
        case Fit():
            story = say("{} <b>{}</b>", result.verdict, result.estimate)
            return _output_html(story, ratio_chart(result))
        case Network():
            categories = attribute_categories(with_communities(result), COMMUNITY, are_groups=True)
            paint = new_paint(
                _scene(result).nodes, categories, "The network, by community.", HOVER_HINT
            )
            story = size_story(result) + " The colours are detected communities."
            return _output_html(story, None, _pictures(result, paint, None))
    return None


def _scene(network: Network) -> Scene:
    """Return the network's scene, which is laid out once and kept while the network lives."""
    if network not in _scenes:
        _scenes[network] = build_scene(network)
    return _scenes[network]


def _pictures(
    network: Network, paint: Paint, alpha: Fraction | None, indices: Indices | None = None
) -> Pictures:
    """Return the drawing of a network with one paint.

    The drawing's menu offers the first few attributes and, given an alpha, the two indices. The
    indices are computed here unless they are passed in.
    """
    study = Study(Dataset(network.provenance.title if network.provenance else "Network", network))
    keys = [name for name in network.attributes.columns[:_MOST_ATTRIBUTES] if isinstance(name, str)]
    if alpha is not None:
        study = study.choose(alpha=alpha, min_ilp=indices.min_ilp if indices else None)
        keys = [REACH, REACHED_BY, *keys]
    if indices:
        key = study.key(results.reach_counts)
        study.runner.cache.put(key, indices.with_min_ilp(None), network, owner=study.dataset)
    look = offline_look(study, _scene(network), keys, has_alpha=alpha is not None)
    return Pictures(_scene(network), {"drawing": paint}, look, _DRAWING_HEIGHT)


def _output_html(story: Markup, chart: go.Figure | None, picture: Pictures | None = None) -> str:
    """Return a cell's output as HTML: the sentence, above an iframe of any chart and drawing."""
    # Dollar signs in names would otherwise be typeset as mathematics.
    template = '<p class="tex2jax_ignore mathjax_ignore">{} {}</p>'
    text = say(template, story, picture.scene.left_out if picture else "")
    heights = [chart.layout.height] if chart else []
    heights += [picture.height] if picture else []
    if not heights:
        return str(text)
    page = offline_page("notebook.html", {"chart": chart}, picture, margin=_MARGIN)
    height = sum(heights) + _MARGIN * (len(heights) + 1)
    return str(text + say(_FRAME, _UNPACKING.format(pack(page)), height))
