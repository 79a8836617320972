"""Turning a list of adopters into the cases that alpha is fitted to.

A case is one person in one period of one cascade, who follows an earlier adopter, and who either
adopted in that period or held out.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.networks.model import Model
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress

SCORES = ("paper", "share", "count", "followers")
"""The predictors that might tell adopters from holdouts.

``paper`` and ``share`` are the highest alpha at which each rule would activate the person.
``count`` is how many of those whom they follow have adopted, and ``followers`` is their strength.
"""

MOST_PERIODS = 30
"""More distinct times than this are taken to be clock times, and are grouped into a few periods."""
_GROUPED_PERIODS = 6


def find_cases(model: Model, adoptions: pd.DataFrame, progress: Progress) -> pd.DataFrame:
    """Return a table with a row for each case.

    The columns are cascade, period (numbered across all cascades), node, adopted, and the `SCORES`.
    Seeds are not cases, nor is anyone who follows no earlier adopter.
    """
    parts: list[Ints] = []
    cascades = adoptions.groupby("cascade")
    for done, (cascade, rows) in enumerate(cascades):
        progress(done / len(cascades))
        for nodes, adopted, pressure, count in _periods(model, rows):
            labels = np.full((2, len(nodes)), [[cascade], [len(parts)]])
            parts.append(np.vstack([labels, nodes, adopted, pressure, count]).astype(np.int64))
    cascade, period, nodes, adopted, pressure, count = np.hstack(parts)
    strength = model.strength[nodes]
    with np.errstate(divide="ignore", invalid="ignore"):
        ratio = np.where(pressure > 0, pressure / strength, 0)
    scores = ratio, count / model.n_followed[nodes], count, strength
    columns = {"cascade": cascade, "period": period, "node": nodes, "adopted": adopted == 1}
    return pd.DataFrame(columns | dict(zip(SCORES, scores, strict=True)))


def _periods(model: Model, rows: pd.DataFrame) -> Iterator[tuple[NDArray[Any], ...]]:
    """Yield the cases of each period of one cascade, as four arrays.

    They hold the nodes, whether each adopted, the pressure on each, and how many earlier adopters
    each follows.
    """
    adopters, is_seed = rows["node"].to_numpy(), rows["seed"].to_numpy()
    time = np.where(is_seed & rows["time"].isna(), -np.inf, rows["time"])
    sender, heads = _arcs_from(model, adopters)
    exposed, receiver = np.unique(heads, return_inverse=True)
    adopter_index = pd.Index(adopters).get_indexer(pd.Index(exposed))
    has_adopted = adopter_index >= 0
    is_case = ~(has_adopted & is_seed[adopter_index])
    own_time = np.where(has_adopted, time[adopter_index], np.inf)
    strength = model.strength[adopters][sender]

    def period(is_at_risk: Mask, adopted: Mask, is_active: Mask) -> tuple[NDArray[Any], ...]:
        count = np.bincount(receiver[is_active], minlength=len(exposed))
        pressure = np.bincount(receiver[is_active], strength[is_active], len(exposed))
        kept = is_case & is_at_risk & (count > 0)
        return exposed[kept], adopted[kept], pressure[kept], count[kept]

    times = time[~is_seed & ~np.isnan(time)]
    if not len(times) or np.nanmin(time) == times.max():
        # The adopters have no order, so each is judged as if all the others came earlier.
        yield period(is_case, has_adopted, np.ones(len(heads), bool))
        return
    # No one is judged after the last time, where the record may just have stopped.
    for first, middle, last in _spans(times):
        adopts = (first <= own_time) & (own_time <= last)
        judged_at = np.where(adopts, own_time, middle)
        yield period(own_time >= first, adopts, time[sender] < judged_at[receiver])


def _arcs_from(model: Model, nodes: Ints) -> tuple[Ints, Ints]:
    """Return the arcs out of ``nodes``, less loops: tails as indices into ``nodes``, and heads."""
    starts, heads = model.open_arcs
    counts = starts[nodes + 1] - starts[nodes]
    sender = np.repeat(np.arange(len(nodes)), counts)
    found = heads[np.arange(len(sender)) + (starts[nodes] - np.cumsum(counts) + counts)[sender]]
    is_link = found != nodes[sender]
    return sender[is_link], found[is_link]


def _spans(times: Floats) -> list[tuple[float, float, float]]:
    """Split the times into periods, and return each period's first, middle and last time."""
    distinct = np.unique(times)
    groups = np.array_split(
        distinct, len(distinct) if len(distinct) <= MOST_PERIODS else _GROUPED_PERIODS
    )
    return [(group[0], group[len(group) // 2], group[-1]) for group in groups]
