"""The cheapest team that meets a goal in nearly all trials.

The search has trials of its own, and asks more of a team in them than the confidence does, since
whatever it picks has had some luck there. A judge then runs the team in other trials, and says only
yes or no. Small teams are tried in order of size, and nothing done at one size depends on how large
a team may be. So more places never give a dearer team.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import chain, combinations
from typing import NamedTuple

import numpy as np

from ilpitp.engine.teams.goal import just_under
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes
from ilpitp.engine.teams.trials.stack import NO_LIMIT, TrialStack
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress

LARGEST_SMALL_TEAM = 12

_SCREENING_TRIALS, _FINALISTS = 10, 12
_MOST_ARCS = 2000  # A candidate's cascade is followed no further than this while screening.
_FEW_CANDIDATES, _MOST_SCREENED = 100, 1500
_WIDEST_BEAM, _MOST_JUDGED = 40, 6
_PATIENCE = 3
_CREDIT = 0.3  # What pressure that turns nobody yet is worth, in people.
_NEAR_MISS = 0.5  # What a trial that only just fails is worth, beside one that is won.
_OVERSPEND = 1.3  # A team up to this much dearer than the best may yet be improved to beat it.
_BOLDNESS = (1, 0.5, 0)  # Candidates are ranked by gain over these powers of their cost.


class Scored(NamedTuple):
    """A team, and how it does in the search's trials.

    Attributes:
        wins: In how many trials it meets the goal.
        active: How many people it leaves active, up to the goal, summed over the trials.
        score: Its wins, plus some credit for how near it comes in the other trials.
    """

    members: tuple[int, ...]
    cost: float
    wins: int
    active: float
    score: float


class ConfidentSearch:
    """The search's state.

    Attributes:
        best: The cheapest team that the judge has passed; None until there is one.
        nearest: The team with the most wins and then the widest reach, for when none passes.
    """

    def __init__(
        self,
        stack: TrialStack,
        pool: Nodes,
        costs: Floats,
        goal: int,
        confidence: float,
        judge: Callable[[Nodes], bool],
    ) -> None:
        self.stack, self.pool, self.costs, self.goal, self._judge = stack, pool, costs, goal, judge
        margin = math.sqrt(confidence * (1 - confidence) / stack.count)
        self.needed = min(math.ceil(stack.count * (confidence + margin)), stack.count)
        self.best: Nodes | None = None
        self.nearest = Scored((), 0.0, 0, 0.0, 0.0)
        self._judged: set[tuple[int, ...]] = set()
        self._children: dict[tuple[int, ...], list[Scored]] = {}
        self._alone = stack.alone.mean(axis=0)

    @property
    def to_spend(self) -> float:
        """The most that a better team may cost."""
        return math.inf if self.best is None else just_under(math.fsum(self.costs[self.best]))

    def offer(self, members: Nodes) -> bool:
        """Have a team judged if it is cheaper than the best, and keep it if it passes."""
        key = tuple(sorted(members.tolist()))
        if key in self._judged or math.fsum(self.costs[members]) > self.to_spend:
            return False
        self._judged.add(key)
        if is_passed := self._judge(members):
            self.best = members
        return is_passed

    def try_small_teams(self, places: int, effort: float, progress: Progress) -> None:
        """A beam search: the most promising teams of each size are each given one more member.

        Once it has a team that passes, it ends when several sizes in a row bring no cheaper team
        nearer to passing.
        """
        sizes, teams = min(places, LARGEST_SMALL_TEAM), [self.nearest]
        most_wins, last_better, spending = 0, 0, self.to_spend
        for size in range(1, sizes + 1):
            self.stack.checkpoint = partial(progress, (size - 1) / sizes)
            share = effort / max(size, 3)
            until, found = self.stack.work + share, []
            for tried, team in enumerate(self._most_promising(teams)):
                if tried < len(_BOLDNESS) or self.stack.work < until:
                    found += self._extended(team.members)
            teams = self._settle(found, size, self.stack.work + share)
            wins = max((team.wins for team in teams if team.cost <= self.to_spend), default=0)
            if wins > most_wins or self.to_spend < spending:
                most_wins, last_better, spending = wins, size, self.to_spend
            if self.best is not None and size - max(last_better, 1) >= _PATIENCE:
                return

    def _settle(self, found: list[Scored], size: int, until: float) -> list[Scored]:
        """Improve the best of some teams, and have the cheapest judged. Return those of a size."""
        teams, varied = {team.members: team for team in found}, set()
        while teams and self.stack.work < until:
            leaders = sorted(teams.values(), key=self._rank)[:3]
            if not (fresh := [team for team in leaders if team.members not in varied]):
                break
            varied.add(fresh[0].members)
            teams |= {team.members: team for team in self._neighbours(fresh[0], size, until)}
        ranked = sorted(teams.values(), key=self._rank)
        self._keep_nearest(ranked)
        unjudged = [team for team in ranked if team.members not in self._judged]
        for team in unjudged[:_MOST_JUDGED]:
            if team.wins >= self.needed:
                self.offer(np.array(team.members, np.int64))
        return [team for team in ranked if len(team.members) == size]

    def _keep_nearest(self, teams: list[Scored]) -> None:
        self.nearest = max([self.nearest, *teams], key=lambda team: (team.wins, team.active))

    def _rank(self, team: Scored) -> tuple[float, ...]:
        """Those that win enough trials, cheapest first, and then the rest by falling score."""
        return (0, team.cost, -team.wins) if team.wins >= self.needed else (1, -team.score)

    def _neighbours(self, team: Scored, size: int, until: float) -> list[Scored]:
        """Teams with one or two members replaced, by one or by two."""
        members, found = team.members, []
        fewer = (combinations(members, len(members) - cut) for cut in (1, 2) if cut < len(members))
        for rest in chain.from_iterable(fewer):
            if self.stack.work < until:
                found += (children := self._extended(rest))
                if len(rest) + 2 <= size:
                    for child in self._most_promising(children)[:2]:
                        found += self._extended(child.members)
        return found

    def _most_promising(self, teams: list[Scored]) -> list[Scored]:
        """Of those with money left, the best by each boldness in turn."""
        most = self.to_spend - self.costs[self.pool].min()
        teams = [team for team in teams if team.cost <= most]
        cost = np.array([team.cost for team in teams]) + 1e-100
        # Independent chances add up on this scale.
        strength = -np.log1p(-np.array([team.score for team in teams]) / (self.stack.count + 1))
        orders = [np.argsort(-strength / cost**power, kind="stable") for power in _BOLDNESS]
        picked = dict.fromkeys(np.column_stack(orders).ravel().tolist())
        return [teams[at] for at in picked][:_WIDEST_BEAM]

    def _extended(self, members: tuple[int, ...]) -> list[Scored]:
        """The team itself, and the team with each of the best few candidates."""
        if members not in self._children:
            self._children[members] = self._extend(members)
        return self._children[members]

    def _extend(self, members: tuple[int, ...]) -> list[Scored]:
        team, stack, goal = np.array(members, np.int64), self.stack, self.goal
        active = stack.try_team(team, goal=goal).active
        failing = np.flatnonzero(active < goal)
        own = self._scored(team, active)
        if not len(failing):
            return [own]
        cost, wins = own.cost, own.wins
        nodes = self._finalists(team, _OVERSPEND * self.to_spend - cost, failing, active)
        tried = stack.try_team(team, nodes, goal=goal, trials=failing)
        people = active[failing].sum() + tried.gain + _CREDIT * tried.supplied - goal * tried.wins
        scores = (
            wins + tried.wins + _NEAR_MISS * np.minimum(people / goal, len(failing) - tried.wins)
        )
        return [own] + [
            Scored(
                tuple(sorted((*members, node))),
                cost + self.costs[node],
                wins + int(tried.wins[at]),
                own.active + tried.gain[at],
                scores[at],
            )
            for at, node in enumerate(nodes.tolist())
            if scores[at] > own.score
        ]

    def _scored(self, team: Nodes, active: Nodes) -> Scored:
        """Score a team from how many it leaves active in each trial, up to the goal."""
        wins = int(np.count_nonzero(active >= self.goal))
        score = wins + _NEAR_MISS * active[active < self.goal].sum() / self.goal
        cost = math.fsum(self.costs[team])
        return Scored(tuple(team.tolist()), cost, wins, float(active.sum()), score)

    def _finalists(self, team: Nodes, money: float, failing: Nodes, active: Nodes) -> Nodes:
        """Screen those whom the money buys in a few trials, for the few to be tried in them all."""
        nodes = self.pool[self.costs[self.pool] <= money]
        nodes = nodes[~np.isin(nodes, team)]
        if len(nodes) <= _FEW_CANDIDATES:
            return nodes
        trials = failing[:: math.ceil(len(failing) / _SCREENING_TRIALS)]
        nodes = nodes[self._best_value(nodes, self._alone[nodes], _MOST_SCREENED // 3)]
        tried = self.stack.try_team(
            team, nodes, goal=self.goal, trials=trials, most_arcs=_MOST_ARCS
        )
        missing = self.goal - active[trials].mean()
        benefit = tried.wins + _NEAR_MISS * (tried.gain + _CREDIT * tried.supplied) / missing
        enough = 1 - (self.stack.count - self.needed) / len(failing)
        may_finish = np.flatnonzero(tried.wins >= max((enough - 0.15) * len(trials), 1))
        cheapest = may_finish[np.argsort(self.costs[nodes[may_finish]], kind="stable")]
        picked = self._best_value(nodes, benefit, _FINALISTS)
        return nodes[np.union1d(picked, cheapest[: 2 * _FINALISTS])]

    def _best_value(self, nodes: Nodes, benefit: Floats, count: int) -> Nodes:
        """The places of the best few by each boldness."""
        if len(nodes) <= len(_BOLDNESS) * count:
            return np.arange(len(nodes))
        cost = self.costs[nodes] + 1e-100
        self.stack.work += 50 * len(nodes)
        tops = [np.argpartition(-benefit / cost**power, count)[:count] for power in _BOLDNESS]
        return np.unique(np.concatenate(tops))

    def grow_large_team(
        self, stack: TrialStack, places: int, boldness: float, needed: int
    ) -> Nodes | None:
        """Add members in batches until so many trials are won; None if the limits come first."""
        team = NOBODY
        while len(team) <= 2 * places and math.fsum(self.costs[team]) <= 2 * self.to_spend:
            active = stack.try_team(team, goal=self.goal).active
            order = np.argsort(-active, kind="stable")
            failing = order[np.count_nonzero(active >= self.goal) : needed]
            if not len(failing):
                return team
            if stack is self.stack and len(team) <= places:
                self._keep_nearest([self._scored(team, active)])
            trials = failing[::-1][:: math.ceil(len(failing) / (2 * _SCREENING_TRIALS))]
            nodes, batch = np.setdiff1d(self.pool, team), 1 + len(team) // 6
            # The best are tried again, one on top of another, since they may turn the same people.
            for count, is_again in (3 * batch, False), (batch, True):
                most_arcs = NO_LIMIT if is_again else _MOST_ARCS
                tried = stack.try_team(
                    team,
                    nodes,
                    goal=self.goal,
                    trials=trials,
                    most_arcs=most_arcs,
                    is_cumulative=is_again,
                )
                value = tried.gain + _CREDIT * tried.supplied
                value /= (self.costs[nodes] + 1e-100) ** boldness
                nodes = nodes[
                    np.argsort(-value, kind="stable")[: min(count, np.count_nonzero(value))]
                ]
                if batch == 1:
                    break
            if not len(nodes):
                return None
            team = np.append(team, nodes[:batch])
        return None

    def pruned(self, team: Nodes, needed: int, effort: float) -> Nodes:
        """Drop those without whom so many trials are still won, dearest first, effort allowing."""
        stack, until = self.stack, self.stack.work + effort
        trials = np.argsort(stack.try_team(team).active, kind="stable")  # The weakest first.
        blocks = np.split(trials, sorted([stack.count - needed + 4, stack.count // 3]))
        for member in team[np.argsort(-self.costs[team], kind="stable")]:
            rest, failures = team[team != member], 0
            for block in blocks:
                active = stack.try_team(rest, goal=self.goal, trials=block).active
                if (
                    failures := failures + int(np.count_nonzero(active < self.goal))
                ) > stack.count - needed:
                    break
            else:
                team = rest
            if stack.work > until:
                break
        return team
