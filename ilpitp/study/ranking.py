"""The launchers and the leaders, with their notes, for the library and the command line."""

from typing import NamedTuple

import pandas as pd

from ilpitp.analysis.advice import Advice
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import coverage_goal
from ilpitp.analysis.groups.leading import GroupLeaders
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.kind import offers_choice
from ilpitp.analysis.leaders import Leaders
from ilpitp.quantities.exact import Number, check_count
from ilpitp.study import breakdowns, results
from ilpitp.study.next_step import next_step
from ilpitp.study.study import Study
from ilpitp.support.wording import percent, spell_alpha

_SEE_LEADERS = (
    "For the few people who reach the most between them, use `ilpitp leaders`, or find_leaders."
)


class LauncherRanking(NamedTuple):
    """The table of `rank_launchers`, with its goals and notes.

    Attributes:
        critical_goal: The reach that a launcher must still have at its critical alpha.
        chance_goal: The reach that a trial must have to count towards a launcher's chance; None if
            chances were not worked out.
    """

    table: pd.DataFrame
    critical_goal: int
    chance_goal: int | None
    notes: list[str]


class LeaderRanking(NamedTuple):
    """The leaders, and the table of `find_leaders`."""

    leaders: Leaders
    table: pd.DataFrame
    notes: list[str]


class GroupRanking(NamedTuple):
    """Each group's leaders, and the table of `find_leaders` with ``by``."""

    found: GroupLeaders
    table: pd.DataFrame
    notes: list[str]


def launcher_ranking(
    study: Study, *, with_chances: bool, coverage: Number | None = None, top: int | None = None
) -> LauncherRanking:
    """Rank the launchers, best first. ``coverage`` sets the goal of critical alpha."""
    if top is not None:
        check_count(top, "Top")
    asked = None if coverage is None else coverage_goal(study.network, coverage)
    advice = study.get(results.advice if with_chances else results.advice_by_cost)
    goal = asked or advice.critical_goal
    frame = study.shortlist(advice, advice.ranked, goal).iloc[:top]
    chance_goal = launch_goal(advice.indices) if with_chances else None
    return LauncherRanking(frame, goal, chance_goal, [*advice.costs.notes, *_notes(advice, goal)])


def leader_ranking(study: Study, top: int) -> LeaderRanking:
    """List up to ``top`` leaders, in the order that they were chosen."""
    leaders = study.get(results.leaders, top=check_count(top, "Top"))
    frame, notes = leaders.to_frame(), _notes_on_prices(leaders.costs)
    if frame.empty:
        notes.append(_why_no_leaders(study))
    return LeaderRanking(leaders, frame, notes)


def group_ranking(study: Study, column: str, top: int) -> GroupRanking:
    """List up to ``top`` leaders from inside each group, the biggest group first."""
    groups, top = study.groups(column), check_count(top, "Top")
    found = study.get(breakdowns.group_leaders, groups=groups, top=top)
    return GroupRanking(found, found.table, [*_notes_on_prices(study.costs), *found.notes])


def _notes_on_prices(costs: Costs) -> list[str]:
    consequence = "A node with no usable price is never chosen as a leader."
    return [*costs.faults, consequence] if costs.faults else []


def _why_no_leaders(study: Study) -> str:
    alpha, step = spell_alpha(study.settings.alpha), next_step(study)
    if not study.network.n_arcs:
        return "No one follows anyone else, so there are no leaders at any alpha."
    whom = "who may be hired " * (study.get(results.reach_counts).best_reach > 0)
    way_out = f" {step.label}." if step else ""
    return f"At α = {alpha}, no one {whom}passes the message to anyone.{way_out}"


def _notes(advice: Advice, goal: int) -> list[str]:
    """Return the sentences that explain a ranking. ``goal`` is the goal of critical alpha."""
    indices, risk, ranked = advice.indices, advice.risk, advice.ranked
    if not len(ranked):
        return [_why_no_launchers(indices)]
    notes = []
    if (indices.reach[ranked] < goal).any():
        notes.append(
            f"Some of these launchers do not have a reach of {goal:,} at this alpha, so their "
            "critical alpha is lower. Set the coverage to ask for another reach."
        )
    if risk:
        notes.append(risk.meaning(launch_goal(indices)))
        if not risk.is_safe[ranked].any():
            wanted = percent(float(risk.confidence))
            notes.append(f"No launcher has a chance of {wanted}. The likeliest come first.")
    if not offers_choice(indices):
        notes.append(f"These launchers are few, or only the stars themselves. {_SEE_LEADERS}")
    return notes


def _why_no_launchers(indices: Indices) -> str:
    """Return a note on why no launcher is ranked, with what to try instead.

    Either there are no launchers at this alpha, or none of them may be hired.
    """
    if indices.n_launchers:
        return f"Every launcher is excluded, or may not be hired. {_SEE_LEADERS}"
    rule = "reach has no natural break" if indices.min_ilp is None else "none has the minimum ILP"
    return (
        f"There are no launchers at alpha {float(indices.alpha):g}: {rule}. The best seed reaches "
        f"{indices.best_reach:,} of the other {indices.network.n_nodes - 1:,} nodes. "
        + (_SEE_LEADERS if indices.best_reach else "Try a lower alpha.")
    )
