"""Alphas and shares as the exact fractions that their digits spell."""

import sys
from decimal import Decimal
from fractions import Fraction
from numbers import Integral
from typing import Any

import numpy as np

from ilpitp.support.errors import InputError
from ilpitp.support.wording import shortened

Number = str | int | float | Decimal | Fraction | np.integer[Any] | np.floating[Any]
"""A number in any form that spells its digits."""

_TOO_LONG = 10**4_300  # Python refuses to spell so many digits, so they could not be saved.


def exact_alpha(value: Number) -> Fraction:
    """Take alpha as the fraction that its digits spell.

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
    """Take a share of the network, above 0 and at most 1, as the fraction that its digits spell."""
    share = exact_number(value)
    if share is None or not 0 < share <= 1:
        raise InputError(
            f"{name} must be a share above 0 and at most 1, such as 0.5 for half, not {value!r}."
        )
    return share


def exact_number(value: Number) -> Fraction | None:
    """The fraction that a number's digits spell; None if it is beyond floats, or far too long."""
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
    """A Decimal holds 1e999999999 as two small integers; a Fraction would multiply it out."""
    return Fraction(spelled) if "/" in spelled else Decimal(spelled)


def check_count(count: object, name: str, least: int = 1) -> int:
    """Refuse a count that is not a whole number, or is too low."""
    if isinstance(count, bool) or not isinstance(count, Integral) or int(count) < least:
        raise InputError(f"{name} must be a whole number of {least} or more, not {count!r}.")
    return int(count)
