"""Switching between the two rules, or the two kinds of goal, without losing what was chosen.

Alpha means something different under each rule, and a campaign has either a coverage or a budget.
On a switch, the old rule's or goal's settings go into `Study.last_values`, from which they are
restored when the user switches back.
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
    """Return the alpha for a rule: the current one, the last chosen under it, or its default."""
    if rule == study.settings.rule:
        return study.settings.alpha
    return exact_alpha(study.last_values.get(rule, {}).get("alpha", FIRST_ALPHAS[rule]))


def with_alpha_under(study: Study, rule: Rule, alpha: Number) -> Study:
    """Set the alpha for a rule. If that rule is not in force, the alpha is only remembered."""
    exact = check_alpha(alpha, rule)
    if rule == study.settings.rule:
        return study.choose(alpha=exact)
    return _remembering(study, rule, {"alpha": exact})


def with_rule(study: Study, rule: Rule) -> Study:
    """Switch to a rule and to that rule's own alpha, remembering the old rule's alpha."""
    before = study.settings
    if rule == before.rule:
        return study
    study = study.choose(rule=rule, alpha=alpha_under(study, rule))
    return _remembering(study, before.rule, {"alpha": before.alpha})


def with_coverage_goal(study: Study) -> Study:
    """Switch the goal to a coverage: the last that was chosen, or else the default."""
    before = study.settings
    if before.coverage is not None:
        return study
    usual = Choices(coverage=USUAL_COVERAGE, team_confidence=before.confidence)
    study = study.choose(**(study.last_values.get("coverage", usual) | {"budget": None}))
    if before.budget is None:
        return study
    return _remembering(study, "budget", {"budget": before.budget, "strategy": before.strategy})


def with_budget_goal(study: Study) -> Study:
    """Switch the goal to a budget: the last that was chosen, or else the default."""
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
    """Store settings in `Study.last_values` under ``side``, a rule or a kind of goal."""
    return replace(study, last_values={**study.last_values, side: values})
