"""Chapter 09: tridiagonal and Hessenberg form."""

from typing import Any

import numpy as np

from ..core.trace import result_of
from ..core.types import Matrix, Vector
from ..methods.orthogonal.reduction import hessenberg
from .digits import ask_for_all_digits, each_keeps_digits, expect_digits, keeps_digits
from .exercise import Mistake, exercise, proof
from .judging import close, described, expect, matrix, parts, precisely, vector
from .trials import call


@exercise(
    "9.1",
    hints=["The reflection leaves the first entry alone, and keeps the length of the rest."],
    working="The corner stays 5, and $(1, 2, 2)$ has length 3.",
    answer=[5, -3, 0, 0],
)
def _first_column(answer: Any) -> str:
    found = vector(answer, 4)
    mistakes = [
        ([34**0.5, 0, 0, 0], "That reflects the whole column, which the similarity would undo."),
        ([5, 1, 0, 0], "The subdiagonal entry takes up the length of all that is cleared."),
        ([5, 9, 0, 0], "Take the square root."),
    ]
    expect(np.abs(found), [5, 3, 0, 0], mistakes, "Which entries may change, and what is kept?")
    if found[0].real < 0:
        raise Mistake("The corner entry is not touched, so it keeps its sign.")
    return "Either sign is a valid tridiagonal form; the stable reflector gives −3."


@exercise(
    "9.2",
    hints=[
        "A reflection clears a column, and a rotation one entry. The last two columns are free."
    ],
    working=r"$n - 2 = 8$ reflections, and $8 + 7 + \dots + 1 = 36$ rotations.",
    answer=[8, 36],
)
def _counts(answer: Any) -> str:
    mistakes = [
        ([9, 45], "Those are the counts for a QR factorization. The subdiagonal may stay."),
        ([36, 8], "Give the reflections first."),
        ([8, 72], "One rotation clears an entry and its mirror image together."),
    ]
    expect(vector(answer, 2), [8, 36], mistakes, "Count the entries below the subdiagonal.")
    return "Unlike Jacobi's method, the reduction has a known end."


def unit_normal(x: Vector) -> Vector:
    v = np.array(x, dtype=float)
    v[0] += np.copysign(np.linalg.norm(v), v[0])
    return v / np.linalg.norm(v) if v.any() else v


def reduce_first_column(A: Matrix) -> Matrix:
    w = unit_normal(A[1:, 0])
    P = np.eye(len(A))
    P[1:, 1:] -= 2 * np.outer(w, w)
    return P @ A @ P


_TO_REDUCE = {
    "a general matrix": [[4, 1, -2, 2], [1, 2, 0, 1], [-2, 5, 3, -2], [2, 1, -1, -1]],
    "a zero on the subdiagonal": [[1, 2, 3], [0, 4, 5], [6, 7, 9]],
    "a column that is clear already": [[1, 2, 3], [4, 5, 6], [0, 7, 9]],
    "nothing below the corner": [[1, 2, 3, 1], [0, 4, 5, 2], [0, 6, 9, 1], [0, 2, 1, 3]],
}


def _check_finite(value: Any) -> None:
    if isinstance(value, np.ndarray) and value.dtype == float and not np.isfinite(value).all():
        raise Mistake("It has divided by zero. Which number can vanish on this matrix?")


@exercise(
    "9.3",
    hints=["Put `ec.reflector(A[1:, 0])` into the lower right of an identity matrix."],
    working="The 1 in the corner of $P$ is what protects the first column on the way back.",
    answer=reduce_first_column,
)
def _reduce(function: Any) -> str:
    for case, rows in _TO_REDUCE.items():
        A = np.array(rows, dtype=float)
        _check_finite(found := call(function, A, case=case))
        B = matrix(found, len(A))
        # These matrices have distinct eigenvalues, so an equal polynomial proves similarity.
        ask_for_all_digits(np.poly(B), np.poly(A))
        if not precisely(np.poly(B), np.poly(A)):
            raise Mistake(
                "The eigenvalues have changed. Apply $P$ on both sides, with `@`, not `*`."
            )
        if np.abs(B[2:, 0]).max() > 1e-9:
            raise Mistake(
                "The first column is not clear. Reflect only the part below the diagonal."
            )
    return "Repeat it on the smaller matrix below and to the right, and you have the whole method."


