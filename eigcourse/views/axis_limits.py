"""Limits for an axis that hold still while a slider moves."""

import math
from typing import Any

import numpy as np

Limits = tuple[float, float]

_FARTHEST = 1e100  # Matplotlib's transforms overflow well before a float does


def held_limits(values: Any, old: Limits | None) -> Limits:
    """The old limits while the values fit them and are not lost in them; else roomy new ones."""
    values = np.asarray(values, dtype=float).ravel()
    values = np.clip(values[np.isfinite(values)], -_FARTHEST, _FARTHEST)
    if not values.size:
        return old or (-1, 1)
    low, high = float(values.min()), float(values.max())
    span = max(high - low, 1e-9 * max(abs(low), abs(high)), 1 / _FARTHEST)
    if high == low:
        span = max(abs(low), 1)
    if old and old[0] <= low and high <= old[1] and 12 * span > old[1] - old[0]:
        return old
    unit = 10.0 ** math.floor(math.log10(span / 4))
    margin = span * (0.35 if old else 0.12)  # a slider that has pushed once will push again
    return math.floor((low - margin) / unit) * unit, math.ceil((high + margin) / unit) * unit


def equal_scales(x: Limits, y: Limits, aspect: float) -> tuple[Limits, Limits]:
    """Widen one axis so that a circle is round in a box `aspect` times as wide as it is high."""
    height = max(y[1] - y[0], (x[1] - x[0]) / aspect)
    mid_x, mid_y = sum(x) / 2, sum(y) / 2
    half_x, half_y = height * aspect / 2, height / 2
    return (mid_x - half_x, mid_x + half_x), (mid_y - half_y, mid_y + half_y)
