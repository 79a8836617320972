"""Who is in which group, by an attribute or by the detected communities."""

from collections.abc import Hashable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from ilpitp.analysis.communities import COMMUNITY, UNLINKED, group_names
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints, Mask, frozen
from ilpitp.support.wording import counted

UNGROUPED = -1


@dataclass(frozen=True)
class Groups:
    """A network's groups, numbered from 0 with the biggest first.

    Two `Groups` are equal if they have the same column, which within one network decides the rest.

    Attributes:
        column: The attribute that says who is in which group.
        names: Each group's name, as text.
        values: Each group as the attribute holds it, which may be a number.
        of_node: The number of each node's group, or `UNGROUPED`.
    """

    column: str
    names: list[str] = field(compare=False, repr=False)
    values: list[Hashable] = field(compare=False, repr=False)
    sizes: Ints = field(compare=False, repr=False)
    of_node: Ints = field(compare=False, repr=False)

    @property
    def n_ungrouped(self) -> int:
        """How many people are in no group."""
        return int(np.count_nonzero(self.of_node == UNGROUPED))

    @property
    def ungrouped_note(self) -> str:
        """A sentence on how many people are in no group. It is empty if there are none."""
        who = counted(self.n_ungrouped, "person is", "people are")
        return f"{who} in no group." * (self.n_ungrouped > 0)

    def members(self, group: int) -> Mask:
        """Return a mask of the people in one group."""
        return np.asarray(self.of_node == group)

    def number_of(self, name: str | None) -> int | None:
        """Return the number of the group with this name, or None if there is no such group."""
        return self.names.index(name) if name in self.names else None


def groups_by(network: Network, column: str) -> Groups:
    """Group the nodes by an attribute. A node with an empty cell is in no group.

    Groups of equal size keep the order of their first members.
    """
    names = group_names(network, column)
    is_blank = (names == "") | ((names == UNLINKED) & (column == COMMUNITY))
    codes, found = pd.factorize(names.mask(is_blank))
    sizes = np.bincount(codes[codes >= 0], minlength=len(found))
    order = np.argsort(-sizes, kind="stable")
    of_node = np.append(np.argsort(order), UNGROUPED)[codes]
    firsts = np.unique(of_node, return_index=True)[1][int(is_blank.any()) :]
    cells = network.attribute(column).convert_dtypes()
    values = (cells if pd.api.types.is_numeric_dtype(cells) else names).iloc[firsts].tolist()
    return Groups(column, found[order].tolist(), values, frozen(sizes[order]), frozen(of_node))
