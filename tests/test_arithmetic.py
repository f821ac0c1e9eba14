import decimal
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from eigcourse.core.arithmetic import EXACT, FLOAT, Arithmetic
from eigcourse.core.errors import TooLarge
from eigcourse.core.numeric import length, sqrt

four = Arithmetic(4).number
small = st.integers(-9, 9)


def test_every_operation_rounds_to_k_digits():
    assert four(1) / 3 == Fraction("0.3333")
    assert (four(1000) + four(0.4)) - 1000 == 0
    assert sqrt(four(2)) == Fraction("1.414")
    assert four(1.001) * four(1.001) == Fraction("1.002")
    assert four(12345) == 12340  # ties go to even


def test_digits_ignore_the_global_decimal_context():
    with decimal.localcontext(prec=2):
        third = Arithmetic(50).number(1) / 3
        assert repr(-third) == "-0." + "3" * 50


def test_a_typed_decimal_is_a_fraction():
    assert EXACT.number(0.1) == Fraction(1, 10)


def test_radicals_cancel_to_fractions():
    root = sqrt(EXACT.number(5))
    assert (1 + root) * (1 - root) == -4
    assert isinstance(root / root, Fraction)
    assert 1 / (root - 2) == root + 2
    assert 2 < root < Fraction(9, 4)


def test_a_zero_hidden_in_nested_roots_is_found():
    two = sqrt(EXACT.number(2))
    assert sqrt(2 + two) * sqrt(2 - two) - two == 0


def test_ever_deeper_roots_are_refused():
    with pytest.raises(TooLarge, match="square roots"):
        sqrt(1 + sqrt(1 + sqrt(EXACT.number(2))))


@pytest.mark.parametrize("arithmetic", [EXACT, Arithmetic(30), FLOAT], ids=str)
@given(small, small, small, small)
def test_complex_numbers_agree_with_pythons(arithmetic, a, b, c, d):
    z, w = complex(a, b), complex(c, d)
    x, y = arithmetic.number(z), arithmetic.number(w)
    assert complex(x * y - x + 2 * y) == pytest.approx(z * w - z + 2 * w)
    assert complex(sqrt(x)) == pytest.approx(np.sqrt(z))
    assert float(abs(x)) == pytest.approx(abs(z))
    if w:
        assert complex(x / y) == pytest.approx(z / w)


def test_results_convert_to_sympy():
    z = sqrt(EXACT.number(-8)) + Fraction(1, 2)
    assert sympy.sympify(z, strict=True) == sympy.Rational(1, 2) + sympy.sqrt(-8)


@pytest.mark.parametrize("scale", [1e-300, 1, 1e300])
def test_length_neither_overflows_nor_vanishes(scale):
    assert length(np.array([3, 4j]) * scale) / scale == pytest.approx(5)
