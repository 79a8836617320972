"""A control for every part of a recipe, made from the parts' own declarations."""

from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from ilpitp.dashboard.state.draft import Draft
from ilpitp.dashboard.widgets import text
from ilpitp.dashboard.widgets.binding import bound, bound_menu, button
from ilpitp.files.recipes.recipe import WHOLE_TABLE, Act, Part, Recipe, Rule, parts_of

_SECTIONS = {"whom": "On whom", "who": "Who acts", "rows": "Which rows count", "when": "When"}
_WIDTH = 250
_VALUES_OFFERED = 200

Path = tuple[str | int, ...]
"""Where a part is in a recipe: field names, and indices into the acts or the rules."""
Edit = Callable[[Callable[[Recipe], Recipe]], None]


def show_editor(draft: Draft, edit: Edit) -> None:
    """Show the editor. ``edit`` is given a function from the current recipe to the new one."""
    recipe, editor = draft.recipe or Recipe(), _Editor(draft, edit)
    for section, tab in zip(_SECTIONS, st.tabs(list(_SECTIONS.values())), strict=True):
        parts = {name: it for name, it in parts_of(Recipe).items() if it.section == section}
        with tab:
            for name in (
                name for name in parts if _is_list(parts[name]) and not parts[name].is_detail
            ):
                editor.show(recipe, name, ())
            with st.container(horizontal=True, vertical_alignment="bottom"):
                for name, part in parts.items():
                    if not (part.is_detail or _is_list(part)):
                        editor.show(recipe, name, ())
                with st.popover("Less usual", key=f"recipe-more-{section}"):
                    for name in (name for name in parts if parts[name].is_detail):
                        editor.show(recipe, name, ())


def _is_list(part: Part) -> bool:
    return part.holds in ("acts", "rules")


class _Editor:
    def __init__(self, draft: Draft, edit: Edit) -> None:
        self._draft, self._edit = draft, edit

    def show(self, holder: Recipe | Act | Rule, name: str, path: Path, **look: Any) -> None:
        """The control for one field of a recipe, an act or a rule, which is at ``path``."""
        part, value, path = parts_of(type(holder))[name], getattr(holder, name), (*path, name)
        key, put = _key(path), partial(self._put, path)
        match part.holds:
            case "acts" | "rules":
                self._show_list(part, value, path)
            case "switch":
                st.checkbox(part.label, value, **bound(key, value, put))
            case "choice":
                menu = bound_menu(key, dict(part.choices), value, put)
                width = 70 + 7 * max(map(len, part.choices.values()))
                st.selectbox(part.label, filter_mode=None, width=width, **menu, **look)
            case "column":
                columns = {"": "None"} | {it: it for it in (*self._draft.columns, value) if it}
                st.selectbox(
                    part.label, width=_WIDTH, **bound_menu(key, columns, value, put), **look
                )
            case "text":
                shown = value.replace("\n", "\\n")
                typed = bound(key, shown, lambda marks: put(marks.replace("\\n", "\n")))
                st.text_input(part.label, shown, width=_WIDTH, **typed)
            case _:
                self._show_several(part, holder, list(value), key, put, **look)

    def _show_several(
        self,
        part: Part,
        holder: Recipe | Act | Rule,
        chosen: list[str],
        key: str,
        put: Callable[[Any], None],
        **look: Any,
    ) -> None:
        """Show a menu for a field that holds several values, and give any new choice to ``put``.

        The menu offers the table's columns or the cells in its first rows, as suits the field. Any
        value but a column's name may also be typed.
        """
        offered = list(self._draft.columns) if part.holds == "columns" else []
        if part.holds == "cells":
            columns = (
                [holder.column] if isinstance(holder, Rule) else getattr(holder, "columns", ())
            )
            cells = self._draft.cells
            found = {cell for name in columns or list(cells)[1:] for cell in cells.get(name, ())}
            offered = sorted(found)[:_VALUES_OFFERED]
        offered = list(dict.fromkeys([*offered, *chosen]))
        st.multiselect(
            part.label,
            offered,
            chosen,
            placeholder="Choose" if part.holds == "columns" else "Choose or type",
            accept_new_options=part.holds != "columns",
            select_all=isinstance(holder, Act) and holder.way == "headings",
            width=_WIDTH + 30,
            **bound(key, chosen, lambda values: put(tuple(values)), shape=tuple(offered)),
            **look,
        )

    def _show_list(self, part: Part, items: tuple[Act | Rule, ...], path: Path) -> None:
        """A line for each act or rule, and a button that adds one."""
        kind, noun = (Act, "column of links") if part.holds == "acts" else (Rule, "condition")
        if kind is Rule:
            text.paragraph(f"{part.label}:" if items else f"{part.label}: no condition is set.")
        for index, item in enumerate(items):
            with st.container(horizontal=True, vertical_alignment="bottom"):
                self._show_item(item, (*path, index))
                name = f"{_key(path)}-remove-{index}"
                button("Remove", self._remove, path, item, name=name, type="tertiary")
        add = partial(self._change, path, partial(_with_blank, kind()))
        button(f"Add a {noun}", add, name=f"{_key(path)}-add", icon=":material/add:")

    def _show_item(self, item: Act | Rule, path: Path) -> None:
        """Show the controls of one act or rule, with the seldom needed ones under "Details"."""
        parts = {name: it for name, it in parts_of(type(item)).items() if _applies(item, name, it)}
        for name in (name for name in parts if not parts[name].is_detail):
            self.show(item, name, path, label_visibility="collapsed" if path[-1] else "visible")
        if details := [name for name in parts if parts[name].is_detail]:
            with st.popover("Details", key=f"{_key(path)}-details"):
                for name in details:
                    self.show(item, name, path)

    def _remove(self, path: Path, item: Act | Rule) -> None:
        self._change(path, partial(_without, item))

    def _put(self, path: Path, value: Any) -> None:
        self._change(path, lambda _: value)

    def _change(self, path: Path, change: Callable[[Any], Any]) -> None:
        self._edit(partial(_changed_at, path=path, change=change))


def _applies(item: Act | Rule, name: str, part: Part) -> bool:
    """Whether to show a part of an act or rule, given its other parts. A set part always shows."""
    if isinstance(item, Rule):
        return name != "values" or item.test not in ("is filled", "is empty")
    if name != "way" and getattr(item, name):
        return True
    if item.way in WHOLE_TABLE and name not in ("way", "answers"):
        return False
    return not part.ways or item.way in part.ways


def _key(path: Path) -> str:
    return "-".join(map(str, ("recipe", *path)))


def _changed_at(holder: Any, path: Path, change: Callable[[Any], Any]) -> Any:
    """Return a copy with the part at ``path`` changed. A removed act or rule is left alone."""
    if not path:
        return change(holder)
    step, rest = path[0], path[1:]
    if isinstance(step, str):
        return holder.changed(**{step: _changed_at(getattr(holder, step), rest, change)})
    return tuple(
        _changed_at(it, rest, change) if at == step else it for at, it in enumerate(holder)
    )


def _with_blank(blank: Act | Rule, items: tuple[Act | Rule, ...]) -> tuple[Act | Rule, ...]:
    """Append an empty act or rule, unless there is one already, as after a double click."""
    return items if blank in items else (*items, blank)


def _without(item: Act | Rule, items: tuple[Act | Rule, ...]) -> tuple[Act | Rule, ...]:
    return tuple(other for other in items if other != item)
