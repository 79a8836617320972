"""A census: every seed's reach at one alpha and just above it, which bounds every critical alpha.

Seeds that set off the same huge cascade tend to share one critical alpha, and `growth` would run
that cascade again for each of them. One census at their common value settles them all.
"""

from collections import Counter
from fractions import Fraction

import numpy as np

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.compiled import bare_kernel
from ilpitp.engine.critical.growth import Growth
from ilpitp.engine.critical.ratios import Ratio, higher, lower, split
from ilpitp.support.arrays import Ints, Mask, Thresholds, hurdles
from ilpitp.support.progress import Progress

_LEAST_COSTLY_SEED = 200_000  # In arcs. A small network is quick enough with no census.
_SEEDS_PER_CENSUS = 5  # The first census is taken when this many costly seeds share a value.
_SLIGHT_REACH = 32  # A cascade of fewer people has too little work in it to be worth sharing.


class Census:
    """Adds up the work of the seeds that end at each alpha, and takes a census where it should pay.

    Attributes:
        costly: The work, in arcs, at which a seed counts in full towards a census.
    """

    def __init__(
        self, lowest: Thresholds, resistance: Ints, goal: int, utmost_reach: Ints | None
    ) -> None:
        """``utmost_reach``, if known, is each node's reach with every hurdle at 1."""
        self.costly = max(_LEAST_COSTLY_SEED, (len(resistance) + len(lowest.arcs.heads)) // 3)
        self._lowest, self._resistance, self._goal = lowest, resistance, goal
        self._utmost_reach = utmost_reach
        self._spent: Counter[Fraction] = Counter()
        self._n_taken = 0

    def is_due(self, critical: Ratio, work: int) -> bool:
        """Add a seed's work to the total for its critical alpha. Return whether to take a census.

        Each census waits for more work than the last, so they become rare where they do not help.
        """
        numerator, denominator = split(critical)
        if denominator == 0:
            return False
        alpha = Fraction(numerator, denominator)
        self._spent[alpha] += min(work, self.costly)
        return self._spent[alpha] >= (self._n_taken + 1) * _SEEDS_PER_CENSUS * self.costly

    def take(self, growth: Growth, critical: Ratio, progress: Progress) -> None:
        """Take a census at this finite alpha, and tighten the bounds that ``growth`` holds."""
        alpha = Fraction(*split(critical))
        # No other ratio lies this little above, because its denominator is some node's resistance.
        above = alpha + Fraction(1, alpha.denominator * (int(self._resistance.max()) + 1))
        reach = self._count(alpha, self._utmost_reach, progress)
        reach_above = self._count(above, reach, progress)
        _tighten(growth, critical, reach >= self._goal, reach_above >= self._goal)
        del self._spent[alpha]
        self._n_taken += 1

    def _count(self, alpha: Fraction, at_lower_alpha: Ints | None, progress: Progress) -> Ints:
        """Return each node's reach, or 0 if its reach at a lower alpha is too small to matter."""
        thresholds = self._lowest._replace(hurdle=hurdles(self._resistance, alpha))
        least = min(self._goal, _SLIGHT_REACH)
        seeds = None if at_lower_alpha is None else np.flatnonzero(at_lower_alpha >= least)
        return count_reach(thresholds, seeds=seeds, progress=progress).reach


@bare_kernel
def _tighten(growth: Growth, alpha: Ratio, succeeds_at: Mask, succeeds_above: Mask) -> None:
    """Bound each critical alpha by whether the node meets the goal at ``alpha``, and just above."""
    for node in range(len(growth.low)):
        if succeeds_at[node]:
            growth.low[node] = higher(growth.low[node], alpha)
        if not succeeds_above[node]:
            growth.high[node] = lower(growth.high[node], alpha)
