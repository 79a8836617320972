"""Check a campaign's terms: its goal, its audience, and who may or must be a seed.

- The *audience* is the people who count towards the goal: everyone, or one group.
- The goal is a coverage or a budget. A *coverage* is a share of the audience to activate as cheaply
  as possible. A *budget* is a sum with which to activate as many as possible.
- The *required* people are seeds in every team, and a search chooses who joins them.
- The *pool* is the people whom the search may choose from.
"""

from __future__ import annotations

import math
import re
import unicodedata
from collections.abc import Hashable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, get_args

import numpy as np
import pandas as pd

from ilpitp.analysis.campaign.history import dated_acts
from ilpitp.analysis.chance import Doubts
from ilpitp.analysis.communities import grouped_by
from ilpitp.analysis.costs import Costs, node_costs
from ilpitp.analysis.evidence import hireable
from ilpitp.choices.settings import Strategy
from ilpitp.engine.teams.goal import ROUNDING
from ilpitp.engine.teams.team_cascade import NOBODY, Nodes, TeamCascade
from ilpitp.networks.model import check_alpha
from ilpitp.networks.network import Names, Network
from ilpitp.quantities.amounts import read_numbers
from ilpitp.quantities.exact import Number, check_count, exact_number, exact_share
from ilpitp.support.arrays import Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed, suggestion

STRATEGIES: tuple[Strategy, ...] = get_args(Strategy)
USUAL_DOUBTS = Doubts()


@dataclass(frozen=True, eq=False)
class Terms:
    """The terms of a campaign. Masks are in the order of the network's names.

    Attributes:
        wanted: How many of the audience a coverage goal needs active; None under a budget.
        budget: The most that may be spent; None under a coverage goal.
        required: The positions of those who must be seeds.
        is_eligible: Who else may be a seed: those who have a price, are not excluded or blocked,
            and meet any limit to recent writers or to the audience.
        strategy: How a team is chosen for a budget.
        confidence: The chance with which a coverage must be reached; None to trust the model.
        doubts: How far the trials behind a chance differ from the file and from alpha.
        is_inactive: Who is ineligible only because they have not written lately (see
            `Network.has_written_lately`); None if that is not asked for.
        from_audience: Whether only those inside the audience are eligible.
    """

    network: Network
    alpha: Fraction
    costs: Costs
    wanted: int | None
    budget: float | None
    max_seeds: int | None
    required: Nodes
    is_eligible: Mask
    is_audience: Mask
    strategy: Strategy = "exact"
    confidence: Fraction | None = None
    doubts: Doubts = USUAL_DOUBTS
    is_inactive: Mask | None = None
    from_audience: bool = False

    @property
    def is_exact(self) -> bool:
        """Whether the team is to be fitted to the model exactly as given."""
        return self.strategy == "exact" and self.confidence is None

    @property
    def pool(self) -> Nodes:
        """The positions of the eligible people who each fit in `spare`. Empty if `room` is 0."""
        return np.flatnonzero(
            self.is_eligible & (self.costs.values <= self.spare) & (self.room > 0)
        )

    @property
    def audience_size(self) -> int:
        """The number of nodes in the audience."""
        return int(np.count_nonzero(self.is_audience))

    @property
    def spare(self) -> float:
        """The budget less the required people's cost. It may be negative, or infinite."""
        budget = math.inf if self.budget is None else self.budget
        return budget * (1 + ROUNDING) - self.cost_of(self.required)

    @property
    def room(self) -> float:
        """How many seeds may join the required people. It is infinite if there is no limit."""
        return math.inf if self.max_seeds is None else self.max_seeds - len(self.required)

    def cost_of(self, nodes: Ints) -> float:
        """What some people cost together."""
        return self.costs.total(nodes)

    def cascade(self, fixed: Nodes = NOBODY) -> TeamCascade:
        """Return a new cascade at the terms' alpha, which has spread from the ``fixed`` seeds."""
        return TeamCascade(self.network.model.at(self.alpha), self.is_audience, fixed)


def read_terms(
    network: Network,
    alpha: Number,
    *,
    coverage: Number | None = None,
    budget: Number | None = None,
    price: str | None = None,
    require: Names = (),
    exclude: Names = (),
    audience: tuple[str, Hashable] | None = None,
    from_audience: bool = False,
    max_seeds: int | None = None,
    equal_cost: bool = False,
    strategy: str = "exact",
    confidence: Number | None = None,
    doubts: Doubts = USUAL_DOUBTS,
    hire: str = "anyone",
    counts: str | None = None,
) -> Terms:
    """Check the arguments of `plan_campaign`, and return them as `Terms`.

    ``counts`` names the attribute of real follower counts, as in `node_costs`.
    """
    alpha = check_alpha(alpha, network.model.rule)
    share, money = read_goal(coverage, budget)
    chosen, exact_confidence = read_strategy(strategy, confidence, has_budget=money is not None)
    if chosen == "record":
        dated_acts(network, 'The strategy "record"')
    check_costs(price, equal_cost)
    costs = node_costs(network, price, counts, is_equal=equal_cost)
    required, excluded = np.sort(network.positions_of(require)), network.positions_of(exclude)
    is_required, is_excluded = np.zeros((2, network.n_nodes), dtype=bool)
    is_required[required] = is_excluded[excluded] = True
    if len(blocked := np.intersect1d(required, network.model.blocked)):
        names = listed(network.names[blocked])
        raise InputError(f"Nobody can be both required and blocked: take {names} off one list.")
    is_excluded[network.model.blocked] = True
    is_unpriced = np.isnan(costs.values)
    if (both := is_required & is_excluded).any():
        names = listed(network.names[both])
        raise InputError(f"Nobody can be both required and excluded: take {names} off one list.")
    if (unpriced := is_required & is_unpriced).any():
        raise InputError(
            f'There is no usable price in "{price}" for {listed(network.names[unpriced])}. '
            "Give a price to everyone who is required; 0 means free."
        )
    if max_seeds is not None and check_count(max_seeds, "The most seeds") < len(required):
        raise InputError(
            f"{len(required):,} people are required, but at most {max_seeds:,} allowed."
        )
    is_audience = audience_mask(network, audience)
    wanted = None if share is None else math.ceil(share * int(np.count_nonzero(is_audience)))
    is_allowed, is_hireable = ~(is_required | is_excluded | is_unpriced), hireable(network, hire)
    is_allowed &= is_audience | (not from_audience)
    return Terms(
        network,
        alpha,
        costs,
        wanted,
        money,
        max_seeds,
        required,
        is_allowed & is_hireable,
        is_audience,
        chosen,
        exact_confidence,
        doubts,
        None if hire == "anyone" else is_allowed & ~is_hireable,
        from_audience and audience is not None,
    )


