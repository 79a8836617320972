"""ILP and ITP for every node, and the launchers and targets that they mark."""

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
"""A gap in reach under this share of the other nodes is no natural break."""

LEAST_LAUNCH = 5
"""Nor is any gap, once the best reach is under this: among so few values, gaps open by accident."""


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
        return frozen(self.reach / self._others)

    @lazy
    def itp(self) -> Floats:
        """Individual Target Potential: reached_by as a share of the other nodes."""
        return frozen(self.reached_by / self._others)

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
        """Work `is_target` out now, with progress: it may take another run of the engine."""
        if "is_target" not in vars(self):
            vars(self)["is_target"] = self._find_targets(progress)
        return self

    def reached_by_launchers(self, progress: Progress = silent) -> Ints:
        """All the seeds that reach each node, less those that still do with the launchers muted.

        Cascades nest, so one that holds a launcher is a launcher's: muting changes no other seed's.
        """
        if not self.n_launchers:
            return np.zeros(self.network.n_nodes, np.int64)
        thresholds = self.thresholds
        muted = thresholds._replace(pressure=np.where(self.is_launcher, 0, thresholds.pressure))
        return self.reached_by - count_reach(muted, progress=progress).reached_by

    def with_min_ilp(self, min_ilp: Number | None) -> Indices:
        """The same counts, classed by another minimum ILP, or by the natural break for None."""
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
        needed = max(1, (self.n_launchers + 1) // 2)
        may_be = self.reached_by >= needed
        # Only launchers reach a launcher. So if enough seeds reach one, its whole cascade are
        # targets, and that is usually everyone who may be.
        certain = self.reach[may_be & self.is_launcher].max(initial=-1) + 1
        if certain == np.count_nonzero(may_be):
            return frozen(may_be)
        return frozen(self.reached_by_launchers(progress) >= needed)

    @property
    def _others(self) -> int:
        return self.network.n_nodes - 1

    def __repr__(self) -> str:
        return (
            f"<Indices at alpha {float(self.alpha):g}: {self.n_launchers:,} launchers and "
            f"{self.n_targets:,} targets among {self.network.n_nodes:,} nodes>"
        )


def indices_at(
    network: Network, alpha: Number, *, min_ilp: Number | None = None, progress: Progress = silent
) -> Indices:
    """Everyone's reach at one alpha. `compute_indices` describes the indices and the classes."""
    alpha, min_ilp = exact_alpha(alpha), exact_min_ilp(min_ilp)
    reach, reached_by = count_reach(network.model.at(alpha), progress=progress)
    return Indices(network, alpha, frozen(reach), frozen(reached_by), min_ilp)


def exact_min_ilp(min_ilp: Number | None) -> Fraction | None:
    """Check a minimum ILP, and take it as the fraction that its digits spell."""
    return None if min_ilp is None else exact_share(min_ilp, "The minimum ILP")


def find_launchers(reach: Ints, min_ilp: Fraction | None = None) -> Mask:
    """Mark the seeds with at least ``min_ilp``, or else those above the natural break."""
    others = len(reach) - 1
    if min_ilp is not None:
        # An ILP copied from a result, 2/3 as 0.6666666666666666 or 5/6 as ...334, must count.
        return reach / others >= float(min_ilp)
    is_seen = np.zeros(len(reach), dtype=bool)
    is_seen[0] = is_seen[reach] = True
    values = np.flatnonzero(is_seen)
    gaps = np.diff(values)
    narrowest = math.ceil(NARROWEST_BREAK * others)
    # In a network so small that any step is a break, no break can close and open again.
    if gaps.max(initial=0) < narrowest or (narrowest > 1 and values[-1] < LEAST_LAUNCH):
        return np.zeros(len(reach), dtype=bool)
    return reach > values[gaps.argmax()]
