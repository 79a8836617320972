"""The people whom a user has chosen, for any purpose."""

from collections.abc import Hashable


class Person:
    """A person whom the user has chosen. Their id identifies them; the name is only for display.

    This is not a dataclass, because msgspec would store a dataclass as an object, and projects
    store a person as a name.
    """

    __slots__ = ("_id", "_name")

    def __init__(self, id: Hashable, name: Hashable) -> None:
        self._id, self._name = id, name

    @property
    def id(self) -> Hashable:
        """The person's id in the file of links."""
        return self._id

    @property
    def name(self) -> Hashable:
        """The name under which the person was last shown."""
        return self._name

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Person) and self.id == other.id

    def __hash__(self) -> int:
        return hash(self.id)

    def __repr__(self) -> str:
        return f"Person({self.id!r}, {self.name!r})"


People = tuple[Person, ...]
