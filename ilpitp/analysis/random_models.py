"""The two uncertain models. A trial of either is a threshold model that the one kernel runs."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

import numpy as np

from ilpitp.engine.cascades.spread import UNREACHABLE
from ilpitp.networks.network import Network
from ilpitp.quantities.exact import Number, check_count, exact_number
from ilpitp.support.arrays import Floats, Mask, Thresholds
from ilpitp.support.errors import InputError

ModelName = Literal["receptive", "ic"]
WEIGHTED = "weighted"


@dataclass(frozen=True, eq=False)
class RandomModel:
    """A model ready to be drawn from. It holds no names, so it is light to send to a cluster.

    Attributes:
        thresholds: The model's own under ``receptive``. Under ``ic``, any one arc turns a node.
        probability: That a node listens, or that an arc fires; or, by follower, that its arcs do.
    """

    name: ModelName
    thresholds: Thresholds
    probability: float | Floats

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return len(self.thresholds.hurdle)

    @property
    def is_certain(self) -> bool:
        """Whether every trial comes out the same."""
        return bool(np.isin(self.probability, (0, 1)).all())

    def draw(self, random_seed: int, number: int) -> Thresholds:
        """One trial. It depends on these two numbers alone, so it can be drawn anywhere."""
        random, probability = np.random.default_rng([number, random_seed]), self.probability
        if self.name == "receptive":
            return with_listeners(self.thresholds, random.random(self.n_nodes) < probability)
        arcs = self.thresholds.arcs
        if isinstance(probability, np.ndarray):
            probability = probability[arcs.heads]
        return self.thresholds._replace(
            arcs=arcs.only(random.random(len(arcs.heads)) < probability)
        )


def with_listeners(thresholds: Thresholds, listens: Mask) -> Thresholds:
    """The others turn only as seeds."""
    return thresholds._replace(hurdle=np.where(listens, thresholds.hurdle, UNREACHABLE))


def read_random_model(
    network: Network, name: ModelName, probability: Number, alpha: Number | None
) -> RandomModel:
    """Check a model's arguments."""
    check_model(name, probability, alpha)
    model, ones = network.model, np.ones(network.n_nodes, dtype=np.int32)
    if name == "ic" or alpha is None:
        thresholds = Thresholds(model.open_arcs, ones, ones)
    else:
        thresholds = model.at(alpha)
    if probability == WEIGHTED:
        return RandomModel(name, thresholds, 1 / np.maximum(model.n_followed, 1))
    return RandomModel(name, thresholds, float(exact_number(probability) or 0))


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
    check_count(trials, "The number of trials")
    check_count(random_seed, "The random seed", least=0)
