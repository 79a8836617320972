"""A report's first page: whom to hire, the cost, the chance, why, and the main doubt."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER, Advice, caution
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.chance import launch_goal
from ilpitp.arrays import Ints
from ilpitp.figures.report.findings import Findings, TeamFindings
from ilpitp.figures.report.tables import TextTable, table
from ilpitp.figures.text import recommendation, teams
from ilpitp.figures.text.column_titles import label
from ilpitp.figures.text.phrases import Headline, amount, headlines, name, say
from ilpitp.wording import counted, percent, spell_alpha, spell_chance, spell_money

MEMBER_ROWS = 10
"""The rest of a bigger team is listed further on, so that the brief keeps to its page."""

_WEAK_GUIDE = (
    "The chance holds under a model that sees only who follows whom, and that has been a weak "
    "guide to real adoptions."
)


class Brief(NamedTuple):
    """``whose`` begins the heading of the cascade that the report plays."""

    lead: Markup
    whose: str
    figures: Markup = Markup()
    people: TextTable | None = None
    why: Sequence[Markup] = ()
    doubt: Markup = Markup()
    notices: Sequence[str] = ()


def write_brief(findings: Findings) -> Brief:
    """Of the user's team, or their own seed, or else the recommendation."""
    if findings.plan:
        brief = _of_team(findings, findings.plan)
    elif (seed := findings.study.chosen_seed) is not None:
        brief = _of_own_seed(findings, seed)
    else:
        brief = _of_pick(findings)
    reading = findings.study.dataset.reading
    notices = [*(reading.warnings if reading else ()), *brief.notices]
    if reading and findings.study.dataset.network.is_direction_guessed:
        notices.append(f"The links’ direction is a guess. {reading.direction_sentence}")
    return brief._replace(notices=[notice for notice in notices if notice])


def shortlist_table(findings: Findings) -> TextTable | None:
    """The first launchers, in the order that they are recommended."""
    advice = findings.advice
    first = advice.ranked[:ROWS_IN_FULL_ORDER]
    which = "The" if len(first) == len(advice.ranked) else f"The first {len(first)} of the"
    gloss = (
        f"{which} {len(advice.ranked):,} launchers: the safe by cost, then the rest by chance. "
        f"{recommendation.critical_meaning(advice)} The saving is against the biggest star."
    )
    return table(_rows(findings, first), "The shortlist", gloss)


def members_table(plan: Plan, rows: slice, heading: str) -> TextTable | None:
    """Some of a team."""
    members, columns = teams.member_rows(plan)
    effects = [label(it) for it in columns if it not in ("node", "degree", "cost")]
    gloss = " ".join(f"{it.title}: {it.help[0].lower()}{it.help[1:]}" for it in effects)
    return table(members[rows][columns], heading, gloss)


def _of_team(findings: Findings, plan: Plan) -> Brief:
    """With no word of any other pick."""
    team, size = findings.team, len(plan.members)
    notices = [plan.shortfall or "", caution(findings.advice.indices, for_team=True), *plan.notes]
    if team is None:
        return Brief(teams.team_verdict(plan, None), "", notices=notices)
    reach = team.comparison.iloc[0]
    doubt = say(
        "{} Under a rival model, word of mouth, expect about <b>{}</b>, in place of {:,.0f}.",
        _WEAK_GUIDE,
        counted(round(reach["ic_weighted"])),
        reach["model"],
    )
    heading = "Whom to hire" + f": the first {MEMBER_ROWS} of {size:,}" * (size > MEMBER_ROWS)
    return Brief(
        teams.team_verdict(plan, team.chance),
        "The team’s",
        _team_figures(plan, team),
        members_table(plan, slice(MEMBER_ROWS), heading),
        [teams.aim_story(plan), teams.comparison_verdict(team.comparison)],
        doubt,
        notices,
    )


