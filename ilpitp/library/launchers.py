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
    """The launchers at one alpha, cheapest first; ties go to the higher critical alpha.

    The columns are node, degree, cost, reach, ilp and critical_alpha, then saving and saving_pct:
    how much less each costs than the biggest hub, the node with the most followers. The index is
    the position in ``network.names``. On a directed network, degree counts a node's followers,
    and cascades run from the followed to the follower.

    A launcher with a missing or invalid price has a cost of NaN and comes last, never as free.
    ``attrs["notes"]`` says so in sentences, and also if there are no launchers, and why.

    Args:
        price: The node attribute that holds prices. By default the cost is followers, at least 1.
        min_ilp: As in `compute_indices`.
        coverage: As in `critical_alpha`. The reach that it comes to is ``attrs["critical_goal"]``.
        exclude: Names to leave off the list. They still pass the message on.
        hire: With ``active``, also leave off those whom the file does not show writing lately.
        top: Keep only this many rows.
        confidence: Add a last column, chance: the share of trials in which a seed reaches
            ``attrs["goal"]`` others. That is the minimum ILP, or else half of the best reach.
            Those with at least this chance come first, and the rest follow by falling chance.
        missing_links: The probability that a trial drops a link.
        alpha_doubt: A trial makes alpha up to 1 + this times as high, or as low.
        ignoring: The probability that someone does not listen in a trial.
        scheduler: The address of a Dask cluster to run the trials on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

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
    # Each result reports from 0 to 1, so the slow ones are asked for in turn, each with its share.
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
