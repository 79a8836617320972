"""The base class of results that a notebook shows as figures."""

from collections.abc import Callable
from typing import ClassVar


class Displayed:
    """A result that shows as the dashboard's figures wherever IPython's rich display is supported.

    The figures' modules import the results, so a result cannot import them in turn. Instead, the
    package's ``__init__`` sets `_to_html` to the function that draws a result.
    """

    _to_html: ClassVar[Callable[["Displayed"], str | None]]

    def _repr_html_(self) -> str | None:
        return Displayed._to_html(self)
