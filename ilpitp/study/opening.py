"""What the pages and the report choose, unasked, for a network that is new to them."""

from contextlib import suppress
from dataclasses import replace

import numpy as np

from ilpitp.study import results
from ilpitp.study.study import Study
from ilpitp.study.typed import Choices
from ilpitp.support.errors import InputError

_PLAIN_PRICES = ("price", "cost", "fee")


def as_first_opened(study: Study) -> Study:
    """Hiring active people at their real cost, and at an alpha that suits unless one was chosen."""
    return at_opening_alpha(with_usual_cost(study.choose(hire="active", real_counts=True)))


def chosen_as_on_the_pages(study: Study, choices: Choices) -> Study:
    """With these choices, and whatever they leave open as the pages choose it for a new network."""
    return as_first_opened(study.choose(**choices)).choose(**choices)


def at_opening_alpha(study: Study) -> Study:
    """At the usual alpha, or lower if only that launches. A chosen alpha is never moved."""
    if study.is_alpha_chosen:
        return study
    return replace(study.choose(alpha=study.kind.alpha), is_alpha_chosen=False)


def with_usual_cost(study: Study) -> Study:
    """With no cost chosen, take a column that is plainly a price, or else real follower counts."""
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
