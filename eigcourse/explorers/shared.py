"""Pieces that several explorers draw or say."""

from collections.abc import Callable
from typing import Any

import numpy as np

from .. import examples
from ..core.arithmetic import EXACT
from ..core.document import Block, Text
from ..core.numeric import floats
from ..core.trace import Trace, result_of
from ..core.types import Matrix, Polynomial
from ..methods.basics.eigenpairs import EigenspaceStep
from ..methods.polynomial.operations import square_free_factors
from ..methods.polynomial.roots.all_roots import all_roots
from ..views.panel import Panel
from ..views.plots import reference_eigenvalues
from .frame.dial import range_for

FLOOR = 1e-16


def verdict(trace: Trace[Any, Any]) -> Text:
    if trace.converged:
        return Text(f"The run converges at step {trace.steps[-1].k}.", "good")
    return Text(trace.reason, "bad")


def in_the_plane(A: Matrix) -> tuple[Matrix, list[Block]]:
    """A real 2×2 matrix to draw, and a note when that is not all of A."""
    if len(A) < 2:
        raise ValueError("The picture needs a matrix of order 2 or more.")
    block = floats(A[:2, :2]).real
    whole = np.array_equal(block, floats(A))
    note = Text("Only a plane can be drawn: this is the real part of the leading 2×2 block.")
    return block, [] if whole else [note]


def draw_eigenlines(panel: Panel, spaces: tuple[EigenspaceStep, ...]) -> None:
    """A dashed line through the origin along each real eigenvector."""
    reach = 2 * np.abs(panel.limits()).max()
    ends: list[complex] = []
    for space in spaces:
        for x in floats(space.right).T if not space.value.imag else ():
            direction = complex(*x) / abs(complex(*x))
            ends += [-reach * direction, reach * direction, np.nan]
    z = np.array(ends, dtype=complex)
    panel.line(z.real, z.imag, "truth", "eigen-directions", linestyle="--", linewidth=1.2)


def towards(z: complex) -> dict[str, Any]:
    """The setting that points v at z."""
    return {"angle": np.degrees(np.angle(z)) % 360}


def along_x(name: str) -> Callable[[complex], dict[str, Any]]:
    """The move of a grip whose setting is its place on the x axis."""
    return lambda z: {name: z.real}


def entry_along_x(name: str, place: tuple[int, int]) -> Callable[[complex], dict[str, Any]]:
    return lambda z: {name: (place, z.real)}


def distinct_float_roots(p: Polynomial) -> list[complex]:
    """Repeated factors are removed exactly first, so that a double root does not split in two."""
    factors = square_free_factors(EXACT.array(p).tolist())
    return [x for factor, _ in factors for x in result_of(all_roots(floats(factor).tolist()))]


def example_matrix(id: str, name: str = "A") -> Any:
    return examples.get(id).inputs[name]


def shift_slider(A: Matrix, value: float = 0) -> tuple[float, float, float, float]:
    """A setting for a shift whose slider spans the spectrum."""
    reach, step = range_for(float(np.abs(reference_eigenvalues(A)).max()))
    return value, -reach, reach, step


def error_axes(panel: Panel, title: str, last: int, label: str, top: float = 1) -> None:
    """Steps against a logarithmic error, from `top` down to rounding level."""
    panel.axes(title, ("step", [0, last]), (label, [FLOOR * top, top]), log="y", whole="x")


def above_floor(errors: Any, top: float = 1) -> Any:
    """Zeros have no logarithm, so they are drawn at rounding level."""
    return np.maximum(np.abs(np.asarray(errors, dtype=complex)), FLOOR * top)


def largest(A: Matrix) -> float:
    return float(np.abs(A).max()) or 1.0
