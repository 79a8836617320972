"""The one error that bad input raises."""


class InputError(ValueError):
    """A file, name or number that cannot be used. The message gives the cause and the way out.

    Attributes:
        cause: What is wrong.
        remedy: The way out, where it is given apart so that a front end can offer its own.
    """

    def __init__(self, cause: object = "", *, remedy: str = "") -> None:
        super().__init__(f"{cause} {remedy}" if remedy else cause)
        self.cause, self.remedy = str(cause), remedy
