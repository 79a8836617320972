"""What a file leaves open, asked above the answer on every page."""

from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.session import Session, UnclearFile
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.result_table import show_preview
from ilpitp.files import FORMATS, NoNetwork, Reading
from ilpitp.files.project import Upload
from ilpitp.samples import SAMPLES
from ilpitp.study.dataset import Source
from ilpitp.wording import quoted, short_names

_LABELS = {
    "header": "Is the first row a header?",
    "via": "Link those who share the same",
    "ties": "Answers that are ties",
    "dates": "How are dates written?",
}


def ask(session: Session, unclear: UnclearFile) -> None:
    """A file that cannot be read until the user chooses."""
    source, ambiguity = unclear
    is_people = isinstance(ambiguity, NoNetwork)
    cause = ambiguity.cause if is_people else ambiguity
    with st.container(border=True):
        text.notice(f"{cause} Until you choose, the figures below are for {session.dataset.title}.")
        if ambiguity.preview is not None:
            show_preview(ambiguity.preview.head(4))
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if isinstance(ambiguity, NoNetwork):
                _offer_as_people(session, source)
                if ambiguity.groups:
                    _menu(session, unclear, "via", ambiguity.groups)
            if ambiguity.option == "ties":
                _ties(session, unclear)
            else:
                _menu(session, unclear, ambiguity.option, ambiguity.choices)
            if ambiguity.option == "via":
                keep = partial(_answer, session, source, format="edgelist")
                st.button("Keep both kinds as nodes", on_click=keep)
            st.button("Cancel", on_click=setattr, args=(session, "unclear_file", None))


def show_doubts(session: Session) -> None:
    """The direction, until it is chosen, and each sign of nonsense, until it is dismissed."""
    dataset = session.dataset
    source, reading = dataset.source, dataset.reading
    if source is None or reading is None or dataset.origin in SAMPLES:
        return
    for index, warning in enumerate(reading.warnings):
        if (source.lineage, warning) not in session.dismissed:
            with text.with_button(f"warning-{index}"):
                text.notice(warning)
                hide = partial(
                    setattr, session, "dismissed", session.dismissed | {(source.lineage, warning)}
                )
                st.button("It is as I meant", key=f"dismiss-{index}", on_click=hide)
    if reading.is_direction_open:
        _ask_direction(session, source, reading)


def meanings(reading: Reading) -> dict[str, str]:
    """Each direction, told with the names in one of the file's links."""
    first, second = short_names(reading.example or ("A", "B"))
    return {
        "follows": f"{first} follows {second}",
        "influences": f"{first} influences {second}",
        "mutual": "They influence each other",
    }


def _ask_direction(session: Session, source: Source, reading: Reading) -> None:
    first, second = map(quoted, short_names(reading.example or ("A", "B"), 60))
    guess = (
        "they follow each other"
        if reading.network.direction == "mutual"
        else "the first follows the second"
    )
    key, titles = f"direction-{source.lineage}", meanings(reading)
    with text.with_button("direction"):
        text.notice(f"Your file links {first} to {second}. Who follows whom? For now, {guess}.")
        st.selectbox(
            "What the link means",
            list(titles),
            index=None,
            format_func=titles.__getitem__,
            placeholder="Choose what it means",
            label_visibility="collapsed",
            filter_mode=None,
            key=key,
            on_change=lambda: _answer(session, source, direction=st.session_state[key]),
            width=300,
        )


def _answer(session: Session, source: Source, /, **options: Any) -> None:
    session.wanted = source.changed(**options)


def _menu(session: Session, unclear: UnclearFile, option: str, choices: tuple[str, ...]) -> None:
    key = f"answer-{option}-{id(unclear.ambiguity)}"
    st.selectbox(
        _LABELS.get(option, f"Choose the {option}"),
        choices,
        index=None,
        format_func=lambda choice: FORMATS.get(choice, choice) if option == "format" else choice,
        key=key,
        on_change=lambda: _answer(session, unclear.source, **{option: st.session_state[key]}),
        width=280,
    )


def _ties(session: Session, unclear: UnclearFile) -> None:
    key = f"answer-{id(unclear.ambiguity)}"
    ties = st.multiselect(
        _LABELS["ties"], unclear.ambiguity.choices, key=key, select_all=False, width=420
    )
    read = partial(_answer, session, unclear.source, ties=ties)
    st.button("Count these as ties", type="primary", disabled=not ties, on_click=read)


def _offer_as_people(session: Session, source: Source) -> None:
    """Beside the user's own links, if those are open, and otherwise beside the next that come."""
    links = session.dataset.source

    def wait() -> None:
        session.waiting_people, session.unclear_file = source.uploads()[0], None

    if links and session.dataset.origin not in SAMPLES:
        use = partial(setattr, session, "wanted", links.with_people(source.links))
        st.button("Use it as the table of people", type="primary", on_click=use)
    elif isinstance(source.links, Upload):
        st.button("Keep it as the table of people", type="primary", on_click=wait)
