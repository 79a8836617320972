"""The cheapest team of seeds for a coverage, or the widest reach for a budget."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import Chance, team_chance
from ilpitp.analysis.campaign.confident import confident_team
from ilpitp.analysis.campaign.strategies import hires, most_followed
from ilpitp.analysis.campaign.terms import USUAL_DOUBTS, Terms, read_effort, read_terms
from ilpitp.analysis.chance import read_doubts
from ilpitp.analysis.costs import cheapest_first
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.goal import Problem, Record, Team
from ilpitp.engine.teams.search import N_STEPS, Found, advance, start, step_span
from ilpitp.engine.teams.team_cascade import NOBODY, UNKNOWN, Counts, Nodes
from ilpitp.errors import InputError
from ilpitp.exact import Number
from ilpitp.network import Names, Network
from ilpitp.progress import Progress, silent, stage
from ilpitp.wording import counted, percent, spell_chance


@dataclass(frozen=True)
class Single:
    """The best plan with one seed, besides any required people, who count in its figures."""

    position: int
    node: Hashable
    cost: float
    active: int


@dataclass(frozen=True, eq=False)
class Plan:
    """A team, and how it stands against its goal.

    Attributes:
        members: The table that `plan_campaign` describes. It may have no rows.
        active: How many of the audience are left active, seeds included.
        shortfall: Why the goal is out of reach, and how near one can get; None if it is met.
        single: None if no one seed meets the coverage, or none is needed or adds anything.
            With a confidence, it must have that chance, and is known only after a search. The
            other strategies have none.
        all_pairs: Whether every pair of seeds was accounted for, so that none beats this team.
        notes: Plain sentences on unpriced nodes and on the limits of the search.
        chance: Its `team_chance`, where a confidence called for that; else None.
    """

    terms: Terms
    members: pd.DataFrame
    cost: float
    active: int
    shortfall: str | None
    single: Single | None
    all_pairs: bool
    notes: tuple[str, ...]
    chance: Chance | None = None

    @property
    def seeds(self) -> Nodes:
        """The positions of all the members, the required included."""
        return self.members.index.to_numpy(np.int64)

    @property
    def money(self) -> float:
        """What another team may spend, to be compared with this one: the budget, or its cost."""
        return self.cost if self.terms.budget is None else self.terms.budget

    @property
    def most_followed(self) -> Nodes:
        """The positions of the required, and of the most followed whom that money buys."""
        return most_followed(self.terms, self.money)

    @property
    def audience_size(self) -> int:
        """How many nodes count: all, or one group."""
        return self.terms.audience_size

    @property
    def goal_met(self) -> bool:
        """Whether the coverage is reached with the confidence asked, or the budget buys anyone."""
        return self.shortfall is None

    @property
    def notes_and_options(self) -> tuple[str, ...]:
        """The notes, with the option for a safer team, which only a program or a command has."""
        if not (self.terms.is_exact and self.goal_met):
            return self.notes
        is_coverage = self.terms.budget is None
        safer = "a confidence, such as 0.9" if is_coverage else 'the strategy "robust"'
        return (*self.notes[:-1], f"{self.notes[-1]} For a safer team, choose {safer}.")

    def to_frame(self) -> pd.DataFrame:
        """The members, with the summary in ``attrs``."""
        frame = self.members.copy()
        frame.attrs = {
            "cost": self.cost,
            "active": self.active,
            "audience": self.audience_size,
            "goal_met": self.goal_met,
            "notes": [text for text in (self.shortfall, *self.notes_and_options) if text],
        }
        if self.chance:
            frame.attrs |= {"chance": self.chance.share, "goal": self.chance.goal}
        return frame


def plan_campaign(
    network: Network,
    alpha: Number,
    *,
    coverage: Number | None = None,
    budget: Number | None = None,
    price: str | None = None,
    require: Names = (),
    exclude: Names = (),
    hire: str = "anyone",
    audience: tuple[str, Hashable] | None = None,
    max_seeds: int | None = None,
    equal_cost: bool = False,
    strategy: str = "exact",
    confidence: Number | None = None,
    missing_links: Number = 0.1,
    alpha_doubt: Number = 0.2,
    ignoring: Number = 0,
    effort: Number = 1,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Find a cheap team of seeds that reaches a coverage, or a wide-reaching one for a budget.

    Seeds add their pressure together, so a team can launch where none of its members can. On a
    directed network, cascades run from the followed to the follower. By default the team is
    fitted to the model exactly as given, where it is never worse than the best single seed nor,
    unless a note says so, than the best pair. Such a team often fails if the model is a little
    wrong: for a safer one, give a ``confidence`` or a ``strategy``. Any team is the best found, not
    a proven optimum, and the same on every run.

    Args:
        coverage: The share of the audience to leave active, seeds included. Read by its digits.
        budget: The most to spend. Give this or a coverage.
        price: The attribute that holds prices. By default a seed costs its followers, at least 1.
        require: The names of those who must be seeds.
        exclude: The names of those who must not. A cascade may still turn them.
        hire: With ``active``, hire only those whom the file shows writing lately, and the required.
        audience: ``(attribute, value)``, to count one group only. Seeds may come from anywhere.
        max_seeds: The most members that the team may have, the required included.
        equal_cost: Let every seed cost 1, so that the team is as small as can be found.
        strategy: How to spend a budget. ``exact`` is the widest reach under the network's model,
            ``followers`` the most followed, and ``ic`` the widest under weighted independent
            cascade. ``robust`` has the highest worst share of the best reach, over the four models
            of `compare_teams`. ``record`` hires those whom most people have lately acted on, and
            needs dated links.
        confidence: The chance with which the coverage must be reached, such as 0.9. The team is
            never dearer than the cheapest single seed with that chance.
        missing_links: The probability that a trial drops a link.
        alpha_doubt: A trial makes alpha up to 1 + this times as high, or as low.
        ignoring: The probability that someone does not listen in a trial.
        effort: How many times the usual work to spend on the search.
        scheduler: The address of a Dask cluster to search on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        One row per seed, indexed by position: node, degree, cost, and three counts of the
        audience: what the seed ``adds`` to the rows above, what it leaves active ``alone``, and
        how many the team would lose without it (``lost_without``). ``attrs`` holds ``cost``,
        ``active``, ``audience`` (its size), ``goal_met`` and ``notes``. With a confidence, another
        strategy or other doubts it also holds ``chance``: the share of trials, unseen by the
        search, that leave ``goal`` people active. If the goal is out of reach, this is the plan
        that comes nearest, and the first note says why.

    >>> ring = Network.from_edges("ABCDEF", "BCDEFA", direction="mutual")
    >>> team = plan_campaign(ring, alpha=2, coverage=1, require="A")
    >>> team["node"].tolist(), team.attrs["cost"], team.attrs["goal_met"]
    (['A', 'C', 'E'], 6.0, True)
    """
    terms = read_terms(
        network,
        alpha,
        coverage=coverage,
        budget=budget,
        price=price,
        require=require,
        exclude=exclude,
        hire=hire,
        audience=audience,
        max_seeds=max_seeds,
        equal_cost=equal_cost,
        strategy=strategy,
        confidence=confidence,
        doubts=read_doubts(missing_links, alpha_doubt, ignoring),
    )
    plan = find_plan(terms, effort, scheduler, stage(progress, 0, 0.95))
    if plan.chance is None and (not terms.is_exact or terms.doubts != USUAL_DOUBTS):
        plan = replace(plan, chance=team_chance(terms, plan.seeds, stage(progress, 0.95, 1)))
    progress(1.0)
    return plan.to_frame()


