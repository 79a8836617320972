"""What one browser tab has chosen: network, alpha and seed. They survive a page switch."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from ilpitp.analysis.chance import CONFIDENCE, Doubts
from ilpitp.dashboard.state.workspace import Source, Workspace, sample_workspace
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.files import AmbiguousFile
from ilpitp.files.project import Upload
from ilpitp.model import Rule, check_alpha
from ilpitp.progress import Progress
from ilpitp.samples import OPEN_VARIABLE, SAMPLES
from ilpitp.wording import spell_alpha

FIRST_SAMPLE = "followers"
FIRST_ALPHAS: dict[Rule, Fraction] = {"paper": Fraction(2), "share": Fraction(1, 5)}

Opener = Callable[[Progress], Workspace]


class Question(NamedTuple):
    """A file that is waiting for the user to settle how to read it."""

    source: Source
    ambiguity: AmbiguousFile


@dataclass
class Session:
    """Controls show what is here, and write here from their callbacks.

    Attributes:
        alphas: Each rule has its own, since alpha means something else under each.
        shown_seed: The recommendation that a page is following, which moving alpha must not swap.
        evidence: Who took up a past message, for fitting alpha.
        people: The names chosen for each role: excluded, required, compared and so on.
        kept: The last network of each origin, so that opening one kind never loses another.
        wanted: A network to open on the next run. If that fails, ``workspace`` stays.
        problem: What went wrong with the last thing asked for.
        picker_form: The entry of the network picker whose form is open.
    """

    workspace: Workspace
    rule: Rule = "paper"
    strength: str | None = None
    alphas: dict[Rule, Fraction] = field(default_factory=FIRST_ALPHAS.copy)
    seed: int | None = None
    shown_seed: int | None = None
    min_ilp: Fraction | None = None
    price: str | None = None
    doubts: Doubts = field(default_factory=Doubts)
    confidence: Fraction = CONFIDENCE
    evidence: Upload | None = None
    people: dict[str, list[str]] = field(default_factory=dict)
    kept: dict[str, Workspace] = field(default_factory=dict)
    wanted: Source | Opener | None = None
    problem: str | None = None
    question: Question | None = None
    picker_form: str | None = None

    @property
    def alpha(self) -> Fraction:
        """Under the chosen rule."""
        return self.alphas[self.rule]

    def adopt(self, workspace: Workspace) -> None:
        """Move to another network. Another reading of the same file keeps what still applies."""
        before, self.workspace = self.workspace, workspace
        self.wanted = self.picker_form = self.shown_seed = None
        if workspace.family != before.family:
            self.seed, self.people, self.evidence, self.strength = None, {}, None, None
        elif self.seed is not None:
            self.seed = next(iter(self._known([before.network.names[self.seed]])), None)
        if workspace.family != before.family or workspace.price_columns != before.price_columns:
            self.price = _usual_price(workspace)
        if self.strength not in workspace.network.attributes:
            self.strength = None
        self.kept[workspace.origin] = workspace

    def chosen(self, role: str) -> list[int]:
        """The positions of those chosen for a role, such as "exclude"."""
        return self._known(self.people.get(role, []))

    def choose_people(self, role: str, names: list[str]) -> None:
        """Take names for a role, or keep the last ones and say why."""
        network = self.workspace.network
        try:
            self.people[role] = network.names[network.positions_of(names)].tolist()
        except InputError as error:
            self.problem = str(error)

    def _known(self, names: list[str]) -> list[int]:
        found = []
        for name in names:
            with suppress(InputError):
                found.append(self.workspace.network.index_of(name))
        return found

    def choose_alpha(self, typed: str, rule: Rule | None = None) -> None:
        """Take a typed alpha, for the chosen rule or another; or keep the last one and say why."""
        rule = rule or self.rule
        try:
            self.alphas[rule] = check_alpha(typed, rule)
        except InputError as error:
            self.problem = f"{error} It stays at {spell_alpha(self.alphas[rule])}."

    def set_seed(self, position: int | None) -> None:
        """Take a seed by its position."""
        self.seed = position

    def watch(self, position: int) -> None:
        """Take a seed, and go to its cascade."""
        self.seed = position
        st.switch_page("pages/Cascade.py")

    def choose_seed(self, name: str | None) -> None:
        """Take a seed by its name, or keep the last one and say why."""
        try:
            self.seed = None if name is None else self.workspace.network.index_of(name)
        except InputError as error:
            self.problem = str(error)


def current_session(busy: Busy) -> Session:
    """This tab's choices, which begin as its link says."""
    if "session" not in st.session_state:
        with busy.showing("Starting. The very first run compiles the engine", at_once=True):
            st.session_state.session = _from_link(st.query_params.to_dict())
    return st.session_state.session


def link_query(session: Session) -> dict[str, str]:
    """What a link needs to restore these choices. Names from a user's own file stay out of it."""
    workspace, query = session.workspace, {"alpha": spell_alpha(session.alpha)}
    if session.rule != "paper":
        query["rule"] = session.rule
    if workspace.sample:
        query = {"sample": workspace.sample} | query
        if session.seed is not None:
            query["seed"] = workspace.network.names[session.seed]
    elif workspace.origin in SAMPLES:
        query = {"sample": workspace.origin} | query
    elif workspace.family != _first_workspace().family:
        query["own"] = "1"
    return query


def _from_link(link: dict[str, str]) -> Session:
    sample = link.get("sample")
    workspace = sample_workspace(sample) if sample in SAMPLES else _first_workspace()
    session = Session(workspace, price=_usual_price(workspace), kept={workspace.origin: workspace})
    if link.get("rule") == "share":
        session.rule = "share"
    if "alpha" in link:
        session.choose_alpha(link["alpha"])
    if sample is not None and sample not in SAMPLES:
        session.problem = f'No sample is called "{sample}". There are: {", ".join(SAMPLES)}.'
    elif "own" in link:
        session.problem = (
            f"This is {workspace.title}, not your own network, which is kept only until its tab "
            "is closed or reloaded. Upload it again."
        )
    elif "seed" in link:
        session.choose_seed(link["seed"])
    return session


@cache
def _first_workspace() -> Workspace:
    """The file that `ilpitp app FILE` was started with, or else the first sample."""
    if OPEN_VARIABLE not in os.environ:
        return sample_workspace(FIRST_SAMPLE)
    options = json.loads(os.environ[OPEN_VARIABLE])
    path = Path(options.pop("file"))
    return Source(path.name, path, options).open()


def _usual_price(workspace: Workspace) -> str | None:
    """A column is taken for the cost unasked only if it is plainly a price."""
    plain = ("price", "cost", "fee")
    return next((name for name in workspace.price_columns if name.casefold() in plain), None)
