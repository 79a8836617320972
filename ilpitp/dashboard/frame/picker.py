"""The network picker: samples, an upload, pasted text, a small world or one of the paper's."""

from typing import Any

import streamlit as st

from ilpitp.dashboard.frame.links import show_filters_in_force
from ilpitp.dashboard.state.controls import Span
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound_menu, button, reporting
from ilpitp.dashboard.widgets.controls import upload_box
from ilpitp.files.project import Upload
from ilpitp.paper import SNAP_NETWORKS, PublishedNetwork, is_cached, load_snap, small_world
from ilpitp.paper.download import cache_folder
from ilpitp.study.dataset import GENERATED, PASTED, UPLOADED, Dataset, Source
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.samples import SAMPLES

PASTE, SMALL_WORLD = "paste", "small-world"


def show_picker(session: Session) -> None:
    """Show the menu of networks and the uploader.

    Choosing a sample, or a network that the tab holds, opens it. The other entries open a form
    first.
    """
    dataset = session.dataset
    own = {
        origin: session.studies[origin].dataset.title
        for origin in (UPLOADED, PASTED, GENERATED)
        if origin in session.studies
    }
    # The browser reports a choice by its title, so a file's must differ from all the others.
    titles = (
        {key: f"Yours: {title}" for key, title in own.items()}
        | {key: sample.title for key, sample in SAMPLES.items()}
        | {PASTE: "Paste links…", SMALL_WORLD: "Generate a small world…"}
        | {name: f"{name} (from the paper)…" for name in SNAP_NETWORKS}
    )

    def chosen(key: str) -> None:
        session.draft = None
        if key in session.studies or key in SAMPLES:
            session.open_at_once(key)
        else:
            session.picker_form = key

    current = session.picker_form or dataset.origin
    st.selectbox(
        "Network",
        filter_mode=None,
        help=SAMPLES[dataset.origin].about if dataset.origin in SAMPLES else None,
        **bound_menu("picker", titles, current, chosen, span=Span.TAB),
    )

    if session.picker_form == PASTE:
        _paste_form(session)
    elif session.picker_form == SMALL_WORLD:
        _small_world_form(session)
    elif session.picker_form:
        _snap_form(session, SNAP_NETWORKS[session.picker_form])
    else:
        show_filters_in_force(session)

    with st.container(key="upload-small" if own else "upload-box"):
        upload_box(
            "Links or people" if own else "Or upload yours",
            "upload",
            lambda *files: session.want(list(files)),
            help="Links, posts, mail, a survey or a matrix, as CSV, Excel, JSON or Parquet; or "
            "GraphML, GEXF, Pajek and more. A table of people can come with it. A saved "
            "project goes here too.",
            several=True,
            span=Span.TAB,
        )
    if people := session.waiting_people:
        text.aside(f"Now upload the links. {people.name} will go with them.")


def _paste_form(session: Session) -> None:
    """Show a box for pasted links, with a button that opens them as the network."""

    def read(fields: list[str]) -> None:
        if not fields[0].strip():
            raise InputError("Paste some links into the box first: two names on each line.")
        session.want(
            Source("pasted links", Upload("pasted text", fields[0].encode()), origin=PASTED)
        )

    with st.form("paste", border=False):
        st.text_area(
            "One link on each line",
            key="pasted",
            height=140,
            placeholder="follower, followed\nAna, Bo\nCy, Bo",
        )
        submitted = reporting("paste-form", read, fields=["pasted"])
        st.form_submit_button(
            "Read these links", type="primary", on_click=submitted, width="stretch"
        )


def _small_world_form(session: Session) -> None:
    """Show a form for a random small world's parameters, with a button that generates it."""

    def make(fields: list[Any]) -> None:
        n, k, rewiring, two_way, seed = fields
        session.wanted = lambda progress: Dataset(
            f"small world of {n:,}",
            small_world(n, k, rewiring, two_way, seed, progress=progress),
            GENERATED,
        )

    with st.form("small-world", border=False):
        st.number_input("People (n)", 3, 2_000_000, 2_000, step=1000, key="world-0")
        st.number_input("Neighbours of each (k)", 2, 1000, 10, step=2, key="world-1")
        st.slider("Share of links rewired", 0.0, 1.0, 0.3, key="world-2")
        st.slider("Share of links that are two-way", 0.0, 1.0, 1.0, key="world-3")
        st.number_input("Random seed", 0, key="world-4")
        keys = [f"world-{field}" for field in range(5)]
        submitted = reporting("world-form", make, fields=keys)
        st.form_submit_button("Generate", type="primary", on_click=submitted, width="stretch")


def _snap_form(session: Session, published: PublishedNetwork) -> None:
    """Describe one of the paper's networks, with a button that opens it, or first downloads it."""

    def fetch(progress: Progress) -> Dataset:
        network = load_snap(published, progress=progress)
        if not is_cached(published):
            return Dataset(published.name, network, published.name)
        # Opened as a file, so that the Network page can change how it is read and add a node table.
        options = {
            name: getattr(published, name) for name in ("direction", "keep_loops", "drop_isolated")
        }
        return Source(
            published.name, cache_folder() / published.file_name, None, options, published.name
        ).open()

    text.aside(f"{published.about} {published.n_nodes:,} people. {published.credit}.")
    label = "Open" if is_cached(published) else "Download from SNAP"
    button(label, lambda _: session.want(fetch), published.name, type="primary", width="stretch")
