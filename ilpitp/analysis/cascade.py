"""One cascade, wave by wave: why each node was activated, or held out."""

from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from ilpitp.engine.cascades.spread import KernelModel
from ilpitp.engine.cascades.waves import NEVER, list_activators, run_waves
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number, exact_alpha
from ilpitp.support.arrays import Ints, Mask, frozen
from ilpitp.support.display import Displayed
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy


@dataclass(frozen=True, eq=False, repr=False)
class Cascade(Displayed):
    """The cascade that some seeds start. Arrays are read-only, in the order of ``network.names``.

    A node's activators are the active nodes that it follows, and that so put pressure on it.

    Attributes:
        seeds: The seeds' positions.
        wave: The wave in which each node was activated: 0 for a seed, -1 for never.
        pressure: The pressure from earlier waves on each node when it was activated. For a node
            that never was, the pressure on it when the cascade ended.
        hurdle: The pressure that it takes to activate each node.
        carrier: The position of each node's strongest activator in the wave before its own, or -1.
    """

    network: Network
    alpha: Fraction
    seeds: NDArray[np.int64]
    wave: NDArray[np.int32]
    pressure: NDArray[np.int64]
    hurdle: NDArray[np.int64]
    carrier: NDArray[np.int32]

    @lazy
    def held_out(self) -> Mask:
        """A mask of the nodes that came under pressure but were not activated."""
        return frozen((self.wave == NEVER) & (self.pressure > 0))

    @lazy
    def shortfall(self) -> NDArray[np.int64]:
        """How much more pressure each node needed; 0 for the nodes that were activated."""
        return frozen(np.where(self.wave == NEVER, self.hurdle - self.pressure, 0))

    @lazy
    def wave_sizes(self) -> NDArray[np.int64]:
        """How many nodes were activated in each wave, beginning with the seeds as wave 0."""
        return frozen(np.bincount(self.wave[self.wave != NEVER]))

    @property
    def n_waves(self) -> int:
        """The number of waves after the seeds, which is also the number of the last."""
        return len(self.wave_sizes) - 1

    @property
    def reach(self) -> int:
        """How many nodes were activated, not counting the seeds."""
        return int(self.wave_sizes[1:].sum())

    def growth(self, most: int) -> tuple[Ints, Ints]:
        """Return up to ``most`` evenly spaced waves, first to last, and the reach after each."""
        waves = np.unique(np.linspace(0, self.n_waves, most).round().astype(int))
        return waves, np.cumsum(self.wave_sizes)[waves] - len(self.seeds)

    def overlap(self, other: "Cascade") -> tuple[Mask, Mask, Mask]:
        """Return masks of the nodes reached only by this cascade, only by the other, and by both.

        The seeds of both cascades are left out of all three.
        """
        mine, theirs = (self.wave > 0) & (other.wave != 0), (other.wave > 0) & (self.wave != 0)
        return mine & ~theirs, theirs & ~mine, mine & theirs

    def activators(self, node: int) -> Ints:
        """Return the positions of the active nodes that put pressure on a node, strongest first.

        ``node`` is a position. If that node was activated, only the nodes of earlier waves count.
        """
        return self._activators(np.arange(self.network.n_nodes)[[node]])[1]

    def to_frame(self, nodes: ArrayLike | None = None) -> pd.DataFrame:
        """A table of node, wave, pressure, hurdle, activated_by and shortfall, indexed by position.

        By default it has the activated nodes, wave by wave, and then the nodes that held out, with
        the smallest shortfall first. Give positions as ``nodes`` to get just their rows. A node
        that was not activated has no wave and no activated_by.
        """
        rows = self.touched() if nodes is None else np.asarray(nodes, dtype=np.int64)
        rows = np.arange(self.network.n_nodes)[rows]
        is_activated = self.wave[rows] != NEVER
        activated_by = np.full(len(rows), "", dtype=object)
        activated_by[is_activated] = self._activator_names(rows[is_activated])
        columns = {
            "node": self.network.names[rows],
            "wave": pd.arrays.IntegerArray(self.wave[rows].astype(np.int64), mask=~is_activated),
            "pressure": self.pressure[rows],
            "hurdle": self.hurdle[rows],
            "activated_by": activated_by,
            "shortfall": self.shortfall[rows],
        }
        return pd.DataFrame(columns, index=rows)

    def touched(self) -> Ints:
        """Return the positions of the activated and held-out nodes, in the order of `to_frame`."""
        activated, held = np.flatnonzero(self.wave != NEVER), np.flatnonzero(self.held_out)
        return np.append(
            activated[np.argsort(self.wave[activated], kind="stable")],
            held[np.argsort(self.shortfall[held], kind="stable")],
        )

    def _activators(self, nodes: NDArray[np.int64]) -> tuple[Ints, Ints]:
        """Return ``starts, found``: node i's activators are ``found[starts[i]:starts[i + 1]]``."""
        starts, found = list_activators(self.network.pressers, self.wave, nodes)
        owner = np.repeat(np.arange(len(nodes)), np.diff(starts))
        pressure = self.network.model.pressure[found]
        return starts, found[np.argsort((owner << 32) - pressure, kind="stable")]

    def _activator_names(self, nodes: NDArray[np.int64]) -> list[str]:
        starts, found = self._activators(nodes)
        names = self.network.names[found]
        return ["; ".join(map(str, names[start:end])) for start, end in pairwise(starts.tolist())]

    def __repr__(self) -> str:
        return (
            f"<Cascade at alpha {float(self.alpha):g}: {self.reach:,} of "
            f"{self.network.n_nodes:,} nodes reached in {self.n_waves:,} waves>"
        )


def cascade_from(network: Network, seeds: Names, alpha: Number) -> Cascade:
    """The cascade from some seeds together, given by name. `trace_cascade` describes the waves."""
    alpha = exact_alpha(alpha)
    positions = network.positions_of(seeds)
    if not len(positions):
        raise InputError("A cascade needs at least one seed: give a node's name.")
    thresholds = network.model.at(alpha)
    waves, hurdle = run_waves(KernelModel.of(thresholds), positions), thresholds.hurdle
    wave, pressure, carrier = frozen(waves.wave), frozen(waves.pressure), frozen(waves.carrier)
    return Cascade(network, alpha, frozen(positions), wave, pressure, frozen(hurdle), carrier)
