"""Make a study from a command's FILE and flags.

If FILE is a saved project, its settings stand in for the flags that were left out. A flag that
was typed always wins over the project.
"""

import argparse
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any, cast

from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.terms import check_costs, check_from_audience, read_strategy
from ilpitp.choices import defaults
from ilpitp.choices.display import Display
from ilpitp.choices.people import Person
from ilpitp.choices.reading_options import NO_COLUMN
from ilpitp.choices.reading_options import OPTIONS as READING_OPTIONS
from ilpitp.choices.settings import FIRST_ALPHAS, Settings
from ilpitp.cli.flags import SETTING_OF_FLAG, Flag
from ilpitp.cli.inputs import flags_for, reading_options
from ilpitp.cli.output import protect_inputs
from ilpitp.cli.terminal import note, shell_word, show_progress
from ilpitp.files import AmbiguousFile
from ilpitp.files.project import Project, Upload, find_project
from ilpitp.networks.network import Network
from ilpitp.study import teams
from ilpitp.study.carrying import Checked
from ilpitp.study.dataset import Source
from ilpitp.study.opening import chosen_as_on_the_pages
from ilpitp.study.runner import Runner
from ilpitp.study.saving import open_project
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices, read_numbers
from ilpitp.support.errors import InputError
from ilpitp.support.wording import counted, quoted, shortened, spell_alpha, suggestion

_DEFAULT_SETTINGS = vars(Settings())
_DEFAULT_DISPLAY = vars(Display())
_DISPLACES = {"budget": "coverage", "coverage": "budget", "price": "equal_cost"}
"""Settings that conflict. Typing the first of a pair resets a project's value for the second."""
_TEAM_FLAGS = (
    "strategy",
    "require",
    "audience",
    "from_audience",
    "max_seeds",
    "equal_cost",
    "effort",
    "team_confidence",
)
_MOST_NAMES_SHOWN = 3


