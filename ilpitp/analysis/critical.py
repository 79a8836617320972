"""Critical alpha: the highest alpha at which a seed's cascade still reaches a goal."""

import math
from decimal import Decimal
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.critical.levels import activation_levels, critical_levels
from ilpitp.engine.critical.ratios import Ratios, split
from ilpitp.networks.model import Model
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number, exact_share
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.progress import Progress, silent, stage


class ReachCurve(NamedTuple):
    """A step curve: reach is ``reaches[i]`` above ``alphas[i - 1]`` and up to ``alphas[i]``.

    The alphas rise, and the last is infinite. The reaches fall.
    """

    alphas: Floats
    reaches: NDArray[np.int64]

    def last_alpha(self, goal: int) -> float:
        """The highest alpha at which reach is ``goal`` or more; 0 if there is none."""
        return float(self.alphas[self.reaches >= goal].max(initial=0))


def critical_of_all(
    network: Network, coverage: Number | None = None, *, progress: Progress = silent
) -> Floats:
    """Each node's critical alpha, as `critical_alpha` describes it."""
    asked = None if coverage is None else coverage_goal(network, coverage)
    utmost = _utmost_reach(network, stage(progress, 0, 0.1))
    goal = asked or half_of_best(utmost)
    seeds = np.flatnonzero(utmost >= goal)
    return critical_of(network.model, seeds, goal, stage(progress, 0.1, 1), utmost)


def critical_of(
    model: Model,
    seeds: Ints,
    goal: int,
    progress: Progress = silent,
    utmost_reach: Ints | None = None,
) -> Floats:
    """Each seed's critical alpha for a reach of ``goal``, and 0 for every other node.

    ``utmost_reach`` is each node's reach as alpha nears 0, if it is known. It only saves time.
    """
    levels = critical_levels(
        model.at_lowest(),
        model.resistance,
        seeds,
        goal,
        utmost_reach=utmost_reach,
        progress=progress,
    )
    alphas = np.zeros(len(levels))
    alphas[seeds] = _as_alphas(levels[seeds])
    return alphas


def coverage_goal(network: Network, coverage: Number | None = None) -> int:
    """The reach that `critical_alpha` asks of a seed, which is at least 1."""
    if coverage is None:
        return half_of_best(_utmost_reach(network, silent))
    return math.ceil(exact_share(coverage, "Coverage") * (network.n_nodes - 1))


def reach_by_alpha(network: Network, seed_position: int) -> ReachCurve:
    """One seed's reach at every alpha, with each step at its exact place."""
    seed = range(network.n_nodes)[seed_position]
    model = network.model
    reached_up_to = _as_alphas(activation_levels(model.at_lowest(), model.resistance, seed))[::-1]
    alphas = np.unique(np.append(reached_up_to, np.inf))
    return ReachCurve(alphas, len(reached_up_to) - np.searchsorted(reached_up_to, alphas))


def _utmost_reach(network: Network, progress: Progress) -> Ints:
    """Each seed's reach as alpha nears 0, where every hurdle is 1."""
    return count_reach(network.model.at_lowest(), progress=progress).reach


def half_of_best(reach: Ints) -> int:
    """Half of the best reach, rounded up, and at least 1."""
    return max(1, (int(reach.max()) + 1) // 2)


def _as_alphas(ratios: Ratios) -> Floats:
    distinct, which = np.unique(ratios, return_inverse=True)
    return np.array([_as_alpha(*split(ratio)) for ratio in distinct.tolist()], dtype=float)[which]


def _as_alpha(numerator: int, denominator: int) -> float:
    """The nearest float that, read as a decimal, does not exceed the fraction.

    Alpha is read as a decimal, so the seed still launches when this value is passed back as alpha.
    """
    if denominator == 0:
        return math.inf
    nearest = numerator / denominator
    above, below = Decimal(repr(nearest)).as_integer_ratio()
    return math.nextafter(nearest, 0) if above * denominator > numerator * below else nearest


def collapse(curve: ReachCurve) -> tuple[float, int, int] | None:
    """The alpha above which reach falls the most, with the reach before and after."""
    if len(curve.reaches) < 2:
        return None
    step = int(np.diff(curve.reaches).argmin())
    return float(curve.alphas[step]), int(curve.reaches[step]), int(curve.reaches[step + 1])
