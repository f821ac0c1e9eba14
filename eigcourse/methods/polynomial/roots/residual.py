"""When a number counts as a root."""

import math
from collections.abc import Callable
from fractions import Fraction
from itertools import dropwhile
from typing import Protocol, TypeVar

from ....core.arithmetic import EXACT
from ....core.budget import Stop
from ....core.numeric import epsilon, in_arithmetic_of
from ....core.types import Polynomial, Scalar
from ..operations import evaluate

_RANGE = 1000  # powers of two that floating point can hold


def backward_error(p: Polynomial, x: Scalar) -> Scalar:
    """The least relative change in the coefficients that makes x an exact root."""
    size = abs(evaluate(p, x))
    return size / evaluate([abs(c) for c in p], abs(x)) if size else size


def rounding_bound(p: Polynomial) -> Scalar:
    """The backward error that the rounding in Horner's rule can cause by itself."""
    return 2 * (len(p) - 1) * epsilon(p[0])


def smallest_root_scale(p: Polynomial) -> Scalar:
    """About how large the smallest nonzero root is: where a later term first rivals the lowest."""
    lowest, *later = dropwhile(lambda c: c == 0, reversed(p))
    logs = [(_log(lowest) - _log(c)) / k for k, c in enumerate(later, 1) if c != 0]
    return in_arithmetic_of(
        p[0], Fraction(2) ** min(max(round(min(logs, default=0)), -_RANGE), _RANGE)
    )


def _log(c: Scalar) -> float:
    size = max(abs(c.real), abs(c.imag))
    if isinstance(size, float) and math.isfinite(size):
        return math.log2(size)
    size = EXACT.number(size)  # it may be beyond the range of floats
    size = size if isinstance(size, Fraction) else Fraction(float(size))
    return math.log2(size.numerator) - math.log2(size.denominator)


def snap_to_zero(p: Polynomial, x: Scalar) -> Scalar:
    """No estimate is ever relatively close to a root at 0, so take that root exactly."""
    if p[-1] == 0 and abs(x) <= epsilon(x) * smallest_root_scale(p):
        return in_arithmetic_of(x, 0)
    return x


class _HasResidual(Protocol):
    @property
    def residual(self) -> Scalar: ...


_S = TypeVar("_S", bound=_HasResidual)


def residual_test(p: Polynomial) -> Callable[[_S], Stop | None]:
    """Stop at a residual of one rounding error, or within the bound once it no longer falls."""
    previous = None

    def stop(step: _S) -> Stop | None:
        nonlocal previous
        stalled = previous is not None and previous <= step.residual <= rounding_bound(
            p
        )
        previous = step.residual
        if stalled or 2 * step.residual <= epsilon(p[0]):
            return Stop(
                True, "Converged: the polynomial vanishes there to rounding error."
            )
        return None

    return stop
