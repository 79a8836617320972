"""Settings as users type them: numbers by their digits, and people by name or id."""

from collections.abc import Callable, Mapping
from typing import Any

from ilpitp.analysis.campaign.terms import exact_budget
from ilpitp.analysis.chance import read_doubts
from ilpitp.analysis.indices import exact_min_ilp
from ilpitp.choices.settings import ROLES, Person
from ilpitp.networks.activity import check_hire
from ilpitp.quantities.exact import check_count, exact_alpha, exact_share
from ilpitp.study.dataset import Dataset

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
    "max_seeds": lambda typed: check_count(typed, "The most seeds"),
    "protected": lambda typed: check_count(typed, "The number to protect"),
    "audience": tuple,
    "hire": check_hire,
}
_OPTIONAL = ("min_ilp", "coverage", "budget", "team_confidence", "max_seeds", "audience")


def read_numbers(typed: Mapping[str, Any]) -> dict[str, Any]:
    """With each number checked and made exact. This needs no network, so it can be done first."""
    return {
        name: _READERS[name](value)
        if name in _READERS and not (value is None and name in _OPTIONAL)
        else value
        for name, value in typed.items()
    }


def read_people(typed: Mapping[str, Any], dataset: Dataset) -> dict[str, Any]:
    """With each name replaced by its person. A name that is not in the network is an error."""

    def person(given: Any) -> Person:
        if isinstance(given, Person):
            return given
        return dataset.person_at(dataset.network.index_of(given))

    def people(role: str, given: Any) -> Any:
        return person(given) if role in _ONE_PERSON else tuple(dict.fromkeys(map(person, given)))

    return {
        name: people(name, value) if name in ROLES and value is not None else value
        for name, value in typed.items()
    }
