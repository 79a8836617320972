"""The choices on which results depend, as one immutable value."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, Literal

from ilpitp.choices import defaults
from ilpitp.choices.people import People, Person
from ilpitp.choices.stored import Stored
from ilpitp.networks.activity import Hire
from ilpitp.networks.model import Rule, check_alpha
from ilpitp.support.errors import InputError

Strategy = Literal["exact", "followers", "ic", "robust", "record"]
"""How a team is chosen for a budget. docs/campaign.md defines each."""

FIRST_ALPHAS: Mapping[Rule, Fraction] = {"paper": Fraction(2), "share": Fraction(1, 5)}
"""The default alpha under each rule."""

MOST_PEOPLE = 2**31 - 1
"""The most nodes that a network can have, and so the cap on any setting that counts people."""


@dataclass(frozen=True)
class Settings(Stored):
    """The choices on which results depend. docs/projects.md describes each field.

    Projects store these fields, so no field may change its meaning.
    """

    ROLES: ClassVar[Mapping[str, str]] = {
        "blocked": "blocked",
        "excluded": "excluded",
        "required": "required",
        "seed": "the seed",
        "team": "the team",
        "starters": "starting a rumour",
    }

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
    from_audience: bool = False
    max_seeds: int | None = None
    equal_cost: bool = False
    required: People = ()
    team: People | None = None

    starters: People = ()
    protected: int = 3

    title: str = ""
    leads_with: Literal["team", "seed"] = "team"

    def __post_init__(self) -> None:
        """Refuse a value that is out of range, so that any `Settings` can be saved and reopened."""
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
        """Whether the team is to be found on the assumption that the model holds exactly.

        For a budget that means the strategy ``exact``, and for a coverage no ``team_confidence``.
        """
        return self.team_confidence is None if self.budget is None else self.strategy == "exact"
