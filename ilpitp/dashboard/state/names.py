"""Finding people by a part of their name."""

import numpy as np
import pandas as pd

from ilpitp.study import results
from ilpitp.study.dataset import Dataset
from ilpitp.study.derived import result
from ilpitp.study.study import Study
from ilpitp.support.arrays import Ints


@result()
def lower_case_names(dataset: Dataset) -> pd.Series:
    """Everyone's name, ready to be searched."""
    return pd.Series(dataset.network.names, dtype="str").str.lower()


def matches(study: Study, typed: str) -> Ints:
    """Return the people whose name contains ``typed``, ignoring case.

    Exact matches come first, and then the most followed.
    """
    typed, order = typed.strip().lower(), study.get(results.most_followed)
    if not typed:
        return order
    names = study.get(lower_case_names)
    found = order[names.str.contains(typed, regex=False).to_numpy()[order]]
    is_exact = (names == typed).to_numpy()[found]
    return np.append(found[is_exact], found[~is_exact])
