"""What a page is given: the tab's choices, and results on demand from the cache."""

from collections.abc import Callable, Hashable, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
import pandas as pd
import streamlit as st

from ilpitp.analysis.advice import Advice, Risk, advise
from ilpitp.analysis.cascade import Cascade, trace_cascade
from ilpitp.analysis.chance import CONFIDENCE, Doubts, launch_goal, seed_chances
from ilpitp.analysis.costs import Costs, count_columns, node_costs
from ilpitp.analysis.critical import ReachCurve, critical_of, reach_by_alpha
from ilpitp.analysis.indices import Indices, compute_indices
from ilpitp.analysis.metrics import centralities
from ilpitp.analysis.sensitivity import sweep, sweep_alphas
from ilpitp.arrays import Floats
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.workspace import Workspace
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.figures.drawing.scene import Scene, build_scene
from ilpitp.model import Rule
from ilpitp.network import Network
from ilpitp.progress import Progress, silent

Result = TypeVar("Result")

# How long work goes on after its page has stopped waiting. What depends on alpha is dropped
# almost at once; what does not is wanted again as soon as the page has caught up.
HASTY, PATIENT = 0.25, 20.0

QUICK_ARCS = 2_000_000
"""On a bigger network, the chances and the report wait until they are asked for."""


class ModelChoice(NamedTuple):
    """The arguments of `Network.with_model`."""

    rule: Rule = "paper"
    strength: str | None = None
    blocked: tuple[str, ...] = ()


