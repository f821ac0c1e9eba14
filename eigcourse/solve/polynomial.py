"""Polynomial problems: scale, linearize, and take each vector from its most accurate block."""

import math
from typing import Any, NamedTuple

import numpy as np

from ..core.numeric import binary_scale
from ..core.types import Matrix, Vector
from ..methods.pencils import companion_pencil
from .checks import EPS, backward_errors, nearest_null_vector, powers, unit_columns
from .general import spectrum_order
from .pencil import SINGULAR, pencil_eig
from .progress import Progress
from .scaling import times_power_of_two


class Pairs(NamedTuple):
    """Eigenvalues, with a column of X and a backward error for each."""

    values: Vector
    X: Matrix
    errors: Vector
    path: str

    def taken(self, positions: Any) -> "Pairs":
        return Pairs(
            self.values[positions], self.X[:, positions], self.errors[positions], self.path
        )

    def joined(self, other: "Pairs") -> "Pairs":
        values, X, errors = (np.hstack(two) for two in zip(self[:3], other[:3], strict=True))
        return Pairs(values, X, errors, self.path)

    def faults(self) -> tuple[int, int, float]:
        """For ranking answers. A huge eigenvalue taken for infinite has a small error too."""
        poor = np.count_nonzero(self.errors > 100 * len(self.values) * EPS)
        return int(poor), int(np.isinf(self.values).sum()), float(self.errors.max())


def polynomial_eig(C: list[Matrix], progress: Progress) -> Pairs:
    n = len(C[0])
    if len(C) > 2 and not C[0].any():  # λ is a factor, and its zeros must come out exact
        best = polynomial_eig(C[1:], progress).joined(
            Pairs(np.zeros(n), np.eye(n), np.zeros(n), "")
        )
    else:
        best = _best_of_scalings(C, progress)
    return best.taken(spectrum_order(best.values))


def _best_of_scalings(C: list[Matrix], progress: Progress) -> Pairs:
    best, refusal = None, ValueError(SINGULAR)
    for exponent in _exponents(C):
        try:
            found = _solved(C, exponent, progress)
        except ValueError as error:
            refusal = error
            continue
        best = found if best is None else _spliced(best, found)
        if best.faults()[:2] == (0, 0):
            break
    if best is None:
        raise refusal
    if best.errors.max() > EPS**0.5:
        raise ValueError(
            "The coefficients differ too widely in size: no answer passes the residual test."
        )
    return best


def _sizes(C: list[Matrix]) -> dict[int, int]:
    return {j: math.frexp(binary_scale(M))[1] for j, M in enumerate(C) if M.any()}


def _exponents(C: list[Matrix]) -> list[int]:
    """Likely sizes of |λ|, as powers of two: the mean one, then each at which two terms tie.

    Heavy damping gives a group of small eigenvalues and a group of large ones, and no single
    scaling suits both.
    """
    if not (sizes := _sizes(C)):
        return []
    low, high = min(sizes), max(sizes)
    slopes = [(sizes[low] - sizes[high]) / (high - low or 1)]
    while low < high:
        slope, low = min(((sizes[low] - sizes[k]) / (k - low), k) for k in sizes if k > low)
        slopes += [slope] if abs(slope - slopes[0]) > 3 else []
    return list(dict.fromkeys(map(round, slopes)))


def _spliced(one: Pairs, other: Pairs) -> Pairs:
    """The small eigenvalues of one answer with the large ones of the other, cut at a gap."""
    one, other = (pairs.taken(np.argsort(np.abs(pairs.values))) for pairs in (one, other))
    splices = [
        small.taken(slice(k)).joined(large.taken(slice(k, None)))
        for small, large in ((one, other), (other, one))
        for k in np.flatnonzero(2 * np.abs(small.values[:-1]) < np.abs(large.values[1:])) + 1
    ]
    return min([one, other, *splices], key=Pairs.faults)


def _solved(original: list[Matrix], exponent: int, progress: Progress) -> Pairs:
    C = _scaled(original, exponent)
    values, Z, path = pencil_eig(*companion_pencil(C), True, progress)
    assert Z is not None
    blocks = np.array([unit_columns(block) for block in np.split(Z, len(C) - 1)])
    errors = np.nan_to_num([backward_errors(C, values, X) for X in blocks], nan=np.inf)
    X = blocks[errors.argmin(axis=0), :, np.arange(len(values))].T
    # A stable answer for the pencil need not be one for coefficients of very different sizes.
    for j in np.flatnonzero(errors.min(axis=0) > 100 * len(values) * EPS):
        gaps = np.abs(np.delete(values, j) - values[j])
        values[j], X[:, j] = _polished(C, values[j], X[:, j], np.nanmin(gaps, initial=np.inf) / 2)
    errors = np.nan_to_num(backward_errors(C, values, X), nan=1)
    for end, extreme in ((0, np.abs(values) < EPS), (-1, np.abs(values) > 1 / EPS)):
        if original[end].any() and np.abs(C[end]).max() < 1e-290:  # lost to underflow
            errors[extreme] = 1
    return Pairs(times_power_of_two(values, exponent), X, errors, f"polynomial, linearized: {path}")


def _scaled(C: list[Matrix], exponent: int) -> list[Matrix]:
    """Put λ = 2ᵉ μ, and make the largest coefficient about 1."""
    top = max(size + j * exponent for j, size in _sizes(C).items())
    return [times_power_of_two(M, j * exponent - top + 1) for j, M in enumerate(C)]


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
