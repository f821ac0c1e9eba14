"""Complex numbers whose two parts are exact or have k digits."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from .radical import Radical, exact_sqrt
from .rounded import Rounded
from .types import Scalar


def pair(real: Scalar, imag: Scalar) -> Scalar:
    """real + i imag, as a plain real number where it is one."""
    return Complex(real, imag) if imag else real


def _on_parts(formula: Callable[..., Any]) -> Callable[..., Any]:
    def method(self: "Complex", other: Any) -> Any:
        if isinstance(other, Complex | Fraction | Radical | Rounded | int | float | complex):
            parts = formula(self.real, self.imag, other.real, other.imag)
            return complex(*parts) if isinstance(parts[0], float) else pair(*parts)
        return NotImplemented

    return method


def _quotient(a: Scalar, b: Scalar, c: Scalar, d: Scalar) -> tuple[Scalar, Scalar]:
    if not d:
        return a / c, b / c
    size = c * c + d * d
    return (a * c + b * d) / size, (b * c - a * d) / size


@dataclass(frozen=True, slots=True, repr=False)
class Complex:
    real: Scalar
    imag: Scalar

    __add__ = __radd__ = _on_parts(lambda a, b, c, d: (a + c, b + d))
    __sub__ = _on_parts(lambda a, b, c, d: (a - c, b - d))
    __rsub__ = _on_parts(lambda a, b, c, d: (c - a, d - b))
    __mul__ = __rmul__ = _on_parts(lambda a, b, c, d: (a * c - b * d, a * d + b * c))
    __truediv__ = _on_parts(_quotient)
    __rtruediv__ = _on_parts(lambda a, b, c, d: _quotient(c, d, a, b))

    def __eq__(self, other: Any) -> bool:
        return hasattr(other, "imag") and (self.real, self.imag) == (other.real, other.imag)

    def __neg__(self) -> "Complex":
        return Complex(-self.real, -self.imag)

    def __abs__(self) -> Scalar:
        square = self.real * self.real + self.imag * self.imag
        return square.sqrt() if isinstance(square, Rounded) else exact_sqrt(square)

    def conjugate(self) -> "Complex":
        return Complex(self.real, -self.imag)

    def __complex__(self) -> complex:
        return complex(float(self.real), float(self.imag))

    def __repr__(self) -> str:
        return f"({self.real} {'-' if self.imag < 0 else '+'} {abs(self.imag)}i)"

    def _sympy_(self) -> Any:
        import sympy

        return (sympy.sympify(self.real) + sympy.I * sympy.sympify(self.imag)).expand()
