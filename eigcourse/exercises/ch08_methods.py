"""Chapter 08: whole methods to write, an experiment and a proof."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .ch08_factorization import call_with_little_memory
from .digits import ask_for_all_digits, expect_digits, keeps_digits
from .exercise import Mistake, exercise, proof
from .judging import close, described, matrix, parts, precisely, vector
from .trials import call

_EPSILON = np.finfo(float).eps


def _close_columns(gap: float) -> Matrix:
    return np.vstack([np.ones(3), gap * np.eye(3)])


def modified_gram_schmidt(A: Matrix) -> tuple[Matrix, Matrix]:
    Q = np.array(A, dtype=float)
    n = Q.shape[1]
    R = np.zeros((n, n))
    for j in range(n):
        R[j, j] = np.linalg.norm(Q[:, j])
        Q[:, j] /= R[j, j]
        R[j, j + 1 :] = Q[:, j] @ Q[:, j + 1 :]
        Q[:, j + 1 :] -= np.outer(Q[:, j], R[j, j + 1 :])
    return Q, R


@exercise(
    "8.6",
    hints=[
        "In the lesson's `gram_schmidt`, which vector is measured against $q_i$?",
        "For a single loop, start with a copy of $A$. Scale column $j$, fill row $j$ of $R$ with "
        "one product, and subtract with `np.outer`.",
    ],
    working="The later columns always hold their current remainders, so each part is measured in "
    "what is left. This fills $R$ by rows, but does the same arithmetic as measuring `z` in the "
    "lesson's loop.",
    answer=modified_gram_schmidt,
    forbid=("qr",),
)
def _modified(function: Any) -> str:
    cases = {
        "a square matrix": np.array([[3.0, 4, 1], [3, 5, 1], [2, 2, 1]]),
        "a tall matrix": np.array([[1.0, 1], [2, -1], [-2, 4]]),
        "nearly equal columns": _close_columns(1e-8),
        "the Hilbert matrix of order 8": 1 / np.add.outer(np.arange(8), np.arange(1, 9)),
    }
    for case, A in cases.items():
        m, n = A.shape
        first, second = parts(call(function, A, case=case), 2, "Q and R")
        Q, R = matrix(first, m, n), matrix(second, n)
        if not precisely(R, np.triu(R)):
            raise Mistake("$R$ must be upper triangular.")
        ask_for_all_digits(Q @ R, A, 1e-12)
        if not close(Q @ R, A, 1e-12):
            raise Mistake("$QR$ is not $A$. Does $R$ record every part that you subtract?")
        if not precisely(np.linalg.norm(Q, axis=0), np.ones(n)):
            raise Mistake("The columns of $Q$ must have length 1.")
        if (R.diagonal().real <= 0).any():
            raise Mistake("In Gram–Schmidt each $r_{jj}$ is a length, and so is positive.")
        loss = np.linalg.norm(Q.conj().T @ Q - np.eye(n), 2)
        if loss > 100 * _EPSILON * np.linalg.cond(A):
            raise Mistake(
                f"$‖Q^T Q - I‖$ is {described(loss)}. "
                "Measure each part in what is left, and not in the original column."
            )
    return "On the Hilbert matrix, the classical method's columns are nowhere near perpendicular."


def fit(A: Matrix, b: Vector) -> Vector:
    n = A.shape[1]
    R = np.column_stack([A, b]).astype(float)
    for j in range(n):
        v = R[j:, j].copy()
        v[0] += np.copysign(np.linalg.norm(v), v[0])
        R[j:, j:] -= np.outer(2 * v / (v @ v), v @ R[j:, j:])
    return np.linalg.solve(np.triu(R[:n, :n]), R[:n, n])


def _problems() -> Iterator[tuple[str, Matrix, Vector]]:
    yield "three points and a line", np.array([[1.0, 0], [1, 1], [1, 2]]), np.array([1.0, 3, 4])
    yield "a zero in the corner", np.array([[0.0, 1], [3, 1], [4, -2]]), np.array([1.0, 2, 5])
    yield "a column on the axis", np.array([[2.0, 1], [0, 1], [0, 3]]), np.array([1.0, 2, 5])
    # Mixed rows, because the zeros of the plain matrix would hide the errors of a weak method.
    mixing = np.eye(4) - np.outer([1, 2, 3, 4], [1, 2, 3, 4]) / 15
    A = mixing @ _close_columns(2e-8)
    yield "nearly equal columns, which $A^T A$ cannot tell apart", A, A @ [1, 2, 3]


@exercise(
    "8.7",
    hints=[
        "Make $b$ an extra column of $A$, and reflect once for each of the other $n$ columns.",
        "The top $n$ rows then hold $R$ and $Q^T b$. Beware that `np.sign(0)` is 0.",
    ],
    working="Reflections keep the length of $Ax - b$. Afterwards its top $n$ entries are "
    "$Rx - Q^T b$, which we can make zero, and the rest do not depend on $x$. So the length of the "
    "rest is the smallest residual.",
    answer=fit,
    forbid=("qr", "lstsq", "pinv", "polyfit"),
)
def _fit(function: Any) -> str:
    for case, A, b in _problems():
        _judge_fit(call(function, A, b, case=case), A, b)
    t = np.linspace(0, 1, 1500)
    A, b = np.vander(t, 3), np.exp(t)
    advice = "It has built a square matrix as tall as $A$. Form neither $Q$ nor $P$."
    _judge_fit(call_with_little_memory(function, A, b, case="many points", advice=advice), A, b)
    return "It needs hardly more room than $A$ itself, and never squares the condition number."


def _judge_fit(found: Any, A: Matrix, b: Vector) -> None:
    if isinstance(found, np.ndarray) and found.dtype == float and not np.isfinite(found).all():
        raise Mistake("It has divided by zero. Is the mirror on the far side, even if $x_1 = 0$?")
    x = vector(found, A.shape[1])
    if keeps_digits(x, fit(A, b), 5):
        return
    if np.linalg.cond(A) > 1e6:
        raise Mistake("Too many digits are lost. Reflect $A$ and $b$, and do not form $A^T A$.")
    ask_for_all_digits(x, fit(A, b))
    raise Mistake(f"It should give {described(fit(A, b))}. Is $b$ reflected each time?")


@exercise(
    "8.8",
    hints=[
        "`Q1, _ = gram_schmidt(closer)`, and then the same again on `Q1`.",
        r"The loss of one pass grows like $\varepsilon\,\kappa^2$. Whose $\kappa$ is it now?",
    ],
    working=r"Two columns of $Q_1$ meet at 60°, so $Q_1^T Q_1$ has the eigenvalues $1/2$, 1 and "
    r"$3/2$, very nearly, and $\kappa(Q_1) = \sqrt3$. The first pass failed to make the columns "
    r"perpendicular, but it did make them well conditioned. So the second loses only a few "
    r"$\varepsilon$. Then $A = Q_2 (R_2 R_1)$ is a good factorization, for twice the work.",
    answer=[3**0.5, 2e-16],
)
def _twice(answer: Any) -> str:
    kappa, loss = np.abs(vector(answer, 2))
    if kappa > 1e6:
        raise Mistake("That is the condition number of the matrix itself. Take that of $Q_1$.")
    mistakes = [(1, "That is $Q_2$'s condition number, or that of a better method's $Q$.")]
    expect_digits(kappa, 3**0.5, 4, mistakes, "Give `np.linalg.cond(Q1)` first.")
    if loss > 1e-14:
        raise Mistake("The loss should be far smaller. Factor $Q_1$, and measure the new $Q$.")
    return "Twice is enough here. The solution explains why."


proof(
    "8.9",
    hints=[
        r"Write $A = QR$, and compare $|r_{jj}|$ with the length of column $j$ of $R$.",
        "Column $j$ of $R$ is as long as column $j$ of $A$.",
    ],
    working=r"Write $A = QR$ with $Q$ unitary, so that $|\det A| = |r_{11}| \cdots |r_{nn}|$. As "
    r"$Q$ keeps lengths, $\|a_j\|^2 = |r_{1j}|^2 + \dots + |r_{jj}|^2 \ge |r_{jj}|^2$. Multiplying "
    r"these gives the inequality. If no column is zero, the products are equal just when every "
    r"factor is, that is, when $R$ is diagonal. Then $A^H A = R^H R$ is diagonal, so the columns "
    r"are perpendicular. Conversely, for perpendicular columns $|\det A|^2 = \det(A^H A)$ is the "
    r"product of the $\|a_j\|^2$. Of all boxes with given edges, the right-angled one is largest.",
)
