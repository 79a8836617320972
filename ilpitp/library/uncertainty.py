"""Fitting alpha to past adoptions, and simulating the indices under random models of spread."""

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
    """Find the alpha that best explains who adopted past messages, and test whether the model fits.

    A person's ratio is the pressure on them from earlier adopters, divided by their strength (by
    default, their number of followers). Under the model, adopters had a ratio of alpha or more, and
    people who held out had less. The fitted alpha is the threshold that best separates the two
    groups. If no times are given, all the other adopters count as earlier.

    Args:
        adoptions: Who adopted: a file, a list of names, or a DataFrame. A table has the column
            ``node`` and, if they are known, ``time`` (numbers or dates), ``seed`` (true for whoever
            posted the message) and ``cascade`` (which message, if there were several).
        progress: Called with the share of the work done. It can raise an exception to stop.

    Returns:
        An object with the best ``alpha``, its likely range from ``low`` to ``high``, whether the
        model ``fits``, and ``notes``. Its ``to_frame()`` compares the model with other predictors.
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
    """Estimate every node's indices and chance of launching under a random model of spread.

    Under the model ``receptive``, each node other than the seed listens with the given probability;
    degrees and hurdles are unchanged. Under ``ic``, the Independent Cascade model, each arc passes
    the message on with that probability, and alpha plays no part. For ``ic`` the probability may
    also be ``"weighted"``, which gives each arc 1 over the number of nodes that its follower
    follows. On a directed network, cascades run from the followed to the follower.

    The columns are node; ilp, the mean over the trials, with its 95% interval from ilp_low to
    ilp_high; the mean itp; and launch_probability, the share of trials in which the node reached
    ``attrs["goal"]`` others.

    Args:
        coverage: The goal, as a share of the other nodes. By default it is half of the best
            expected reach under this model as alpha nears 0. If everyone listens, that is the
            default goal of `critical_alpha`.
        random_seed: The same value gives the same result on any number of threads or workers.
        scheduler: The address of a Dask cluster to run on, in place of local threads.
        progress: Called with the share of the work done. It can raise an exception to stop.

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
