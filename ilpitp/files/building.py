"""Build a network from a file's `Links`: choose their direction, filter them, and explain it all.

This is the last step of reading. It leaves the links unchanged, so that it can be repeated with
other `BUILD_OPTIONS` without parsing the file again.
"""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ilpitp.choices.reading_options import OPTIONS, Options, Stage, options_of
from ilpitp.files.account import RowAccount
from ilpitp.files.activity import activity_of
from ilpitp.files.attributes import names_and_attributes
from ilpitp.files.checks.period import doubts_on_period
from ilpitp.files.checks.result import doubts_on_network
from ilpitp.files.decisions import Decision, in_order, repeating_options
from ilpitp.files.direction import Choice, choose_direction, direction_sentence, example_pair
from ilpitp.files.filters import (
    filters_in_force,
    in_period,
    pair_weights,
    strong,
    without_mass_mails,
    without_negative,
)
from ilpitp.files.history import acts_of
from ilpitp.files.limits import check_limit
from ilpitp.files.links import Links
from ilpitp.files.mails import Mails, MassMails, is_mail, mails_of, mass_mails
from ilpitp.files.memberships import link_members
from ilpitp.files.names import notes_on_names
from ilpitp.files.node_table import Match
from ilpitp.files.outcomes import account_for, notes_on
from ilpitp.files.questions import AmbiguousFile, ReadingWarning
from ilpitp.files.recipes.recipe import Recipe
from ilpitp.files.registry import FORMATS
from ilpitp.files.times import Moments
from ilpitp.networks.network import DIRECTIONS, Network, build_network
from ilpitp.support.arrays import Floats
from ilpitp.support.lazy import lazy

# `Reading.recipe` does not copy these from the user's options. The period suits only this file, and
# the direction and the format are recorded in other ways.
_OPTIONS_OF_ONE_FILE = ("since", "until", "direction", "format")
_TWO_MODE_NOTE = (
    "Rows and columns are different kinds of node, so each link joins one of each kind."
)


BUILD_OPTIONS = options_of(Stage.NETWORK)
"""The options that apply once the links have been read."""