@dataclass(frozen=True)
class View:
    """One run's fixed copy of the choices. Callbacks write to ``session``, for the next run."""

    session: Session
    busy: Busy | None  # None away from a page's run, as when a download is being written.
    workspace: Workspace
    alpha: Fraction
    model: ModelChoice = field(default_factory=ModelChoice)
    min_ilp: Fraction | None = None
    price: str | None = None
    excluded: tuple[str, ...] = ()
    doubts: Doubts = field(default_factory=Doubts)
    confidence: Fraction = CONFIDENCE

    @classmethod
    def of_session(cls, session: Session, busy: Busy) -> "View":
        """The choices as they stand."""
        names = session.workspace.network.names
        blocked, excluded = (tuple(names[session.chosen(role)]) for role in ("block", "exclude"))
        return cls(
            session,
            busy,
            session.workspace,
            session.alpha,
            ModelChoice(session.rule, session.strength, blocked),
            session.min_ilp,
            session.price,
            excluded,
            session.doubts,
            session.confidence,
        )

    @cached_property
    def network(self) -> Network:
        """The open network, under the chosen model."""
        plain = self.workspace.network
        if self.model == ModelChoice():
            return plain
        label = "Changing the model"
        return self.cached("network", label, lambda _: plain.with_model(**self.model._asdict()))

    def of(self, workspace: Workspace, alpha: Fraction | None = None) -> "View":
        """A view of another network, under the paper's model, for a lesson."""
        return View(self.session, self.busy, workspace, alpha or self.session.alphas["paper"])

    def blocking(self, nodes: Sequence[int]) -> "View":
        """The same, with these positions blocked too."""
        blocked = (*self.model.blocked, *self.network.names[list(nodes)])
        return replace(self, model=self.model._replace(blocked=blocked))

    def key(self, name: str) -> str:
        """A key for a control that must start afresh with each network."""
        return f"{name}-{self.workspace.family}"

    def has(self, key: Hashable) -> bool:
        """Whether `cached` would answer at once."""
        return (self.model, key) in self.workspace.results

    def cached(
        self, key: Hashable, label: str, work: Callable[[Progress], Result], patience: float = HASTY
    ) -> Result:
        """A result on this network and model. Bad input ends the page here, with its message."""
        if key != "network":
            _ = self.network  # The work's thread must not be the one to wait for it.
        if self.busy is None:
            return self.workspace.results.get((self.model, key), work, silent)
        try:
            with self.busy.showing(label) as waiting:
                return self.workspace.results.get((self.model, key), work, waiting, patience)
        except InputError as error:
            text.alert(str(error))
            st.stop()

    @cached_property
    def plain(self) -> "View":
        """The same under the paper's model, for results that no model changes."""
        return replace(self, model=ModelChoice())

    @cached_property
    def indices(self) -> Indices:
        """ILP, ITP and the classes."""
        label = "Following every cascade"
        counts = self.cached(
            ("indices", self.alpha),
            label,
            lambda p: compute_indices(self.network, self.alpha, progress=p).with_targets(p),
        )
        if self.min_ilp is None:  # A copy, so that what it works out later is not kept unweighed.
            return copy(counts)
        key = "indices", self.alpha, self.min_ilp
        return copy(self.cached(key, label, counts.with_min_ilp(self.min_ilp).with_targets))

    @cached_property
    def costs(self) -> Costs:
        """Each node's cost."""
        key = "costs", self.price
        return self.cached(key, "Reading prices", lambda _: node_costs(self.network, self.price))

    @property
    def cost_columns(self) -> list[str]:
        """What a table needs to show the cost, beside the followers in the file."""
        return ["cost"] if self.price or self.model.strength else []

    @property
    def count_columns(self) -> dict[str, bool]:
        """The attributes that could be follower counts, and which are named like one."""
        network = self.workspace.network
        return self.plain.cached("counts", "Reading counts", lambda _: count_columns(network))

    @property
    def chance_key(self) -> Hashable:
        """What the chances depend on."""
        return "chance", self.alpha, launch_goal(self.indices), self.doubts

    @property
    def is_big(self) -> bool:
        """Whether slow work waits to be asked for."""
        return self.workspace.network.n_arcs > QUICK_ARCS

    def risk(self) -> Risk:
        """Every seed's chance."""
        indices = self.indices
        chance = self.cached(
            self.chance_key,
            "Working out each chance",
            lambda progress: seed_chances(indices, self.doubts, None, progress),
        )
        return Risk(chance, self.doubts, self.confidence)

    @cached_property
    def advice(self) -> Advice:
        """Whom to pick. On a big network it goes by cost alone until `risk` has been asked for."""
        indices, costs, is_eligible = self.indices, self.costs, self.network.all_but(self.excluded)
        has_risk = indices.n_launchers and (not self.is_big or self.has(self.chance_key))
        risk = self.risk() if has_risk else None
        weighed = risk and (self.doubts, self.confidence)
        return self.cached(
            ("advice", self.alpha, self.min_ilp, self.price, self.excluded, weighed),
            "Choosing",
            lambda progress: advise(indices, costs, is_eligible, risk, progress),
        )

    @property
    def seed(self) -> int:
        """The user's seed, or the recommendation until there is one."""
        return self.advice.pick if self.session.seed is None else self.session.seed

    def follow_seed(self) -> int:
        """`seed`, for a page that shows what alpha does to one person: it stays as alpha moves."""
        session = self.session
        if session.seed is not None:
            return session.seed
        if session.shown_seed is None:
            session.shown_seed = self.advice.pick
        return session.shown_seed

    @cached_property
    def scene(self) -> Scene:
        """The drawing's layout."""
        label, network = "Laying out the network", self.workspace.network
        return self.plain.cached("scene", label, lambda p: build_scene(network, p), PATIENT)

    def cascade(self, *seeds: int) -> Cascade:
        """The cascade from some positions."""
        found = self.cached(
            ("cascade", seeds, self.alpha),
            "Tracing the cascade",
            lambda _: trace_cascade(self.network, self.network.names[list(seeds)], self.alpha),
        )
        return copy(found)

    def critical(self) -> Floats:
        """Each launcher's critical alpha, for the goal of the chances."""
        launchers, goal = np.flatnonzero(self.indices.is_launcher), launch_goal(self.indices)
        return self.cached(
            ("critical", self.alpha, self.min_ilp),
            "Finding each critical α",
            lambda progress: critical_of(self.network.model, launchers, goal, progress),
        )

    def metrics(self) -> pd.DataFrame:
        """The classic metrics."""
        label, network = "Computing the classic metrics", self.workspace.network
        return self.plain.cached(
            "metrics", label, lambda p: centralities(network, progress=p), PATIENT
        )

    @property
    def sweep_key(self) -> Hashable:
        """What the sweep depends on."""
        return "sweep", self.min_ilp, self.price, self.excluded

    def sweep(self) -> pd.DataFrame:
        """The classes across the slider's range."""

        def work(progress: Progress) -> pd.DataFrame:
            return sweep(
                self.network,
                sweep_alphas(self.network),
                min_ilp=self.min_ilp,
                price=self.price,
                exclude=self.excluded,
                progress=progress,
            )

        return self.cached(self.sweep_key, "Trying every α", work, PATIENT)

    def reach_curve(self, seed: int) -> ReachCurve:
        """One seed's reach against alpha."""
        label = "Following a seed across α"
        return self.cached(("curve", seed), label, lambda _: reach_by_alpha(self.network, seed))

    def reach_curves(self, seeds: Sequence[int]) -> dict[str, ReachCurve]:
        """Several, by the seed's name."""
        return {str(self.network.names[seed]): self.reach_curve(seed) for seed in seeds}
