"""Chapter 11: the entries below the diagonal, fading at their predicted rates."""

from typing import Any

import numpy as np

from ..core.document import Block, Equation, row
from ..core.numeric import floats
from ..core.trace import Trace
from ..core.types import MatrixLike
from ..guesses import public
from ..methods.qr_algorithm.basic import lr_iteration, qr_iteration
from ..views.palette import SERIES
from ..views.panel import Panel
from ..views.plots import reference_eigenvalues
from .frame.controls import Choice, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import error_axes, example_matrix, largest, verdict

_STEPS = 30
_CURVES = 4


@public
def iteration(A: MatrixLike | None = None) -> Explorer:
    """Unshifted QR or LR iteration, step by step.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.iteration()
    """
    presets: Presets = {
        "The worked example": {
            "A": example_matrix("slides-qr-iteration"),
            "method": "QR",
            "step": 3,
        },
        "Symmetric": {"A": example_matrix("report-2.2")},
        "Equal moduli": {"A": example_matrix("report-2.4a", "B")},
        "Close moduli": {"A": example_matrix("report-2.4b")},
        "A complex pair": {"A": example_matrix("lecture-5.2.1"), "step": _STEPS},
        "No L and R": {"A": [[0, 1], [1, 1]], "method": "LR"},
    }
    controls = [Choice("method", "method", {"QR": "QR", "LR": "LR"}), Stepper(400), Entries()]
    description = "The iterate, beside its subdiagonal entries and their predicted rates."
    return Explorer(Scene(description, controls, with_own(A, presets), _draw))


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    A, (left, right) = floats(settings.A), panels
    method = qr_iteration if settings.method == "QR" else lr_iteration
    trace: Trace[Any, Any] = settings.for_all_steps(lambda: method(A, max_steps=_STEPS))
    iterates = [A, *(step.next for step in trace.steps)]
    size = largest(A)
    k = settings.step_among(len(iterates))
    left.matrix("The iterate", iterates[k], size)
    moduli = np.sort(np.abs(reference_eigenvalues(A)))[::-1]
    rates = np.divide(moduli[1:], moduli[:-1], out=np.zeros(len(A) - 1), where=moduli[:-1] > 0)
    # Rounding sets these entries no floor, so a curve runs off the bottom of the picture.
    history = np.maximum(np.abs([B.diagonal(-1) for B in iterates]), 1e-40 * size)
    error_axes(right, "Below the diagonal", _STEPS, "modulus", size)
    for j, rate in enumerate(rates[:_CURVES]):
        right.line(range(len(history)), history[:, j], SERIES[j], f"entry ({j + 2}, {j + 1})")
        slope = history[min(2, len(history) - 1), j] * max(rate, 1e-8) ** np.array([0, _STEPS - 2])
        right.line([2, _STEPS], slope, "truth", "predicted", linestyle="--", linewidth=1)
    right.vertical(k, "estimate")
    right.steps_along()
    facts = row(
        Equation("Diagonal", iterates[k].diagonal()[None]),
        Equation("predicted rates", list(rates.round(4))),
    )
    return [facts, verdict(trace)]
