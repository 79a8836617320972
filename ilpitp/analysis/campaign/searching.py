"""Find a plan, using the search that the campaign's terms call for."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ilpitp.analysis.campaign.confident import confident_team
from ilpitp.analysis.campaign.describing import describe_members, describe_plan
from ilpitp.analysis.campaign.notes import (
    check_required,
)
from ilpitp.analysis.campaign.plan import Plan, Single
from ilpitp.analysis.campaign.strategies import hires
from ilpitp.analysis.campaign.terms import Terms, read_effort
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.exact.search import N_STEPS, Found, advance, start, step_span
from ilpitp.engine.teams.goal import Problem, Record, Team
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes
from ilpitp.quantities.exact import Number
from ilpitp.support.progress import Progress, silent, stage


def find_plan(
    terms: Terms, effort: Number = 1, scheduler: str | None = None, progress: Progress = silent
) -> Plan:
    """Search for the best team on these terms, and return it as a `Plan`.

    ``effort`` is a multiple of the search's usual work.
    """
    multiple = read_effort(effort)
    check_required(terms)
    if terms.is_exact:
        problem, found = _search_exactly(terms, multiple, scheduler, stage(progress, 0, 0.97))
        return describe_plan(terms, problem, found, stage(progress, 0.97, 1))
    searching, describing = stage(progress, 0, 0.95), stage(progress, 0.95, 1)
    if terms.confidence is None:
        return describe_members(terms, hires(terms, multiple, scheduler, searching), describing)
    members, position = confident_team(terms, multiple, scheduler, searching)
    plan = describe_members(terms, members, describing)
    if position is None:
        return plan
    seeds = np.append(terms.required, position)
    name, active = terms.network.names[position], terms.cascade(seeds).active
    return replace(plan, single=Single(position, name, terms.cost_of(seeds), active))


def find_members(terms: Terms, effort: float, progress: Progress = silent) -> Nodes:
    """Return the positions of those to hire for a budget, besides the required people.

    This is the search of `find_plan`, without the work of describing the team.
    """
    check_required(terms)
    if not terms.is_audience.any():
        return NOBODY
    if terms.is_exact:
        return _search_exactly(terms, effort, None, progress)[1].team.members
    return hires(terms, effort, None, progress)


def _search_exactly(
    terms: Terms, effort: float, scheduler: str | None, progress: Progress
) -> tuple[Problem, Found]:
    """Run every step of the exact search. Return its problem, and what it found."""
    problem = exact_problem(terms, stage(progress, 0, 0.03))
    found = start(problem, stage(progress, 0.03, 0.05))
    with open_workers(problem, scheduler) as workers:
        while found.steps < N_STEPS:
            part = stage(stage(progress, 0.05, 1), *step_span(found))
            found = advance(problem, found, effort, workers, part)
    return problem, found


def exact_problem(terms: Terms, progress: Progress = silent) -> Problem:
    """Translate the terms into the `Problem` that the exact search takes.

    Its pool leaves out anyone whom the required people already activate, and is sorted by rising
    cost. Its goal is capped at what the whole pool would leave active if all were hired.
    """
    check_required(terms)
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
