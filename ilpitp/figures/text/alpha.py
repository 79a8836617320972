"""What a value of alpha means, in general and for one network."""

import math
from fractions import Fraction

import numpy as np

from ilpitp.model import Model, Rule
from ilpitp.wording import counted

_KINDS = ("Viral", "Catchy", "Demanding")
_KINDS_UP_TO = {"paper": (1, 2, 4), "share": (0.1, 0.2, 0.4)}


def alpha_reading(model: Model, alpha: Fraction) -> str:
    """The kind of message that this alpha stands for, and what it asks of these people."""
    limits = zip(_KINDS, _KINDS_UP_TO[model.rule], strict=True)
    kind = next((kind for kind, most in limits if float(alpha) <= most), "A hard sell")
    needed = typical_senders(model, alpha)
    if math.isinf(needed):
        return f"{kind}: here, most would not pass it on even if all they follow did."
    return f"{kind}: here, most pass it on after hearing it from {counted(needed)}."


def alpha_definition(alpha: Fraction, rule: Rule) -> str:
    """The rule at this alpha, by an example."""
    needed = max(1, math.ceil(100 * alpha))
    if rule == "share":
        return f"Someone who follows 100 people passes it on after hearing it from {needed}."
    return (
        "Someone with 100 followers passes it on once its senders "
        f"have {counted(needed, 'follower')} in all."
    )


def typical_senders(model: Model, alpha: Fraction) -> float:
    """How many of those whom they follow it takes to turn most of the people who follow anyone.

    Each sender counts with the mean pressure of all whom that person follows.
    """
    count, together = model.senders
    listeners = np.flatnonzero(count)
    if not len(listeners):
        return math.inf
    hurdle, most = model.at(alpha).hurdle[listeners], together[listeners]
    needed = np.ceil(hurdle * count[listeners].astype(float) / np.maximum(most, 1))
    needed[hurdle > most] = np.inf
    return float(np.partition(needed, len(needed) // 2)[len(needed) // 2])
