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
    """One seed's reach as a step function of alpha.

    The reach is ``reaches[i]`` for any alpha above ``alphas[i - 1]`` and up to ``alphas[i]``. The
    alphas rise, and the last is infinite. The reaches fall.
    """

    alphas: Floats
    reaches: NDArray[np.int64]

    def last_alpha(self, goal: int) -> float:
        """Return the highest alpha at which the reach is at least ``goal``, or 0 if it never is."""
        return float(self.alphas[self.reaches >= goal].max(initial=0))


def critical_of_all(
    network: Network, coverage: Number | None = None, *, progress: Progress = silent
) -> Floats:
    """Return every node's critical alpha, as `ilpitp.critical_alpha` describes it."""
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
    """Return, by node, each seed's critical alpha for a reach of ``goal``, and 0 for other nodes.

    ``utmost_reach`` is each node's reach as alpha nears 0, if that is known. It only saves time.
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
    """Return the reach that covers this share of the other nodes. It is at least 1.

    With no coverage, return half of the best reach that any seed has as alpha nears 0.
    """
    if coverage is None:
        return half_of_best(_utmost_reach(network, silent))
    return math.ceil(exact_share(coverage, "Coverage") * (network.n_nodes - 1))


def reach_by_alpha(network: Network, seed_position: int) -> ReachCurve:
    """Return one seed's reach at every alpha. The steps are exact, and not read from a grid."""
    seed = range(network.n_nodes)[seed_position]
    model = network.model
    reached_up_to = _as_alphas(activation_levels(model.at_lowest(), model.resistance, seed))[::-1]
    alphas = np.unique(np.append(reached_up_to, np.inf))
    return ReachCurve(alphas, len(reached_up_to) - np.searchsorted(reached_up_to, alphas))


def _utmost_reach(network: Network, progress: Progress) -> Ints:
    """Return each seed's reach as alpha nears 0, where every hurdle is 1."""
    return count_reach(network.model.at_lowest(), progress=progress).reach


def half_of_best(reach: Ints) -> int:
    """Return half of the highest reach, rounded up, and at least 1."""
    return max(1, (int(reach.max()) + 1) // 2)


def _as_alphas(ratios: Ratios) -> Floats:
    """Convert the engine's exact ratios to floats, by `_as_alpha`."""
    distinct, which = np.unique(ratios, return_inverse=True)
    return np.array([_as_alpha(*split(ratio)) for ratio in distinct.tolist()], dtype=float)[which]


def _as_alpha(numerator: int, denominator: int) -> float:
    """Return the nearest float that, read as a decimal, does not exceed the fraction.

    Alpha is read as a decimal, so the seed still meets its goal when this value is passed back as
    alpha. A denominator of 0 gives infinity.
    """
    if denominator == 0:
        return math.inf
    nearest = numerator / denominator
    read_numerator, read_denominator = Decimal(repr(nearest)).as_integer_ratio()
    return (
        math.nextafter(nearest, 0)
        if read_numerator * denominator > numerator * read_denominator
        else nearest
    )


def collapse(curve: ReachCurve) -> tuple[float, int, int] | None:
    """Return the alpha at the curve's biggest drop, and the reach before and after that drop.

    Return None if the reach is the same at every alpha.
    """
    if len(curve.reaches) < 2:
        return None
    step = int(np.diff(curve.reaches).argmin())
    return float(curve.alphas[step]), int(curve.reaches[step]), int(curve.reaches[step + 1])
