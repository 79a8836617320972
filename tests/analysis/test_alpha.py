import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ilpitp.quantities.exact import exact_alpha
from ilpitp.support.errors import InputError
from tests.strategies import network_of, small_networks


@pytest.mark.parametrize(
    "value",
    [
        1.1,
        "1.1",
        " 1.10 ",
        "11e-1",
        "11/10",
        Decimal("1.1"),
        Fraction(11, 10),
        np.float64(1.1),
        np.float32(1.1),
    ],
)
def test_alpha_is_read_by_its_digits(value):
    assert exact_alpha(value) == Fraction(11, 10)


@pytest.mark.parametrize("value", [3, "3", np.uint8(3), 3.0])
def test_whole_numbers(value):
    assert exact_alpha(value) == 3


@pytest.mark.parametrize(
    "value",
    [
        *(0, -1, -0.0, math.nan, math.inf, True, np.True_, None, [1], 1j, Decimal("sNaN")),
        *("", "0", "nan", "inf", "1,5", "high", "1/0", "-3/2", "1e999999999", "1e-999999999"),
        *("0e999999999", "1e" + "9" * 30),
    ],
)
def test_anything_else_is_refused(value):
    with pytest.raises(InputError, match="Alpha must be a positive number"):
        exact_alpha(value)


@pytest.mark.parametrize(("alpha", "degree", "hurdle"), [(1.1, 50, 55), (0.28, 25, 7)])
def test_hurdles_where_floats_go_wrong(alpha, degree, hurdle):
    star = network_of(degree + 1, [(0, follower + 1) for follower in range(degree)])
    assert star.model.at(alpha).hurdle.tolist() == [hurdle] + [1] * degree


@given(small_networks(), st.integers(1, 10**40), st.integers(1, 10**40))
def test_hurdles_never_overflow(network, numerator, denominator):
    alpha = Fraction(numerator, denominator)
    exact = [max(1, math.ceil(alpha * degree)) for degree in network.degree.tolist()]
    assert network.model.at(alpha).hurdle.tolist() == [min(hurdle, 2**63 - 1) for hurdle in exact]
