"""Opening the network that was asked for, and saying why not or asking what is unclear."""

import gc

from ilpitp.dashboard.frame.questions import ask, show_doubts
from ilpitp.dashboard.state.session import Question, Session
from ilpitp.dashboard.state.workspace import Source
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.busy import Busy
from ilpitp.errors import InputError
from ilpitp.files import AmbiguousFile


def open_wanted(session: Session, busy: Busy) -> None:
    """Move to the wanted network. If it cannot be opened, the tab keeps the one it had."""
    wanted = session.wanted
    if wanted is None:
        return
    session.question = None
    try:
        with busy.showing("Opening the network", at_once=True) as progress:
            if isinstance(wanted, Source):
                workspace = wanted.open(progress, session.workspace)
            else:
                workspace = wanted(progress)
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
        ask(session, session.question)
    else:
        show_doubts(session)