@exercise(
    "9.4",
    hints=["When does Krylov's method break down from $e_1$? Think of a derogatory matrix."],
    working="The matrix of ones has the eigenvalue 0 twice, so its tridiagonal form must split.",
    answer=[[1, 1, 1], [1, 1, 1], [1, 1, 1]],
)
def _splits(answer: Any) -> str:
    A = matrix(answer, 3, real=True)
    if not np.array_equal(A, A.T) or not A.all():
        raise Mistake("The matrix must be symmetric, with no zero entry.")
    below = np.abs(result_of(hessenberg(A)).T.diagonal(-1))
    if below.min() > 1e-9 * np.abs(A).max():
        is_near = below.min() < 1e-2 * np.abs(A).max()
        advice = " If you rounded an entry, give all its digits." if is_near else ""
        raise Mistake(f"Its subdiagonal has the moduli {described(below)}.{advice}")
    return "This is Krylov's breakdown again, and this time it is good news: the problem has split."


def hessenberg_with_q(A: Matrix) -> tuple[Matrix, Matrix]:
    H, Q = np.array(A, dtype=float), np.eye(len(A))
    for j in range(len(A) - 2):
        w = unit_normal(H[j + 1 :, j])
        H[j + 1 :] -= np.outer(2 * w, w @ H[j + 1 :])
        H[:, j + 1 :] -= np.outer(H[:, j + 1 :] @ w, 2 * w)
        Q[:, j + 1 :] -= np.outer(Q[:, j + 1 :] @ w, 2 * w)
    return np.triu(H, -1), Q


@exercise(
    "9.5",
    hints=[
        "Start with $Q = I$, and keep $A = QHQ^T$ true after every step.",
        "If $H$ becomes $PHP$, then $Q$ must become $QP$. Treat its columns as you treat $H$'s.",
    ],
    working="Since $P^2 = I$, we have $QHQ^T = (QP)(PHP)(QP)^T$. If $Hz = λz$, then $Qz$ is an "
    "eigenvector of $A$, which is why $Q$ is worth its extra cost.",
    answer=hessenberg_with_q,
)
def _with_q(function: Any) -> str:
    cases = _TO_REDUCE | {
        "a column that is nearly clear": [[1, 2, 3], [1, 5, 6], [1e-8, 7, 9]],
        "a matrix of order 2": [[1, 2], [3, 4]],
        "the Hilbert matrix of order 12": 1 / np.add.outer(np.arange(12), np.arange(1, 13)),
    }
    for case, rows in cases.items():
        A = np.array(rows, dtype=float)
        found = parts(call(function, A, case=case), 2, "H and Q")
        for factor in found:
            _check_finite(factor)
        H, Q = (matrix(factor, len(A)) for factor in found)
        _judge_similarity(A, H, Q)
    return "With $Q$ in hand, every eigenvector of $H$ gives one of $A$."


def _judge_similarity(A: Matrix, H: Matrix, Q: Matrix) -> None:
    identity = np.eye(len(A))
    if not keeps_digits(Q.T @ Q, identity, 12):
        ask_for_all_digits(Q.T @ Q, identity, 0)
        is_swapped = precisely(H.T @ H, identity)
        raise Mistake("Return $H$ first." if is_swapped else "$Q$ is not orthogonal.")
    if keeps_digits(Q @ H @ Q.T, A, 12) and keeps_digits(np.triu(H, -1), H, 12):
        return
    if close(Q @ np.triu(H, -1) @ Q.T, A, 1e-6):
        raise Mistake("Digits are lost. Is the mirror on the far side?")
    if not precisely(np.triu(H, -1), H):
        raise Mistake("$H$ is not zero below the subdiagonal.")
    if precisely(Q.T @ H @ Q, A):
        raise Mistake("That is $Q^T$. Each reflector should multiply $Q$ on the right.")
    raise Mistake("$QHQ^T$ is not $A$. Each reflector acts on both sides of $H$, and once on $Q$.")


def solve_hessenberg(H: Matrix, b: Vector) -> Vector:
    n = len(b)
    R = np.column_stack([H, b]).astype(float)
    for j in range(n - 1):
        c, s = R[j : j + 2, j] / np.hypot(R[j, j], R[j + 1, j])
        R[j : j + 2, j:] = np.array([[c, s], [-s, c]]) @ R[j : j + 2, j:]
    x = np.zeros(n)
    for i in range(n - 1, -1, -1):
        x[i] = (R[i, n] - R[i, i + 1 : n] @ x[i + 1 :]) / R[i, i]
    return x


