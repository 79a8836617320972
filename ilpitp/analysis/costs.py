"""What it costs to hire each node, and which attributes could be prices, counts or groups.

A node costs its number of followers, unless the user names an attribute that holds prices.
"""

import math
import re
from dataclasses import dataclass, replace
from typing import cast

import numpy as np
import pandas as pd

from ilpitp.networks.network import Network
from ilpitp.quantities.amounts import read_amounts, read_counts
from ilpitp.support.arrays import Floats, Ints, Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed

_PRICE_WORDS = re.compile(
    r"price|cost|fees?\b|\brates?\b|pay|budget|preis|prix|pre[cç]i?o|[$€£]", re.IGNORECASE
)
_GROUP_WORDS = re.compile(
    r"group|communit|depart|dept|team|cluster|class|club|segment|categor|faction|type|role",
    re.IGNORECASE,
)
# The last word of a column's name says what it holds: "cost centre" is a code, "team fee" a price.
_CODE_ENDINGS = re.compile(
    r"(?<!per )(?<!by )(?<!for )\b(id|code|zip|postcode|cent(er|re)|division|office|branch|region|"
    r"country|site|floor|year|cohort|grade|tier|band|gender|sex|group|community|department|dept|"
    r"team|cluster|class|club|segment|category|faction|type|role)( (no|nr|number))?\W*$",
    re.IGNORECASE,
)
_COUNT_WORDS = re.compile(
    r"follower|subscriber|\bfans\b|audience|seguidor|abonn[eé]", re.IGNORECASE
)
_IGNORED_COLUMNS = {
    "id",
    "label",
    "name",
    "x",
    "y",
    "z",
}  # What drawing tools keep about every node.
_ROWS_TO_JUDGE = 2_000
_N_WIDEST_REACHERS = 10
# Numbers that stand for groups use at least this share of the values in their range.
_LEAST_CODE_DENSITY = 0.9


@dataclass(frozen=True, eq=False)
class Costs:
    """The cost of each node, in the order of the network's names.

    Attributes:
        values: NaN where the price is missing or invalid. Such a node is never taken as free.
        price: The attribute that the prices came from, or None if followers are the cost.
        faults: Sentences on the nodes that have no usable price.
        is_equal: Whether everyone costs 1.
        are_counts: Whether the column of prices holds real follower counts.
        counts: Real follower counts, if they are to decide who is the most followed. An unknown
            count is NaN.
    """

    values: Floats
    price: str | None = None
    faults: tuple[str, ...] = ()
    is_equal: bool = False
    are_counts: bool = False
    counts: Floats | None = None

    @property
    def notes(self) -> tuple[str, ...]:
        """The faults, followed by a sentence on how a ranking treats nodes with no price."""
        consequence = "A node with no usable price is never taken as free: it comes last."
        return (*self.faults, consequence) if self.faults else ()

    @property
    def unit(self) -> str:
        """What to call the cost: "followers", "seeds", or the name of the price column."""
        if self.price is None:
            return "seeds" if self.is_equal else "followers"
        return str(self.price)

    def total(self, nodes: Ints) -> float:
        """What some people cost together, to 15 digits, so that 0.1 and 0.2 come to 0.3."""
        return float(f"{math.fsum(self.values[nodes].tolist()):.15g}")

    def of(self, nodes: Ints) -> "Costs":
        """Return the costs for a subnetwork of just these nodes, in this order."""
        counts = None if self.counts is None else self.counts[nodes]
        return replace(self, values=self.values[nodes], counts=counts)


def node_costs(
    network: Network, price: str | None = None, counts: str | None = None, *, is_equal: bool = False
) -> Costs:
    """Return each node's cost: its strength (at least 1), or its value of the attribute ``price``.

    With ``is_equal``, every node costs 1. ``counts`` names the attribute of real follower counts,
    if those are to decide who is the most followed.
    """
    followers = None if counts is None else read_counts(network.attribute(counts))[0]
    if is_equal:
        return Costs(np.ones(network.n_nodes), is_equal=True, counts=followers)
    if price is None:
        return Costs(np.maximum(network.model.strength, 1).astype(np.float64), counts=followers)
    amounts = read_amounts(network.attribute(price))
    is_invalid = (amounts.values < 0) | np.isinf(amounts.values)
    faults = {**amounts.faults, "a negative or infinite price": is_invalid}
    notes = tuple(
        f'{_count(network, nodes)} {fault} in "{price}": {listed(network.names[nodes])}.'
        for fault, nodes in faults.items()
        if nodes.any()
    )
    values = np.where(is_invalid, np.nan, amounts.values)
    if np.isnan(values).all():
        raise InputError(
            f"No node has a usable price. {' '.join(notes)}",
            remedy="Write prices as plain numbers, such as 1200 or 12.5, or choose another column.",
        )
    is_named = _is_named(price, _COUNT_WORDS) and not _is_named(price, _PRICE_WORDS)
    return Costs(values, price, notes, are_counts=is_named or price == counts, counts=followers)


def n_followers(network: Network, costs: Costs) -> Floats:
    """Return each node's real follower count (NaN if unknown), or with no counts its strength."""
    if costs.counts is not None:
        return costs.counts
    return costs.values if costs.are_counts else network.model.strength.astype(np.float64)


