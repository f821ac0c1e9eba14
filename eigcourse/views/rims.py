"""The edge of a set in the complex plane, from a test of which points it holds."""

from collections.abc import Callable
from typing import Any

import contourpy
import numpy as np

from .axis_limits import Limits

_GRID = (160, 100)
_HALVINGS = 5


def rims_of(inside: Callable[[Any], Any], x: Limits, y: Limits) -> list[Any]:
    """Closed curves round the part of the set that lies within the limits."""
    spacing = complex((x[1] - x[0]) / _GRID[0], (y[1] - y[0]) / _GRID[1])

    def point(column: Any, row: Any) -> Any:
        return x[0] + (column - 2) * spacing.real + 1j * (y[0] + (row - 2) * spacing.imag)

    rows, columns = np.indices((_GRID[1] + 5, _GRID[0] + 5))
    held = np.array(inside(point(columns, rows)), dtype=bool)
    held[[0, -1]] = held[:, [0, -1]] = False  # out of sight, so that every curve closes
    curves: list[Any] = list(contourpy.contour_generator(z=held, line_type="Separate").lines(0.5))
    if not curves:
        return []

    # Each corner of a curve is midway between a grid point inside and one outside.
    corners = np.concatenate(curves).T
    low, high = np.floor(corners).astype(int), np.ceil(corners).astype(int)
    low_inside = held[low[1], low[0]]
    within = np.where(low_inside, point(*low), point(*high))
    without = np.where(low_inside, point(*high), point(*low))
    for _ in range(_HALVINGS):
        middle = (within + without) / 2
        found = inside(middle)
        within, without = np.where(found, middle, within), np.where(found, without, middle)
    return np.split((within + without) / 2, np.cumsum([len(curve) for curve in curves])[:-1])
