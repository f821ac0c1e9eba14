"""Drawings that both a lesson's still pictures and its explorers use."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from ..core.numeric import floats
from ..core.types import Matrix, Polynomial
from ..methods.basics.discs import Discs
from ..solve.race import Runner
from .palette import SERIES
from .panel import Panel


def reference_eigenvalues(A: Matrix) -> Any:
    """LAPACK's eigenvalues: the black dots against which a method's progress is drawn."""
    return np.sort_complex(np.linalg.eigvals(floats(A)))


def disc_extent(discs: Discs) -> Any:
    radii = np.maximum(floats(discs.row_radii), floats(discs.column_radii))
    return floats(discs.centres)[:, None] + np.outer(radii, [1, -1, 1j, -1j])


def draw_discs(panel: Panel, discs: Discs, rows: bool = True, columns: bool = True) -> None:
    for i, centre in enumerate(floats(discs.centres)):
        if rows:
            panel.disc(complex(centre), float(discs.row_radii[i]), "first", "row discs")
        if columns:
            panel.disc(
                complex(centre), float(discs.column_radii[i]), "second", "column discs", rows
            )


def draw_curve(
    panel: Panel, title: str, p: Polynomial, roots: Any, variable: str, also: Any = ()
) -> None:
    """The graph of p, framed to show its roots and the bends between them."""
    c = floats(p).real
    roots = np.asarray(roots, dtype=complex)
    ends = np.array([*(roots.real - abs(roots.imag)), *(roots.real + abs(roots.imag))])
    pad = 0.08 * np.ptp(ends) or 1
    with np.errstate(over="ignore", invalid="ignore"):
        heights = np.polyval(
            c, [*np.linspace(ends.min() - pad / 2, ends.max() + pad / 2, 60), *also]
        )
        x_range = [ends.min() - pad, ends.max() + pad, *also]
        panel.axes(title, (variable, x_range), ("value", [0, *heights]))
        x = np.linspace(*panel.limits()[0], 240)
        panel.line(x[[0, -1]], [0, 0], "guide", linewidth=1)
        panel.line(x, np.polyval(c, x), "first", "polynomial")
    real = roots.real[roots.imag == 0]
    panel.dots(real, 0 * real, "truth", "real roots")


def draw_series(
    panel: Panel, title: str, labels: tuple[str, str], series: Mapping[str, Any], log: str
) -> None:
    """Each series is a pair (x, y). Those named as predictions are drawn dashed and in black."""
    pairs = {name: [np.asarray(v, dtype=float) for v in xy] for name, xy in series.items()}
    x, y = (np.concatenate([xy[i] for xy in pairs.values()]) for i in (0, 1))
    whole = "x" if np.all(x == x.round()) and "x" not in log else ""
    panel.axes(title, (labels[0], x), (labels[1], y), log=log, whole=whole)
    measured = predicted = 0
    for name, (x, y) in pairs.items():
        if name.startswith(("predicted", "bound")):
            panel.line(
                x, y, "truth", name, linestyle=("--", ":", "-.")[predicted % 3], linewidth=1.3
            )
            predicted += 1
        else:
            marker = "os^Dv*"[measured % 6] if len(x) <= 60 else ""
            panel.line(x, y, SERIES[measured % 6], name, marker=marker)
            measured += 1


def draw_race(panels: list[Panel], runners: Sequence[Runner], goal: float | None = None) -> None:
    most = max((runner.work.max(initial=2) for runner in runners), default=2)
    # A first estimate that costs nothing stands at 1, far to the left of all the rest.
    starts = [runner.work[0] for runner in runners if runner.work.size and runner.work[0] > 1]
    span = [min(starts, default=1), most]
    for panel, title in zip(
        panels, ("One eigenvalue, or the polynomial", "All the eigenvalues"), strict=True
    ):
        panel.axes(title, ("operations", span), ("error", [1e-16, 1]), log="xy")
        across = 10.0 ** np.array(panel.limits()[0])
        label = "rounding" if panel is panels[0] else ""  # the other legend is full
        panel.line(across, [1e-16, 1e-16], "guide", label, linestyle=":", linewidth=1.2)
        if goal:
            panel.line(across, [goal, goal], "truth", linestyle="--", linewidth=1)
    whole = [runner for runner in runners if runner.finds == "all"]
    one = [runner for runner in runners if runner.finds == "one"]
    for panel, group in zip(panels, (one, whole[::-1]), strict=True):
        for runner, role, marker in zip(group, SERIES, "os^Dv*", strict=False):
            name = runner.name.removesuffix(" iteration").removesuffix(" method")
            errors = runner.errors.clip(1e-16)
            panel.line(
                runner.work,
                errors,
                role,
                name,
                marker=marker,
                markevery=slice(-1, None),
                markersize=6,
            )
    for runner in runners:
        if runner.finds == "polynomial":
            panels[0].dots(
                runner.work,
                runner.errors.clip(1e-16),
                "fourth",
                "polynomial, four ways",
                marker="D",
            )
