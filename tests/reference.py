"""The paper's pseudocode and the definitions around it, written plainly and slowly.

Nodes are positions, and alpha is a Fraction. Nothing here calls the engine.
"""

from bisect import bisect_left
from fractions import Fraction
from itertools import pairwise


def follower_sets(network):
    """Each node's followers."""
    return [set(network.followers.row(node).tolist()) for node in range(network.n_nodes)]


def influencer_sets(followers):
    """The nodes that each node follows."""
    influencers = [set() for _ in followers]
    for node, row in enumerate(followers):
        for follower in row:
            influencers[follower].add(node)
    return influencers


def cascade(followers, seeds, alpha, influencers=None):
    """Lines 5 to 14 of the paper's algorithm: all that the seeds activate, themselves included."""
    influencers = influencers or influencer_sets(followers)
    active = set(seeds)
    candidates = set().union(*(followers[seed] for seed in seeds)) - active
    while candidates:
        node = min(candidates, key=lambda candidate: len(followers[candidate]))
        pressure = sum(len(followers[other]) for other in active & influencers[node])
        if pressure >= alpha * len(followers[node]):
            active.add(node)
            candidates |= followers[node] - active
        candidates.remove(node)
    return active


def indices(network, alpha):
    """The paper's algorithm, short of dividing by n - 1: lists of reach and of reached_by."""
    followers = follower_sets(network)
    influencers = influencer_sets(followers)
    return tally([cascade(followers, [seed], alpha, influencers) for seed in range(len(followers))])


def tally(cascades):
    """Reach and reached_by, from each seed's set of active nodes."""
    reached_by = [0] * len(cascades)
    for seed, active in enumerate(cascades):
        for node in active - {seed}:
            reached_by[node] += 1
    return [len(active) - 1 for active in cascades], reached_by


def waves(followers, seeds, pressure, hurdle):
    """A cascade as a list of sets, one per synchronous wave, for any pressures and hurdles."""
    found = [set(seeds)]
    active = set(seeds)
    pressed = [0] * len(followers)
    while True:
        for node in found[-1]:
            for follower in followers[node]:
                pressed[follower] += pressure[node]
        touched = set().union(*(followers[node] for node in found[-1])) - active
        wave = {node for node in touched if pressed[node] >= hurdle[node]}
        if not wave:
            return found
        found.append(wave)
        active |= wave


def launchers(reach):
    """The seeds above the widest gap in reach, the lowest on a tie, unless it is under 5%."""
    values = sorted({0, *reach})
    cut, widest = 0, 0
    for low, high in pairwise(values):
        if high - low > widest:
            cut, widest = low, high - low
    if widest < Fraction(5, 100) * (len(reach) - 1):
        return set()
    return {seed for seed, value in enumerate(reach) if value > cut}


def targets(reached_by, n_launchers):
    """The nodes reached by at least half as many seeds as there are launchers."""
    if n_launchers == 0:
        return set()
    return {node for node, count in enumerate(reached_by) if count >= Fraction(n_launchers, 2)}


def critical_alpha(followers, seed, goal):
    """The highest alpha at which a seed reaches ``goal`` nodes: 0 if never, None if always.

    Reach changes only where alpha is some pressure over some degree, so search among those.
    """
    influencers = influencer_sets(followers)
    steps = sorted(
        {
            Fraction(pressure, len(row))
            for row, others in zip(followers, influencers, strict=True)
            if row
            for pressure in range(1, sum(len(followers[other]) for other in others) + 1)
        }
    )

    def fails(alpha):
        return len(cascade(followers, [seed], alpha, influencers)) - 1 < goal

    if not fails(max(steps, default=0) + 1):
        return None
    n_passing = bisect_left(steps, True, key=fails)
    return steps[n_passing - 1] if n_passing else Fraction(0)
