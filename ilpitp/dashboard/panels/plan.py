"""The plan by which a file was read: each part with its reason, and a control that changes it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard.frame.questions import meanings
from ilpitp.dashboard.state.session import Session
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.controls import bound, bound_menu
from ilpitp.files import FORMATS, Reading
from ilpitp.files.decisions import TITLES, Decision
from ilpitp.study.dataset import Source

AUTOMATIC = "Automatic"
_SWITCHES = {
    "keep_loops": "Count a link to oneself as a follower",
    "drop_isolated": "Leave out people who are linked to no one",
}
_LABELS = TITLES | {"source": "Source column", "target": "Target column", "header": "The first row"}
_VALUES = {
    "format": FORMATS,
    "header": {"yes": "Is a header", "no": "Is data"},
    "placeholders": {"nobody": "Stand for nobody", "names": "Are names"},
}
_FIRST = ("sheet", "format", "source", "target", "via", "links", "ties")
_COLUMNS = ("source", "target", "via", "links", "ties", "value", "time")
_FILTERS = ("min_weight", "since", "until")
# Changing one of these gives other columns, so those chosen so far may no longer exist.
_UPSETTING = ("sheet", "format", "header", "separator", "skip_rows", "encoding")
_SEVERAL_TARGETS = ("posts", "threads", "mail", "survey")


def show_plan(session: Session, source: Source, reading: Reading) -> None:
    """Each control takes effect at once. If the file then cannot be read, the network stays."""

    def change(option: str, value: Any) -> None:
        session.wanted = source.changed(**_changes(reading, option, value))

    plan = {decision.option: decision for decision in reading.decisions}
    direction = plan.pop("direction")
    if plan.keys() & {"source", "header"}:
        plan.setdefault("via", Decision("via", None, "", reading.columns))
    first = [plan.pop(name) for name in _FIRST if name in plan and plan[name].value is not None]
    text.heading("How it is read")
    for decision in first:
        _control(decision, reading, partial(change, decision.option))
    if reading.links.things is None:
        _select(direction, "What a link means", meanings(reading), partial(change, "direction"))
    with st.expander("More of the plan"):
        for decision in plan.values():
            _control(decision, reading, partial(change, decision.option))
    for name, label in _SWITCHES.items():
        is_on = bool(source.options.get(name))
        st.checkbox(label, is_on, **bound(f"read-{name}", is_on, partial(change, name)))
    if chosen := [name for name in TITLES if source.options.get(name) is not None]:
        afresh = source.changed(**dict.fromkeys([*chosen, *_FILTERS]))
        st.button("Undo my choices", on_click=setattr, args=(session, "wanted", afresh))


def _changes(reading: Reading, option: str, value: Any) -> dict[str, Any]:
    """The options to set, with those that would no longer fit unset."""
    value = None if value in (AUTOMATIC, []) else value
    if option in _UPSETTING:
        return dict.fromkeys((*_COLUMNS, *_FILTERS)) | {option: value}
    if option == "via":
        return dict.fromkeys(("format", "target", "links", "ties", *_FILTERS)) | {option: value}
    if option in ("source", "target") and reading.links.format == "edgelist":
        other = "target" if option == "source" else "source"
        kept = getattr(reading, option if value == getattr(reading, other) else other)
        return {option: value, other: kept}  # Choosing the other end's column swaps the two.
    unfit = {"value": ["min_weight", "ties"], "time": ["since", "until"]}.get(option, [])
    return dict.fromkeys(unfit) | {option: value}


def _control(decision: Decision, reading: Reading, changed: Callable[[Any], None]) -> None:
    option, label = decision.option, _LABELS[decision.option]
    is_several = option == "target" and reading.links.format in _SEVERAL_TARGETS
    if option == "skip_rows":
        count = int(decision.shown or 0)
        with st.container(gap="xxsmall"):
            st.number_input(label, 0, value=count, **bound("read-skip_rows", count, changed))
            _reason(decision)
    elif is_several or option in ("links", "ties"):
        _several(decision, label + "s" * is_several, changed)
    else:
        choices: Sequence[str] = [*FORMATS] if option == "format" else decision.choices
        is_optional = option in ("value", "time", "via")
        names = [AUTOMATIC] * is_optional + [*choices, *filter(None, [decision.shown])]
        titles = {name: _VALUES.get(option, {}).get(name, name) for name in names}
        if is_optional and decision.value is None:
            titles[AUTOMATIC] = "None"
        _select(decision, label, titles, changed)


def _select(
    decision: Decision, label: str, titles: dict[str, str], changed: Callable[[Any], None]
) -> None:
    menu = bound_menu(f"read-{decision.option}", list(titles), decision.shown or AUTOMATIC, changed)
    with st.container(gap="xxsmall"):
        st.selectbox(label, format_func=titles.__getitem__, **menu)
        _reason(decision)


def _several(decision: Decision, label: str, changed: Callable[[Any], None]) -> None:
    chosen = list(decision.value or ())
    with st.container(gap="xxsmall"):
        st.multiselect(
            label,
            list(dict.fromkeys([*decision.choices, *chosen])),
            chosen,
            select_all=False,
            **bound(f"read-several-{decision.option}", chosen, changed),
        )
        _reason(decision)


def _reason(decision: Decision) -> None:
    if decision.reason and not decision.is_chosen:
        text.aside(decision.reason)
