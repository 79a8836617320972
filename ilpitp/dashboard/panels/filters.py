"""Filtering and sorting a table of people by any result, metric or attribute."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction
from functools import partial
from typing import Any

import pandas as pd
import streamlit as st

from ilpitp.analysis.metrics import METRICS
from ilpitp.choices.display import Filter, Listing
from ilpitp.dashboard.state.view import View
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound
from ilpitp.dashboard.widgets.controls import optional_number
from ilpitp.dashboard.widgets.sorting import as_numbers
from ilpitp.study import results
from ilpitp.text.column_titles import LABELS, label, spell_cell

MOST_VALUES = 300
_SHOWN_AS_PERCENT = ("chance", "share")
CLASSIC = [name for name in METRICS if name != "degree"]


def refine(view: View, frame: pd.DataFrame, name: str, usual_order: str) -> pd.DataFrame:
    """Draw the controls, and return the rows that pass, with the attributes as more columns.

    ``name`` is that of the `Listing` which keeps the choices, and by which `show_table` then sorts
    the rows. ``usual_order`` is the title of the default order. The classic metrics are computed
    only once one is filtered on, sorted by or asked for.
    """
    listing = view.display.listings.get(name, Listing())
    is_refined = listing != Listing()
    with st.expander("Filter and sort", is_refined, key=view.key(f"{name}-refining")):
        return _refined(view, frame, name, usual_order)


def _refined(view: View, frame: pd.DataFrame, name: str, usual_order: str) -> pd.DataFrame:
    """Draw the controls inside the expander of `refine`, and return the rows that pass.

    The rows gain a column for each attribute, and for each classic metric that is in use.
    """
    attributes = view.network.attributes.rename(columns=lambda title: attribute_column(title, view))
    options = [*frame.columns.drop("node"), *CLASSIC, *attributes.columns]

    def title(column: str) -> str:
        is_plain = column in LABELS or label(column).title.endswith(" (file)")
        return label(column).title if is_plain else f"{column} (attribute)"

    session, listing = view.session, view.display.listings.get(name, Listing())
    filtered = [column for column in listing.filters if column in options]
    order = listing.order if listing.order in options else None

    def now() -> Listing:
        return session.display.listings.get(name, Listing())

    def change(**changes: Any) -> None:
        session.show(listings={**session.display.listings, name: replace(now(), **changes)})

    def kept(field: str, value: Any) -> dict[str, Any]:
        return bound(f"{name}-{field}", value, lambda to: change(**{field: to}))

    def filter_by(columns: list[str]) -> None:
        change(filters={column: now().filters.get(column, Filter()) for column in columns})

    def narrow(column: str, field: str, value: Any) -> None:
        narrowed = replace(now().filters.get(column, Filter()), **{field: value})
        change(filters={**now().filters, column: narrowed})

    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.multiselect(
            "Filter by",
            options,
            filtered,
            format_func=title,
            placeholder="Any metric or attribute",
            select_all=False,
            **bound(f"{name}-by", filtered, filter_by),
        )
        st.selectbox(
            "Sort by",
            [usual_order, *options],
            options.index(order) + 1 if order else 0,
            format_func=lambda column: column if column == usual_order else title(column),
            width=210,
            **bound(
                f"{name}-order",
                order or usual_order,
                lambda to: change(order=None if to == usual_order else to),
            ),
        )
        if order is not None:
            st.toggle("Highest first", listing.falling, **kept("falling", listing.falling))
        about = "Add the paper’s other metrics as columns."
        st.toggle(
            "Classic metrics", listing.metrics, help=about, **kept("metrics", listing.metrics)
        )

    wanted = [metric for metric in CLASSIC if listing.metrics or metric in (*filtered, order)]
    if wanted:
        metrics = view.study.get(results.metrics)
        frame = frame.join(metrics.table[wanted])
        for note in metrics.notes:
            text.notice(note)
    frame = unfiltered = frame.join(attributes)
    for column in filtered:
        with st.container(horizontal=True, vertical_alignment="center"):
            with st.container(width=170):
                in_percent = label(column).kind in _SHOWN_AS_PERCENT
                text.paragraph(label(column).title + " (%)" * in_percent)
            # An attribute offers everyone's values, so that a choice outlasts a change of rows.
            values = attributes[column] if column in attributes else unfiltered[column]
            key, narrowed = f"{name}-on-{column}", partial(narrow, column)
            frame = frame[_passes(values, listing.filters[column], key, narrowed).loc[frame.index]]
    return frame


def _passes(
    values: pd.Series, chosen: Filter, key: str, narrow: Callable[[str, Any], None]
) -> pd.Series:
    """Draw one column's filter, and return which of its values pass.

    The labels leave out the column's name, since Streamlit would read a user's text as Markdown.
    """

    def kept(field: str, value: Any, stored: Callable[[Any], Any] = lambda it: it) -> Any:
        moved = bound(f"{key}-{field}", value, lambda to: narrow(field, stored(to)))
        return {"label_visibility": "collapsed"} | moved

    everyone = pd.Series(True, values.index)
    if not (chosen.among or chosen.contains) and (numbers := as_numbers(values)) is not None:
        _ask_range(numbers, chosen, key, narrow, label(values.name).kind in _SHOWN_AS_PERCENT)
        low, high = chosen.least, chosen.most
        return everyone & (low is None or numbers >= low) & (high is None or numbers <= high)
    texts = values.astype("str").fillna("(empty)")
    distinct = texts.unique()
    if len(distinct) > MOST_VALUES:
        typed = chosen.contains
        st.text_input("Contains", typed, placeholder="Contains", **kept("contains", typed))
        return texts.str.contains(typed.strip(), case=False, regex=False)
    among = list(chosen.among)
    options = sorted({*distinct, *among})
    st.multiselect(
        "Is one of", options, among, placeholder="Any value", **kept("among", among, tuple)
    )
    return texts.isin(among) if among else everyone


def _ask_range(
    numbers: pd.Series, chosen: Filter, key: str, narrow: Callable[[str, Any], None], is_share: bool
) -> None:
    """Ask for the lowest and highest value. A share is typed in percent, and stored as a share."""
    scale, unit = (100, "%") if is_share else (1, "")

    def limit(field: str, number: Fraction | None) -> None:
        narrow(field, None if number is None else float(number / scale))

    for field, now in (("least", numbers.min()), ("most", numbers.max())):
        end, value = f"At {field}", getattr(chosen, field)
        now = spell_cell(scale * now, "real")
        look = {"placeholder": f"{end} (now {now}{unit})", "label_visibility": "collapsed"}
        shown = None if value is None else scale * value
        optional_number(end, f"{key}-{field}", shown, partial(limit, field), **look)


def attribute_column(attribute: object, view: View) -> str:
    """Return the column name for an attribute, with " (file)" added if a result has that name."""
    title = str(attribute)
    while title in LABELS or (title != str(attribute) and title in view.network.attributes):
        title += " (file)"
    return title
