"""Who led when: a row for each of a few people, and a dot for their reach in each period."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from ilpitp.analysis.timeline.trends import Trends
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, plain
from ilpitp.support.arrays import Ints
from ilpitp.support.wording import short_names
from ilpitp.text.phrases import spoken

MOST_RECOMMENDED, MOST_CHANGED = 10, 4
_MOST_TICKS = 12


def leads_chart(trends: Trends, recommended: Ints) -> go.Figure | None:
    """Plot the recommended, rising and faded people, or return None if there are none.

    The periods that are too thin or too short to count are shaded.
    """
    roles = _roles(trends, recommended)
    if not roles:
        return None
    standings, nodes = trends.timeline.standings, np.array(list(roles))
    reach, has_led = np.zeros((2, len(nodes), len(standings)), np.int64)
    for at, standing in enumerate(standings):
        people = standing.period.people
        found = np.searchsorted(people, nodes).clip(max=len(people) - 1)
        reach[:, at] = standing.indices.reach[found] * (people[found] == nodes)
        has_led[:, at] = np.isin(nodes, standing.who_led)
    names = [plain(spoken(it)) for it in short_names(trends.timeline.network.names[nodes], 20)]
    periods = [standing.period.name for standing in standings]
    widest = np.clip(700 / len(periods), 8, 24)

    def dots(title: str, is_shown: Any, colour: str, symbol: str) -> go.Scatter:
        rows, columns = np.nonzero(is_shown)
        sizes = 5 + (widest - 5) * np.sqrt(reach[rows, columns] / max(reach.max(), 1))
        return go.Scatter(
            x=columns,
            y=rows,
            name=title,
            mode="markers",
            marker={
                "color": colour,
                "size": sizes,
                "symbol": symbol,
                "line": {"width": 0},
                "opacity": 1,
            },
            hovertext=[
                f"<b>{names[row]}</b> reached {reach[row, column]:,} in {periods[column]}"
                for row, column in zip(rows, columns, strict=True)
            ],
            hoverinfo="text",
        )

    traces = [
        dots("Led", has_led, palette.LAUNCHER, "diamond"),
        dots("Reached some", (reach > 0) & (has_led == 0), palette.NEUTRAL, "circle"),
    ]
    step = -(-len(periods) // _MOST_TICKS)
    x = {"tickvals": list(range(len(periods)))[::step], "ticktext": periods[::step]}
    x_look = {"range": [-0.5, len(periods) - 0.5], "showgrid": False}
    labels = [f"<b>{name}</b> · {role}" for name, role in zip(names, roles.values(), strict=True)]
    y = {"tickvals": list(range(len(nodes))), "ticktext": labels, "range": [len(nodes) - 0.5, -0.5]}
    shades = [_shade(at) for at, standing in enumerate(standings) if standing.period.caveat]
    return chart(
        traces,
        height=100 + 30 * len(nodes),
        x=x | x_look,
        y=y,
        showlegend=True,
        hovermode="closest",
        shapes=shades,
    )


def _roles(trends: Trends, recommended: Ints) -> dict[int, str]:
    """Return a label for each person to show, such as "rising" or "recommended, faded"."""
    changes = dict.fromkeys(trends.rising.tolist(), "rising")
    changes |= dict.fromkeys(trends.faded.tolist(), "faded")
    roles = {
        node: ", ".join(filter(None, ["recommended", changes.get(node)]))
        for node in recommended[:MOST_RECOMMENDED].tolist()
    }
    for some in (trends.rising, trends.faded):
        roles |= {node: changes[node] for node in some[:MOST_CHANGED].tolist() if node not in roles}
    return roles


def _shade(column: int) -> dict[str, Any]:
    band = {"x0": column - 0.5, "x1": column + 0.5, "yref": "paper", "y0": 0, "y1": 1}
    look = {"fillcolor": palette.see_through(palette.NEUTRAL, 0.16), "line": {"width": 0}}
    return {"type": "rect", "layer": "below", **band, **look}
