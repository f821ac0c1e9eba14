"""Exact real numbers that are not fractions, such as 3/√5.

SymPy does the algebra. This wrapper multiplies out after each operation, so that a zero looks
like a zero to the method that tests for it, and hands back a Fraction whenever the roots cancel.
"""

import math
import operator
from collections.abc import Callable
from fractions import Fraction
from typing import Any

from . import limits
from .errors import TooLarge

_TANGLED = (
    "The square roots have grown too tangled for exact work. "
    'Use arithmetic="float" or a number of digits.'
)


def _expression(number: Any) -> Any:
    import sympy

    if isinstance(number, Radical):
        return number.expression
    return sympy.Rational(number.numerator, number.denominator)


def _depth(expression: Any) -> int:
    inner = max((_depth(part) for part in expression.args), default=0)
    return inner + bool(expression.is_Pow and not expression.exp.is_Integer)


def _cancels(expression: Any) -> bool:
    """Whether a sum is zero in disguise: nested roots have no canonical form to reveal it."""
    import sympy

    try:
        expression.evalf(5, strict=True, maxn=500)
    except sympy.PrecisionExhausted:
        return bool(expression.equals(0))
    return False


def exact_real(expression: Any) -> "Fraction | Radical":
    """A real SymPy constant as a number of the exact arithmetic."""
    expression = expression.expand()
    if expression.is_Rational:
        return Fraction(int(expression.p), int(expression.q))
    if expression.count_ops() > limits.RADICAL_SIZE or _depth(expression) > limits.RADICAL_DEPTH:
        raise TooLarge(_TANGLED)
    return Fraction(0) if expression.is_Add and _cancels(expression) else Radical(expression)


def exact_sqrt(number: "Fraction | Radical | int") -> "Fraction | Radical":
    if not isinstance(number, Radical):
        rational = Fraction(math.isqrt(number.numerator), math.isqrt(number.denominator))
        if rational * rational == number:
            return rational
    import sympy

    square = _expression(number)
    if any(max(abs(r.p), r.q) > 10**limits.RADICAND_DIGITS for r in square.atoms(sympy.Rational)):
        raise TooLarge(_TANGLED)
    root = sympy.sqrt(square)
    return exact_real(sympy.sqrtdenest(root) if _depth(root) == 2 else root)


def _divide(top: Any, bottom: Any) -> Any:
    import sympy

    if bottom == 0:
        raise ZeroDivisionError("division by zero")
    return top * sympy.radsimp(1 / bottom)


def _algebra(operation: Callable[[Any, Any], Any], swap: bool = False) -> Callable[..., Any]:
    def method(self: "Radical", other: Any) -> Any:
        left, right = (other, self) if swap else (self, other)
        if isinstance(other, Radical | Fraction | int):
            return exact_real(operation(_expression(left), _expression(right)))
        if isinstance(other, float | complex):
            number = float(self)
            plain = operator.truediv if operation is _divide else operation
            return plain(other, number) if swap else plain(number, other)
        return NotImplemented

    return method


def _comparison(relation: Callable[[Any, Any], bool]) -> Callable[..., Any]:
    def method(self: "Radical", other: Any) -> Any:
        if not isinstance(other, Radical | Fraction | int | float):
            return NotImplemented
        gap = self - other
        return bool(relation(gap.expression.evalf(5) if isinstance(gap, Radical) else gap, 0))

    return method


class Radical:
    __slots__ = ("expression",)

    def __init__(self, expression: Any) -> None:
        self.expression = expression

    __add__ = __radd__ = _algebra(operator.add)
    __mul__ = __rmul__ = _algebra(operator.mul)
    __sub__ = _algebra(operator.sub)
    __rsub__ = _algebra(operator.sub, swap=True)
    __truediv__ = _algebra(_divide)
    __rtruediv__ = _algebra(_divide, swap=True)
    __pow__ = _algebra(operator.pow)
    __eq__ = _comparison(operator.eq)
    __lt__ = _comparison(operator.lt)
    __le__ = _comparison(operator.le)
    __gt__ = _comparison(operator.gt)
    __ge__ = _comparison(operator.ge)

    def __neg__(self) -> "Radical":
        return Radical(-self.expression)

    def __abs__(self) -> "Radical":
        return -self if self < 0 else self

    def conjugate(self) -> "Radical":
        return self

    @property
    def real(self) -> "Radical":
        return self

    @property
    def imag(self) -> Fraction:
        return Fraction(0)

    def __float__(self) -> float:
        return float(self.expression.evalf(20))

    def __hash__(self) -> int:
        return hash(float(self))

    def __repr__(self) -> str:
        return str(self.expression)

    def _sympy_(self) -> Any:
        return self.expression
