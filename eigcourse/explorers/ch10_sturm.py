"""Chapter 10: the signs at σ, the staircase that they count, and bisection's brackets."""

from itertools import islice
from typing import Any

import numpy as np

from ..core.document import Block, Equation, row
from ..core.numeric import floats
from ..core.trace import result_of
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..inputs.checks import as_matrix
from ..inputs.structure import outside_band
from ..methods.orthogonal.bisection import bisection_steps, gershgorin_interval
from ..methods.orthogonal.reduction import hessenberg
from ..methods.orthogonal.sturm import Counter, sturm_sequence
from ..views.numbers import sign_mark
from ..views.panel import Panel
from .frame.controls import Count, Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import along_x, example_matrix, shift_slider, verdict

_HALVINGS = 12


@public
def sturm(A: MatrixLike | None = None) -> Explorer:
    """Count the eigenvalues below σ. A matrix of your own is reduced to tridiagonal form first.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.sturm()
    """
    presets: Presets = {
        "Example 5.7.1": {"A": example_matrix("lecture-5.7.1"), "x": 4, "index": 2, "step": 4},
        "A zero in the sequence": {"x": 1},
        "A close pair": {
            "A": [[6, 1, 0, 0], [1, 1, 0.3, 0], [0, 0.3, 1, 1], [0, 0, 1, 6]],
            "x": 6.2,
            "index": 4,
        },
        "A matrix that splits": {"A": [[2, 1, 0], [1, 2, 0], [0, 0, 3]], "x": 3},
    }

    def to_suit(A: Matrix) -> dict[str, Any]:
        return {"A": result_of(hessenberg(A)).T, "x": shift_slider(A), "index": 1}

    controls = [
        Number("x", "shift σ", -2, 12, 0.1, 300),
        Count("index", "find eigenvalue", 1, 4 if A is None else max(len(as_matrix(A)), 4)),
        Stepper(),
        Entries(symmetric=True, band=1),
    ]
    description = "The number of eigenvalues below σ as a staircase, beside bisection's brackets."
    return Explorer(
        Scene(description, controls, with_own(A, presets, to_suit, symmetric=True), _draw, main="x")
    )


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    x = settings.x
    T = floats(settings.A)
    if outside_band(T, 1, 1):  # an entry of a large matrix was picked outside the band
        T = result_of(hessenberg(T)).T
    counter = Counter.of(T.diagonal(), T.diagonal(-1))
    n = len(T)
    low, high = gershgorin_interval(T.diagonal(), T.diagonal(-1))
    left.axes("Eigenvalues below σ", ("σ", [low, high, x]), ("count", [0, n]), whole="y")
    grid = np.linspace(*left.limits()[0], 340)
    left.line(grid, [counter.below(point) for point in grid.tolist()], "first", "count")
    left.vertical(x, "estimate")
    left.dots(x, counter.below(x), "estimate", "your σ")
    left.grip("σ", complex(x, counter.below(x)), along_x("x"))
    index = min(settings.index, n)
    brackets = list(islice(bisection_steps(counter, index, low, high, 0), _HALVINGS + 1))
    brackets = brackets[: settings.step_among(len(brackets)) + 1]
    right.axes("Bisection's brackets", ("σ", [low, high]), ("step", [0, _HALVINGS]), whole="y")
    right.vertical(np.linalg.eigvalsh(T)[index - 1], "truth", "eigenvalue", linestyle="--")
    right.steps_along("y")
    ends = np.array([[b.low, b.high, np.nan] for b in brackets])
    right.line(
        ends, np.arange(len(ends)).repeat(3), "estimate", "bracket", marker="|", markersize=7
    )
    trace = sturm_sequence(settings.A if n <= 6 else T, x)
    signs = " ".join(sign_mark(step.p) for step in trace.steps)
    return [
        row(Equation("$p_k(σ)$", [step.p for step in trace.steps]), Equation("signs", signs)),
        row(
            Equation("Eigenvalues below $σ$", counter.below(x)),
            Equation(f"eigenvalue {index} lies within", list(ends[-1, :2])),
        ),
        *([] if trace.converged else [verdict(trace)]),
    ]
