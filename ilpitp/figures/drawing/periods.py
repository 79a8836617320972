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
    """One for each period that has links: `Period` in web/types.d.ts."""
    place = np.full(timeline.network.n_nodes, -1, np.int32)
    place[scene.nodes] = np.arange(len(scene.nodes))
    return [_frame(standing, place[standing.period.people]) for standing in timeline.standings]


def _frame(standing: Standing, place: Ints) -> dict[str, Any]:
    """As on the Overview, the colours show the leaders unless there is a choice of launchers."""
    period, indices, leaders = standing
    categories = class_categories(indices)
    if len(leaders.nodes) and not offers_choice(indices):
        added_by = leaders.added_by(len(period.people))
        categories = leader_categories(indices.network, leaders.nodes, added_by)
    drawn = np.flatnonzero(place >= 0)
    paint = new_paint(drawn, categories, "", "")
    return {
        "name": period.name,
        "nLinks": period.n_links,
        "hasCaveat": bool(period.caveat),
        "story": period_story(standing),
        "figures": index_headlines(indices),
        "chart": plain_histograms(indices),
        "legend": paint["legend"],
        "nodes": place[drawn].tolist(),
        "category": paint["category"],
        "degree": indices.network.degree[drawn].tolist(),
        "reach": indices.reach[drawn].tolist(),
        "reachedBy": indices.reached_by[drawn].tolist(),
        "links": links_among(period.followers, place).only(slice(MAX_LINKS)).to_plain(),
    }
