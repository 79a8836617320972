"""The launchers in the order that they are recommended."""

import pandas as pd

from ilpitp.choices import defaults
from ilpitp.choices.settings import Settings
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.exact import Number
from ilpitp.study import results
from ilpitp.study.ranking import launcher_ranking
from ilpitp.support.progress import Progress, silent, stage


def rank_launchers(
    network: Network,
    alpha: Number,
    *,
    price: str | None = None,
    min_ilp: Number | None = None,
    coverage: Number | None = None,
    exclude: Names = (),
    hire: str = Settings.hire,
    top: int | None = None,
    confidence: Number | None = None,
    missing_links: Number = defaults.MISSING_LINKS,
    alpha_doubt: Number = defaults.ALPHA_DOUBT,
    ignoring: Number = defaults.IGNORING,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """List the launchers at one alpha, cheapest first. Ties go to the higher critical alpha.

    The columns are node, degree, cost, reach, ilp and critical_alpha, then saving and saving_pct:
    how much less the launcher costs than the node with the most followers. The index is the
    position in ``network.names``. On a directed network, degree counts a node's followers, and
    cascades run from the followed to the follower.

    A launcher with a missing or invalid price is never taken as free: it has a cost of NaN and
    comes last. ``attrs["notes"]`` is a list of sentences that name such launchers, or that say why
    there are no launchers.

    Args:
        alpha: How hard the message is to pass on, as in `compute_indices`.
        price: The node attribute that holds prices. By default a node costs its number of
            followers, and at least 1.
        min_ilp: As in `compute_indices`.
        coverage: The goal for the column critical_alpha, as in `critical_alpha`.
            ``attrs["critical_goal"]`` gives that goal as a number of nodes.
        exclude: The names of people to leave off the list. They still pass the message on.
        hire: ``anyone``, or ``active`` to list only people whom the file shows writing recently.
        top: Keep only this many rows.
        confidence: The chance that counts as safe, such as 0.9. Giving it adds a last column,
            chance: the share of random trials in which the launcher reaches ``attrs["goal"]``
            others. That goal is the reach that ``min_ilp`` asks for, or else half of the best
            reach. The safe launchers then come first, and the rest follow by falling chance.
        missing_links: The probability that a trial drops each link.
        alpha_doubt: How far off alpha may be. A trial multiplies or divides alpha by up to
            ``1 + alpha_doubt``.
        ignoring: The probability that each person ignores the message in a trial.
        scheduler: The address of a Dask cluster to run the trials on, in place of local threads.
        progress: Called with the share of the work done. It can raise an exception to stop.

    >>> import networkx as nx
    >>> karate = Network.from_networkx(nx.karate_club_graph())
    >>> rank_launchers(karate, alpha=1.5, top=2)[["node", "cost", "reach", "saving"]]
      node  cost  reach  saving
    1    1     9     33       8
    2    2    10     33       7
    """
    with_chances = confidence is not None
    study = study_of(
        network,
        alpha=alpha,
        price=price,
        min_ilp=min_ilp,
        exclude=exclude,
        hire=hire,
        confidence=Settings.confidence if confidence is None else confidence,
        missing_links=missing_links,
        alpha_doubt=alpha_doubt,
        ignoring=ignoring,
        scheduler=scheduler,
    )
    # Each result reports its own progress from 0 to 1. So the slow results are asked for one at a
    # time, and each is given its own stage of `progress`.
    study.reporting_to(stage(progress, 0, 0.1)).get(results.reach_counts)
    if with_chances:
        study.reporting_to(stage(progress, 0.1, 0.1)).get(results.indices)
        study.reporting_to(stage(progress, 0.1, 0.8)).get(results.chances)
    done = 0.8 if with_chances else 0.1
    advice = results.advice if with_chances else results.advice_by_cost
    study.reporting_to(stage(progress, done, done)).get(advice)
    study = study.reporting_to(stage(progress, done, 1))
    found = launcher_ranking(study, with_chances=with_chances, coverage=coverage, top=top)
    goal = {"goal": found.chance_goal} if with_chances else {}
    return with_findings(found.table, notes=found.notes, critical_goal=found.critical_goal, **goal)
