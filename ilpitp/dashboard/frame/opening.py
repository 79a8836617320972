"""Opening what was asked for, and saying what changed, why not, or what is unclear."""

import gc
from functools import partial

import streamlit as st

from ilpitp.dashboard.frame.questions import ask, show_doubts
from ilpitp.dashboard.state.session import Question, Session
from ilpitp.dashboard.state.uploads import as_people_of, in_place_of, links_and_people
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.state.work import Work, carried_over, work_of
from ilpitp.dashboard.state.workspace import Source
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.figures.text.changes import launcher_changes
from ilpitp.figures.text.phrases import say
from ilpitp.files import AmbiguousFile, NoNetwork
from ilpitp.files.project import Upload, is_project, read_project
from ilpitp.progress import Progress
from ilpitp.settings import ROLES
from ilpitp.wording import listed


def open_wanted(session: Session, busy: Busy) -> None:
    """Move to the wanted network. If it cannot be opened, the tab keeps the one it had."""
    wanted = session.wanted
    if wanted is None:
        return
    asked, session.question, session.news = session.question, None, None
    try:
        stop = partial(setattr, session, "wanted", None)
        with busy.showing("Opening the network", at_once=True, on_stop=stop) as progress:
            if isinstance(wanted, list):
                if asked and isinstance(asked.ambiguity, NoNetwork):
                    session.waiting_people = asked.source.files()[0]
                _open_files(session, wanted, progress)
            elif isinstance(wanted, Source):
                _open_source(session, wanted, progress)
            else:
                session.adopt(wanted(progress))
    except InputError as error:
        session.problem = f"{error} Still showing {session.workspace.title}."
    session.wanted = None
    gc.collect()  # Earlier networks can be big, and no collection follows an ordinary run.


def show_problem(session: Session) -> None:
    """An error shows until the next thing that the user does; all else until it is answered."""
    if session.problem:
        text.alert(session.problem)
        session.problem = None
    if session.question:
        ask(session, session.question)
        return
    if session.news:
        with text.with_button("news"):
            text.notice(session.news)
            st.button("Got it", on_click=setattr, args=(session, "news", None))
    show_doubts(session)


def _open_files(session: Session, files: list[Upload], progress: Progress) -> None:
    if len(files) > 1 and any(map(is_project, files)):
        raise InputError("A project holds its own links and people. Drop it in by itself.")
    if is_project(files[0]):
        session.open(work_of(read_project(files[0].content), progress))
    elif len(files) > 1:
        _open_source(session, links_and_people(files, progress), progress)
    else:
        people = {"nodes": session.waiting_people} if session.waiting_people else {}
        session.waiting_people = None
        _open_source(session, Source(files[0].name, files[0], people), progress)


def _open_source(session: Session, source: Source, progress: Progress) -> None:
    before = session.work
    try:
        if source.id == before.workspace.family or not before.workspace.is_own:
            session.adopt(source.open(progress, before.workspace))
            return
        workspace, is_correction = in_place_of(before.workspace, source, progress)
    except AmbiguousFile as error:
        is_table = isinstance(error, NoNetwork) and source.id != before.workspace.family
        if is_table and (joined := as_people_of(before.workspace, source.files()[0], progress)):
            session.adopt(joined)
            session.news = f"{source.title} is now your table of people."
        elif error.choices:
            session.question = Question(source, error.with_traceback(None))
        else:
            raise
        return
    if is_correction:
        after = carried_over(before, workspace)
        news = _what_changed(session, before, after)
        session.open(after)
        session.news = news
    else:
        session.adopt(workspace)


def _what_changed(session: Session, before: Work, after: Work) -> str:
    old, new = (View.of_work(session, None, work) for work in (before, after))
    left = new.settings
    gone = {
        name: None
        for role in ROLES
        for name in getattr(old.settings, role) or ()
        if name not in getattr(left, role)
    } | ({old.settings.seed: None} if old.settings.seed != left.seed else {})
    source = after.workspace.source
    people = " and your table of people" if source and source.options.get("nodes") else ""
    return say(
        "These links replace the earlier ones, with your choices{}. {} {}",
        people,
        launcher_changes(old.indices, new.indices),
        f"No longer in the network: {listed(gone)}." if gone else "",
    )
