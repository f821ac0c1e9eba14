"""The double shift for the classroom: one explicit step, and Francis's steps with a trace."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arithmetic import Arithmetic
from ...core.inputs import as_matrix, as_vector
from ...core.numeric import adjoint, epsilon, is_real, shifted
from ...core.record import Stop, record
from ...core.trace import Step, Trace, result_of
from ...core.types import ArithmeticName, Matrix, MatrixLike, Scalar, Vector, VectorLike
from ..qr.factorization import householder_qr
from ..qr.reduction import hessenberg
from .francis import Move, diagonal_eigenvalues, schur_moves


class DoubleStep(NamedTuple):
    """M = (A - σ₁I)(A - σ₂I) = Q R, and the `next` matrix Qᴴ A Q."""

    M: Matrix
    Q: Matrix
    next: Matrix


def explicit_double_step(A: Matrix, total: Scalar, product: Scalar) -> DoubleStep:
    """Two QR steps in one, from the sum and the product of their shifts."""
    M = shifted(A @ A - total * A, -product)
    (Q, _), _ = householder_qr(M)
    return DoubleStep(M, Q, adjoint(Q) @ A @ Q)


def double_step(
    A: MatrixLike, shifts: VectorLike, *, arithmetic: ArithmeticName = "float"
) -> DoubleStep:
    """One explicit double step. With a real A and conjugate shifts it is real throughout."""
    A = as_matrix(A, arithmetic)
    one, other = as_vector(shifts, as_matrix([[1]], "exact"), "shifts", size=2)
    number = Arithmetic.of(A).number
    return explicit_double_step(A, number(one + other), number(one * other))


@dataclass(frozen=True, kw_only=True, eq=False)
class ChaseStep(Step):
    """H after one transformation of a `sweep`, or when a block is `finished`.

    `block` is the first and last row being worked on, and `bulge` lists the entries below the
    subdiagonal; both are numbered from 1.
    """

    sweep: int
    shifts: tuple[Scalar, ...]
    exceptional: bool
    finished: bool
    block: tuple[int, int]
    bulge: list[tuple[int, int]]
    H: Matrix


def chase_steps(H: Matrix, moves: Iterator[Move]) -> Iterator[ChaseStep]:
    sweep, real = 0, is_real(H)
    for k, move in enumerate(moves, 1):
        finished = move.action == "finished"
        sweep += not finished and move.position == move.first
        below = np.argwhere(np.tril(H != 0, -2))
        yield ChaseStep(
            k=k,
            sweep=sweep,
            shifts=move.shifts if real else move.shifts[:1],
            exceptional=move.action == "exceptional",
            finished=finished,
            block=(move.first + 1, move.last + 1),
            bulge=[(int(i) + 1, int(j) + 1) for i, j in below],
            H=H.copy(),
            operations=0
            if finished
            else (6 if real else 4) * (move.last - move.first + 4),
        )


class SchurForm(NamedTuple):
    """A = Q T Qᴴ, and the eigenvalues that T shows."""

    T: Matrix
    Q: Matrix
    values: Vector


def francis(
    A: MatrixLike, *, exceptional: bool = True, arithmetic: ArithmeticName = "float"
) -> Trace[ChaseStep, SchurForm]:
    """The Schur form by Francis's implicit steps, after reduction to Hessenberg form.

    Real input gets double shifts and the real form. The counted operations are those that the
    sweeps need for the eigenvalues alone.
    """
    A = as_matrix(A, arithmetic, largest=100)
    if not epsilon(A):
        raise ValueError(
            "The iteration never ends in exact arithmetic. Use double_step for one exact step."
        )
    H, Q = (M.copy() for M in result_of(hessenberg(A, arithmetic=arithmetic)))
    return record(
        "Francis's QR algorithm",
        A,
        chase_steps(H, schur_moves(H, Q, exceptional)),
        lambda _: SchurForm(H, Q, diagonal_eigenvalues(H)),
        lambda last: Stop(True, f"Converged after {last.sweep} sweeps."),
    )
