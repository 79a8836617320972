"""All that a user has chosen, as one value. People are given by name, so it outlives a reading."""

from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal

import msgspec

from ilpitp.errors import InputError
from ilpitp.exact import exact_number
from ilpitp.model import Rule, check_alpha
from ilpitp.wording import spell_alpha

People = tuple[str, ...]
ReadingValue = str | bool | int | float | tuple[str, ...]

ROLES = ("blocked", "excluded", "required", "compared", "followed", "hearers", "starters")
"""The fields that hold several names."""

_TERMS = ("coverage", "budget", "price", "audience", "max_seeds", "equal_cost")
_BEHIND_TEAM = ("reading", "rule", "strength", "blocked", "alpha", "excluded", "required", *_TERMS)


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

    filters: dict[str, Filter] = field(default_factory=dict)
    order: str | None = None
    falling: bool = True
    metrics: bool = False


@dataclass(frozen=True)
class Settings:
    """docs/projects.md describes each field. They are stored, so none may change its meaning."""

    reading: dict[str, ReadingValue] = field(default_factory=dict)
    rule: Rule = "paper"
    strength: str | None = None
    blocked: People = ()
    alpha: Fraction = Fraction(2)
    min_ilp: Fraction | None = None
    seed: str | None = None
    price: str | None = None
    excluded: People = ()

    missing_links: Fraction = Fraction(1, 10)
    alpha_doubt: Fraction = Fraction(1, 5)
    ignoring: Fraction = Fraction(0)
    confidence: Fraction = Fraction(9, 10)

    coverage: Fraction | None = None
    budget: Fraction | None = None
    audience: tuple[str, str] | None = None
    max_seeds: int | None = None
    equal_cost: bool = False
    required: People = ()
    team: People | None = None

    listings: dict[str, Listing] = field(default_factory=dict)
    colour: str | None = None
    group: str | None = None
    compared: People | None = None
    followed: People | None = None
    hearers: People | None = None
    starters: People = ()
    protected: int = 3
    looked_up: str | None = None
    tabs: dict[str, str] = field(default_factory=dict)

    title: str = ""
    leads_with: Literal["team", "seed"] = "team"

    def changed(self, **changes: Any) -> "Settings":
        """With other values. A team is forgotten once the terms that it was found on change."""
        new = replace(self, **changes)
        is_stale = any(getattr(new, name) != getattr(self, name) for name in _BEHIND_TEAM)
        return replace(new, team=None) if is_stale and "team" not in changes else new

    @property
    def model(self) -> dict[str, Any]:
        """The arguments of `Network.with_model`."""
        return {"rule": self.rule, "strength": self.strength, "blocked": self.blocked}

    @property
    def has_campaign(self) -> bool:
        """Whether a goal has been set for a team."""
        return self.coverage is not None or self.budget is not None

    @property
    def terms(self) -> dict[str, Any]:
        """The arguments of `plan_campaign` that say what is wanted."""
        people = {"require": self.required, "exclude": self.excluded}
        price = {"price": None} if self.equal_cost else {}
        return {name: getattr(self, name) for name in _TERMS} | people | price

    def to_plain(self) -> dict[str, Any]:
        """As JSON holds it. Exact numbers are text, such as "1.5" or "4/3"."""
        return msgspec.to_builtins(self, enc_hook=spell_alpha)

    @staticmethod
    def from_plain(plain: object) -> "Settings":
        """The reverse of `to_plain`, which checks every value."""
        try:
            settings = msgspec.convert(plain, Settings, dec_hook=_exact)
        except msgspec.ValidationError as error:
            raise InputError(f"A setting is of the wrong kind ({str(error)[:200]}).") from None
        settings._check()
        return settings

    def _check(self) -> None:
        check_alpha(self.alpha, self.rule)
        is_sound = {
            "min_ilp": self.min_ilp is None or 0 < self.min_ilp <= 1,
            "missing_links": 0 <= self.missing_links < 1,
            "alpha_doubt": 0 <= self.alpha_doubt <= 9,
            "ignoring": 0 <= self.ignoring < 1,
            "confidence": 0 < self.confidence <= 1,
            "coverage": self.coverage is None or (0 < self.coverage <= 1 and self.budget is None),
            "budget": self.budget is None or self.budget >= 0,
            "max_seeds": self.max_seeds is None or 0 < self.max_seeds < 2**31,
            "protected": 0 < self.protected < 2**31,
        }
        if wrong := [name for name, is_in_range in is_sound.items() if not is_in_range]:
            raise InputError(f'The setting "{wrong[0]}" is out of its range.')


def reading_values(options: dict[str, Any]) -> dict[str, ReadingValue]:
    """Options of `read_network` as `Settings.reading` holds them: plain, and only those set."""
    given = {
        name: value for name, value in options.items() if value is not None and name != "nodes"
    }
    return msgspec.convert(msgspec.to_builtins(given), dict[str, ReadingValue])


def _exact(kind: type, value: Any) -> Fraction:
    if (number := exact_number(value)) is None:
        raise ValueError("Expected a number")
    return number
