"""The immutable network: who influences whom, and what they are called.

A node's *position* is its index in `Network.names`. The rest of the code refers to nodes by it.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any, Literal, NamedTuple, get_args

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.networks.activity import Activity, Evidence
from ilpitp.networks.acts import Acts
from ilpitp.networks.model import NO_COUNT, Model, Rule, check_rule
from ilpitp.networks.provenance import Provenance
from ilpitp.quantities.amounts import read_counts
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask, frozen
from ilpitp.support.display import Displayed
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy
from ilpitp.support.wording import listed, quoted, suggestion

if TYPE_CHECKING:
    import networkx as nx

Direction = Literal["follows", "influences", "mutual"]
DIRECTIONS: tuple[Direction, ...] = get_args(Direction)

Names = Hashable | Iterable[Hashable]
"""One node's name, or several."""

_SHARE_NOTE = (
    "The share rule: a node is activated once the share alpha of those whom it follows are active."
)


class WeightedArcs(NamedTuple):
    """Arcs as a file lists them, including repeats, each with its weight."""

    tails: Ints
    heads: Ints
    weights: Floats


@dataclass(frozen=True, eq=False, repr=False)
class Network(Displayed):
    """A social network. An arc u -> v means that u influences v: v follows u.

    Make one with `read_network`, `Network.from_edges` or `Network.from_networkx`.

    Attributes:
        names: Each node's name, all different. Every result array is in this order.
        followers: The arcs. Row u holds the positions of u's followers.
        direction: What a link from a to b in the input was taken to mean: that a follows b, that a
            influences b, or both (``mutual``).
        attributes: One row per node, in the order of ``names``: prices, groups and the like.
        notes: Plain sentences on how the input was read.
        file_ids: Each node's id in the file, if ``names`` holds labels instead of those ids.
        acts: Who acted on whom, when and on which post, if the file gives times.
        warnings: Why the file may have been misread, each with what to do about it. They are among
            the ``notes`` too. An ordinary file has none.
        is_direction_guessed: Whether the direction was guessed. A guess alone gives no warning.
        activity: Who wrote and who responded, if the file shows more of that than its links do.
        provenance: How `read_network` read the file.
    """

    names: NDArray[np.object_]
    followers: Arcs
    direction: Direction
    attributes: pd.DataFrame
    notes: tuple[str, ...] = field(default=())
    chosen_model: Model | None = None
    weighted_arcs: WeightedArcs | None = None
    file_ids: NDArray[np.object_] | None = None
    acts: Acts | None = None
    warnings: tuple[str, ...] = ()
    is_direction_guessed: bool = False
    activity: Activity | None = None
    provenance: Provenance | None = None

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
        columns = _name_array(sources), _name_array(targets)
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

    def to_networkx(self) -> nx.Graph:
        """A NetworkX graph with the nodes' attributes, and any weights as ``weight``.

        An edge ``(a, b)`` means that a influences b, which is to say that b follows a. The graph
        is undirected if every link is mutual, and weighs the same both ways.
        An empty attribute is left out.

        >>> fans = Network.from_edges(["Bo", "Cy"], ["Ana", "Ana"], direction="follows")
        >>> list(fans.to_networkx().edges)
        [('Ana', 'Bo'), ('Ana', 'Cy')]
        """
        import networkx as nx

        graph: nx.Graph = (
            nx.Graph() if self.is_mutual and self._are_weights_mutual() else nx.DiGraph()
        )
        graph.add_nodes_from((name, {}) for name in self.names)
        for column, values in self.attributes.items():
            is_known = values.notna().to_numpy()
            for name, value in zip(self.names[is_known], values[is_known].tolist(), strict=True):
                graph.nodes[name][column] = value
        ends = self.names[self.followers.tails()], self.names[self.followers.heads]
        if self.weights is None:
            graph.add_edges_from(zip(*ends, strict=True))
        else:
            graph.add_weighted_edges_from(zip(*ends, self.weights.tolist(), strict=True))
        return graph

    def with_model(
        self, *, rule: Rule = "paper", strength: str | None = None, blocked: Names = ()
    ) -> Network:
        """Return a copy of the network on which every analysis uses another model.

        That model replaces any chosen before. ``notes`` gains sentences on what was changed.

        Args:
            rule: With ``share``, alpha is a share of at most 1, and a node is activated once that
                share of those whom it follows are active.
            strength: The attribute that holds real follower counts, up to a billion each. They
                stand for the degree in pressures, hurdles and the default cost. A node with no
                count keeps its degree.
            blocked: The names of those who are never activated and press on no one. Everyone
                else's pressure and hurdle stay as they were.

        >>> import ilpitp
        >>> chain = Network.from_edges("ABC", "BCD", direction="influences")
        >>> ilpitp.compute_indices(chain.with_model(blocked="C"), alpha=1).reach.tolist()
        [1, 0, 0, 0]
        """
        notes = [_SHARE_NOTE] if check_rule(rule) == "share" else []
        counts = is_blocked = None
        if strength is not None:
            counts = self._follower_counts(strength)
            notes.append(self.strength_note(strength, counts, rule))
        if len(positions := self.positions_of(blocked)):
            is_blocked = frozen(~self.all_but(self.names[positions]))
            notes.append(f"Blocked, and so passing nothing on: {listed(self.names[positions])}.")
        model = Model(self.followers, rule, counts, strength, is_blocked, tuple(notes))
        of_the_file = [note for note in self.notes if note not in self.model.notes]
        return self._with(chosen_model=model, notes=(*of_the_file, *notes))

    def with_attribute(self, column: str, values: Any) -> Network:
        """Return a copy, with the same model, whose attribute ``column`` has these values."""
        attributes = self.attributes.assign(**{column: values})
        return self._with(chosen_model=self.model, attributes=attributes)

    def _with(self, **changes: Any) -> Network:
        """Return a copy with some fields changed. The names and the arcs must not be among them.

        The copy keeps the cached properties that depend only on those, as they are slow to work
        out.
        """
        changed = replace(self, **changes)
        known = vars(self).keys() & {"degree", "influencers", "is_mutual", "positions"}
        vars(changed).update({name: vars(self)[name] for name in known})
        return changed

    @lazy
    def model(self) -> Model:
        """The model of influence: the paper's, unless `with_model` chose another."""
        return self.chosen_model or Model(self.followers)

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self.names)

    @property
    def n_arcs(self) -> int:
        """The number of arcs; a mutual link is two."""
        return len(self.followers.heads)

    @lazy
    def n_links(self) -> int:
        """The number of mutual links if every arc has its reverse, and otherwise of arcs."""
        if not self.is_mutual:
            return self.n_arcs
        return (
            self.n_arcs - int(np.count_nonzero(self.followers.tails() != self.followers.heads)) // 2
        )

    @lazy
    def degree(self) -> NDArray[np.int64]:
        """Each node's number of followers in the file."""
        return frozen(np.diff(self.followers.starts))

    @lazy
    def weights(self) -> Floats | None:
        """Each arc's summed weight, in step with ``followers.heads``, or None if all are 1."""
        if self.weighted_arcs is None:
            return None
        tails, heads, weights = self.weighted_arcs
        keys, arcs = np.unique(tails.astype(np.int64) << 32 | heads, return_inverse=True)
        own = self.followers.tails().astype(np.int64) << 32 | self.followers.heads
        totals = np.bincount(arcs, weights)[np.searchsorted(keys, own)].astype(np.float64)
        return frozen(totals) if (totals != 1).any() else None

    @lazy
    def influencers(self) -> Arcs:
        """The arcs reversed: each row holds the nodes that this node follows."""
        return self.followers if self.direction == "mutual" else self.followers.reversed()

    @lazy
    def pressers(self) -> Arcs:
        """Like `influencers`, but with only the arcs that carry pressure under the model."""
        arcs = self.model.arcs
        return self.influencers if arcs is self.followers else arcs.reversed()

    @lazy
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
            if key in self.positions:
                return self.positions[key]
        spelled = [str(known) for known in self.names]
        ids = self.attributes["id"].astype(str).tolist() if "id" in self.attributes else []
        for texts in (spelled, ids):
            if texts.count(typed) == 1:
                return texts.index(typed)
        raise InputError(f'No node is called "{name}". {suggestion(typed, spelled)}')

    def positions_of(self, names: Names) -> NDArray[np.int64]:
        """Return the positions of one name or several, in the order given and without repeats.

        A tuple that is itself a node's name is taken as one name.
        """
        is_one = isinstance(names, str | bytes) or not isinstance(names, Iterable)
        is_key = isinstance(names, tuple | frozenset) and names in self.positions
        several: Any = () if names is None else [names] if is_one or is_key else names
        return np.fromiter(dict.fromkeys(map(self.index_of, several)), dtype=np.int64)

    def all_but(self, names: Names) -> Mask:
        """Mark every node except these."""
        return ~np.isin(np.arange(self.n_nodes), self.positions_of(names))

    def has_written_lately(self, before: float = np.inf) -> Mask:
        """Mark the people whom the file shows to have written lately, and who may thus be hired.

        This has nothing to do with being active in a cascade. `Activity.has_written_lately` has the
        rule. If the network has no ``activity``, everyone at either end of a link counts.
        """
        if self.activity is not None:
            return self.activity.has_written_lately(self.n_nodes, before)
        return (self.degree > 0) | (np.bincount(self.followers.heads, minlength=self.n_nodes) > 0)

    def evidence_on(self, nodes: Ints) -> list[Evidence]:
        """What the file holds on these people's posts, and on the responses to them."""
        return self.activity.evidence_on(nodes) if self.activity else [Evidence()] * len(nodes)

    @property
    def recipe(self) -> dict[str, Any] | None:
        """How the file's table became links, in the form that `read_network` takes as ``recipe``.

        It is None if the network was not read from a table.
        """
        return self.provenance.recipe if self.provenance else None

    def attribute(self, column: str) -> pd.Series:
        """Return one attribute of every node. Its name may be given in any letter case.

        If there is no such attribute, the `InputError` lists those that there are.
        """
        if isinstance(column, Hashable) and column in self.attributes.columns:
            return self.attributes[column]
        alike = [
            it for it in self.attributes.columns if str(it).casefold() == str(column).casefold()
        ]
        if len(alike) == 1:
            return self.attributes[alike[0]]
        known = ", ".join(f'"{name}"' for name in self.attributes.columns)
        cause = f'The nodes have no attribute called "{column}"'
        if known:
            raise InputError(f"{cause}.", remedy=f"They have: {known}.")
        raise InputError(
            f"{cause}, and no attributes at all.",
            remedy="Check the name, and add a table of nodes that has this column (--nodes FILE).",
        )

    def _are_weights_mutual(self) -> bool:
        """For a mutual network, whether each arc has the weight of its reverse."""
        if self.weights is None:
            return True
        reverse_order = np.lexsort((self.followers.tails(), self.followers.heads))
        return bool(np.allclose(self.weights, self.weights[reverse_order]))

    def _follower_counts(self, column: str) -> Ints:
        """Read an attribute as real follower counts, with `NO_COUNT` for an empty cell."""
        cells = self.attribute(column)
        values, faults = read_counts(cells)
        for fault, is_wrong in faults.items():
            if is_wrong.any():
                raise InputError(
                    f"{quoted(column)} cannot be follower counts: for "
                    f"{listed(self.names[is_wrong])} it {fault} ({listed(cells[is_wrong])}). "
                    "Correct or empty those cells, or choose another column."
                )
        if np.isnan(values).all():
            raise InputError(f"{quoted(column)} cannot be follower counts: it is empty.")
        return frozen(np.nan_to_num(values, nan=NO_COUNT).astype(np.int64))

    def strength_note(self, column: str, counts: Ints, rule: Rule) -> str:
        """Return a note on how a column of follower counts is used, and who has no count in it."""
        role = "Strength" if rule == "paper" else "The default cost"
        note = f"{role} is the follower count in {quoted(column)}."
        if (is_missing := counts == NO_COUNT).any():
            note += (
                f" With no count there, {is_missing.sum():,} of {self.n_nodes:,} nodes keep their "
                f"degree: {listed(self.names[is_missing])}."
            )
        return note

    @lazy
    def positions(self) -> dict[Hashable, int]:
        """Each node's position, by its exact name."""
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
    weights: Floats | None = None,
    file_ids: NDArray[np.object_] | None = None,
) -> Network:
    """Make a network from links given as positions in ``names``.

    Links marked ``two_way`` give both arcs, whatever the direction. A loop is a link from a node to
    itself, and if kept it counts only in that node's degree. An isolated node has no link to or
    from another node.
    """
    check_direction(direction)
    keys = _name_array(names).astype(object)
    attributes = pd.DataFrame(index=range(len(keys))) if attributes is None else attributes
    tails, heads = (targets, sources) if direction == "follows" else (sources, targets)
    if direction == "mutual" or two_way is not None:
        both = slice(None) if direction == "mutual" else two_way
        if weights is not None:  # A loop is one arc, so its weight counts once.
            weights = np.append(weights, weights[both] * (tails != heads)[both])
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
        file_ids = None if file_ids is None else file_ids[stays]
    if len(keys) < 2:
        raise InputError(f"A network needs at least two nodes, and this one has {len(keys)}.")
    if not is_kept.all():
        tails, heads = tails[is_kept], heads[is_kept]
        weights = None if weights is None else weights[is_kept]
    followers = Arcs.from_pairs(tails, heads, len(keys))
    weighted = None if weights is None else WeightedArcs(tails, heads, weights)
    attributes = attributes.reset_index(drop=True)
    return Network(
        frozen(keys), followers, direction, attributes, weighted_arcs=weighted, file_ids=file_ids
    )


def check_direction(direction: str) -> Direction:
    """Return the direction if it is known, or raise an `InputError` that lists the known ones."""
    for known in DIRECTIONS:
        if direction == known:
            return known
    raise InputError(f"The direction must be follows, influences or mutual, not {direction!r}.")


def _name_array(values: Iterable[Hashable]) -> NDArray[np.object_]:
    """Return names as an array of objects, so that 1 and "1" differ and a tuple is one name."""
    if isinstance(values, np.ndarray | pd.Series | pd.Index):
        if values.ndim != 1:
            raise InputError("Names must come as one column, not as a table.")
        return np.asarray(values.astype(object))
    return np.fromiter(values, dtype=object)