def most_followed_first(
    network: Network, costs: Costs, among: Mask, most: int | None = None
) -> Ints:
    """Return up to ``most`` positions from the mask ``among``, by falling `n_followers`.

    On a tie the cheaper node comes first. Nodes that nobody in the file follows are left out, since
    they could reach no one, however famous they are.
    """
    nodes = np.flatnonzero(among & (network.degree > 0))
    followers = np.nan_to_num(n_followers(network, costs)[nodes], nan=-1)
    if most and most < len(nodes):
        is_high = followers >= np.partition(followers, -most)[-most]
        nodes, followers = nodes[is_high], followers[is_high]
    return nodes[np.lexsort((costs.values[nodes], -followers))][:most]


def cheapest_first(nodes: Ints, costs: Costs, reach: Ints) -> Ints:
    """Sort positions by rising cost, then by falling reach, then in the order of the names.

    ``reach`` holds one count for every node of the network. Unpriced nodes come last.
    """
    return nodes[np.lexsort((nodes, -reach[nodes].astype(np.int64), costs.values[nodes]))]


def price_columns(network: Network) -> list[str]:
    """The attributes that mostly hold amounts, those named like a price first."""
    columns = [
        name
        for name, filled in _samples(network).items()
        if (share := (read_amounts(filled).values >= 0).mean()) > 0
        and (share >= 0.5 or _is_named(name, _PRICE_WORDS))
        and not _holds_codes(name, filled)
    ]
    return sorted(columns, key=lambda name: not _is_named(name, _PRICE_WORDS))


def count_columns(network: Network) -> dict[str, bool]:
    """The attributes that could be follower counts, each with whether it is named like one."""
    found = {}
    for name, filled in _samples(network).items():
        values, faults = read_counts(filled)
        is_sound = not np.isnan(values).all() and not np.any(list(faults.values()))
        if is_sound and not _is_named(name, _PRICE_WORDS) and not _holds_codes(name, filled):
            found[name] = (
                _is_named(name, _COUNT_WORDS) and values.max(initial=0, where=values > 0) > 1
            )
    return found


def covers_widest(network: Network, column: str, reach: Ints) -> bool:
    """Whether a column has follower counts for at least half of the ten who reach the most.

    Exports often lack a count for just those who were reposted.
    """
    counts, faults = read_counts(network.attribute(column))
    widest = np.lexsort((-network.degree, -reach))[:_N_WIDEST_REACHERS]
    widest = widest[network.degree[widest] > 0]
    is_sound = not np.any(list(faults.values()))
    return is_sound and 2 * int(np.isnan(counts[widest]).sum()) <= len(widest)


def group_columns(network: Network) -> list[str]:
    """The attributes that split the nodes into groups, the likeliest first.

    A group attribute has at least two values, and two nodes to a value on average. Those named
    like a group come first, then those that hold text, then those with the fewest groups.
    """
    unlikeliness = {}
    for name, filled in _samples(network).items():
        is_number = pd.api.types.is_numeric_dtype(filled)
        n_groups = filled.astype(str).nunique()
        is_measure = _is_named(name, _PRICE_WORDS) or (is_number and (filled % 1 != 0).any())
        is_named = _is_named(name, _GROUP_WORDS) or _is_named(name, _CODE_ENDINGS)
        if 2 <= n_groups <= len(filled) / 2 and (is_named or not is_measure):
            unlikeliness[name] = not is_named, is_number, n_groups
    return sorted(unlikeliness, key=unlikeliness.__getitem__)


def _holds_codes(name: str, filled: pd.Series) -> bool:
    """Whether a column's numbers are codes for groups, and not amounts.

    The signs are the column's name, and values that run 1, 2, 3... with each used by several nodes.
    """
    if _is_named(name, _CODE_ENDINGS):
        return True
    if _is_named(name, _PRICE_WORDS) or _is_named(name, _COUNT_WORDS):
        return False
    values = np.unique(read_amounts(filled).values)
    values = values[np.isfinite(values)]
    if not 2 <= len(values) <= len(filled) / 2 or (values % 1).any():
        return False
    is_numbering = values[0] in (0, 1) and len(values) >= _LEAST_CODE_DENSITY * (np.ptp(values) + 1)
    return bool(is_numbering) or _is_named(name, _GROUP_WORDS)


def _samples(network: Network) -> dict[str, pd.Series]:
    """Return a sample of each attribute's filled cells, spread evenly over the nodes."""
    samples = {}
    for name, column in network.attributes.items():
        filled = column.dropna()
        if len(filled) and str(name).casefold() not in _IGNORED_COLUMNS:
            samples[cast(str, name)] = filled.iloc[:: max(1, len(filled) // _ROWS_TO_JUDGE)]
    return samples


def _is_named(name: str, words: re.Pattern[str]) -> bool:
    """Whether a column's name has one of ``words``, once snake_case and camelCase are split up."""
    return words.search(re.sub(r"_|(?<=[a-z])(?=[A-Z])", " ", str(name))) is not None


def _count(network: Network, nodes: Mask) -> str:
    """Begin a sentence on the nodes in a mask, as in ``3 of 34 nodes have``."""
    count = int(nodes.sum())
    return f"{count:,} of {network.n_nodes:,} nodes {'has' if count == 1 else 'have'}"
