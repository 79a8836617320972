"""Measuring how well a score tells adopters from holdouts, comparing only within a period.

A "unit" is what is treated as independent, for cross-validation and for the interval: a cascade if
there are enough cascades, and otherwise a person. A case is "called" if a cut predicts an adoption.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import ndtr

from ilpitp.support.arrays import Floats, Ints, Mask

FOLDS = 5
_FEWEST_CASCADES = 10  # With fewer cascades than this, the units are people.
_NEARLY_NORMAL = 50  # Above this variance, a normal approximation replaces the exact distribution.


class Judgement(NamedTuple):
    """How well one score predicts who adopts.

    Attributes:
        auc: How often the score ranks an adopter above a holdout, with ``auc_low`` and ``auc_high``
            for the 95% interval. It needs no fitted cut.
        accuracy: The mean of the shares of adopters and of holdouts that a cut predicts correctly.
            Each case is predicted by a cut that was fitted without the case's unit.
        p_value: How often luck alone would put as many adopters above those cuts.
    """

    auc: float = np.nan
    auc_low: float = np.nan
    auc_high: float = np.nan
    accuracy: float = np.nan
    p_value: float = np.nan


def judge(cases: pd.DataFrame, name: str) -> Judgement:
    """Judge the score in column ``name``. All is NaN if no period has an adopter and a holdout."""
    is_mixed = (cases.groupby("period")["adopted"].transform("nunique") == 2).to_numpy()
    if not is_mixed.any():
        return Judgement()
    unit = "cascade" if cases["cascade"][is_mixed].nunique() >= _FEWEST_CASCADES else "node"
    score, adopted = cases[name].to_numpy(np.float64), cases["adopted"].to_numpy()
    units = pd.factorize(cases[unit])[0]
    called = _cross_validated_calls(score, adopted, units)[is_mixed]
    score, adopted, units = score[is_mixed], adopted[is_mixed], units[is_mixed]
    period = pd.factorize(cases["period"][is_mixed])[0]
    accuracy = _auc(called.astype(np.float64), adopted, period, units)[0]
    return Judgement(*_auc(score, adopted, period, units), accuracy, _luck(called, adopted, period))


def _cross_validated_calls(score: Floats, adopted: Mask, units: Ints) -> Mask:
    """Return which cases are called, each by the cut with the best accuracy on the other folds."""
    fold = np.random.default_rng(0).permutation(units.max() + 1)[units] % FOLDS
    values, which = np.unique(score, return_inverse=True)
    called = np.zeros(len(score), bool)
    for is_left_out in (fold == number for number in range(FOLDS)):
        holdouts, adopters = (
            np.bincount(which[side & ~is_left_out], minlength=len(values)).cumsum()
            for side in (~adopted, adopted)
        )
        last_below = np.argmax(holdouts * adopters[-1] - adopters * holdouts[-1])
        called[is_left_out] = which[is_left_out] > last_below
    return called


def _auc(score: Floats, adopted: Mask, period: Ints, units: Ints) -> tuple[float, float, float]:
    """Return the area under the ROC curve within periods, and the ends of its 95% interval.

    Periods are weighted as in van Elteren's test. The interval is DeLong's, clustered by unit.
    """
    scores = pd.Series(score)
    others_below = scores.groupby(period).rank() - scores.groupby([period, adopted]).rank()
    adopters, holdouts = (np.bincount(period, side)[period] for side in (adopted, ~adopted))
    rightly = np.where(adopted, others_below / holdouts, 1 - others_below / adopters)
    weight = np.where(adopted, holdouts, adopters) / (adopters + holdouts)
    auc = np.average(rightly[adopted], weights=weight[adopted])
    in_period = np.bincount(period, rightly * adopted)[period] / adopters
    influence = weight * (rightly - np.where(adopted, auc, in_period))
    margin = 1.96 * np.linalg.norm(np.bincount(units, influence)) / weight[adopted].sum()
    return auc, max(auc - margin, 0), min(auc + margin, 1)


def _luck(called: Mask, adopted: Mask, period: Ints) -> float:
    """Return the p-value of the calls, by Fisher's one-sided test summed over the periods."""
    from scipy.stats import hypergeom  # Slow to import, and seldom needed.

    total, adopters, calls = (np.bincount(period, each) for each in (None, adopted, called))
    hits, expected = np.count_nonzero(called & adopted), adopters * calls / total
    variance = expected * (1 - adopters / total) * (total - calls) / (total - 1)
    if variance.sum() > _NEARLY_NORMAL:
        return float(ndtr((expected.sum() + 0.5 - hits) / np.sqrt(variance.sum())))
    spread, fewest = np.ones(1), np.maximum(adopters + calls - total, 0)
    for at in np.flatnonzero(variance):
        possible = np.arange(fewest[at], min(adopters[at], calls[at]) + 1)
        spread = np.convolve(spread, hypergeom.pmf(possible, total[at], adopters[at], calls[at]))
    return min(float(spread[int(hits - fewest.sum()) :].sum()), 1)
