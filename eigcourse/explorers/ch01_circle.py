"""Chapter 01: what a 2×2 matrix does to the unit circle."""

import numpy as np

from ..core.arithmetic import EXACT
from ..core.document import Block, Equation, Text, row
from ..core.numeric import floats, shifted
from ..core.trace import result_of
from ..core.types import MatrixLike, Vector
from ..guesses import public
from ..methods.basics.eigenpairs import eigenpairs
from ..methods.basics.norms import norm
from ..views.panel import CIRCLE, Panel
from .frame.controls import Number
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import draw_eigenlines, in_the_plane, towards

_PRESETS: Presets = {
    "Two directions": {"A": [[3, 0.5], [2.5, 1]], "angle": 10, "shift": 0},
    "Symmetric": {"A": [[2, 1], [1, 2]]},
    "Rotation: no real direction": {"A": [[0.6, -0.8], [0.8, 0.6]]},
    "Defective: one direction": {"A": [[1, 1], [0, 1]]},
    "Singular": {"A": [[1, 2], [0.5, 1]]},
}


@public
def circle(A: MatrixLike | None = None) -> Explorer:
    """The image of the unit circle, the directions that A keeps, and its eigenvalues.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.circle()
    """
    controls = [
        Number("angle", "angle of v", 0, 360, 1, 190),
        Number("shift", "shift σ", -3, 3, 0.1, 160),
        Entries(),
    ]
    description = (
        "The unit circle and its image under A, with the eigen-directions and eigenvalues."
    )
    return Explorer(
        Scene(description, controls, with_own(A, _PRESETS), _draw, digits=4, main="angle")
    )


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, notes = in_the_plane(settings.A)
    left, right = panels
    B = shifted(EXACT.array(A), EXACT.number(settings.shift))
    trace = eigenpairs(B)
    spectrum, B = result_of(trace), floats(B)
    name = "(A − σI)" if settings.shift else "A"
    image = B @ [CIRCLE.real, CIRCLE.imag]
    reach = max(np.abs(image).max(), 1) * np.array([-1, 1])
    title = f"The circle and its image under {name}"
    left.axes(title, ("first entry", reach), ("second entry", reach), equal=True)
    draw_eigenlines(left, trace.steps)
    left.line(CIRCLE.real, CIRCLE.imag, "first", linewidth=1)
    left.line(image[0], image[1], "estimate", linewidth=1)
    v = np.array([np.cos(np.radians(settings.angle)), np.sin(np.radians(settings.angle))])
    moved = B @ v
    left.line(
        [0, moved[0]],
        [0, moved[1]],
        "estimate",
        "its image",
        marker="s",
        markevery=[1],
        markersize=6,
        linewidth=4,
    )
    left.line([0, v[0]], [0, v[1]], "first", "v", marker="o", markevery=[1], markersize=6)
    left.grip("v", complex(*v), towards)
    values = np.array(spectrum.values, dtype=complex)
    right.plane("The eigenvalues", [*values, *reach, 1.5j, -1.5j])
    right.points(values, "truth", "eigenvalues")
    turn = np.degrees(np.angle(complex(*moved) * complex(*v).conjugate()))
    facts = row(
        Equation("Eigenvalues", list(values)),
        Equation("longest image", norm(B)),
        Equation("$v$ is turned by (degrees)", round(turn, 1)),
    )
    return [facts, _diagnosis(values, spectrum.defective, len(trace.steps)), *notes]


def _diagnosis(values: Vector, defective: bool, distinct: int) -> Text:
    if defective:
        return Text("Defective: the two eigenvalues have met, and so have their directions.", "bad")
    if values.imag.any():
        return Text("A complex pair: every real vector is turned.")
    if not values.any():
        return Text("Every vector is sent to zero.")
    if not values.all():
        return Text("Singular: one direction is kept, and another is sent to zero.")
    return Text("Two directions are kept." if distinct == 2 else "Every direction is kept.")
