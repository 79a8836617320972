"""Flags that stand for settings: what is typed wins, then a project's value, then the default."""

from __future__ import annotations

import argparse
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from ilpitp.cli.terminal import note, shell_word
from ilpitp.errors import InputError
from ilpitp.wording import counted, quoted, shortened, spell_alpha, suggestion

if TYPE_CHECKING:
    from ilpitp.files.project import Project
    from ilpitp.network import Network
    from ilpitp.settings import Settings

_FIELDS = {"block": "blocked", "exclude": "excluded", "require": "required", "size": "protected"}
"""The settings whose flags have another name."""
_DISPLACES = {"budget": "coverage", "coverage": "budget", "price": "equal_cost"}
"""Typing one of these sets aside a saved value of the other."""
_MOST_SHOWN = 3


class Flag(NamedTuple):
    """A flag, by its name in the parsed arguments, and the field of `Settings` behind it."""

    name: str
    field: str
    default: Any
    is_required: bool


def add_setting(
    parser: argparse._ActionsContainer,
    flag: str,
    *,
    field: str | None = None,
    default: Any = None,
    required: bool = False,
    **more: Any,
) -> None:
    """Add a flag that a project can supply. `settle` gives it its value."""
    name = parser.add_argument(flag, default=None, **more).dest
    added = Flag(name, field or _field(name), default, required)
    parser.set_defaults(settings=(*(parser.get_default("settings") or ()), added))


def without(project: Project, names: list[str]) -> Project:
    """The project with some settings, named as fields or as flags, back at their defaults."""
    from ilpitp.files.reading import READING_OPTIONS
    from ilpitp.settings import Settings

    usual = vars(Settings())
    for typed in names:
        field = _field(typed)
        if field in READING_OPTIONS:
            kept = {key: value for key, value in project.settings.reading.items() if key != field}
            project = project.with_reading(kept)
        elif field in usual:
            project = project.with_settings(**{field: usual[field]})
        else:
            hint = suggestion(field, [*usual, *_FIELDS, *sorted(READING_OPTIONS)])
            raise InputError(f"A project has no setting called {quoted(typed)}. {hint}")
    return project


def settle(args: argparse.Namespace, saved: Settings | None) -> None:
    """Give each flag its value, list those typed in ``args.typed``, and say which were saved."""
    from ilpitp.settings import Settings

    flags: tuple[Flag, ...] = vars(args).get("settings", ())
    args.typed = {flag.name for flag in flags if getattr(args, flag.name) is not None}
    displaced = {_DISPLACES.get(name) for name in args.typed}
    displaced |= set(map(_field, vars(args).get("forget", ())))
    taken, replaced = [], []
    for flag in flags:
        value = _as_typed(getattr(saved, flag.field)) if saved else None
        is_usual = value == _as_typed(getattr(Settings(), flag.field)) == flag.default
        if flag.name in args.typed:
            replaced += [_spelled(flag, value)] if value and isinstance(value, list) else []
        elif value in (None, "", []) or is_usual or flag.field in displaced:
            setattr(args, flag.name, flag.default)
        else:
            setattr(args, flag.name, value)
            taken += [_spelled(flag, value)] if value else []
        if flag.is_required and getattr(args, flag.name) is None:
            args.refuse(f"the following arguments are required: --{flag.name}")
    if taken:
        note(f"From the project: {' '.join(taken)}")
    if replaced:
        note(f"Replaced by what you typed: {' '.join(replaced)}")


def drop_absent(args: argparse.Namespace, network: Network) -> None:
    """Someone saved as blocked or excluded may since have been filtered out of the network."""
    from ilpitp.files.project import still_present

    for name in sorted({"block", "exclude"} & vars(args).keys() - args.typed):
        present, notes = still_present(network, getattr(args, name), _FIELDS[name])
        setattr(args, name, present)
        for sentence in notes:
            note(sentence)


def chosen_settings(args: argparse.Namespace) -> Settings:
    """The project's settings, or the usual ones, with the flags that were typed."""
    from ilpitp.exact import exact_number
    from ilpitp.settings import Settings

    saved = args.project.settings if args.project else Settings()
    numbers = {"alpha", "min_ilp", "missing_links", "alpha_doubt", "ignoring", "confidence"}
    numbers |= {"coverage", "budget"}
    changes: dict[str, Any] = {}
    for flag in args.settings:
        value = getattr(args, flag.name)
        if flag.name in args.typed or flag.name in {_DISPLACES.get(name) for name in args.typed}:
            value = exact_number(value) if flag.field in numbers else value
            changes[flag.field] = tuple(value) if isinstance(value, list) else value
    if args.typed & {"coverage", "budget", "seed"}:
        changes["leads_with"] = "team" if args.typed & {"coverage", "budget"} else "seed"
    return saved.changed(**changes)


def _field(flag: str) -> str:
    name = flag.replace("-", "_")
    return _FIELDS.get(name, name)


def _as_typed(value: Any) -> Any:
    if isinstance(value, Fraction):
        return spell_alpha(value)
    return list(value) if isinstance(value, tuple) else value


def _spelled(flag: Flag, value: Any) -> str:
    name = "--" + flag.name.replace("_", "-")
    if value is True:
        return name
    if not isinstance(value, list):
        return f"{name} {shell_word(shortened(value, 60))}"
    if flag.field == "audience":
        return " ".join([name, *map(shell_word, value)])
    if len(value) > _MOST_SHOWN:
        return f"{name} ({counted(len(value))})"
    return " ".join(f"{name} {shell_word(person)}" for person in value)
