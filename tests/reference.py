"""The paper's pseudocode and the definitions around it, written plainly and slowly.

Nodes are positions, and alpha is a Fraction. Nothing here calls the engine.
"""

import math
from bisect import bisect_left
from fractions import Fraction
from itertools import pairwise, product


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
    return tally(cascades(network, alpha))


def cascades(network, alpha):
    """Each seed's set of active nodes."""
    followers = follower_sets(network)
    influencers = influencer_sets(followers)
    return [cascade(followers, [seed], alpha, influencers) for seed in range(len(followers))]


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
    """The seeds above the widest gap in reach, the lowest on a tie, unless it is under 5%.

    Among more than 21 nodes, somebody must also reach 5.
    """
    values = sorted({0, *reach})
    cut, widest = 0, 0
    for low, high in pairwise(values):
        if high - low > widest:
            cut, widest = low, high - low
    if widest < Fraction(5, 100) * (len(reach) - 1) or (len(reach) > 21 and max(reach) < 5):
        return set()
    return {seed for seed, value in enumerate(reach) if value > cut}


def targets(cascades, launchers):
    """The nodes that at least half of the launchers reach. None of them reaches itself."""
    return {
        node
        for node in range(len(cascades))
        if launchers
        and 2 * sum(node in cascades[seed] - {seed} for seed in launchers) >= len(launchers)
    }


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


class Model:
    """The table in docs/model.md. ``counts`` has None where a node keeps its degree."""

    def __init__(self, followers, rule="paper", counts=None, blocked=()):
        self.followers, self.blocked = followers, set(blocked)
        self.influencers = [row - {node} for node, row in enumerate(influencer_sets(followers))]
        given = counts or [None] * len(followers)
        self.strength = [
            len(row) if n is None else n for row, n in zip(followers, given, strict=True)
        ]
        self.pressure = self.strength if rule == "paper" else [1] * len(followers)
        self.resistance = self.strength if rule == "paper" else list(map(len, self.influencers))

    def hurdle(self, node, alpha):
        return max(1, math.ceil(alpha * self.resistance[node]))

    def pressure_on(self, node, active):
        return sum(self.pressure[other] for other in self.influencers[node] & active - self.blocked)

    def waves(self, seeds, alpha):
        found, active = [set(seeds)], set(seeds)
        while wave := {
            node
            for node in set(range(len(self.followers))) - active - self.blocked
            if self.pressure_on(node, active) >= self.hurdle(node, alpha)
        }:
            found.append(wave)
            active |= wave
        return found

    def cascade(self, seeds, alpha):
        return set().union(*self.waves(seeds, alpha))

    def cascades(self, alpha):
        return [self.cascade([seed], alpha) for seed in range(len(self.followers))]

    def critical_alpha(self, seed, goal):
        """Add the node with the highest ratio, again and again. The lowest taken is the answer."""
        active, level = {seed}, math.inf
        while len(active) <= goal:
            ratios = [
                (
                    Fraction(pressure, self.resistance[node])
                    if self.resistance[node]
                    else math.inf,
                    node,
                )
                for node in set(range(len(self.followers))) - active - self.blocked
                if (pressure := self.pressure_on(node, active))
            ]
            if not ratios:
                return 0
            level = min(level, max(ratios)[0])
            active.add(max(ratios)[1])
        return level


def rival_reach(followers, seeds, model, probability=None, blocked=(), audience=None):
    """The exact expected number active under a rival model, by listing every way that it can go.

    Under ``lt`` those are each node's thresholds, and otherwise the arcs that fire.
    """
    nodes = range(len(followers))
    influencers = [sorted(row - {node}) for node, row in enumerate(influencer_sets(followers))]

    def ways(others):
        """Each has its probability, whom the node heeds, and how many of them it takes."""
        if model == "lt" or not others:
            counts = range(1, max(len(others), 1) + 1)
            return [(1 / len(counts), set(others), count) for count in counts]
        fires = 1 / len(others) if model == "ic_weighted" else probability
        return [
            (
                math.prod(fires if is_on else 1 - fires for is_on in pattern),
                {other for other, is_on in zip(others, pattern, strict=True) if is_on},
                1,
            )
            for pattern in product((False, True), repeat=len(others))
        ]

    expected = 0
    for world in product(*map(ways, influencers)):
        active = set(seeds)
        while wave := {
            node
            for node in set(nodes) - active - set(blocked)
            if len(world[node][1] & active) >= world[node][2]
        }:
            active |= wave
        expected += math.prod(way[0] for way in world) * len(active & set(audience or nodes))
    return expected


def leaders(cascades, costs, candidates, top):
    """Rows of leader, gain, and whoever had the highest gain if that was another, by the rule.

    ``cascades`` has each seed's set of active nodes, and ``costs`` has None for no price.
    """
    rows, covered = [], set()
    priced = [node for node in sorted(candidates) if costs[node] is not None]
    while len(rows) < top:
        gain = {node: len(cascades[node] - {node} - covered) for node in priced}
        highest = max(gain.values(), default=0)
        if highest == 0:
            break
        near = [node for node in priced if gain[node] >= Fraction(4, 5) * highest]
        leader = min(near, key=lambda node: (costs[node], -gain[node], node))
        widest = next(node for node in priced if gain[node] == highest)
        rows.append((leader, gain[leader], None if gain[leader] == highest else widest))
        covered |= cascades[leader]
    return rows
