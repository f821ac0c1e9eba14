"""Polynomial problems: scale, linearize, and take each vector from its most accurate block."""

import math

import numpy as np

from ..core.numeric import binary_scale
from ..core.types import Matrix, Vector
from ..methods.pencils import companion_pencil
from .checks import EPS, backward_errors, nearest_null_vector, powers, unit_columns
from .pencil import SINGULAR, pencil_eig
from .progress import Progress
from .scaling import times_power_of_two


def polynomial_eig(C: list[Matrix], progress: Progress) -> tuple[Vector, Matrix, Vector, str]:
    """The values, the vectors, their backward errors, and the path."""
    C, exponent = _scaled(C)
    values, Z, path = pencil_eig(*companion_pencil(C), True, progress)
    assert Z is not None
    blocks = np.array([unit_columns(block) for block in np.split(Z, len(C) - 1)])
    errors = np.nan_to_num([backward_errors(C, values, X) for X in blocks], nan=np.inf)
    X = blocks[errors.argmin(axis=0), :, np.arange(len(values))].T
    # A stable answer for the pencil need not be one for coefficients of very different sizes.
    for j in np.flatnonzero(errors.min(axis=0) > 100 * len(values) * EPS):
        gaps = np.abs(np.delete(values, j) - values[j])
        values[j], X[:, j] = _polished(C, values[j], X[:, j], np.nanmin(gaps, initial=np.inf) / 2)
    residuals = backward_errors(C, values, X)
    if not residuals.max() <= EPS**0.5:
        raise ValueError(
            "The coefficients differ too widely in size: no answer passes the residual test."
        )
    return times_power_of_two(values, exponent), X, residuals, f"polynomial, linearized: {path}"


def _scaled(C: list[Matrix]) -> tuple[list[Matrix], int]:
    """Put λ = 2ᵉ μ so that the outer coefficients are equally large, and the largest is about 1."""
    sizes = {j: math.frexp(binary_scale(M))[1] for j, M in enumerate(C) if M.any()}
    if not sizes:
        raise ValueError(SINGULAR)
    low, high = min(sizes), max(sizes)
    exponent = round((sizes[low] - sizes[high]) / (high - low)) if high > low else 0
    top = max(size + j * exponent for j, size in sizes.items())
    return [times_power_of_two(M, j * exponent - top + 1) for j, M in enumerate(C)], exponent


def _polished(C: list[Matrix], value: complex, x: Vector, reach: float) -> tuple[complex, Vector]:
    """Newton's method on the polynomial itself, never going halfway to another eigenvalue."""

    def error(pair: tuple[complex, Vector]) -> float:
        return float(backward_errors(C, np.array([pair[0]]), pair[1][:, None])[0])

    best, start = (value, x), value
    for _ in range(6):
        weights = powers(np.array([value if value.imag else value.real]), len(C) - 1)[:, 0]
        P: Matrix = np.tensordot(weights, C, 1)
        x, y = unit_columns(nearest_null_vector(P, 0)[:, None])[:, 0], nearest_null_vector(P.T, 0)
        best = min(best, (value, x), key=error)
        slope = np.tensordot(weights * np.arange(len(C)), C, 1)  # λ P'(λ), on the scale of P
        value = value * (1 - (y @ P @ x) / (y @ slope @ x))
        if error(best) <= 10 * EPS or not abs(value - start) < reach:
            break
    return best
