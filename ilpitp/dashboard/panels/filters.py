"""Filtering and sorting a table of people by any result, metric or attribute."""

from typing import Any

import pandas as pd
import streamlit as st

from ilpitp.analysis.metrics import METRICS
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.figures.text.column_titles import LABELS, label

MOST_VALUES = 300
CLASSIC = [name for name in METRICS if name != "degree"]


def refine(view: View, frame: pd.DataFrame, name: str, usual_order: str) -> pd.DataFrame:
    """Draw the controls, and give the rows that pass, with the attributes as further columns.

    The classic metrics are computed only once one is filtered on, sorted by or asked for.
    """
    attributes = view.network.attributes.rename(columns=lambda title: _own_name(title, view))
    options = [*frame.columns.drop("node"), *CLASSIC, *attributes.columns]

    def title(column: str) -> str:
        return label(column).title if column in LABELS else f"{column} (attribute)"

    def kept(control: str) -> dict[str, Any]:
        return {"key": view.key(f"{name}-{control}"), "persist_state": "session"}

    with st.container(horizontal=True, vertical_alignment="bottom"):
        filtered = st.multiselect(
            "Filter by",
            options,
            format_func=title,
            placeholder="Any metric or attribute",
            select_all=False,
            **kept("by"),
        )
        order = st.selectbox(
            "Sort by",
            options,
            index=None,
            format_func=title,
            placeholder=usual_order,
            width=210,
            **kept("order"),
        )
        falling = order is not None and st.toggle("Highest first", value=True, **kept("falling"))
        all_metrics = st.toggle(
            "Classic metrics", help="Add the paper’s other metrics as columns.", **kept("all")
        )

    wanted = [metric for metric in CLASSIC if all_metrics or metric in (*filtered, order)]
    if wanted:
        metrics = view.metrics()
        frame = frame.join(metrics[wanted])
        for note in metrics.attrs["notes"]:
            text.notice(note)
    frame = unfiltered = frame.join(attributes)
    for column in filtered:
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width=170):
                text.paragraph(label(column).title)
            # An attribute offers everyone's values, so that a choice outlasts a change of rows.
            values = attributes[column] if column in attributes else unfiltered[column]
            frame = frame[_passes(values, view.key(f"{name}-on-{column}")).loc[frame.index]]
    if order is None:
        return frame
    return frame.sort_values(order, ascending=not falling, kind="stable", key=_sortable)


def _passes(values: pd.Series, key: str) -> pd.Series:
    """One column's controls. Their labels are our own words: a user's would be read as Markdown."""
    common: dict[str, Any] = {"label_visibility": "collapsed", "persist_state": "session"}
    everyone = pd.Series(True, values.index)
    if pd.api.types.is_numeric_dtype(values) and not pd.api.types.is_bool_dtype(values):
        low, high = (
            st.number_input(
                end,
                value=None,
                format="%g",
                placeholder=f"{end} (now {now:,.4g})",
                key=f"{key}-{end}",
                **common,
            )
            for end, now in (("At least", values.min()), ("At most", values.max()))
        )
        return everyone & (low is None or values >= low) & (high is None or values <= high)
    texts = values.astype("str").fillna("(empty)")
    distinct = texts.unique()
    if len(distinct) > MOST_VALUES:
        typed = st.text_input("Contains", placeholder="Contains", key=f"{key}-contains", **common)
        return texts.str.contains(typed.strip(), case=False, regex=False)
    chosen = st.multiselect(
        "Is one of",
        sorted({*distinct, *st.session_state.get(f"{key}-among", ())}),
        placeholder="Any value",
        key=f"{key}-among",
        **common,
    )
    return texts.isin(chosen) if chosen else everyone


def _own_name(attribute: object, view: View) -> str:
    """Keep a user's column apart from a result of the same name."""
    title = str(attribute)
    while title in LABELS or (title != str(attribute) and title in view.network.attributes):
        title += " (file)"
    return title


def _sortable(values: pd.Series) -> pd.Series:
    return values if pd.api.types.is_numeric_dtype(values) else values.astype("str").str.lower()
