"""`svd`: bidiagonalize and iterate, with more care for a graded matrix."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core import limits
from ..core.errors import Breakdown, TooLarge
from ..core.numeric import adjoint
from ..core.types import Matrix, MatrixLike, Vector
from ..guesses import public
from ..inputs.checks import as_matrix, check_choice
from ..methods.singular_values.bidiagonal import bidiagonal_reflectors, real_diagonals
from ..methods.singular_values.factors import (
    SVD,
    completed,
    in_standard_form,
    leading_identity,
    middle_scale,
)
from ..methods.singular_values.sweeps import TOLERANCE, Sweep, golub_kahan_sweeps, turn_rows
from .checks import EPS
from .graded_svd import PivotedQR, is_graded, jacobi_svd
from .progress import Progress

_MOST_ENTRIES = 2_000_000
_JACOBI_ORDER = 200  # beyond it, rotations of whole columns take too long
_SWEEPS_FOR_EACH = 60
_LOST = 0.01  # a value that rounding moves by this fraction may be anything small
_UNDERFLOW = 1e-300  # a rotation between entries further apart than this loses the smaller


class Decomposition(tuple[Matrix, Vector, Matrix]):
    """The factors `U, s, Vh`, and more by name.

    Attributes:
        U: The left singular vectors, as columns.
        s: The singular values, descending. NumPy's name `S` works too.
        Vh: The adjoints of the right singular vectors, as rows.
        errors: For each singular value, an estimate of its absolute error.
        path: "bidiagonal", "general" or "graded": the structure found, and so the way taken.
    """

    errors: Vector
    path: str

    def __new__(cls, factors: SVD, errors: Vector, path: str) -> "Decomposition":
        made = super().__new__(cls, factors)
        made.errors, made.path = errors, path
        return made

    def __getnewargs__(self) -> tuple[Any, ...]:
        return SVD(*self), self.errors, self.path

    @property
    def U(self) -> Matrix:
        return self[0]

    @property
    def s(self) -> Vector:
        return self[1]

    S = s

    @property
    def Vh(self) -> Matrix:
        return self[2]

    def __repr__(self) -> str:
        return f"Decomposition(U={self.U!r}, s={self.s!r}, Vh={self.Vh!r}, path={self.path!r})"


@public
def svd(
    A: MatrixLike, *, full_matrices: bool = False, compute_uv: bool = True, progress: bool = True
) -> Any:
    """The singular value decomposition A = U diag(s) Vh, for a matrix of any shape.

    It unpacks as `U, s, Vh`, and has `errors` and `path` too. The largest entry of each right
    singular vector is real and positive.

    Args:
        full_matrices: Whether U and Vh are square. By default they have a vector for each value.
        compute_uv: With False, only s is found and returned.
        progress: Whether a long run shows its progress on standard error.

    >>> import eigcourse as ec
    >>> U, s, Vh = ec.svd([[3, 0], [4, 5], [0, 0]])
    >>> U.shape, s.round(4), Vh.shape
    ((3, 2), array([6.7082, 2.2361]), (2, 2))
    """
    check_choice(full_matrices, (True, False), "full_matrices")
    check_choice(compute_uv, (True, False), "compute_uv")
    A = _checked(A)
    m, n = A.shape
    if full_matrices and compute_uv and max(m, n) > limits.SOLVER_ORDER:
        raise TooLarge(
            f"A is {m:,}×{n:,}, and the limit on a square factor is {limits.SOLVER_ORDER:,}. "
            "Leave full_matrices=False."
        )
    with np.errstate(all="ignore"):  # underflow is harmless here, and overflow is checked
        unit = middle_scale(A)
        A = A / unit
        found, path = _by_structure(A, compute_uv, Progress(progress))
        s = np.sort(np.abs(found.s))[::-1] * unit
        if not np.isfinite(s).all():
            raise ValueError("A singular value is too large for floating point. Scale A down.")
        if not compute_uv:
            return s
        U, _, Vh = found = in_standard_form(*found)
        errors = _errors(A, found, path) * unit
    if full_matrices:
        U = completed(U, m)
        Vh = adjoint(completed(adjoint(Vh), n))
    return Decomposition(SVD(U, s, Vh), errors, path)


def _checked(data: MatrixLike) -> Matrix:
    """A table of data may be far longer than any square matrix that the solver takes."""
    try:
        m, n = np.shape(data)
    except (ValueError, TypeError):  # text, or something that as_matrix will explain
        return as_matrix(data, square=False, largest=limits.SOLVER_ORDER)
    if m * n > _MOST_ENTRIES or min(m, n) > limits.SOLVER_ORDER:
        raise TooLarge(
            f"A is {m:,}×{n:,}, and the limits are {limits.SOLVER_ORDER:,} on the shorter side "
            f"and {_MOST_ENTRIES:,} entries. Use SciPy (scipy.linalg, scipy.sparse.linalg)."
        )
    if hasattr(data, "toarray"):
        data = data.toarray()
    elif getattr(data, "is_Matrix", False):
        data = data.tolist()
    return as_matrix(data, square=False, largest=_MOST_ENTRIES)


def _by_structure(A: Matrix, vectors: bool, progress: Progress) -> tuple[SVD, str]:
    """The factors, in any order and with any signs. Without `vectors`, only s means anything."""
    m, n = A.shape
    if m < n or (m == n and _is_upper_bidiagonal(A.T) and not _is_upper_bidiagonal(A)):
        found, path = _by_structure(adjoint(A), vectors, progress)
        return found.of_adjoint(), path
    if _is_upper_bidiagonal(A):
        return _golub_kahan(A, vectors, progress), "bidiagonal"
    if not is_graded(A):
        return _golub_kahan(A, vectors, progress), "general"
    qr = PivotedQR(A, progress)
    found = jacobi_svd(qr.R) if n <= _JACOBI_ORDER else _golub_kahan(qr.R, vectors, progress)
    return qr.carried_back(found) if vectors else found, "graded"


def _is_upper_bidiagonal(A: Matrix) -> bool:
    on_diagonals = np.count_nonzero(A.diagonal()) + np.count_nonzero(A.diagonal(1))
    return bool(np.count_nonzero(A) == on_diagonals)


def _golub_kahan(A: Matrix, vectors: bool, progress: Progress) -> SVD:
    (m, n), B = A.shape, A.copy()
    reducing = progress.over(bidiagonal_reflectors(B), 2 * n, "Reducing")
    reflectors = [reflector for reflector in reducing if vectors]
    if not vectors:
        no_rows = np.empty((0, n), A.dtype)
        d, e = (diagonal.tolist() for diagonal in real_diagonals(B, no_rows, no_rows))
        for _sweep in _sweeps(d, e, progress):
            pass
        return SVD(no_rows, np.array(d), no_rows.T)
    U, V = leading_identity(A, m, n), leading_identity(A, n, n)
    for side, _, P in reversed(reflectors):
        # Backwards, each reflector meets only the trailing block.
        P.on_rows(U if side == "left" else V, slice(P.span.start, n))
    d, e = (diagonal.tolist() for diagonal in real_diagonals(B, U, V))
    # The rotations are real, so they are gathered apart from U and V, which may not be.
    left, right = np.eye(n), np.eye(n)
    for sweep in _sweeps(d, e, progress):
        turn_rows(left, sweep.first, sweep.left)
        turn_rows(right, sweep.first, sweep.right)
    return SVD(U @ left.T, np.array(d), right @ adjoint(V))


def _sweeps(d: list[float], e: list[float], progress: Progress) -> Iterator[Sweep]:
    sweeps = progress.over(golub_kahan_sweeps(d, e, TOLERANCE), 2 * len(d), "Iterating")
    for count, sweep in enumerate(sweeps):
        if count > _SWEEPS_FOR_EACH * len(d):
            raise Breakdown(f"The Golub-Kahan iteration has not converged in {count} sweeps.")
        yield sweep


def _errors(A: Matrix, found: SVD, path: str) -> Vector:
    U, s, Vh = found
    rounding = 4 * max(A.shape) * EPS
    if path == "bidiagonal":
        underflow = _UNDERFLOW * s[0]
        return 100 * len(s) * EPS * s + underflow
    # To first order, a change E moves a singular value by uᴴ E v. Here E is the residual of
    # the factors, and a rounding of each entry of A.
    quotients = np.sum(U.conj() * (A @ adjoint(Vh)), axis=0)
    felt = np.sum(np.abs(U) * (np.abs(A) @ np.abs(Vh).T), axis=0)
    estimates = 2 * np.abs(quotients - s) + rounding * felt
    if path == "general":
        return np.maximum(estimates, rounding * s[0])
    # First order can miss the loss of a small value altogether, and so the change is tried too.
    moved = np.abs(_values_when_nudged(A, rounding) - s)
    is_lost = np.logical_or.accumulate(moved > _LOST * s)  # it displaces all the smaller ones
    return np.maximum(estimates, np.where(is_lost, rounding * s[0], 4 * moved))


def _values_when_nudged(A: Matrix, size: float) -> Vector:
    nudges = size * np.random.default_rng(0).normal(size=A.shape)
    found, _ = _by_structure(A + nudges * A, False, Progress(False))
    return np.sort(np.abs(found.s))[::-1]