class Request:
    """A command's FILE and flags, merged with the project's settings if FILE is a project.

    The flags are checked on construction, so that a mistake is reported before a big file is read.

    Attributes:
        project: The project, if FILE is one.
        settings: The settings that the study will have, except for any people named in the flags,
            who cannot be looked up until the network is read.
    """

    def __init__(self, args: argparse.Namespace) -> None:
        self._args = args
        self._flags: tuple[Flag, ...] = vars(args).get("flags", ())
        self._found = _find_input(args)
        self.project = self._found if isinstance(self._found, Project) else None
        self._typed = {
            flag.setting: value
            for flag in self._flags
            if (value := getattr(args, flag.name)) is not None
        }
        self._forgotten = {self._setting_called(name) for name in vars(args).get("forget", ())}
        self._reset = self._forgotten | {_DISPLACES.get(name, "") for name in self._typed}
        for flag in self._flags:
            if flag.is_required and not self.is_given(flag.setting):
                args.refuse(f"the following arguments are required: --{flag.name}")
        check_costs(self._typed.get("price"), "equal_cost" in self._typed)
        changes = read_numbers(self._all_changes())
        self._changes = cast(Choices, changes)
        numbers = {name: value for name, value in changes.items() if name not in Settings.ROLES}
        self.settings = replace(self.project.settings if self.project else Settings(), **numbers)
        self._check_goal()
        self._tell_what_was_saved()

    def is_given(self, setting: str) -> bool:
        """Whether a setting was typed or comes from the project, rather than from the defaults."""
        return setting in self._typed or (self.project is not None and setting not in self._reset)

    def open(
        self, *, in_memory: bool = False, quietly: bool = False, as_dashboard: bool = False
    ) -> Study:
        """Read FILE and return its study. Unless ``quietly``, tell the user how it was read.

        With ``in_memory``, the files are copied into memory first, so that a project saved from
        the study holds the same bytes that were read. With ``as_dashboard``, the settings that are
        neither typed nor saved are chosen as the dashboard chooses them.
        """
        runner = Runner(show_progress=show_progress, scheduler=vars(self._args).get("scheduler"))
        with _questions_as_flags(), show_progress("Reading") as progress:
            if isinstance(self._found, Project):
                opened = open_project(self._saved(), runner, progress, self._revised())
            else:
                source = self._source(self._found, in_memory)
                opened = Checked(Study(source.open(progress), runner=runner), [])
        _tell_reading(opened.study.dataset.network, is_strict=self._args.strict, quietly=quietly)
        forgotten = {
            name: _DEFAULT_DISPLAY[name] for name in self._forgotten & _DEFAULT_DISPLAY.keys()
        }
        study = opened.study.show(**forgotten).choose(**self._changes)
        if as_dashboard and not self.project:
            study = chosen_as_on_the_pages(study, self._changes)
            if study.settings.price and not self.is_given("price"):
                column = quoted(study.settings.price)
                note(f"Costs come from {column}. For followers in the file, add --price none.")
        _tell(*opened.notes, *study.absences())
        if any(flag.setting == "rule" for flag in self._flags):
            _tell(*study.network.model.notes)
        return study

    def plan(self, study: Study) -> Plan:
        """Return the plan for the team, and print its notes.

        The project's saved team is used if its terms still hold and ``--effort`` was not given.
        Otherwise a new team is searched for.
        """
        effort = self._args.effort
        study = study if effort is None else study.choose(team=None)
        if study.settings.team is not None:
            note("This is the project's saved team. To search again, add --forget team.")
        elif self.project and self.project.settings.team is not None:
            note("The project's saved team is set aside, and a new one is searched for.")
        plan = study.get(teams.plan, effort=defaults.EFFORT if effort is None else effort)
        _tell(*plan.notes_and_options)
        return plan

    def with_team(self, study: Study) -> Study:
        """Return the study with the team from `plan` as its chosen team."""
        plan = self.plan(study)
        if plan.shortfall:
            note(plan.shortfall)
        return study.with_team(plan)

    def _setting_called(self, typed: str) -> str:
        """Return the setting that an argument of ``--forget`` names.

        The argument may be the name of a flag, even of another command, or of a field.
        """
        if self.project is None:
            file = self._args.file
            raise InputError(f"--forget is for a project's settings, and {file} is no project.")
        name = typed.replace("-", "_")
        setting = (SETTING_OF_FLAG | {it.name: it.setting for it in self._flags}).get(name, name)
        if setting not in (*_DEFAULT_SETTINGS, *_DEFAULT_DISPLAY, *READING_OPTIONS, "reading"):
            hint = suggestion(
                name,
                [*_DEFAULT_SETTINGS, *_DEFAULT_DISPLAY, *SETTING_OF_FLAG, *sorted(READING_OPTIONS)],
            )
            raise InputError(f"A project has no setting called {quoted(typed)}. {hint}")
        return setting

    def _all_changes(self) -> dict[str, Any]:
        """Return the typed settings, and the defaults for the saved ones that are reset."""
        changes = {
            name: _DEFAULT_SETTINGS[name] for name in self._reset & _DEFAULT_SETTINGS.keys()
        } | self._typed
        if changes.get("price") == NO_COLUMN:
            changes["price"] = None
        reads_alpha = any(flag.setting == "alpha" for flag in self._flags)
        if "rule" in self._typed and not (reads_alpha and self.is_given("alpha")):
            # The present alpha may not suit the new rule. Any alpha that does will serve.
            changes["alpha"] = FIRST_ALPHAS[self._typed["rule"]]
        if self._typed.keys() & {"coverage", "budget"}:
            changes["leads_with"] = "team"
        elif "seed" in self._typed:
            changes["leads_with"] = "seed"
        return changes

    def _check_goal(self) -> None:
        """Refuse the flags for a team if there is no goal, or if they do not suit each other."""
        typed = [name for name in _TEAM_FLAGS if vars(self._args).get(name) is not None]
        if typed and not self.settings.has_goal:
            flag = typed[0].replace("_", "-")
            raise InputError(f"--{flag} is for a team. Give its goal too: --coverage or --budget.")
        check_from_audience("from_audience" in self._typed, self.settings.audience)
        strategy, confidence = (
            self._typed.get("strategy", "exact"),
            self._typed.get("team_confidence"),
        )
        read_strategy(strategy, confidence, has_budget=self.settings.budget is not None)

    def _tell_what_was_saved(self) -> None:
        """Say which settings come from the project, and which of its lists the flags replace."""
        taken, replaced = [], []
        for flag in self._flags if self.project else ():
            value = getattr(self._saved().settings, flag.setting)
            if flag.setting in self._typed:
                replaced += [_spelled(flag, value)] if value and isinstance(value, tuple) else []
            elif self.is_given(flag.setting) and value:
                is_usual = value == _DEFAULT_SETTINGS[flag.setting] and not flag.is_required
                taken += [] if is_usual else [_spelled(flag, value)]
        if taken:
            note(f"From the project: {' '.join(taken)}")
        if replaced:
            note(f"Replaced by what you typed: {' '.join(replaced)}")

    def _saved(self) -> Project:
        """Return the project, without its strength and team if another strength is asked for.

        The project can then be opened even if its column of follower counts is missing.
        """
        assert self.project
        saved = self.project.settings
        if self.settings.strength == saved.strength:
            return self.project
        return replace(self.project, settings=replace(saved, strength=None, team=None))

    def _revised(self) -> Project:
        """Return the project with the typed reading options added, and the forgotten removed."""
        project = self._saved()
        options = {} if "reading" in self._forgotten else project.options
        kept = {name: value for name, value in options.items() if name not in self._forgotten}
        return project.with_options(kept).revised(reading_options(self._args), self._args.nodes)

    def _source(self, links: Upload | Path, in_memory: bool) -> Source:
        people = None if self._args.nodes is None else Path(self._args.nodes)
        source = Source(links.name, links, people, reading_options(self._args))
        if in_memory:
            links, held = source.uploads()
            source = replace(source, links=links, people=held)
        return source


