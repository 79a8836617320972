"""The lengths of period into which a dated network can be cut."""

from typing import Literal, get_args

from ilpitp.support.errors import InputError

Every = Literal["hour", "day", "week", "month", "quarter", "year"]
PERIODS: tuple[Every, ...] = get_args(Every)

SUITING = "auto"
"""The value of ``every`` that asks for whichever length of period suits the links' dates."""


def check_every(every: object) -> Every | None:
    """Return the length of period, or None for `SUITING`. Any other value raises `InputError`."""
    for known in PERIODS:
        if every == known:
            return known
    if every == SUITING:
        return None
    raise InputError(f"The period must be {', '.join(PERIODS)} or {SUITING}, not {every!r}.")
