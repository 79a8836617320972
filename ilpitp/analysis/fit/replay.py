"""Where there are seeds and no times, the alphas whose replay gives about the listed adopters."""

import math
from collections.abc import Callable

import numpy as np
import pandas as pd

from ilpitp.analysis.fit.cut import Span
from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.waves import run_waves
from ilpitp.networks.model import Model
from ilpitp.support.progress import Progress

_MOST_CASCADES = 50
_WIDEST = 1e-4, 1e4
_PRECISION = 1.0001
_MATCHES = (1, 1), (0.9, 1.25)
"""The least of the list that a replay covers, and its greatest size: exact, then loose."""


def replayed_span(
    model: Model, adoptions: pd.DataFrame, within: Span, checkpoint: Progress
) -> Span | None:
    """The part of a span in which the replay matches; None if it does nowhere, or cannot be run."""
    cascades = [
        (
            rows["node"][rows["seed"]].to_numpy(np.int64, copy=True),
            rows["node"][~rows["seed"]].to_numpy(),
        )
        for _, rows in adoptions.groupby("cascade")
        if rows["seed"].any() and rows["time"][~rows["seed"]].isna().all()
    ][:_MOST_CASCADES]
    n_listed = sum(len(others) for _, others in cascades)
    if not n_listed:
        return None

    def replay(alpha: float) -> tuple[float, float]:
        checkpoint(0)
        at, covered, size = KernelModel.of(model.at(f"{alpha:.6g}")), 0, 0
        for seeds, others in cascades:
            has_turned = run_waves(at, seeds).wave > 0
            covered, size = covered + has_turned[others].sum(), size + has_turned.sum()
        return covered / n_listed, size / n_listed

    ends = max(within.low, _WIDEST[0]), min(within.high, _WIDEST[1], float(model.highest_alpha))
    for least, most in _MATCHES:
        too_wide = _change(lambda alpha, most=most: replay(alpha)[1] > most, *ends)
        wide_enough = _change(lambda alpha, least=least: replay(alpha)[0] >= least, *ends)
        if too_wide.high <= wide_enough.low:
            return Span(max(too_wide.low, within.low), min(wide_enough.high, within.high))
    return None


def _change(holds: Callable[..., bool], low: float, high: float) -> Span:
    """The last alpha found at which a test still holds, and the first at which it does not."""
    if not holds(low):
        return Span(0, low)
    if holds(high):
        return Span(high, math.inf)
    while high > _PRECISION * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return Span(low, high)
