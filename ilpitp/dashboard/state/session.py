"""One browser tab: its study, and what it is in the middle of."""

import secrets
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import streamlit as st

from ilpitp.choices.settings import FIRST_ALPHAS, Settings
from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.history import History, Step, changes
from ilpitp.dashboard.state.names import matches
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.store import store
from ilpitp.files.project import Upload
from ilpitp.files.questions import ReadingWarning
from ilpitp.networks.model import Rule, check_alpha
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.study import Study
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import spell_alpha

Opener = Callable[[Progress], Dataset]


class SharedLink(NamedTuple):
    """A shared link's token, and the lineage of the dataset that it opens."""

    token: str
    lineage: str = ""

    @property
    def key(self) -> str:
        """Where the store has its study."""
        return f"room {self.token}"

    def study(self) -> Study | None:
        """None once the link has been withdrawn, or has expired."""
        return store().get(self.key)


def new_token() -> str:
    """128 random bits, fit for an address."""
    return secrets.token_urlsafe(16)


@dataclass
class Session:
    """Controls show what is here, and write here from their callbacks.

    Attributes:
        history: What can be undone. Each run adds to it once, when the page is visited.
        kept: The last study of each other origin, so that opening one kind never loses another.
        alphas: What each rule's alpha last was, since alpha means something else under each.
        slider_turn: The number of the slider's last choice that was taken.
        shown_seed: The recommendation that a page is following, which moving alpha must not swap.
        before_assuming: While a campaign's terms are the page's own, the settings they replaced.
        chances_asked: The key of the chances that the user last asked for, or stopped.
        searching: The key of the terms on which a search for a better team is under way.
        wanted: A network to open on the next run, or dropped files. If that fails, the study stays.
        problem: What went wrong with the last thing asked for.
        news: Sentences on what the last upload changed, until it is dismissed or its page is left.
        draft: A reading that waits for the user to accept it.
        picker_form: The entry of the network picker whose form is open.
        waiting_people: A table of people that is to go with the next links.
        dismissed: The warnings that the user has read, each with its dataset's lineage.
        hosting: The link that this tab gave out; ``visiting`` is the one that it came by.
        id: What the address calls this tab. Only its browser has the ``secret``.
    """

    study: Study
    kept: dict[str, Study] = field(default_factory=dict)
    alphas: dict[Rule, Fraction] = field(default_factory=lambda: dict(FIRST_ALPHAS))
    slider_turn: int = 0
    page: str = ""
    shown_seed: int | None = None
    before_assuming: Mapping[str, Any] | None = None
    chances_asked: Mapping[Hashable, bool] = field(default_factory=dict)
    searching: Hashable = None
    wanted: Source | Draft | Dataset | Opener | list[Upload] | None = None
    problem: str | None = None
    news: Sequence[str] = ()
    draft: Draft | None = None
    picker_form: str | None = None
    waiting_people: Upload | None = None
    dismissed: frozenset[tuple[str, str]] = frozenset()
    hosting: SharedLink | None = None
    visiting: SharedLink | None = None
    id: str = field(default_factory=lambda: secrets.token_hex(5))
    secret: str = field(default_factory=new_token)
    history: History = field(init=False)

    def __post_init__(self) -> None:
        self.history = History(Step(self.study))

    @property
    def dataset(self) -> Dataset:
        """The open network."""
        return self.study.dataset

    @property
    def settings(self) -> Settings:
        """All that was chosen on it."""
        return self.study.settings

    @property
    def studies(self) -> dict[str, Study]:
        """All that the tab holds, by origin."""
        return self.kept | {self.dataset.origin: self.study}

    @property
    def borrowed_by(self) -> SharedLink | None:
        """The link, if the open network is someone else's."""
        is_borrowed = self.visiting and self.visiting.lineage == self.dataset.lineage
        return self.visiting if is_borrowed else None

    def unseen_warnings(self, dataset: Dataset) -> list[ReadingWarning]:
        """The doubts on a reading that the user has not yet accepted."""
        doubts = dataset.reading.doubts if dataset.reading else ()
        return [doubt for doubt in doubts if (dataset.lineage, doubt.cause) not in self.dismissed]

    def copy(self) -> "Session":
        """For a reloaded or duplicated tab, which goes its own way from here."""
        fresh = Session(self.study)
        twin = replace(self, id=fresh.id, secret=fresh.secret, wanted=None)
        twin.history = self.history
        return twin

    def open(self, study: Study, news: Sequence[str] = ()) -> None:
        """Move to another study."""
        self.kept = {key: it for key, it in self.studies.items() if key != study.dataset.origin}
        self.study, self.news, self.page = study.using(RUNNER), news, ""
        self.wanted = self.picker_form = self.shown_seed = self.before_assuming = None

    def choose(self, **typed: Any) -> None:
        """As `Study.choose`. If a choice is refused, the last one stays and the page says why."""
        try:
            self.study = self.study.choose(**typed)
        except InputError as error:
            self.problem = str(error)
        if not changes(self.history.present.study, self.study):
            self._remember()

    def undo(self) -> None:
        """Take back the last choice, or the last change of network."""
        self._go_to(self.history.undone())

    def redo(self) -> None:
        """Make again what was last undone."""
        self._go_to(self.history.redone())

    def _go_to(self, history: History) -> None:
        self.history = history
        self.open(history.present.study)
        self.before_assuming = history.present.before_assuming

    def _remember(self) -> None:
        self.history = self.history.at(Step(self.study, self.before_assuming))

    def chooser(self, setting: str) -> Callable[[Any], None]:
        """`choose`, as a control's callback."""
        return lambda value: self.choose(**{setting: value})

    def choose_adoptions(self, adoptions: Upload | None) -> None:
        """Take the list of who took up a past message."""
        self.study = replace(self.study, adoptions=adoptions)

    def alpha_under(self, rule: Rule) -> Fraction:
        """The alpha of the chosen rule, or what another's last was."""
        return self.settings.alpha if rule == self.settings.rule else self.alphas[rule]

    def choose_rule(self, rule: Rule) -> None:
        """Take a rule, with its own alpha."""
        if rule != self.settings.rule:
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

    def hire(self, position: int) -> None:
        """Take someone as the user's own pick, whom the report then leads with."""
        person = self.dataset.person_at(position)
        self.choose(seed=person, watched=person, leads_with="seed")

    def watch(self, position: int) -> None:
        """Show someone's cascade. Looking is not choosing, so the pick stays."""
        self.choose(watched=self.dataset.person_at(position))

    def go_to_cascade(self, position: int) -> None:
        """`watch`, on the Cascade page."""
        self.watch(position)
        self.choose(looked_up=None)
        st.switch_page("pages/Cascade.py")

    def step_back(self) -> None:
        """What Escape does: close the card, or else stop watching the cascade that is shown."""
        if self.settings.looked_up is not None:
            self.choose(looked_up=None)
        elif self.page in ("Overview", "Cascade"):
            self.choose(watched=None)

    def look_up(self, typed: str) -> None:
        """Open the card of whoever has this name, or else of the best match for it."""
        network = self.dataset.network
        found: Any = () if typed in network.positions else matches(self.study, typed)
        self.choose(looked_up=network.names[found[0]] if len(found) else typed)

    def choose_terms(self, **typed: Any) -> None:
        """Change a campaign's terms, which makes any that the page assumed the user's own."""
        self.before_assuming = None
        self.choose(**typed)

    def visit(self, page: str) -> None:
        """The Campaign page always has a goal, but one that no one chose is left behind there."""
        self._remember()
        if page == self.page:
            return
        if self.page and not self.draft:
            self.news = ()
        self.page = page
        if self.before_assuming and not self.settings.required:
            self.choose(**self.before_assuming)
        self.before_assuming = None
        if page == "Campaign":
            self.choose(leads_with="team")
        self.history = replace(self.history, present=Step(self.study, self.before_assuming))

    def assume_terms(self, assumed: Mapping[str, Any]) -> None:
        """Take terms for a campaign that no one chose, and that Undo therefore passes over."""
        self.before_assuming = {name: getattr(self.settings, name) for name in assumed}
        self.study = self.study.choose(**assumed)
        self.history = replace(self.history, present=Step(self.study, self.before_assuming))
