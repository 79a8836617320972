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
    """Whom an act names, row by row.

    Attributes:
        weights: The weight of each naming, where the cells of a roster give one.
        roll: The people who head a roster's columns, whether or not anyone ticked them.
        ties: Which of a roster's answers were taken for ties.
    """

    act: Act
    named: Named
    weights: Floats | None = None
    roll: Named = together([])
    ties: Decision | None = None

    @property
    def kind(self) -> str:
        """The act's kind in its usual spelling, or an empty text."""
        return self.act.kind and kind_called(self.act.kind)

    def on_rows(self, is_kept: Mask) -> "Found":
        """What it found on some of the rows."""
        stays = is_kept[self.named.rows]
        if stays.all():
            return self
        weights = None if self.weights is None else self.weights[stays]
        return self._replace(named=self.named.select(stays), weights=weights)


def of_kind(every: list[Found], kind: str) -> Named:
    """Whom the acts of one kind name."""
    return together([one.named for one in every if one.kind == kind])


def rows_naming(named: Named, height: int) -> Mask:
    """The rows that name somebody, and not a placeholder."""
    has_name = np.zeros(height, dtype=bool)
    has_name[named.rows[~placeholders_among(named.names.texts)[named.names.codes]]] = True
    return has_name
