"""Turning settings as users type them into exact numbers and `Person` objects."""

from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from ilpitp.analysis.campaign.terms import check_audience, exact_budget
from ilpitp.analysis.chance import read_doubts
from ilpitp.analysis.indices import exact_min_ilp
from ilpitp.choices.display import Breakdown, Display, Lessons, Listing, Look, Sandbox
from ilpitp.choices.people import Person
from ilpitp.choices.settings import MOST_PEOPLE, Settings
from ilpitp.networks.activity import check_hire
from ilpitp.networks.model import Rule
from ilpitp.quantities.exact import Number, check_count, exact_alpha, exact_share
from ilpitp.study.dataset import Dataset

Someone = Hashable
"""A `Person`, or a name or an id as a user types it."""


class Choices(TypedDict, total=False):
    """What `Study.choose` takes: any of the fields of `Settings`, as values or as typed."""

    rule: Rule
    strength: str | None
    blocked: Iterable[Someone]
    alpha: Number
    min_ilp: Number | None
    seed: Someone | None
    price: str | None
    real_counts: bool
    excluded: Iterable[Someone]
    hire: str
    missing_links: Number
    alpha_doubt: Number
    ignoring: Number
    confidence: Number
    coverage: Number | None
    budget: Number | None
    strategy: str
    team_confidence: Number | None
    audience: tuple[str, Hashable] | None
    from_audience: bool
    max_seeds: int | None
    equal_cost: bool
    required: Iterable[Someone]
    team: Iterable[Someone] | None
    starters: Iterable[Someone]
    protected: int
    title: str
    leads_with: Literal["team", "seed"]


class DisplayChoices(TypedDict, total=False):
    """What `Study.show` takes: any of the fields of `Display`, with people as in `Choices`."""

    listings: Mapping[str, Listing]
    colour: str | None
    look: Look
    group: str | None
    breakdown: Breakdown
    compared: Iterable[Someone] | None
    followed: Iterable[Someone] | None
    hearers: Iterable[Someone] | None
    watched: Someone | None
    selected: Iterable[Someone]
    watches_selected: bool
    looked_up: Someone | None
    tabs: Mapping[str, str]
    sandbox: Sandbox
    lessons: Lessons


_ROLES = {*Settings.ROLES, *Display.ROLES}
_ONE_PERSON = ("seed", "watched", "looked_up")


_READERS: dict[str, Callable[[Any], Any]] = {
    "alpha": exact_alpha,
    "min_ilp": exact_min_ilp,
    "missing_links": lambda typed: read_doubts(typed, 0).missing_links,
    "alpha_doubt": lambda typed: read_doubts(0, typed).alpha_doubt,
    "ignoring": lambda typed: read_doubts(0, 0, typed).ignoring,
    "confidence": lambda typed: exact_share(typed, "The confidence"),
    "team_confidence": lambda typed: exact_share(typed, "The confidence"),
    "coverage": lambda typed: exact_share(typed, "The coverage"),
    "budget": exact_budget,
    "max_seeds": lambda typed: min(check_count(typed, "The most seeds"), MOST_PEOPLE),
    "protected": lambda typed: min(check_count(typed, "The number to protect"), MOST_PEOPLE),
    "audience": check_audience,
    "hire": check_hire,
}
_OPTIONAL = ("min_ilp", "coverage", "budget", "team_confidence", "max_seeds", "audience")


def read_numbers(typed: Mapping[str, Any]) -> dict[str, Any]:
    """Return the settings with each number checked and made exact.

    This needs no network, so it can be done before any file is read.
    """
    return {
        name: _READERS[name](value)
        if name in _READERS and not (value is None and name in _OPTIONAL)
        else value
        for name, value in typed.items()
    }


def read_people(typed: Mapping[str, Any], dataset: Dataset) -> dict[str, Any]:
    """Return the settings with each name replaced by its `Person`.

    A name that is not in the network raises an `InputError`.
    """

    def person(given: Any) -> Person:
        if isinstance(given, Person):
            return given
        return dataset.person_at(dataset.network.index_of(given))

    def people(role: str, given: Any) -> Any:
        return person(given) if role in _ONE_PERSON else tuple(dict.fromkeys(map(person, given)))

    return {
        name: people(name, value) if name in _ROLES and value is not None else value
        for name, value in typed.items()
    }
