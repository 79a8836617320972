"""The base class of `Settings` and `Display`. Both name people, and a project stores both."""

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
    """A set of a user's choices that a project stores. docs/projects.md describes the fields."""

    ROLES: ClassVar[Mapping[str, str]] = {}
    """The fields that hold people, each with its title in the note that someone is missing.

    A field with an empty title only says where the user is looking, so it gets no such note.
    """

    def roles(self) -> Iterator[tuple[str, People]]:
        """Yield the name of each field that holds any people, with those people as a tuple."""
        for role in self.ROLES:
            if chosen := getattr(self, role):
                yield role, (chosen,) if isinstance(chosen, Person) else chosen

    def with_each_person(self, convert: Callable[[Person], Person]) -> Self:
        """Return a copy with every person in every field passed through ``convert``."""
        changes: dict[str, Any] = {}
        for role, people in self.roles():
            converted = tuple(dict.fromkeys(map(convert, people)))
            changes[role] = converted[0] if isinstance(getattr(self, role), Person) else converted
        return replace(self, **changes)

    def to_plain(self) -> dict[str, Any]:
        """Return the fields for JSON: people as names, and fractions as text ("1.5", "4/3")."""
        return msgspec.to_builtins(self, enc_hook=_to_plain)

    @classmethod
    def from_plain(cls, plain: object) -> Self:
        """The reverse of `to_plain`. Until a network is read, each person's id is their name."""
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
    """Decode a JSON value for msgspec: as a `Person` if that is the ``kind``, or else a fraction.

    Raise `ValueError` if the value is not the name or the number that is expected.
    """
    if kind is Person:
        if not isinstance(value, str):
            raise ValueError("Expected a name")
        return Person(value, value)
    if (number := exact_number(value)) is None:
        raise ValueError("Expected a number")
    return number
