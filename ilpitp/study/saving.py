"""A project is a study written down."""

from contextlib import suppress
from dataclasses import replace

from ilpitp.errors import InputError
from ilpitp.files import AmbiguousFile, network_bytes
from ilpitp.files.names import is_number, number_in
from ilpitp.files.project import Project, Upload, plan_of
from ilpitp.progress import Progress, silent
from ilpitp.settings import Person
from ilpitp.study.carrying import Checked, checked, on_revised
from ilpitp.study.dataset import Dataset, Source
from ilpitp.study.runner import Runner
from ilpitp.study.study import Study

_MOST_ARCS_AS_GRAPHML = 2_000_000


def project_of(study: Study) -> Project:
    """With the user's own files as they came. A network that had none is exported."""
    dataset = study.dataset
    settings = study.settings.with_each_person(lambda person: _as_saved(person, dataset))
    if dataset.source is None or dataset.reading is None:
        # GraphML keeps the people's order, on which the trials depend, but is ten times as long.
        format = "graphml" if dataset.network.n_arcs <= _MOST_ARCS_AS_GRAPHML else "csv"
        links = Upload(f"{dataset.title}.{format}", network_bytes(dataset.network, None, format))
        return Project(settings, links, adoptions=study.adoptions)
    links, people = dataset.source.uploads()
    options, plan = dict(dataset.source.options), plan_of(dataset.reading)
    return Project(settings, links, people, study.adoptions, options, plan)


def open_project(
    project: Project, runner: Runner, progress: Progress = silent, revised: Project | None = None
) -> Checked:
    """The reverse of `project_of`.

    ``revised`` is the project with other reading options or people. Its choices are still found
    under the names that they were saved with, and carried over from there.
    """
    if revised is None or revised == project:
        return checked(_study_of(project, runner, progress))
    try:
        saved = checked(_study_of(project, runner, progress))
    except InputError:  # The new options may be just what it needs.
        return checked(_study_of(revised, runner, progress).choose(team=None))
    study, set_aside = on_revised(saved.study, _read(revised, progress, saved.study.dataset))
    return Checked(study, [*saved.notes, *set_aside])


def _study_of(project: Project, runner: Runner, progress: Progress) -> Study:
    dataset = _read(project, progress)
    if project.settings.strength is not None:  # No figure would be the one that was saved.
        dataset.network.attribute(project.settings.strength)
    settings = project.settings.with_each_person(dataset.find_saved)
    return Study(dataset, settings, project.adoptions, runner)


def _read(project: Project, progress: Progress, earlier: Dataset | None = None) -> Dataset:
    """With the options that were chosen. Should a guess now differ, the saved guess holds."""
    chosen = project.options
    source = Source(project.links.name, project.links, project.people, chosen)
    if earlier:
        source = replace(source, lineage=earlier.lineage)
    with suppress(InputError):
        earlier = dataset = source.open(progress, earlier)
        assert dataset.reading
        if (project.plan | chosen).items() <= (plan_of(dataset.reading) | chosen).items():
            return dataset
    source = source.changed(**(project.plan | chosen))
    try:
        return source.open(progress, earlier)
    except AmbiguousFile as question:
        # Release 0.2 could save a table of ratings with no least weight, meaning all its ties.
        ratings = [number_in(answer, 0) for answer in question.choices if is_number(answer)]
        if question.option != "ties" or not project.plan or not any(ratings):
            raise
        return source.changed(min_weight=min(filter(None, ratings))).open(progress)


def _as_saved(person: Person, dataset: Dataset) -> Person:
    """Projects hold names. The absent are saved by id, which will outlast any table of people."""
    is_absent = dataset.position(person) is None and isinstance(person.id, str)
    return Person(person.id, person.id) if is_absent else person
