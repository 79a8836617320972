"""Each group's leaders, and the bridges between groups, in plain sentences."""

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.groups.bridges import Bridges
from ilpitp.analysis.groups.leading import GroupLeaders
from ilpitp.analysis.groups.members import Groups
from ilpitp.analysis.indices import Indices
from ilpitp.networks.network import Network
from ilpitp.support.wording import counted, first_few, shortened, spell_alpha
from ilpitp.text.phrases import name, say, spoken


def group_title(groups: Groups, group: int) -> str:
    """Return a group's name for a sentence. A bare number gets its column: ``department 4``."""
    text = groups.names[group]
    if groups.column == COMMUNITY:
        return f"community {text.partition(':')[0]}"
    return shortened(text if spoken(text) == text else f"{groups.column} {text}", 40)


def group_leaders_story(found: GroupLeaders, indices: Indices, group: int | None = None) -> Markup:
    """Say who leads ``group``, or why no one does.

    By default the group is the biggest that has a leader.
    """
    groups, start = found.groups, say("At α = {}, ", spell_alpha(indices.alpha))
    if not len(groups.names) or groups.sizes[0] < 2:
        return say(
            "<b>No two people share</b> a value of “{}”, so it has no groups.", groups.column
        )
    if group is None and found.table.empty:
        return start + say("<b>no one who may be hired</b> reaches anyone in their own group.")
    group = int(found.group_of_row[0]) if group is None else group
    rows, title = found.table[found.group_of_row == group], group_title(groups, group)
    if rows.empty:
        return start + say("<b>no one who may be hired</b> in {} reaches another member.", title)
    reach, n_others = rows["adds"].iloc[0], groups.sizes[group] - 1
    whom = f"{reach:,} of its {counted(n_others, 'other member')}"
    if reach == n_others:
        whom = f"all {reach:,} others" if reach > 1 else "its other member"
    leader = name(indices.network, rows.index[0])
    return start + say("{} leads {}, and reaches <b>{}</b>.", leader, title, whom)


def all_groups_story(found: GroupLeaders) -> str:
    """Say how many groups have a leader, and how many people are in no group."""
    groups, n_led = found.groups, len(np.unique(found.group_of_row))
    which = counted(found.n_tried, "group")
    if found.n_tried < len(groups.names):
        which = f"the {found.n_tried:,} biggest of {len(groups.names):,} groups"
    story = (
        f"Leaders were found in {'all' if n_led == found.n_tried > 2 else f'{n_led:,} of'} {which}."
    )
    return " ".join(filter(None, [story * bool(n_led), groups.ungrouped_note]))


def bridges_story(bridges: Bridges, indices: Indices) -> Markup:
    """Name the two groups with the strongest bridge, which is the one that reaches most people."""
    groups, start = bridges.groups, say("At α = {}, ", spell_alpha(indices.alpha))
    if len(groups.names) < 2:
        return say("“{}” has <b>fewer than two groups</b> to compare.", groups.column)
    if bridges.strongest is None:
        size = len(bridges.reached)
        which = "no group" if size == len(groups.names) else f"none of the {size} biggest groups"
        return start + say("<b>{} reaches another</b>.", which)
    sender, hearer = bridges.strongest
    return start + say(
        "the strongest bridge runs from <b>{}</b> to <b>{}</b>: {} {:,} of its {}.",
        group_title(groups, sender),
        group_title(groups, hearer),
        "one person reaches" if bridges.is_whole else "the first wave reaches",
        bridges.reached[sender, hearer],
        counted(groups.sizes[hearer]),
    )


def silos_story(bridges: Bridges) -> str:
    """Name the silos, and say whether any small groups were left out of the comparison.

    A silo is a group of two or more with no first wave in or out.
    """
    groups, size = bridges.groups, len(bridges.reached)
    silos = np.flatnonzero(bridges.is_silo & (groups.sizes[:size] > 1))
    titles = first_few([group_title(groups, group) for group in silos.tolist()])
    parts = [
        f"Silos, with no direct spread in or out: {titles}." if titles else "None is a silo.",
        f"These are the {size} biggest of {len(groups.names):,} groups."
        * (size < len(groups.names)),
    ]
    return " ".join(filter(None, parts))


def people_behind_story(
    people: pd.DataFrame, network: Network, groups: Groups, pair: tuple[int, int]
) -> Markup:
    """Say how many people of the first group in ``pair`` reach the second, and who leads them."""
    sender, hearer = (group_title(groups, group) for group in pair)
    whom = "another member" if pair[0] == pair[1] else hearer
    if people.empty:
        return say("<b>No one</b> in {} reaches {}.", sender, whom)
    n_direct = int((people["first_wave"] > 0).sum())
    reach = counted(n_direct or len(people), "person", "people")
    return say(
        "<b>{}</b> in {} {} {} {}, led by {}.",
        reach,
        sender,
        "reaches" if (n_direct or len(people)) == 1 else "reach",
        whom,
        "in the first wave" if n_direct else "only through others",
        name(network, people.index[0]),
    )
