"""Each group's own leaders, who are chosen among its members for how many members they reach."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.evidence import evidence_table
from ilpitp.analysis.groups.members import Groups
from ilpitp.analysis.leaders import Contest, choose_in_order, leader_alternates, leader_rows
from ilpitp.support.arrays import Ints
from ilpitp.support.progress import Progress, stage
from ilpitp.support.wording import counted


class GroupLeaders(NamedTuple):
    """The leaders of the biggest groups, or of all.

    Attributes:
        table: The table of `find_leaders` with ``by``. A group with no leader has no row.
        n_tried: How many of the groups were looked at.
    """

    groups: Groups
    table: pd.DataFrame
    n_tried: int

    @property
    def group_of_row(self) -> Ints:
        """The number of the group that each row of the table leads."""
        return self.groups.of_node[self.table.index]

    @property
    def named_table(self) -> pd.DataFrame:
        """The table with each group as text, even where the attribute holds numbers."""
        return self.table.assign(group=[self.groups.names[group] for group in self.group_of_row])

    @property
    def notes(self) -> list[str]:
        """Sentences on how many people are in no group, and on how many groups have no leader.

        A sentence is left out if its count is 0. Groups that were not looked at are not counted.
        """
        notes = [self.groups.ungrouped_note]
        if n_unled := self.n_tried - len(np.unique(self.group_of_row)):
            notes.append(
                f"There is no leader in {n_unled:,} of {counted(self.n_tried, 'group')}: no one "
                "there who may be hired reaches another member."
            )
        return list(filter(None, notes))

    def summary(self) -> pd.DataFrame:
        """Return a row for each group looked at, with its first leader and its leaders' reach."""
        rows = self.table.groupby(self.group_of_row)
        found = pd.DataFrame(
            {
                "leader": rows["node"].first(),
                "n_leaders": rows.size(),
                "covered": rows["covered"].last(),
                "group_share": rows["group_share"].last(),
            }
        ).reindex(range(self.n_tried))
        found = found.fillna({"n_leaders": 0, "covered": 0, "group_share": 0})
        found.insert(0, "group", self.groups.names[: self.n_tried])
        found.insert(1, "group_size", self.groups.sizes[: self.n_tried])
        return found.astype({"n_leaders": int, "covered": int})


def leaders_by_group(
    contest: Contest,
    groups: Groups,
    top: int,
    progress: Progress,
    *,
    most_groups: int | None = None,
    with_alternates: bool = False,
) -> GroupLeaders:
    """Choose up to ``top`` leaders for each group, or for each of the ``most_groups`` biggest.

    The leaders' cascades run on the whole network.
    """
    indices, n_tried = contest.indices, len(groups.names[:most_groups])
    can_lead = contest.candidates() & (indices.reach > 0)
    contested = np.unique(groups.of_node[can_lead])
    contested = contested[(contested >= 0) & (contested < n_tried)]
    contested = contested[groups.sizes[contested] > 1]
    turns = [np.empty((3, 0), np.int64)]
    alternates: list[int | None] = []
    for done, group in enumerate(contested):
        part = stage(progress, done / len(contested), (done + 1) / len(contested))
        inside = contest._replace(is_member=groups.members(group))
        chosen = choose_in_order(inside, top, stage(part, 0, 0.4))
        turns.append(np.stack([chosen.nodes, chosen.adds, chosen.widest]))
        if with_alternates:
            alternates += leader_alternates(inside, chosen.nodes, stage(part, 0.4, 1))
    table = _table(contest, groups, *np.hstack(turns))
    if with_alternates:
        names = [None if it is None else indices.network.names[it] for it in alternates]
        table["alternate"] = pd.Series(names, table.index, dtype=object)
    progress(1.0)
    return GroupLeaders(
        groups, table.join(evidence_table(indices.network, table.index.to_numpy())), n_tried
    )


def _table(contest: Contest, groups: Groups, nodes: Ints, adds: Ints, widest: Ints) -> pd.DataFrame:
    """Return a row for each leader: the columns of `leader_rows`, and the leader's group.

    The arrays are those of `ChosenLeaders`, joined for all the groups. ``covered`` is summed within
    each group, and ``group_share`` divides it by the members who are not leaders so far.
    """
    table = leader_rows(contest.indices, contest.costs, nodes, adds, widest)
    group = groups.of_node[nodes]
    so_far = table.groupby(group)["adds"]
    covered, n_others = so_far.cumsum(), groups.sizes[group] - so_far.cumcount() - 1
    return table.assign(
        covered=covered,
        group=[groups.values[number] for number in group],
        group_size=groups.sizes[group],
        group_share=covered / n_others,
    )
