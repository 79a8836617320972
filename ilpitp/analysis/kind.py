"""What kind of network this is: one that launches, needs a catchier message, or broadcasts.

A network "launches" if the default alpha gives a choice of launchers, and needs a "catchier"
message if only a lower alpha does. If no alpha does, it "broadcasts": it has "stars", who reach
their own followers and few others. docs/model.md has the rules.
"""

from fractions import Fraction
from typing import Literal, NamedTuple

import numpy as np

from ilpitp.analysis.indices import LEAST_LAUNCH, Indices, indices_at
from ilpitp.choices.settings import FIRST_ALPHAS
from ilpitp.networks.network import Network
from ilpitp.support.progress import Progress, silent, stage

FEWEST_TO_CHOOSE_FROM = 3

_BEYOND_FOLLOWERS = 1.5  # A launcher who reaches this many times their followers is no mere star.
_FINE_STEPS = range(19, 4, -1)  # In twentieths of the usual alpha, down to a quarter of it.
_COARSE_STEPS = (15, 10, 5)
_MOST_ARCS_FOR_FINE_STEPS = 2_000_000
# Links look backwards if someone follows this many times as many people as follow the most
# followed.
_LOPSIDED = 4


class Kind(NamedTuple):
    """How messages travel in a network.

    Attributes:
        name: ``quiet`` is like ``broadcasts``, except that nobody has the followers to be a star.
        alpha: The highest alpha tried that gives a choice of launchers, or else the default alpha.
    """

    name: Literal["launches", "catchier", "broadcasts", "quiet"]
    alpha: Fraction

    @property
    def has_launchers(self) -> bool:
        """Whether `alpha` gives a choice of launchers."""
        return self.name in ("launches", "catchier")


def offers_choice(indices: Indices) -> bool:
    """Whether there are at least three launchers, and they are more than stars.

    They are more than stars if one of them reaches well beyond their own followers, or is reached
    by another. Under a minimum ILP any three will do, since the user has said what a launcher is.
    """
    launchers = np.flatnonzero(indices.is_launcher)
    if len(launchers) < FEWEST_TO_CHOOSE_FROM:
        return False
    goes_further = indices.reach[launchers] >= _BEYOND_FOLLOWERS * indices.network.degree[launchers]
    is_chain = goes_further.any() or indices.reached_by[launchers].any()
    return indices.min_ilp is not None or bool(is_chain)


def kind_of(usual: Indices, progress: Progress = silent) -> Kind:
    """Classify a network, given its indices at the default alpha.

    If those offer no choice of launchers, lower alphas are tried.
    """
    network, usual_alpha = usual.network, FIRST_ALPHAS[usual.network.model.rule]
    if offers_choice(usual):
        return Kind("launches", usual_alpha)
    steps = _FINE_STEPS if network.n_arcs <= _MOST_ARCS_FOR_FINE_STEPS else _COARSE_STEPS
    for done, step in enumerate(steps):
        alpha = usual_alpha * Fraction(step, 20)
        part = stage(progress, done / len(steps), (done + 1) / len(steps))
        if offers_choice(indices_at(network, alpha, progress=part)):
            return Kind("catchier", alpha)
    has_stars = usual.n_launchers > 0 or network.degree.max() > 2 * LEAST_LAUNCH
    return Kind("broadcasts" if has_stars else "quiet", usual_alpha)


def looks_backwards(network: Network) -> bool:
    """Whether the links' direction was guessed, and reversing it would give far bigger stars."""
    most_followed = max(int(network.degree.max()), LEAST_LAUNCH)
    return network.is_direction_guessed and bool(
        network.model.n_followed.max() >= _LOPSIDED * most_followed
    )
