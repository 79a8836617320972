"""Narrowing alpha by replay, for a list of adopters that marks its seeds but has no times.

A replay runs the model's cascade from the seeds. It matches if it activates about the listed
people.
"""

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
_ALPHA_LIMITS = 1e-4, 1e4
_PRECISION = 1.0001
_MATCHES = (1, 1), (0.9, 1.25)
"""The tests for a match, the exact one first and then a loose one.

Each is the least share of the list that a replay must activate, and the most people that it may
activate, as a multiple of the list's length.
"""


def replayed_span(
    model: Model, adoptions: pd.DataFrame, within: Span, checkpoint: Progress
) -> Span | None:
    """Return the alphas in ``within`` whose replay matches the list of adopters.

    Return None if no alpha matches, or if no cascade can be replayed.
    """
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
        """Return the share of the list that is activated, and the reach over the list's length."""
        checkpoint(0)
        at, covered, size = KernelModel.of(model.at(f"{alpha:.6g}")), 0, 0
        for seeds, others in cascades:
            is_activated = run_waves(at, seeds).wave > 0
            covered, size = covered + is_activated[others].sum(), size + is_activated.sum()
        return covered / n_listed, size / n_listed

    ends = (
        max(within.low, _ALPHA_LIMITS[0]),
        min(within.high, _ALPHA_LIMITS[1], float(model.highest_alpha)),
    )
    for least, most in _MATCHES:
        too_wide = _bisect(lambda alpha, most=most: replay(alpha)[1] > most, *ends)
        wide_enough = _bisect(lambda alpha, least=least: replay(alpha)[0] >= least, *ends)
        if too_wide.high <= wide_enough.low:
            return Span(max(too_wide.low, within.low), min(wide_enough.high, within.high))
    return None


def _bisect(holds: Callable[..., bool], low: float, high: float) -> Span:
    """Bisect for the alpha at which ``holds`` stops being true.

    The span runs from the last alpha found at which it is true to the first at which it is false.
    """
    if not holds(low):
        return Span(0, low)
    if holds(high):
        return Span(high, math.inf)
    while high > _PRECISION * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if holds(middle) else (low, middle)
    return Span(low, high)
