"""Opening the network that was asked for, and saying why not or asking what is unclear."""

import gc

import streamlit as st

from ilpitp.dashboard.state.session import Question, Session
from ilpitp.dashboard.state.workspace import Source
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.dashboard.widgets.result_table import show_preview
from ilpitp.errors import InputError
from ilpitp.files import FORMATS, AmbiguousFile


def open_wanted(session: Session, busy: Busy) -> None:
    """Move to the wanted network. If it cannot be opened, the tab keeps the one it had."""
    wanted = session.wanted
    if wanted is None:
        return
    session.question = None
    try:
        with busy.showing("Opening the network", at_once=True) as progress:
            workspace = wanted.open(progress) if isinstance(wanted, Source) else wanted(progress)
    except InputError as error:
        session.wanted = None
        if isinstance(wanted, Source) and isinstance(error, AmbiguousFile) and error.choices:
            session.question = Question(wanted, error.with_traceback(None))
        else:
            session.problem = f"{error} Still showing {session.workspace.title}."
    else:
        session.adopt(workspace)
        gc.collect()  # Earlier networks can be big, and no collection follows an ordinary run.


def show_problem(session: Session) -> None:
    """An error shows until the next thing that the user does; a question until it is answered."""
    if session.problem:
        text.alert(session.problem)
        session.problem = None
    if session.question:
        _ask(session, session.question)


def _ask(session: Session, question: Question) -> None:
    source, ambiguity = question
    key = f"answer-{id(ambiguity)}"

    def answer() -> None:
        session.wanted = source.changed(**{ambiguity.option: st.session_state[key]})

    with st.container(border=True):
        text.notice(
            f"{ambiguity} Until you choose, the figures below are for {session.workspace.title}."
        )
        if ambiguity.preview is not None:
            show_preview(ambiguity.preview.head(5))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            st.selectbox(
                "Is the first row a header?"
                if ambiguity.option == "header"
                else f"Choose the {ambiguity.option}",
                ambiguity.choices,
                index=None,
                format_func=lambda choice: (
                    FORMATS.get(choice, choice) if ambiguity.option == "format" else choice
                ),
                key=key,
                on_change=answer,
                width=360,
            )
            st.button("Cancel", on_click=setattr, args=(session, "question", None))
