"""Checks that a matrix has the structure that a method needs."""

import numpy as np

from .types import Matrix


def outside_band(A: Matrix, below: int, above: int) -> list[tuple[int, int]]:
    """The nonzero entries more than so many diagonals below or above the main one."""
    i, j = np.indices(A.shape)
    outside = ((i - j > below) | (j - i > above)) & (A != 0)
    return [(int(row), int(column)) for row, column in np.argwhere(outside)]


def require_tridiagonal(A: Matrix) -> None:
    if strays := outside_band(A, 1, 1):
        i, j = strays[0]
        raise ValueError(
            f"A must be tridiagonal, but the entry in row {i + 1}, column {j + 1} is not zero."
        )
