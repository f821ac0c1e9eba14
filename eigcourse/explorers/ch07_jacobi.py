"""Chapter 07: Jacobi's rotations, chosen by a rule or by the student."""

from itertools import islice
from typing import Any

import numpy as np

from ..core.document import Block, Equation, Size, row
from ..core.numeric import floats, length
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..methods.orthogonal.jacobi import cyclic_pivots, jacobi_steps, largest_pivot
from ..views.panel import Panel
from .frame.controls import Choice, PivotPicker, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import FLOOR, above_floor, error_axes, example_matrix, largest

_MOST_ROTATIONS = 1500


@public
def jacobi(A: MatrixLike | None = None) -> Explorer:
    """Jacobi's method. Your own pivots come first, and the step slider lets a rule carry on.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.jacobi()
    """
    presets: Presets = {
        "Example 5.5.1": {
            "A": example_matrix("lecture-5.5.1"),
            "picked": 3,
            "cyclic": False,
            "step": 0,
        },
        "Zeros that fill in": {"A": example_matrix("slides-faddeev"), "picked": 4},
        "Pascal's matrix": {"A": example_matrix("lecture-5.6.1"), "picked": 4},
    }
    controls = [
        PivotPicker("picked"),
        Choice("cyclic", "then", {"the largest": False, "each in turn": True}),
        Stepper(900),
        Entries(symmetric=True),
    ]
    presets = with_own(A, presets, lambda A: {"picked": len(A)}, symmetric=True)
    description = (
        "The matrix after each rotation, beside the falling size of what is off its diagonal."
    )
    return Explorer(Scene(description, controls, presets, _draw, digits=6))


def _run(A: Matrix, picked: list[tuple[int, int]], cyclic: bool) -> list[Any]:
    size = length(A) or 1
    own = iter(picked)
    rule = cyclic_pivots(len(A), FLOOR, size) if cyclic else largest_pivot

    def choose(B: Matrix) -> tuple[int, int]:
        pivot = next(own, None)
        return (pivot[0] - 1, pivot[1] - 1) if pivot else rule(B)

    steps = []
    for step in islice(jacobi_steps(A, choose), len(picked) + _MOST_ROTATIONS):
        steps.append(step)
        if step.off <= FLOOR * size and step.k >= len(picked):
            break
    return steps


def _rotate_at(z: complex, so_far: list[Any]) -> dict[str, Any]:
    """The click is on the matrix as shown, so the rule's pivots up to it become the student's."""
    pivot = tuple(sorted((round(z.imag), round(z.real))))
    if pivot[0] == pivot[1]:
        return {}
    return {"picked": [*(step.pivot for step in so_far[1:]), pivot], "step": 0}


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A = floats(settings.A)
    left, right = panels
    picked = settings.picked
    n = len(A)
    size = length(A) or 1
    steps = settings.for_all_steps(lambda: _run(A, picked, settings.cyclic))
    step = steps[len(picked) + settings.step_among(len(steps) - len(picked), len(picked))]
    left.matrix("The matrix", step.A, largest(A))
    left.on_click("click a pivot", lambda z: _rotate_at(z, steps[: step.k + 1]))
    p, q = step.pivot or (0, 0)
    left.outline([(p - 1, q - 1), (q - 1, p - 1)] if p else [], "estimate", "just cleared")
    pairs = max(n * (n - 1) // 2, 1)
    offs = above_floor([s.off for s in steps], size)
    last = max(min(4 * pairs, _MOST_ROTATIONS), len(steps))
    error_axes(right, "What is off the diagonal", last, "off(A)", size)
    bound = offs[0] * (1 - 1 / pairs) ** (np.arange(last + 1) / 2)
    right.line(
        np.arange(last + 1), bound, "truth", "classical bound", linestyle="--", linewidth=1.2
    )
    right.line(np.arange(len(steps)), offs, "first", "observed")
    right.steps_along()
    right.dots(step.k, offs[step.k], "estimate", "now")
    diagonal = step.A.diagonal().real[None]
    return [
        row(
            Equation("Rotations", step.k),
            Equation("$off(A)$", Size(step.off)),
            Equation("diagonal", diagonal),
        )
    ]
