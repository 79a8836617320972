"""Finding the cut (a threshold on a score) that best separates adopters from holdouts."""

import math
from typing import NamedTuple

import numpy as np
from scipy.special import xlogy

from ilpitp.support.arrays import Floats, Ints, Mask

_PLAUSIBLE_DROP = -math.log(1 - math.sqrt(0.95))
"""How far the log-likelihood falls at the ends of a change point's 95% interval."""


class Span(NamedTuple):
    """The values above ``low``, up to and including ``high``."""

    low: float
    high: float

    def roundest(self) -> float:
        """Return the value with the fewest digits near the span's geometric middle.

        If one end is open (0 or infinite), return the other end, and if both are, NaN.
        """
        low, high = self
        if low == 0 or high == math.inf:
            return math.nan if (low, high) == (0, math.inf) else low or high
        roundings = (float(f"{math.sqrt(low * high):.{digits}g}") for digits in range(1, 16))
        return next((value for value in roundings if low < value <= high), high)


def best_cut(score: Floats, adopted: Mask) -> tuple[Span, Span]:
    """Return the span that holds the likeliest cut, and the span that holds every plausible cut.

    The likelihood assumes that people adopt at one rate below the cut, and at a higher rate from
    the cut up. Unlike a count of mistakes, it is not misled by adopters who are rare, late or
    unlisted.
    """
    values, which = np.unique(score, return_inverse=True)
    edges = np.concatenate([[0], values, [np.inf]])
    if adopted.all() or not adopted.any():
        open_span = (
            Span(0, edges[1])
            if adopted.any()
            else Span(values[values < np.inf].max(initial=0), np.inf)
        )
        return open_span, open_span
    below = np.append(0, np.cumsum(np.bincount(which)))
    adopters_below = np.append(0, np.cumsum(np.bincount(which, adopted)))
    above, adopters_above = below[-1] - below, adopters_below[-1] - adopters_below
    fit = _likelihood(adopters_below, below) + _likelihood(adopters_above, above)
    fit = np.where(adopters_above * below > adopters_below * above, fit, fit[0])
    plausible = np.flatnonzero(fit >= fit.max() - _PLAUSIBLE_DROP)
    best = int(fit.argmax())
    return Span(edges[best], edges[best + 1]), Span(edges[plausible[0]], edges[plausible[-1] + 1])


def _likelihood(adopters: Ints, cases: Ints) -> Floats:
    """Return the log-likelihood of ``adopters`` among ``cases``, at the best-fitting rate."""
    holdouts = cases - adopters
    return xlogy(adopters, adopters) + xlogy(holdouts, holdouts) - xlogy(cases, cases)
