"""The model: who presses on whom, how hard, and what it takes to activate each node.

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
"""The lowest and the highest alpha that the charts cover, under each rule."""

NO_COUNT = -1
"""Marks a node that has no real follower count."""


@dataclass(frozen=True, eq=False)
class Model:
    """A network's arcs, with the rule that gives each node its pressure and hurdle.

    It holds no names, so it is light to send to a cluster.

    Attributes:
        rule: Under ``paper``, pressures and hurdles come from strength. Under ``share``, each node
            presses with 1, and its hurdle is a share of those whom it follows.
        counts: Each node's real follower count, or `NO_COUNT`. It is None if no counts are used.
        column: The attribute that the counts came from.
        is_blocked: Who is never activated and presses on no one; None if nobody is blocked.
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
        """Each node's real follower count if it has one, and otherwise its degree."""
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
        """The pressure that each node, once active, puts on each of its followers."""
        return self.strength if self.rule == "paper" else frozen(np.ones_like(self.strength))

    @lazy
    def senders(self) -> tuple[NDArray[np.int64], NDArray[np.float64]]:
        """For each node, how many others can press on it, and their total pressure."""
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
        """The arcs that carry pressure: `open_arcs`, less any from a node whose pressure is 0."""
        arcs = self.open_arcs
        if self.rule == "paper" and self.counts is not None and not self.counts.all():
            return arcs.only(self.pressure[arcs.tails()] > 0)
        return arcs

    @property
    def highest_alpha(self) -> Fraction | float:
        """The highest alpha that the rule allows: 1 under the share rule, or else infinity."""
        return Fraction(1) if self.rule == "share" else np.inf

    def at(self, alpha: Number) -> Thresholds:
        """Return the thresholds at one alpha. A hurdle is ``max(1, ceil(alpha * resistance))``."""
        return Thresholds(
            self.arcs, self.pressure, hurdles(self.resistance, check_alpha(alpha, self.rule))
        )

    def at_lowest(self) -> Thresholds:
        """Return the thresholds as alpha nears 0, where every hurdle is 1."""
        return Thresholds(self.arcs, self.pressure, np.ones(len(self.pressure), np.int32))

    def on(self, followers: Arcs) -> Model:
        """Return the same rule, counts and blocks on other arcs, with degrees counted again."""
        return replace(self, followers=followers)


def check_alpha(alpha: Number, rule: Rule) -> Fraction:
    """Return alpha as an exact fraction, or raise an `InputError` if the rule does not allow it."""
    exact = exact_alpha(alpha)
    if rule == "share" and exact > 1:
        raise InputError(
            "Under the share rule, alpha is a share of those whom someone follows, so it is at "
            f"most 1, such as 0.5 for half, not {spell_alpha(exact)}."
        )
    return exact


def check_rule(rule: str) -> Rule:
    """Return the rule if it is known, or raise an `InputError` that lists the known ones."""
    for known in RULES:
        if rule == known:
            return known
    raise InputError(f"The rule must be paper or share, not {rule!r}.")
