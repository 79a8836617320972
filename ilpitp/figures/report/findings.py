"""All that a report needs which can be slow, asked of a study before anything is written."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.advice import ROWS_IN_FULL_ORDER, Advice
from ilpitp.analysis.campaign.plan import Plan
from ilpitp.analysis.cascade import Cascade
from ilpitp.arrays import Ints
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.scene import Scene
from ilpitp.figures.text.sentences import foremost
from ilpitp.study import results, teams
from ilpitp.study.study import Study


class TeamFindings(NamedTuple):
    """A team, and how it fares.

    Attributes:
        outcomes: How many of the audience it leaves active in each trial.
        across_alpha: The same on the file as it is, at each of several alphas.
    """

    plan: Plan
    outcomes: Ints
    across_alpha: dict[float, int]
    spending: pd.DataFrame


class Findings(NamedTuple):
    """What a report is made from.

    Attributes:
        shortlist: The rows of the first launchers, and of the chosen seed.
        team: None unless the report leads with a team.
        cascade: Of whomever it leads with; None for a team with no members.
    """

    study: Study
    advice: Advice
    shortlist: pd.DataFrame
    scene: Scene
    sweep: pd.DataFrame
    team: TeamFindings | None
    cascade: Cascade | None


def leads_with_team(study: Study) -> bool:
    """Whether the report opens with a team, and not with one seed."""
    return study.settings.has_goal and study.settings.leads_with == "team"


def gather(study: Study) -> Findings:
    """Each result shows its own progress, and can be stopped."""
    team = _team_findings(study) if leads_with_team(study) else None
    advice = study.advice(with_chances=team is None)
    seed = advice.pick if study.chosen_seed is None else study.chosen_seed
    listed = np.union1d(advice.ranked[:ROWS_IN_FULL_ORDER], [seed])
    seeds = foremost(team.plan) if team else [seed]
    return Findings(
        study,
        advice,
        study.shortlist(advice, listed),
        study.get(figures.scene),
        study.get(results.sweep),
        team,
        study.cascade(*seeds) if len(seeds) else None,
    )


def _team_findings(study: Study) -> TeamFindings:
    plan = study.get(teams.plan)
    members = plan.members.index.to_numpy()
    return TeamFindings(
        plan,
        study.get(teams.team_outcomes, members=members),
        study.get(teams.team_across_alpha, members=members) if len(members) else {},
        study.get(teams.spending),
    )
