"""Work out a chance: how often seeds meet their goal when the file and alpha are a little wrong.

A *trial* is a copy of the model with random changes: some links are dropped, alpha is moved, and
some people may not listen. The `Doubts` say how large those changes are.

Trials come in numbered *series*, each with random numbers of its own. Series 0 holds the *standard
trials*, and a chance is the share of those that meet a goal. Searches and retests use other series,
so that a team is not judged on the trials that it was fitted to.
"""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache, reduce
from typing import NamedTuple

import numpy as np

from ilpitp.analysis.critical import half_of_best
from ilpitp.analysis.indices import Indices
from ilpitp.analysis.random_models import with_listeners
from ilpitp.choices.settings import Settings
from ilpitp.engine.cascades.missing import drop_links
from ilpitp.engine.cascades.reach import count_reach
from ilpitp.engine.parallel.backends import open_workers
from ilpitp.engine.teams.team_cascade import TeamCascade
from ilpitp.networks.model import Model
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number, exact_number
from ilpitp.support.arrays import Arcs, Floats, Ints, Mask, Thresholds, frozen
from ilpitp.support.errors import InputError
from ilpitp.support.progress import Progress, silent

TRIALS = 60
"""The number of standard trials."""

_FRESH_TRIALS = 36, 240  # The fewest and the most trials that check a search's result.
_FRESH_WORK = 20_000_000  # Within those limits, the trials have this many nodes and arcs in all.
_RETEST_SERIES = 20  # No search draws from this series.
_PIECE_ARCS = 500_000  # The trials in one worker's task have about this many nodes and arcs in all.
_TOGETHER = 150_000  # The most nodes and arcs in the trials that are run as one network.
# The most total pressure in such a network. More would make the engine compile 64-bit kernels too.
_NARROW_PRESSURE = 2**30
# Alpha's multiplier is rounded to a fraction with at most this denominator, so that hurdles can be
# worked out in 64-bit integers.
_LARGEST_DENOMINATOR = 10_000


class Doubts(NamedTuple):
    """How far the file and alpha may be wrong, which sets how much a trial changes them.

    Attributes:
        missing_links: The probability that a trial drops a link.
        alpha_doubt: A trial multiplies or divides alpha by a factor of up to 1 plus this.
        ignoring: The probability that a person does not listen, and so cannot be activated.
    """

    missing_links: Fraction = Settings.missing_links
    alpha_doubt: Fraction = Settings.alpha_doubt
    ignoring: Fraction = Settings.ignoring


@dataclass(frozen=True, eq=False)
class Trials:
    """One series of trials. Any worker can draw any of them, given only the trial's number.

    Attributes:
        is_mutual: Whether every link is mutual, so that its two arcs are dropped together.
        series: Which series this is. The standard trials are series 0.
        count: How many trials the series has, or None for `TRIALS`.
    """

    model: Model
    is_mutual: bool
    alpha: Fraction
    doubts: Doubts
    series: int = 0
    count: int | None = None

    def draw(self, number: int) -> Thresholds:
        """Return one trial's model, after dropping links, moving alpha and choosing who listens."""
        model, doubts = self.model, self.doubts
        key, factor = _key_and_multiplier(
            number, self.series, self.count or TRIALS, doubts.alpha_doubt
        )
        share = float(doubts.missing_links)
        model = model.on(drop_links(model.followers, share, key, mutual=self.is_mutual))
        thresholds = model.at(min(self.alpha * factor, model.highest_alpha))
        if not doubts.ignoring:
            return thresholds
        random, _, _ = _first_draws(number, self.series)
        listens = random.random(len(thresholds.hurdle)) >= float(doubts.ignoring)
        return with_listeners(thresholds, listens)


@lru_cache(maxsize=4096)
def _key_and_multiplier(
    number: int, series: int, count: int, alpha_doubt: Fraction
) -> tuple[int, Fraction]:
    """Return the random key that picks a trial's missing links, and its multiplier of alpha.

    Neither depends on the network, so they are cached for all networks.
    """
    _, key, share = _first_draws(number, series)
    # The range from -1 to 1 is cut into ``count`` equal parts, and each trial draws its exponent
    # from its own part. That covers the range more evenly than independent draws would.
    power = 2 * (number + share) / count - 1
    return key, Fraction(float(1 + alpha_doubt) ** power).limit_denominator(_LARGEST_DENOMINATOR)


def _first_draws(number: int, series: int) -> tuple[np.random.Generator, int, float]:
    """Return a trial's generator, and its first two draws: a key, and a number from 0 to 1."""
    random = np.random.default_rng([number, series] if series else number)
    return random, int(random.integers(2**63)), random.random()


def read_doubts(missing_links: Number, alpha_doubt: Number, ignoring: Number = 0) -> Doubts:
    """Check that each doubt is in its range, and return them all as exact fractions."""
    missing, doubt = exact_number(missing_links), exact_number(alpha_doubt)
    if missing is None or not 0 <= missing < 1:
        raise InputError(
            "The missing links must be a share from 0 to under 1, such as 0.1 for a tenth, "
            f"not {missing_links!r}."
        )
    if doubt is None or not 0 <= doubt <= 9:
        raise InputError(
            f"The doubt in alpha must be from 0 to 9, such as 0.2 for 20%, not {alpha_doubt!r}."
        )
    ignored = exact_number(ignoring)
    if ignored is None or not 0 <= ignored < 1:
        raise InputError(
            f"Those who ignore it must be a share from 0 to under 1, such as 0.1, not {ignoring!r}."
        )
    return Doubts(missing, doubt, ignored)


