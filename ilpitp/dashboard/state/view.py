"""What a page is given: the tab's choices, and results on demand from the cache."""

import hashlib
from collections.abc import Callable, Hashable, Sequence
from copy import copy
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from typing import Any, TypeVar

import pandas as pd
import streamlit as st

from ilpitp.analysis.advice import Advice, Risk, advise
from ilpitp.analysis.cascade import Cascade, trace_cascade
from ilpitp.analysis.chance import Doubts, launch_goal, seed_chances
from ilpitp.analysis.communities import COMMUNITY, with_communities
from ilpitp.analysis.costs import Costs, count_columns, node_costs
from ilpitp.analysis.critical import ReachCurve, critical_of, reach_by_alpha
from ilpitp.analysis.indices import Indices, compute_indices
from ilpitp.analysis.metrics import centralities
from ilpitp.analysis.sensitivity import sweep, sweep_alphas
from ilpitp.arrays import Floats, Ints
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.work import Work, applicable
from ilpitp.dashboard.state.workspace import Workspace
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.figures.drawing.scene import Scene, build_scene
from ilpitp.lazy import lazy
from ilpitp.network import Network
from ilpitp.progress import Progress, silent
from ilpitp.settings import Settings

Result = TypeVar("Result")

_PAPERS = Settings().model

# How long work goes on after its page has stopped waiting. What depends on alpha is dropped
# almost at once; what does not is wanted again as soon as the page has caught up.
HASTY, PATIENT = 0.25, 20.0

QUICK_ARCS = 2_000_000
"""On a bigger network, the chances and the report wait until they are asked for."""


