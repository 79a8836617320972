"""One browser tab: its study, and what it is in the middle of."""

import secrets
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Unpack, cast

from ilpitp.choices.display import Display
from ilpitp.choices.settings import Settings
from ilpitp.dashboard.hosting.frames import Series
from ilpitp.dashboard.hosting.offers import Offer, Offers
from ilpitp.dashboard.state.controls import Controls, Span
from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.first_study import first_study
from ilpitp.dashboard.state.history import History, Step
from ilpitp.dashboard.state.names import matches
from ilpitp.dashboard.state.server import RUNNER, sample_dataset
from ilpitp.dashboard.state.shared_link import SharedLink, new_token
from ilpitp.files.project import Upload
from ilpitp.files.questions import ReadingWarning
from ilpitp.networks.model import Rule
from ilpitp.study import switching
from ilpitp.study.carrying import on_unrelated
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.opening import as_first_opened
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices, DisplayChoices
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import spell_alpha

Opener = Callable[[Progress], Dataset]


@dataclass
class Session:
    """The state of one browser tab, which controls show and their events change.

    Every choice that can be saved or undone is in ``study``.

    Attributes:
        history: What can be undone. Each event adds at most one step.
        kept: The last study of each other origin (each sample, the upload, the pasted text and so
            on), so that opening one never loses another.
        page: The page that was last shown; ``next_page`` is one that an event has asked for.
        shown_seed: The recommendation that a page is following, which moving alpha must not swap.
        before_assuming: The settings to restore, while the Campaign page has assumed some terms.
        chances_asked: Whether the user asked for the chances or stopped them, by their cache key.
        searching: The key of the terms on which a search for a better team is under way.
        page_state: Passing state of the pages, such as a selected row. Another network clears it.
        wanted: A network to open on the next run, or dropped files. If that fails, the study stays.
        problem: What went wrong with the last thing asked for. Once it is the ``shown_problem``,
            the next thing that the user does clears it.
        news: Sentences on what the last upload changed, until it is dismissed or its page is left.
        draft: A reading that waits for the user to accept it.
        picker_form: The entry of the network picker whose form is open.
        waiting_people: A table of people that is to go with the next links.
        dismissed: The warnings that the user has read, each with its dataset's lineage.
        hosting: The link that this tab gave out; ``visiting`` is the one that it came by.
        heard: The number of the last event from ``events.js`` that has been applied.
        id: What the address calls this tab. Only its browser has the ``secret``.
    """

    study: Study
    kept: dict[str, Study] = field(default_factory=dict)
    page: str = ""
    next_page: str | None = None
    shown_seed: int | None = None
    before_assuming: Choices | None = None
    chances_asked: Mapping[Hashable, bool] = field(default_factory=dict)
    searching: Hashable = None
    page_state: dict[Hashable, Any] = field(default_factory=dict)
    wanted: Source | Draft | Opener | list[Upload] | None = None
    problem: str | None = None
    shown_problem: str | None = None
    news: Sequence[str] = ()
    draft: Draft | None = None
    picker_form: str | None = None
    waiting_people: Upload | None = None
    dismissed: frozenset[tuple[str, str]] = frozenset()
    hosting: SharedLink | None = None
    visiting: SharedLink | None = None
    heard: int = 0
    id: str = field(default_factory=lambda: secrets.token_hex(5))
    secret: str = field(default_factory=new_token)
    history: History = field(init=False)
    controls: Controls = field(init=False, default_factory=Controls)
    offers: Offers = field(init=False, default_factory=Offers)

    def __post_init__(self) -> None:
        self.history = History(Step(self.study))

    @property
    def dataset(self) -> Dataset:
        """The open network."""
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
    def studies(self) -> dict[str, Study]:
        """Every study that the tab holds, by origin."""
        return self.kept | {self.dataset.origin: self.study}

    def subject(self, span: Span) -> str:
        """Return an id for what a control of this span refers to now.

        An event from a control that was drawn for another subject is ignored.
        """
        if span is Span.TAB:
            return ""
        network = self.dataset.lineage if span is Span.NETWORK else self.dataset.id
        return f"{network} {self.draft.source.lineage}" if self.draft else network

    def unseen_warnings(self, dataset: Dataset) -> list[ReadingWarning]:
        """Return the warnings on a dataset's reading that the user has not yet accepted."""
        warnings = dataset.reading.doubts if dataset.reading else ()
        return [it for it in warnings if (dataset.lineage, it.cause) not in self.dismissed]

    def copy(self) -> "Session":
        """Return an independent copy with a new id, for a reloaded or duplicated tab."""
        fresh = Session(self.study)
        twin = replace(
            self, id=fresh.id, secret=fresh.secret, wanted=None, next_page=None, problem=None
        )
        twin.history, twin.page_state = self.history, dict(self.page_state)
        return twin

    def disconnect(self) -> None:
        """Drop the controls and offers, which only an open page needs. The rest may be kept."""
        self.controls, self.offers = Controls(), Offers()

    # A network that came by a shared link

    @property
    def borrowed_by(self) -> SharedLink | None:
        """The shared link that the open network came by, or None if the network is not borrowed."""
        return self.visiting if self.visiting and self.visiting.lends(self.dataset) else None

    def offer(self, name: str, content: Series | Callable[[], bytes], file_name: str = "") -> str:
        """Let this tab's browser fetch content about the open network, and return its address."""
        link = self.borrowed_by
        return self.offers.add(name, Offer(content, link.is_open if link else _always, file_name))

    def without_withdrawn(self) -> "Session":
        """Return the session to go on with, purged of a network whose link has been withdrawn.

        If the borrowed network is open, the result is a new session, which is given only the
        visitor's own studies. No control, offer or draft of the old one is left to lead back to the
        network.
        """
        link = self.visiting
        if link is None or link.is_open():
            return self
        own = {key: it for key, it in self.kept.items() if not link.lends(it.dataset)}
        history = self.history.without(lambda study: link.lends(study.dataset))
        if not self.borrowed_by:
            self.kept, self.history, self.visiting = own, history, None
            return self
        study = first_study().study
        problem = f"The link that you came by has been withdrawn. This is {study.dataset.title}."
        new = Session(study, own, problem=problem, hosting=self.hosting, heard=self.heard)
        new.id, new.secret, new.history = (
            self.id,
            self.secret,
            replace(history, present=Step(study)),
        )
        return new

    # Moving between studies

    def open(self, study: Study, news: Sequence[str] = ()) -> None:
        """Move to another study."""
        if study.dataset.lineage != self.dataset.lineage and self.borrowed_by:
            self.draft = None  # Nothing of a borrowed network may outlast its link.
        if study.dataset is not self.dataset:
            self.page_state = {}
            self.offers.drop_pictures()
        self.kept = {key: it for key, it in self.studies.items() if key != study.dataset.origin}
        self.study, self.news, self.page = study.using(RUNNER), news, ""
        self.wanted = self.picker_form = self.shown_seed = self.before_assuming = None

    def open_at_once(self, origin: str) -> None:
        """Open a kept study, or else a sample, right now, so that the next event applies to it."""
        self.visit("")
        if kept := self.studies.get(origin):
            # The Learn page has networks of its own, and stays as it is.
            self.open(kept.show(sandbox=self.display.sandbox, lessons=self.display.lessons))
        else:
            self.open(as_first_opened(on_unrelated(self.study, sample_dataset(origin))))

    def want(self, wanted: Source | Opener | list[Upload]) -> None:
        """Ask for a network. The next run opens it, with a progress bar and a way to stop."""
        self.wanted = wanted

    def reread(self, change: Callable[[Source], Source]) -> None:
        """Ask for the open network to be read again, adding ``change`` to any pending request."""
        is_rereading = (
            isinstance(self.wanted, Source) and self.wanted.lineage == self.dataset.lineage
        )
        source = cast(Source, self.wanted) if is_rereading else self.dataset.source
        if source:
            self.wanted = change(source)

    def reread_with(self, **options: Any) -> None:
        """`reread`, with other reading options. None unsets one."""
        self.reread(lambda source: source.changed(**options))

    def change_draft(self, change: Callable[[Draft], Draft]) -> None:
        """Ask for the draft to be read again, adding ``change`` to any pending request."""
        if draft := self.wanted if isinstance(self.wanted, Draft) else self.draft:
            self.wanted = change(draft)

    def remember(self) -> None:
        """If a choice has been made since this was last called, make it a step to undo."""
        self.history = self.history.at(Step(self.study, self.before_assuming))

    def undo(self) -> None:
        """Take back the last choice or change of network, or one that is still being opened."""
        if self.wanted is None:
            self._go_to(self.history.undone())
        self.wanted = None

    def redo(self) -> None:
        """Make again what was last undone."""
        self._go_to(self.history.redone())

    def _go_to(self, history: History) -> None:
        self.history = history
        self.open(history.present.study)
        self.before_assuming = history.present.before_assuming

    # Choices. One that cannot be used raises an InputError, and changes nothing.

    def choose(self, **typed: Unpack[Choices]) -> None:
        """As `Study.choose`."""
        self.study = self.study.choose(**typed)

    def show(self, **typed: Unpack[DisplayChoices]) -> None:
        """As `Study.show`."""
        self.study = self.study.show(**typed)

    def advance_lesson(self, **changes: Any) -> None:
        """Change some of the fields of `Lessons`."""
        self.show(lessons=replace(self.display.lessons, **changes))

    def change_look(self, **changes: Any) -> None:
        """Change some of the fields of `Look`."""
        self.show(look=replace(self.display.look, **changes))

    def select(self, positions: Iterable[int]) -> None:
        """Select these people. An empty selection also ends the watching of it as a team."""
        selected = self.dataset.people_at(sorted(positions))
        self.show(
            selected=selected, watches_selected=self.display.watches_selected and bool(selected)
        )

    def watch_selected(self) -> None:
        """Show the cascade that the selected people start together."""
        self.show(watched=None, watches_selected=True)

    def change_breakdown(self, **changes: Any) -> None:
        """Change some of the fields of `Breakdown`."""
        self.show(breakdown=replace(self.display.breakdown, **changes))

    def choose_adoptions(self, adoptions: Upload | None) -> None:
        """Set or clear the list of who adopted a past message."""
        self.study = replace(self.study, adoptions=adoptions)

    def choose_rule(self, rule: Rule) -> None:
        """Switch to a rule, and to the alpha that is remembered for that rule."""
        self.study = switching.with_rule(self.study, rule)

    def choose_alpha(self, typed: str, rule: Rule | None = None) -> None:
        """Set alpha for the current rule or another. A bad value only sets ``problem``."""
        rule = rule or self.settings.rule
        try:
            self.study = switching.with_alpha_under(self.study, rule, typed)
        except InputError as error:
            kept = spell_alpha(switching.alpha_under(self.study, rule))
            self.problem = f"{error} It stays at {kept}."

    def hire(self, position: int) -> None:
        """Make someone the user's own pick, whom the report then leads with."""
        self.choose(seed=self.dataset.person_at(position), leads_with="seed")
        self.watch(position)

    def drop_pick(self) -> None:
        """Go back from the user's own pick to the recommendation."""
        self.choose(seed=None)
        self.show(watched=None)

    def watch(self, position: int) -> None:
        """Show someone's cascade, without changing the pick."""
        self.show(watched=self.dataset.person_at(position), watches_selected=False)

    def watch_named(self, name: str | None) -> None:
        """`watch`, by name. None stops watching."""
        self.show(watched=name, watches_selected=False)

    def set_page_state(self, what: Hashable, value: Any) -> None:
        """Note something that is open or selected, and is neither saved nor undone."""
        self.page_state[what] = value

    def go_to(self, page: str) -> None:
        """Ask for another page."""
        self.next_page = page

    def go_to_cascade(self, position: int) -> None:
        """`watch`, on the Cascade page."""
        self.watch(position)
        self.show(looked_up=None)
        self.go_to("Cascade")

    def step_back(self) -> None:
        """What Escape does: close the card, or else stop watching, or else clear the selection."""
        is_watching = self.display.watched is not None or self.display.watches_selected
        if self.display.looked_up is not None:
            self.show(looked_up=None)
        elif self.page in ("Overview", "Cascade") and is_watching:
            self.watch_named(None)
        elif self.page == "Overview":
            self.select(())

    def look_up(self, typed: str) -> None:
        """Open the card of whoever has this name, or else of the best match for it."""
        network = self.dataset.network
        found: Any = () if typed in network.positions else matches(self.study, typed)
        self.show(looked_up=network.names[found[0]] if len(found) else typed)

    # A campaign's terms

    def change_terms(self, change: Callable[[Study], Study]) -> None:
        """Change a campaign's terms, which makes any that the page assumed the user's own.

        The report then leads with the team, as it does with someone who is made the pick.
        """
        self.study, self.before_assuming = change(self.study).choose(leads_with="team"), None

    def choose_terms(self, **typed: Unpack[Choices]) -> None:
        """`choose`, for a campaign's terms."""
        self.change_terms(lambda study: study.choose(**typed))

    def assume_terms(self, assumed: Choices) -> None:
        """Set campaign terms that the page has assumed. They are not a step to undo."""
        assumed = assumed | {"leads_with": "team"}
        before = {name: getattr(self.settings, name) for name in assumed}
        self.study, self.before_assuming = self.study.choose(**assumed), cast(Choices, before)
        self.history = replace(self.history, present=Step(self.study, self.before_assuming))

    def visit(self, page: str) -> None:
        """Note which page is open.

        Leaving a page clears its news. It also drops any campaign terms that the page assumed,
        unless the user has required someone in the team.
        """
        self.remember()
        if page == self.page:
            return
        if self.page and not self.draft:
            self.news = ()
        self.page = page
        if self.before_assuming and not self.settings.required:
            self.choose(**self.before_assuming)
        self.before_assuming = None
        self.history = replace(self.history, present=Step(self.study, self.before_assuming))


def _always() -> bool:
    return True
