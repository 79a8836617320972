"""Finding one change of the settings that gives an answer where there is none, or a better one."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import NamedTuple

from ilpitp.analysis.groups.members import Groups
from ilpitp.networks.model import USUAL_ALPHAS
from ilpitp.study import breakdowns, results
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.wording import spell_alpha


class NextStep(NamedTuple):
    """A change to offer the user: the label of its button, and the settings that it changes."""

    label: str
    changes: Choices


def next_step(study: Study) -> NextStep | None:
    """Suggest a change that gives a choice of launchers, or else a leader where there is none.

    Each change is tried first, so only a change that works is offered. Return None if no change
    helps, or if there is already a choice of launchers.
    """
    leaders = study.leaders
    if leaders is None:
        return None
    kind = study.kind
    steps = [*_steps_that_lift_limits(study), _to_alpha(kind.alpha)]
    if kind.has_launchers:
        for step in steps:
            if study.choose(**step.changes).get(results.has_choice):
                return step
    if len(leaders.nodes):
        return None
    return _first_step_that_works(study, lambda tried: len(tried.get(results.leaders).nodes) > 0)


def step_to_group_leaders(study: Study, groups: Groups) -> NextStep | None:
    """Return the first change after which some group has a leader, or None if no change helps."""

    def has_any(tried: Study) -> bool:
        most = breakdowns.most_groups_in(study.network)
        found = tried.get(breakdowns.group_leaders, groups=groups, top=1, most_groups=most)
        return not found.table.empty

    return _first_step_that_works(study, has_any)


def _first_step_that_works(study: Study, has_answer: Callable[[Study], bool]) -> NextStep | None:
    """Return the first change after which ``has_answer`` is true, or None.

    The limits are lifted one at a time, then other alphas are tried, and then all of these at once.
    """
    lowest = USUAL_ALPHAS[study.settings.rule][0]
    steps = [*_steps_that_lift_limits(study), _to_alpha(study.kind.alpha), _to_alpha(lowest)]
    everything: Choices = {}
    for step in steps:
        everything |= step.changes
    steps.append(NextStep("Lower α, and allow anyone", everything))
    return next((step for step in steps if has_answer(study.choose(**step.changes))), None)


def _steps_that_lift_limits(study: Study) -> Iterator[NextStep]:
    """Yield a step that removes each of the user's limits on who can be recommended."""
    settings = study.settings
    if settings.min_ilp is not None:
        yield NextStep("Drop your minimum ILP", {"min_ilp": None})
    if settings.hire == "active":
        yield NextStep("Allow inactive people", {"hire": "anyone"})
    if settings.excluded:
        yield NextStep("Allow the excluded", {"excluded": ()})
    if study.get(results.cost_column) is not None:
        yield NextStep("Cost by followers in the file", {"price": None, "strength": None})
    if settings.blocked:
        yield NextStep("Unblock everyone", {"blocked": ()})


def _to_alpha(alpha: Fraction) -> NextStep:
    return NextStep(f"Try α = {spell_alpha(alpha)}", {"alpha": alpha})
