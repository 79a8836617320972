"""Alpha measured on past adoptions, and the indices when people may not listen."""

import pandas as pd

from ilpitp.analysis.fit.adoptions import Evidence
from ilpitp.analysis.fit.fitting import Fit
from ilpitp.analysis.random_models import ModelName
from ilpitp.choices import defaults
from ilpitp.library.asking import study_of, with_findings
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number
from ilpitp.study import results
from ilpitp.support.progress import Progress, silent


def fit_alpha(network: Network, adoptions: Evidence, *, progress: Progress = silent) -> Fit:
    """Find the alpha that fits who took up past messages, and whether the model fits them at all.

    Someone's ratio is the pressure from earlier adopters over their strength. Under the model,
    adopters had a ratio of alpha or more, and those who held out had less. Alpha is the cut that
    best parts the two. With no times, all the other adopters count as earlier.

    Args:
        adoptions: A file, a list of names, or a DataFrame with the column ``node`` and, if they are
            known, ``time`` (numbers or dates), ``seed`` (true or false) and ``cascade``.
        progress: Told the share done. An exception that it raises stops the work.

    Returns:
        An object with ``alpha``, ``low``, ``high``, ``fits``, ``notes`` and ``to_frame()``.
    """
    return study_of(network).reporting_to(progress).get(results.fit_to, evidence=adoptions)


def simulate(
    network: Network,
    model: ModelName,
    probability: Number,
    *,
    alpha: Number | None = None,
    trials: int = defaults.SIMULATED_TRIALS,
    random_seed: int = 0,
    coverage: Number | None = None,
    scheduler: str | None = None,
    progress: Progress = silent,
) -> pd.DataFrame:
    """Every node's expected indices and chance of launching, over random trials.

    Under ``receptive``, each node other than the seed listens with the given probability; degrees
    and hurdles are unchanged. Under ``ic``, the Independent Cascade model, each arc fires with that
    probability, or, for ``"weighted"``, with 1 over the number of nodes that its follower follows;
    alpha plays no part. On a directed network, cascades run from the followed to the follower.

    The columns are node; ilp, with ilp_low and ilp_high, the 95% interval of that mean; itp; and
    launch_probability, the share of trials in which the node reached ``attrs["goal"]`` others.

    Args:
        coverage: The goal, as a share of the other nodes. By default it is half of the best
            expected reach under this model as alpha nears 0, which is the goal of `critical_alpha`
            if everyone listens.
        random_seed: The same seed gives the same result on any number of threads or workers.
        scheduler: The address of a Dask cluster to run on, in place of local threads.
        progress: Told the share done. An exception that it raises stops the work.

    >>> pair = Network.from_edges(["Ana"], ["Bo"], direction="influences")
    >>> simulate(pair, "ic", 0.3, trials=2000)["ilp"].round(1).tolist()
    [0.3, 0.0]
    """
    study = study_of(network, scheduler=scheduler).reporting_to(progress)
    simulation = study.get(
        results.simulation,
        model=model,
        probability=probability,
        alpha=alpha,
        trials=trials,
        random_seed=random_seed,
        coverage=coverage,
    )
    return with_findings(simulation.table, goal=simulation.goal)
