"""The rival models, a second opinion on any seeds. They count only people in the file."""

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
    """One of the models, on a network. A block changes nobody else's probabilities."""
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
    """1 over the largest eigenvalue of the arcs, where cascades just die out; at most a half."""
    scores = eigenvector(network, progress=progress).values
    eigenvalue = sum_over_rows(network.followers, scores).sum() / (scores.sum() or 1)
    return float(f"{1 / max(eigenvalue, 2):.6g}")


def second_opinion(
    network: Network, seeds: Ints, is_audience: Mask | None = None, progress: Progress = silent
) -> Estimate:
    """How many others some seeds are expected to reach under ``ic_weighted``, without them."""
    rival = rival_model(network, "ic_weighted")
    seeds = np.setdiff1d(seeds, network.model.blocked).astype(np.int64)
    counts = np.ones(network.n_nodes, bool) if is_audience is None else is_audience.copy()
    counts[seeds] = False
    return expected_active(rival, seeds, counts, progress)