@dataclass(frozen=True)
class View:
    """One run's fixed copy of the settings. Callbacks write to ``session``, for the next run."""

    session: Session
    busy: Busy | None  # None away from a page's run, as when a download is being written.
    workspace: Workspace
    settings: Settings

    @classmethod
    def of_work(cls, session: Session, busy: Busy | None, work: Work | None = None) -> "View":
        """Of the session's work as it stands, unless another is given."""
        workspace, settings, _ = work or session.work
        return cls(session, busy, workspace, applicable(settings, workspace))

    @property
    def alpha(self) -> Fraction:
        """Under the chosen rule."""
        return self.settings.alpha

    @property
    def doubts(self) -> Doubts:
        """What the chances allow for."""
        return Doubts(*self.chosen(*Doubts._fields))

    def chosen(self, *names: str) -> tuple[Any, ...]:
        """Some of the settings, for the key of a result that depends on them."""
        return tuple(getattr(self.settings, name) for name in names)

    @property
    def model(self) -> tuple[Any, ...]:
        """What every result depends on."""
        return tuple(self.settings.model.values())

    @lazy
    def network(self) -> Network:
        """The open network, under the chosen model."""
        plain = self.workspace.network
        if self.settings.model == _PAPERS:
            return plain
        label = "Changing the model"
        return self.cached("network", label, lambda _: plain.with_model(**self.settings.model))

    def position(self, setting: str) -> int | None:
        """Of the one person whom a setting names."""
        name = getattr(self.settings, setting)
        return None if name is None else self.workspace.network.positions[name]

    def changed(self, **changes: Any) -> "View":
        """The same, were these settings otherwise."""
        return replace(self, settings=self.settings.changed(**changes))

    def of(self, workspace: Workspace, alpha: Fraction | None = None) -> "View":
        """A view of another network, under the paper's model, for a lesson."""
        settings = Settings(alpha=alpha or self.session.alpha_under("paper"))
        return View(self.session, self.busy, workspace, settings)

    def blocking(self, nodes: Sequence[int]) -> "View":
        """The same, with these positions blocked too."""
        return self.changed(blocked=(*self.settings.blocked, *self.network.names[list(nodes)]))

    def key(self, name: str) -> str:
        """A key for a control that must start afresh with each network."""
        return f"{name}-{self.workspace.family}"

    def has(self, key: Hashable) -> bool:
        """Whether `cached` would answer at once."""
        return (self.model, key) in self.workspace.results

    def cached(
        self,
        key: Hashable,
        label: str,
        work: Callable[[Progress], Result],
        patience: float = HASTY,
        *,
        on_stop: Callable[[], None] | None = None,
    ) -> Result:
        """A result on this network and model.

        Bad input ends the page here, with its message. So does work that the user has stopped,
        unless ``on_stop`` sees to it that the page no longer asks.
        """
        if key != "network":
            _ = self.network  # The work's thread must not be the one to wait for it.
        results, key = self.workspace.results, (self.model, key)
        if self.busy is None:
            return results.get(key, work, silent)
        stopped = st.session_state.setdefault("stopped", set())
        if (mark := (self.workspace.id, key)) in stopped and key not in results:
            with text.with_button("stopped"):
                text.notice(f"You stopped this: {label[0].lower()}{label[1:]}.")
                st.button("Carry on", on_click=stopped.discard, args=(mark,))
            st.stop()

        def stop() -> None:
            results.abandon(key)
            (on_stop or partial(stopped.add, mark))()

        try:
            with self.busy.showing(label, on_stop=stop) as waiting:
                return results.get(key, work, waiting, patience)
        except InputError as error:
            text.alert(str(error))
            st.stop()

    @lazy
    def plain(self) -> "View":
        """The same under the paper's model, for results that no model changes."""
        return self.changed(**_PAPERS)

    @lazy
    def indices(self) -> Indices:
        """ILP, ITP and the classes."""
        label = "Following every cascade"
        counts = self.cached(
            ("indices", self.alpha),
            label,
            lambda p: compute_indices(self.network, self.alpha, progress=p).with_targets(p),
        )
        # A copy, so that what it works out later is not kept unweighed.
        if self.settings.min_ilp is None:
            return copy(counts)
        key = "indices", self.alpha, self.settings.min_ilp
        return copy(
            self.cached(key, label, counts.with_min_ilp(self.settings.min_ilp).with_targets)
        )

    @lazy
    def costs(self) -> Costs:
        """Each node's cost."""
        key = "costs", self.settings.price
        return self.cached(
            key, "Reading prices", lambda _: node_costs(self.network, self.settings.price)
        )

    @property
    def cost_columns(self) -> list[str]:
        """What a table needs to show the cost, beside the followers in the file."""
        return ["cost"] if self.settings.price or self.settings.strength else []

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

    def risk(self, on_stop: Callable[[], None] | None = None) -> Risk:
        """Every seed's chance."""
        indices = self.indices
        chance = self.cached(
            self.chance_key,
            "Working out each chance",
            lambda progress: seed_chances(indices, self.doubts, None, progress),
            on_stop=on_stop,
        )
        return Risk(chance, self.doubts, self.settings.confidence)

    @lazy
    def advice(self) -> Advice:
        """Whom to pick. On a big network it goes by cost alone until `risk` has been asked for."""
        indices, costs, is_eligible = (
            self.indices,
            self.costs,
            self.network.all_but(self.settings.excluded),
        )
        has_risk = indices.n_launchers and (not self.is_big or self.has(self.chance_key))
        risk = self.risk() if has_risk else None
        weighed = risk and (self.doubts, self.settings.confidence)
        return self.cached(
            ("advice", self.chosen("alpha", "min_ilp", "price", "excluded"), weighed),
            "Choosing",
            lambda progress: advise(indices, costs, is_eligible, risk, progress),
        )

    @property
    def seed(self) -> int:
        """The user's seed, or the recommendation until there is one."""
        own = self.position("seed")
        return self.advice.pick if own is None else own

    def follow_seed(self) -> int:
        """`seed`, for a page that shows what alpha does to one person: it stays as alpha moves."""
        session = self.session
        if self.settings.seed is not None:
            return self.seed
        if session.shown_seed is None:
            session.shown_seed = self.advice.pick
        return session.shown_seed

    @lazy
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

    def critical(self, seeds: Ints) -> Floats:
        """The critical alpha of just these seeds, in their order, for the goal of the chances."""
        goal = launch_goal(self.indices)
        return self.cached(
            ("critical", goal, hashlib.sha256(seeds.tobytes()).digest()),
            "Finding each critical α",
            lambda progress: critical_of(self.network.model, seeds, goal, progress)[seeds],
        )

    def attribute(self, column: str) -> pd.Series:
        """One of the file's attributes, or the detected communities."""
        network = self.workspace.network
        if column != COMMUNITY or column in network.attributes:
            return network.attribute(column)
        return self.plain.cached(
            "communities",
            "Finding communities",
            lambda progress: with_communities(network, progress).attribute(column),
            PATIENT,
        )

    def network_with(self, column: str | None) -> Network:
        """`network`, sure to have that `attribute`."""
        if column is None or column in self.network.attributes:
            return self.network
        return self.network.with_attribute(column, self.attribute(column))

    def metrics(self) -> pd.DataFrame:
        """The classic metrics."""
        label, network = "Computing the classic metrics", self.workspace.network
        return self.plain.cached(
            "metrics", label, lambda p: centralities(network, progress=p), PATIENT
        )

    @property
    def sweep_key(self) -> Hashable:
        """What the sweep depends on."""
        return "sweep", self.chosen("min_ilp", "price", "excluded")

    def sweep(self) -> pd.DataFrame:
        """The classes across the slider's range."""

        def work(progress: Progress) -> pd.DataFrame:
            return sweep(
                self.network,
                sweep_alphas(self.network),
                min_ilp=self.settings.min_ilp,
                price=self.settings.price,
                exclude=self.settings.excluded,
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
