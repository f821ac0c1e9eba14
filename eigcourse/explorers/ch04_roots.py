"""Chapter 04: how the root finders move, and how little it takes to move the roots."""

from fractions import Fraction
from typing import Any

import numpy as np

from .. import examples
from ..core.arithmetic import EXACT
from ..core.document import Block, Equation, Poly, Size, Text, row
from ..core.numeric import floats
from ..core.trace import Trace
from ..core.types import MatrixLike, Polynomial
from ..guesses import public
from ..inputs.checks import as_matrix
from ..methods.polynomial.charpoly.coefficients import charpoly
from ..methods.polynomial.conditioning import wilkinson_polynomial
from ..methods.polynomial.roots.all_roots import polynomial_roots
from ..methods.polynomial.roots.bairstow import BairstowStep, bairstow, quadratic_roots
from ..methods.polynomial.roots.muller import MullerStep, muller
from ..views.panel import Panel
from ..views.plots import draw_curve, reference_eigenvalues
from .frame.controls import Choice, Count, Fixed, Number, Stepper
from .frame.explorer import Explorer
from .frame.settings import OWN, Presets, Scene, Settings
from .shared import along_x, distinct_float_roots, verdict


@public
def root_finder(A: MatrixLike | None = None) -> Explorer:
    """Muller's or Bairstow's method on a characteristic polynomial, from starts that you choose.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.root_finder()
    """
    quartic = charpoly(examples.get("slides-faddeev").inputs["A"])
    start = {"method": "muller", "x0": 2.2, "x1": 2.6, "x2": 3, "step": 0}
    presets: Presets = {
        "Four real roots": {"p": quartic, **start},
        "No real root": {"p": [1, -2, 3, -2, 2], **start, "x0": 0, "x1": 0.5, "x2": 1},
        "A double root": {"p": [1, -7, 15, -9], **start, "x0": 3.6, "x1": 3.8, "x2": 4},
        "A flat parabola": {"p": [1, 0, -1, 1], **start, "x0": -1, "x1": 0, "x2": 1},
    }
    if A is not None:
        presets = {OWN: {"p": charpoly(as_matrix(A, None)), **start}} | presets
    controls = [
        Fixed("p"),
        Choice("method", "method", {"Muller": "muller", "Bairstow": "bairstow"}),
        Stepper(),
        *(Number(f"x{i}", f"x{'₀₁₂'[i]}", -3, 7, 0.1, 120) for i in range(3)),
    ]
    description = "A polynomial with a root finder's current parabola, beside the backward errors."
    return Explorer(Scene(description, controls, presets, _draw_search, digits=8))


def _draw_search(settings: Settings, panels: list[Panel]) -> list[Block]:
    p, (left, right) = settings.p, panels
    starts = x0, x1, _ = settings.x0, settings.x1, settings.x2
    by_muller = settings.method == "muller"
    trace: Trace[Any, Any] = muller(p, starts) if by_muller else bairstow(p, x0 + x1, -x0 * x1)
    draw_curve(left, "The polynomial and the parabola", p, distinct_float_roots(p), "x", starts)
    used = starts if by_muller else starts[:2]
    left.dots(used, np.zeros(len(used)), "third", "starts", marker="^")
    for i, start in enumerate(used):
        left.grip("a start", start, along_x(f"x{i}"))
    residuals = np.maximum([step.residual for step in trace.steps], 1e-17)
    numbers = [step.k for step in trace.steps]
    right.axes(
        "How nearly it is a root",
        ("step", [0, 10, *numbers]),
        ("backward error", [1e-17, 1]),
        log="y",
        whole="x",
    )
    right.line(right.limits()[0], [2.0**-53] * 2, "guide", "unit roundoff", linestyle=":")
    right.line(numbers, residuals, "first", "backward error", marker="o")
    k = settings.step_among(len(trace.steps), min(numbers, default=0))
    blocks: list[Block] = [row(Equation("$p(x)$", Poly(p, "x")))]
    if trace.steps:
        step = trace.steps[k]
        right.steps_along()
        right.dots(step.k, residuals[k], "estimate", "this step")
        blocks.append(row(*(_muller_step if by_muller else _bairstow_step)(left, p, step)))
    return [*blocks, verdict(trace)]


