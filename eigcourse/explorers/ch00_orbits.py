"""Chapter 00: where repeated multiplication takes a ring of points."""

import numpy as np

from ..core.document import Block, Equation, Text, row
from ..core.trace import result_of
from ..core.types import MatrixLike
from ..guesses import public
from ..methods.basics.eigenpairs import eigenpairs
from ..views.panel import CIRCLE, Panel
from .frame.controls import Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import draw_eigenlines, in_the_plane

_STEPS = 40
_PRESETS: Presets = {
    "A spiral": {"A": [[0.9, -0.3], [0.3, 0.9]], "step": 16},
    "Two towns": {"A": [[0.9, 0.2], [0.1, 0.8]]},
    "A saddle": {"A": [[1, 0.1], [0.1, 0.9]]},
    "An orbit": {"A": [[0.9, -0.5], [0.2, 1]], "step": _STEPS},
}


@public
def orbits(A: MatrixLike | None = None) -> Explorer:
    """A ring of points multiplied by A again and again, beside the eigenvalues that decide it.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.orbits()
    """
    description = "The paths of points under repeated multiplication by A, beside its eigenvalues."
    return Explorer(
        Scene(description, [Stepper(150), Entries()], with_own(A, _PRESETS), _draw, digits=3)
    )


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, notes = in_the_plane(settings.A)
    left, right = panels
    trace = eigenpairs(A)
    values = np.array(result_of(trace).values, dtype=complex)
    path = [np.array([CIRCLE[5::15].real, CIRCLE[5::15].imag])]
    for _ in range(settings.step_among(_STEPS + 1)):
        path.append(A @ path[-1])
    x, y = np.array([*path, np.full_like(path[0], np.nan)]).transpose(1, 2, 0)
    left.axes("Multiply by A, again and again", ("x₁", [-1, 1]), ("x₂", [-1, 1]), equal=True)
    draw_eigenlines(left, trace.steps)
    left.line(x, y, "first", "paths", linewidth=1)
    left.dots(path[-1][0], path[-1][1], "estimate", "now", markersize=5)
    right.plane("The eigenvalues", [*CIRCLE[::30], *values])
    right.line(CIRCLE.real, CIRCLE.imag, "guide", "modulus 1", linewidth=1)
    right.points(values, "truth", "eigenvalues")
    radius = np.abs(values).max()
    turning = "They are complex, so the points turn." if values.imag.any() else "They are real."
    fate = "Every path dies away." if radius < 1 else "Almost every path escapes."
    if abs(radius - 1) < 1e-12:
        drifting = result_of(trace).defective
        fate = (
            "The paths drift away steadily." if drifting else "The paths neither die nor explode."
        )
    return [
        row(Equation("Eigenvalues", list(values)), Equation("largest modulus", radius)),
        Text(f"{turning} {fate}"),
        *notes,
    ]
