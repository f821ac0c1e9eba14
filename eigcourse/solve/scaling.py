"""Undoing the scaling of a problem."""

import math

import numpy as np

from ..core.types import Matrix


def rescaled(values: Matrix, times: float, over: float = 1.0) -> Matrix:
    """values × times / over, for powers of two whose ratio may itself be out of range."""
    return times_power_of_two(values, math.frexp(times)[1] - math.frexp(over)[1])


def times_power_of_two(values: Matrix, exponent: int) -> Matrix:
    result = values.copy()
    result.real = np.ldexp(values.real, exponent)
    if values.dtype == complex:  # part by part, so that an infinite eigenvalue stays inf + 0i
        result.imag = np.ldexp(values.imag, exponent)
    if np.any(np.isfinite(values) & ~np.isfinite(result)):
        raise ValueError("An eigenvalue is too large for floating point. Scale the problem down.")
    return result
