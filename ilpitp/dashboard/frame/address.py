"""The address bar, which sets up a new tab and restores its study after a reload or a sleep.

The address spells out a sample, a chosen alpha and the watched seed. Everything else is kept in the
server's store, under the tab's id from the address and a secret that only the browser has.
"""

import weakref

import streamlit as st

from ilpitp.dashboard.state.first_study import first_study, fresh_study
from ilpitp.dashboard.state.history import History, Step
from ilpitp.dashboard.state.server import is_sample, sample_dataset
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.state.shared_link import SharedLink
from ilpitp.dashboard.state.store import HOURS, store
from ilpitp.dashboard.widgets.components import components
from ilpitp.networks.model import Rule
from ilpitp.study.carrying import Checked
from ilpitp.support.errors import InputError
from ilpitp.support.samples import SAMPLES
from ilpitp.support.wording import spell_alpha

_HOW_LONG = f"for the browser that opened it, for up to {HOURS} hours, and not past a restart"


class _Connection:
    """Disconnects a session when Streamlit discards the tab's state, the only holder of this."""

    def __init__(self, session: Session) -> None:
        weakref.finalize(self, session.disconnect)


def current_session() -> Session:
    """Return this tab's session. A new tab's is set up from its address."""
    known = st.session_state.get("session")
    session = (known or _begin_session()).without_withdrawn()
    if session is not known:
        st.session_state.session = session
        st.session_state.connection = _Connection(session)
    return session


def keep_address(session: Session, query: dict[str, str]) -> None:
    """Update the address bar to ``query``, and store the session if the address refers to it."""
    if "tab" in query:
        held = [*session.studies.values(), *session.history.studies()]
        store().put(f"{session.id} {session.secret}", session, held)
    components().link(key="link", data={"query": query, "secret": session.secret})


def link_query(session: Session) -> dict[str, str]:
    """Return the query string that brings this session back.

    Names from a user's own file are left out, and so is an alpha that no one chose. If the rest
    does not describe the whole session, the tab's id is added.
    """
    dataset, settings, watched = session.dataset, session.settings, session.display.watched
    query = {"alpha": spell_alpha(settings.alpha)} if session.study.is_alpha_chosen else {}
    if settings.rule != "paper":
        query["rule"] = settings.rule
    if dataset.origin in SAMPLES:
        query = {"sample": dataset.origin} | query
        if is_sample(dataset) and watched is not None:
            query["seed"] = str(watched.name)
    elif dataset is not first_study().study.dataset:
        query["own"] = "1"
    is_complete = (
        all(is_sample(study.dataset) for study in session.studies.values())
        and not (session.hosting or session.waiting_people or session.draft)
        and _from_link(query).study == session.study
    )
    return query if is_complete else query | {"tab": session.id}


def _session_on(opened: Checked) -> Session:
    return Session(opened.study, news=opened.notes)


def _begin_session() -> Session:
    """Make the session of a tab that has none, restoring its earlier one if possible.

    A tab that had a session is asked which, and the run ends here until the browser answers. After
    a sleep, the address that Streamlit reports may be empty, or as the tab first loaded it, so the
    browser's own memory of the last address is preferred.
    """
    link = st.query_params.to_dict()
    if "tab" not in link and not _has_reconnected():
        return _from_link(link)
    claim = {"is_claim": True, "tab": link.get("tab")}
    earlier = components().link(key="claim", data=claim, on_earlier_change=lambda: None)
    if (answer := earlier.get("earlier")) is None:
        st.stop()
    link = answer["query"] or link
    if kept := store().get(f"{link.get('tab')} {answer['secret']}"):
        return _from_link(link, kept.copy())
    session = _from_link(link)
    if "tab" in link and answer["secret"] and not session.problem:
        session.problem = f"Some of your work is gone: it is kept only {_HOW_LONG}."
    return session


def _has_reconnected() -> bool:
    """Whether this connection replaces an earlier one of the same page.

    Streamlit's client sends its last session's id as a third subprotocol when it reconnects.
    """
    return st.context.headers.get("Sec-WebSocket-Protocol", "").count(",") >= 2


def _from_link(link: dict[str, str], earlier: Session | None = None) -> Session:
    """Return the session that an address's query string, ``link``, describes.

    ``earlier`` is a session to carry on with. It is changed in place, to the link's rule, alpha and
    watched seed, and is then returned. But if the link names a shared room, or a sample other than
    the one that ``earlier`` has open, ``earlier`` is discarded and a new session is returned.
    """
    if "room" in link:
        return _join(link["room"])
    sample = link.get("sample")
    session = earlier
    if session is None or (sample in SAMPLES and sample != session.dataset.origin):
        session = _session_on(
            fresh_study(sample_dataset(sample)) if sample in SAMPLES else first_study()
        )
    session.choose_rule("share" if link.get("rule") == "share" else _rule(link, session))
    if "alpha" in link:
        session.choose_alpha(link["alpha"])
    if sample is not None and sample not in SAMPLES:
        session.problem = f'No sample is called "{sample}". There are: {", ".join(SAMPLES)}.'
    elif "own" in link and earlier is None:
        session.problem = (
            f"This is {session.dataset.title}, not the network that this address was for. That is "
            f"kept only {_HOW_LONG}. Upload it again, or drop in a saved project."
        )
    elif "seed" in link:
        try:
            session.watch_named(link["seed"])
        except InputError as error:
            session.problem = str(error)
    if session is not earlier:  # The settings in an address are not steps to undo.
        session.history = History(Step(session.study))
    return session


def _rule(link: dict[str, str], session: Session) -> Rule:
    """Return the rule for an address that names none: the paper's, if it gives an alpha."""
    return "paper" if "alpha" in link else session.settings.rule


def _join(token: str) -> Session:
    """Return a session on the study that a shared link gives, or one that says why it cannot."""
    if study := SharedLink(token).study():
        return Session(study, visiting=SharedLink(token, study.dataset.lineage))
    session = _session_on(first_study())
    session.problem = (
        f"That link has been withdrawn, or has expired. This is {session.dataset.title}."
    )
    return session
