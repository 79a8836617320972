"""Choose leaders: a few people whose separate cascades reach the most, for the least cost.

Leaders are chosen one at a time, and each choice is a *turn*, numbered from 0. A person is
*covered* once they are a leader or a leader reaches them. A candidate's *gain* is the number of
uncovered people whom they reach. docs/model.md has the rule.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.chance import TRIALS, Doubts, Trials, usual_range
from ilpitp.analysis.costs import Costs, most_followed_first
from ilpitp.analysis.evidence import evidence_table
from ilpitp.analysis.indices import Indices
from ilpitp.choices import defaults
from ilpitp.engine.cascades.leading import Gains
from ilpitp.engine.teams.team_cascade import TeamCascade
from ilpitp.support.arrays import Ints, Mask, Thresholds, frozen
from ilpitp.support.progress import Progress, silent

NEAR_BEST = 4, 5
"""Each next leader is the cheapest person with at least this share of the highest gain.

It is a numerator and a denominator, so that gains can be compared in integers.
"""

BARGAIN = 1.25
"""Leaders are a bargain if they reach this many times as many per cost as the most followed do."""

NOT_REACHED = -1


class Contest(NamedTuple):
    """The inputs to a choice of leaders: everyone's reach and cost, and who may be chosen.

    Attributes:
        is_eligible: Who may be hired.
        is_member: Who is in the group, if the leaders are for one group. Only its members may lead,
            and only they count in a gain, though a cascade may reach them by way of outsiders.
    """

    indices: Indices
    costs: Costs
    is_eligible: Mask
    is_member: Mask | None = None

    def candidates(self) -> Mask:
        """Mark those who may be hired, have a price, and are in the group if there is one."""
        is_candidate = self.is_eligible & ~np.isnan(self.costs.values)
        return is_candidate if self.is_member is None else is_candidate & self.is_member

    def gains(self, progress: Progress) -> Gains:
        """Return a new tracker of everyone's gain, with no leader chosen yet."""
        return Gains(self.indices.thresholds, self.indices.reach, progress, self.is_member)


class ChosenLeaders(NamedTuple):
    """Leaders in the order in which they were chosen.

    Attributes:
        nodes: The leaders' positions.
        adds: Each leader's gain when they were chosen.
        widest: The candidate with the highest gain at each turn, who may be the leader.
        added: For each leader, the positions of the people whom they were the first to reach.
    """

    nodes: Ints
    adds: Ints
    widest: Ints
    added: list[Ints]

    def added_by(self, n_nodes: int) -> Ints:
        """Return, for each node, the turn of the leader who added it, or `NOT_REACHED`."""
        added_by = np.full(n_nodes, NOT_REACHED, np.int32)
        for turn, added in enumerate(self.added):
            added_by[added] = turn
        return frozen(added_by)


class MostFollowed(NamedTuple):
    """The most followed people, who are the baseline that leaders are compared with.

    Attributes:
        nodes: Their positions, the most followed first.
        covered: How many others the first of them reaches, the first two between them, and so on.
        cost: What they cost together.
    """

    nodes: Ints
    covered: Ints
    cost: float

    @property
    def reach(self) -> int:
        """How many others they all reach between them."""
        return int(self.covered[-1]) if len(self.nodes) else 0


@dataclass(frozen=True, eq=False)
class Leaders:
    """The leaders at one alpha, in the order in which they were chosen.

    Attributes:
        nodes, adds, widest: As in `ChosenLeaders`.
        added_by: For each node, the turn of the leader who added it, or `NOT_REACHED`.
        most_followed: Equally many of the most followed people who may be hired and have a price.
    """

    indices: Indices
    costs: Costs
    nodes: Ints
    adds: Ints
    widest: Ints
    added_by: Ints
    most_followed: MostFollowed

    @property
    def reach(self) -> int:
        """How many others they reach between them."""
        return int(self.adds.sum())

    @property
    def cost(self) -> float:
        """What they cost together."""
        return self.costs.total(self.nodes)

    @property
    def are_most_followed(self) -> bool:
        """Whether the leaders are simply the most followed people."""
        return set(self.nodes.tolist()) == set(self.most_followed.nodes.tolist())

    @property
    def is_bargain(self) -> bool:
        """Whether they reach clearly more for the money than the most followed do."""
        ours, theirs = self.reach * self.most_followed.cost, self.most_followed.reach * self.cost
        return ours > theirs and ours >= BARGAIN * theirs

    def to_frame(self) -> pd.DataFrame:
        """The table of `find_leaders`."""
        table = leader_rows(self.indices, self.costs, self.nodes, self.adds, self.widest)
        return table.join(evidence_table(self.indices.network, self.nodes))


def leader_rows(
    indices: Indices, costs: Costs, nodes: Ints, adds: Ints, widest: Ints
) -> pd.DataFrame:
    """The first columns of the table of `find_leaders`, indexed by position."""
    network, cost = indices.network, costs.values[nodes]
    passed_over = [
        None if other == node else network.names[other]
        for node, other in zip(nodes, widest, strict=True)
    ]
    columns = {
        "node": network.names[nodes],
        "degree": network.degree[nodes],
        "cost": cost.astype(np.int64) if costs.price is None else cost,
        "reach": indices.reach[nodes],
        "adds": adds,
        "covered": np.cumsum(adds),
        "instead_of": pd.Series(passed_over, nodes, dtype=object),
    }
    return pd.DataFrame(columns, index=nodes)


