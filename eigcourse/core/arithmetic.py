"""The three arithmetics, and how a number moves from one to another."""

import sys
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from numbers import Integral
from typing import Any

import numpy as np

from . import limits
from .meant import meant_by
from .pair import Complex, pair
from .radical import Radical
from .rounded import Rounded
from .types import ArithmeticName, Matrix, Scalar


@dataclass(frozen=True)
class Arithmetic:
    name: ArithmeticName

    @classmethod
    def named(cls, name: Any) -> "Arithmetic":
        if isinstance(name, str) and name in ("float", "exact"):
            return FLOAT if name == "float" else EXACT
        whole = isinstance(name, Integral) and not isinstance(name, bool)
        if whole and 1 <= name <= limits.MOST_DIGITS:
            return cls(int(name))
        raise ValueError(
            f'arithmetic must be "float", "exact" or a number of digits from 1 to '
            f"{limits.MOST_DIGITS}, not {name!r}."
        )

    @classmethod
    def of(cls, value: Scalar | Matrix) -> "Arithmetic":
        """The arithmetic that a number, or an array of numbers, is already in."""
        if isinstance(value, np.ndarray):
            return cls.of(value.flat[0]) if value.dtype == object else FLOAT
        if isinstance(value.real, Rounded):
            return cls(value.real.digits)
        return EXACT if isinstance(value, Fraction | int | Radical | Complex) else FLOAT

    @property
    def largest_order(self) -> int:
        orders = {"float": limits.FLOAT_ORDER, "exact": limits.EXACT_ORDER}
        return orders.get(str(self.name), limits.DIGITS_ORDER)

    @property
    def epsilon(self) -> Scalar:
        """The gap between 1 and the next number."""
        if isinstance(self.name, int):
            return _gap_above_one(self.name)
        return sys.float_info.epsilon if self.name == "float" else Fraction(0)

    def number(self, value: Scalar) -> Scalar:
        """A number of any arithmetic, in this one.

        A float means the decimal that it prints as, except that in exact work 1/3 means a third.
        """
        if self.name == "float":
            return complex(value) if value.imag else float(value.real)
        if self.name == "exact" and type(value) is Fraction:
            return value
        return pair(self._real(value.real), self._real(value.imag))

    def _real(self, value: Scalar) -> Scalar:
        if isinstance(value, Rounded):
            value = Fraction(value.value)
        elif isinstance(value, float):
            value = meant_by(float(value)) if self == EXACT else Fraction(repr(float(value)))
        if isinstance(self.name, str):
            return value if isinstance(value, Radical) else Fraction(value)
        if isinstance(value, Radical):
            value = value.approximation(self.name + 10)
        return Rounded.of(value, self.name)

    def array(self, values: Any) -> Matrix:
        """A new array of the same shape, in this arithmetic."""
        if self.name == "float" and isinstance(values, np.ndarray) and values.dtype != object:
            return values.astype(complex) if values.imag.any() else values.real.astype(float)
        given = np.asarray(values, dtype=object)
        numbers = [self.number(value) for value in given.flat]
        return np.array(numbers, None if self.name == "float" else object).reshape(given.shape)

    def __str__(self) -> str:
        if isinstance(self.name, int):
            return f"{self.name}-digit arithmetic"
        return "floating point" if self.name == "float" else "exact arithmetic"


FLOAT = Arithmetic("float")
EXACT = Arithmetic("exact")


@cache
def _gap_above_one(digits: int) -> Rounded:
    return Rounded.of(Fraction(1, 10 ** (digits - 1)), digits)
