"""What a page is given: the tab's choices, and results on demand from the cache."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import TypeVar

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.cascade import Cascade, trace_cascade
from ilpitp.analysis.costs import Costs, cheapest_first, node_costs
from ilpitp.analysis.critical import ReachCurve, coverage_goal, critical_alpha, reach_by_alpha
from ilpitp.analysis.indices import Indices, compute_indices
from ilpitp.analysis.launchers import best_pick
from ilpitp.analysis.metrics import centralities
from ilpitp.analysis.sensitivity import sweep, sweep_alphas
from ilpitp.arrays import Floats, Ints, Mask
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.workspace import Workspace
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.figures.drawing.scene import Scene, build_scene
from ilpitp.network import Network
from ilpitp.progress import Progress, silent

Result = TypeVar("Result")

# How long work goes on after its page has stopped waiting. What depends on alpha is dropped
# almost at once; what does not is wanted again as soon as the page has caught up.
HASTY, PATIENT = 0.25, 20.0


@dataclass(frozen=True)
class View:
    """One run's fixed copy of the choices. Callbacks write to ``session``, for the next run."""

    session: Session
    busy: Busy | None  # None away from a page's run, as when a download is being written.
    workspace: Workspace
    alpha: Fraction
    min_ilp: Fraction | None = None
    price: str | None = None
    excluded: tuple[int, ...] = ()

    @property
    def network(self) -> Network:
        """The open network."""
        return self.workspace.network

    def of(self, workspace: Workspace, alpha: Fraction) -> "View":
        """A view of another network, for a lesson."""
        return View(self.session, self.busy, workspace, alpha)

    def key(self, name: str) -> str:
        """A key for a control that must start afresh with each network."""
        return f"{name}-{self.workspace.family}"

    def cached(
        self, key: Hashable, label: str, work: Callable[[Progress], Result], patience: float = HASTY
    ) -> Result:
        """A result on this network. Bad input ends the page here, with its message."""
        if self.busy is None:
            return self.workspace.results.get(key, work, silent)
        try:
            with self.busy.showing(label) as waiting:
                return self.workspace.results.get(key, work, waiting, patience)
        except InputError as error:
            text.alert(str(error))
            st.stop()

    @cached_property
    def indices(self) -> Indices:
        """ILP, ITP and the classes."""
        counts = self.cached(
            ("indices", self.alpha),
            "Following every cascade",
            lambda progress: compute_indices(self.network, self.alpha, progress=progress),
        )
        return counts.with_min_ilp(self.min_ilp)

    @cached_property
    def costs(self) -> Costs:
        """Each node's cost."""
        key = "costs", self.price
        return self.cached(key, "Reading prices", lambda _: node_costs(self.network, self.price))

    @cached_property
    def eligible(self) -> Mask:
        """Everyone whom the user has not excluded."""
        return ~np.isin(np.arange(self.network.n_nodes), self.excluded)

    @cached_property
    def cheapest(self) -> Ints:
        """The launchers who are not excluded, cheapest first."""
        launchers = np.flatnonzero(self.indices.is_launcher & self.eligible)
        return cheapest_first(launchers, self.costs, self.indices.reach)

    @property
    def best_pick(self) -> int:
        """The cheapest launcher, or whoever reaches most if there is none."""
        return best_pick(self.indices, self.cheapest, self.eligible)

    @property
    def seed(self) -> int:
        """The user's seed, or the best pick until there is one."""
        return self.best_pick if self.session.seed is None else self.session.seed

    @cached_property
    def scene(self) -> Scene:
        """The drawing's layout."""
        label = "Laying out the network"
        return self.cached("scene", label, lambda p: build_scene(self.network, p), PATIENT)

    def cascade(self, *seeds: int) -> Cascade:
        """The cascade from some positions."""
        found = self.cached(
            ("cascade", seeds, self.alpha),
            "Tracing the cascade",
            lambda _: trace_cascade(self.network, self.network.names[list(seeds)], self.alpha),
        )
        return replace(found)  # A copy, so that what it works out later is not kept unweighed.

    def critical(self, coverage: Fraction | None = None) -> tuple[Floats, int]:
        """Each node's critical alpha, and the reach that counts as launching."""

        def work(progress: Progress) -> tuple[Floats, int]:
            values = critical_alpha(self.network, coverage, progress=progress)
            return values, coverage_goal(self.network, coverage)

        return self.cached(("critical", coverage), "Finding each critical α", work, PATIENT)

    def metrics(self) -> pd.DataFrame:
        """The classic metrics."""
        label = "Computing the classic metrics"
        return self.cached(
            "metrics", label, lambda p: centralities(self.network, progress=p), PATIENT
        )

    def sweep(self) -> pd.DataFrame:
        """The classes across the slider's range."""

        def work(progress: Progress) -> pd.DataFrame:
            alphas = sweep_alphas(self.network)
            return sweep(
                self.network, alphas, min_ilp=self.min_ilp, price=self.price, progress=progress
            )

        return self.cached(("sweep", self.min_ilp, self.price), "Trying every α", work, PATIENT)

    def reach_curves(self, seeds: Sequence[int]) -> dict[str, ReachCurve]:
        """Reach against alpha, by the seed's name."""

        def curve(seed: int) -> ReachCurve:
            label = "Following a seed across α"
            return self.cached(("curve", seed), label, lambda _: reach_by_alpha(self.network, seed))

        return {str(self.network.names[seed]): curve(seed) for seed in seeds}
