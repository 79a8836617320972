"""Text on a page. It is sent as escaped HTML, since Streamlit reads other text as Markdown."""

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ilpitp.text.phrases import say


def lead(sentence: str) -> None:
    """Show the answer to the page's question, in large type."""
    st.html(say('<p class="ilp-lead" aria-live="polite">{}</p>', sentence))


def eyebrow(sentence: str) -> None:
    """Show a line of context above the answer."""
    st.html(say('<p class="ilp-eyebrow">{}</p>', sentence))


def heading(title: str, gloss: str = "") -> None:
    """Show a section's title, with ``gloss`` as a line on how to read the section."""
    st.html(say('<h2 class="ilp-heading">{}</h2><p class="ilp-aside">{}</p>', title, gloss))


def paragraph(sentence: str) -> None:
    """Show ordinary text."""
    st.html(say('<p class="ilp-text">{}</p>', sentence))


def aside(sentence: str) -> None:
    """Show small print."""
    st.html(say('<p class="ilp-aside">{}</p>', sentence))


def notice(sentence: str) -> None:
    """Show a warning that the user should read before trusting the figures."""
    st.html(say('<p class="ilp-notice" role="status">{}</p>', sentence))


def success(sentence: str) -> None:
    """Say that a goal has been met."""
    st.html(say('<p class="ilp-notice ilp-success" role="status">{}</p>', sentence))


def alert(sentence: str) -> None:
    """Show an error."""
    st.html(say('<p class="ilp-notice" role="alert">{}</p>', sentence))


def with_button(key: str) -> DeltaGenerator:
    """A row for some text and a button, which goes below the text only on a narrow screen."""
    return st.container(horizontal=True, vertical_alignment="center", key=f"with-button-{key}")
