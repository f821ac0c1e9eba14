"""Chapter 13: a bulge is started by a pair of shifts and chased down the matrix."""

from collections.abc import Iterator
from itertools import islice
from typing import Any

import numpy as np

from ..core.document import Block, Equation, Size, Text, row
from ..core.errors import Breakdown
from ..core.numeric import floats
from ..core.trace import result_of
from ..core.types import Matrix, MatrixLike
from ..guesses import public
from ..methods.orthogonal.reduction import hessenberg
from ..methods.qr_algorithm.double_shift import ChaseStep, chase_steps
from ..methods.qr_algorithm.francis import Move, double_sweep, schur_moves, single_sweep
from ..methods.qr_algorithm.splitting import block_start
from ..views.panel import Panel
from ..views.plots import reference_eigenvalues
from ..views.steps.iteration import bulge_marks, chase_caption
from .frame.controls import Choice, Number, Stepper
from .frame.entries import Entries
from .frame.explorer import Explorer
from .frame.settings import Presets, Scene, Settings, with_own
from .shared import example_matrix, largest, shift_slider

_MOST_MOVES = 400
_RULES = {"Francis": "francis", "no exceptional shifts": "plain", "by hand": "hand"}
_HESSENBERG = [
    [4, 1, -2, 2, 1, 3],
    [3, 2, 1, 1, -4, 2],
    [0, 2, -3, -2, 1, 1],
    [0, 0, 3, 1, 3, -1],
    [0, 0, 0, 2, 1, -3],
    [0, 0, 0, 0, 2, 2],
]


@public
def bulge(A: MatrixLike | None = None) -> Explorer:
    """Francis's double steps, one reflection at a time, on the Hessenberg form of a matrix.

    >>> import eigcourse as ec
    >>> explorer = ec.explorers.bulge()
    """
    presets: Presets = {
        "Order 6": {"A": _HESSENBERG, "rule": "francis", "re": 1, "im": 2, "step": 2},
        "Order 4": {"A": example_matrix("lecture-5.2.1")},
        "A cyclic permutation": {"A": example_matrix("report-2.6", "C4"), "rule": "plain"},
    }
    controls = [
        Choice("rule", "shifts", _RULES),
        Stepper(500),
        Number("re", "by hand: real part", -6, 8, 0.05, 300),
        Number("im", "± imaginary part", 0, 6, 0.05, 300),
        Entries(),
    ]
    presets = with_own(A, presets, lambda A: {"re": shift_slider(A), "im": shift_slider(A)})
    description = (
        "A Hessenberg matrix with its bulge marked, beside the shifts and the eigenvalues."
    )
    return Explorer(Scene(description, controls, presets, _draw, digits=4))


def _by_hand(H: Matrix, shift: complex) -> Iterator[Move]:
    """Six sweeps with one pair of shifts, on the lowest block that has not split."""
    Q = np.eye(len(H), dtype=H.dtype)
    last = len(H) - 1
    pair = (shift, shift.conjugate())
    for _ in range(6):
        first = block_start(H, last)
        if last - first < 2:
            yield Move("finished", first, last)
            return
        for k in (double_sweep if H.dtype == float else single_sweep)(H, first, last, pair, Q):
            yield Move("sweep", first, last, pair, k)


def _steps(H: Matrix, settings: Settings) -> tuple[list[ChaseStep], list[Block]]:
    H, steps = H.copy(), []
    by_rule = schur_moves(H, np.eye(len(H), dtype=H.dtype), settings.rule == "francis")
    moves = _by_hand(H, complex(settings.re, settings.im)) if settings.rule == "hand" else by_rule
    try:
        for step in islice(chase_steps(H, moves), _MOST_MOVES):
            steps.append(step)
    except Breakdown as stall:
        return steps, [Text(str(stall), "bad")]
    return steps, []


def _place_shifts(z: complex) -> dict[str, Any]:
    return {"re": z.real, "im": abs(z.imag), "rule": "hand"}


def _draw(settings: Settings, panels: list[Panel]) -> list[Block]:
    left, right = panels
    H = result_of(hessenberg(floats(settings.A))).T
    steps, trouble = settings.for_all_steps(lambda: _steps(H, settings))
    k = settings.step_among(len(steps) + 1)
    step = steps[k - 1] if k else None
    now = step.H if step else H
    values = reference_eigenvalues(H)
    left.matrix("The matrix", now, largest(H))
    left.outline(list(bulge_marks(step)) if step else [], "estimate", "the bulge")
    own = [complex(settings.re, settings.im), complex(settings.re, -settings.im)]
    right.plane("Shifts hunting eigenvalues", [*values, *own])
    right.points(values, "truth", "eigenvalues")
    right.points(own, "third", "by hand", marker="D", markersize=5)
    for shift in own:
        right.grip("the shifts", shift, _place_shifts)
    right.rings((step or steps[0]).shifts, "estimate", "shifts in use")
    caption = chase_caption(step) if step else "The start, in Hessenberg form."
    return [
        Text(caption),
        row(Equation("Subdiagonal, in modulus", [Size(abs(x)) for x in now.diagonal(-1)])),
        *trouble,
    ]
