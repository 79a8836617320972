"""What a report leads with: the user's team, their own seed, or else the recommendation."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER, Advice, caution
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.costs import Costs
from ilpitp.arrays import Ints
from ilpitp.figures.report.findings import Findings
from ilpitp.figures.report.tables import TextTable, table
from ilpitp.figures.text import recommendation
from ilpitp.figures.text.phrases import Headline, amount, headlines, say
from ilpitp.figures.text.teams import comparison_verdict, team_risk_story, team_verdict
from ilpitp.study import results
from ilpitp.wording import percent, spell_chance, spell_money

MEMBER_ROWS = 40


class Opening(NamedTuple):
    """The top of a report. ``whose`` begins the heading of the cascade that follows."""

    lead: Markup
    figures: Markup
    details: Sequence[Markup]
    notices: Sequence[str]
    people: TextTable | None
    whose: str


def team_opening(findings: Findings, plan: Plan) -> Opening:
    """The plan, with no word of any other pick."""
    advice, found, team = findings.advice, findings.team, plan.seeds
    figures, details = Markup(), []
    if found:
        figures = _team_figures(plan, found.chance)
        details = [
            team_risk_story(plan, found.chance, findings.study.get(results.doubts)),
            comparison_verdict(found.comparison),
        ]
    gloss = (
        "What each adds to the rows above, how many they get to alone, and how many the team "
        "would lose without them."
    )
    if len(team) > MEMBER_ROWS:
        gloss += f" These are the first {MEMBER_ROWS} of {len(team):,}; the rest are at the back."
    members = plan.members[:MEMBER_ROWS].drop(columns=_plain_cost(plan.terms.costs, advice))
    return Opening(
        lead=team_verdict(plan, found.chance if found else None),
        figures=figures,
        details=details,
        notices=[plan.shortfall or "", caution(advice.indices, for_team=True), *plan.notes],
        people=table(members, "The team", gloss),
        whose="The team’s",
    )


def seed_opening(findings: Findings, seed: int) -> Opening:
    """The user's own choice, with the recommendation beside it."""
    advice = findings.advice
    is_advised = advice.cheapest is not None
    details, people = [recommendation.choice_risk_story(advice, seed)], shortlist_table(findings)
    details.append(_second_opinion(findings, seed))
    if is_advised and seed == advice.pick:
        details.append(
            say("<b>This is also the recommendation.</b> {}", recommendation.verdict(advice))
        )
    else:
        details.append(say("<b>For comparison.</b> {}", recommendation.verdict(advice)))
        if is_advised:
            rows = _rows(findings, np.array([seed, advice.pick])).drop(columns="saving_pct")
            rows.insert(0, "", ["Chosen", "Recommended"])
            people = table(
                rows, "Beside the recommendation", recommendation.critical_meaning(advice)
            )
    notices = [caution(advice.indices), *advice.costs.notes]
    lead = recommendation.choice_story(advice, seed)
    return Opening(lead, Markup(), details, notices, people, "The chosen seed’s")


def advised_opening(findings: Findings) -> Opening:
    """The cheapest safe launcher."""
    advice, study = findings.advice, findings.study
    notices = [caution(advice.indices), *advice.costs.notes]
    if study.dataset.position(study.settings.seed) is not None:
        notices.insert(0, "The seed that was chosen is among those who are not to be hired.")
    return Opening(
        lead=recommendation.verdict(advice),
        figures=Markup(),
        details=[
            recommendation.risk_story(advice),
            _second_opinion(findings, advice.pick) if advice.cheapest is not None else Markup(),
        ],
        notices=notices,
        people=shortlist_table(findings),
        whose="The widest" if advice.cheapest is None else "The pick’s",
    )


def shortlist_table(findings: Findings) -> TextTable | None:
    """The first launchers, in the order that they are recommended."""
    advice = findings.advice
    first = advice.ranked[:ROWS_IN_FULL_ORDER]
    which = "The" if len(first) == len(advice.ranked) else f"The first {len(first)} of the"
    order = f"{which} {len(advice.ranked):,} launchers: the safe by cost, then the rest by chance. "
    columns = f"{recommendation.critical_meaning(advice)} The saving is against the biggest hub."
    gloss = order * (len(first) > 1) + columns
    return table(_rows(findings, first), "The shortlist", gloss)


def _second_opinion(findings: Findings, seed: int) -> Markup:
    network = findings.study.network
    return recommendation.second_opinion_story(network, seed, findings.second_opinion)


def _rows(findings: Findings, nodes: Ints) -> pd.DataFrame:
    advice, rows = findings.advice, findings.shortlist.loc[nodes]
    columns = ["node", "degree", "cost", "reach", "chance", "critical_alpha", "saving_pct"]
    return rows.filter(columns).drop(columns=_plain_cost(advice.costs, advice))


def _plain_cost(costs: Costs, advice: Advice) -> list[str]:
    """The cost's column, where it would only repeat the followers."""
    return [] if costs.price or costs.is_equal or advice.indices.network.model.column else ["cost"]


def _team_figures(plan: Plan, chance: Chance) -> Markup:
    terms, size = plan.terms, len(plan.members)
    cost = spell_money(plan.cost)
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
            Headline(
                "Chance", spell_chance(chance.share), f"of {chance.goal:,} or more", "ilp-target"
            ),
            Headline("If the model is exact", f"{plan.active:,}", share, "ilp-target"),
        ]
    )
