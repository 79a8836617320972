"""The error for a file that can be read in more than one way."""

from collections.abc import Iterable

import pandas as pd

from ilpitp.errors import InputError


class AmbiguousFile(InputError):
    """A file that one option would settle.

    Attributes:
        option: The keyword of `read_file` to give.
        choices: The values worth trying.
        preview: The file's first rows, as text, where they help to choose.
    """

    def __init__(
        self,
        message: str,
        option: str = "",
        choices: Iterable[str] = (),
        preview: pd.DataFrame | None = None,
    ) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)
        self.preview = preview
