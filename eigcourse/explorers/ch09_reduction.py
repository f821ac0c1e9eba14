"""Chapter 09: zeros appearing below the subdiagonal, and what they cost."""

import numpy as np

from ..core.document import Block, Equation, Text, row
from ..core.numeric import floats
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..inputs.structure import is_hermitian
from ..methods.orthogonal.reduction import hessenberg
from ..methods.orthogonal.reflector import Reflector
from ..views.panel import Panel
from .frame.controls import Choice, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import example_matrix, largest

_METHODS = {
    "reflections": "householder",
    "rotations": "givens",
    "reflect the whole column": "whole",
}

# A matrix, the entries just cleared, and what has happened.
Stage = tuple[Matrix, list[tuple[int, int]], str]


@public
def reduction(A: MatrixLike | None = None) -> Explorer:
    """The reduction to Hessenberg or tridiagonal form, one transformation at a time.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.reduction()
    """
    general = [
        [4, 1, -2, 2, 1],
        [3, 2, 0, 1, 5],
        [-2, 4, 3, -2, 1],
        [2, 1, -2, -1, 3],
        [1, -3, 2, 4, 2],
    ]
    presets: Presets = {
        "Pascal's matrix": {
            "A": example_matrix("lecture-5.6.1"),
            "method": "householder",
            "step": 1,
        },
        "Constant diagonals": {"A": example_matrix("report-2.3a")},
        "Not symmetric": {"A": general},
        "Too greedy": {"method": "whole"},
    }
    controls = [Choice("method", "method", _METHODS), Stepper(1200), Entries()]
    description = "The matrix as its zeros appear, beside the multiplications spent by each method."
    return Explorer(Scene(description, controls, with_own(A, presets), _draw))


def _too_greedy(A: Matrix) -> list[Stage]:
    P = Reflector.onto_axis(A[:, 0])
    below = [(i, 0) for i in range(1, len(A))]
    half = A.copy()
    P.on_rows(half)
    half[1:, 0] = 0
    whole = half.copy()
    P.on_columns(whole)
    return [
        (half, below, "P A has a clear first column, but is only half of a similarity."),
        (whole, below, "P A P is similar to A. What has become of the zeros?"),
    ]


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, (left, right) = floats(settings.A), panels
    traces = settings.for_all_steps(
        lambda: {"householder": hessenberg(A), "givens": hessenberg(A, "givens")}
    )
    stages: list[Stage] = [(A, [], "The start.")]
    if settings.method == "whole":
        stages += _too_greedy(A)
    else:
        steps = traces[settings.method].steps
        stages += [
            (s.A, [(i - 1, s.column - 1) for i in s.rows], f"After step {s.k}.") for s in steps
        ]
    matrix, places, words = stages[settings.step_among(len(stages))]
    left.matrix("The matrix", matrix, largest(A))
    left.outline(places, "estimate", "this step")
    spent = {
        name: np.cumsum([0, *(s.operations for s in trace.steps)]) for name, trace in traces.items()
    }
    zeros = {
        name: np.cumsum([0, *(len(s.rows) for s in trace.steps)]) for name, trace in traces.items()
    }
    right.axes(
        "The cost",
        ("zeros made", zeros["householder"]),
        ("multiplications", np.concatenate(list(spent.values()))),
        whole="x",
    )
    right.line(zeros["householder"], spent["householder"], "first", "reflections", marker="o")
    right.line(zeros["givens"], spent["givens"], "second", "rotations", marker="s")
    form = "tridiagonal" if is_hermitian(A) else "Hessenberg"
    return [
        Text(words),
        row(
            Equation("Trace", np.trace(matrix)),
            Equation("the goal", form),
            Equation("multiplications by reflections", spent["householder"][-1]),
            Equation("by rotations", spent["givens"][-1]),
        ),
    ]
