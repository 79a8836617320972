"""Give a file's nodes the names that users see, and convert their attributes from text."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.files.links import Links
from ilpitp.quantities.amounts import read_numbers
from ilpitp.support.wording import listed

# A whole number. This matches neither 007 nor an id of over 15 digits, as converting those to
# numbers could change them.
_WHOLE = r"[-+]?(?:0|[1-9][0-9]{0,14})"
_INFINITE = r"-?(?i:inf|infinity)"
_NUMBER = rf"(?:{_WHOLE}(?:\.[0-9]*|,[0-9]+)?|[-+]?\.[0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?|{_INFINITE}"


def names_and_attributes(links: Links) -> tuple[NDArray[np.object_], pd.DataFrame]:
    """Return each node's name, and a table of its attributes as numbers, booleans or text.

    A node's name is its label, or else its id. If any name differs from its node's id, the ids are
    kept in the column "id".
    """
    if links.attributes is None:
        return links.ids, pd.DataFrame(index=pd.RangeIndex(len(links.ids)))
    texts = links.attributes.mask(links.attributes == "").dropna(axis=1, how="all")
    columns = {name: _converted(texts[name]) for name in texts.columns if name != "label"}
    names = _unique_names(links, texts["label"]) if "label" in texts else links.ids
    if names is not links.ids and (names != links.ids).any():
        if "id" in columns:
            columns["other id"] = columns.pop("id")
        columns = {"id": pd.Series(links.ids, dtype="str"), **columns}
    return names, pd.DataFrame(columns, index=texts.index)


def _unique_names(links: Links, labels: pd.Series) -> NDArray[np.object_]:
    """Return each node's label or else its id, with the id added to shared ones: ``Ana (17)``.

    If any were shared, a note is added to ``links``.
    """
    ids = pd.Series(links.ids, dtype="str")
    names = labels.fillna(ids)
    is_shared = names.duplicated(keep=False)
    if is_shared.any():
        shared = listed(names[is_shared].unique())
        links.notes.append(f"Nodes that share a label are told apart by their ids: {shared}.")
    while is_shared.any():
        names = names.mask(is_shared, names + " (" + ids + ")")
        is_shared = names.duplicated(keep=False)
    return np.asarray(names, dtype=object)


def _converted(texts: pd.Series) -> pd.Series:
    """Convert a column of text to numbers or booleans, if that loses no cell.

    For numbers, every filled cell must be a number. For booleans, every cell must be true or false.
    """
    filled = texts.dropna()
    if filled.str.fullmatch(_WHOLE).all():
        numbers = texts.str.removeprefix("+").astype("int64[pyarrow]")
        return numbers.astype(np.int64 if len(filled) == len(texts) else np.float64)
    if filled.str.fullmatch(_NUMBER).all():
        is_infinite = texts.str.fullmatch(_INFINITE)
        values, is_unclear, is_grouped = read_numbers(texts.fillna(""))
        if not (is_unclear | is_grouped).any():  # 1.200 may mean 1200, so it stays as text.
            return texts.where(is_infinite).astype(np.float64).where(is_infinite, values)
    if filled.str.lower().isin(["true", "false"]).all() and len(filled) == len(texts):
        return texts.str.lower() == "true"
    return texts
