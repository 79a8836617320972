"""Teams side by side, under the network's own model and under its rivals."""

from collections.abc import Hashable, Mapping
from itertools import product

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.chances import team_chance
from ilpitp.analysis.campaign.terms import Terms, read_terms
from ilpitp.analysis.chance import read_doubts
from ilpitp.analysis.rivals import RIVALS, rival_model
from ilpitp.engine.parallel.threads import open_threads
from ilpitp.engine.rivals.forward import Estimate, Rival, expected_active
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent, stage
from ilpitp.support.wording import listed, quoted

MODELS = ("model", *RIVALS)

_CLEAR = 2  # Two figures are told apart if they differ by this many standard errors...
_SLIGHT = 0.02  # ...and by this share of the higher.


def compare_teams(
    network: Network,
    alpha: Number,
    teams: Mapping[Hashable, Names],
    *,
    price: str | None = None,
    equal_cost: bool = False,
    coverage: Number | None = None,
    audience: tuple[str, Hashable] | None = None,
    missing_links: Number = 0.1,
    alpha_doubt: Number = 0.2,
    ignoring: Number = 0,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Set teams side by side under four models, on trials that no search has seen.

    Args:
        teams: Each team's title, with the names of its members.
        coverage: The share of the audience that a chance is the chance of. By default a trial asks
            for half of the best seed's reach, or half of the team's own if that is more.
        progress: Told the share done. An exception that it raises stops the work.

    The other options are those of `plan_campaign`.

    Returns:
        One row per team: team, size, cost (NaN if a member has no price), chance, and the people
        expected active, seeds included, under ``model`` (the network's own rule, over the trials
        of the chance), ``ic_weighted``, ``ic_uniform`` and ``lt``. In ``attrs``, by team: ``goal``
        is the people that its chance asks for; ``error`` holds each model's standard error;
        ``worst_share`` is its lowest share of the best of these teams under any model; and
        ``beats`` holds, for each other team, the models under which it is clearly ahead.

    >>> star = Network.from_edges(["Bo", "Cy", "Di"], ["Ana"] * 3, direction="follows")
    >>> compare_teams(star, 1, {"star": ["Ana"], "fans": ["Bo", "Cy"]})[["team", "cost", "lt"]]
       team  cost   lt
    0  star   3.0  4.0
    1  fans   2.0  2.0
    """
    if not isinstance(teams, Mapping) or not teams:
        raise InputError(
            'The teams must be a dict of lists of names, such as {"ours": ["Ana", "Bo"]}, '
            "with at least one team."
        )
    terms = read_terms(
        network,
        alpha,
        coverage=coverage,
        budget=0 if coverage is None else None,
        price=price,
        equal_cost=equal_cost,
        audience=audience,
        doubts=read_doubts(missing_links, alpha_doubt, ignoring),
    )
    seeds = {title: network.positions_of(names) for title, names in teams.items()}
    return comparison(terms, seeds, progress)


def comparison(
    terms: Terms, teams: Mapping[Hashable, Ints], progress: Progress = silent
) -> pd.DataFrame:
    """The table of `compare_teams`, for whole teams given by position."""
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
    is_ahead = (lead > _CLEAR * np.hypot(error[:, None], error)) & (lead > _SLIGHT * mean[:, None])
    frame.attrs = {
        "goal": {title: chances[row].goal for row, title in rows},
        "error": {
            title: dict(zip(MODELS, error[row].tolist(), strict=True)) for row, title in rows
        },
        "worst_share": {title: float(shares[row].min()) for row, title in rows},
        "beats": {
            title: {
                other: [MODELS[at] for at in np.flatnonzero(is_ahead[row, column])]
                for column, other in rows
                if column != row
            }
            for row, title in rows
        },
        "notes": [*terms.costs.faults, "The rival models count only the people in the file."],
    }
    return frame


def _estimate(is_audience: Mask, piece: tuple[Ints, Rival], checkpoint: Progress) -> Estimate:
    seeds, rival = piece
    return expected_active(rival, seeds, is_audience, checkpoint)
