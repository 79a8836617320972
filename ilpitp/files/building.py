"""From a file's links to a network: direction, filters, and the account of how it was read."""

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

_OF_THIS_FILE = ("since", "until", "direction", "format")
_TWO_MODES = "Rows and columns are different kinds of node, so each link joins one of each kind."


BUILD_OPTIONS = options_of(Stage.NETWORK)
"""The options that apply once the links have been read."""


@dataclass(frozen=True, eq=False)
class Reading:
    """A network, and how its file was read.

    Attributes:
        links: What the file holds, before any setting.
        example: The ends of one link, with which to explain the direction.
        decisions: Every decision, with its reason.
        remarks: What else the user should know, less what the account of rows shows.
        doubts: Signs that the network is not the one that was meant.
        notes: All of that in sentences. ``network.notes`` has the direction before these.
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
        """The doubts in sentences."""
        return self.network.warnings

    @property
    def format(self) -> str:
        """The format's name, for people."""
        return FORMATS[self.links.format]

    @property
    def preview(self) -> pd.DataFrame:
        """The first rows as text, indexed by line."""
        return pd.DataFrame() if self.links.preview is None else self.links.preview

    @property
    def columns(self) -> tuple[str, ...]:
        """What ``source`` and ``target`` may be chosen from, in a table."""
        return self.links.columns

    @property
    def source(self) -> str | None:
        """The column that links start at, in a table."""
        return self.links.decided("source")

    @property
    def target(self) -> str | None:
        """The column or columns that links end at, in a table."""
        return self.links.decided("target")

    @property
    def recipe(self) -> Recipe | None:
        """All that it takes to read another such table in the same way, the period aside."""
        recipe, options = self.links.recipe, self.settings
        if recipe is None:
            return None
        is_sif = self.links.format == "sif"  # As an option, it has a separator of its own.
        repeated = ("transpose", "header", *("format", "separator") * is_sif)
        chosen = repeating_options(it for it in self.decisions if it.option in repeated)
        for name, value in options.chosen().items():
            if OPTIONS[name].stage is not Stage.RECIPE and name not in _OF_THIS_FILE:
                chosen.setdefault(name, value if isinstance(value, tuple) else str(value))
        if self.choice.is_open:
            recipe = recipe.changed(direction=self.choice.direction)
        return recipe.changed(is_guess=not self.choice.is_settled, options=chosen)

    @property
    def sheet(self) -> str | None:
        """The sheet, the archive's file or the file's network that was read."""
        return self.links.sheet

    @property
    def sheets(self) -> tuple[str, ...]:
        """What ``sheet`` may be chosen from."""
        return self.links.sheets

    @property
    def direction_reason(self) -> str:
        """Why the links run as they do."""
        return self.choice.reason

    @property
    def node_rows(self) -> int:
        """The rows of the node table."""
        return self.match.rows

    @property
    def node_rows_matched(self) -> int:
        """Those of them that found their node."""
        return self.match.matched

    @lazy
    def pair_weights(self) -> Floats:
        """The summed weight of each pair in the period, whether or not it is strong enough."""
        weights = pair_weights(_of_period(self.links, self.settings), self.choice.direction)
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
        """The mails or posts behind all the file's links, if it is of those and shows them."""
        if not (self.is_mail or self.links.are_accounts or self.settings.max_recipients):
            return None
        try:
            return mails_of(self.links, self.settings.dates)
        except AmbiguousFile:
            return None

    @lazy
    def mass_mails(self) -> MassMails | None:
        """The mails to everyone, if they make most of the links and no limit has been set."""
        is_open = self.is_mail and self.settings.max_recipients is None
        return mass_mails(self.links, self.mails) if is_open and self.mails else None

    def link_times(self) -> Moments | None:
        """When each of the file's links began. Unclear dates raise an `AmbiguousFile`."""
        times = self.links.times
        if times is None:
            return None
        values, are_dates = times.moments(self.settings.dates)
        known = values[times.starts][~np.isnan(values[times.starts])]
        return Moments(known, are_dates) if len(known) else None


def build(read: Links, match: Match, settings: Options) -> Reading:
    """The network that some settings make of a file's links, which are left as they are."""
    check_limit(len(read.ids), "nodes")
    check_limit(len(read.sources), "links")
    choice, keep_loops = choose_direction(read, settings.direction), settings.keep_loops
    links = strong(_of_period(read, settings), settings.min_weight, choice.direction)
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
    if links.weights is None and not rows["repeated"]:
        network = replace(network, weighted_arcs=None)
    remarks = [*links.notes, *[_TWO_MODES] * links.is_two_mode, *notes_on_names(network.names)]
    if network.n_nodes < len(names):
        remarks.append(f"Nodes with no link to another, dropped: {len(names) - network.n_nodes:,}.")
    doubts = (
        *links.warnings,
        *doubts_on_network(read, network, choice),
        *doubts_on_period(read, settings),
    )
    warnings = tuple(map(str, doubts))
    outcomes = notes_on(rows, links.unit, keep_loops=keep_loops or links.is_export)
    notes = (*warnings, *remarks, *outcomes, *_on_measures(read, settings))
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
            is_direction_guessed=example is not None and _is_guess(choice, network),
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


def _is_guess(choice: Choice, network: Network) -> bool:
    """A guess does not matter if the file lists all pairs both ways."""
    if choice.is_settled or network.direction == "mutual":
        return not choice.is_settled
    heads = network.followers.heads  # Counting first spares most files the reversing of arcs.
    is_even = np.array_equal(np.bincount(heads, minlength=network.n_nodes), network.degree)
    return not (is_even and network.is_mutual)


def _of_period(links: Links, settings: Options) -> Links:
    """People who share a thing are linked only if both had it within the period."""
    links = without_mass_mails(links, settings.max_recipients, settings.dates)
    links = in_period(links, settings.since, settings.until, settings.dates)
    return links if links.things is None else link_members(links, links.things)


def _on_measures(links: Links, settings: Options) -> list[str]:
    notes = []
    if links.weights is not None and links.things is None and settings.min_weight is None:
        notes.append(
            "The links' weights were ignored by the model. A least weight can pick the strong."
        )
    if links.times is not None and settings.since is None and settings.until is None:
        notes.append("The links' times were ignored by the model, except to pick or cut periods.")
    return notes
