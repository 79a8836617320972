"""The slider's frames: the sentences, chart and colours at one stop, as plain data.

A frame's ``slots`` maps each NAME to what is shown in the dashboard's container with the key
``live-NAME``, or in the report's element with that id.
"""

from typing import Any

from ilpitp.analysis.cascade import Cascade
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.leaders import Leaders
from ilpitp.figures.charts.histograms import plain_histograms
from ilpitp.figures.drawing.paint import cascade_categories, colouring, finding_categories
from ilpitp.support.arrays import Ints
from ilpitp.text.alpha import alpha_reading
from ilpitp.text.leaders import leaders_verdict, most_followed_story
from ilpitp.text.phrases import say
from ilpitp.text.recommendation import launcher_count
from ilpitp.text.sentences import index_headlines, reach_story

_LEAD = '<p class="ilp-lead">{}</p>'
_TEXT = '<p class="ilp-text">{}</p>'


def classes_frame(indices: Indices, leaders: Leaders | None, drawn: Ints) -> dict[str, Any]:
    """Return the frame of the launchers and targets. If given, the leaders are its answer."""
    answer = say(_LEAD, launcher_count(indices))
    if leaders is not None:
        answer = say(_LEAD + _TEXT, leaders_verdict(leaders), most_followed_story(leaders))
    slots = {
        "count": answer,
        "figures": index_headlines(indices),
        "chart": plain_histograms(indices),
    }
    colours = colouring(finding_categories(indices, leaders), drawn)
    reading = alpha_reading(indices.network.model, indices.alpha)
    return {"launchers": indices.n_launchers, "reading": reading, "slots": slots} | colours


def cascade_frame(cascade: Cascade, drawn: Ints) -> dict[str, Any]:
    """Return the frame of one cascade, after its last wave."""
    slots = {"reach": say(_LEAD, reach_story(cascade))}
    categories = cascade_categories(cascade.wave, None, cascade.held_out)
    return {"slots": slots} | colouring(categories, drawn)
