"""All that a user has chosen, as one immutable value."""

from collections.abc import Callable, Hashable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from types import MappingProxyType
from typing import Any, Literal

import msgspec

from ilpitp.choices import defaults
from ilpitp.networks.activity import Hire
from ilpitp.networks.model import Rule, check_alpha
from ilpitp.quantities.exact import exact_number
from ilpitp.support.errors import InputError
from ilpitp.support.wording import spell_alpha

Strategy = Literal["exact", "followers", "ic", "robust", "record"]
"""How a team is chosen for a budget. docs/campaign.md defines each."""

FIRST_ALPHAS: Mapping[Rule, Fraction] = {"paper": Fraction(2), "share": Fraction(1, 5)}
"""Where alpha starts under each rule."""

MOST_PEOPLE = 2**31 - 1
"""No network has more people, so no count of them need be higher."""

BY_CLASS = "launchers and targets"
"""As a colour, the paper's classes even where the leaders are the answer."""

ROLES = {
    "blocked": "blocked",
    "excluded": "excluded",
    "required": "required",
    "seed": "the seed",
    "team": "the team",
    "starters": "starting a rumour",
    "hearers": "hearing a rumour",
    "compared": "",
    "followed": "",
    "watched": "",
    "looked_up": "",
}
"""The settings that hold people, and what to call each when someone in it has left the network.

Those with no title only say where the user is looking, so that no one need be told.
"""


class Person:
    """Someone who was chosen. Their id in the file of links says who; the name is only shown.

    It is no dataclass, because msgspec would store one as an object, and projects store a name.
    """

    __slots__ = ("_id", "_name")

    def __init__(self, id: Hashable, name: Hashable) -> None:
        self._id, self._name = id, name

    @property
    def id(self) -> Hashable:
        """What the links call them."""
        return self._id

    @property
    def name(self) -> Hashable:
        """What they were last shown as."""
        return self._name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Person) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"Person({self.id!r}, {self.name!r})"


People = tuple[Person, ...]


@dataclass(frozen=True)
class Filter:
    """The values of one column that pass. What is unset lets all pass."""

    least: float | None = None
    most: float | None = None
    contains: str = ""
    among: tuple[str, ...] = ()


@dataclass(frozen=True)
class Listing:
    """How one table of people is filtered and sorted."""

    filters: Mapping[str, Filter] = field(default_factory=dict)
    order: str | None = None
    falling: bool = True
    metrics: bool = False

    def __post_init__(self) -> None:
        _make_read_only(self, "filters")


@dataclass(frozen=True)
class Settings:
    """docs/projects.md describes each field. They are stored, so none may change its meaning."""

    rule: Rule = "paper"
    strength: str | None = None
    blocked: People = ()
    alpha: Fraction = FIRST_ALPHAS["paper"]
    min_ilp: Fraction | None = None
    seed: Person | None = None
    price: str | None = None
    real_counts: bool = False
    excluded: People = ()
    hire: Hire = "anyone"

    missing_links: Fraction = Fraction(str(defaults.MISSING_LINKS))
    alpha_doubt: Fraction = Fraction(str(defaults.ALPHA_DOUBT))
    ignoring: Fraction = Fraction(str(defaults.IGNORING))
    confidence: Fraction = Fraction(str(defaults.CONFIDENCE))

    coverage: Fraction | None = None
    budget: Fraction | None = None
    strategy: Strategy = "exact"
    team_confidence: Fraction | None = None
    audience: tuple[str, str] | None = None
    max_seeds: int | None = None
    equal_cost: bool = False
    required: People = ()
    team: People | None = None

    listings: Mapping[str, Listing] = field(default_factory=dict)
    colour: str | None = None
    group: str | None = None
    compared: People | None = None
    followed: People | None = None
    hearers: People | None = None
    starters: People = ()
    protected: int = 3
    watched: Person | None = None
    looked_up: Person | None = None
    tabs: Mapping[str, str] = field(default_factory=dict)

    title: str = ""
    leads_with: Literal["team", "seed"] = "team"

    def __post_init__(self) -> None:
        """No value that a project could not hold is ever made."""
        _make_read_only(self, "listings", "tabs")
        check_alpha(self.alpha, self.rule)
        is_sound = {
            "min_ilp": self.min_ilp is None or 0 < self.min_ilp <= 1,
            "missing_links": 0 <= self.missing_links < 1,
            "alpha_doubt": 0 <= self.alpha_doubt <= 9,
            "ignoring": 0 <= self.ignoring < 1,
            "confidence": 0 < self.confidence <= 1,
            "coverage": self.coverage is None or (0 < self.coverage <= 1 and self.budget is None),
            "team_confidence": self.team_confidence is None or 0 < self.team_confidence <= 1,
            "budget": self.budget is None or self.budget >= 0,
            "max_seeds": self.max_seeds is None or 0 < self.max_seeds <= MOST_PEOPLE,
            "protected": 0 < self.protected <= MOST_PEOPLE,
        }
        if wrong := [name for name, is_in_range in is_sound.items() if not is_in_range]:
            raise InputError(f'The setting "{wrong[0]}" is out of its range.')

    @property
    def has_goal(self) -> bool:
        """Whether a team is wanted: for a coverage, or for a budget."""
        return self.coverage is not None or self.budget is not None

    @property
    def wants_exact_team(self) -> bool:
        """A budget's team goes by the strategy, and a coverage's by the team's confidence."""
        return self.team_confidence is None if self.budget is None else self.strategy == "exact"

    def roles(self) -> Iterator[tuple[str, People]]:
        """Each setting that holds anyone, with those whom it holds."""
        for role in ROLES:
            if chosen := getattr(self, role):
                yield role, (chosen,) if isinstance(chosen, Person) else chosen

    def with_each_person(self, convert: Callable[[Person], Person]) -> "Settings":
        """The same, with everyone in every role converted."""
        changes: dict[str, Any] = {}
        for role, people in self.roles():
            converted = tuple(dict.fromkeys(map(convert, people)))
            changes[role] = converted[0] if isinstance(getattr(self, role), Person) else converted
        return replace(self, **changes)

    def to_plain(self) -> dict[str, Any]:
        """As JSON holds it: people by name, and exact numbers as text, such as "1.5" or "4/3"."""
        return msgspec.to_builtins(self, enc_hook=_to_plain)

    @staticmethod
    def from_plain(plain: object) -> "Settings":
        """The reverse of `to_plain`. Names stand in for ids until there is a network to look in."""
        try:
            return msgspec.convert(plain, Settings, dec_hook=_from_plain)
        except msgspec.ValidationError as error:
            if isinstance(error.__cause__, InputError):
                raise error.__cause__ from None
            raise InputError(f"A setting is of the wrong kind ({str(error)[:200]}).") from None


def _make_read_only(frozen: object, *mappings: str) -> None:
    for name in mappings:
        object.__setattr__(frozen, name, MappingProxyType(dict(getattr(frozen, name))))


def _to_plain(value: Any) -> Any:
    if isinstance(value, Person):
        return value.name
    return dict(value) if isinstance(value, Mapping) else spell_alpha(value)


def _from_plain(kind: type, value: Any) -> Any:
    if kind is Person:
        if not isinstance(value, str):
            raise ValueError("Expected a name")
        return Person(value, value)
    if (number := exact_number(value)) is None:
        raise ValueError("Expected a number")
    return number
