"""Chapter 08: the steps of a QR factorization, and the orthogonality that each method keeps."""

from functools import lru_cache
from typing import Any

import numpy as np

from ..core.arithmetic import Arithmetic
from ..core.document import Block, Equation, Size, Text, row
from ..core.numeric import adjoint, floats, is_real, length
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..methods.orthogonal.factorization import QRMethod, qr
from ..methods.orthogonal.gram_schmidt import ColumnStep
from ..views.palette import SERIES
from ..views.panel import Panel
from ..views.steps.unitary import cleared
from .frame.controls import Choice, Count, Fixed, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import above_floor, example_matrix, largest, verdict

_METHODS: dict[str, QRMethod] = {
    "classical Gram-Schmidt": "gram-schmidt",
    "modified Gram-Schmidt": "modified-gram-schmidt",
    "reflections": "householder",
    "rotations": "givens",
    "reflections, wrong sign": "householder-wrong-sign",
}


@public
def factorization(A: MatrixLike | None = None) -> Explorer:
    """Q and R as each method builds them.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.factorization()
    """
    presets: Presets = {
        "Whole numbers in R": {
            "A": example_matrix("report-2.1.1"),
            "method": "householder",
            "step": 0,
        },
        "Close columns": {
            "A": example_matrix("slides-gram-schmidt"),
            "method": "gram-schmidt",
        },
        "Dependent columns": {"A": [[1, 2, 3], [2, 4, 1], [2, 4, 0]], "method": "gram-schmidt"},
        "The wrong sign": {"A": [[1, 1], [1e-8, 1]], "method": "householder-wrong-sign"},
    }
    controls = [Choice("method", "method", _METHODS), Stepper(1200), Entries()]
    description = "The factors Q and R, step by step."
    return Explorer(Scene(description, controls, with_own(A, presets), _draw_steps))


def _loss(Q: Matrix) -> float:
    return length(adjoint(Q) @ Q - np.eye(Q.shape[1]))


def _draw_steps(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, (left, right) = floats(settings.A), panels
    trace = settings.for_all_steps(lambda: qr(A, settings.method))
    if not trace.steps:
        raise ValueError(trace.reason)
    step = trace.steps[settings.step_among(len(trace.steps), trace.steps[0].k)]
    by_columns = isinstance(step, ColumnStep)
    left.matrix("Q so far", step.Q, 1)
    right.matrix("R so far", step.R if by_columns else step.A, largest(A))
    new = [(i, step.k - 1) for i in range(step.k)] if by_columns else list(cleared(step))
    right.outline(new, "estimate", "this step")
    if trace.result is None:
        return [verdict(trace)]
    Q, R = trace.result
    errors = row(
        Equation("At the end, $‖Q^H Q - I‖$", Size(_loss(Q))),
        Equation("$‖QR - A‖ / ‖A‖$", Size(length(Q @ R - A) / (length(A) or 1))),
        Equation("multiplications", trace.operations),
    )
    return [errors]


_COMPARED = dict(list(_METHODS.items())[:3])
_SQUEEZES = np.arange(0, 9)


@public
def orthogonality(A: MatrixLike | None = None) -> Explorer:
    """The columns of A are squeezed towards the first one, and three methods try to part them.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.orthogonality()
    """
    presets: Presets = {
        "Floating point": {"A": example_matrix("lecture-5.2.1"), "squeeze": 4, "digits": "float"},
        "Eight digits": {"digits": 8, "squeeze": 3},
    }
    controls = [
        Fixed("A"),
        Choice("digits", "arithmetic", {"floating point": "float", "12 digits": 12, "8 digits": 8}),
        Count("squeeze", "squeeze by 10 to the", 0, int(_SQUEEZES[-1])),
    ]
    description = (
        "The loss of orthogonality of three methods as the columns become nearly dependent."
    )
    return Explorer(Scene(description, controls, with_own(A, presets), _draw_loss, main="squeeze"))


@lru_cache(maxsize=8)
def _factors(rows: tuple[tuple[complex, ...], ...], digits: Any) -> dict[str, list[Matrix]]:
    """Q for each method and squeeze; all NaN where the method broke down."""
    A = np.array(rows)
    squeezed = [A[:, :1] + (A - A[:, :1]) / (0.7 * 10.0**power + 0.3) for power in _SQUEEZES]
    results = {
        name: [qr(B, method, arithmetic=digits).result for B in squeezed]
        for name, method in _COMPARED.items()
    }
    return {
        name: [floats(f.Q) if f else A * np.nan for f in found] for name, found in results.items()
    }


def _draw_loss(settings: Settings, panels: list[Panel]) -> list[Block]:
    A = floats(np.array(settings.A, dtype=object))
    left, right = panels
    power = settings.squeeze
    digits = settings.digits if is_real(A) and len(A) <= 12 else "float"
    factors = _factors(tuple(map(tuple, A.tolist())), digits)
    left.axes(
        "Orthogonality lost", ("squeeze", 10.0**_SQUEEZES), ("‖QᴴQ − I‖", [1e-16, 1]), log="xy"
    )
    for (name, found), role, marker in zip(factors.items(), SERIES, "os^", strict=False):
        left.line(
            10.0**_SQUEEZES,
            above_floor([_loss(Q) for Q in found]),
            role,
            name.split()[0],
            marker=marker,
        )
    left.vertical(10.0**power, "estimate")
    left.grip("the squeeze", complex(power, 0), lambda z: {"squeeze": round(z.real)})
    Q = factors["classical Gram-Schmidt"][power]
    if not np.isnan(Q).any():  # after a breakdown there is no Q to show
        right.matrix("QᴴQ by classical Gram-Schmidt", adjoint(Q) @ Q, 1)
    losses = {name: _loss(found[power]) for name, found in factors.items()}
    return [
        Text(f"In {Arithmetic.named(digits)}, the loss of orthogonality is:"),
        row(
            *(
                Equation(name, "breakdown" if np.isnan(x) else _decade(x))
                for name, x in losses.items()
            )
        ),
    ]


def _decade(loss: float) -> str:
    """Rounding errors differ between machines, so only a broad band is stated."""
    for limit in (13, 10, 5, 2):
        if loss < 10.0**-limit:
            return f"below $10^{{-{limit}}}$"
    return "above $10^{-2}$"
