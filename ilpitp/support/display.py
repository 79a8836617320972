"""How a result asks to be shown in a notebook."""

from collections.abc import Callable
from typing import ClassVar


class Displayed:
    """Shows as the dashboard's figures wherever IPython's rich display is understood.

    The figures are built on the results, so a result cannot import them. Instead, the package's
    ``__init__`` sets `_to_html` to the function that draws a result.
    """

    _to_html: ClassVar[Callable[["Displayed"], str | None]]

    def _repr_html_(self) -> str | None:
        return Displayed._to_html(self)
