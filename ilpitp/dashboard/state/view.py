"""What a page is given: the tab's session, and its study as it stood when the run began."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Unpack

import numpy as np

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.leaders import Leaders
from ilpitp.choices.display import Display
from ilpitp.choices.settings import Settings
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets.waiting import PageRunner
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.scene import Scene
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import Result
from ilpitp.study.study import Study
from ilpitp.study.switching import alpha_under
from ilpitp.study.typed import Choices
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.lazy import lazy

QUICK_ARCS = 2_000_000
"""On a bigger network, the chances and the report wait until they are asked for."""


@dataclass(frozen=True)
class View:
    """A page reads from ``study``. Its controls change ``session``, for the next run."""

    session: Session
    study: Study

    @property
    def dataset(self) -> Dataset:
        """The open network as it was read."""
        return self.study.dataset

    @property
    def settings(self) -> Settings:
        """The choices on which results depend."""
        return self.study.settings

    @property
    def display(self) -> Display:
        """How the study is shown."""
        return self.study.display

    @property
    def network(self) -> Network:
        """The network under the chosen model."""
        return self.study.network

    @property
    def indices(self) -> Indices:
        """ILP and ITP, with the launchers and targets."""
        return self.study.indices

    @property
    def scene(self) -> Scene:
        """The drawing's layout."""
        return self.study.get(figures.scene)

    @property
    def is_big(self) -> bool:
        """Whether the network is so big that slow work is done only on request."""
        return self.dataset.network.n_arcs > QUICK_ARCS

    @property
    def wants_chances(self) -> bool:
        """Whether to work the chances out: unless stopped, or on a big network once requested."""
        asked = self.session.chances_asked.get(self.study.key(results.chances), not self.is_big)
        return asked or self.study.has(results.chances)

    def ask_for_chances(self, are_wanted: bool) -> None:
        """Request the chances for the current settings, or decline them."""
        self.session.chances_asked = {self.study.key(results.chances): are_wanted}

    @property
    def advice(self) -> Advice:
        """The advice on whom to pick. While the chances are not wanted, it goes by cost alone."""
        is_weighed = self.indices.n_launchers > 0 and self.wants_chances
        if is_weighed:
            self.optional(on_stop=partial(self.ask_for_chances, False)).get(results.chances)
        return self.study.advice(with_chances=is_weighed)

    @property
    def leaders(self) -> Leaders | None:
        """The leaders if they are the answer, or None where there is a choice of launchers."""
        return self.study.leaders

    @property
    def recommended(self) -> int:
        """The first leader where they are the answer, or else the best launcher."""
        leaders = self.leaders
        return int(leaders.nodes[0]) if leaders and len(leaders.nodes) else self.advice.pick

    @property
    def pick(self) -> int:
        """The user's own pick, or the recommendation until there is one."""
        chosen = self.study.chosen_seed
        return self.recommended if chosen is None else chosen

    @property
    def watched(self) -> int | None:
        """The position of the person whose cascade the user has asked to see, if any."""
        return self.dataset.position(self.display.watched)

    @lazy
    def selected(self) -> Ints:
        """The positions of the selected people who are in the network."""
        return self.dataset.positions(self.display.selected)

    @property
    def is_selected(self) -> Mask:
        """A mask of the selected people."""
        return np.bincount(self.selected, minlength=self.dataset.network.n_nodes) > 0

    @property
    def watched_seeds(self) -> Ints:
        """Who starts the cascade that the Overview shows: one person, the selection, or no one."""
        if self.watched is not None:
            return np.array([self.watched])
        return self.selected if self.display.watches_selected else self.selected[:0]

    def follow_seed(self) -> int:
        """Return the seed for a page about one person: the watched, the user's pick, or ours.

        The recommendation is remembered, because moving alpha changes it, and that must not swap
        the person whom the user is looking at.
        """
        for own in self.watched, self.study.chosen_seed:
            if own is not None:
                return own
        shown = self.session.shown_seed
        if shown is None or not self.study.get(results.is_eligible)[shown]:
            shown = self.session.shown_seed = self.recommended
        return shown

    @property
    def cost_columns(self) -> list[str]:
        """The cost column for a table, or none if the cost is just the followers in the file."""
        return ["cost"] if self.settings.price or self.settings.strength else []

    def with_settings(self, **typed: Unpack[Choices]) -> "View":
        """Return a view with these settings changed, leaving the session as it is."""
        return replace(self, study=self.study.choose(**typed))

    def blocking(self, positions: Sequence[int]) -> Study:
        """Return the study with these people blocked too, leaving the session as it is."""
        people = self.dataset.people_at(positions)
        return self.study.choose(blocked=(*self.settings.blocked, *people))

    def lesson(self, dataset: Dataset) -> "View":
        """A view of another network, under the paper's model and at the slider's alpha."""
        settings = Settings(alpha=alpha_under(self.study, "paper"))
        display = self.display.for_any_network()
        return View(
            self.session, Study(dataset, settings, runner=self.study.runner, display=display)
        )

    def optional(self, on_stop: Callable[[], None]) -> Study:
        """Return the study, for work that the page can do without.

        If the user stops the work, ``on_stop`` is called, and must keep the page from asking again.
        """
        runner = self.study.runner
        assert isinstance(runner, PageRunner)
        return self.study.using(replace(runner, on_stop=on_stop))

    def digest(self, result: Result[Any], **arguments: Any) -> str:
        """Return a short hash of a result's cache key, as its name for the browser."""
        return hashlib.sha256(repr(self.study.key(result, **arguments)).encode()).hexdigest()[:24]

    def key(self, name: str) -> str:
        """A key for a control that must start afresh with each network."""
        return f"{name}-{self.dataset.lineage}"
