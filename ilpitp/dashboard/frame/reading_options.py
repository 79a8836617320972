"""A control for each option of a reading that is not a part of its recipe."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.choices.reading_options import OPTIONS, Stage
from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.widgets.binding import bound, bound_menu
from ilpitp.files import FORMATS
from ilpitp.files.decisions import Decision
from ilpitp.support.wording import listed

# For a table, these options have a control even if the reader reported no decision on them.
_TABLE_OPTIONS = (
    "separator",
    "transpose",
    "skip_rows",
    "header",
    "format",
    "placeholders",
    "spelling",
)
_WIDTH = 240


def decisions_on(draft: Draft) -> tuple[list[Decision], list[Decision]]:
    """Return the decisions to offer: those that the reader asked or warned about, and the rest."""
    usual = _TABLE_OPTIONS if draft.columns else ("format",)
    found = {name: Decision(name, None, "", tuple(OPTIONS[name].choices)) for name in usual}
    if draft.dataset and not any(d.option == "separator" for d in draft.decisions):
        found.pop("separator", None)
    found |= {d.option: d for d in draft.decisions if _has_control(d)}
    found["format"] = found["format"]._replace(choices=(*FORMATS,))
    for option, question in draft.questions.items():
        # A question that only asks for a column needs no control: the menus of roles answer it.
        if option == "ties" or draft.roles is None or not {*question.choices} <= {*draft.columns}:
            found[option] = Decision(option, None, "", question.choices)
    raised = {*draft.questions, *draft.raised}
    if draft.roles is None and "source" in draft.raised:  # With no roles to change, the format can.
        raised.add("format")
    first, others = list[Decision](), list[Decision]()
    for option, decision in found.items():
        if (chosen := draft.source.options.get(option)) is not None:
            chosen = ("yes" if chosen else "no") if isinstance(chosen, bool) else chosen
            decision = decision._replace(value=chosen if isinstance(chosen, tuple) else str(chosen))
        (first if option in raised else others).append(decision)
    return first, others


def _has_control(decision: Decision) -> bool:
    stage = OPTIONS[decision.option].stage
    return stage not in (Stage.RECIPE, Stage.NETWORK) or decision.option == "ties"


def show_decision(decision: Decision, changed: Callable[[Any], None]) -> None:
    """Show one option's control. ``changed`` gets the new value, or None for automatic."""
    option, key = OPTIONS[decision.option], f"read-{decision.option}"
    label = option.label or option.title
    if option.takes == "count":
        count = int(decision.shown or 0)
        st.number_input(label, 0, value=count, width=_WIDTH, **bound(key, count, changed))
    elif option.takes == "several" and option.metavar != "COLUMN":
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
        titles = FORMATS if decision.option == "format" else option.choices
        st.selectbox(
            label,
            format_func=lambda choice: titles.get(choice, choice),
            placeholder="Automatic",
            width=_WIDTH,
            **bound_menu(key, choices, decision.shown or None, changed),
        )


def show_switches(draft: Draft, changed: Callable[[str, bool], None]) -> None:
    """Show a checkbox for each on/off option. ``changed`` gets the option and its new state."""
    for name, option in OPTIONS.items():
        if option.takes == "switch":
            is_on = bool(draft.source.options.get(name))
            st.checkbox(option.title, is_on, **bound(f"read-{name}", is_on, partial(changed, name)))
