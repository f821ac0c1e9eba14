"""Where an axis is marked, and with what."""

from matplotlib.ticker import MaxNLocator

from .marks import Axes

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CHARACTERS_ACROSS = 42  # as many as the narrowest panel has room for


def ticks(axes: Axes) -> list[dict[float, str]]:
    """The labels by their places, for x and for y."""
    across = _along(axes, 0, 6)
    if sum(map(len, across.values())) > _CHARACTERS_ACROSS:
        across = _along(axes, 0, 3)
    return [across, _along(axes, 1, 6)]


def _along(axes: Axes, axis: int, most: int) -> dict[float, str]:
    low, high = sorted((axes.x, axes.y)[axis])
    log = axes.log[axis]
    whole = log or axes.whole[axis]
    locator = MaxNLocator(most, integer=whole, steps=[1, 2, 4, 5, 10], min_n_ticks=1)
    slack = 1e-9 * (high - low)
    places = [float(x) for x in locator.tick_values(low, high) if low - slack <= x <= high + slack]
    return {x: _power_of_ten(round(x)) if log else _short(x) for x in places}


def _power_of_ten(exponent: int) -> str:
    return {0: "1", 1: "10"}.get(exponent, "10" + str(exponent).translate(_SUPERSCRIPTS))


def _short(value: float) -> str:
    return f"{value + 0.0:.6g}".replace("-", "−")
