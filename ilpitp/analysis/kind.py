"""What kind of network this is: one that launches, needs a catchier message, or broadcasts."""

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
_LOPSIDED = 4  # Links look backwards if someone follows this many times the most that any has.


class Kind(NamedTuple):
    """How messages travel in a network.

    Attributes:
        name: It is ``quiet`` if it broadcasts, but nobody has followers enough to be a star.
        alpha: The highest alpha tried that gives a choice of launchers, or else the usual one.
    """

    name: Literal["launches", "catchier", "broadcasts", "quiet"]
    alpha: Fraction

    @property
    def has_launchers(self) -> bool:
        """Whether `alpha` gives a choice of launchers."""
        return self.name in ("launches", "catchier")


def offers_choice(indices: Indices) -> bool:
    """Whether there are several launchers, who are more than stars with their own followers.

    Under a minimum ILP, the user has said what counts as a launcher.
    """
    launchers = np.flatnonzero(indices.is_launcher)
    if len(launchers) < FEWEST_TO_CHOOSE_FROM:
        return False
    goes_further = indices.reach[launchers] >= _BEYOND_FOLLOWERS * indices.network.degree[launchers]
    is_chain = goes_further.any() or indices.reached_by[launchers].any()
    return indices.min_ilp is not None or bool(is_chain)


def kind_of(usual: Indices, progress: Progress = silent) -> Kind:
    """From the indices at the usual alpha, and at lower ones if those offer no choice."""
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
    """Whether the direction is a guess, and its reverse would have stars where this has none."""
    most_followed = max(int(network.degree.max()), LEAST_LAUNCH)
    return network.is_direction_guessed and bool(
        network.model.n_followed.max() >= _LOPSIDED * most_followed
    )
