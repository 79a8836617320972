"""The list of assumptions at the end of a report."""

import numpy as np
from markupsafe import Markup

from ilpitp.analysis.advice import Advice, trials
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.chance import n_fresh_trials
from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.costs import Costs
from ilpitp.networks.activity import RECENT_DAYS
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.support.wording import counted, percent, spell_alpha
from ilpitp.text.alpha import alpha_definition
from ilpitp.text.phrases import names, say

_MOST_NAMES = 50
_MODELS = (
    "<b>Other models.</b> Word of mouth is the weighted independent cascade, contagion the same "
    "with one probability, and peer pressure the linear threshold. They count only people in the "
    "file."
)
_LEADERS = (
    "<b>Leaders</b> are chosen in turn. Each is the cheapest person who adds at least four fifths "
    "of the most that anyone would, to the people whom those before them reach."
)
_ACTIVE = (
    "<b>Only active people</b> are offered: those whom the file shows writing, within its last {} "
    "days. That leaves out {}, who still pass the message on."
)


def assumptions(study: Study, advice: Advice, plan: Plan | None) -> list[str]:
    """Return a short paragraph for each setting or rule that the findings rest on."""
    indices, network = advice.indices, advice.indices.network
    launchers = "lie above the widest gap in reach"
    if indices.min_ilp is not None:
        launchers = f"reach at least {percent(float(indices.min_ilp))} of the others"
    reading = alpha_definition(indices.alpha, network.model.rule)
    points = [
        say("<b>α = {}.</b> {}", spell_alpha(indices.alpha), reading),
        *network.model.notes,
        say("<b>Launchers</b> {}. <b>Targets</b> are reached by at least half of them.", launchers),
        say(
            "<b>A chance</b> is the share of wins {}. The brief’s is from a retest in {:,} more, "
            "which played no part in the choice.",
            trials(study.get(results.doubts)),
            n_fresh_trials(network),
        ),
        "A range leaves out the worst tenth and the best tenth of those trials, and holds the "
        "figure with nothing doubted.",
        say("<b>Cost</b> is {}.", _cost(plan.terms.costs if plan else advice.costs)),
        *(_terms(plan, study.settings.audience) if plan else ()),
        say(_MODELS),
    ]
    points += plan.notes if plan else advice.costs.faults
    if study.leaders is not None:
        points.append(say(_LEADERS))
    if n_inactive := int((~study.get(results.is_hireable)).sum()):
        points.append(say(_ACTIVE, RECENT_DAYS, counted(n_inactive)))
    is_allowed = study.get(results.is_allowed)
    if len(excluded := np.setdiff1d(np.flatnonzero(~is_allowed), network.model.blocked)):
        points.append(
            say("<b>Excluded</b> from hiring: {}.", names(network, excluded, _MOST_NAMES))
        )
    return points


def _cost(costs: Costs) -> str:
    if costs.is_equal:
        return "1 for everyone"
    return f"the column “{costs.price}”" if costs.price else "the number of followers, at least 1"


def _terms(plan: Plan, audience: tuple[str, str] | None) -> list[Markup]:
    """Return the report's assumptions about a team, each as a paragraph of HTML.

    The first always says that a better team may exist. One on the audience follows if that is not
    everyone, and one on the required members if there are any. ``audience`` is the column and the
    group by which the audience was chosen, if it was chosen so.
    """
    terms = plan.terms
    points = [say("<b>The team</b> is the best found. A better one may exist.")]
    if not terms.is_audience.all():
        who = counted(terms.audience_size)
        if audience:
            column, group = audience
            who = f"the {who} in {f'the {column}' if column == COMMUNITY else column} “{group}”"
        or_hired = " or hired" * terms.from_audience
        points.append(say("<b>The audience</b> is {}. No one else is counted{}.", who, or_hired))
    if len(terms.required):
        required = names(terms.network, terms.required, _MOST_NAMES)
        points.append(say("<b>Required</b> in the team: {}.", required))
    return points