def find_plan(
    terms: Terms, effort: Number = 1, scheduler: str | None = None, progress: Progress = silent
) -> Plan:
    """The whole search, with everything that a page or a command has to say about its team."""
    times = read_effort(effort)
    _check_required(terms)
    if terms.is_exact:
        problem, found = _search_exactly(terms, times, scheduler, stage(progress, 0, 0.97))
        return describe_plan(terms, problem, found, stage(progress, 0.97, 1))
    searching, describing = stage(progress, 0, 0.95), stage(progress, 0.95, 1)
    if terms.confidence is None:
        return describe_members(terms, hires(terms, times, scheduler, searching), describing)
    members, position = confident_team(terms, times, scheduler, searching)
    plan = describe_members(terms, members, describing)
    if position is None:
        return plan
    seeds = np.append(terms.required, position)
    name, active = terms.network.names[position], terms.cascade(seeds).active
    return replace(plan, single=Single(position, name, terms.cost_of(seeds), active))


def find_members(terms: Terms, effort: float, progress: Progress = silent) -> Nodes:
    """Who joins the required people for a budget, with nothing said about them."""
    _check_required(terms)
    if not terms.is_audience.any():
        return NOBODY
    if terms.is_exact:
        return _search_exactly(terms, effort, None, progress)[1].team.members
    return hires(terms, effort, None, progress)


