"""ILP and ITP for every node, and the launchers and targets that they mark.

By default, the launchers are the nodes above the *natural break*: the widest gap between the sorted
values of reach, with 0 among them. docs/model.md has the definitions.
"""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.engine.cascades.reach import count_reach
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number, exact_alpha, exact_share
from ilpitp.support.arrays import Floats, Ints, Mask, Thresholds, frozen
from ilpitp.support.display import Displayed
from ilpitp.support.lazy import lazy
from ilpitp.support.progress import Progress, silent

NARROWEST_BREAK = Fraction(5, 100)
"""A gap in reach must be at least this share of the other nodes to be a natural break."""

LEAST_LAUNCH = 5
"""A natural break needs a best reach of at least this many nodes, except in a tiny network.

Among fewer values of reach, gaps open by accident.
"""


@dataclass(frozen=True, eq=False, repr=False)
class Indices(Displayed):
    """Every node's indices at one alpha. Arrays are read-only, in the order of ``network.names``.

    Attributes:
        alpha: The exact alpha.
        reach: How many other nodes each seed activates.
        reached_by: How many other seeds activate each node.
        min_ilp: The ILP that makes a launcher, or None for the natural break.
    """

    network: Network
    alpha: Fraction
    reach: NDArray[np.int64]
    reached_by: NDArray[np.int64]
    min_ilp: Fraction | None = None

    @lazy
    def ilp(self) -> Floats:
        """Individual Launching Power: reach as a share of the other nodes."""
        return frozen(self.reach / self._n_others)

    @lazy
    def itp(self) -> Floats:
        """Individual Target Potential: reached_by as a share of the other nodes."""
        return frozen(self.reached_by / self._n_others)

    @lazy
    def thresholds(self) -> Thresholds:
        """The model at this alpha, as the engine takes it."""
        return self.network.model.at(self.alpha)

    @lazy
    def is_launcher(self) -> Mask:
        """The nodes above the natural break in reach, or with at least ``min_ilp``."""
        return frozen(find_launchers(self.reach, self.min_ilp))

    @lazy
    def is_target(self) -> Mask:
        """The nodes that at least half of the launchers reach, if there are any."""
        return self._find_targets(silent)

    @property
    def n_launchers(self) -> int:
        """The number of launchers."""
        return int(np.count_nonzero(self.is_launcher))

    @property
    def n_targets(self) -> int:
        """The number of targets."""
        return int(np.count_nonzero(self.is_target))

    @property
    def best_reach(self) -> int:
        """The highest reach of any seed, launcher or not."""
        return int(self.reach.max())

    @property
    def mibp(self) -> float | None:
        """The lowest ILP among launchers; None if there are none."""
        return float(self.ilp[self.is_launcher].min()) if self.n_launchers else None

    @property
    def mtbp(self) -> float | None:
        """The lowest ITP among targets; None if there are none."""
        return float(self.itp[self.is_target].min()) if self.n_targets else None

    def with_targets(self, progress: Progress) -> Indices:
        """Work out `is_target` now, and return self. It may run the engine, so it has progress."""
        if "is_target" not in vars(self):
            vars(self)["is_target"] = self._find_targets(progress)
        return self

    def reached_by_launchers(self, progress: Progress = silent) -> Ints:
        """Return how many launchers reach each node.

        That is the number of seeds that reach the node, less those that still do when the launchers
        exert no pressure. Muting the launchers changes no other seed's cascade, because a seed that
        activates a launcher reaches at least as far, and so is a launcher too.
        """
        if not self.n_launchers:
            return np.zeros(self.network.n_nodes, np.int64)
        thresholds = self.thresholds
        muted = thresholds._replace(pressure=np.where(self.is_launcher, 0, thresholds.pressure))
        return self.reached_by - count_reach(muted, progress=progress).reached_by

    def with_min_ilp(self, min_ilp: Number | None) -> Indices:
        """Return a copy whose launchers are set by ``min_ilp``, or if None the natural break."""
        return replace(self, min_ilp=exact_min_ilp(min_ilp))

    def to_frame(self, nodes: Ints | slice = slice(None)) -> pd.DataFrame:
        """A table of node, degree, reach, reached_by, ilp, itp, launcher and target.

        It has every node, or else those at the given positions, and is indexed by position.
        """
        columns = {
            "node": self.network.names,
            "degree": self.network.degree,
            "reach": self.reach,
            "reached_by": self.reached_by,
            "ilp": self.ilp,
            "itp": self.itp,
            "launcher": self.is_launcher,
            "target": self.is_target,
        }
        index = pd.RangeIndex(self.network.n_nodes)[nodes]
        return pd.DataFrame({name: values[nodes] for name, values in columns.items()}, index)

    def _find_targets(self, progress: Progress) -> Mask:
        """Mark the targets, without another run of the engine where that can be avoided."""
        needed = max(1, (self.n_launchers + 1) // 2)
        may_be = self.reached_by >= needed
        # Only launchers reach a launcher. So if enough seeds reach some launcher, everyone in its
        # cascade is a target. Usually that accounts for every node that enough seeds reach.
        certain = self.reach[may_be & self.is_launcher].max(initial=-1) + 1
        if certain == np.count_nonzero(may_be):
            return frozen(may_be)
        return frozen(self.reached_by_launchers(progress) >= needed)

    @property
    def _n_others(self) -> int:
        return self.network.n_nodes - 1

    def __repr__(self) -> str:
        return (
            f"<Indices at alpha {float(self.alpha):g}: {self.n_launchers:,} launchers and "
            f"{self.n_targets:,} targets among {self.network.n_nodes:,} nodes>"
        )


def indices_at(
    network: Network, alpha: Number, *, min_ilp: Number | None = None, progress: Progress = silent
) -> Indices:
    """Run every node's cascade at one alpha. `compute_indices` describes the result."""
    alpha, min_ilp = exact_alpha(alpha), exact_min_ilp(min_ilp)
    reach, reached_by = count_reach(network.model.at(alpha), progress=progress)
    return Indices(network, alpha, frozen(reach), frozen(reached_by), min_ilp)


def exact_min_ilp(min_ilp: Number | None) -> Fraction | None:
    """Check a minimum ILP, and return it as an exact fraction. None stays None."""
    return None if min_ilp is None else exact_share(min_ilp, "The minimum ILP")


def find_launchers(reach: Ints, min_ilp: Fraction | None = None) -> Mask:
    """Mark the seeds with at least ``min_ilp``, or else those above the natural break."""
    others = len(reach) - 1
    if min_ilp is not None:
        # Compare floats, so that an ILP copied from a result includes the node that it came from.
        # As a float, 5/6 is 0.8333333333333334, which is more than the exact fraction.
        return reach / others >= float(min_ilp)
    is_seen = np.zeros(len(reach), dtype=bool)
    is_seen[0] = is_seen[reach] = True
    values = np.flatnonzero(is_seen)
    gaps = np.diff(values)
    narrowest = math.ceil(NARROWEST_BREAK * others)
    # LEAST_LAUNCH keeps a break from closing and opening again as alpha rises. That cannot happen
    # in a network so small that a gap of 1 is a break.
    if gaps.max(initial=0) < narrowest or (narrowest > 1 and values[-1] < LEAST_LAUNCH):
        return np.zeros(len(reach), dtype=bool)
    return reach > values[gaps.argmax()]
