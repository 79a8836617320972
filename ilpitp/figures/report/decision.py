"""What a report leads with: the user's team, their own seed, or else the recommendation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import Advice, caution
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.campaign.safety import outcomes, team_goal
from ilpitp.analysis.chance import Doubts, launch_goal
from ilpitp.analysis.costs import Costs
from ilpitp.analysis.critical import critical_of
from ilpitp.analysis.launchers import shortlist
from ilpitp.arrays import Ints
from ilpitp.figures.report.tables import Table, table
from ilpitp.figures.text import recommendation, sentences
from ilpitp.figures.text.phrases import Headline, amount, headlines, say
from ilpitp.progress import Progress
from ilpitp.wording import counted, percent, spell_chance

SHORTLIST_ROWS = 10
MEMBER_ROWS = 40


class Decision(NamedTuple):
    """The report's opening, and the seeds whose cascade follows it, if there are any."""

    lead: Markup
    figures: Markup
    details: Sequence[Markup]
    notices: Sequence[str]
    people: Table | None
    seeds: Ints
    whose: str


def team_decision(plan: Plan, advice: Advice, doubts: Doubts, progress: Progress) -> Decision:
    """The plan, with no word of any other pick."""
    team, figures, details = sentences.foremost(plan), Markup(), []
    if len(team):
        active = outcomes(plan.terms, plan.members.index.to_numpy(), doubts, progress)
        figures = _team_figures(plan, float((active >= team_goal(plan)).mean()))
        details.append(recommendation.team_risk_story(plan, active, doubts))
    gloss = (
        "What each adds to the rows above, how many they get to alone, and how many the team "
        "would lose without them."
    )
    if len(team) > MEMBER_ROWS:
        gloss += f" These are the first {MEMBER_ROWS} of {len(team):,}; the rest are at the back."
    members = plan.members[:MEMBER_ROWS].drop(columns=_plain_cost(plan.terms.costs, advice))
    return Decision(
        lead=sentences.plan_story(plan),
        figures=figures,
        details=details,
        notices=[plan.shortfall or "", caution(advice.indices, for_team=True), *plan.notes],
        people=table(members, "The team", gloss),
        seeds=team,
        whose="The team’s",
    )


def seed_decision(advice: Advice, seed: int) -> Decision:
    """The user's own choice, with the recommendation beside it."""
    is_advised = advice.cheapest is not None
    details, people = [recommendation.choice_risk_story(advice, seed)], shortlist_table(advice)
    if is_advised and seed == advice.pick:
        details.append(
            say("<b>This is also the recommendation.</b> {}", recommendation.verdict(advice))
        )
    else:
        details.append(say("<b>For comparison.</b> {}", recommendation.verdict(advice)))
        if is_advised:
            rows = _rows(advice, np.array([seed, advice.pick])).drop(columns="saving_pct")
            rows.insert(0, "", ["Chosen", "Recommended"])
            people = table(rows, "Beside the recommendation", _columns_gloss(advice))
    notices = [caution(advice.indices), *advice.costs.notes]
    if not advice.is_eligible[seed]:
        notices.insert(0, "This person is also on the list of those who are not to be hired.")
    lead = recommendation.choice_story(advice, seed)
    return Decision(lead, Markup(), details, notices, people, np.array([seed]), "The chosen seed’s")


def advised_decision(advice: Advice) -> Decision:
    """The cheapest safe launcher."""
    return Decision(
        lead=recommendation.verdict(advice),
        figures=Markup(),
        details=[recommendation.risk_story(advice)],
        notices=[caution(advice.indices), *advice.costs.notes],
        people=shortlist_table(advice),
        seeds=np.array([advice.pick]),
        whose="The widest" if advice.cheapest is None else "The pick’s",
    )


def shortlist_table(advice: Advice) -> Table | None:
    """The first launchers, in the order that they are recommended."""
    first = advice.ranked[:SHORTLIST_ROWS]
    which = "The" if len(first) == len(advice.ranked) else f"The first {len(first)} of the"
    order = f"{which} {len(advice.ranked):,} launchers: the safe by cost, then the rest by chance. "
    gloss = (
        f"{order * (len(first) > 1)}{_columns_gloss(advice)} The saving is against the biggest hub."
    )
    return table(_rows(advice, first), "The shortlist", gloss)


def _rows(advice: Advice, nodes: Ints) -> pd.DataFrame:
    indices = advice.indices
    critical = critical_of(indices.network.model, nodes, launch_goal(indices))
    rows = shortlist(nodes, indices, advice.costs, critical, advice.risk).loc[nodes]
    columns = ["node", "degree", "cost", "reach", "chance", "critical_alpha", "saving_pct"]
    return rows.filter(columns).drop(columns=_plain_cost(advice.costs, advice))


def _plain_cost(costs: Costs, advice: Advice) -> list[str]:
    """The cost's column, where it would only repeat the followers."""
    return [] if costs.price or costs.is_equal or advice.indices.network.model.column else ["cost"]


def _columns_gloss(advice: Advice) -> str:
    goal = counted(launch_goal(advice.indices))
    return f"Critical α is the highest α at which someone reaches {goal} on the file as it is."


def _team_figures(plan: Plan, chance: float) -> Markup:
    terms, size = plan.terms, len(plan.members)
    cost = f"{plan.cost:,.2f}".removesuffix(".00")
    spent = f"in {terms.costs.unit}" if terms.costs.price is None else "for the whole team"
    if terms.budget is not None:
        spent = f"of a budget of {amount(terms.budget, terms.costs)}"
    share = f"{percent(plan.active / plan.audience_size)} of {plan.audience_size:,}"
    if terms.wanted is not None:
        share += f"; the goal is {terms.wanted:,}"
    required = f"{len(terms.required):,} required" if len(terms.required) else "to hire"
    return headlines(
        [
            Headline("Team", f"{size:,}", required, "ilp-launcher"),
            Headline("Cost", cost, spent, "ilp-launcher"),
            Headline("Gets to", f"{plan.active:,}", share, "ilp-target"),
            Headline(
                "Chance", spell_chance(chance), f"of {team_goal(plan):,} or more", "ilp-target"
            ),
        ]
    )
