"""Chapter 12: drag the shift, and watch the last subdiagonal entry collapse."""

from typing import Any

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.numeric import floats
from ..core.trace import result_of
from ..core.types import MatrixLike
from ..guesses import public
from ..methods.orthogonal.reduction import hessenberg
from ..methods.qr_algorithm.shifted import choose_shift
from ..methods.qr_algorithm.tridiagonal import implicit_sweep, real_form
from ..views.panel import Panel
from .frame.controls import Choice, Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import above_floor, along_x, error_axes, example_matrix, largest, shift_slider

_STEPS = 8
_RULES = {"by hand": "hand", "corner entry": "corner", "Wilkinson": "wilkinson"}

# The diagonal and subdiagonal after a step, and the shift that it used.
State = tuple[list[float], list[float], float]


@public
def shifts(A: MatrixLike | None = None) -> Explorer:
    """Shifted QR steps on the tridiagonal form of a symmetric matrix, by hand or by rule.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.shifts()
    """
    presets: Presets = {
        "The opening matrix": {
            "A": example_matrix("report-2.5"),
            "shift": 0.5,
            "rule": "hand",
            "step": 3,
        },
        "The swap matrix": {"A": [[0, 1], [1, 0]], "shift": (0, -2, 2, 0.01), "rule": "corner"},
        "Two by two": {"A": example_matrix("report-2.2"), "shift": (2, 0, 12, 0.05)},
    }
    controls = [
        Choice("rule", "rule", _RULES),
        Stepper(),
        Number("shift", "shift σ", -5, 8, 0.01, 460),
        Entries(symmetric=True),
    ]
    presets = with_own(A, presets, lambda A: {"shift": shift_slider(A)}, symmetric=True)
    description = "The last subdiagonal entry against the shift, beside a race of three rules."
    return Explorer(Scene(description, controls, presets, _draw, digits=4, main="shift"))


def _run(d: list[float], e: list[float], rule: Any, count: int) -> list[State]:
    states: list[State] = [(d, e, np.nan)]
    for _ in range(count):
        shift = (
            choose_shift(np.array([[d[-2], e[-1]], [e[-1], d[-1]]]), rule)
            if isinstance(rule, str)
            else rule
        )
        d, e = list(d), list(e)
        implicit_sweep(d, e, 0, len(e), float(shift), None)
        states.append((d, e, shift))
    return states


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    T = result_of(hessenberg(floats(settings.A))).T
    if len(T) < 2:
        raise ValueError("A subdiagonal needs a matrix of order 2 or more.")
    d, e, _ = real_form(T)
    size = largest(T)
    values = np.linalg.eigvalsh(T)
    k = settings.step_among(_STEPS + 1)
    runs = {
        rule: _run(d, e, settings.shift if rule == "hand" else rule, _STEPS)
        for rule in _RULES.values()
    }
    d_now, e_now, shift = runs[settings.rule][k]
    x_range = [*values, settings.shift]
    left.axes(
        "Its size now, for each fixed shift",
        ("shift σ", x_range),
        ("last subdiagonal entry", [1e-10 * size, size]),
        log="y",
    )
    near = (values[:, None] + size * np.array([-1e-2, -1e-3, 0, 1e-3, 1e-2])).ravel()
    grid = np.sort([*np.linspace(*left.limits()[0], 120), *near, settings.shift]).tolist()
    left.line(grid, above_floor([_run(d, e, s, k)[-1][1][-1] for s in grid], size), "first")
    left.dots(values, np.full(len(T), 1e-10 * size), "truth", "eigenvalues")
    left.vertical(settings.shift, "estimate")
    height = above_floor(runs["hand"][k][1][-1], size)
    left.dots(settings.shift, height, "estimate", "your shift")
    in_sight = np.log10(np.clip(height, 1e-10 * size, size))
    left.grip("the shift", complex(settings.shift, in_sight), along_x("shift"))
    error_axes(right, "The race", _STEPS, "last subdiagonal entry", size)
    for (name, rule), role, marker in zip(
        _RULES.items(), ("estimate", "second", "third"), "os^", strict=True
    ):
        # Rounding sets this entry no floor, so a curve runs off the bottom of the picture.
        lasts = [max(abs(state[1][-1]), 1e-40 * size) for state in runs[rule]]
        right.line(range(_STEPS + 1), lasts, role, name, marker=marker)  # type: ignore[arg-type]
    right.vertical(k, "guide")
    right.steps_along()
    now = np.diag(d_now) + np.diag(e_now, 1) + np.diag(e_now, -1)
    facts = [Equation("last shift", shift)] if k else []
    corner = min(len(T), 5)
    blocks: list[Block] = [
        row(
            Equation(
                f"After {k} steps", now[-corner:, -corner:], {(corner - 1, corner - 2): "pivot"}
            ),
            *facts,
            Equation("last subdiagonal entry", Size(abs(e_now[-1]))),
        )
    ]
    if len(T) == 2 and e[-1] and abs(shift - values.mean()) <= 1e-9 * np.ptp(values):
        blocks.append(Text("Stalled: the shift is equally far from both eigenvalues.", "bad"))
    return blocks
