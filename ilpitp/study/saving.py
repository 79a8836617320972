"""Saving a study as a project, and opening a project as a study."""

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
    """Return a study as a project, which holds the user's own files unchanged.

    A network that did not come from a file is exported, as GraphML or, if it is very big, as CSV.
    """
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
    """Open a project as a study, with notes on any choices that had to be set aside.

    ``revised`` is the same project with other reading options or another table of people. The
    project is then opened as it was saved, so that its people are found under their saved names,
    and its choices are carried over to the revised reading.
    """
    if revised is None or revised == project:
        return _opened(project, runner, progress)
    try:
        saved = _opened(project, runner, progress)
    except InputError:  # The project may be readable only with the revised options.
        return checked(_study_of(revised, runner, progress).study.choose(team=None))
    study, set_aside = on_revised(saved.study, reread(revised, progress, saved.study.dataset)[0])
    return Checked(study, [*saved.notes, *set_aside])


def _opened(project: Project, runner: Runner, progress: Progress) -> Checked:
    """Open a project as it was saved, and check its choices."""
    study, on_reading = _study_of(project, runner, progress)
    study, set_aside = checked(study)
    return Checked(study, [*on_reading, *set_aside])


def _study_of(project: Project, runner: Runner, progress: Progress) -> Checked:
    """Read a project's files and find its people, without checking its other choices."""
    dataset, notes = reread(project, progress)
    # Raise an error if the column of strengths is missing: every figure would change without it.
    if project.settings.strength is not None:
        dataset.network.attribute(project.settings.strength)
    settings = project.settings.with_each_person(dataset.find_saved)
    display = project.display.with_each_person(dataset.find_saved)
    return Checked(Study(dataset, settings, project.adoptions, runner, display=display), notes)


def _as_saved(person: Person, dataset: Dataset) -> Person:
    """Return a person as a project should store them, which is by name.

    Someone who is not in the network is given their id as a name, because the id stays valid
    whatever table of people is used later.
    """
    is_absent = dataset.position(person) is None and isinstance(person.id, str)
    return Person(person.id, person.id) if is_absent else person
