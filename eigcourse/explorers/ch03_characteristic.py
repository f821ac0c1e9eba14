"""Chapter 03: the exact steps of each method, and the polynomial that they all reach."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from .. import examples
from ..core.document import Block, Equation, Poly, Text, row
from ..core.trace import Trace, result_of
from ..core.types import MatrixLike, Polynomial
from ..guesses import public
from ..methods.polynomial.charpoly.coefficients import exact_coefficients
from ..methods.polynomial.charpoly.danilevsky import danilevsky
from ..methods.polynomial.charpoly.faddeev import faddeev
from ..methods.polynomial.charpoly.krylov import krylov
from ..methods.polynomial.charpoly.leverrier import leverrier
from ..methods.polynomial.charpoly.minors import principal_minors
from ..views.panel import Panel
from ..views.plots import draw_curve
from ..views.steps import step_blocks
from .frame.controls import Choice, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import distinct_float_roots, verdict

_METHODS: dict[str, Callable[..., Trace[Any, Any]]] = {
    "Faddeev": faddeev,
    "Leverrier": leverrier,
    "Krylov": krylov,
    "Krylov, recovering": partial(krylov, recover=True),
    "Danilevsky": danilevsky,
    "Danilevsky, no swaps": partial(danilevsky, pivoting="none"),
    "Principal minors": principal_minors,
}


@public
def characteristic(A: MatrixLike | None = None) -> Explorer:
    """One exact step at a time towards the characteristic polynomial, beside its graph.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.characteristic()
    """
    presets: Presets = {
        "The worked example": {
            "A": examples.get("lecture-5.2.1").inputs["A"],
            "method": "Faddeev",
            "step": 0,
        },
        "Tridiagonal": {"A": examples.get("slides-faddeev").inputs["A"]},
        "A bad Krylov start": {
            "A": [[2, 1, 1], [0, 3, 1], [0, 1, 3.5]],
            "method": "Krylov",
            "step": 9,
        },
        "Derogatory": {"A": [[2, 1, 1], [1, 2, 1], [1, 1, 2]], "method": "Krylov", "step": 9},
        "A zero pivot": {"A": [[1, 2, 3], [2, 1, 1], [1, 0, 2]], "method": "Danilevsky, no swaps"},
    }
    controls = [
        Choice("method", "method", {name: name for name in _METHODS}),
        Stepper(1200),
        Entries(),
    ]
    description = (
        "The graph of the characteristic polynomial, beside its roots in the complex plane."
    )
    return Explorer(Scene(description, controls, with_own(A, presets), _draw))


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    def work() -> tuple[Trace[Any, Any], Polynomial, list[complex]]:
        H = exact_coefficients(settings.A)
        return _METHODS[settings.method](settings.A), H, distinct_float_roots(H)

    trace, H, roots = settings.for_all_steps(work)
    left, right = panels
    draw_curve(left, "The characteristic polynomial", H, roots, "λ")
    right.plane("Its roots", roots)
    right.points(np.array(roots), "truth", "eigenvalues")
    k = settings.step_among(len(trace.steps), trace.steps[0].k if trace.steps else 0)
    blocks = step_blocks(trace.steps[k]) if trace.steps else []
    if not trace.converged:
        return [*blocks, verdict(trace), Text("The graph comes from Faddeev's method instead.")]
    return [*blocks, row(Equation("At the end, $p(λ)$", Poly(result_of(trace).coefficients)))]
