"""The two random models that `simulate` offers.

Under ``receptive``, each node listens only with some probability. Under ``ic`` (independent
cascade), each arc carries the message only with some probability. A trial of either model is drawn
as ordinary `Thresholds`, so the usual engine can run it.
"""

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
    """A model to draw trials from. It holds no names, so it is light to send to a cluster.

    Attributes:
        thresholds: Under ``receptive``, those of the network's model. Under ``ic``, every pressure
            and hurdle is 1, so that any one arc activates a node.
        probability: The probability that a node listens, or that an arc carries the message. For
            weighted ``ic`` it is an array, with each node's probability for the arcs into it.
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
        """Return one trial. It depends only on these two numbers, so any worker can draw it."""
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
    """Return thresholds under which a node that does not listen is active only if it is a seed."""
    return thresholds._replace(hurdle=np.where(listens, thresholds.hurdle, UNREACHABLE))


def read_random_model(
    network: Network, name: ModelName, probability: Number, alpha: Number | None
) -> RandomModel:
    """Check the arguments that choose a random model, and return that model on the network."""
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
    """Refuse a model, probability or missing alpha that would be wrong for any network."""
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
    """Refuse a number of trials or a random seed that is not a whole number, or is too low."""
    check_count(trials, "The number of trials")
    check_count(random_seed, "The random seed", least=0)
