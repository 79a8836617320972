"""A project is a study written down."""

from dataclasses import replace
from functools import partial

from ilpitp.choices.people import Person
from ilpitp.files import network_bytes
from ilpitp.files.project import Project, Upload, plan_of
from ilpitp.study.carrying import Checked, checked, on_revised
from ilpitp.study.dataset import Dataset
from ilpitp.study.rereading import reread, size_of
from ilpitp.study.runner import Runner
from ilpitp.study.study import Study
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

_MOST_ARCS_AS_GRAPHML = 2_000_000


def project_of(study: Study) -> Project:
    """With the user's own files as they came. A network that had none is exported."""
    dataset = study.dataset
    as_saved = partial(_as_saved, dataset=dataset)
    settings = study.settings.with_each_person(as_saved)
    display = study.display.with_each_person(as_saved)
    if dataset.source is None or dataset.reading is None:
        # GraphML keeps the people's order, on which the trials depend, but is ten times as long.
        format = "graphml" if dataset.network.n_arcs <= _MOST_ARCS_AS_GRAPHML else "csv"
        links = Upload(f"{dataset.title}.{format}", network_bytes(dataset.network, None, format))
        return Project(settings, links, adoptions=study.adoptions, display=display)
    links, people = dataset.source.uploads()
    options, plan = dict(dataset.source.options), plan_of(dataset.reading)
    project = Project(settings, links, people, study.adoptions, options, plan, size_of(dataset))
    return replace(project, display=display, recipe=dataset.reading.recipe)


def open_project(
    project: Project, runner: Runner, progress: Progress = silent, revised: Project | None = None
) -> Checked:
    """The reverse of `project_of`.

    ``revised`` is the project with other reading options or people. Its choices are still found
    under the names that they were saved with, and carried over from there.
    """
    if revised is None or revised == project:
        return _opened(project, runner, progress)
    try:
        saved = _opened(project, runner, progress)
    except InputError:  # The new options may be just what it needs.
        return checked(_study_of(revised, runner, progress).study.choose(team=None))
    study, set_aside = on_revised(saved.study, reread(revised, progress, saved.study.dataset)[0])
    return Checked(study, [*saved.notes, *set_aside])


def _opened(project: Project, runner: Runner, progress: Progress) -> Checked:
    study, on_reading = _study_of(project, runner, progress)
    study, set_aside = checked(study)
    return Checked(study, [*on_reading, *set_aside])


def _study_of(project: Project, runner: Runner, progress: Progress) -> Checked:
    dataset, notes = reread(project, progress)
    if project.settings.strength is not None:  # No figure would be the one that was saved.
        dataset.network.attribute(project.settings.strength)
    settings = project.settings.with_each_person(dataset.find_saved)
    display = project.display.with_each_person(dataset.find_saved)
    return Checked(Study(dataset, settings, project.adoptions, runner, display=display), notes)


def _as_saved(person: Person, dataset: Dataset) -> Person:
    """Projects hold names. The absent are saved by id, which will outlast any table of people."""
    is_absent = dataset.position(person) is None and isinstance(person.id, str)
    return Person(person.id, person.id) if is_absent else person
