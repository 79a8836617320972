"""The immutable network: who influences whom, and what they are called."""

from __future__ import annotations

import unicodedata
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Literal, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.arrays import Arcs, Ints, Mask, frozen
from ilpitp.errors import InputError
from ilpitp.wording import suggestion

if TYPE_CHECKING:
    import networkx as nx

Direction = Literal["follows", "influences", "mutual"]
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)

Names = Hashable | Iterable[Hashable]
"""One node's name, or several."""


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A social network. An arc u -> v means that u influences v: v follows u.

    Make one with `read_network`, `Network.from_edges` or `Network.from_networkx`.

    Attributes:
        names: Each node's name, all different. Every result array is in this order.
        direction: How the links it was made from were taken.
        attributes: One row per node, in the order of ``names``: prices, groups and the like.
        notes: Plain sentences on how the input was read.
    """

    names: NDArray[np.object_]
    followers: Arcs
    direction: Direction
    attributes: pd.DataFrame
    notes: tuple[str, ...] = field(default=())

    @classmethod
    def from_edges(
        cls,
        sources: Iterable[Hashable],
        targets: Iterable[Hashable],
        *,
        direction: Direction,
        keep_loops: bool = False,
        drop_isolated: bool = False,
    ) -> Network:
        """Make a network from two lists, arrays or DataFrame columns, keeping their keys as names.

        With ``follows`` each source follows its target, with ``influences`` the target follows
        the source, and with ``mutual`` both.

        >>> Network.from_edges(["Bo", "Cy"], ["Ana", "Ana"], direction="follows").degree.tolist()
        [0, 2, 0]
        """
        columns = _keys(sources), _keys(targets)
        if len(columns[0]) != len(columns[1]):
            raise InputError(
                f"There are {len(columns[0]):,} sources and {len(columns[1]):,} targets: "
                "each link needs one of each."
            )
        codes, names = pd.factorize(np.column_stack(columns).ravel())
        if (codes < 0).any():
            raise InputError(
                f"The link at position {np.argmax(codes < 0) // 2} has a missing end. "
                "Drop such rows first, with dropna() for instance."
            )
        return build_network(
            names,
            codes[0::2],
            codes[1::2],
            direction=direction,
            keep_loops=keep_loops,
            drop_isolated=drop_isolated,
        )

    @classmethod
    def from_networkx(
        cls,
        graph: nx.Graph,
        *,
        direction: Direction | None = None,
        keep_loops: bool = False,
        drop_isolated: bool = False,
    ) -> Network:
        """Make a network from a NetworkX graph, keeping its node keys and node attributes.

        An undirected graph is mutual. A directed one needs a ``direction``, because an edge
        ``(a, b)`` may mean that a follows b or that a influences b.
        """
        if direction is None and graph.is_directed():
            raise InputError(
                "A directed graph needs a direction: direction='follows' if the edge (a, b) "
                "means that a follows b, or direction='influences' if a influences b."
            )
        direction = check_direction(direction or "mutual")
        position = {name: index for index, name in enumerate(graph)}
        ends = np.fromiter((position[end] for edge in graph.edges() for end in edge), np.int64)
        return build_network(
            list(graph),
            ends[0::2],
            ends[1::2],
            direction=direction if graph.is_directed() else "mutual",
            keep_loops=keep_loops,
            drop_isolated=drop_isolated,
            attributes=pd.DataFrame([data for _, data in graph.nodes(data=True)]),
        )

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self.names)

    @property
    def n_arcs(self) -> int:
        """The number of arcs; a mutual link is two."""
        return len(self.followers.heads)

    @cached_property
    def degree(self) -> NDArray[np.int64]:
        """Each node's number of followers."""
        return frozen(np.diff(self.followers.starts))

    @cached_property
    def influencers(self) -> Arcs:
        """The arcs reversed: each row holds the nodes that this node follows."""
        if self.direction == "mutual":
            return self.followers
        return Arcs.from_pairs(self.followers.heads, self.followers.tails(), self.n_nodes)

    @cached_property
    def is_mutual(self) -> bool:
        """Whether every arc has its reverse."""
        forward, back = self.followers, self.influencers
        return np.array_equal(forward.starts, back.starts) and np.array_equal(
            forward.heads, back.heads
        )

    def index_of(self, name: Hashable) -> int:
        """Find a node's position by its name, by that name as typed, or by its id in the file."""
        if not isinstance(name, Hashable):
            raise InputError(f"{name!r} is not the name of a node.")
        typed = unicodedata.normalize("NFC", str(name).strip())
        for key in (name, typed):
            if key in self._positions:
                return self._positions[key]
        spelled = [str(known) for known in self.names]
        ids = self.attributes["id"].astype(str).tolist() if "id" in self.attributes else []
        for texts in (spelled, ids):
            if texts.count(typed) == 1:
                return texts.index(typed)
        raise InputError(f'No node is called "{name}". {suggestion(typed, spelled)}')

    def positions_of(self, names: Names) -> NDArray[np.int64]:
        """Distinct positions, in the order given. A tuple that is a node's name is one name."""
        is_one = isinstance(names, str | bytes) or not isinstance(names, Iterable)
        is_key = isinstance(names, tuple | frozenset) and names in self._positions
        several: Any = () if names is None else [names] if is_one or is_key else names
        return np.fromiter(dict.fromkeys(map(self.index_of, several)), dtype=np.int64)

    @cached_property
    def _positions(self) -> dict[Hashable, int]:
        return dict(zip(self.names, range(self.n_nodes), strict=True))

    def __repr__(self) -> str:
        return f"<Network: {self.n_nodes:,} nodes, {self.n_arcs:,} arcs, {self.direction}>"


