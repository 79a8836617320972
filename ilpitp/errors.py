"""The one error that bad input raises."""


class InputError(ValueError):
    """A file, name or number that cannot be used. The message gives the cause and the way out."""
