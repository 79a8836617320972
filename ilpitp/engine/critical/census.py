"""A census: every seed's reach at one alpha and just above it, which bounds every critical alpha.

Seeds that set off the same huge cascade tend to share one critical alpha, and each would grow that
cascade afresh. A census at their value settles them all.
"""

from collections import Counter
from fractions import Fraction

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.compiled import bare_kernel
from ilpitp.engine.critical.growth import Growth
from ilpitp.engine.critical.ratios import Ratio, higher, lower, split
from ilpitp.support.arrays import Ints, Mask, Thresholds, hurdles
from ilpitp.support.progress import Progress

_LEAST_DEAR = 200_000  # A small network is quick enough with no census.
_SEEDS_PER_CENSUS = 3


class Census:
    """Keeps count of the work that ends at each value, to take a census only where it should pay.

    Attributes:
        dear: The cost, in arcs, of a seed that counts in full toward a census.
    """

    def __init__(self, lowest: Thresholds, resistance: Ints, goal: int) -> None:
        self.dear = max(_LEAST_DEAR, (len(resistance) + len(lowest.arcs.heads)) // 3)
        self._lowest, self._resistance, self._goal = lowest, resistance, goal
        self._spent: Counter[Fraction] = Counter()
        self._n_taken = 0

    def is_due(self, critical: Ratio, cost: int) -> bool:
        """Charge a seed's cost to its critical alpha, and say if that now calls for a census.

        Each census takes more than the last, so that they grow rare where they do not help.
        """
        numerator, denominator = split(critical)
        if denominator == 0:
            return False
        alpha = Fraction(numerator, denominator)
        self._spent[alpha] += min(cost, self.dear)
        return self._spent[alpha] >= (self._n_taken + 1) * _SEEDS_PER_CENSUS * self.dear

    def take(self, growth: Growth, critical: Ratio, progress: Progress) -> None:
        """Tighten every node's bounds by a census at this finite value."""
        alpha = Fraction(*split(critical))
        # Too little above to pass another ratio, whose denominator is some node's resistance.
        above = alpha + Fraction(1, alpha.denominator * (int(self._resistance.max()) + 1))
        _tighten(growth, critical, self._succeeds(alpha, progress), self._succeeds(above, progress))
        del self._spent[alpha]
        self._n_taken += 1

    def _succeeds(self, alpha: Fraction, progress: Progress) -> Mask:
        thresholds = self._lowest._replace(hurdle=hurdles(self._resistance, alpha))
        return count_reach(thresholds, progress=progress).reach >= self._goal


@bare_kernel
def _tighten(growth: Growth, ratio: Ratio, succeeds_at: Mask, succeeds_above: Mask) -> None:
    for node in range(len(growth.low)):
        if succeeds_at[node]:
            growth.low[node] = higher(growth.low[node], ratio)
        if not succeeds_above[node]:
            growth.high[node] = lower(growth.high[node], ratio)
