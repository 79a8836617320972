"""The model: who presses on whom, how hard, and what it takes to turn each node.

Every analysis gets its pressures and hurdles from here. docs/model.md has the definitions.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Literal, get_args

import numpy as np
from numpy.typing import NDArray

from ilpitp.quantities.exact import Number, exact_alpha
from ilpitp.support.arrays import Arcs, Ints, Mask, Thresholds, frozen, hurdles
from ilpitp.support.errors import InputError
from ilpitp.support.lazy import lazy
from ilpitp.support.wording import spell_alpha

Rule = Literal["paper", "share"]
RULES: tuple[Rule, ...] = get_args(Rule)

USUAL_ALPHAS = {"paper": (Fraction(1, 10), Fraction(10)), "share": (Fraction(1, 100), Fraction(1))}
"""Under each rule, the range that the charts cover."""

NO_COUNT = -1


@dataclass(frozen=True, eq=False)
class Model:
    """A rule on some arcs. It holds no names, so it is light to send to a cluster.

    Attributes:
        counts: Real follower counts, with NO_COUNT where the degree stands in; None if all do.
        column: The attribute that the counts came from.
        is_blocked: Who never turns and presses on no one; None if nobody is blocked.
        notes: Plain sentences on how this differs from the paper's model.
    """

    followers: Arcs
    rule: Rule = "paper"
    counts: Ints | None = None
    column: str | None = None
    is_blocked: Mask | None = None
    notes: tuple[str, ...] = ()

    @lazy
    def strength(self) -> NDArray[np.int64]:
        """Each node's followers: its real count if it has one, and else those in the file."""
        degree = np.diff(self.followers.starts)
        if self.counts is None:
            return frozen(degree)
        return frozen(np.where(self.counts == NO_COUNT, degree, self.counts))

    @lazy
    def n_followed(self) -> NDArray[np.int64]:
        """How many others each node follows."""
        heads = self.followers.heads
        others = heads[heads != self.followers.tails()]
        return frozen(np.bincount(others, minlength=len(self.strength)))

    @lazy
    def pressure(self) -> NDArray[np.int64]:
        """What each node, once active, puts on each of its followers."""
        return self.strength if self.rule == "paper" else frozen(np.ones_like(self.strength))

    @lazy
    def senders(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """How many others can press on each node, and the pressure of them all together."""
        tails, heads, size = self.arcs.tails(), self.arcs.heads, len(self.strength)
        tails, heads = tails[tails != heads], heads[tails != heads]
        together = np.bincount(heads, self.pressure[tails], size).astype(np.float64)
        return frozen(np.bincount(heads, minlength=size)), frozen(together)

    @property
    def resistance(self) -> NDArray[np.int64]:
        """What alpha multiplies to give each node's hurdle."""
        return self.strength if self.rule == "paper" else self.n_followed

    @lazy
    def blocked(self) -> NDArray[np.int64]:
        """The positions of the blocked nodes."""
        return np.flatnonzero(() if self.is_blocked is None else self.is_blocked)

    @lazy
    def open_arcs(self) -> Arcs:
        """The arcs with no blocked end."""
        arcs, is_blocked = self.followers, self.is_blocked
        if is_blocked is None:
            return arcs
        return arcs.only(~(is_blocked[arcs.tails()] | is_blocked[arcs.heads]))

    @lazy
    def arcs(self) -> Arcs:
        """The arcs that carry any pressure."""
        arcs = self.open_arcs
        if self.rule == "paper" and self.counts is not None and not self.counts.all():
            return arcs.only(self.pressure[arcs.tails()] > 0)
        return arcs

    @property
    def highest_alpha(self) -> Fraction | float:
        """The highest that `check_alpha` takes."""
        return Fraction(1) if self.rule == "share" else np.inf

    def at(self, alpha: Number) -> Thresholds:
        """The pressures, and each hurdle of ``max(1, ceil(alpha * resistance))``, in integers."""
        return Thresholds(
            self.arcs, self.pressure, hurdles(self.resistance, check_alpha(alpha, self.rule))
        )

    def at_lowest(self) -> Thresholds:
        """The same as alpha nears 0, where every hurdle is 1."""
        return Thresholds(self.arcs, self.pressure, np.ones(len(self.pressure), np.int32))

    def on(self, followers: Arcs) -> Model:
        """The same rule, counts and blocks on other arcs, with degrees worked out again."""
        return replace(self, followers=followers)


def check_alpha(alpha: Number, rule: Rule) -> Fraction:
    """Take alpha by its digits, if it makes sense under this rule."""
    exact = exact_alpha(alpha)
    if rule == "share" and exact > 1:
        raise InputError(
            "Under the share rule, alpha is a share of those whom someone follows, so it is at "
            f"most 1, such as 0.5 for half, not {spell_alpha(exact)}."
        )
    return exact


def check_rule(rule: str) -> Rule:
    """Return the rule, or say which there are."""
    for known in RULES:
        if rule == known:
            return known
    raise InputError(f"The rule must be paper or share, not {rule!r}.")
