"""Expected indices when people may not listen, or arcs may not fire."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from ilpitp.analysis.critical import coverage_goal
from ilpitp.analysis.random_models import RandomModel
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.parallel.workers import Workers
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number
from ilpitp.support.arrays import Floats
from ilpitp.support.progress import Progress, stage

PILOT_TRIALS = 20
"""The trials of the pilot run, which finds the default goal: half of the best expected reach."""
_PILOT_SEED = 2**63  # Unlike any random seed that a user is likely to give.
# A worker is given trials in pieces of at most this many nodes and arcs in all, and this many
# trials.
_PIECE_ARCS, _PIECE_TRIALS = 5_000_000, 25


class _Run(NamedTuple):
    """A run of trials. A ``goal`` of None marks the pilot run, in which every hurdle is 1."""

    random_seed: int
    numbers: range
    goal: int | None


class Simulation(NamedTuple):
    """The table of `simulate`, and the reach that counts there as launching."""

    table: pd.DataFrame
    goal: int


def run_simulation(
    network: Network,
    random_model: RandomModel,
    trials: int,
    random_seed: int,
    coverage: Number | None,
    scheduler: str | None,
    progress: Progress,
) -> Simulation:
    """Average the indices over random trials. `simulate` describes the models and the table."""
    goal = None if coverage is None else coverage_goal(network, coverage)
    pilot_share = 0 if goal else PILOT_TRIALS / (PILOT_TRIALS + trials)
    with open_workers(random_model, scheduler) as workers:
        if goal is None:
            pilot = _Run(_PILOT_SEED, range(PILOT_TRIALS), None)
            best = _sum_trials(workers, random_model, pilot, stage(progress, 0, pilot_share))[
                0
            ].max()
            goal = max(1, int(np.ceil(best / (2 * PILOT_TRIALS))))
        whole = _Run(int(random_seed), range(trials), goal)
        sums = _sum_trials(workers, random_model, whole, stage(progress, pilot_share, 1))

    others = network.n_nodes - 1
    reach, squares, reached_by, launches = sums / trials
    margin = 0 if random_model.is_certain else _margin(squares - reach**2, trials)
    frame = pd.DataFrame(
        {
            "node": network.names,
            "ilp": reach / others,
            "ilp_low": np.maximum(reach - margin, 0) / others,
            "ilp_high": np.minimum(reach + margin, others) / others,
            "itp": reached_by / others,
            "launch_probability": launches,
        }
    )
    return Simulation(frame, goal)


def _sum_trials(
    workers: Workers, random_model: RandomModel, whole: _Run, progress: Progress
) -> Floats:
    """Run trials on the workers, a piece at a time, and add up the sums of `_run_trials`.

    The pieces depend on the network alone and are added in order, so the sums never vary.
    """
    size = int(
        np.clip(
            _PIECE_ARCS // (len(random_model.thresholds.arcs.heads) + random_model.n_nodes),
            1,
            _PIECE_TRIALS,
        )
    )
    sums = np.zeros((4, random_model.n_nodes))
    for part in workers.map(partial(_run_trials, whole, size), whole.numbers[::size], progress):
        sums += part
    return sums


def _run_trials(
    whole: _Run, size: int, random_model: RandomModel, first: int, checkpoint: Progress
) -> Floats:
    """Run up to ``size`` trials from ``first`` on, and return four rows of sums for each node.

    The rows are the reach, its square, reached_by, and the number of trials that met the goal.
    """
    if whole.goal is None:
        lowest = random_model.thresholds._replace(hurdle=np.ones(random_model.n_nodes, np.int32))
        random_model = replace(random_model, thresholds=lowest)
    sums = np.zeros((4, random_model.n_nodes))
    for number in whole.numbers[first : first + size]:
        reach, reached_by = count_reach(
            random_model.draw(whole.random_seed, number), progress=checkpoint
        )
        sums += reach, reach**2, reached_by, reach >= (whole.goal or 0)
    return sums


def _margin(variance: Floats, trials: int) -> Floats:
    """Return half the width of Student's 95% interval for a mean; infinite for a single trial."""
    if trials == 1:
        return np.full_like(variance, np.inf)
    return stdtrit(trials - 1, 0.975) * np.sqrt(np.maximum(variance, 0) / (trials - 1))
