"""Opening what was asked for, and saying what changed, why not, or what is unclear."""

import gc
from functools import partial

import streamlit as st
from markupsafe import Markup

from ilpitp.dashboard.frame.questions import ask, show_doubts
from ilpitp.dashboard.state.server import RUNNER
from ilpitp.dashboard.state.session import Session, UnclearFile
from ilpitp.dashboard.state.uploads import (
    as_correction,
    as_people_of,
    links_and_people,
    with_usual_price,
)
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.waiting import ProgressBar
from ilpitp.errors import InputError
from ilpitp.figures.text.changes import launcher_changes
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.project import Upload, is_project, read_project
from ilpitp.progress import Progress
from ilpitp.study import results
from ilpitp.study.carrying import Checked, on_revised, on_unrelated
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.saving import open_project
from ilpitp.study.study import Study


def open_wanted(session: Session, bar: ProgressBar) -> None:
    """Move to the wanted network. If that fails or is stopped, the tab keeps the one it had."""
    wanted = session.wanted
    if wanted is None:
        return
    session.visit("")
    unclear, session.unclear_file, session.news = session.unclear_file, None, ()
    try:
        stop = partial(setattr, session, "wanted", None)
        with bar.showing("Opening the network", at_once=True, on_stop=stop) as progress:
            if isinstance(wanted, list):
                if unclear and isinstance(unclear.ambiguity, NoNetwork):
                    session.waiting_people = unclear.source.uploads()[0]
                _open_files(session, wanted, progress)
            elif isinstance(wanted, Source):
                _open_source(session, wanted, progress)
            else:
                session.open(*with_usual_price(on_unrelated(session.study, wanted(progress))))
    except InputError as error:
        session.problem = f"{error} Still showing {session.dataset.title}."
    session.wanted = None
    gc.collect()  # Earlier networks can be big, and no collection follows an ordinary run.


def show_problem(session: Session) -> None:
    """An error shows until the next thing that the user does; all else until it is answered."""
    if session.problem:
        text.alert(session.problem)
        session.problem = None
    if session.unclear_file:
        ask(session, session.unclear_file)
        return
    if session.news:
        with text.with_button("news"):
            text.notice(Markup(" ").join(session.news))
            st.button("Got it", on_click=setattr, args=(session, "news", ()))
    show_doubts(session)


def _open_files(session: Session, files: list[Upload], progress: Progress) -> None:
    if len(files) > 1 and any(map(is_project, files)):
        raise InputError("A project holds its own links and people. Drop it in by itself.")
    if is_project(files[0]):
        study, notes = open_project(read_project(files[0].content), RUNNER, progress)
        session.open(study, [*notes, *study.absences()])
    elif len(files) == 1:
        people, session.waiting_people = session.waiting_people, None
        _open_source(session, Source(files[0].name, files[0], people), progress)
    elif isinstance(found := links_and_people(files, progress), Dataset):
        _open_dataset(session, found, progress)
    else:
        _open_source(session, found, progress)


def _open_source(session: Session, source: Source, progress: Progress) -> None:
    old = session.dataset
    try:
        _open_dataset(session, source.open(progress, old), progress)
    except AmbiguousFile as error:
        is_new = source.lineage != old.lineage and old.is_own
        if is_new and (corrected := as_correction(old, source, progress)):
            session.open(*_corrected(session.study, corrected, progress))
        elif (
            is_new
            and isinstance(error, NoNetwork)
            and (joined := as_people_of(old, source.uploads()[0], progress))
        ):
            study, notes = _revised(session.study, joined, progress)
            session.open(study, [f"{source.title} is now your table of people.", *notes])
        elif error.choices:
            session.unclear_file = UnclearFile(source, error.with_traceback(None))
        else:
            raise


def _open_dataset(session: Session, new: Dataset, progress: Progress) -> None:
    study, old = session.study, session.dataset
    if new.lineage == old.lineage:
        session.open(*_revised(study, new, progress))
    elif old.is_own and (corrected := as_correction(old, new, progress)):
        session.open(*_corrected(study, corrected, progress))
    else:
        session.open(*with_usual_price(on_unrelated(study, new)))


def _revised(before: Study, dataset: Dataset, progress: Progress) -> Checked:
    """The study on another reading, with a sentence on each choice that this changed."""
    after, notes = on_revised(before.reporting_to(progress), dataset)
    if after.get(results.price_columns) != before.get(results.price_columns):
        after, on_prices = with_usual_price(after)
        notes += on_prices
    is_anyone_gone = after.absences() != before.absences()
    return Checked(after, notes + after.absences() * is_anyone_gone)


def _corrected(before: Study, dataset: Dataset, progress: Progress) -> Checked:
    after, notes = _revised(before, dataset, progress)
    people = " and your table of people" if dataset.source and dataset.source.people else ""
    opening = f"These links replace the earlier ones, with your choices{people}."
    changes = launcher_changes(before.reporting_to(progress).indices, after.indices)
    return Checked(after, [opening, changes, *notes])
