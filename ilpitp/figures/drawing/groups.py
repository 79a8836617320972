"""Sort nodes into the legend's categories, to colour a drawing by an attribute or a measure."""

import numpy as np
import pandas as pd

from ilpitp.analysis.communities import group_names
from ilpitp.figures import palette
from ilpitp.figures.drawing.paint import Category
from ilpitp.networks.network import Network
from ilpitp.quantities.amounts import read_amounts
from ilpitp.support.arrays import Floats
from ilpitp.support.wording import short_names
from ilpitp.text.column_titles import spell_cell


def attribute_categories(network: Network, column: str, *, are_groups: bool) -> list[Category]:
    """Return ranges for a column of numbers, or else the biggest groups and one for the rest.

    A column is taken as groups if ``are_groups`` says so, or if it has few distinct values.
    """
    names = group_names(network, column)
    is_empty = (names == "").to_numpy()
    empty: Category = "Not given", palette.NEUTRAL, "ring", is_empty
    sizes = names[~is_empty].value_counts(sort=False).sort_values(ascending=False, kind="stable")
    if not are_groups and len(sizes) > len(palette.SCALE):
        amounts = read_amounts(network.attribute(column)).values
        if np.isfinite(amounts[~is_empty]).mean() > 0.5:
            return amount_categories(amounts)
    biggest = sizes.index[: len(palette.GROUPS)]
    index = pd.Index(biggest).get_indexer(names)
    looks = zip(short_names(biggest, 22), palette.GROUPS, strict=False)
    groups: list[Category] = [(*look, "circle", index == at) for at, look in enumerate(looks)]
    return [*groups, ("Others", palette.FAINT, "circle", (index < 0) & ~is_empty), empty]


def amount_categories(amounts: Floats) -> list[Category]:
    """Split numbers into a range for each colour of the scale, with about equally many nodes.

    Each range takes an equal share of the nodes that the lower ranges left, so one very common
    value does not use up several colours.
    """
    left = np.isfinite(amounts)
    categories: list[Category] = []
    for used, colour in enumerate(palette.SCALE):
        if left.any():
            top = np.quantile(amounts[left], 1 / (len(palette.SCALE) - used), method="lower")
            is_inside = left & (amounts <= top)
            ends = dict.fromkeys(spell_cell(end, "real") for end in (amounts[is_inside].min(), top))
            categories.append((" to ".join(ends), colour, "circle", is_inside))
            left = left & ~is_inside
    return [*categories, ("Not given", palette.NEUTRAL, "ring", ~np.isfinite(amounts))]
