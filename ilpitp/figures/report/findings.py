"""All that a report needs which can be slow, asked of a study before anything is written."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER, Advice
from ilpitp.analysis.campaign.chances import Chance
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.scene import Scene
from ilpitp.figures.report.explorer import Explorer, explore
from ilpitp.figures.text.teams import foremost
from ilpitp.study import results, teams
from ilpitp.study.study import Study


class TeamFindings(NamedTuple):
    """How a team fares.

    Attributes:
        across_alpha: How many of the audience it leaves active, at each of several alphas.
        comparison: It and its rivals under each model.
    """

    chance: Chance
    across_alpha: dict[float, int]
    comparison: pd.DataFrame


class Findings(NamedTuple):
    """What a report is made from.

    Attributes:
        shortlist: The rows of the first launchers, and of the chosen seed.
        sweep: None if the report leads with a team.
        second_opinion: Of the chosen seed, or else of the pick.
        plan: None unless the report leads with a team.
        team: The same, and None too if no team fits the terms.
        cascade: Of whomever it leads with; None for a team with no members.
    """

    study: Study
    advice: Advice
    shortlist: pd.DataFrame
    scene: Scene
    explorer: Explorer
    sweep: pd.DataFrame | None
    second_opinion: float
    plan: Plan | None
    team: TeamFindings | None
    cascade: Cascade | None


def leads_with_team(study: Study) -> bool:
    """Whether the report opens with a team, and not with one seed."""
    return study.settings.has_goal and study.settings.leads_with == "team"


def gather(study: Study) -> Findings:
    """Each result shows its own progress, and can be stopped."""
    plan = study.get(teams.plan) if leads_with_team(study) else None
    advice = study.advice(with_chances=plan is None)
    seed = advice.pick if study.chosen_seed is None else study.chosen_seed
    listed = np.union1d(advice.ranked[:ROWS_IN_FULL_ORDER], [seed])
    seeds = foremost(plan) if plan else [seed]
    return Findings(
        study,
        advice,
        study.shortlist(advice, listed),
        study.get(figures.scene),
        explore(study),
        None if plan else study.get(results.sweep),
        study.get(results.second_opinion, node=seed),
        plan,
        _team_findings(study, plan) if plan and len(plan.members) else None,
        study.cascade(*seeds) if len(seeds) else None,
    )


def _team_findings(study: Study, plan: Plan) -> TeamFindings:
    return TeamFindings(
        study.get(teams.chance, members=plan.seeds),
        study.get(teams.team_across_alpha, members=plan.seeds),
        study.comparison(plan),
    )
