"""A team that was settled on earlier, as a plan again."""

import numpy as np

from ilpitp.analysis.campaign.plan import Plan, describe_plan, set_problem
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.engine.teams.goal import Problem
from ilpitp.engine.teams.search import Found, start
from ilpitp.network import Names
from ilpitp.progress import Progress, silent, stage


def resumed(terms: Terms, problem: Problem, first: Found, team: Names) -> Found:
    """The search's first step, holding this team in place of its own."""
    members = np.setdiff1d(terms.network.positions_of(team), terms.required).astype(np.int64)
    return first._replace(team=problem.record.team(members, problem.cascade().restart(members)))


def plan_of_team(terms: Terms, team: Names, progress: Progress = silent) -> Plan:
    """What these people cost and reach, with no search for better ones."""
    problem = set_problem(terms, stage(progress, 0, 0.3))
    found = resumed(terms, problem, start(problem, stage(progress, 0.3, 0.8)), team)
    return describe_plan(terms, problem, found, stage(progress, 0.8, 1))
