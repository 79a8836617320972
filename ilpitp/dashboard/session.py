"""What one browser tab has chosen: network, alpha and seed. They survive a page switch."""

import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple

import streamlit as st

from ilpitp.analysis.alpha import exact_alpha
from ilpitp.dashboard.workspace import Source, Workspace, sample_workspace
from ilpitp.errors import InputError
from ilpitp.figures.words import spell_alpha
from ilpitp.files import AmbiguousFile
from ilpitp.progress import Progress
from ilpitp.samples import OPEN_VARIABLE, SAMPLES

FIRST_SAMPLE = "followers"
FIRST_ALPHA = Fraction(2)

Opener = Callable[[Progress], Workspace]


class Question(NamedTuple):
    """A file that is waiting for the user to settle how to read it."""

    source: Source
    doubt: AmbiguousFile


@dataclass
class Session:
    """Controls show what is here, and write here from their callbacks.

    Attributes:
        goal: The share that a seed must reach to launch, for critical alpha and the stress test.
        own: The last network that was not a sample, kept while the user looks at samples.
        wanted: A network to open on the next run. If that fails, ``workspace`` stays.
        problem: What went wrong with the last thing asked for.
        picker_form: The entry of the network picker whose form is open.
    """

    workspace: Workspace
    alpha: Fraction = FIRST_ALPHA
    seed: int | None = None
    min_ilp: Fraction | None = None
    price: str | None = None
    goal: Fraction | None = None
    own: Workspace | None = None
    wanted: Source | Opener | None = None
    problem: str | None = None
    question: Question | None = None
    picker_form: str | None = None

    def adopt(self, workspace: Workspace) -> None:
        """Move to another network."""
        self.workspace = workspace
        self.seed = self.wanted = self.picker_form = None
        self.price = next(filter(_is_plainly_a_price, workspace.price_columns), None)
        if workspace.sample is None:
            self.own = workspace

    def choose_alpha(self, typed: str) -> None:
        """Take a typed alpha, or keep the last one and say why."""
        try:
            self.alpha = exact_alpha(typed)
        except InputError as error:
            self.problem = f"{error} It stays at {spell_alpha(self.alpha)}."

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


def current_session() -> Session:
    """This tab's choices, which begin as its link says."""
    if "session" not in st.session_state:
        st.session_state.session = _from_link(st.query_params.to_dict())
    return st.session_state.session


def link_query(session: Session) -> dict[str, str]:
    """What a link needs to restore these choices. Names from a user's own file stay out of it."""
    query = {"alpha": spell_alpha(session.alpha)}
    if sample := session.workspace.sample:
        query = {"sample": sample} | query
        if session.seed is not None:
            query["seed"] = session.workspace.network.names[session.seed]
    return query


def _from_link(link: dict[str, str]) -> Session:
    sample = link.get("sample")
    if sample not in SAMPLES and OPEN_VARIABLE in os.environ:
        workspace = _given_workspace(os.environ[OPEN_VARIABLE])
    else:
        workspace = sample_workspace(sample if sample in SAMPLES else FIRST_SAMPLE)
    session = Session(workspace)
    session.adopt(workspace)
    if "alpha" in link:
        session.choose_alpha(link["alpha"])
    if sample is not None and sample not in SAMPLES:
        session.problem = f'No sample is called "{sample}". There are: {", ".join(SAMPLES)}.'
    elif "seed" in link:
        session.choose_seed(link["seed"])
    return session


@cache
def _given_workspace(request: str) -> Workspace:
    """The file that `ilpitp app FILE` was started with."""
    options = json.loads(request)
    path = Path(options.pop("file"))
    return Source(path.name, path, options).open()


def _is_plainly_a_price(column: str) -> bool:
    return str(column).casefold() in ("price", "cost", "fee")
