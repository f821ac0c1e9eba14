"""Real numbers that keep k significant decimal digits through every operation."""

import operator
from collections.abc import Callable
from decimal import MAX_EMAX, MIN_EMIN, ROUND_HALF_EVEN, Context, Decimal
from fractions import Fraction
from functools import cache
from typing import Any


@cache
def _context(digits: int) -> Context:
    return Context(prec=digits, rounding=ROUND_HALF_EVEN, Emin=MIN_EMIN, Emax=MAX_EMAX)


def _rounding(operation: Callable[..., Decimal], swap: bool = False) -> Callable[..., Any]:
    def method(self: "Rounded", other: Any) -> Any:
        if isinstance(other, Fraction | float | int):
            other = Rounded.of(other, self.digits)
        elif not isinstance(other, Rounded):
            return NotImplemented
        digits = min(self.digits, other.digits)
        left, right = (other, self) if swap else (self, other)
        return Rounded(operation(_context(digits), left.value, right.value), digits)

    return method


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    def method(self: "Rounded", other: Any) -> Any:
        if isinstance(other, Rounded):
            return relation(self.value, other.value)
        if isinstance(other, Fraction | float | int):
            return relation(self.value, other)
        return NotImplemented

    return method


class Rounded:
    """A decimal that carries its own precision, so no global setting can change a result."""

    __slots__ = ("digits", "value")

    def __init__(self, value: Decimal, digits: int) -> None:
        self.value = value
        self.digits = digits

    @classmethod
    def of(cls, number: Fraction | float | int, digits: int) -> "Rounded":
        context = _context(digits)
        if isinstance(number, float):
            return cls(context.create_decimal(repr(float(number))), digits)
        return cls(context.divide(number.numerator, number.denominator), digits)

    __add__ = __radd__ = _rounding(Context.add)
    __mul__ = __rmul__ = _rounding(Context.multiply)
    __sub__ = _rounding(Context.subtract)
    __rsub__ = _rounding(Context.subtract, swap=True)
    __truediv__ = _rounding(Context.divide)
    __rtruediv__ = _rounding(Context.divide, swap=True)
    __pow__ = _rounding(Context.power)
    __eq__ = _comparison(operator.eq)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __neg__(self) -> "Rounded":
        return Rounded(_context(self.digits).minus(self.value), self.digits)

    def __abs__(self) -> "Rounded":
        return Rounded(self.value.copy_abs(), self.digits)

    def sqrt(self) -> "Rounded":
        return Rounded(_context(self.digits).sqrt(self.value), self.digits)

    def conjugate(self) -> "Rounded":
        return self

    @property
    def real(self) -> "Rounded":
        return self

    @property
    def imag(self) -> "Rounded":
        return Rounded(Decimal(0), self.digits)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def __hash__(self) -> int:
        return hash(self.value)

    def __format__(self, spec: str) -> str:
        return format(self.value, spec) if spec else repr(self)

    def __repr__(self) -> str:
        value = _context(self.digits).normalize(self.value) if self.value else Decimal(0)
        return format(value, "f" if -5 <= value.adjusted() < max(self.digits, 6) else "e")

    def _sympy_(self) -> Any:
        import sympy

        return sympy.Float(str(self.value), self.digits)
