"""The people whom a user has chosen, for any purpose."""

from collections.abc import Hashable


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
