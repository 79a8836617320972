"""Everything that people can be sized, coloured or plotted by.

That is either a *measure*, which ilpitp computes, or an attribute from the user's file. Each has a
key, which a project stores. An attribute's key is its name. A measure's key begins with `MEASURE`,
so that a user's column called "reach" is not mistaken for the measure.
"""

import numpy as np

from ilpitp.analysis.communities import COMMUNITY
from ilpitp.analysis.metrics import METRICS
from ilpitp.choices.display import BY_CLASS, MEASURE
from ilpitp.figures import results as figures
from ilpitp.figures.drawing.groups import amount_categories
from ilpitp.figures.drawing.paint import Category, class_categories
from ilpitp.quantities.amounts import read_amounts
from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.support.arrays import Floats
from ilpitp.text.column_titles import LABELS, label

FOLLOWERS, REACH, REACHED_BY = (MEASURE + name for name in ("degree", "reach", "reached_by"))

_OF_THE_MODEL = ("reach", "reached_by", "chance", "critical_alpha", "cost")
_NAMES = ("degree", "follows", *_OF_THE_MODEL, *(name for name in METRICS if name != "degree"))
_TITLES = {MEASURE + name: LABELS[name].title for name in _NAMES} | {
    MEASURE + "chance": "Chance (%)",
    REACH: "Reach (ILP)",
    REACHED_BY: "Reached by (ITP)",
}


def amount_titles(study: Study) -> dict[str, str]:
    """Return the title of every measure and every numeric attribute, by key."""
    return _TITLES | {name: title_of(name) for name in study.get(results.amount_columns)}


def colour_titles(study: Study) -> dict[str, str]:
    """Return the title of everything that the drawing can be coloured by, attributes first."""
    keys = [*study.dataset.network.attributes.columns, COMMUNITY, *_TITLES]
    return {key: title_of(key) for key in keys}


def title_of(key: str) -> str:
    """Return a key's title. An attribute with the name of one of our columns is marked "(file)"."""
    if key in (COMMUNITY, BY_CLASS):
        return key.capitalize()
    return _TITLES.get(key) or (f"{key} (file)" if key in LABELS else label(key).title)


def values_of(study: Study, key: str) -> Floats:
    """Return each node's value of the measure or attribute with this key, or NaN if it has none.

    A chance is in percent. An infinite value is replaced by the highest or the lowest finite one,
    and if no value is finite, all are NaN. The classic metrics and chances can be slow to compute.
    """
    network, name = study.dataset.network, key.removeprefix(MEASURE)
    if key not in _TITLES:
        values = read_amounts(network.attribute(key)).values
    elif name == "degree":
        values = network.degree.astype(np.float64)
    elif name == "follows":
        values = network.model.n_followed.astype(np.float64)
    elif name in ("reach", "reached_by"):
        values = getattr(study.get(results.reach_counts), name)
    elif name == "chance":
        values = 100 * study.get(results.chances)
    elif name == "critical_alpha":
        values = study.get(results.all_critical_alphas, share=None)
    elif name == "cost":
        values = study.costs.values
    else:
        values = study.get(results.metrics).table[name].to_numpy(np.float64)
    # An infinite value, such as a critical alpha, becomes the nearest finite one.
    finite = values[np.isfinite(values)]
    return (
        values.clip(finite.min(), finite.max()).astype(np.float64)
        if len(finite)
        else values * np.nan
    )


def categories_by(study: Study, key: str) -> list[Category]:
    """Return the categories that colour the drawing by a key of `colour_titles`, or `BY_CLASS`."""
    if key == BY_CLASS:
        return class_categories(study.indices)
    if key == COMMUNITY:
        return study.get(figures.community_categories)
    if key in _TITLES:
        return amount_categories(values_of(study, key))
    return study.get(figures.categories, column=key)


def is_known(study: Study, key: str) -> bool:
    """Whether a stored key is a measure, or still names a numeric attribute of this network."""
    return key in _TITLES or key in study.get(results.amount_columns)
