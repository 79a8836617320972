"""An open network, where it came from, and the results computed on it."""

import threading
import uuid
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from cachetools import cached

from ilpitp.analysis.costs import group_columns, price_columns
from ilpitp.arrays import Ints
from ilpitp.dashboard.state.results import Results
from ilpitp.figures.drawing.scene import drawn_nodes
from ilpitp.files import BUILD_OPTIONS, Reading, read_file, rebuild
from ilpitp.files.project import Upload
from ilpitp.lazy import lazy
from ilpitp.network import Network
from ilpitp.progress import Progress, silent
from ilpitp.samples import SAMPLES, sample_files
from ilpitp.settings import ReadingValue, reading_values

UPLOADED, PASTED, GENERATED = "uploaded", "pasted", "generated"

CACHE_BYTES = 48_000_000
CACHE_BYTES_PER_NODE = 300
_BYTES_PER_LINK, _BYTES_PER_NODE = 16, 200


@dataclass(frozen=True)
class Source:
    """A file and the options to read it with: enough to read it again with one of them changed."""

    title: str
    file: Upload | Path
    options: dict[str, Any] = field(default_factory=dict)
    origin: str = UPLOADED
    id: str = field(default_factory=lambda: uuid.uuid4().hex)

    def changed(self, **options: Any) -> "Source":
        """The same file with other options."""
        return replace(self, options=self.options | options)

    def open(self, progress: Progress = silent, earlier: "Workspace | None" = None) -> "Workspace":
        """Read the file, unless an earlier reading of it has the same links."""
        if earlier and earlier.reading and earlier.source and self._reads_as(earlier.source):
            settings = {name: self.options[name] for name in BUILD_OPTIONS if name in self.options}
            reading = rebuild(earlier.reading, **settings)
        else:
            options = {name: _readable(value) for name, value in self.options.items()}
            reading = read_file(_readable(self.file), **options, progress=progress)
        return Workspace(self.title, reading.network, self.origin, self, reading)

    def files(self) -> tuple[Upload, Upload | None]:
        """The links, and the table of people if there is one."""
        people = self.options.get("nodes")
        return _in_memory(self.file), _in_memory(people) if people else None

    def _reads_as(self, other: "Source") -> bool:
        names = (self.options.keys() | other.options.keys()).difference(BUILD_OPTIONS)
        return self.id == other.id and all(
            self.options.get(n) == other.options.get(n) for n in names
        )


@dataclass(frozen=True, eq=False)
class Workspace:
    """A network and its results, which are freed with it.

    ``origin`` is a sample's key, a dataset's name, or how the user made it.
    """

    title: str
    network: Network
    origin: str
    source: Source | None = None
    reading: Reading | None = None
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    results: Results = field(init=False)

    def __post_init__(self) -> None:
        budget = CACHE_BYTES + CACHE_BYTES_PER_NODE * self.network.n_nodes
        object.__setattr__(self, "results", Results(budget))

    @property
    def sample(self) -> str | None:
        """The key of the sample that this is, if it is one as it comes."""
        is_shared = self.origin in SAMPLES and self is sample_workspace(self.origin)
        return self.origin if is_shared else None

    @property
    def family(self) -> str:
        """The same for every reading of one file, so that the user's choices outlast an option."""
        return self.source.id if self.source else self.id

    @property
    def is_own(self) -> bool:
        """Whether the user brought it."""
        return self.origin in (UPLOADED, PASTED)

    @property
    def reading_options(self) -> dict[str, ReadingValue]:
        """As `Settings.reading` holds them."""
        return reading_values(self.source.options) if self.source else {}

    @property
    def n_bytes(self) -> int:
        """About how much memory it holds now."""
        return self._data_bytes + self.results.n_bytes

    @lazy
    def _data_bytes(self) -> int:
        network, source = self.network, self.source
        files = [source.file, source.options.get("nodes")] if source else []
        rows = len(self.reading.links.sources) if self.reading else 0
        return (
            sum(len(file.content) for file in files if isinstance(file, Upload))
            + _BYTES_PER_LINK * (rows + network.n_arcs)
            + _BYTES_PER_NODE * network.n_nodes
            + int(network.attributes.memory_usage().sum())
        )

    @lazy
    def price_columns(self) -> list[str]:
        """The attributes that could be prices."""
        return price_columns(self.network)

    @lazy
    def group_columns(self) -> list[str]:
        """The attributes that could be groups."""
        return group_columns(self.network)

    @lazy
    def drawn(self) -> Ints:
        """Who is in the drawing."""
        return drawn_nodes(self.network)

    @lazy
    def by_followers(self) -> Ints:
        """Every position, the most followed first: the order of a menu of names."""
        return np.argsort(-self.network.degree, kind="stable")

    def matches(self, typed: str) -> Ints:
        """Those whose name holds this in any case: whole names first, then the most followed."""
        typed, order, names = typed.strip().lower(), self.by_followers, self._folded_names
        if not typed:
            return order
        found = order[names.str.contains(typed, regex=False).to_numpy()[order]]
        is_exact = (names == typed).to_numpy()[found]
        return np.append(found[is_exact], found[~is_exact])

    @lazy
    def _folded_names(self) -> pd.Series:
        return pd.Series(self.network.names, dtype="str").str.lower()


@cached({}, condition=threading.Condition())  # Tabs that arrive together wait for one reading.
def sample_workspace(key: str) -> Workspace:
    """One of the few bundled samples, which all tabs share."""
    links, nodes = sample_files(key)
    return Source(SAMPLES[key].title, links, {"nodes": nodes}, key).open()


def _in_memory(file: Upload | Path) -> Upload:
    return file if isinstance(file, Upload) else Upload.of(file)


def _readable(value: Any) -> Any:
    return value.open() if isinstance(value, Upload) else value
