"""Compare teams under the network's own model, and under the three rival models."""

from collections.abc import Hashable, Mapping
from itertools import product
from typing import NamedTuple

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import team_chance
from ilpitp.analysis.campaign.terms import Terms
from ilpitp.analysis.rivals import RIVALS, rival_model
from ilpitp.engine.parallel.threads import open_threads
from ilpitp.engine.rivals.forward import Estimate, Rival, expected_active
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.support.wording import listed, quoted

MODELS = ("model", *RIVALS)

# A team is clearly ahead of another if its lead is over both of these.
_LEAD_IN_ERRORS = 2  # In standard errors of the difference.
_LEAD_AS_SHARE = 0.02  # As a share of the leading team's figure.


class Comparison(NamedTuple):
    """The result of comparing teams. Each mapping is keyed by a team's title.

    A team's *figure* under a model is how many of the audience it is expected to leave active.

    Attributes:
        table: The table that `compare_teams` describes, with a row for each team.
        goal: How many people must be active for a trial to count towards the team's chance.
        error: The standard error of the team's figure under each model.
        worst_share: The team's figure as a share of the best team's, under the model where that
            share is lowest.
        beats: For each other team, the models under which this team is clearly ahead of it.
    """

    table: pd.DataFrame
    goal: dict[Hashable, int]
    error: dict[Hashable, dict[str, float]]
    worst_share: dict[Hashable, float]
    beats: dict[Hashable, dict[Hashable, list[str]]]
    notes: list[str]

    @property
    def first(self) -> str:
        """The title of the first team, which on a page is the user's own."""
        return str(self.table["team"].iloc[0])


def comparison(
    terms: Terms, teams: Mapping[Hashable, Ints], progress: Progress = silent
) -> Comparison:
    """Compare teams under every model, in trials that no search has seen.

    ``teams`` maps each title to the positions of all that team's seeds, including any required.
    """
    network = terms.network
    for title, seeds in teams.items():
        if len(blocked := np.intersect1d(seeds, network.model.blocked)):
            raise InputError(
                f"Nobody who is blocked can be a seed: take {listed(network.names[blocked])} out "
                f"of the team {quoted(title)}, or lift the block."
            )
    chances = [
        team_chance(
            terms, seeds, stage(progress, 0.3 * at / len(teams), 0.3 * (at + 1) / len(teams))
        )
        for at, seeds in enumerate(teams.values())
    ]
    rivals = [rival_model(network, name, lambda _: progress(0.3)) for name in RIVALS]
    with open_threads(terms.is_audience) as workers:
        pieces = list(product(teams.values(), rivals))
        estimates = np.array([*workers.map(_estimate, pieces, stage(progress, 0.3, 1))])
    own = np.array([[(chance.mean, chance.error)] for chance in chances])
    both = np.concatenate([own, estimates.reshape(len(teams), len(RIVALS), 2)], axis=1)
    mean, error = both[..., 0], both[..., 1]
    frame = pd.DataFrame(
        {
            "team": list(teams),
            "size": [len(seeds) for seeds in teams.values()],
            "cost": [terms.cost_of(seeds) for seeds in teams.values()],
            "chance": [chance.share for chance in chances],
            **dict(zip(MODELS, mean.T, strict=True)),
        }
    )
    best, rows = mean.max(axis=0), list(enumerate(teams))
    shares = np.divide(mean, best, out=np.ones_like(mean), where=best > 0)
    lead = mean[:, None] - mean
    is_ahead = (lead > _LEAD_IN_ERRORS * np.hypot(error[:, None], error)) & (
        lead > _LEAD_AS_SHARE * mean[:, None]
    )
    return Comparison(
        frame,
        goal={title: chances[row].goal for row, title in rows},
        error={title: dict(zip(MODELS, error[row].tolist(), strict=True)) for row, title in rows},
        worst_share={title: float(shares[row].min()) for row, title in rows},
        beats={
            title: {
                other: [MODELS[at] for at in np.flatnonzero(is_ahead[row, column])]
                for column, other in rows
                if column != row
            }
            for row, title in rows
        },
        notes=[*terms.costs.faults, "The rival models count only the people in the file."],
    )


def _estimate(is_audience: Mask, piece: tuple[Ints, Rival], checkpoint: Progress) -> Estimate:
    """Estimate how many of the audience one team leaves active under one rival model."""
    seeds, rival = piece
    return expected_active(rival, seeds, is_audience, checkpoint)
