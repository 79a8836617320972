"""The two uncertain models. A trial of either is a threshold model that the one kernel runs."""

from __future__ import annotations

from dataclasses import dataclass
from numbers import Integral
from typing import Literal, NamedTuple

import numpy as np

from ilpitp.arrays import Arcs, Floats, Ints
from ilpitp.engine.cascades.spread import UNREACHABLE
from ilpitp.errors import InputError
from ilpitp.exact import Number, exact_number, hurdles
from ilpitp.network import Network

ModelName = Literal["receptive", "ic"]
WEIGHTED = "weighted"


class Trial(NamedTuple):
    """What the kernels take."""

    arcs: Arcs
    pressure: Ints
    hurdle: Ints


@dataclass(frozen=True, eq=False)
class RandomModel:
    """A model ready to be drawn from. It holds no names, so it is light to send to a cluster.

    Attributes:
        hurdle: The hurdles under ``receptive``; None under ``ic``.
        probability: That a node listens, or that an arc fires; or, by follower, that its arcs do.
    """

    arcs: Arcs
    hurdle: Ints | None
    probability: float | Floats

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self.arcs.starts) - 1

    @property
    def is_certain(self) -> bool:
        """Whether every trial comes out the same."""
        return bool(np.isin(self.probability, (0, 1)).all())

    def draw(self, random_seed: int, number: int) -> Trial:
        """One trial. It depends on these two numbers alone, so it can be drawn anywhere."""
        random = np.random.default_rng([number, random_seed])
        if self.hurdle is not None:
            listens = random.random(self.n_nodes) < self.probability
            hurdle = np.where(listens, self.hurdle, UNREACHABLE)
            return Trial(self.arcs, np.diff(self.arcs.starts), hurdle)
        starts, heads = self.arcs
        chance = (
            self.probability[heads]
            if isinstance(self.probability, np.ndarray)
            else self.probability
        )
        fired = np.flatnonzero(random.random(len(heads)) < chance)
        ones = np.ones(self.n_nodes, dtype=np.int32)
        return Trial(Arcs(np.searchsorted(fired, starts), heads[fired]), ones, ones)


def read_random_model(
    network: Network, model: str, probability: Number, alpha: Number | None
) -> RandomModel:
    """Check a model's arguments."""
    check_model(model, probability, alpha)
    arcs = network.followers
    if probability == WEIGHTED:
        follows = np.bincount(arcs.heads[arcs.heads != arcs.tails()], minlength=network.n_nodes)
        return RandomModel(arcs, None, 1 / np.maximum(follows, 1))
    hurdle = hurdles(network, alpha) if model == "receptive" and alpha is not None else None
    return RandomModel(arcs, hurdle, float(exact_number(probability) or 0))


def check_model(model: str, probability: Number, alpha: Number | None) -> None:
    """Refuse what no network could make sense of."""
    if model not in ("receptive", "ic"):
        raise InputError(f"The model must be receptive or ic, not {model!r}.")
    if model == "receptive" and alpha is None:
        raise InputError("The receptive model needs an alpha, such as 1.5.")
    if probability == WEIGHTED:
        if model == "receptive":
            raise InputError("Only the ic model can be weighted. Give a probability, such as 0.9.")
    elif (exact := exact_number(probability)) is None or not 0 <= exact <= 1:
        other = ', or "weighted"' if model == "ic" else ""
        raise InputError(
            f"The probability must be from 0 to 1, such as 0.9{other}, not {probability!r}."
        )


def check_trials(trials: int, random_seed: int) -> None:
    """Refuse counts that are not whole numbers, or too low."""
    for name, count, least in (
        ("The number of trials", trials, 1),
        ("The random seed", random_seed, 0),
    ):
        if isinstance(count, bool) or not isinstance(count, Integral) or count < least:
            raise InputError(f"{name} must be a whole number of {least} or more, not {count!r}.")
