"""Gather every slow result that a report needs from a study, before anything is written."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from markupsafe import Markup

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER, Advice
from ilpitp.analysis.campaign.comparison import Comparison
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.exports.report.explorer import Explorer, explore
from ilpitp.exports.report.offer import Offer, team_offer, usual_offer
from ilpitp.exports.report.sections import WrittenSection, write_sections
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.look import LookData, offline_look
from ilpitp.figures.drawing.scene import Scene
from ilpitp.figures.measures import REACH, REACHED_BY
from ilpitp.study import results, teams
from ilpitp.study.next_step import NextStep, next_step
from ilpitp.study.study import Study
from ilpitp.study.usual_terms import way_out
from ilpitp.text.leaders import kind_story
from ilpitp.text.teams import foremost


class TeamFindings(NamedTuple):
    """How a team fares.

    Attributes:
        chance: Its chance of meeting the coverage, in trials that its search did not see.
        across_alpha: How many of the audience it leaves active, at each of several alphas.
        comparison: Its reach and that of the most followed, under each model.
    """

    chance: float
    across_alpha: dict[float, int]
    comparison: Comparison


class Findings(NamedTuple):
    """What a report is made from.

    Attributes:
        kind: A sentence on what kind of network it is.
        shortlist: A table of the top launchers.
        sweep: The results at several alphas. None if the report leads with a team.
        plan: The team's plan. None unless the report leads with a team.
        team: How the team fares. None if there is no plan, or if the plan has no members.
        offer: The people whom the report recommends. None if there is no one.
        next_step: A change of settings that would help, if there is no answer or the goal is unmet.
        cascades: The cascades to draw: the team's, the seed's, or one for each leader.
        look: What the user has chosen for the drawing.
        sections: The views by group and by period that the user has asked for.
    """

    study: Study
    kind: Markup
    advice: Advice
    shortlist: pd.DataFrame
    scene: Scene
    explorer: Explorer
    sweep: pd.DataFrame | None
    plan: Plan | None
    team: TeamFindings | None
    offer: Offer | None
    next_step: NextStep | None
    cascades: list[Cascade]
    look: LookData
    sections: list[WrittenSection]


def leads_with_team(study: Study) -> bool:
    """Whether the report opens with a team, and not with one seed or the leaders."""
    return study.settings.has_goal and study.settings.leads_with == "team"


def gather(study: Study) -> Findings:
    """Compute a report's findings. Each result shows its own progress, and can be stopped."""
    plan = study.get(teams.plan) if leads_with_team(study) else None
    advice = study.advice(with_chances=plan is None)
    if plan:
        offer, step = team_offer(study, plan), way_out(study, plan) if plan.shortfall else None
        cascades = [study.cascade(*foremost(plan))] if offer else []
    else:
        offer = usual_offer(study, advice)
        step = None if offer else next_step(study)
        cascades = [study.cascade(node) for node in (offer.own.nodes if offer else ())]
    return Findings(
        study,
        kind_story(study),
        advice,
        study.shortlist(advice, advice.ranked[:ROWS_IN_FULL_ORDER]),
        study.get(figures.scene),
        explore(study),
        None if plan else study.get(results.sweep),
        plan,
        _team_findings(study, plan) if plan and offer else None,
        offer,
        step,
        cascades,
        offline_look(study, study.get(figures.scene), [REACH, REACHED_BY]),
        write_sections(study, offer.own.nodes if offer else np.empty(0, np.int64)),
    )


def _team_findings(study: Study, plan: Plan) -> TeamFindings:
    return TeamFindings(
        study.get(teams.retested_team, members=plan.seeds),
        study.get(teams.team_across_alpha, members=plan.seeds),
        study.comparison(plan),
    )
