"""An open network, the files that it was read from, and how chosen people map to its nodes."""

import uuid
from collections.abc import Callable, Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.choices.people import People, Person
from ilpitp.files import BUILD_OPTIONS, Reading, read_file, rebuild, rejoin
from ilpitp.files.project import ReadingValue, Upload, reading_values
from ilpitp.files.provenance import provenance_of
from ilpitp.networks.network import Names, Network
from ilpitp.networks.provenance import Provenance
from ilpitp.support.lazy import lazy
from ilpitp.support.progress import Progress, silent

UPLOADED, PASTED, GENERATED = "uploaded", "pasted", "generated"


def _new_id() -> str:
    return uuid.uuid4().hex


@dataclass(frozen=True)
class Source:
    """A user's files and reading options: all that is needed to read them again, in any way.

    Attributes:
        people: The table of nodes, if there is one.
        origin: A sample's key, a published network's name, or `UPLOADED`, `PASTED` or `GENERATED`.
        lineage: An id that is shared by every reading and every correction of one file of links.
    """

    title: str
    links: Upload | Path
    people: Upload | Path | None = None
    options: Mapping[str, ReadingValue] = field(default_factory=dict)
    origin: str = UPLOADED
    lineage: str = field(default_factory=_new_id)

    def __post_init__(self) -> None:
        # Put the options in a project's form, so that a saved project is read in the same way.
        object.__setattr__(self, "options", reading_values(self.options))

    def changed(self, **options: Any) -> "Source":
        """Return the same files with some options changed. A value of None unsets an option."""
        return replace(self, options={**self.options, **options})

    def with_people(self, people: Upload | Path | None) -> "Source":
        """The same links with another table of people, or none."""
        return replace(self, people=people)

    def open(self, progress: Progress = silent, earlier: "Dataset | None" = None) -> "Dataset":
        """Read the files, reusing whatever an ``earlier`` dataset has already parsed of them."""
        people = self.people and _readable(self.people)
        if earlier and earlier.source and earlier.reading and self._parses_as(earlier):
            reading, parsed_with_min_weight = earlier.reading, earlier.needs_least_weight
            if self._options(for_building=True) != earlier.source._options(for_building=True):
                reading = rebuild(reading, **self._options(for_building=True))
            if self.people != earlier.source.people:
                reading = rejoin(reading, people)
        else:
            options: dict[str, Any] = dict(self.options)
            reading = read_file(_readable(self.links), **options, nodes=people, progress=progress)
            parsed_with_min_weight = "min_weight" in self.options
        return Dataset(
            self.title, reading.network, self.origin, self, reading, parsed_with_min_weight
        )

    def uploads(self) -> tuple[Upload, Upload | None]:
        """Return the file of links and the table of people as uploads, loading them if need be."""
        return _in_memory(self.links), _in_memory(self.people) if self.people else None

    def _options(self, *, for_building: bool) -> dict[str, ReadingValue]:
        """Return the options that build a network from parsed links, or else those that parse."""
        options = self.options.items()
        return {name: value for name, value in options if (name in BUILD_OPTIONS) == for_building}

    def _parses_as(self, earlier: "Dataset") -> bool:
        """Whether this source can reuse the links that were parsed for an earlier dataset."""
        other = earlier.source
        return (
            other is not None
            and self.links is other.links
            and self._options(for_building=False) == other._options(for_building=False)
            and ("min_weight" in self.options or not earlier.needs_least_weight)
        )


