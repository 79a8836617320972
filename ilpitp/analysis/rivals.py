"""The rival models: three other models of spread, which give a second opinion on any seeds.

They are independent cascade with weighted or uniform probabilities, and linear threshold. They have
no alpha, and ignore real follower counts. docs/model.md defines them.
"""

from typing import Literal, get_args

import numpy as np

from ilpitp.analysis.prestige import eigenvector
from ilpitp.engine.paths import sum_over_rows
from ilpitp.engine.rivals.forward import Estimate, Rival, expected_active
from ilpitp.networks.network import Network
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.progress import Progress, silent

RivalName = Literal["ic_weighted", "ic_uniform", "lt"]
RIVALS: tuple[RivalName, ...] = get_args(RivalName)


def rival_model(network: Network, name: RivalName, progress: Progress = silent) -> Rival:
    """Set up the named model on a network, without its loops.

    Blocking a node does not change any other node's probability.
    """
    followers, influencers, model = network.followers, network.influencers, network.model
    if model.n_followed.sum() < network.n_arcs:
        followers, influencers = (
            arcs.only(arcs.tails() != arcs.heads) for arcs in (followers, influencers)
        )
    if name == "ic_uniform":
        probability = np.full(network.n_nodes, uniform_probability(network, progress))
    else:
        probability = 1 / np.maximum(model.n_followed, 1)
    is_blocked = np.zeros(network.n_nodes, bool)
    is_blocked[model.blocked] = True
    return Rival(followers, influencers, probability, name == "lt", is_blocked)


def uniform_probability(network: Network, progress: Progress = silent) -> float:
    """Return the probability of ``ic_uniform``: 1 over the largest eigenvalue, and at most 0.5.

    The eigenvalue is the adjacency matrix's. At that probability, cascades only just die out.
    """
    scores = eigenvector(network, progress=progress).values
    eigenvalue = sum_over_rows(network.followers, scores).sum() / (scores.sum() or 1)
    return float(f"{1 / max(eigenvalue, 2):.6g}")


def second_opinion(
    network: Network, seeds: Ints, is_audience: Mask | None = None, progress: Progress = silent
) -> Estimate:
    """Estimate how many others in the audience the seeds reach under ``ic_weighted``."""
    rival = rival_model(network, "ic_weighted")
    seeds = np.setdiff1d(seeds, network.model.blocked).astype(np.int64)
    is_counted = np.ones(network.n_nodes, bool) if is_audience is None else is_audience.copy()
    is_counted[seeds] = False
    return expected_active(rival, seeds, is_counted, progress)
