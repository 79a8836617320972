"""Opening the network or files that the user asked for, and reporting the outcome.

A file that raises a question or a warning becomes a draft, for the user to check first. Datasets
with the same ``lineage`` are readings or corrections of the same links, and keep the user's
choices.
"""

import gc
from dataclasses import replace
from functools import partial

from markupsafe import Markup

from ilpitp.dashboard.frame.reading_screen import show_reminder
from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.session import Opener, Session
from ilpitp.dashboard.state.uploads import (
    as_correction,
    as_people_of,
    links_and_people,
)
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import button
from ilpitp.dashboard.widgets.waiting import ProgressBar
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.project import Upload, is_project, read_project
from ilpitp.study import results
from ilpitp.study.carrying import Checked, on_revised, on_unrelated
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.opening import as_first_opened, with_usual_cost
from ilpitp.study.saving import open_project
from ilpitp.study.study import Study
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import listed
from ilpitp.text.changes import launcher_changes


def open_wanted(session: Session, bar: ProgressBar) -> None:
    """Open ``session.wanted``. If that fails or is stopped, the tab keeps its current network."""
    wanted = session.wanted
    if wanted is None:
        return
    session.visit("")
    try:
        stop = partial(setattr, session, "wanted", None)
        with bar.showing("Opening the network", at_once=True, on_stop=stop) as progress:
            if isinstance(wanted, Draft):
                _read_draft(session, wanted, progress)
            else:
                _open(session, wanted, progress)
    except InputError as error:
        session.problem = f"{error} Still showing {session.dataset.title}."
    session.wanted = None
    gc.collect()  # Earlier networks can be big, and no collection follows an ordinary run.


def show_problem(session: Session) -> None:
    """Show the session's error, its news and any reminder about a reading.

    An error stays until the user's next action, and news until it is dismissed or the page is left.
    """
    if session.problem:
        text.alert(session.problem)
    session.shown_problem = session.problem
    if session.news and not session.draft:
        with text.with_button("news"):
            text.notice(Markup(" ").join(session.news))
            button("Got it", partial(setattr, session, "news", ()))
    show_reminder(session)


def _read_draft(session: Session, wanted: Draft, progress: Progress) -> None:
    draft = replace(wanted, is_accepted=False).read(progress)
    if wanted.is_accepted and draft.dataset:
        _accept(session, draft.dataset, progress)
        session.draft = None
    else:
        session.draft = draft


def _open(session: Session, wanted: Source | Opener | list[Upload], progress: Progress) -> None:
    """Close any draft, and open uploaded files, a source, or the dataset that a function gives."""
    draft, session.draft = session.draft, None
    if isinstance(wanted, list):
        if draft and isinstance(draft.error, NoNetwork):  # It may be the people for these links.
            session.waiting_people = draft.source.uploads()[0]
        _open_files(session, wanted, progress)
    elif isinstance(wanted, Source):
        _open_source(session, wanted, progress)
    else:
        session.open(_on_new_network(session.study, wanted(progress), progress))


def _open_files(session: Session, files: list[Upload], progress: Progress) -> None:
    """Open uploads as a project, as one file of links, or as links with a table of people.

    A single file of links is joined with any table of people that was waiting for it.
    """
    if len(files) > 1 and any(map(is_project, files)):
        raise InputError("A project holds its own links and people. Drop it in by itself.")
    people, session.waiting_people = session.waiting_people, None
    if is_project(files[0]):
        study, notes = open_project(read_project(files[0].content), RUNNER, progress)
        session.open(study, [*notes, *study.absences()])
    elif len(files) == 1:
        _open_links(session, Source(files[0].name, files[0], people), progress)
    elif isinstance(found := links_and_people(files, progress), Dataset):
        _open_or_draft(session, found, progress)
    else:
        _open_source(session, found, progress)


def _open_links(session: Session, source: Source, progress: Progress) -> None:
    """Open links with any waiting table of people, or without it if the two do not match."""
    try:
        _open_source(session, source, progress)
    except InputError:
        if source.people is None:
            raise
        _open_source(session, source.with_people(None), progress)
        session.problem = f"{source.people.name} is not about these people, and was left out."


