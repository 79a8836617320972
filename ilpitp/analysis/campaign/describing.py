"""Make a `Plan` of the team that a search found, with its table of members and its figures."""

from __future__ import annotations

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import team_chance
from ilpitp.analysis.campaign.notes import (
    chance_shortfall,
    check_required,
    exact_notes,
    exact_shortfall,
    nobody_hired,
    strategy_notes,
)
from ilpitp.analysis.campaign.plan import Plan, Single
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.engine.teams.exact.search import Found
from ilpitp.engine.teams.goal import Problem, Team
from ilpitp.engine.teams.team_cascade import UNKNOWN, Counts, Nodes
from ilpitp.support.progress import Progress, silent, stage


def describe_plan(
    terms: Terms, problem: Problem, found: Found, progress: Progress = silent
) -> Plan:
    """Return the plan of the best team that an exact search has found so far."""
    alone = terms.cascade().gains(stage(progress, 0, 0.5)) if len(terms.required) else problem.gains
    members = _member_table(terms, found.team.members, alone, stage(progress, 0.5, 1))
    cost, active = terms.cost_of(members.index.to_numpy()), int(found.team.active)
    progress(1.0)
    return Plan(
        terms=terms,
        members=members,
        cost=cost,
        active=active,
        shortfall=exact_shortfall(terms, problem, cost, active),
        single=_single(terms, found.single),
        all_pairs=found.all_pairs,
        notes=exact_notes(terms, members, max(active - problem.record.wanted, 0), found),
    )


def describe_members(terms: Terms, members: Nodes, progress: Progress = silent) -> Plan:
    """Return the plan that hires ``members`` and the required people, if not `Terms.is_exact`."""
    check_required(terms)
    gains = terms.cascade().gains(stage(progress, 0, 0.2))
    table = _member_table(terms, members, gains, stage(progress, 0.2, 0.5))
    seeds, active = table.index.to_numpy(np.int64), int(table["adds"].sum())
    cost, chance, shortfall = terms.cost_of(seeds), None, None
    if terms.confidence is not None:
        chance = team_chance(terms, seeds, stage(progress, 0.5, 1))
        shortfall = chance_shortfall(terms, chance, cost)
    elif not len(seeds):
        shortfall = nobody_hired(terms)
    progress(1.0)
    return Plan(terms, table, cost, active, shortfall, None, False, strategy_notes(terms), chance)


def _member_table(terms: Terms, chosen: Nodes, gains: Counts, progress: Progress) -> pd.DataFrame:
    """Return the table of members that `plan_campaign` describes, indexed by position.

    The required people come first. The ``chosen`` follow, by the greater of what each activates
    alone and what the team would lose without them. ``gains`` holds, for every node, how many of
    the audience it leaves active as the only seed.
    """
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
    """Describe the best team of at most one seed. Return None if it is empty or misses the goal."""
    if not len(best.members) or best.active < (terms.wanted or 0):
        return None
    position = int(best.members[0])
    cost = terms.cost_of(np.append(terms.required, position))
    return Single(position, terms.network.names[position], cost, best.active)
