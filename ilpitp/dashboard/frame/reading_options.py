"""A control for each decision about a file that is not a column's role."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.state.roles import ROLES
from ilpitp.dashboard.widgets.binding import bound, bound_menu
from ilpitp.files import FORMATS
from ilpitp.files.decisions import TITLES, Decision
from ilpitp.files.options import PLACEHOLDERS, SEPARATORS, SPELLINGS
from ilpitp.support.wording import listed

SWITCHES = {
    "keep_loops": "Count a link to oneself as a follower",
    "drop_isolated": "Leave out people who are linked to no one",
}

_LABELS = TITLES | {
    "header": "The first row",
    "target": "The links are in",
    "via": "Link those who share the same",
    "value": "The ties are in",
    "placeholders": "Cells such as NA and unknown",
    "spelling": "Ana, ana and @ana",
    "dates": "In this file, 01/02 means",
}
_VALUES = {
    "format": FORMATS,
    "header": {"yes": "Is a header", "no": "Is data"},
    "placeholders": {"nobody": "Stand for nobody", "names": "Are names"},
    "spelling": {"exact": "Are different people", "loose": "Are one person"},
    "dates": {"day-first": "1 February", "month-first": "January 2"},
}
# Where the reader had nothing to decide, or stopped before it said what it had decided.
_OF_ANY_TABLE = (
    Decision("separator", None, "", (*SEPARATORS,)),
    Decision("skip_rows", None, ""),
    Decision("header", None, "", ("yes", "no")),
    Decision("format", None, ""),
    Decision("placeholders", None, "", PLACEHOLDERS),
    Decision("spelling", None, "", SPELLINGS),
)
_WIDTH = 240


def decisions_on(draft: Draft) -> tuple[list[Decision], list[Decision]]:
    """Those that the reader asked or warned about, and the others. Roles have their own menus."""
    found = {d.option: d for d in _OF_ANY_TABLE if draft.columns or d.option == "format"}
    if draft.dataset and not any(d.option == "separator" for d in draft.decisions):
        found.pop("separator", None)
    found |= {d.option: d for d in draft.decisions if d.option not in (*ROLES, "direction")}
    if "format" in found:
        found["format"] = found["format"]._replace(choices=(*FORMATS,))
    for option, question in draft.questions.items():
        if not (
            option in ROLES and draft.roles is not None and {*question.choices} <= {*draft.columns}
        ):
            found[option] = Decision(option, None, "", question.choices)
    raised = {*draft.questions, *draft.raised}
    if draft.roles is None and draft.raised & {
        "source"
    }:  # With no roles to change, the layout can.
        raised.add("format")
    first, others = list[Decision](), list[Decision]()
    for option, decision in found.items():
        if (chosen := draft.source.options.get(option)) is not None:
            is_header = option == "header" and isinstance(chosen, bool)
            chosen = ("yes" if chosen else "no") if is_header else chosen
            decision = decision._replace(value=chosen if isinstance(chosen, tuple) else str(chosen))
        (first if option in raised else others).append(decision)
    return first, others


def show_decision(decision: Decision, changed: Callable[[Any], None]) -> None:
    """``changed`` is given the option's new value, or None to leave it to the reader."""
    option, label = decision.option, _LABELS[decision.option]
    key = f"read-{option}"
    if option == "skip_rows":
        count = int(decision.shown or 0)
        st.number_input(label, 0, value=count, width=_WIDTH, **bound(key, count, changed))
    elif option in ("links", "ties"):
        chosen = [decision.value] if isinstance(decision.value, str) else list(decision.value or ())
        st.multiselect(
            label,
            list(dict.fromkeys([*decision.choices, *chosen])),
            chosen,
            placeholder=f"Choose among {listed(decision.choices)}",
            select_all=False,
            width=2 * _WIDTH,
            **bound(key, chosen, lambda values: changed(values or None)),
        )
    else:
        choices = list(dict.fromkeys([*decision.choices, *filter(None, [decision.shown])]))
        st.selectbox(
            label,
            format_func=lambda choice: _VALUES.get(option, {}).get(choice, choice),
            placeholder="Automatic",
            width=_WIDTH,
            **bound_menu(key, choices, decision.shown or None, changed),
        )