@exercise(
    "9.6",
    hints=[
        "Each column has just one entry to clear. Rotate it away, and rotate $b$ as well.",
        "That leaves a triangular system. Solve it from the bottom up.",
    ],
    working="There are $n - 1$ rotations, and each changes two rows, for about $2n^2$ operations "
    "in all. Elimination is cheaper still, and is safe if it swaps the two rows whenever the lower "
    "has the larger pivot. The checker judges the result; count the operations yourself.",
    answer=solve_hessenberg,
    forbid=("solve", "inv", "pinv", "lstsq", "qr", "lu", "lu_factor", "solve_banded", "spsolve"),
)
def _solve(function: Any) -> str:
    noise = np.random.default_rng(0).standard_normal((200, 200))
    cases = {
        "a small matrix": [[2, 1, 3], [1, 4, 1], [0, 2, 5]],
        "zeros on the diagonal": [[0, 1, 2], [3, 0, 1], [0, 2, 0]],
        "a tiny first pivot": [[1e-15, 1.1, 2.3], [3.7, 1.3, 1.9], [0, 2.1, 0.7]],
        "a matrix that splits": [[2, 1, 3], [0, 0, 1], [0, 2, 5]],
        "a large matrix": np.triu(noise, -1) + 30 * np.eye(200),
    }
    for case, rows in cases.items():
        H = np.array(rows, dtype=float)
        x = np.cos(np.arange(len(H)))
        _check_finite(found := call(function, H, H @ x, case=case))
        if each_keeps_digits(solution := vector(found, len(H)), x, 9):
            continue
        if 0 < abs(H[0, 0]) < 1e-9:
            raise Mistake("Dividing by a tiny pivot has lost digits. Rotate, or swap the rows.")
        ask_for_all_digits(solution, x, 0)
        raise Mistake("$Hx$ is not $b$. Whatever you do to the rows of $H$, do to $b$ as well.")
    return "After one reduction, each new shift of a general matrix costs only $O(n^2)$."


@exercise(
    "9.7",
    hints=[
        "With `i = np.arange(1, 51)`, the matrix is `np.minimum.outer(i, i)`. Use `ec.eigvals`.",
        "Which space do $q_1$, $q_2$ and $q_3$ span? Does $A^2 e_1$ lie in it?",
    ],
    working="Let $Q_3$ be the first three columns of $Q$. The corner of $T$ is $Q_3^T A Q_3$, so "
    "its largest eigenvalue is the largest Rayleigh quotient of any vector in their span. That "
    "span holds $e_1$, $Ae_1$ and $A^2 e_1$, so the power method's vector is only one of the "
    "candidates. And no quotient of a symmetric matrix exceeds its largest eigenvalue. Stopping "
    "the reduction early in this way is the idea of Lanczos's method.",
    answer=[0.4447, 1.333],
)
def _corner(answer: Any) -> str:
    mistakes = [
        ([1.333, 0.4447], "Give the corner's error first."),
        ([1033.2, 1032.3], "Those are the estimates. Subtract them from the eigenvalue."),
        ([0.4447, 175.16], "That is the quotient of $A e_1$. Multiply once more."),
    ]
    otherwise = "Subtract each estimate from the largest eigenvalue of $A$."
    expect_digits(np.abs(vector(answer, 2)), [0.4447167, 1.333345], 4, mistakes, otherwise)
    return "A 3×3 corner has found three digits of an eigenvalue. The solution explains why."


proof(
    "9.8",
    hints=[
        r"Delete the first row and the last column of $H - \lambda I$. What is left?",
        "A Hermitian matrix has a full set of eigenvectors.",
    ],
    working=r"Deleting the first row and the last column of $H - \lambda I$ leaves an upper "
    r"triangular matrix whose diagonal is the subdiagonal of $H$. None of those entries is zero, "
    r"so $H - \lambda I$ has rank at least $n - 1$, and its null space has dimension at most 1. "
    r"Now let a Hermitian $A$ have a repeated eigenvalue. Its tridiagonal form $T$ is Hermitian "
    r"and has the same eigenvalues, so it has two independent eigenvectors for that one. Hence $T$ "
    r"is not unreduced: some subdiagonal entry is zero.",
)
