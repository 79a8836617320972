"""The classic centrality metrics, which the paper compares with its indices.

The *path metrics* need a search from every node, so on a big network they are estimated from a
sample of the nodes. docs/metrics.md has the definitions.
"""

from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.prestige import eigenvector, hits, pagerank
from ilpitp.engine.paths import sum_over_rows, sum_paths
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Floats, Ints
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage

EXACT_UP_TO = 5_000_000_000
"""Path metrics are exact while nodes × (nodes + arcs) is at most this."""
_SAMPLED_VISITS = 600_000_000  # The work that a sample's searches may take, in arcs read.
_VISITS_PER_NODE = 8  # Finding a node in memory takes as long as reading this many arcs.
_OUTLIERS = 4  # How many remote nodes are searched besides the sample, for eccentricity.
_FEWEST_SAMPLES = 32
_PATH_METRICS = ("eccentricity", "closeness", "betweenness", "reachable")


class Metric(NamedTuple):
    """How to present one column of `centralities`.

    Attributes:
        directed: A sentence on how the metric is taken on a directed network.
    """

    label: str
    explanation: str
    directed: str


METRICS = {
    "degree": Metric(
        "Degree",
        "How many followers a node has.",
        "Counts its followers, not those it follows.",
    ),
    "eccentricity": Metric(
        "Eccentricity",
        "How many steps it takes to get to the farthest node.",
        "Steps go out to followers, and nodes that no path leads to are left out.",
    ),
    "closeness": Metric(
        "Closeness",
        "How few steps it takes, on average, to get to everyone else.",
        "Steps go out to followers, and the score is scaled by the share that a path leads to.",
    ),
    "betweenness": Metric(
        "Betweenness",
        "How many shortest paths between other nodes pass through a node.",
        "Paths go from followed to follower, and each ordered pair counts.",
    ),
    "eigenvector": Metric(
        "Eigenvector",
        "High for a node whose followers score high themselves.",
        "Scores flow from follower to followed, and are all 0 if the network has no cycle.",
    ),
    "pagerank": Metric(
        "PageRank",
        "High for a node whose followers score high and follow few others.",
        "Scores flow from follower to followed.",
    ),
    "authority": Metric(
        "HITS authority",
        "High for a node followed by those who follow the best sources.",
        "Scores flow from follower to followed.",
    ),
    "hub": Metric(
        "HITS hub",
        "High for a node that follows the best sources.",
        "Scores flow from followed to follower, so high means well informed, not influential.",
    ),
}


class ClassicMetrics(NamedTuple):
    """The metrics of every node.

    Attributes:
        estimates: The columns of the table that hold estimates.
        notes: Sentences on why those are estimates, and on an eigenvector that is all zeros.
    """

    table: pd.DataFrame
    estimates: list[str]
    notes: list[str]


def classic_metrics(
    network: Network, *, samples: int | None = None, progress: Progress = silent
) -> ClassicMetrics:
    """Every metric of every node. `centralities` describes the columns and ``samples``."""
    samples = _sample_size(network, samples)
    is_sampled = samples < network.n_nodes
    split = 0.4 if is_sampled else 0.9
    columns = _path_metrics(network, samples, stage(progress, 0, split))
    rest = stage(progress, split, 1)
    columns["pagerank"] = pagerank(network, progress=stage(rest, 0, 0.2))
    scores = {"eigenvector": eigenvector(network, progress=stage(rest, 0.2, 0.6))}
    scores["authority"], scores["hub"] = hits(
        network, scores["eigenvector"], progress=stage(rest, 0.6, 1)
    )
    columns |= {name: found.values for name, found in scores.items()}
    columns["degree"] = network.degree

    unsettled = [name for name, found in scores.items() if not found.is_settled]
    estimates = [*_PATH_METRICS, *unsettled] if is_sampled else unsettled
    frame = pd.DataFrame({name: columns[name] for name in (*METRICS, "reachable")})
    frame.insert(0, "node", network.names)
    frame["estimated"] = bool(estimates)
    progress(1.0)
    return ClassicMetrics(frame, estimates, _notes(frame, samples, unsettled))


def _sample_size(network: Network, samples: int | None) -> int:
    """Check how many nodes to sample. For None, take all, or as many as a big network affords."""
    n, n_arcs = network.n_nodes, network.n_arcs
    if samples is None:
        affordable = max(_SAMPLED_VISITS // (_VISITS_PER_NODE * n + n_arcs), _FEWEST_SAMPLES)
        samples = n if n * (n + n_arcs) <= EXACT_UP_TO else affordable
    if not isinstance(samples, Integral) or samples < 2:
        raise InputError(f"The samples must be a whole number of 2 or more, not {samples!r}.")
    return min(int(samples), n)


def _path_metrics(network: Network, samples: int, progress: Progress) -> dict[str, Ints | Floats]:
    """Return the columns of the path metrics, from the paths to ``samples`` random nodes.

    The searches run against the arcs, so one search gives every node its distance to one sampled
    node. Sums are then scaled up from the sample to the whole network.
    """
    n = network.n_nodes
    sample = np.random.default_rng(0).permutation(n)[:samples]
    split = samples / (samples + 2 * _OUTLIERS)
    paths = sum_paths(network.influencers, sample, progress=stage(progress, 0, split))
    longest = paths.longest
    if samples < n:
        longest = np.maximum(
            longest, _steps_to_outliers(network, sample, stage(progress, split, 1))
        )
    others_sampled = np.full(n, samples)
    others_sampled[sample] -= 1
    scale = (n - 1) / others_sampled
    share_reachable = paths.n_origins / others_sampled
    # A sample may miss all of a node's paths, but those to its own followers are certain.
    n_followers = sum_over_rows(network.followers, np.ones(n))
    return {
        "eccentricity": np.maximum(longest, n_followers > 0).astype(np.int64),
        "closeness": share_reachable * paths.n_origins / np.maximum(paths.total_length, 1),
        "betweenness": paths.through * scale / (2 if network.is_mutual else 1),
        "reachable": np.maximum(paths.n_origins * scale, n_followers).round().astype(np.int64),
    }


def _steps_to_outliers(network: Network, sample: Ints, progress: Progress) -> Ints:
    """Return each node's greatest distance to a few remote nodes, which a sample tends to miss.

    The remote nodes are those farthest from the sample's most followed nodes.
    """
    scouts = sample[np.argsort(network.degree[sample], kind="stable")[-_OUTLIERS:]]
    outward = sum_paths(network.followers, scouts, progress=stage(progress, 0, 0.5))
    outliers = np.argsort(outward.longest, kind="stable")[-_OUTLIERS:]
    return sum_paths(network.influencers, outliers, progress=stage(progress, 0.5, 1)).longest


def _notes(frame: pd.DataFrame, samples: int, unsettled: list[str]) -> list[str]:
    """Return sentences on which columns are estimates, and on an eigenvector that is all zeros."""
    notes = []
    if samples < len(frame):
        notes.append(
            "Eccentricity, closeness, betweenness and reachable are estimates, from the paths to "
            f"{samples:,} of the {len(frame):,} nodes. Eccentricity can only err low, and "
            "betweenness is rough."
        )
    if unsettled:
        notes.append(
            f"These had not settled by the last step, and are estimates: {', '.join(unsettled)}."
        )
    if not frame["eigenvector"].any():
        notes.append("The network has no cycle, so every node's eigenvector score is 0.")
    return notes
