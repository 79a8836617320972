"""Reading alphas and shares as exact fractions of their decimal digits, so that 1.1 is 11/10."""

import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from ilpitp.support.errors import InputError
from ilpitp.support.wording import shortened

Number = str | int | float | Decimal | Fraction | np.integer[Any] | np.floating[Any]
"""A number in any form that `exact_number` can read, including text such as "3/2"."""

_TOO_LONG = 10**4_300  # Python refuses to print so long an integer, so it could not be saved.


def exact_alpha(value: Number) -> Fraction:
    """Return alpha as an exact fraction, or raise an `InputError` if it is not a positive number.

    >>> exact_alpha(1.1), exact_alpha("3/2")
    (Fraction(11, 10), Fraction(3, 2))
    """
    alpha = exact_number(value)
    if alpha is None or alpha <= 0:
        raise InputError(
            f"Alpha must be a positive number, such as 1.5 (with a point) or 3/2, "
            f"not {shortened(repr(value), 60)}."
        )
    return alpha


def exact_share(value: Number, name: str) -> Fraction:
    """Return a share, above 0 and at most 1, as an exact fraction. ``name`` is for the error."""
    share = exact_number(value)
    if share is None or not 0 < share <= 1:
        raise InputError(
            f"{name} must be a share above 0 and at most 1, such as 0.5 for half, not {value!r}."
        )
    return share


def exact_number(value: Number) -> Fraction | None:
    """Return the exact fraction that a number's decimal digits spell.

    Return None if the value is not a number, is outside the range of floats, or is far too long.
    """
    if isinstance(value, bool) or not isinstance(
        value, str | int | float | Decimal | Fraction | np.number
    ):
        return None
    try:
        number = value if isinstance(value, Fraction) else _parsed(str(value))
        if number == 0:
            return Fraction(0)
        if not sys.float_info.min <= abs(float(number)) < np.inf:
            return None
        exact = Fraction(number)
        return exact if max(abs(exact.numerator), exact.denominator) < _TOO_LONG else None
    except (ValueError, ArithmeticError):
        return None


def _parsed(spelled: str) -> Fraction | Decimal:
    """Parse a number, as a Decimal unless it has a slash.

    A Decimal holds 1e999999999 as two small integers, where a Fraction would multiply it out.
    """
    return Fraction(spelled) if "/" in spelled else Decimal(spelled)


def check_count(count: object, name: str, least: int = 1) -> int:
    """Return a count as an int, or raise `InputError` if it is not whole or is under ``least``."""
    if isinstance(count, bool) or not isinstance(count, Integral) or int(count) < least:
        raise InputError(f"{name} must be a whole number of {least} or more, not {count!r}.")
    return int(count)