def _find_input(args: argparse.Namespace) -> Project | Upload | Path:
    """Return FILE as a project, as a path, or as the bytes read from standard input."""
    if args.file == "-" and sys.stdin is None:
        raise InputError("Standard input is closed. Give a file.")
    file = sys.stdin.buffer if args.file == "-" else args.file
    protect_inputs(args, file, args.nodes, args.recipe)
    found = find_project(file)
    if isinstance(found, Project):
        return found
    return Path(found) if isinstance(found, str) else Upload.of(found)


@contextmanager
def _questions_as_flags() -> Iterator[None]:
    """Turn an `AmbiguousFile` into an error that ends with a flag that would settle it."""
    try:
        yield
    except AmbiguousFile as question:
        example = flags_for(question.example)
        example = "--header, or --no-header" if question.option == "header" else example
        raise InputError(f"{question} For example: {example}" if example else question) from None


def _tell_reading(network: Network, *, is_strict: bool, quietly: bool) -> None:
    """Print the reader's notes and then its warnings. Under ``--strict``, a warning is an error."""
    if not quietly:
        _tell(*(sentence for sentence in network.notes if sentence not in network.warnings))
    if is_strict or not quietly:
        _tell(*(f"Warning: {warning}" for warning in network.warnings))
    if is_strict and network.warnings:
        raise InputError("The file may have been misread, and --strict was given.")


def _tell(*sentences: str) -> None:
    for sentence in sentences:
        note(sentence)


def _spelled(flag: Flag, value: Any) -> str:
    """Spell a saved setting as the flag that would set it. A long list of people is counted."""

    def word(value: Any) -> str:
        value = value.name if isinstance(value, Person) else value
        return shell_word(
            shortened(spell_alpha(value) if isinstance(value, Fraction) else value, 60)
        )

    name = "--" + flag.name.replace("_", "-")
    if value is True:
        return name
    if not isinstance(value, tuple):
        return f"{name} {word(value)}"
    if flag.setting not in Settings.ROLES:
        return " ".join([name, *map(word, value)])
    if len(value) > _MOST_NAMES_SHOWN:
        return f"{name} ({counted(len(value))})"
    return " ".join(f"{name} {word(person)}" for person in value)
