"""What the settings and the display share: both name people, and a project stores both."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from types import MappingProxyType
from typing import Any, ClassVar, Self

import msgspec

from ilpitp.choices.people import People, Person
from ilpitp.quantities.exact import exact_number
from ilpitp.support.errors import InputError
from ilpitp.support.wording import spell_alpha


@dataclass(frozen=True)
class Stored:
    """Some of a user's choices. docs/projects.md describes the fields of each kind."""

    ROLES: ClassVar[Mapping[str, str]] = {}
    """The fields that hold people, and what to call each when someone in it has left the network.

    Those with no title only say where the user is looking, so that no one need be told.
    """

    def roles(self) -> Iterator[tuple[str, People]]:
        """Each field that holds anyone, with those whom it holds."""
        for role in self.ROLES:
            if chosen := getattr(self, role):
                yield role, (chosen,) if isinstance(chosen, Person) else chosen

    def with_each_person(self, convert: Callable[[Person], Person]) -> Self:
        """The same, with everyone in every role converted."""
        changes: dict[str, Any] = {}
        for role, people in self.roles():
            converted = tuple(dict.fromkeys(map(convert, people)))
            changes[role] = converted[0] if isinstance(getattr(self, role), Person) else converted
        return replace(self, **changes)

    def to_plain(self) -> dict[str, Any]:
        """As JSON holds it: people by name, and exact numbers as text, such as "1.5" or "4/3"."""
        return msgspec.to_builtins(self, enc_hook=_to_plain)

    @classmethod
    def from_plain(cls, plain: object) -> Self:
        """The reverse of `to_plain`. Names stand in for ids until there is a network to look in."""
        try:
            return msgspec.convert(plain, cls, dec_hook=_from_plain)
        except msgspec.ValidationError as error:
            if isinstance(error.__cause__, InputError):
                raise error.__cause__ from None
            raise InputError(f"A setting is of the wrong kind ({str(error)[:200]}).") from None


def make_read_only(frozen: object, *mappings: str) -> None:
    """Replace these fields of a frozen dataclass by copies that cannot be changed."""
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
