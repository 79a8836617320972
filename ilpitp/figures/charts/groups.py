"""Charts of a network's groups: a bar for each group, and a cell for each pair of groups."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import pandas as pd
import plotly.graph_objects as go

from ilpitp.analysis.groups.bridges import Bridges
from ilpitp.analysis.groups.leading import GroupLeaders
from ilpitp.figures import palette
from ilpitp.figures.charts.base import chart, plain, titled
from ilpitp.support.wording import percent, short_names, shortened
from ilpitp.text.phrases import spoken

MOST_BARS = 20
_MOST_WITH_FIGURES = 12  # With more groups than this, a cell has no room for its share.


def group_chart(groups: pd.DataFrame) -> go.Figure:
    """Plot the share of targets in each of the biggest groups."""
    rows = groups.nlargest(MOST_BARS, "nodes").sort_values("targets_pct", ascending=False)
    texts = [f"{row.targets:,} of {row.nodes:,}" for row in rows.itertuples()]
    bars = {"text": texts, "marker": {"color": palette.TARGET}, "hoverinfo": "skip"}
    return _share_bars(rows["group"], rows["targets_pct"], "Share who are targets", bars)


def group_leaders_chart(found: GroupLeaders, chosen: int | None = None) -> go.Figure:
    """Plot the share of each of the biggest groups that its leaders reach.

    A bar's ``customdata`` is its group's index. The ``chosen`` group is always shown, highlighted.
    """
    rows = found.summary()
    rows = rows[(rows.index < MOST_BARS) | (rows.index == chosen)]
    texts = [
        plain(spoken(shortened(leader, 18))) + f" and {count - 1} more" * (count > 1)
        if count
        else "No leader"
        for leader, count in zip(rows["leader"], rows["n_leaders"], strict=True)
    ]
    bars = {
        "text": texts,
        "marker": {
            "color": palette.TARGET,
            "opacity": [1 if chosen in (None, group) else 0.4 for group in rows.index],
        },
        "customdata": [[group] for group in rows.index],
        "hovertext": [
            f"<b>{plain(row.group)}</b><br>Reached: {row.covered:,} of {row.group_size:,} people"
            for row in rows.itertuples()
        ],
        "hoverinfo": "text",
        "unselected": {"marker": {"opacity": 0.4}},
    }
    return _share_bars(
        rows["group"], 100 * rows["group_share"], "Share reached by its leaders", bars
    )


def bridges_chart(bridges: Bridges, chosen: tuple[int, int] | None = None) -> go.Figure:
    """Plot a grid of how much of each column's group is reached by each row's group.

    A cell's ``customdata`` is its pair of groups. The cells are drawn as bars, since Streamlit
    reports no clicks on a heat map. A group's own cell is grey and has a scale of its own, so that
    the bridges between groups stand out.
    """
    size, groups, shares = len(bridges.reached), bridges.groups, bridges.shares.ravel()
    senders, hearers = np.indices((size, size)).reshape(2, -1)
    is_own = senders == hearers
    highest = np.where(is_own, 1, max(shares[~is_own].max(initial=0), 1e-9))
    strength = np.where(shares > 0, 0.16 + 0.8 * np.sqrt(shares / highest), 0.07)
    hues = np.where(is_own | (shares == 0), palette.NEUTRAL, palette.TARGET)
    labels = [plain(name) for name in short_names(groups.names[:size], 18)]
    cells = go.Bar(
        x=hearers,
        y=np.full(size * size, 0.94),
        base=senders - 0.47,
        width=0.94,
        marker={"color": list(map(palette.see_through, hues, strength)), "line": {"width": 0}},
        text=[f"{it:.0%}" if it >= 0.005 and size <= _MOST_WITH_FIGURES else "" for it in shares],
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        customdata=np.column_stack([senders, hearers]).tolist(),
        hovertext=[
            f"<b>{labels[sender]}</b> reaches {bridges.reached[sender, hearer]:,} of the "
            f"{groups.sizes[hearer]:,} in <b>{labels[hearer]}</b> ({percent(share)})"
            for sender, hearer, share in zip(senders, hearers, shares, strict=True)
        ],
        hoverinfo="text",
        unselected={"marker": {"opacity": 1}},
    )
    font = {"size": 12 if size <= 25 else 9}
    ticks = {"tickvals": list(range(size)), "ticktext": labels, "tickfont": font, "showgrid": False}
    x = titled("To", side="top", range=[-0.5, size - 0.5], **ticks)
    y = titled("From", range=[size - 0.5, -0.5], **ticks)
    shapes = [_outline(*chosen)] if chosen and max(chosen) < size else []
    height = int(np.clip(170 + 44 * size, 300, 640))
    return chart(
        [cells], height=height, x=x, y=y, barmode="overlay", hovermode="closest", shapes=shapes
    )


def _outline(row: int, column: int) -> dict[str, Any]:
    corners = {"x0": column - 0.5, "x1": column + 0.5, "y0": row - 0.5, "y1": row + 0.5}
    return {"type": "rect", "line": {"color": palette.LAUNCHER, "width": 3}, **corners}


def _share_bars(
    groups: Sequence[str] | pd.Series, percents: pd.Series, title: str, look: dict[str, Any]
) -> go.Figure:
    """Plot a horizontal bar for each group, from 0 to 100%. ``look`` is passed to `go.Bar`."""
    places = list(range(len(groups)))
    bars = go.Bar(
        x=percents, y=places, orientation="h", textposition="auto", cliponaxis=False, **look
    )
    x = titled(title, range=[0, 100], tickvals=[0, 25, 50, 75, 100], ticksuffix="%")
    names = [plain(group) for group in short_names(groups)]
    y = {"tickvals": places, "ticktext": names, "autorange": "reversed", "showgrid": False}
    return chart([bars], height=80 + 27 * len(places), x=x, y=y, hovermode="y")