@dataclass(frozen=True, eq=False)
class Reading:
    """A network, and how its file was read.

    Attributes:
        links: The file's links, before any of the `BUILD_OPTIONS` was applied.
        match: How well the table of people, if one was given, matched the nodes.
        settings: The options that the file was read with.
        choice: The direction of the links, and the reason for it.
        example: The names at the ends of one link, with which to explain the direction. It is None
            if no link joins two different nodes.
        direction_sentence: A sentence on what that link means.
        decisions: Every decision made in reading, with its reason.
        rows: What became of every row of the file.
        remarks: Sentences for the user that are neither warnings nor shown by ``rows``.
        doubts: Warnings that the network may not be the one that the user meant.
        notes: The doubts, the remarks and the rows' outcomes as sentences, and then any on unused
            weights or times. ``network.notes`` has the same, after a note on the direction.
    """

    network: Network
    links: Links
    match: Match
    settings: Options
    choice: Choice
    example: tuple[str, str] | None
    direction_sentence: str
    decisions: tuple[Decision, ...]
    rows: RowAccount
    remarks: tuple[str, ...]
    doubts: tuple[ReadingWarning, ...]
    notes: tuple[str, ...]

    @property
    def warnings(self) -> tuple[str, ...]:
        """The text of each of the ``doubts``."""
        return self.network.warnings

    @property
    def format(self) -> str:
        """The name of the file's format, as it is shown to users."""
        return FORMATS[self.links.format]

    @property
    def preview(self) -> pd.DataFrame:
        """The file's first rows as text, indexed by line number."""
        return pd.DataFrame() if self.links.preview is None else self.links.preview

    @property
    def columns(self) -> tuple[str, ...]:
        """The names of a table's columns, which the source and target options may be set to."""
        return self.links.columns

    @property
    def source(self) -> str | None:
        """The name of the column that holds the links' sources, or None if there is none."""
        return self.links.decided("source")

    @property
    def target(self) -> str | None:
        """The names of the columns that hold the links' targets, as one text, or None."""
        return self.links.decided("target")

    @property
    def recipe(self) -> Recipe | None:
        """A recipe that reads a similar table in the same way, or None if the file is no table.

        It is the links' own recipe, with the direction and the user's other options added. The
        period is left out, since another file will cover other dates.
        """
        recipe, options = self.links.recipe, self.settings
        if recipe is None:
            return None
        # Setting the format to SIF changes how the separator is chosen, so both are recorded.
        is_sif = self.links.format == "sif"
        repeated = ("transpose", "header", *("format", "separator") * is_sif)
        chosen = repeating_options(it for it in self.decisions if it.option in repeated)
        for name, value in options.chosen().items():
            if OPTIONS[name].stage is not Stage.RECIPE and name not in _OPTIONS_OF_ONE_FILE:
                chosen.setdefault(name, value if isinstance(value, tuple) else str(value))
        if self.choice.is_open:
            recipe = recipe.changed(direction=self.choice.direction)
        return recipe.changed(is_guess=not self.choice.is_settled, options=chosen)

    @property
    def sheet(self) -> str | None:
        """The part that was read: a workbook's sheet, an archive's file, or a named network."""
        return self.links.sheet

    @property
    def sheets(self) -> tuple[str, ...]:
        """All such parts of the file, which the sheet option may be set to."""
        return self.links.sheets

    @property
    def direction_reason(self) -> str:
        """A sentence on why this direction was chosen."""
        return self.choice.reason

    @property
    def node_rows(self) -> int:
        """The number of rows in the table of people."""
        return self.match.rows

    @property
    def node_rows_matched(self) -> int:
        """The number of rows in the table of people that matched a node."""
        return self.match.matched

    @lazy
    def pair_weights(self) -> Floats:
        """The summed weight of each linked pair in the period, before any least weight applies.

        Negative sums are left out, unless the options keep negative weights.
        """
        weights = pair_weights(_links_of_period(self.links, self.settings), self.choice.direction)
        return weights if self.settings.keep_negative else weights[weights >= 0]

    @property
    def filters(self) -> str:
        """A sentence on the filters that are in force, or an empty text."""
        return filters_in_force(self.settings)

    @property
    def is_mail(self) -> bool:
        """Whether the file is a log of mail."""
        return is_mail(self.links)

    @lazy
    def mails(self) -> Mails | None:
        """The file's links grouped by mail or post, before any filter.

        It is None if the file does not show which links go together, or if it holds neither mails
        nor posts and no limit on recipients is set.
        """
        if not (self.is_mail or self.links.are_accounts or self.settings.max_recipients):
            return None
        try:
            return mails_of(self.links, self.settings.dates)
        except AmbiguousFile:
            return None

    @lazy
    def mass_mails(self) -> MassMails | None:
        """The mass mails, if they make most of the links and no limit on recipients is set."""
        is_unlimited = self.is_mail and self.settings.max_recipients is None
        return mass_mails(self.links, self.mails) if is_unlimited and self.mails else None

    def link_times(self) -> Moments | None:
        """Return the start times of all the file's links, or None if no time is known.

        Unknown times are left out. If day and month cannot be told apart, raise `AmbiguousFile`.
        """
        times = self.links.times
        if times is None:
            return None
        values, are_dates = times.moments(self.settings.dates)
        known = values[times.starts][~np.isnan(values[times.starts])]
        return Moments(known, are_dates) if len(known) else None


