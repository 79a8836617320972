"""One browser tab: its work, and what it is in the middle of."""

import secrets
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import streamlit as st

from ilpitp.dashboard.state.work import Work, carried_over, fresh_work
from ilpitp.dashboard.state.workspace import Source, Workspace
from ilpitp.errors import InputError
from ilpitp.files import AmbiguousFile
from ilpitp.files.project import Upload
from ilpitp.model import Rule, check_alpha
from ilpitp.progress import Progress
from ilpitp.settings import Settings
from ilpitp.wording import spell_alpha

FIRST_ALPHAS: dict[Rule, Fraction] = {"paper": Fraction(2), "share": Fraction(1, 5)}

Opener = Callable[[Progress], Workspace]


class Question(NamedTuple):
    """A file that is waiting for the user to settle how to read it."""

    source: Source
    ambiguity: AmbiguousFile


class Room(NamedTuple):
    """A shared link's token, and the family of the network that it opens."""

    token: str
    family: str


def new_token() -> str:
    """128 random bits, fit for an address."""
    return secrets.token_urlsafe(16)


@dataclass
class Session:
    """Controls show what is here, and write here from their callbacks.

    Attributes:
        kept: The last work of each other origin, so that opening one kind never loses another.
        alphas: What each rule's alpha last was, since alpha means something else under each.
        shown_seed: The recommendation that a page is following, which moving alpha must not swap.
        is_goal_assumed: Whether the campaign's goal is the page's own, and not yet the user's.
        searching: The terms on which a search for a better team is under way.
        wanted: A network to open on the next run, or dropped files. If that fails, ``work`` stays.
        problem: What went wrong with the last thing asked for.
        news: What the last upload changed.
        picker_form: The entry of the network picker whose form is open.
        waiting_people: A table of people that is to go with the next links.
        dismissed: The warnings that the user has read, each with its network's family.
        hosting: The link that this tab gave out; ``visiting`` is the one that it came by.
        id: What the address calls this tab. Only its browser has the ``secret``.
    """

    work: Work
    kept: dict[str, Work] = field(default_factory=dict)
    alphas: dict[Rule, Fraction] = field(default_factory=FIRST_ALPHAS.copy)
    page: str = ""
    shown_seed: int | None = None
    is_goal_assumed: bool = False
    searching: Hashable = None
    wanted: Source | Opener | list[Upload] | None = None
    problem: str | None = None
    news: str | None = None
    question: Question | None = None
    picker_form: str | None = None
    waiting_people: Upload | None = None
    dismissed: frozenset[tuple[str, str]] = frozenset()
    hosting: Room | None = None
    visiting: Room | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(5))
    secret: str = field(default_factory=new_token)

    @property
    def workspace(self) -> Workspace:
        """The open network."""
        return self.work.workspace

    @property
    def settings(self) -> Settings:
        """All that was chosen on it."""
        return self.work.settings

    @property
    def works(self) -> dict[str, Work]:
        """All that the tab holds, by origin."""
        return self.kept | {self.workspace.origin: self.work}

    def copy(self) -> "Session":
        """For a reloaded or duplicated tab, which goes its own way from here."""
        fresh = Session(self.work)
        return replace(self, id=fresh.id, secret=fresh.secret, wanted=None)

    def open(self, work: Work) -> None:
        """Move to other work."""
        self.kept = {key: it for key, it in self.works.items() if key != work.workspace.origin}
        self.work, self.page, self.is_goal_assumed = work, "", False
        self.wanted = self.picker_form = self.shown_seed = None

    def adopt(self, workspace: Workspace) -> None:
        """Move to another network. Another reading of the same file keeps what was chosen."""
        self.visit("")
        is_same = workspace.family == self.workspace.family
        self.open(
            carried_over(self.work, workspace) if is_same else fresh_work(workspace, self.settings)
        )

    def choose(self, **changes: Any) -> None:
        """Change some settings."""
        self.work = self.work._replace(settings=self.settings.changed(**changes))

    def chooser(self, setting: str) -> Callable[[Any], None]:
        """`choose`, as a control's callback."""
        return lambda value: self.choose(**{setting: value})

    def choose_adoptions(self, adoptions: Upload | None) -> None:
        """Take the list of who took up a past message."""
        self.work = self.work._replace(adoptions=adoptions)

    def choose_people(self, role: str, names: Sequence[str]) -> None:
        """Take names for a role, or keep the last ones and say why."""
        network = self.workspace.network
        try:
            self.choose(**{role: tuple(network.names[network.positions_of(list(names))])})
        except InputError as error:
            self.problem = str(error)

    def alpha_under(self, rule: Rule) -> Fraction:
        """The alpha of the chosen rule, or what another's last was."""
        return self.settings.alpha if rule == self.settings.rule else self.alphas[rule]

    def choose_rule(self, rule: Rule) -> None:
        """Take a rule, with its own alpha."""
        self.alphas = self.alphas | {self.settings.rule: self.settings.alpha}
        self.choose(rule=rule, alpha=self.alphas[rule])

    def choose_alpha(self, typed: str, rule: Rule | None = None) -> None:
        """Take a typed alpha, for the chosen rule or another; or keep the last one and say why."""
        rule = rule or self.settings.rule
        try:
            self.alphas = self.alphas | {rule: check_alpha(typed, rule)}
        except InputError as error:
            self.problem = f"{error} It stays at {spell_alpha(self.alpha_under(rule))}."
        else:
            if rule == self.settings.rule:
                self.choose(alpha=self.alphas[rule])

    def choose_seed(self, name: str | None) -> None:
        """Take a seed by its name, or keep the last one and say why."""
        try:
            self.set_seed(None if name is None else self.workspace.network.index_of(name))
        except InputError as error:
            self.problem = str(error)

    def set_seed(self, position: int | None) -> None:
        """Take a seed by its position."""
        if position is None:
            self.choose(seed=None)
        else:
            self.choose(seed=self.workspace.network.names[position], leads_with="seed")

    def watch(self, position: int) -> None:
        """Take a seed, and go to its cascade."""
        self.set_seed(position)
        self.choose(looked_up=None)
        st.switch_page("pages/Cascade.py")

    def look_up(self, typed: str) -> None:
        """Open the card of whoever has this name, or else of the best match for it."""
        network = self.workspace.network
        try:
            found: Any = () if typed in network.positions else self.workspace.matches(typed)
            position = found[0] if len(found) else network.index_of(typed)
        except InputError as error:
            self.problem = str(error)
        else:
            self.choose(looked_up=network.names[position])

    def visit(self, page: str) -> None:
        """The Campaign page always has a goal, but one that no one chose is left behind there."""
        if page == self.page:
            return
        self.page = page
        if self.is_goal_assumed and not self.settings.required:
            self.choose(coverage=None)
        self.is_goal_assumed = False
        if page == "Campaign":
            self.choose(leads_with="team")
            if not self.settings.has_campaign:
                self.is_goal_assumed = True
                self.choose(coverage=Fraction(1, 2))
