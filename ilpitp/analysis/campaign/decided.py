"""Rebuild the plan of a team that was chosen earlier, without searching again."""

import numpy as np

from ilpitp.analysis.campaign.describing import describe_members, describe_plan
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.searching import exact_problem
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.engine.teams.exact.search import Found, best_single
from ilpitp.engine.teams.goal import Problem
from ilpitp.engine.teams.team_cascade import Nodes
from ilpitp.networks.network import Names
from ilpitp.support.progress import Progress, silent, stage


def resumed(terms: Terms, problem: Problem, first: Found, team: Names) -> Found:
    """Return the state of an exact search, ``first``, with the named team as its best team."""
    members = _chosen_members(terms, team)
    return first._replace(team=problem.record.team(members, problem.cascade().restart(members)))


def plan_of_team(terms: Terms, team: Names, progress: Progress = silent) -> Plan:
    """Return the plan that hires the named team and the required people, with no search."""
    if not terms.is_exact:
        return describe_members(terms, _chosen_members(terms, team), progress)
    problem = exact_problem(terms, stage(progress, 0, 0.5))
    single = best_single(problem)
    found = resumed(terms, problem, Found(single, single), team)
    return describe_plan(terms, problem, found, stage(progress, 0.5, 1))


def _chosen_members(terms: Terms, team: Names) -> Nodes:
    """Return the positions of the named people, leaving out those who are required."""
    return np.setdiff1d(terms.network.positions_of(team), terms.required).astype(np.int64)
