"""Which rows pass a recipe's rules."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from ilpitp.files.names import number_in
from ilpitp.files.recipes.recipe import Rule
from ilpitp.files.tables.placeholders import is_placeholder
from ilpitp.files.tables.profile import Profile
from ilpitp.quantities.amounts import read_numbers
from ilpitp.support.arrays import Mask
from ilpitp.support.errors import InputError
from ilpitp.support.wording import listed, quoted


def rows_passing(rules: Iterable[Rule], profile: Profile) -> Mask:
    """Return a mask of the rows that pass all the rules. An unfinished rule is skipped."""
    passes = np.ones(len(profile.table.body), dtype=bool)
    for rule in filter(is_finished, rules):
        passes &= _passing(rule, profile)
    return passes


def is_finished(rule: Rule) -> bool:
    """Whether a rule has its column, and any values that its test needs."""
    return bool(rule.column) and (bool(rule.values) or rule.test in ("is filled", "is empty"))


def _passing(rule: Rule, profile: Profile) -> Mask:
    """Return a mask of the rows that pass one rule.

    A placeholder for a missing value counts as empty, and "is" and "is not" ignore letter case.
    Raise an `InputError` if the test "is above" is not given exactly one number.
    """
    cells = profile.cells(rule.column)
    if rule.test == "is above":
        least = number_in(rule.values[0], np.nan)
        if len(rule.values) > 1 or np.isnan(least):
            raise InputError(
                f"The test “is above” on {quoted(rule.column)} needs one number, "
                f"not {listed(rule.values)}."
            )
        numbers = read_numbers(pd.Series(cells.texts, dtype="str")).values
        return np.asarray(numbers > least)[cells.codes]
    if rule.test in ("is filled", "is empty"):
        is_empty = cells.where(lambda text: not text or is_placeholder(text))
        return is_empty if rule.test == "is empty" else ~is_empty
    wanted = {value.casefold() for value in rule.values}
    is_wanted = cells.where(lambda text: text.casefold() in wanted)
    return is_wanted if rule.test == "is" else ~is_wanted
