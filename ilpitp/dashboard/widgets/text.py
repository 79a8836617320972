"""Text on a page. It goes out as escaped HTML, since Streamlit reads Markdown in all else."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ilpitp.text.phrases import say


def lead(sentence: str) -> None:
    """The answer to the page's question."""
    st.html(say('<p class="ilp-lead" aria-live="polite">{}</p>', sentence))


def eyebrow(sentence: str) -> None:
    """A line of context above the answer."""
    st.html(say('<p class="ilp-eyebrow">{}</p>', sentence))


def heading(title: str, gloss: str = "") -> None:
    """A section's title, with a line on how to read it."""
    st.html(say('<h2 class="ilp-heading">{}</h2><p class="ilp-aside">{}</p>', title, gloss))


def paragraph(sentence: str) -> None:
    """Ordinary text."""
    st.html(say('<p class="ilp-text">{}</p>', sentence))


def aside(sentence: str) -> None:
    """Small print."""
    st.html(say('<p class="ilp-aside">{}</p>', sentence))


def notice(sentence: str) -> None:
    """Something that the user should know before trusting the figures."""
    st.html(say('<p class="ilp-notice" role="status">{}</p>', sentence))


def success(sentence: str) -> None:
    """A goal that has been met."""
    st.html(say('<p class="ilp-notice ilp-success" role="status">{}</p>', sentence))


def alert(sentence: str) -> None:
    """Something that could not be done."""
    st.html(say('<p class="ilp-notice" role="alert">{}</p>', sentence))


def with_button(key: str) -> DeltaGenerator:
    """A row for some text and a button, which goes below the text only on a narrow screen."""
    return st.container(horizontal=True, vertical_alignment="center", key=f"with-button-{key}")
