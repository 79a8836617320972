"""A timeline's periods as plain data for ``web/periods.js``, which plays them on one layout."""

from typing import Any

import numpy as np

from ilpitp.analysis.kind import offers_choice
from ilpitp.analysis.timeline.standings import Standing, Timeline
from ilpitp.figures.charts.histograms import plain_histograms
from ilpitp.figures.drawing.paint import class_categories, leader_categories, new_paint
from ilpitp.figures.drawing.scene import MAX_LINKS, Scene, links_among
from ilpitp.support.arrays import Ints
from ilpitp.text.sentences import index_headlines
from ilpitp.text.timeline import period_story


def period_frames(timeline: Timeline, scene: Scene) -> list[dict[str, Any]]:
    """Return a frame for each period that has links, in the form of `Period` in web/types.d.ts."""
    index = np.full(timeline.network.n_nodes, -1, np.int32)
    index[scene.nodes] = np.arange(len(scene.nodes))
    return [_frame(standing, index[standing.period.people]) for standing in timeline.standings]


def _frame(standing: Standing, scene_index: Ints) -> dict[str, Any]:
    """Return a *frame*: all that the player shows for one period.

    It holds the period's name, its sentence, its headline figures and its histograms. For the
    drawing, it holds the legend, the links (at most `MAX_LINKS`), and each drawn person's colour
    category, degree, reach and number reached by. ``scene_index`` has the index in the scene of
    each of the period's people, or -1 for one who is not drawn.

    As on the Overview page, the colours show launchers and targets if there is a *choice of
    launchers*: at least three, who do more than broadcast to their own followers (see
    `offers_choice`). Otherwise they show the leaders and whom each adds, if there are any leaders.
    """
    period, indices, leaders = standing
    categories = class_categories(indices)
    if len(leaders.nodes) and not offers_choice(indices):
        added_by = leaders.added_by(len(period.people))
        categories = leader_categories(indices.network, leaders.nodes, added_by)
    drawn = np.flatnonzero(scene_index >= 0)
    paint = new_paint(drawn, categories, "", "")
    return {
        "name": period.name,
        "nLinks": period.n_links,
        "hasCaveat": bool(period.caveat),
        "story": period_story(standing),
        "figures": index_headlines(indices),
        "chart": plain_histograms(indices),
        "legend": paint["legend"],
        "nodes": scene_index[drawn].tolist(),
        "category": paint["category"],
        "degree": indices.network.degree[drawn].tolist(),
        "reach": indices.reach[drawn].tolist(),
        "reachedBy": indices.reached_by[drawn].tolist(),
        "links": links_among(period.followers, scene_index).only(slice(MAX_LINKS)).to_plain(),
    }