def _of_own_seed(findings: Findings, seed: int) -> Brief:
    """With the recommendation beside it."""
    advice, people = findings.advice, None
    if advice.cheapest is not None and seed == advice.pick:
        why = say("It is your choice, and also the recommendation.")
    else:
        why = say("It is your choice. The recommendation differs.")
        if advice.cheapest is not None:
            rows = _rows(findings, np.array([seed, advice.pick])).drop(columns="saving_pct")
            rows.insert(0, "Whose", ["Chosen", "Recommended"])
            gloss = recommendation.critical_meaning(advice)
            people = table(rows, "Beside the recommendation", gloss)
    return Brief(
        recommendation.choice_story(advice, seed),
        "The chosen seed’s",
        _seed_figures(advice, seed),
        people,
        [why, recommendation.verdict(advice)],
        _seed_doubt(findings),
        [caution(advice.indices), *advice.costs.notes],
    )


def _of_pick(findings: Findings) -> Brief:
    """The cheapest safe launcher."""
    advice, study = findings.advice, findings.study
    notices = [caution(advice.indices), *advice.costs.notes]
    if study.dataset.position(study.settings.seed) is not None:
        notices.insert(0, "The seed that was chosen is among those who are not to be hired.")
    if advice.cheapest is None:
        why = [recommendation.pick_story(advice)]
        return Brief(recommendation.verdict(advice), "The widest", why=why, notices=notices)
    alpha, who = spell_alpha(advice.indices.alpha), name(study.network, advice.pick)
    outcome = recommendation.chance_of(advice, advice.pick)
    cost = recommendation.cost_of(advice, advice.pick)
    return Brief(
        say("At α = {}, hire {}, who has {} and {}.", alpha, who, cost, outcome),
        "The pick’s",
        _seed_figures(advice, advice.pick),
        None,
        [recommendation.verdict(advice), recommendation.safety_story(advice)],
        _seed_doubt(findings),
        notices,
    )


def _seed_doubt(findings: Findings) -> Markup:
    return say("{} {}", _WEAK_GUIDE, recommendation.second_opinion_story(findings.second_opinion))


def _rows(findings: Findings, nodes: Ints) -> pd.DataFrame:
    advice, rows = findings.advice, findings.shortlist.loc[nodes]
    cost = ["cost"] if advice.costs.price or advice.indices.network.model.column else []
    return rows.filter(["node", "degree", *cost, "reach", "chance", "critical_alpha", "saving_pct"])


def _seed_figures(advice: Advice, seed: int) -> Markup:
    indices, costs = advice.indices, advice.costs
    if costs.price:
        cost = Headline("Price", amount(costs.values[seed], costs), f"from “{costs.price}”")
    else:
        cost = Headline("Cost", f"{indices.network.model.strength[seed]:,}", "followers")
    figures = [cost._replace(accent="ilp-launcher")]
    if advice.risk:
        goal = f"of reaching {counted(launch_goal(indices))}"
        figures.append(
            Headline("Chance", spell_chance(advice.risk.chance[seed]), goal, "ilp-target")
        )
    reach = f"people, {percent(indices.ilp[seed])} of the others"
    figures.append(
        Headline("If the model is exact", f"{indices.reach[seed]:,}", reach, "ilp-target")
    )
    return headlines(figures)


def _team_figures(plan: Plan, team: TeamFindings) -> Markup:
    terms, chance = plan.terms, team.chance
    spent = terms.costs.unit if terms.costs.price is None else "for the whole team"
    if terms.budget is not None:
        spent = f"of a budget of {amount(terms.budget, terms.costs)}"
    required = f"{len(terms.required):,} required" if len(terms.required) else "to hire"
    goal = f"of getting to {counted(chance.goal)}"
    share = f"people of {plan.audience_size:,}, counting those hired"
    return headlines(
        [
            Headline("Team", f"{len(plan.members):,}", required, "ilp-launcher"),
            Headline("Cost", spell_money(plan.cost), spent, "ilp-launcher"),
            Headline("Chance", spell_chance(chance.share), goal, "ilp-target"),
            Headline("If the model is exact", f"{plan.active:,}", share, "ilp-target"),
        ]
    )