def build_network(
    names: Iterable[Hashable],
    sources: Ints,
    targets: Ints,
    *,
    direction: Direction,
    two_way: Mask | None = None,
    keep_loops: bool = False,
    drop_isolated: bool = False,
    attributes: pd.DataFrame | None = None,
) -> Network:
    """Make a network from links given as positions in ``names``.

    Links marked ``two_way`` give both arcs, whatever the direction. A kept loop counts in its
    node's degree and nothing more. An isolated node has no link to or from another node.
    """
    check_direction(direction)
    keys = _keys(names).astype(object)
    attributes = pd.DataFrame(index=range(len(keys))) if attributes is None else attributes
    tails, heads = (targets, sources) if direction == "follows" else (sources, targets)
    if direction == "mutual" or two_way is not None:
        both = slice(None) if direction == "mutual" else two_way
        tails, heads = np.append(tails, heads[both]), np.append(heads, tails[both])

    is_link = tails != heads
    is_kept = np.ones(len(tails), dtype=bool) if keep_loops else is_link
    if drop_isolated:
        stays = np.zeros(len(keys), dtype=bool)
        stays[tails[is_link]] = stays[heads[is_link]] = True
        is_kept = is_kept & stays[tails]
        renumbered = np.cumsum(stays, dtype=np.int32) - 1
        tails, heads = renumbered[tails], renumbered[heads]
        keys, attributes = keys[stays], attributes[stays]
    if len(keys) < 2:
        raise InputError(f"A network needs at least two nodes, and this one has {len(keys)}.")
    if not is_kept.all():
        tails, heads = tails[is_kept], heads[is_kept]
    followers = Arcs.from_pairs(tails, heads, len(keys))
    return Network(frozen(keys), followers, direction, attributes.reset_index(drop=True))


def check_direction(direction: str) -> Direction:
    """Return the direction, or say which there are."""
    for known in DIRECTIONS:
        if direction == known:
            return known
    raise InputError(f"The direction must be follows, influences or mutual, not {direction!r}.")


def _keys(values: Iterable[Hashable]) -> NDArray[np.object_]:
    """Keys as Python objects, so that 1 and "1" stay apart and a tuple stays one key."""
    if isinstance(values, np.ndarray | pd.Series | pd.Index):
        if values.ndim != 1:
            raise InputError("Names must come as one column, not as a table.")
        return np.asarray(values.astype(object))
    return np.fromiter(values, dtype=object)