def build(read: Links, match: Match, settings: Options) -> Reading:
    """Apply the direction and the filters in ``settings``, and return the network's `Reading`.

    ``read`` holds the links as they were read from the file, and is not changed.
    """
    check_limit(len(read.ids), "nodes")
    check_limit(len(read.sources), "links")
    choice, keep_loops = choose_direction(read, settings.direction), settings.keep_loops
    links = strong(_links_of_period(read, settings), settings.min_weight, choice.direction)
    if not (settings.keep_negative or settings.min_weight is not None or links.is_export):
        links = without_negative(links)
    links = replace(links, notes=list(links.notes))
    names, attributes = names_and_attributes(links)
    network = build_network(
        names,
        links.sources,
        links.targets,
        direction=choice.direction,
        two_way=links.two_way,
        keep_loops=keep_loops or links.is_export,
        drop_isolated=settings.drop_isolated,
        attributes=attributes,
        weights=np.broadcast_to(np.int8(1), len(links.lines))
        if links.weights is None
        else links.weights,
        file_ids=None if names is links.ids else links.ids,
    )
    rows = account_for(links, network)
    if links.weights is None and not rows["repeated"]:  # Every arc weighs 1, so store no weights.
        network = replace(network, weighted_arcs=None)
    remarks = [*links.notes, *[_TWO_MODE_NOTE] * links.is_two_mode, *notes_on_names(network.names)]
    if network.n_nodes < len(names):
        remarks.append(f"Nodes with no link to another, dropped: {len(names) - network.n_nodes:,}.")
    doubts = (
        *links.warnings,
        *doubts_on_network(read, network, choice),
        *doubts_on_period(read, settings),
    )
    warnings = tuple(map(str, doubts))
    outcomes = notes_on(rows, links.unit, keep_loops=keep_loops or links.is_export)
    notes = (*warnings, *remarks, *outcomes, *_notes_on_unused_measures(read, settings))
    example = example_pair(links, names)
    sentence = direction_sentence(links, example, choice.direction)
    direction = Decision("direction", choice.direction, choice.reason, DIRECTIONS)
    direction = direction._replace(is_chosen=settings.direction == choice.direction)
    period = settings.since, settings.until
    acts = acts_of(
        links, choice.direction, period, settings.dates, drop_isolated=settings.drop_isolated
    )
    activity = activity_of(
        links, choice.direction, period, settings.dates, drop_isolated=settings.drop_isolated
    )
    return Reading(
        network=replace(
            network,
            notes=(f"{sentence} {choice.reason}", *notes),
            acts=acts,
            activity=activity,
            warnings=warnings,
            is_direction_guessed=example is not None and _is_direction_guessed(choice, network),
        ),
        links=read,
        match=match,
        settings=settings,
        choice=choice,
        example=example,
        direction_sentence=sentence,
        decisions=in_order([*links.decisions, direction]),
        rows=rows,
        remarks=tuple(remarks),
        doubts=doubts,
        notes=notes,
    )


def _is_direction_guessed(choice: Choice, network: Network) -> bool:
    """Whether the direction is a guess that could matter.

    A guess between "follows" and "influences" does not matter if every arc has its reverse.
    """
    if choice.is_settled or network.direction == "mutual":
        return not choice.is_settled
    # `is_mutual` is slow, as it reverses every arc. Most files fail a quicker test first: that each
    # node follows as many people as follow it.
    heads = network.followers.heads
    is_balanced = np.array_equal(np.bincount(heads, minlength=network.n_nodes), network.degree)
    return not (is_balanced and network.is_mutual)


def _links_of_period(links: Links, settings: Options) -> Links:
    """Return the links in the chosen period, without those of mails to too many people.

    Links from people to things are replaced by links between people only after that, so two people
    are linked only if both had the same thing within the period.
    """
    links = without_mass_mails(links, settings.max_recipients, settings.dates)
    links = in_period(links, settings.since, settings.until, settings.dates)
    return links if links.things is None else link_members(links, links.things)


def _notes_on_unused_measures(links: Links, settings: Options) -> list[str]:
    """Return notes that the file has weights or times, if no filter makes use of them."""
    notes = []
    if links.weights is not None and links.things is None and settings.min_weight is None:
        notes.append(
            "The links' weights were ignored by the model. "
            "Set a least weight to keep only the strong links."
        )
    if links.times is not None and settings.since is None and settings.until is None:
        notes.append(
            "The links' times were ignored by the model. "
            "You can use them to choose a period, or to compare periods."
        )
    return notes
