"""The address bar: where a tab begins, and what brings its work back after a reload.

A sample, alpha and a seed are spelled out. All else waits on the shelf, under the tab's id from the
address together with a secret that only the browser's own storage has.
"""

import json
import os
import threading
from pathlib import Path

import streamlit as st
from cachetools import cached

from ilpitp.dashboard.state.session import Room, Session
from ilpitp.dashboard.state.shelf import HOURS, shelf
from ilpitp.dashboard.state.work import Work, fresh_work, work_of
from ilpitp.dashboard.state.workspace import Source, sample_workspace
from ilpitp.dashboard.widgets.components import components
from ilpitp.files.project import Project, Upload, find_project
from ilpitp.model import Rule
from ilpitp.samples import OPEN_VARIABLE, SAMPLES
from ilpitp.wording import spell_alpha

FIRST_SAMPLE = "followers"


def current_session() -> Session:
    """This tab's, which begins as its address says."""
    if "session" not in st.session_state:
        link = st.query_params.to_dict()
        st.session_state.session = _from_link(link, _reclaimed(link.get("tab")))
    session = st.session_state.session
    _leave_closed_room(session)
    return session


def keep_address(session: Session) -> None:
    """Shelve the tab's work, and bring its address up to date."""
    query = link_query(session)
    if "tab" in query:
        shelf().put(f"{session.id} {session.secret}", session, session.works.values())
    data = {"page": session.page, "query": query, "secret": session.secret}
    components().link(key="link", data=data)


def link_query(session: Session) -> dict[str, str]:
    """Names from a user's own file stay out of it."""
    workspace, settings, adoptions = session.work
    query = {"alpha": spell_alpha(settings.alpha)}
    if settings.rule != "paper":
        query["rule"] = settings.rule
    if workspace.origin in SAMPLES:
        query = {"sample": workspace.origin} | query
        if workspace.sample and settings.seed is not None:
            query["seed"] = settings.seed
    elif workspace.family != first_work().workspace.family:
        query["own"] = "1"
    says_all = (
        all(work.workspace.sample for work in session.works.values())
        and not (adoptions or session.hosting or session.waiting_people or session.question)
        and _from_link(query).settings == settings
    )
    return query if says_all else query | {"tab": session.id}


@cached({}, condition=threading.Condition())
def first_work() -> Work:
    """What `ilpitp app FILE` was started with, or else the first sample. All tabs share it."""
    if OPEN_VARIABLE not in os.environ:
        return fresh_work(sample_workspace(FIRST_SAMPLE))
    options = json.loads(os.environ[OPEN_VARIABLE])
    path, people = Path(options.pop("file")), options.pop("nodes", None)
    if isinstance(project := find_project(path), Project):
        return work_of(project.with_options(options, people))
    # Held in memory, so that a saved project has what was read, whatever becomes of the files.
    options["nodes"] = people and Upload.of(people)
    return fresh_work(Source(path.name, Upload.of(path), options).open())


def _reclaimed(tab: str | None) -> Session | None:
    """Ask the browser for the tab's secret. The run ends here until it answers."""
    if tab is None:
        return None
    answer = components().link(key="claim", data={"claim": tab}, on_secret_change=lambda: None)
    if answer.get("secret") is None:
        st.stop()
    earlier = shelf().get(f"{tab} {answer['secret']}")
    return earlier and earlier.copy()


def _from_link(link: dict[str, str], earlier: Session | None = None) -> Session:
    if "room" in link:
        return _join(link["room"])
    sample = link.get("sample")
    session = earlier
    if session is None or (sample in SAMPLES and sample != session.workspace.origin):
        session = Session(
            fresh_work(sample_workspace(sample)) if sample in SAMPLES else first_work()
        )
    session.choose_rule("share" if link.get("rule") == "share" else _rule(link, session))
    if "alpha" in link:
        session.choose_alpha(link["alpha"])
    if sample is not None and sample not in SAMPLES:
        session.problem = f'No sample is called "{sample}". There are: {", ".join(SAMPLES)}.'
    elif "own" in link and earlier is None:
        session.problem = (
            f"This is {session.workspace.title}, not the network that this address was for. That "
            f"is kept only for the browser that opened it, for up to {HOURS} hours, and not past a "
            "restart. Upload it again, or drop in a saved project."
        )
    elif link.get("seed", session.settings.seed) != session.settings.seed:
        session.choose_seed(link["seed"])
    return session


def _rule(link: dict[str, str], session: Session) -> Rule:
    """An alpha with no rule beside it is the paper's."""
    return "paper" if "alpha" in link else session.settings.rule


def _join(token: str) -> Session:
    if work := shelf().get(f"room {token}"):
        return Session(work, visiting=Room(token, work.workspace.family))
    session = Session(first_work())
    session.problem = (
        f"That link has been withdrawn, or has expired. This is {session.workspace.title}."
    )
    return session


def _leave_closed_room(session: Session) -> None:
    room = session.visiting
    if room is None or shelf().get(f"room {room.token}"):
        return
    if session.workspace.family == room.family:
        session.open(first_work())
        session.problem = (
            f"The link that you came by has been withdrawn. This is {session.workspace.title}."
        )
    session.kept = {
        key: it for key, it in session.kept.items() if it.workspace.family != room.family
    }
    session.visiting = None
