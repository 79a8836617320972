"""Detected communities: groups of people who are linked more to each other than to the rest.

They give groups to a network whose file has none.
"""

import numpy as np
import pandas as pd

from ilpitp.engine.communities import both_ways, find_communities
from ilpitp.networks.network import Network
from ilpitp.support.progress import Progress, silent
from ilpitp.support.wording import shortened

COMMUNITY = "detected community"
UNLINKED = "linked to no one"


def with_communities(network: Network, progress: Progress = silent) -> Network:
    """Return the network with the attribute `COMMUNITY` added, unless it already has one.

    Communities are numbered from the biggest, and named after their most followed member. They
    depend on the links alone. Projects store these labels as audiences, so they must not change.

    >>> pairs = Network.from_edges("BCE", "AAD", direction="follows")
    >>> with_communities(pairs).attributes[COMMUNITY].unique().tolist()
    ['1: around A', '2: around D']
    """
    if COMMUNITY in network.attributes:
        return network
    links = both_ways(network.followers)
    community = find_communities(links, progress)
    by_followers = np.lexsort((-np.diff(links.indptr), -network.degree))
    hubs = by_followers[np.unique(community[by_followers], return_index=True)[1]]
    sizes = np.bincount(community)
    by_size = np.lexsort((hubs, -sizes))[: np.count_nonzero(sizes > 1)]
    labels = np.full(len(sizes), UNLINKED, dtype=object)
    labels[by_size] = [
        f"{number}: around {shortened(name)}"
        for number, name in enumerate(network.names[hubs[by_size]], 1)
    ]
    return network.with_attribute(COMMUNITY, pd.array(labels, dtype="str").take(community))


def grouped_by(network: Network, column: str | None, progress: Progress = silent) -> Network:
    """Return the network, with its communities detected if ``column`` is `COMMUNITY`."""
    return with_communities(network, progress) if column == COMMUNITY else network


def group_names(network: Network, column: str) -> pd.Series:
    """Each node's group as text, which is empty for a node that has none."""
    # A gap in a column of whole numbers makes them floats: department 4 is not to become "4.0".
    groups = grouped_by(network, column).attribute(column).convert_dtypes()
    return groups.astype(str).fillna("").str.strip()