def _open_source(session: Session, source: Source, progress: Progress) -> None:
    """Read a source and open it, or deal with the question that the reader asks.

    A new file that cannot be read by itself is tried as a correction of the open links, and then as
    their table of people. Failing those, it becomes a draft, if the question
    has answers to choose from.
    """
    old = session.dataset
    try:
        _open_or_draft(session, source.open(progress, old), progress)
    except AmbiguousFile as question:
        is_new = source.lineage != old.lineage and old.is_own
        if is_new and (corrected := as_correction(old, source, progress)):
            _open_or_draft(session, corrected, progress)
        elif (
            is_new
            and isinstance(question, NoNetwork)
            and (joined := as_people_of(old, source.uploads()[0], progress))
        ):
            study, notes = _revised(session.study, joined, progress)
            session.open(study, [f"{source.title} is now your table of people.", *notes])
        elif question.choices:
            session.draft = Draft(source).asked(question, progress)
        else:
            raise


def _open_or_draft(session: Session, new: Dataset, progress: Progress) -> None:
    """Open a dataset, or make it a draft if it has a new file and a warning not yet accepted.

    A change of filter or direction never makes a draft.
    """
    old = session.dataset
    if old.is_own and new.lineage != old.lineage:
        new = as_correction(old, new, progress) or new
    has_new_file = _has_other_people(new, old) or not _has_links_of(new, old)
    if has_new_file and session.unseen_warnings(new):
        session.draft = Draft.of(new)
    else:
        _move_to(session, new, progress)


def _accept(session: Session, new: Dataset, progress: Progress) -> None:
    """Open a draft just as it was shown, and mark its warnings as read."""
    old = session.dataset
    if old.is_own and new.lineage != old.lineage:
        new = as_correction(old, new, progress, keeps_meaning=False) or new
    session.dismissed |= {(new.lineage, warning.cause) for warning in session.unseen_warnings(new)}
    if new is not old:
        _move_to(session, new, progress)


def _move_to(session: Session, new: Dataset, progress: Progress) -> None:
    """Open a dataset as an unrelated network, another reading, or a correction of the links."""
    study, old = session.study, session.dataset
    if new.lineage != old.lineage:
        session.open(_on_new_network(study, new, progress), _unmatched_note(new))
    elif _has_links_of(new, old):
        session.open(*_revised(study, new, progress))
    else:
        session.open(*_corrected(study, new, progress))


def _on_new_network(study: Study, dataset: Dataset, progress: Progress) -> Study:
    return as_first_opened(on_unrelated(study, dataset).reporting_to(progress))


def _has_links_of(new: Dataset, old: Dataset) -> bool:
    return bool(new.source and old.source and new.source.links is old.source.links)


def _has_other_people(new: Dataset, old: Dataset) -> bool:
    return bool(new.source and old.source and new.source.people != old.source.people)


def _unmatched_note(dataset: Dataset) -> list[str]:
    """Return a sentence on the rows of a table of people that match no one, if there are any."""
    match = dataset.reading and dataset.reading.match
    if not (match and match.strangers):
        return []
    joined = f"{match.matched:,} of {match.rows:,} people joined the links"
    return [f"{joined}, but not {listed(match.strangers)}."]


def _revised(before: Study, dataset: Dataset, progress: Progress) -> Checked:
    """Move a study to another reading, with a sentence on each choice that this changed."""
    after, notes = on_revised(before.reporting_to(progress), dataset)
    if after.get(results.price_columns) != before.get(results.price_columns):
        # Follower counts only stand in for prices, so they give way to a column of those.
        priced = with_usual_cost(after.choose(price=None) if after.costs.are_counts else after)
        if (column := priced.settings.price) not in (None, after.settings.price):
            after = priced
            notes.append(f"Costs come from your column “{column}”. Assumptions has other choices.")
    if _has_other_people(dataset, before.dataset):
        notes[:0] = _unmatched_note(dataset)
    is_anyone_gone = after.absences() != before.absences()
    return Checked(after, notes + after.absences() * is_anyone_gone)


def _corrected(before: Study, dataset: Dataset, progress: Progress) -> Checked:
    """Move a study to corrected links, with sentences on what changed, launchers included."""
    after, notes = _revised(before, dataset, progress)
    people = " and your table of people" if dataset.source and dataset.source.people else ""
    opening = f"These links replace the earlier ones, with your choices{people}."
    changes = launcher_changes(before.reporting_to(progress).indices, after.indices)
    earlier, later = (it.reading and it.reading.filters for it in (before.dataset, dataset))
    if earlier:
        notes.insert(0, later or "The filters were for the earlier file, so all links now count.")
    return Checked(after, [opening, changes, *notes])
