"""Read a project's links as they were read when it was saved, even if the reader has changed.

A project stores the options that the user chose, and a "plan": the options that repeat every guess
that the reader made. A "fresh" reading uses only the chosen options, and so makes today's guesses.
A "kept" reading follows the plan too. Where the two differ, a note tells the user.
"""

from dataclasses import replace
from typing import Any

import numpy as np

from ilpitp.choices.reading_options import NO_COLUMN, Stage, options_of
from ilpitp.files import AmbiguousFile, Reading
from ilpitp.files.names import is_number, number_in
from ilpitp.files.project import Project, plan_of
from ilpitp.files.tables.workbook import NODE_SHEETS
from ilpitp.networks.network import Network
from ilpitp.study.dataset import Dataset, Source
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress
from ilpitp.support.wording import counted, joined, quoted

# Projects in format 1 record no size, and these layouts had faults in the release that wrote them.
_CORRECTED_LAYOUTS = ("posts", "threads", "mail", "survey", "roster", "groups")
_SHOWN_CHANGES = ("format", "source", "target", "via", "header", "direction")
_KEPT = "This project keeps the reading that it was saved with, which may be wrong."
_MISREAD = "This project's file was misread when it was saved."


def reread(
    project: Project, progress: Progress, earlier: Dataset | None = None
) -> tuple[Dataset, list[str]]:
    """Read a project's links, and return the dataset with notes on how its reading has changed.

    If the reader would now guess differently, the saved guesses hold. The fresh reading is used
    instead if both give the same network, or if the saved network can no longer be reproduced.
    Whatever an ``earlier`` dataset has parsed of the same files is reused.
    """
    fresh, difference = None, ""
    source = Source(project.links.name, project.links, project.people, project.options)
    if earlier:
        source = replace(source, lineage=earlier.lineage)
    try:
        earlier = fresh = source.open(progress, earlier)
        if _is_as_saved(project, fresh):
            return fresh, _correction_notes(project, fresh)
    except InputError as error:
        difference = error.cause
    try:
        kept = _as_planned(project, source, progress, earlier)
    except InputError:
        if fresh is None:
            raise
        return fresh, [f"{_MISREAD} {_now_gives(fresh)}"] * (project.size != size_of(fresh))
    is_unreproducible = project.size not in (None, size_of(kept))
    if fresh and (is_unreproducible or _is_same_network(kept.network, fresh.network)):
        # The fresh reading is preferred because it may know more, such as the posts' ids.
        return fresh, _correction_notes(project, fresh)
    difference = _describe_changes(kept, fresh) if fresh else difference
    note = difference if is_unreproducible else f"{_KEPT} {difference}"
    return kept, _correction_notes(project, kept) + [note] * bool(difference and project.plan)


def _is_as_saved(project: Project, dataset: Dataset) -> bool:
    """Whether a fresh reading is the same as the reading that the project was saved with."""
    reading, chosen = dataset.reading, project.options
    assert reading
    if not (project.plan | chosen).items() <= (plan_of(reading) | chosen).items():
        return False
    if project.recipe and reading.recipe and project.size:
        return project.recipe == reading.recipe and project.size == size_of(dataset)
    if _has_new_sheet_of_people(dataset) or _reverses_some_rows(reading):
        return False
    if project.size:
        return project.size == size_of(dataset)
    # Rows that count as "no tie" may now include negative ties, which used to be links.
    return not (project.plan and reading.rows["zero"])


def size_of(dataset: Dataset) -> tuple[int, int]:
    """Return the numbers of nodes and arcs, for `Project.size`."""
    return dataset.network.n_nodes, dataset.network.n_arcs


def _as_planned(
    project: Project, source: Source, progress: Progress, earlier: Dataset | None
) -> Dataset:
    """Read a project's links by its saved recipe, or else by its saved guesses."""
    if project.recipe:
        cleared = dict.fromkeys(options_of(Stage.RECIPE))
        recipe = {"recipe": project.recipe.changed(options={}).to_text()}
        return source.changed(**(project.plan | project.options | cleared | recipe)).open(progress)
    source = source.changed(**(project.plan | project.options))
    try:
        return _as_before_recipes(source.open(progress, earlier), progress)
    except AmbiguousFile as question:
        if not project.plan:
            raise
        if question.option != "ties":  # Ids that Excel had rounded were not always refused.
            return source.changed(spelling="exact").open(progress)
        # Release 0.2 could save a table of answers with none picked, meaning all its ties.
        ratings = [number_in(answer, 0) for answer in question.choices if is_number(answer)]
        every_tie: dict[str, Any] = {"value": NO_COLUMN}
        if any(ratings):
            every_tie = {"min_weight": min(filter(None, ratings))}
        return source.changed(**every_tie).open(progress)


