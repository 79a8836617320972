"""The settings that the pages and the report choose by themselves for a newly opened network."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.errors import InputError

_PLAIN_PRICES = ("price", "cost", "fee")


def as_first_opened(study: Study) -> Study:
    """Apply the pages' defaults: hire only active people, at their real cost, at a suitable alpha.

    An alpha that the user has chosen is kept.
    """
    return at_opening_alpha(with_usual_cost(study.choose(hire="active", real_counts=True)))


def chosen_as_on_the_pages(study: Study, choices: Choices) -> Study:
    """Apply ``choices``, and the pages' defaults for any setting that they leave open."""
    return as_first_opened(study.choose(**choices)).choose(**choices)


def at_opening_alpha(study: Study) -> Study:
    """Set alpha to its usual value, or lower if only a lower alpha gives a choice of launchers.

    An alpha that the user has chosen is never moved.
    """
    if study.is_alpha_chosen:
        return study
    return replace(study.choose(alpha=study.kind.alpha), is_alpha_chosen=False)


def with_usual_cost(study: Study) -> Study:
    """If no cost is chosen, use a column named price, cost or fee, or else real follower counts.

    A column is passed over if it gives no cost for one of the required people.
    """
    if study.settings.price is not None or study.settings.equal_cost:
        return study
    columns = [it for it in study.get(results.price_columns) if it.casefold() in _PLAIN_PRICES]
    if study.settings.strength is None:
        columns += filter(None, [study.get(results.usual_counts)])
    required = study.dataset.positions(study.settings.required)
    for column in columns:
        with suppress(InputError):
            priced = study.choose(price=column)
            if not np.isnan(priced.costs.values[required]).any():
                return priced
    return study
