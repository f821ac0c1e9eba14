"""Chapter 05: the power method, with its predicted rate beside the observed one."""

from typing import Any

import numpy as np

from ..core.document import Block, Equation, row
from ..core.numeric import floats
from ..core.trace import Trace
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..methods.one_at_a_time.common import start_vector
from ..methods.one_at_a_time.power import power_method
from ..views.panel import CIRCLE, Panel
from ..views.plots import reference_eigenvalues
from .frame.controls import Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import above_floor, along_x, error_axes, example_matrix, shift_slider, verdict

STEPS = 40


@public
def power(A: MatrixLike | None = None) -> Explorer:
    """The power method from a start and a shift that you choose.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.power()
    """
    presets: Presets = {
        "Example 5.3.1": {
            "A": example_matrix("lecture-5.3.1"),
            "v0": [[0, 0, -1]],
            "shift": 0,
            "step": 7,
        },
        "Symmetric": {"A": example_matrix("lecture-5.4.1"), "v0": [[1, 0, 0]]},
        "Equal moduli": {"A": [[0, 1], [1, 0]], "v0": [[1, 0.3]]},
        "A complex pair": {"A": [[1, -2], [2, 1]], "v0": [[1, 0.3]]},
        "A start that lacks the winner": {"A": [[2, -1], [-1, 2]], "v0": [[1, 1]]},
    }

    def to_suit(A: Matrix) -> dict[str, Any]:
        return {"v0": [start_vector(None, A)], "shift": shift_slider(A)}

    controls = [
        Stepper(),
        Number("shift", "shift σ", -10, 10, 0.1, 190),
        Entries(),
        Entries("v0", "start"),
    ]
    description = "The eigenvalues and the shift in the complex plane, beside the falling residual."
    return Explorer(
        Scene(description, controls, with_own(A, presets, to_suit), _draw, digits=6, main="shift")
    )


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A = floats(settings.A)
    trace = settings.for_all_steps(
        lambda: power_method(A, settings.v0, shift=settings.shift, max_steps=STEPS)
    )
    return draw_contest(settings, panels, A, trace, nearest=False)


def draw_contest(
    settings: Settings,
    panels: list[Panel],
    A: Matrix,
    trace: Trace[Any, Any],
    nearest: bool,
    linear: bool = True,
) -> list[Block]:
    """The two leading eigenvalues as seen from the shift, and the residuals that they explain."""
    if not trace.steps:
        raise ValueError(trace.reason)
    left, right = panels
    shift = settings.shift
    values = reference_eigenvalues(A)
    distances = np.sort(np.abs(values - shift))
    winner, rival = [*(distances if nearest else distances[::-1]), 0][:2]
    rate = min(winner, rival) / (max(winner, rival) or 1)
    k = settings.step_among(len(trace.steps), trace.steps[0].k)
    step, residuals = trace.steps[k], above_floor([step.residual for step in trace.steps])
    left.plane("Seen from the shift", [*values, shift])
    for radius, role, label in ((winner, "first", "winner"), (rival, "second", "runner-up")):
        ring = shift + radius * CIRCLE
        left.line(ring.real, ring.imag, role, label, linewidth=1.2)  # type: ignore[arg-type]
    left.points(values, "truth", "eigenvalues")
    left.points([shift], "third", "shift", marker="D")
    left.grip("the shift", shift, along_x("shift"))
    left.rings([step.value], "estimate", "estimate")
    error_axes(right, "The residual", STEPS, "residual")
    right.line(np.arange(1, len(residuals) + 1), residuals, "first", "observed")
    if linear:
        right.line(
            [1, STEPS],
            residuals[0] * np.array([1, max(rate, 1e-7) ** (STEPS - 1)]),
            "truth",
            "predicted",
            linestyle="--",
            linewidth=1.2,
        )
    right.steps_along()
    right.dots(step.k, residuals[k], "estimate", "this step")
    facts = [
        Equation(f"After step {step.k}, the estimate", step.value),
        Equation("$v$", step.v[None]),
    ]
    rates = [Equation("Predicted rate", round(rate, 3))] if linear else []
    if k >= 2:  # over two steps, since an error may alternate in size
        rates.append(
            Equation("observed rate", round(float(np.sqrt(residuals[k] / residuals[k - 2])), 3))
        )
    return [row(*facts), row(*rates), verdict(trace)]
