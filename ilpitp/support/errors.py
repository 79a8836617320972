"""The one error that bad input raises."""


class InputError(ValueError):
    """A file, name or number that cannot be used. The message says what is wrong, and what to do.

    Attributes:
        cause: What is wrong.
        remedy: What to do about it, if that is kept apart so that a front end can give its own
            advice instead. Otherwise it is empty.
    """

    def __init__(self, cause: object = "", *, remedy: str = "") -> None:
        super().__init__(f"{cause} {remedy}" if remedy else cause)
        self.cause, self.remedy = str(cause), remedy
