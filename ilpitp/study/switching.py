"""Going from one rule to the other, or from one kind of goal to the other, and losing nothing.

Alpha means something else under each rule, and a campaign has a share to reach or a budget, never
both. The study remembers what was chosen on the side that is left, for when the user comes back.
"""

from dataclasses import replace
from fractions import Fraction

from ilpitp.choices.settings import FIRST_ALPHAS
from ilpitp.networks.model import Rule, check_alpha
from ilpitp.quantities.exact import Number, exact_alpha
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.study.usual_terms import USUAL_COVERAGE, usual_spending


def alpha_under(study: Study, rule: Rule) -> Fraction:
    """The study's alpha if this is its rule, or else the last that was chosen under this one."""
    if rule == study.settings.rule:
        return study.settings.alpha
    return exact_alpha(study.last_values.get(rule, {}).get("alpha", FIRST_ALPHAS[rule]))


def with_alpha_under(study: Study, rule: Rule, alpha: Number) -> Study:
    """With this alpha for a rule, whether or not that rule is in force."""
    exact = check_alpha(alpha, rule)
    if rule == study.settings.rule:
        return study.choose(alpha=exact)
    return _remembering(study, rule, {"alpha": exact})


def with_rule(study: Study, rule: Rule) -> Study:
    """Under this rule, at its own alpha."""
    before = study.settings
    if rule == before.rule:
        return study
    study = study.choose(rule=rule, alpha=alpha_under(study, rule))
    return _remembering(study, before.rule, {"alpha": before.alpha})


def with_coverage_goal(study: Study) -> Study:
    """With a share to reach in place of the budget: the last one, or else the usual one."""
    before = study.settings
    if before.coverage is not None:
        return study
    usual = Choices(coverage=USUAL_COVERAGE, team_confidence=before.confidence)
    study = study.choose(**(study.last_values.get("coverage", usual) | {"budget": None}))
    if before.budget is None:
        return study
    return _remembering(study, "budget", {"budget": before.budget, "strategy": before.strategy})


def with_budget_goal(study: Study) -> Study:
    """With a budget in place of the share to reach: the last one, or else the usual one."""
    before = study.settings
    if before.budget is not None:
        return study
    spending = study.last_values.get("budget") or usual_spending(study, replays=False)
    study = study.choose(**(spending | {"coverage": None}))
    if before.coverage is None:
        return study
    left = Choices(coverage=before.coverage, team_confidence=before.team_confidence)
    return _remembering(study, "coverage", left)


def _remembering(study: Study, side: str, values: Choices) -> Study:
    return replace(study, last_values={**study.last_values, side: values})
