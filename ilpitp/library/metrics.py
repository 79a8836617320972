"""The classic metrics that the paper sets beside its indices."""

import pandas as pd

from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Network
from ilpitp.study import results
from ilpitp.support.progress import Progress, silent


def centralities(
    network: Network, *, samples: int | None = None, progress: Progress = silent
) -> pd.DataFrame:
    """The classic metrics of every node, one row each in the order of ``network.names``.

    The columns are ``node`` and:

    - ``degree``: the number of followers.
    - ``eccentricity``: the steps to the farthest node that a path leads to; 0 if there is none.
    - ``closeness``: 1 over the mean steps to those nodes, times their share of the other nodes.
    - ``betweenness``: the shortest paths that pass through; each pair once if all links are mutual.
    - ``eigenvector``: in proportion to the followers' sum, at most 1; 0 if there is no cycle.
    - ``pagerank``: with damping 0.85, summing to 1.
    - ``authority``, ``hub``: the HITS vectors, each of length 1.
    - ``reachable``: the number of other nodes that a path leads to.
    - ``estimated``: whether the row holds estimates. ``attrs["estimates"]`` lists their columns,
      and ``attrs["notes"]`` says why in sentences.

    On a directed network, paths run from the followed to the follower, as influence does, and
    scores flow back from follower to followed. So high means influential, except for eccentricity
    (low does) and hub (high means well informed). A kept loop counts in the degree alone.

    Args:
        samples: Estimate the path metrics from the paths to this many random nodes, the same at
            every call; ``network.n_nodes`` makes them exact. By default they are exact while
            nodes × (nodes + arcs) is at most 5 billion, and sampled above that.
        progress: Told the share done. An exception that it raises stops the work.

    >>> chain = Network.from_edges(["Ana", "Bo"], ["Bo", "Cy"], direction="influences")
    >>> centralities(chain)[["node", "eccentricity", "betweenness"]]
      node  eccentricity  betweenness
    0  Ana             2          0.0
    1   Bo             1          1.0
    2   Cy             0          0.0
    """
    metrics = study_of(network).reporting_to(progress).get(results.metrics, samples=samples)
    return with_findings(metrics.table, estimates=metrics.estimates, notes=metrics.notes)