def choose_leaders(
    indices: Indices,
    costs: Costs,
    is_eligible: Mask,
    top: int = defaults.LEADERS,
    progress: Progress = silent,
    money: float = np.inf,
) -> Leaders:
    """Choose up to ``top`` leaders, and equally many of the most followed to compare them with.

    The choice ends early if nobody has any gain. Each leader is chosen from the eligible people
    whom the rest of the ``money`` can pay for.
    """
    contest = Contest(indices, costs, is_eligible)
    turns = choose_in_order(contest, top, progress, money)
    added_by = turns.added_by(indices.network.n_nodes)
    followed = most_followed_first(indices.network, costs, contest.candidates(), len(turns.nodes))
    baseline = MostFollowed(followed, _cumulative_reach(indices, followed), costs.total(followed))
    progress(1.0)
    return Leaders(indices, costs, turns.nodes, turns.adds, turns.widest, added_by, baseline)


def choose_in_order(
    contest: Contest, top: int, progress: Progress = silent, money: float = np.inf
) -> ChosenLeaders:
    """Choose up to ``top`` leaders one at a time, for at most ``money`` in all."""
    costs, is_candidate = contest.costs, contest.candidates()
    turns: list[tuple[int, int, int]] = []
    added: list[Ints] = []
    gains = contest.gains(lambda _: progress(len(turns) / top))
    while len(turns) < top and (
        turn := _next_leader(gains, costs, is_candidate & (costs.values <= money))
    ):
        money -= costs.values[turn[0]]
        added.append(gains.cover(turn[0]))
        turns.append(turn)
    nodes, adds, widest = np.array(turns, np.int64).reshape(-1, 3).T
    return ChosenLeaders(nodes, adds, widest, added)


def leader_alternates(
    contest: Contest, leaders: Ints, progress: Progress = silent
) -> list[int | None]:
    """Return the position of an alternate for each leader, or None if there is none.

    The alternate is the person who would be chosen next if only the other leaders were hired. Where
    possible, they cost no more than that leader or the leaders' mean, whichever is higher. No one
    is offered twice.
    """
    costs, is_candidate = contest.costs, contest.candidates()
    is_candidate[leaders] = False
    alternates: list[int | None] = []
    for declining in leaders:
        gains = contest.gains(lambda _: progress(len(alternates) / len(leaders)))
        for other in leaders[leaders != declining].tolist():
            gains.cover(other)
        is_affordable = costs.values <= max(
            costs.values[declining], costs.total(leaders) / len(leaders)
        )
        turn = _next_leader(gains, costs, is_candidate & is_affordable)
        turn = turn or _next_leader(gains, costs, is_candidate)
        alternates.append(turn[0] if turn else None)
        if turn:
            is_candidate[turn[0]] = False
    return alternates


def reach_range(
    indices: Indices, doubts: Doubts, nodes: Ints, progress: Progress = silent
) -> tuple[int, int]:
    """Return the `usual_range` of how many others the separate cascades of ``nodes`` reach."""
    network, everyone = indices.network, np.ones(indices.network.n_nodes, dtype=bool)

    def reach(thresholds: Thresholds) -> int:
        cascade, is_covered = TeamCascade(thresholds, everyone), ~everyone
        for node in nodes.tolist():
            if not is_covered[node]:
                cascade.restart(np.array([node]))
                is_covered[cascade.activated()] = True
        return int(np.count_nonzero(is_covered)) - len(nodes)

    trials, outcomes = Trials(network.model, network.is_mutual, indices.alpha, doubts), []
    for number in range(TRIALS):
        progress(number / TRIALS)
        outcomes.append(reach(trials.draw(number)))
    return usual_range(np.array(outcomes), reach(network.model.at(indices.alpha)))


def _next_leader(gains: Gains, costs: Costs, is_candidate: Mask) -> tuple[int, int, int] | None:
    """Return the next leader, their gain and who gains the most, or None if nobody gains."""
    nodes, gain = gains.near_best(is_candidate, NEAR_BEST)
    if not len(nodes):
        return None
    cheapest = np.flatnonzero(costs.values[nodes] == costs.values[nodes].min())
    chosen = cheapest[gain[cheapest].argmax()]
    widest = chosen if gain[chosen] == gain.max() else gain.argmax()
    return int(nodes[chosen]), int(gain[chosen]), int(nodes[widest])


def _cumulative_reach(indices: Indices, nodes: Ints) -> Ints:
    """Return how many others the first of ``nodes`` reaches, then the first two, and so on."""
    gains, covered = Gains(indices.thresholds, indices.reach), []
    for count, node in enumerate(nodes.tolist(), start=1):
        gains.cover(node)
        covered.append(np.count_nonzero(gains.is_covered) - count)
    return np.array(covered, np.int64)
