"""Search for the cheapest team that meets a goal in nearly all trials.

The *confidence* is the share of trials that a team must win. The search has trials of its own, and
whichever team it picks has had some luck in them. So it asks for one standard error more than the
confidence there. The caller's *judge* then runs the team in other trials. It says only whether the
team *passes*, so the search cannot fit a team to the judge's trials.

Small teams are tried in order of size, and nothing that is done at one size depends on the number
of places. So allowing more places never gives a more expensive team.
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
"""The most members in a team of the beam search. Larger teams are grown greedily."""

# Candidates are screened in up to `_SCREENING_TRIALS` trials. The best `_FINALISTS` under each of
# the `COST_POWERS` are then tried in all the trials that the team loses.
_SCREENING_TRIALS, _FINALISTS = 10, 12
_MOST_ARCS = 2000  # While screening, a candidate's cascade stops after this many arcs.
# Up to `_MOST_UNSCREENED` candidates are all tried in full. Of more than `_MOST_SCREENED`, only
# those who reach the most alone for their cost are screened.
_MOST_UNSCREENED, _MOST_SCREENED = 100, 1500
# At each size of team, the most teams that are given another member, and the most that are judged.
_WIDEST_BEAM, _MOST_JUDGED = 40, 6
_PATIENCE = 3  # The beam search may end after this many sizes in a row without progress.
_PRESSURE_CREDIT = 0.3  # What one unit of `Tried.supplied` is worth, in people activated.
_NEAR_MISS_CREDIT = 0.5  # What a trial that is only just lost is worth, where a win is worth 1.
# A team that costs up to this many times as much as the best is still tried, because replacing a
# member may make it the cheapest.
_OVERSPEND = 1.3
# Rankings divide a benefit by these powers of the cost: 1 favours value for money, and 0 ignores
# the cost.
COST_POWERS = (1, 0.5, 0)


class Scored(NamedTuple):
    """A team, and how it does in the search's trials.

    Attributes:
        wins: The number of trials in which it meets the goal.
        active: How many of the audience it leaves active, up to the goal, summed over the trials.
        score: Its wins, plus some credit for how near it comes to the goal in the other trials.
    """

    members: tuple[int, ...]
    cost: float
    wins: int
    active: float
    score: float


class ConfidentSearch:
    """A search for the cheapest team that ``judge`` passes. Its result is left in `best`.

    Teams are node numbers, and ``costs`` has an entry for each node of the network.

    Attributes:
        needed: How many of the search's own trials a team should win before it is judged.
        best: The cheapest team that the judge has passed, or None until there is one.
        nearest: The team with the most wins, and then the most people active. It is the answer to
            fall back on if no team passes.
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
        self._extensions: dict[tuple[int, ...], list[Scored]] = {}
        self._mean_alone = stack.alone.mean(axis=0)

    @property
    def to_spend(self) -> float:
        """The most that a better team may cost."""
        return math.inf if self.best is None else just_under(math.fsum(self.costs[self.best]))

    def offer(self, members: Nodes) -> bool:
        """Have a team judged, and make it the best if it passes. Return whether it became the best.

        A team is not judged twice, nor if it is no cheaper than the best.
        """
        key = tuple(sorted(members.tolist()))
        if key in self._judged or math.fsum(self.costs[members]) > self.to_spend:
            return False
        self._judged.add(key)
        if is_passed := self._judge(members):
            self.best = members
        return is_passed

    def try_small_teams(self, places: int, effort: float, progress: Progress) -> None:
        """Run a beam search, which gives one more member to the most promising teams of each size.

        Once some team has passed, the search ends after `_PATIENCE` sizes in a row without
        progress. Progress is a cheaper team that passes, or more wins for a team that is cheaper
        than the best.
        """
        sizes, teams = min(places, LARGEST_SMALL_TEAM), [self.nearest]
        most_wins, last_better, spending = 0, 0, self.to_spend
        for size in range(1, sizes + 1):
            self.stack.checkpoint = partial(progress, (size - 1) / sizes)
            share = effort / max(size, 3)
            until, found = self.stack.work + share, []
            for tried, team in enumerate(self._most_promising(teams)):
                if tried < len(COST_POWERS) or self.stack.work < until:
                    found += self._extended(team.members)
            teams = self._improve_and_judge(found, size, self.stack.work + share)
            wins = max((team.wins for team in teams if team.cost <= self.to_spend), default=0)
            if wins > most_wins or self.to_spend < spending:
                most_wins, last_better, spending = wins, size, self.to_spend
            if self.best is not None and size - max(last_better, 1) >= _PATIENCE:
                return

    def _improve_and_judge(self, found: list[Scored], size: int, until: float) -> list[Scored]:
        """Vary the best of the teams ``found``, and offer the cheapest that win enough trials.

        The varying ends when the stack's work reaches ``until``, or when the best three teams have
        all been varied. Return the teams that have ``size`` members, best first.
        """
        teams, varied = {team.members: team for team in found}, set()
        while teams and self.stack.work < until:
            best_three = sorted(teams.values(), key=self._rank)[:3]
            if not (fresh := [team for team in best_three if team.members not in varied]):
                break
            varied.add(fresh[0].members)
            teams |= {team.members: team for team in self._variations(fresh[0], size, until)}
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
        """Return a sort key: first teams that win enough trials, by cost, then others by score."""
        return (0, team.cost, -team.wins) if team.wins >= self.needed else (1, -team.score)

    def _variations(self, team: Scored, size: int, until: float) -> list[Scored]:
        """Return teams made by dropping one or two members and adding up to two others.

        None has more than ``size`` members. The list is cut short once the stack's work reaches
        ``until``.
        """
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
        """Return up to `_WIDEST_BEAM` of the teams that can afford another member, best first.

        The teams are ranked once for each of the `COST_POWERS`, and taken from those rankings in
        rotation.
        """
        most = self.to_spend - self.costs[self.pool].min()
        teams = [team for team in teams if team.cost <= most]
        cost = np.array([team.cost for team in teams]) + 1e-100
        # With the score as a chance p, this is -log(1 - p). On that scale the chances of
        # independent members add up, as their costs do.
        promise = -np.log1p(-np.array([team.score for team in teams]) / (self.stack.count + 1))
        orders = [np.argsort(-promise / cost**power, kind="stable") for power in COST_POWERS]
        picked = dict.fromkeys(np.column_stack(orders).ravel().tolist())
        return [teams[at] for at in picked][:_WIDEST_BEAM]

    def _extended(self, members: tuple[int, ...]) -> list[Scored]:
        """Return `_extend` of these members, which is worked out only once for each team."""
        if members not in self._extensions:
            self._extensions[members] = self._extend(members)
        return self._extensions[members]

    def _extend(self, members: tuple[int, ...]) -> list[Scored]:
        """Score a team, and each team made by adding one finalist to it.

        A *finalist* is a candidate who passes the screening in `_finalists`. Return the team
        itself, followed by the larger teams that score higher. A team that wins every trial is
        returned alone.
        """
        team, stack, goal = np.array(members, np.int64), self.stack, self.goal
        active = stack.try_team(team, goal=goal).active
        failing = np.flatnonzero(active < goal)
        own = self._scored(team, active)
        if not len(failing):
            return [own]
        cost, wins = own.cost, own.wins
        nodes = self._finalists(team, _OVERSPEND * self.to_spend - cost, failing, active)
        tried = stack.try_team(team, nodes, goal=goal, trials=failing)
        # For each finalist, the people active in the trials that are still lost, with credit for
        # pressure.
        people = (
            active[failing].sum()
            + tried.gain
            + _PRESSURE_CREDIT * tried.supplied
            - goal * tried.wins
        )
        scores = (
            wins
            + tried.wins
            + _NEAR_MISS_CREDIT * np.minimum(people / goal, len(failing) - tried.wins)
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
        """Score a team, given how many it leaves active in each trial, up to the goal."""
        wins = int(np.count_nonzero(active >= self.goal))
        score = wins + _NEAR_MISS_CREDIT * active[active < self.goal].sum() / self.goal
        cost = math.fsum(self.costs[team])
        return Scored(tuple(team.tolist()), cost, wins, float(active.sum()), score)

    def _finalists(self, team: Nodes, money: float, failing: Nodes, active: Nodes) -> Nodes:
        """Screen the candidates that ``money`` buys, and return the few that are worth a full try.

        Those are the best for their cost, and the cheapest who might give the team all the wins
        that it needs. ``failing`` lists the trials that the team loses, and ``active`` is its
        `Tried.active`.
        """
        nodes = self.pool[self.costs[self.pool] <= money]
        nodes = nodes[~np.isin(nodes, team)]
        if len(nodes) <= _MOST_UNSCREENED:
            return nodes
        trials = failing[:: math.ceil(len(failing) / _SCREENING_TRIALS)]
        nodes = nodes[self._best_value(nodes, self._mean_alone[nodes], _MOST_SCREENED // 3)]
        tried = self.stack.try_team(
            team, nodes, goal=self.goal, trials=trials, most_arcs=_MOST_ARCS
        )
        missing = self.goal - active[trials].mean()
        benefit = (
            tried.wins
            + _NEAR_MISS_CREDIT * (tried.gain + _PRESSURE_CREDIT * tried.supplied) / missing
        )
        # The share of the lost trials that a last member must win. Screening uses few trials, so a
        # candidate may fall 0.15 short of that share.
        share_to_win = 1 - (self.stack.count - self.needed) / len(failing)
        may_finish = np.flatnonzero(tried.wins >= max((share_to_win - 0.15) * len(trials), 1))
        cheapest = may_finish[np.argsort(self.costs[nodes[may_finish]], kind="stable")]
        picked = self._best_value(nodes, benefit, _FINALISTS)
        return nodes[np.union1d(picked, cheapest[: 2 * _FINALISTS])]

    def _best_value(self, nodes: Nodes, benefit: Floats, count: int) -> Nodes:
        """Return the indices in ``nodes`` of those that give the most benefit for their cost.

        The nodes are ranked by ``benefit / cost**power``, once for each power in `COST_POWERS`. The
        result is the union of the top ``count`` of each ranking, in rising order of index. If there
        are at most ``count`` nodes for each ranking, all the indices are returned.
        """
        if len(nodes) <= len(COST_POWERS) * count:
            return np.arange(len(nodes))
        cost = self.costs[nodes] + 1e-100
        self.stack.work += 50 * len(nodes)  # The work of ranking them.
        bests = [np.argpartition(-benefit / cost**power, count)[:count] for power in COST_POWERS]
        return np.unique(np.concatenate(bests))

    def grow_large_team(
        self, stack: TrialStack, places: int, cost_power: float, needed: int
    ) -> Nodes | None:
        """Add members greedily, in batches, and return the first team that wins ``needed`` trials.

        Candidates are ranked by their gain over ``cost ** cost_power``. The team may grow to about
        twice the places and twice `to_spend`, since `pruned` may shrink it afterwards. Return None
        if it outgrows those limits, or if no candidate helps.
        """
        team = NOBODY
        while len(team) <= 2 * places and math.fsum(self.costs[team]) <= 2 * self.to_spend:
            active = stack.try_team(team, goal=self.goal).active
            order = np.argsort(-active, kind="stable")
            # Aim at the lost trials that are nearest to being won, and only as many as needed.
            failing = order[np.count_nonzero(active >= self.goal) : needed]
            if not len(failing):
                return team
            if stack is self.stack and len(team) <= places:
                self._keep_nearest([self._scored(team, active)])
            trials = failing[::-1][:: math.ceil(len(failing) / (2 * _SCREENING_TRIALS))]
            nodes, batch = np.setdiff1d(self.pool, team), 1 + len(team) // 6
            # The first pass tries each candidate separately. The best may all activate the same
            # people, so a second pass tries them one on top of another.
            for count, is_second_pass in (3 * batch, False), (batch, True):
                most_arcs = NO_LIMIT if is_second_pass else _MOST_ARCS
                tried = stack.try_team(
                    team,
                    nodes,
                    goal=self.goal,
                    trials=trials,
                    most_arcs=most_arcs,
                    is_cumulative=is_second_pass,
                )
                value = tried.gain + _PRESSURE_CREDIT * tried.supplied
                value /= (self.costs[nodes] + 1e-100) ** cost_power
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
        """Return the team without the members that it does not need to win ``needed`` trials.

        The most expensive members are tested first, and the testing ends when the effort is spent.
        """
        stack, until = self.stack, self.stack.work + effort
        # The team's weakest trials come first, and are run in blocks. The first small block is
        # usually enough to show that a member is needed.
        trials = np.argsort(stack.try_team(team).active, kind="stable")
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
