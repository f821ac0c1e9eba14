"""What a panel holds. `svg.py` paints it for a browser, and `canvas.py` as a still."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from .axis_limits import Limits


@dataclass(frozen=True)
class Axes:
    """On a logarithmic axis, the limits and the marks hold the logarithms."""

    title: str
    labels: tuple[str, str] = ("", "")
    x: Limits = (0, 1)
    y: Limits = (0, 1)
    log: tuple[bool, bool] = (False, False)
    whole: tuple[bool, bool] = (False, False)
    grid: bool = True
    framed: bool = True


@dataclass(frozen=True)
class Style:
    """These are keywords of Matplotlib's Line2D, with its units."""

    color: str
    linewidth: float = 2
    linestyle: str = "-"
    alpha: float = 1
    marker: str = ""
    markersize: float = 4
    markevery: Any = None
    markerfacecolor: str | None = None
    markeredgewidth: float = 1


@dataclass(frozen=True)
class Line:
    """A NaN leaves a gap."""

    x: Any
    y: Any
    style: Style


@dataclass(frozen=True)
class Area:
    """Closed curves in the complex plane. A hole runs the other way round."""

    rims: list[Any]
    color: str
    alpha: float


@dataclass(frozen=True)
class Cells:
    """A matrix: how strongly each entry is shaded, and its text if there is room for any."""

    alphas: Any
    words: list[list[str]]


@dataclass(frozen=True)
class Greys:
    """Pictures of one shape, in levels from 0 to 255, which fill the panel side by side."""

    levels: Any


Mark = Line | Area | Cells | Greys


@dataclass(frozen=True)
class Grip:
    """A place where the picture can be taken hold of, as x + iy on the panel's axes.

    `move` gives the settings for the pointer's place. A grip with no place takes a click anywhere.
    """

    hint: str
    at: complex | None
    move: Callable[[complex], dict[str, Any]]