@dataclass(frozen=True, eq=False)
class Dataset:
    """A network with its title and, if it was read from a file, its source and its reading.

    Attributes:
        origin: As in `Source`.
        needs_least_weight: Whether the file was parsed with ``min_weight`` set. If that option is
            removed the file must be parsed again, since a table of ratings is ambiguous without it,
            and may be refused.
        id: Identifies this dataset in the keys of cached results.
    """

    title: str
    network: Network
    origin: str = GENERATED
    source: Source | None = None
    reading: Reading | None = None
    needs_least_weight: bool = False
    id: str = field(default_factory=_new_id)

    @property
    def lineage(self) -> str:
        """The source's `Source.lineage`, or the dataset's own id if it has no source."""
        return self.source.lineage if self.source else self.id

    @property
    def is_own(self) -> bool:
        """Whether the user uploaded or pasted the network."""
        return self.origin in (UPLOADED, PASTED)

    @property
    def provenance(self) -> Provenance | None:
        """How the network was read, if it came from a file."""
        return provenance_of(self.reading, self.title) if self.reading else self.network.provenance

    def person_at(self, position: int) -> Person:
        """Return the person at a position in the network."""
        return Person(self.ids[position], self.network.names[position])

    def people_at(self, positions: Iterable[int]) -> People:
        """Return the people at some positions in the network."""
        return tuple(map(self.person_at, positions))

    def people_called(self, names: Names) -> People:
        """Return the people with these typed names or ids. An unknown name raises `InputError`."""
        return self.people_at(self.network.positions_of(names).tolist())

    def position(self, person: Person | None) -> int | None:
        """Return a person's position, or None if they are not in this network."""
        return None if person is None else self._position_by_id.get(person.id)

    def positions(self, people: People | None) -> NDArray[np.int64]:
        """Return people's positions in the order given, skipping anyone not in this network."""
        found = (self.position(person) for person in people or ())
        return np.array([at for at in found if at is not None], dtype=np.int64)

    def names(self, people: People | None) -> list[Any]:
        """Return people's current names, skipping anyone not in this network."""
        return self.network.names[self.positions(people)].tolist()

    def find_saved(self, person: Person) -> Person:
        """Find a person whom a project names, by name or else by id.

        A person who is not in the network is returned unchanged.
        """
        position = self.network.positions.get(person.name, self.position(person))
        return person if position is None else self.person_at(position)

    def matcher_from(self, earlier: "Dataset") -> Callable[[Person], Person]:
        """Return a function that maps a person of an earlier dataset to the same person in this.

        People are matched by id. But if this is another file that gives the same names different
        ids, as a fresh export may, they are matched by name.
        """
        are_ids_stable = self._has_the_ids_of(earlier)

        def match(person: Person) -> Person:
            position = self.position(person) if are_ids_stable else None
            if position is None and person.name in self.network.positions:
                namesake = self.person_at(self.network.positions[person.name])
                is_someone_else = are_ids_stable and earlier.position(namesake) is not None
                position = None if is_someone_else else self.position(namesake)
            if position is not None:
                return self.person_at(position)
            return person if are_ids_stable else Person(_Unknown(person.name), person.name)

        return match

    def _has_the_ids_of(self, earlier: "Dataset") -> bool:
        """Whether every name that is in both datasets has the same id in both."""
        if self.source and earlier.source and self.source.links is earlier.source.links:
            return True
        names = pd.Index(self.network.names, dtype=object)
        before = pd.Index(earlier.network.names, dtype=object).get_indexer(names)
        is_in_both = before >= 0
        is_same = earlier.ids[before[is_in_both]] == self.ids[is_in_both]
        return bool(is_same.all())

    @property
    def ids(self) -> NDArray[np.object_]:
        """Each node's id in the file of links, even if a table of people has renamed the node."""
        return self.network.names if self.network.file_ids is None else self.network.file_ids

    @lazy
    def _position_by_id(self) -> dict[Hashable, int]:
        if self.network.file_ids is None:
            return self.network.positions
        return dict(zip(self.ids, range(self.network.n_nodes), strict=True))


@dataclass(frozen=True)
class _Unknown:
    """A stand-in id for a person who is known only by name. It equals no node's id."""

    name: Hashable


def _in_memory(file: Upload | Path) -> Upload:
    return file if isinstance(file, Upload) else Upload.of(file)


def _readable(file: Upload | Path) -> Any:
    return file.open() if isinstance(file, Upload) else file
