"""The whole list of launchers, with its notes, for the library and the command line."""

import pandas as pd

from ilpitp.analysis.advice import Advice, caution
from ilpitp.analysis.chance import launch_goal
from ilpitp.analysis.critical import coverage_goal
from ilpitp.analysis.indices import Indices
from ilpitp.exact import Number, check_count
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.wording import percent


def ranking(
    study: Study, *, with_chances: bool, coverage: Number | None = None, top: int | None = None
) -> pd.DataFrame:
    """The table of `rank_launchers`. ``coverage`` sets the goal of critical alpha."""
    if top is not None:
        check_count(top, "Top")
    asked = None if coverage is None else coverage_goal(study.network, coverage)
    advice = study.get(results.advice if with_chances else results.advice_by_cost)
    goal = asked or advice.critical_goal
    frame = study.shortlist(advice, advice.ranked, goal).iloc[:top]
    frame.attrs = {"notes": [*advice.costs.notes, *_notes(advice, goal)], "critical_goal": goal}
    if with_chances:
        frame.attrs["goal"] = launch_goal(advice.indices)
    return frame


def _notes(advice: Advice, goal: int) -> list[str]:
    indices, risk, ranked = advice.indices, advice.risk, advice.ranked
    if not len(ranked):
        return [_why_empty(indices)]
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
    if warning := caution(indices):
        notes.append(warning)
    return notes


def _why_empty(indices: Indices) -> str:
    if indices.n_launchers:
        return "Every launcher is excluded."
    rule = "reach has no natural break" if indices.min_ilp is None else "none has the minimum ILP"
    return (
        f"There are no launchers at alpha {float(indices.alpha):g}: {rule}. The best seed reaches "
        f"{indices.best_reach:,} of the other {indices.network.n_nodes - 1:,} nodes. "
        "Try a lower alpha, or set a minimum ILP."
    )
