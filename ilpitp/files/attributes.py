"""From a file's ids and text attributes to the names that people see and typed columns."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ilpitp.files.links import Links
from ilpitp.wording import listed

# Not 007 or a long id, which a number would not keep exact.
_WHOLE = r"[-+]?(?:0|[1-9][0-9]{0,14})"
_NUMBER = rf"(?:{_WHOLE}(?:\.[0-9]*)?|[-+]?\.[0-9]+)(?:[eE][-+]?[0-9]{{1,3}})?|-?(?i:inf|infinity)"
_THOUSANDS = r"[-+]?[1-9][0-9]{0,2}\.[0-9]{3}"


def names_and_attributes(links: Links) -> tuple[NDArray[np.object_], pd.DataFrame]:
    """Each node's label, or else its id. Where the two differ, the ids become a column."""
    if links.attributes is None:
        return links.ids, pd.DataFrame(index=pd.RangeIndex(len(links.ids)))
    texts = links.attributes.mask(links.attributes == "").dropna(axis=1, how="all")
    columns = {name: _typed(texts[name]) for name in texts.columns if name != "label"}
    names = _told_apart(links, texts["label"]) if "label" in texts else links.ids
    if names is not links.ids and (names != links.ids).any():
        if "id" in columns:
            columns["other id"] = columns.pop("id")
        columns = {"id": pd.Series(links.ids, dtype="str"), **columns}
    return names, pd.DataFrame(columns, index=texts.index)


def _told_apart(links: Links, labels: pd.Series) -> NDArray[np.object_]:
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


def _typed(texts: pd.Series) -> pd.Series:
    """Numbers or truth values if every filled cell is one. Otherwise text, so nothing is lost."""
    filled = texts.dropna()
    if filled.str.fullmatch(_WHOLE).all():
        numbers = texts.str.removeprefix("+").astype("int64[pyarrow]")
        return numbers.astype(np.int64 if len(filled) == len(texts) else np.float64)
    if filled.str.fullmatch(_NUMBER).all():
        pointed = filled[filled.str.contains(".", regex=False)]
        may_be_thousands = len(pointed) and pointed.str.fullmatch(_THOUSANDS).all()
        return texts if may_be_thousands else texts.astype(np.float64)  # 1.200 could be either.
    has_decimal_commas = filled.str.fullmatch(rf"{_WHOLE}(?:,[0-9]+)?").all()
    if has_decimal_commas and filled.str.contains(r",(?:[0-9]{1,2}|[0-9]{4,})$|^0,").any():
        return texts.str.replace(",", ".").astype(np.float64)  # 1,250 alone could be either.
    if filled.str.lower().isin(["true", "false"]).all() and len(filled) == len(texts):
        return texts.str.lower() == "true"
    return texts
