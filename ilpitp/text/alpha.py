"""What a value of alpha means, in general and for one network."""

import math
from fractions import Fraction

import numpy as np

from ilpitp.networks.model import Model, Rule
from ilpitp.support.arrays import Floats
from ilpitp.support.wording import counted


def alpha_reading(model: Model, alpha: Fraction) -> str:
    """Say how many senders the median person needs at this alpha, and what share need no more.

    People who follow no one are left out. If the median person cannot be activated at all, the
    sentence gives the share of people who cannot.
    """
    needed = senders_needed(model, alpha)
    if not len(needed):
        return "No one here follows anyone."
    typical = np.partition(needed, len(needed) // 2)[len(needed) // 2]
    if math.isinf(typical):
        share = math.floor(100 * np.isinf(needed).mean())
        return f"{share}% would not take it up, even if all their influencers did."
    share = math.floor(100 * (needed <= typical).mean())
    return f"{share}% take it up after hearing from {counted(typical)}."


def alpha_definition(alpha: Fraction, rule: Rule) -> str:
    """Explain the rule at this alpha, with the example of 100 followers, or 100 followed."""
    needed = max(1, math.ceil(100 * alpha))
    if rule == "share":
        return f"Someone who follows 100 people passes it on after hearing it from {needed}."
    return (
        "Someone with 100 followers passes it on once its senders "
        f"have {counted(needed, 'follower')} in all."
    )


def senders_needed(model: Model, alpha: Fraction) -> Floats:
    """For each person who follows anyone, return how many active senders would activate them.

    A sender is someone whom the person follows, and counts with the mean pressure of all of that
    person's senders. The result is infinite where all the senders together would not be enough.
    """
    count, together = model.senders
    listeners = np.flatnonzero(count)
    hurdle, most = model.at(alpha).hurdle[listeners], together[listeners]
    needed = np.ceil(hurdle * count[listeners].astype(float) / np.maximum(most, 1))
    return np.where(hurdle > most, np.inf, needed)
