"""One change of the settings that gives an answer where there is none, or a better one."""

from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from ilpitp.networks.model import USUAL_ALPHAS
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.wording import spell_alpha


class NextStep(NamedTuple):
    """What a button says, and the settings that it changes."""

    label: str
    changes: Choices


def next_step(study: Study) -> NextStep | None:
    """The first change that gives a choice of launchers, or else any leader if there is none.

    Each is tried, so that none is offered which would not work.
    """
    leaders = study.leaders
    if leaders is None:
        return None
    kind = study.kind
    steps = [*_lifting_limits(study), _to_alpha(kind.alpha)]
    if kind.has_launchers:
        for step in steps:
            if study.choose(**step.changes).get(results.has_choice):
                return step
    if len(leaders.nodes):
        return None
    steps.append(_to_alpha(USUAL_ALPHAS[study.settings.rule][0]))
    everything: Choices = {}
    for step in steps:
        everything |= step.changes
    for step in [*steps, NextStep("Lower α, and allow anyone", everything)]:
        if len(study.choose(**step.changes).get(results.leaders).nodes):
            return step
    return None


def _lifting_limits(study: Study) -> Iterator[NextStep]:
    settings = study.settings
    if settings.min_ilp is not None:
        yield NextStep("Drop your minimum", {"min_ilp": None})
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
