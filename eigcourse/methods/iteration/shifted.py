"""Explicit QR steps with shifts and deflation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Any, Literal

import numpy as np

from ...core.inputs import as_matrix, as_scalar, as_tolerance, check_choice
from ...core.numeric import (
    adjoint,
    alike,
    epsilon,
    inexact,
    length,
    like,
    shifted,
)
from ...core.record import Stop, iterate
from ...core.trace import Step, Trace, result_of
from ...core.types import ArithmeticName, Matrix, MatrixLike, Scalar
from ..diagnosis import why_not_triangular
from ..qr.factorization import householder_qr
from ..qr.reduction import hessenberg
from .double_shift import SchurForm
from .two_by_two import block_eigenvalues


@dataclass(frozen=True, kw_only=True, eq=False)
class ShiftedStep(Step):
    """The leading block of this `order`, less the shift, is Q R; `next` is the whole new matrix.

    `last` is the modulus of the block's last subdiagonal entry afterwards, and `left` is the order
    that remains once negligible entries are dropped.
    """

    shift: Scalar
    order: int
    Q: Matrix
    R: Matrix
    next: Matrix
    U: Matrix
    last: Scalar
    left: int


def choose_shift(B: Matrix, rule: Any) -> Scalar:
    """The corner entry, or Wilkinson's shift: the nearer eigenvalue of the corner block."""
    if not isinstance(rule, str):
        return rule
    if rule == "corner" or len(B) == 1:
        return B[-1, -1]
    return block_eigenvalues(*B[-2:, -2:].ravel().tolist())[1]


def shifted_steps(
    H: Matrix, U: Matrix, rule: Any, tolerance: Scalar
) -> Iterator[ShiftedStep]:
    """B - σI = Q R, then R Q + σI, on the leading block B that has not yet converged."""
    m = max(deflated(H, len(H), tolerance), 1)
    for k in count(1):
        shift = choose_shift(H[:m, :m], rule)
        (Q, R), _ = householder_qr(shifted(H[:m, :m], shift))
        H, U, Q = alike(H, U, Q)
        H[:m, :m] = shifted(R @ Q, -shift)
        H[:m, m:], U[:, :m] = adjoint(Q) @ H[:m, m:], U[:, :m] @ Q
        last, left = abs(H[m - 1, m - 2]) if m > 1 else 0, deflated(H, m, tolerance)
        yield ShiftedStep(
            k=k,
            shift=shift,
            order=m,
            Q=Q,
            R=R,
            next=H,
            U=U,
            last=last,
            left=left,
            operations=7 * m**3 // 3,
        )
        m = left


def deflated(H: Matrix, m: int, tolerance: Scalar) -> int:
    """Drop each last row whose subdiagonal entry is negligible, and give the order that is left."""
    near = inexact(H)
    floor = epsilon(near) * length(near)
    while m > 1:
        a, c, d = np.abs(near[[m - 2, m - 1, m - 1], [m - 2, m - 2, m - 1]])
        if c > tolerance * (a + d + floor):
            return m
        H[m - 1, m - 2], m = like(H, 0), m - 1
    return 0


def shifted_qr(
    A: MatrixLike,
    shift: Literal["wilkinson", "corner"] | Scalar = "wilkinson",
    *,
    tolerance: Scalar | None = None,
    max_steps: int | None = None,
    arithmetic: ArithmeticName = "float",
) -> Trace[ShiftedStep, SchurForm]:
    """The Schur form by explicit shifted steps, after reduction to Hessenberg form.

    The shift is a rule or a fixed number. Wilkinson's shift turns complex when it has to.
    """
    A = as_matrix(A, arithmetic, largest=100)
    if isinstance(shift, str):
        check_choice(shift, ("wilkinson", "corner"), "shift")
    else:
        shift = as_scalar(shift, A, "shift")
    H, U = (M.copy() for M in result_of(hessenberg(A, arithmetic=arithmetic)))

    def diagnose(steps: Sequence[ShiftedStep]) -> str:
        last = steps[-1]
        return why_not_triangular(
            last.next[: last.left, : last.left], last.shift, lowest=True
        )

    return iterate(
        "QR iteration with shifts",
        A,
        shifted_steps(H, U, shift, as_tolerance(tolerance, A)),
        lambda last: SchurForm(last.next, last.U, last.next.diagonal().copy()),
        lambda step: (
            None if step.left else Stop(True, "Converged: every row has split off.")
        ),
        60 * len(A) if max_steps is None else max_steps,
        diagnose,
    )