def read_goal(
    coverage: Number | None, budget: Number | None
) -> tuple[Fraction | None, float | None]:
    """Check that just one goal is given. Return the coverage and the budget, one of them None."""
    if coverage is not None and budget is None:
        return exact_share(coverage, "The coverage"), None
    if coverage is not None or budget is None:
        raise InputError(
            "Give one goal: a coverage, for the cheapest team, or a budget, for the widest reach."
        )
    return None, float(exact_budget(budget))


def exact_budget(budget: Number) -> Fraction:
    """Check a budget, and return it as a fraction. It may be typed as a price is.

    >>> [float(exact_budget(typed)) for typed in ("12.5", "1,200", "1.200", "$1.5k")]
    [12.5, 1200.0, 1200.0, 1500.0]
    """
    is_grouped = isinstance(budget, str) and re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+", budget.strip())
    money = None if is_grouped else exact_number(budget)
    if (
        money is None
        and isinstance(budget, str)
        and (is_grouped or re.search(r"[^\d.eE+-]", budget))
    ):
        typed = pd.Series([budget.strip()], dtype="str")
        money = exact_number(read_numbers(typed, are_whole=True).values[0])
    if money is None or money < 0:
        raise InputError(
            f"The budget must be a number of 0 or more, such as 1200 or 1.5k, not {budget!r}."
        )
    return money


def read_strategy(
    strategy: str, confidence: Number | None, *, has_budget: bool
) -> tuple[Strategy, Fraction | None]:
    """Return the strategy and the confidence, after checking that they suit the goal.

    Any strategy but "exact" needs a budget, and a confidence needs a coverage.
    """
    known = next((name for name in STRATEGIES if name == strategy), None)
    if known is None:
        raise InputError(f"The strategy must be one of {', '.join(STRATEGIES)}, not {strategy!r}.")
    if known != "exact" and not has_budget:
        raise InputError(
            f'The strategy "{known}" spends a budget, and this goal is a coverage. Give a budget, '
            "or for a safer team that reaches the coverage, a confidence such as 0.9."
        )
    if confidence is not None and has_budget:
        raise InputError(
            "A confidence is the chance of reaching a coverage, and this goal is a budget. Give a "
            'coverage, or for a safer team within the budget, the strategy "robust".'
        )
    return known, None if confidence is None else exact_share(confidence, "The confidence")


def read_effort(effort: Number) -> float:
    """Check an effort, which is a multiple of a search's usual work, and return it as a float."""
    times = exact_number(effort)
    if times is None or not 0 < times <= 10_000:
        raise InputError(
            f"The effort must be above 0 and at most 10,000, such as 4, not {effort!r}."
        )
    return float(times)


def check_audience(audience: object) -> tuple[str, Any]:
    """Return an audience as (attribute, value), and refuse anything that is not such a pair."""
    if not isinstance(audience, tuple | list) or len(audience) != 2:
        raise InputError(
            f'The audience must be (attribute, value), such as ("club", "A"), not {audience!r}.'
        )
    return audience[0], audience[1]


def check_from_audience(from_audience: bool, audience: object) -> None:
    """Refuse ``from_audience`` if no audience is given, since it would then have no effect."""
    if from_audience and audience is None:
        raise InputError("To hire only from inside the audience, say who the audience is.")


def check_costs(price: str | None, equal_cost: bool) -> None:
    """Refuse a column of prices together with ``equal_cost``."""
    if equal_cost and price is not None:
        raise InputError("Seeds cannot both have prices and cost the same. Choose one.")


def audience_mask(network: Network, audience: tuple[str, Hashable] | None) -> Mask:
    """Mark the nodes that have the audience's (attribute, value), or every node for None."""
    if audience is None:
        return np.ones(network.n_nodes, dtype=bool)
    column, value = check_audience(audience)
    codes, groups = pd.factorize(grouped_by(network, column).attribute(column))
    spelled = [_spelled(group) for group in groups]
    if _spelled(value) not in spelled:
        hint = suggestion(_spelled(value), spelled) if spelled else "That attribute is empty."
        raise InputError(f'No node has "{value}" as its "{column}". {hint}')
    return np.isin(codes, np.flatnonzero(np.array(spelled, dtype=object) == _spelled(value)))


def _spelled(value: Hashable) -> str:
    """Return a group's value as text, so that 4, 4.0 and "4" are one group and "04" is another."""
    if isinstance(value, float | np.floating) and float(value).is_integer():
        value = int(value)
    return unicodedata.normalize("NFC", str(value).strip())
