"""The classic centrality metrics, with which the paper compares its indices."""

import pandas as pd

from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.support.progress import Progress, silent


def centralities(
    network: Network, *, samples: int | None = None, progress: Progress = silent
) -> pd.DataFrame:
    """Compute the classic centrality metrics, with a row per node in the order of its names.

    The columns are ``node`` and:

    - ``degree``: the number of followers.
    - ``eccentricity``: the distance to the farthest node that it can reach by a path; 0 if it can
      reach none.
    - ``closeness``: 1 over the mean distance to the nodes that it can reach, times their share of
      the other nodes.
    - ``betweenness``: the shortest paths that pass through the node. If all links are mutual, each
      pair of nodes counts once.
    - ``eigenvector``: proportional to the sum of its followers' scores, and at most 1. All scores
      are 0 if the network has no cycle.
    - ``pagerank``: with damping 0.85, summing to 1.
    - ``authority``, ``hub``: the HITS vectors, each of length 1.
    - ``reachable``: the number of other nodes that it can reach by a path.
    - ``estimated``: whether the row holds estimates. ``attrs["estimates"]`` lists the columns that
      are estimated, and ``attrs["notes"]`` has sentences that say why.

    On a directed network, paths run from the followed to the follower, as influence does, and
    scores flow back from follower to followed. So a high value means an influential node, with two
    exceptions: for eccentricity a low value does, and a high hub score means a well-informed node.
    A link from a node to itself, if it was kept, counts only in the degree.

    Args:
        samples: Estimate the metrics that need paths from the paths to this many random nodes,
            which are the same at every call. Give ``network.n_nodes`` for exact values. By default
            the values are exact while nodes × (nodes + arcs) is at most 5 billion, and sampled
            above that.
        progress: Called with the share of the work done. It can raise an exception to stop.

    >>> chain = Network.from_edges(["Ana", "Bo"], ["Bo", "Cy"], direction="influences")
    >>> centralities(chain)[["node", "eccentricity", "betweenness"]]
      node  eccentricity  betweenness
    0  Ana             2          0.0
    1   Bo             1          1.0
    2   Cy             0          0.0
    """
    metrics = study_of(network).reporting_to(progress).get(results.metrics, samples=samples)
    return with_findings(metrics.table, estimates=metrics.estimates, notes=metrics.notes)