def _search_exactly(
    terms: Terms, effort: float, scheduler: str | None, progress: Progress
) -> tuple[Problem, Found]:
    problem = set_problem(terms, stage(progress, 0, 0.03))
    found = start(problem, stage(progress, 0.03, 0.05))
    with open_workers(problem, scheduler) as workers:
        while found.steps < N_STEPS:
            part = stage(stage(progress, 0.05, 1), *step_span(found))
            found = advance(problem, found, effort, workers, part)
    return problem, found


def _check_required(terms: Terms) -> None:
    if terms.spare < 0:
        raise InputError(
            f"The required people cost {amount(terms.cost_of(terms.required))}, which is over the "
            f"budget of {amount(terms.budget or 0)}, and they leave "
            f"{share_of(terms, terms.cascade(terms.required).active)} active. Raise the budget to "
            "that, or require fewer."
        )


def set_problem(terms: Terms, progress: Progress = silent) -> Problem:
    """The goal for those who join the required people, and who could."""
    _check_required(terms)
    cascade, costs = terms.cascade(terms.required), terms.costs.values
    gains, nobody = cascade.gains(progress), Team(NOBODY, 0.0, cascade.active)
    pool = terms.pool
    pool = pool[cascade.state.need[pool] > 0]
    pool = pool[np.lexsort((-gains[pool], costs[pool]))]
    cascade.add(pool)
    wanted = min(cascade.active, terms.wanted or cascade.active)
    record = Record(costs, wanted, terms.spare, terms.room, nobody)
    thresholds, pressers = cascade.thresholds, terms.network.pressers
    return Problem(thresholds, pressers, terms.is_audience, terms.required, pool, gains, record)


def describe_plan(
    terms: Terms, problem: Problem, found: Found, progress: Progress = silent
) -> Plan:
    """The plan, as far as the search has got."""
    alone = terms.cascade().gains(stage(progress, 0, 0.5)) if len(terms.required) else problem.gains
    members = _describe(terms, found.team.members, alone, stage(progress, 0.5, 1))
    cost, active = terms.cost_of(members.index.to_numpy()), int(found.team.active)
    progress(1.0)
    return Plan(
        terms=terms,
        members=members,
        cost=cost,
        active=active,
        shortfall=_shortfall(terms, problem, cost, active),
        single=_single(terms, found.single),
        all_pairs=found.all_pairs,
        notes=_notes(terms, members, max(active - problem.record.wanted, 0), found),
    )


def describe_members(terms: Terms, members: Nodes, progress: Progress = silent) -> Plan:
    """The plan of these and the required people, for terms that are not exact."""
    _check_required(terms)
    gains = terms.cascade().gains(stage(progress, 0, 0.2))
    table = _describe(terms, members, gains, stage(progress, 0.2, 0.5))
    seeds, active = table.index.to_numpy(np.int64), int(table["adds"].sum())
    cost, chance, shortfall, notes = terms.cost_of(seeds), None, None, _unpriced(terms)
    if terms.confidence is not None:
        chance = team_chance(terms, seeds, stage(progress, 0.5, 1))
        if chance.share < float(terms.confidence):
            size = (
                "" if terms.max_seeds is None else f" of at most {counted(terms.max_seeds, 'seed')}"
            )
            shortfall = (
                f"No team{size} was found with a chance of {percent(float(terms.confidence))} of "
                f"getting to {share_of(terms, chance.goal)}. This one has a chance of "
                f"{spell_chance(chance.share)}, for {amount(cost)}."
            )
    elif not len(seeds):
        shortfall = _nobody_hired(terms)
    if terms.strategy in ("ic", "robust") and terms.network.model.counts is not None:
        notes.append("The rival models count only the people in the file, not real followers.")
    progress(1.0)
    return Plan(terms, table, cost, active, shortfall, None, False, tuple(notes), chance)


def _nobody_hired(terms: Terms) -> str:
    opening = f"Nobody was hired for a budget of {amount(terms.budget or 0)}"
    if len(terms.pool):
        whom = "has been acted on by" if terms.strategy == "record" else "reaches"
        return f"{opening}: nobody whom it buys {whom} anyone who counts."
    if not terms.is_eligible.any():
        return f"{opening}: everyone is {_barred(terms)}, or has no price."
    least = terms.costs.values[terms.is_eligible].min()
    return f"{opening}: the cheapest person who may be hired costs {amount(least)}."