def _as_before_recipes(dataset: Dataset, progress: Progress) -> Dataset:
    """Read a dataset again by the rules of the releases before recipes, if those differ.

    In those releases, ties with a negative weight were links, no row's direction was reversed, and
    fewer sheets were taken for tables of people.
    """
    source, reading = dataset.source, dataset.reading
    assert source and reading
    options: dict[str, Any] = {}
    if reading.links.weights is not None and (reading.links.weights < 0).any():
        options["keep_negative"] = True
    if _has_new_sheet_of_people(dataset):
        options["people_sheet"] = NO_COLUMN
    recipe = earlier = reading.links.recipe
    if earlier and "ties" not in source.options:
        earlier = earlier.changed(rows=())
    if earlier and _reverses_some_rows(reading):
        earlier = earlier.changed(acts=(earlier.acts[0].changed(only=()),))
    if earlier and earlier != recipe:
        options |= dict.fromkeys(options_of(Stage.RECIPE)) | {"recipe": earlier.to_text()}
    return source.changed(**options).open(progress, dataset) if options else dataset


def _reverses_some_rows(reading: Reading) -> bool:
    """Whether a column was taken to say that some rows, such as incoming calls, run backwards."""
    recipe = reading.links.recipe
    guessed = recipe.acts if recipe and not reading.settings.recipe else ()
    return any(act.is_reversed and act.only for act in guessed)


def _has_new_sheet_of_people(dataset: Dataset) -> bool:
    """Whether the reader guessed a sheet of people that earlier releases would have passed over."""
    assert dataset.source and dataset.reading
    sheet = dataset.reading.links.decided("people_sheet") or NODE_SHEETS[0]
    return sheet.lower() not in NODE_SHEETS and "people_sheet" not in dataset.source.options


def _is_same_network(one: Network, other: Network) -> bool:
    """Whether two readings have the same people in the same order, links, and dated acts."""
    arrays = [(it.names, *it.followers, [len(it.acts or ())]) for it in (one, other)]
    is_alike = one.direction == other.direction and one.attributes.equals(other.attributes)
    return is_alike and all(map(np.array_equal, *arrays))


def _describe_changes(kept: Dataset, fresh: Dataset) -> str:
    """Return a sentence on how a fresh reading differs from the kept one, or an empty text."""
    assert kept.reading and fresh.reading
    before = {decision.option: decision.value for decision in kept.reading.decisions}
    changes = [
        f"{decision.title.lower()} {quoted(decision.shown)}"
        for decision in fresh.reading.decisions
        if decision.option in _SHOWN_CHANGES and decision.value != before.get(decision.option)
    ]
    if changes:
        return f"Outside the project, {fresh.title} would now be read with {joined(changes)}."
    return f"Outside the project, {fresh.title} would now give {_counts(fresh)}." * (
        size_of(kept) != size_of(fresh)
    )


def _correction_notes(project: Project, dataset: Dataset) -> list[str]:
    """Return a note if a fix to the reader has changed the saved network, or may have."""
    assert dataset.reading
    if project.size not in (None, size_of(dataset)):
        return [f"{_MISREAD} {_now_gives(dataset)}"]
    if project.size is None and project.plan and _may_be_corrected(dataset.reading):
        return [
            "Faults in reading such files have been corrected since this project was saved, so "
            f"its figures may have changed. {_now_gives(dataset)}"
        ]
    return []


def _may_be_corrected(reading: Reading) -> bool:
    """Whether the reading rests on a rule that has changed since format 1."""
    weights = reading.links.weights if reading.settings.min_weight is not None else None
    has_thousands = weights is not None and bool((weights >= 1000).any())
    return reading.links.format in _CORRECTED_LAYOUTS or reading.links.is_mended or has_thousands


def _now_gives(dataset: Dataset) -> str:
    return f"It now gives {_counts(dataset)}."


def _counts(dataset: Dataset) -> str:
    """Spell a dataset's size, as in ``34 people and 78 links``."""
    network = dataset.network
    links = network.n_arcs // (1 + (network.direction == "mutual"))
    return f"{counted(network.n_nodes)} and {counted(links, 'link')}"