def _muller_step(panel: Panel, p: Polynomial, step: MullerStep) -> list[Equation]:
    x = np.linspace(*panel.limits()[0], 120)
    points = np.array(step.points)
    real = not points.imag.any()  # a parabola through complex points has no graph
    parabola = np.polyval(step.parabola, x - points[2]).real if real else x * np.nan
    panel.line(x, parabola, "estimate", "parabola", linewidth=1.3)
    known = points.real[points.imag == 0]
    panel.dots(known, np.polyval(floats(p).real, known), "estimate", "its three points")
    return [Equation(f"After step {step.k}, $x$", step.x)]


def _bairstow_step(panel: Panel, p: Polynomial, step: BairstowStep) -> list[Equation]:
    x = np.linspace(*panel.limits()[0], 120)
    panel.line(x, x * x - step.r * x - step.s, "estimate", "trial factor", linewidth=1.3)
    return [
        Equation("Trial factor", Poly([1, -step.r, -step.s], "x")),
        Equation("its roots", quadratic_roots(step.r, step.s)),
    ]


@public
def wilkinson(A: MatrixLike | None = None) -> Explorer:
    """Roots after one coefficient is nudged, found in a chosen number of digits.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.wilkinson()
    """
    start = {"power": 19, "nudge": -10, "digits": 0}
    presets: Presets = {
        "Wilkinson's polynomial": {
            "roots": list(range(1, 21)),
            "p": wilkinson_polynomial(20),
            **start,
        },
        "No nudge, 12 digits": {"nudge": -30, "digits": 12},
        "Roots 1 to 8": {"roots": list(range(1, 9)), "p": wilkinson_polynomial(8), "power": 7},
        "A sixfold root": {
            "roots": [1] * 6,
            "p": [1, -6, 15, -20, 15, -6, 1],
            "power": 0,
            "nudge": -6,
            "digits": 30,
        },
    }
    if A is not None:
        A = as_matrix(A, None)
        own = {"roots": reference_eigenvalues(A), "p": charpoly(A), **start, "power": len(A) - 1}
        presets = {OWN: own} | {
            k: {**presets["Wilkinson's polynomial"], **v} for k, v in presets.items()
        }
    arithmetics = {"floating point": 0} | {f"{k} digits": k for k in (4, 8, 12, 16, 20, 30)}
    controls = [
        Fixed("p"),
        Fixed("roots"),
        Choice("digits", "arithmetic", arithmetics),
        Count("power", "coefficient of x to the", 0, 19),
        Count("nudge", "nudge of 10 to the", -30, -1),
    ]
    description = "True and computed roots in the complex plane, beside the error in each."
    return Explorer(Scene(description, controls, presets, _draw_nudge, main="nudge"))


def _draw_nudge(settings: Settings, panels: list[Panel]) -> list[Block]:
    p = EXACT.array(settings.p).tolist()
    left, right = panels
    power = min(settings.power, len(p) - 1)
    p[-1 - power] *= 1 + Fraction(10) ** settings.nudge
    trace = polynomial_roots(p, arithmetic=settings.digits or "float")
    if trace.result is None:
        raise ValueError(trace.reason)
    true, found = np.array(settings.roots, dtype=complex), np.array(trace.result, dtype=complex)
    errors = np.abs(found[:, None] - true).min(axis=1)
    reach = 0.2 * np.ptp(true.real) or 0.01
    left.plane("Where the roots go", [*true, *found, true[0] + reach * 1j, true[0] - reach * 1j])
    left.points(true, "truth", "true roots", markersize=4)
    left.points(found, "estimate", "computed", markerfacecolor="none", markeredgewidth=1.5)
    number = np.arange(1, len(found) + 1)
    right.axes(
        "Distance to the nearest true root",
        ("root", number),
        ("distance", [1e-16, 10]),
        log="y",
        whole="x",
    )
    right.line(right.limits()[0], [1e-16] * 2, "guide", "this or less", linestyle=":")
    right.dots(number, np.maximum(errors, 1e-16), "estimate", "computed")
    change = f"The coefficient of $x^{{{power}}}$ is multiplied by $1 + 10^{{{settings.nudge}}}$."
    facts = row(
        Equation("Largest distance", Size(errors.max())),
        Equation("complex roots", int(np.count_nonzero(found.imag))),
    )
    return [Text(change), facts, *([] if trace.converged else [verdict(trace)])]