def _barred(terms: Terms) -> str:
    has_inactive = terms.is_inactive is not None and terms.is_inactive.any()
    return "inactive, excluded or blocked" if has_inactive else "excluded or blocked"


def amount(cost: float) -> str:
    """A cost as it goes in a sentence."""
    return f"{cost:,.15g}"


def share_of(terms: Terms, active: int) -> str:
    """So many of the audience, in words. The percentage is rounded down: 100% means all."""
    size = terms.audience_size
    whom = "nodes" if size == terms.network.n_nodes else "nodes in the audience"
    return f"{active:,} of {size:,} {whom} ({1000 * active // size / 10:g}%)"


def _describe(terms: Terms, chosen: Nodes, gains: Counts, progress: Progress) -> pd.DataFrame:
    """The table of members: the required first, then those who matter most."""
    seeds = np.append(terms.required, chosen)
    cascade, alone = terms.cascade(), gains[seeds]
    cascade.report(progress, cascade.leave_out_effort)
    without = cascade.leave_out(seeds)
    lost = np.where(without == UNKNOWN, UNKNOWN, cascade.add(seeds).clip(0).sum() - without)
    cost = terms.costs.values[seeds]
    order = np.lexsort((seeds, cost, -alone, -np.maximum(alone, lost), terms.is_eligible[seeds]))
    seeds, lost = seeds[order], lost[order]
    cascade.restart()
    columns = {
        "node": terms.network.names[seeds],
        "degree": terms.network.degree[seeds],
        "cost": cost[order].astype(np.int64 if terms.costs.price is None else np.float64),
        "adds": cascade.add(seeds).clip(0),
        "alone": alone[order],
        "lost_without": pd.arrays.IntegerArray(lost, mask=lost == UNKNOWN),
    }
    return pd.DataFrame(columns, index=seeds)


def _single(terms: Terms, best: Team) -> Single | None:
    if not len(best.members) or best.active < (terms.wanted or 0):
        return None
    position = int(best.members[0])
    cost = terms.cost_of(np.append(terms.required, position))
    return Single(position, terms.network.names[position], cost, best.active)


def _shortfall(terms: Terms, problem: Problem, cost: float, active: int) -> str | None:
    if active >= (terms.wanted or 1):
        return None
    if (terms.wanted is not None and active < problem.record.wanted) or terms.room == 0:
        goal = (
            "reaches anybody"
            if terms.wanted is None
            else f"gets to {share_of(terms, terms.wanted)}"
        )
        return (
            f"No team of at most {counted(terms.max_seeds or 0, 'seed')} was found that {goal}. "
            f"This one gets to {share_of(terms, active)} for {amount(cost)}."
        )
    if terms.wanted is not None:
        return (
            f"The goal of {share_of(terms, terms.wanted)} is out of reach: with everyone as a seed "
            f"who is priced and not {_barred(terms)}, {share_of(terms, active)} are active. "
            f"This plan gets that far for {amount(cost)}."
        )
    gains = problem.gains
    opening = f"No team was found that reaches anybody for a budget of {amount(terms.budget or 0)}"
    useful = np.flatnonzero(terms.is_eligible & (gains > 0))
    if not len(useful):
        return f"{opening}: everyone who could do so alone is {_barred(terms)}, or has no price."
    seed = cheapest_first(useful, terms.costs, gains)[0]
    return (
        f'{opening}. The cheapest seed that does, "{terms.network.names[seed]}", takes a budget of '
        f"{amount(terms.cost_of(np.append(terms.required, seed)))} and leaves "
        f"{share_of(terms, int(gains[seed]))} active."
    )


def _unpriced(terms: Terms) -> list[str]:
    faults = terms.costs.faults
    return [*faults, "A node with no usable price is never chosen as a seed."] if faults else []


def _notes(terms: Terms, members: pd.DataFrame, surplus: int, found: Found) -> tuple[str, ...]:
    notes = _unpriced(terms)
    if not found.all_pairs and found.steps > 1:
        notes.append(
            "There were too many pairs of seeds to try them all, so one may beat this team."
        )
    if (members["lost_without"].iloc[len(terms.required) :].fillna(0) <= surplus).any():
        notes.append(
            "The team is too large to try without each member, so it may have some to spare."
        )
    if found.team.active >= (terms.wanted or 1):
        notes.append(
            "This team is fitted to the model exactly as given, and may fail if that is a little "
            "wrong."
        )
    return tuple(notes)
