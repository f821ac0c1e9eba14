"""Chapter 06: a shift that picks the winner, and purification against rounding."""

from itertools import islice
from typing import Any

import numpy as np

from ..core.arithmetic import Arithmetic
from ..core.document import Block, Equation, Text, row
from ..core.numeric import floats, is_real
from ..core.trace import Trace
from ..core.types import MatrixLike
from ..guesses import public
from ..methods.one_at_a_time.common import start_vector
from ..methods.one_at_a_time.inverse import inverse_iteration, rayleigh_iteration
from ..methods.one_at_a_time.orthogonalized import purified_steps
from ..solve.api import eig
from ..views.panel import Panel
from .ch05_power import STEPS, draw_contest
from .frame.controls import Choice, Count, Fixed, Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import above_floor, error_axes, example_matrix, shift_slider


@public
def inverse(A: MatrixLike | None = None) -> Explorer:
    """Inverse iteration: which eigenvalue a shift finds, and how fast.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.inverse()
    """
    presets: Presets = {
        "Example 5.4.1": {
            "A": example_matrix("lecture-5.4.1"),
            "v0": [1, 0, 0],
            "shift": 9,
            "moving": False,
            "step": 4,
        },
        "Midway between two": {"A": [[2, 1, 0], [1, 2, 0], [0, 0, 8]], "shift": 2, "v0": None},
        "Exactly on one": {"A": [[2, 1, 0], [1, 2, 0], [0, 0, 8]], "shift": 3, "v0": None},
    }
    controls = [
        Choice("moving", "the shift", {"stays": False, "follows Rayleigh": True}),
        Fixed("v0"),
        Stepper(),
        Number("shift", "shift σ", -2, 16, 0.1, 420),
        Entries(),
    ]
    presets = with_own(A, presets, lambda A: {"shift": shift_slider(A), "v0": None})
    description = "The eigenvalues round the shift, beside the residuals of inverse iteration."
    return Explorer(Scene(description, controls, presets, _draw_inverse, digits=6, main="shift"))


def _draw_inverse(settings: Settings, panels: list[Panel]) -> list[Block]:
    A = floats(settings.A)

    def run() -> Trace[Any, Any]:
        if not settings.moving:
            return inverse_iteration(A, settings.shift, settings.v0, max_steps=STEPS)
        # One step at the chosen shift gives the start.
        start = inverse_iteration(A, settings.shift, settings.v0, max_steps=1).steps[0].v
        return rayleigh_iteration(A, start, max_steps=STEPS)

    trace = settings.for_all_steps(run)
    return draw_contest(settings, panels, A, trace, nearest=True, linear=not settings.moving)


_LONG_RUN = 60


@public
def purification(A: MatrixLike | None = None) -> Explorer:
    """The search for the second eigenvalue, while rounding brings the first one back.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.purification()
    """
    presets: Presets = {
        "Example 5.4.1": {"A": example_matrix("lecture-5.4.1"), "period": 0, "digits": 4},
        "A far larger first eigenvalue": {
            "A": [[20, 5, 1], [5, 4, 1], [1, 1, 1]],
            "digits": "float",
        },
    }
    controls = [
        Choice("digits", "arithmetic", {"4 digits": 4, "8 digits": 8, "floating point": "float"}),
        Count("period", "purify every", 0, 30),
        Entries(symmetric=True),
    ]
    description = (
        "The estimates of the second eigenvalue, beside the share of the first eigenvector."
    )
    return Explorer(
        Scene(
            description,
            controls,
            with_own(A, presets, symmetric=True),
            _draw_purified,
            main="period",
        )
    )


def _draw_purified(settings: Settings, panels: list[Panel]) -> list[Block]:
    (left, right), A = panels, floats(settings.A)
    if len(A) < 2:
        raise ValueError("A second eigenvalue needs a matrix of order 2 or more.")
    values, X = eig(A)
    first, second = np.argsort(-np.abs(values), kind="stable")[:2]
    # Short arithmetic is for real input, and too slow for a large matrix.
    arithmetic = Arithmetic.named(settings.digits if is_real(A) and len(A) <= 12 else "float")
    B, x = arithmetic.array(A), arithmetic.array(X[:, [first]])
    run = purified_steps(
        B, start_vector(None, B), x, x.conj().T / (x.conj().T @ x), settings.period
    )
    steps = list(islice(run, _LONG_RUN))
    k = np.arange(1, _LONG_RUN + 1)
    estimates = np.array([step.value for step in steps], dtype=complex).real
    left.axes("The estimate", ("step", [0, _LONG_RUN]), ("γ", [*values, 0]), whole="x")
    for j, style, label in ((first, ":", "first eigenvalue"), (second, "--", "second")):
        left.line([0, _LONG_RUN], values[[j, j]], "truth", label, linestyle=style, linewidth=1.2)
    left.line(k, estimates, "estimate", "estimate")
    error_axes(right, "The share of the first eigenvector", _LONG_RUN, "impurity")
    right.line(k, above_floor([step.impurity for step in steps]), "first", "impurity")
    worst = max(estimates[10:], key=lambda estimate: abs(estimate - values[second]))
    usual = {0: "only at the start", 1: "at every step"}
    when = usual.get(settings.period, f"every {settings.period} steps")
    growth = abs(values[first] / values[second]) if values[second] else np.inf
    return [
        Text(f"Purified {when}, in {arithmetic}."),
        row(
            Equation("Wanted", values[second]),
            Equation("worst estimate after step 10", round(worst, 2)),
            Equation("growth of a small impurity in a step", growth),
        ),
    ]
