"""Numbers that suit pencil and paper: testing for them, and building matrices from them."""

import math
from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require


def is_tidy(value: Any, denominator: int) -> bool:
    """Whether the entries are fractions with a common denominator no greater than this."""
    multiples = np.outer(np.arange(1, denominator + 1), np.ravel(value))
    return bool((np.abs(multiples - np.round(multiples)) < 1e-9).all(axis=1).any())


def whole_root(square: Any) -> int:
    """The square root of a whole number, which is required to be whole too."""
    require(square >= 0 and math.isqrt(int(square)) ** 2 == square)
    return math.isqrt(int(square))


def whole_determinant(A: Matrix) -> int:
    return round(np.linalg.det(A))


def solved(A: Matrix, b: Matrix) -> Matrix:
    """The solution for a matrix of whole numbers, which is required to be invertible."""
    determinant = whole_determinant(A)
    require(determinant != 0)
    return np.round(determinant * np.linalg.inv(A)) @ b / determinant


def largest_entry(z: Vector) -> Any:
    """The entry of largest modulus, which is required to have no rival."""
    sizes = np.sort(np.abs(z))
    require(sizes[-1] - sizes[-2] > 1e-9)
    return z[np.argmax(np.abs(z))]


def symmetric(A: Matrix) -> Matrix:
    return np.triu(A) + np.triu(A, 1).T


def tridiagonal(d: Vector, e: Vector) -> Matrix:
    return np.diag(d) + np.diag(e, 1) + np.diag(e, -1)


def symmetric_block(draw: Draw) -> tuple[Matrix, int, int]:
    """A full symmetric 2×2 matrix with unequal diagonal entries, and its whole eigenvalues."""
    beside, gap = draw.choice([(2, 3), (4, 6), (3, 8), (6, 5)])
    diagonal = draw.integer(-5, 4) + draw.shuffled([0, gap])
    spread = whole_root(gap**2 + 4 * beside**2)
    block = tridiagonal(diagonal, np.array([beside * draw.nonzero(1)]))
    return block, (diagonal.sum() - spread) // 2, (diagonal.sum() + spread) // 2


def second_krylov_step(draw: Draw, is_symmetric: bool) -> tuple[Matrix, Vector, int, int]:
    """B of order 3, w of length 3, and the whole parts of B w / 3 along w and across it."""
    w = draw.signed([1, 2, 2])
    B = draw.integers(4, 3, 3)
    B = symmetric(B) if is_symmetric else B
    along, remainder = divmod(w @ B @ w, 9)
    require(remainder == 0)
    across = whole_root(np.sum((B @ w - along * w) ** 2) / 9)
    require(across > 0, along != 0)
    return B, w, along, across
