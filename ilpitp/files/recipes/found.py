"""What one act of a recipe finds in a table."""

from typing import NamedTuple

import numpy as np

from ilpitp.files.decisions import Decision
from ilpitp.files.recipes.kinds import kind_called
from ilpitp.files.recipes.recipe import Act
from ilpitp.files.tables.lists import Named, together
from ilpitp.files.tables.placeholders import placeholders_among
from ilpitp.support.arrays import Floats, Mask


class Found(NamedTuple):
    """The people whom one act names, row by row.

    The last three fields are set only for a roster, which has a column for each person.

    Attributes:
        weights: A weight for each name in ``named``, if the roster's cells give weights.
        roll: The people who head the roster's columns, whether or not anyone ticked them.
        ties: The decision on which of the roster's answers count as ties.
    """

    act: Act
    named: Named
    weights: Floats | None = None
    roll: Named = together([])
    ties: Decision | None = None

    @property
    def kind(self) -> str:
        """The act's kind of link in its standard spelling, or "" if the act has no kind."""
        return self.act.kind and kind_called(self.act.kind)

    def on_rows(self, is_kept: Mask) -> "Found":
        """Return a copy with only the names that are on the kept rows."""
        stays = is_kept[self.named.rows]
        if stays.all():
            return self
        weights = None if self.weights is None else self.weights[stays]
        return self._replace(named=self.named.select(stays), weights=weights)


def of_kind(every: list[Found], kind: str) -> Named:
    """Return the names found by all the acts of one kind, such as "retweets"."""
    return together([one.named for one in every if one.kind == kind])


def rows_naming(named: Named, height: int) -> Mask:
    """Return a mask of the rows on which ``named`` has a name that is not a placeholder."""
    has_name = np.zeros(height, dtype=bool)
    has_name[named.rows[~placeholders_among(named.names.texts)[named.names.codes]]] = True
    return has_name
