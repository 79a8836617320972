"""Which groups reach which, and the people who carry a message from one group to another.

In a network with launchers, nearly every group reaches all the others in the end. So the main
measure counts only the first wave, which shows on any network which groups are cut off ("silos")
and which are connected ("bridges"). The second measure counts whole cascades.
"""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.groups.members import UNGROUPED, Groups
from ilpitp.analysis.indices import Indices
from ilpitp.engine.cascades.leading import reach_among
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.progress import Progress, stage

MOST_COMPARED = 50
"""More groups than this cannot be told apart in one picture."""


class Bridges(NamedTuple):
    """How much of each group each of the biggest groups reaches.

    Attributes:
        reached: A matrix from groups (rows) to groups (columns). An entry is how many people of the
            column's group are activated in the first wave by some single member of the row's group.
            With ``is_whole``, it is the most that any one member reaches with a whole cascade.
        is_silo: For each of those groups, whether no first wave crosses its boundary in either
            direction. People in no group are outside every group.
    """

    groups: Groups
    reached: Ints
    is_whole: bool
    is_silo: Mask

    @property
    def shares(self) -> Floats:
        """`reached`, as a share of each column's group."""
        return np.asarray(self.reached / self.groups.sizes[: len(self.reached)])

    @property
    def strongest(self) -> tuple[int, int] | None:
        """The pair of different groups with the highest entry in `reached`; None if all are 0."""
        across = self.reached * ~np.eye(len(self.reached), dtype=bool)
        return divmod(int(across.argmax()), len(across)) if across.any() else None

    def pair_called(self, names: tuple[str, str] | None) -> tuple[int, int]:
        """Return the numbers of two named groups, or the strongest pair if either is unknown."""
        sender, hearer = (self.groups.number_of(name) for name in names or (None, None))
        return (self.strongest or (0, 0)) if sender is None or hearer is None else (sender, hearer)

    def to_frame(self) -> pd.DataFrame:
        """A row for each pair of groups, those with the most people reached first."""
        senders, hearers = np.indices(self.reached.shape).reshape(2, -1)
        names = np.array(self.groups.names[: len(self.reached)], dtype=object)
        columns = {
            "from_group": names[senders],
            "to_group": names[hearers],
            "group_size": self.groups.sizes[hearers],
            "best_of_group" if self.is_whole else "first_wave": self.reached.ravel(),
            "group_share": self.shares.ravel(),
        }
        return pd.DataFrame(columns).iloc[np.argsort(-self.reached.ravel(), kind="stable")]


def bridges_between(
    indices: Indices, groups: Groups, progress: Progress, *, is_whole: bool = False
) -> Bridges:
    """Count how many people of each group every group reaches.

    With ``is_whole``, whole cascades are counted, which takes a run of the engine for each group.
    """
    size = min(len(groups.names), MOST_COMPARED)
    senders, hearers = _first_waves(indices)
    own, theirs = groups.of_node[senders], groups.of_node[hearers]
    is_silo = ~np.isin(np.arange(size), np.append(own[own != theirs], theirs[own != theirs]))
    is_compared = (groups.of_node != UNGROUPED) & (groups.of_node < size)
    reached = np.zeros((size, size), np.int64)
    if is_whole:
        for group in range(size):
            part = stage(progress, group / size, (group + 1) / size)
            counts = reach_among(indices.thresholds, indices.reach, groups.members(group), part)
            np.maximum.at(reached[:, group], groups.of_node[is_compared], counts[is_compared])
    else:
        is_counted = is_compared[senders] & is_compared[hearers]
        pairs = pd.unique(own[is_counted].astype(np.int64) << 32 | hearers[is_counted])
        np.add.at(reached, (pairs >> 32, groups.of_node[pairs & 0xFFFFFFFF]), 1)
    return Bridges(groups, reached, is_whole, is_silo)


def people_behind(
    indices: Indices, groups: Groups, sender: int, hearer: int, progress: Progress
) -> pd.DataFrame:
    """List the members of the group ``sender`` who reach anyone in the group ``hearer``.

    The two groups may be the same. The table is indexed by position. After node and degree, it has
    how many of ``hearer`` the member activates in the ``first_wave`` and ``in_the_end``, and
    ``turns``, the names of those in the first wave.
    """
    network, is_hearer = indices.network, groups.members(hearer)
    in_the_end = reach_among(indices.thresholds, indices.reach, is_hearer, progress)
    nodes = np.flatnonzero(groups.members(sender) & (in_the_end > 0))
    senders, hearers = _first_waves(indices)
    is_across = (groups.of_node[senders] == sender) & is_hearer[hearers]
    activated = pd.Series(network.names[hearers[is_across]], dtype=object).astype(str)
    columns = {
        "node": network.names[nodes],
        "degree": network.degree[nodes],
        "first_wave": np.bincount(senders[is_across], minlength=network.n_nodes)[nodes],
        "in_the_end": in_the_end[nodes],
        "turns": activated.groupby(senders[is_across]).agg(", ".join).reindex(nodes),
    }
    table = pd.DataFrame(columns, index=nodes)
    return table.sort_values(["first_wave", "in_the_end"], ascending=False, kind="stable")


def _first_waves(indices: Indices) -> tuple[Ints, Ints]:
    """Return the tails and heads of the arcs on which the tail alone activates the head."""
    arcs, pressure, hurdle = indices.thresholds
    tails, heads = arcs.tails(), arcs.heads
    is_enough = (pressure[tails] >= hurdle[heads]) & (tails != heads)
    return tails[is_enough], heads[is_enough]