def launch_goal(indices: Indices) -> int:
    """Return the reach that a seed needs in a trial: that of ``min_ilp``, or half of the best."""
    if indices.min_ilp is None:
        return half_of_best(indices.reach)
    others = indices.network.n_nodes - 1
    return int(np.searchsorted(np.arange(others + 1) / others, float(indices.min_ilp)))


def seed_chances(
    indices: Indices, doubts: Doubts, scheduler: str | None = None, progress: Progress = silent
) -> Floats:
    """Return each node's chance: the share of standard trials in which it meets `launch_goal`."""
    network, pieces = indices.network, in_pieces(indices.network, TRIALS)
    trials = Trials(network.model, network.is_mutual, indices.alpha, doubts)
    with open_workers((trials, launch_goal(indices)), scheduler) as workers:
        return frozen(reduce(np.add, workers.map(_count_launches, pieces, progress)) / TRIALS)


def team_outcomes(
    network: Network,
    alpha: Fraction,
    doubts: Doubts,
    seeds: Ints,
    is_audience: Mask,
    progress: Progress = silent,
    *,
    is_retest: bool = False,
) -> Ints:
    """Return how many of the audience a team of seeds leaves active in each standard trial.

    Seeds that were chosen for their chance have, on average, been lucky in the standard trials.
    With ``is_retest``, the trials are from another series, which played no part in any choice.
    """
    series, count = (_RETEST_SERIES, n_fresh_trials(network)) if is_retest else (0, TRIALS)
    trials = Trials(network.model, network.is_mutual, alpha, doubts, series, count)
    with open_workers((trials, seeds, is_audience), None) as workers:
        return np.concatenate([*workers.map(_count_active, in_pieces(network, count), progress)])


def n_fresh_trials(network: Network) -> int:
    """Return how many new trials to check a search's result with. A big network gets fewer."""
    return int(np.clip(_FRESH_WORK // (network.n_nodes + network.n_arcs), *_FRESH_TRIALS))


def usual_range(outcomes: Ints, exact: int) -> tuple[int, int]:
    """Return the 10th and 90th percentiles of the trials' outcomes, widened to include ``exact``.

    ``exact`` is the outcome with nothing changed, which the pages show beside the range. Trials
    drop links and never add any, so all of them may fall short of it.
    """
    low, high = np.quantile(outcomes, [0.1, 0.9], method="nearest")
    return min(int(low), exact), max(int(high), exact)


def in_pieces(network: Network, count: int) -> list[range]:
    """Split the trial numbers below ``count`` into ranges, each worth sending to a worker."""
    size = int(np.clip(_PIECE_ARCS // (network.n_arcs + network.n_nodes), 1, TRIALS // 2))
    return [range(first, min(first + size, count)) for first in range(0, count, size)]


def _count_launches(shared: tuple[Trials, int], numbers: range, checkpoint: Progress) -> Ints:
    """Count, for each node as the only seed, how many of these trials meet the goal."""
    trials, goal = shared
    model = trials.model
    launches = np.zeros(len(model.strength), np.int32)
    # On a small network, most of a trial's time would go on calling the engine. So several trials
    # are run as one network, in which each is a part with no link to the others.
    size = len(model.strength) + len(model.followers.heads)
    together = max(1, min(_TOGETHER // size, _NARROW_PRESSURE // int(model.pressure.sum() + 1)))
    for first in range(0, len(numbers), together):
        parts = [trials.draw(number) for number in numbers[first : first + together]]
        reach = count_reach(_side_by_side(parts), progress=checkpoint).reach
        launches += (reach.reshape(len(parts), -1) >= goal).sum(axis=0, dtype=np.int32)
    return launches


def _side_by_side(parts: list[Thresholds]) -> Thresholds:
    """Join equally large networks into one, with no links between them and their nodes in order."""
    if len(parts) == 1:
        return parts[0]
    n_nodes, first_arc, starts, heads = len(parts[0].hurdle), 0, [parts[0].arcs.starts[:1]], []
    for place, (arcs, _, _) in enumerate(parts):
        starts.append(arcs.starts[1:] + first_arc)
        heads.append(arcs.heads + place * n_nodes)
        first_arc += len(arcs.heads)
    return Thresholds(
        Arcs(frozen(np.concatenate(starts)), frozen(np.concatenate(heads))),
        np.concatenate([part.pressure for part in parts]),
        np.concatenate([part.hurdle for part in parts]),
    )


def _count_active(shared: tuple[Trials, Ints, Mask], numbers: range, checkpoint: Progress) -> Ints:
    """Return how many of the audience the seeds leave active in each of these trials."""
    trials, seeds, is_audience = shared
    counts = [TeamCascade(trials.draw(number), is_audience, seeds).active for number in numbers]
    return np.array(counts, np.int64)
