"""Chapter 08: the QR factorization, by hand and a step at a time."""

import tracemalloc
from typing import Any

import numpy as np

from ..core.numeric import floats
from ..core.types import Matrix, Vector
from ..methods.orthogonal.factorization import qr
from .digits import ask_for_all_digits, too_rough
from .exercise import Mistake, exercise
from .judging import (
    BY_HAND,
    close,
    described,
    expect,
    matrix,
    nonzero_vector,
    parallel,
    parts,
    precisely,
    vector,
)
from .trials import call


@exercise(
    "8.1",
    hints=["The first column has length 5.", r"$r_{12} = q_1^T a_2 = 2.2$."],
    working=r"$q_1 = (0.6, 0.8)$, $r_{12} = 2.2$, and $z_2 = (-0.32, 0.24)$ has length 0.4.",
    answer=([[0.6, -0.8], [0.8, 0.6]], [[5, 2.2], [0, 0.4]]),
)
def _factors(answer: Any) -> str:
    Q, R = (matrix(part, 2) for part in parts(answer, 2, "Q and R"))
    if abs(R[1, 0]) > BY_HAND:
        raise Mistake("$R$ must be upper triangular.")
    if not close(np.linalg.norm(Q, axis=0), [1, 1]):
        raise Mistake("The columns of $Q$ must have length 1.")
    if not close(Q.conj().T @ Q, np.eye(2)):
        raise Mistake("The columns of $Q$ are not perpendicular.")
    A = np.array([[3, 1], [4, 2]])
    if not close(Q @ R, A):
        raise Mistake(
            "You have written the columns of $Q$ as rows."
            if close(Q.T @ R, A)
            else "$QR$ is not $A$."
        )
    return "Only the signs were yours to choose."


@exercise(
    "8.2",
    hints=[r"$\|x\| = 3$, and $\alpha$ takes the sign opposite to $x_1$."],
    working=r"$\alpha = -3$, so $v = x - \alpha e_1 = (5, 1, 2)$, at any scale.",
    answer=[5, 1, 2],
)
def _mirror(answer: Any) -> str:
    mistakes = [
        ([-1, 1, 2], "That mirror works, but it is the sign that risks cancellation."),
        ([11, 1, 2], "Add the length of $x$, not its square."),
        ([1, 0, 0], "That is where $x$ goes. You need the normal to the mirror."),
        ([5, 4, 5], "Only the first entry changes."),
    ]
    expect(nonzero_vector(answer, 3), [5, 1, 2], mistakes, "Take $v = x - α e_1$.", parallel)
    return "The mirror takes $x$ to $(-3, 0, 0)$."


def call_with_little_memory(function: Any, *inputs: Any, case: str, advice: str) -> Any:
    """`call`, refusing a function that builds a square matrix as tall as its last input."""
    was_tracing = tracemalloc.is_tracing()
    tracemalloc.start()
    tracemalloc.reset_peak()
    before, _ = tracemalloc.get_traced_memory()
    try:
        value = call(function, *inputs, case=case)
        _, peak = tracemalloc.get_traced_memory()
    finally:
        if not was_tracing:
            tracemalloc.stop()
    if peak - before >= 8 * len(inputs[-1]) ** 2:
        raise Mistake(advice)
    return value


def reflect(v: Vector, A: Matrix) -> Matrix:
    return A - np.outer(2 * v / (v @ v), v @ A)


@exercise(
    "8.3",
    hints=["`v @ A` is a row, and `np.outer` multiplies a column by a row."],
    working="This takes about $2n^2$ multiplications. Forming $P$ first takes $n^3$.",
    answer=reflect,
)
def _reflect(function: Any) -> str:
    cases = [
        ("a square matrix", [1, 2, -2], [[1, 4, 0], [2, 5, 1], [3, 7, -1]]),
        ("a wide matrix", [3, -4], [[1, 0, 2], [0, 1, 5]]),
        ("a very short normal", [0, 1e-12, 3e-12], [[1, 2], [3, 4], [5, 7]]),
    ]
    for case, normal, rows in cases:
        v, A = np.array(normal, dtype=float), np.array(rows, dtype=float)
        _judge_reflection(call(function, v, A, case=case), v, A)
    v, A = np.arange(300.0), np.ones((300, 2))
    advice = "It has built a matrix as large as $P$. Work out the row `v @ A` first."
    found = call_with_little_memory(function, v, A, case="a very tall matrix", advice=advice)
    _judge_reflection(found, v, A)
    return "Every column has been reflected, and has kept its length."


def _judge_reflection(found: Any, v: Vector, A: Matrix) -> None:
    along = np.outer(v, v @ A)
    mistakes = [
        (A - 2 * along, "That is right only when $v$ has length 1."),
        (A - along / (v @ v), "Without the factor 2 it projects onto the mirror."),
        (A - 2 * along / np.linalg.norm(v), "Divide by the square of the length of $v$."),
    ]
    if A.shape[0] == A.shape[1]:
        P = reflect(v, np.eye(len(v)))
        mistakes += [
            (A @ P, "That is $AP$. Reflect the columns, with $P$ on the left."),
            (P * A, "`*` multiplies entry by entry. A matrix product is `@`."),
            (
                A - 2 * v * (v @ A) / (v @ v),
                "`*` does not make a column times a row. Use `np.outer`.",
            ),
        ]
    ask_for_all_digits(matrix(found, *A.shape), reflect(v, A))
    expect(matrix(found, *A.shape), reflect(v, A), mistakes, "That is not $PA$.", precisely)


@exercise(
    "8.4",
    hints=["Each point gives one equation for the intercept and the slope."],
    working="The rows of $A$ are $(1, 0)$, $(1, 1)$ and $(1, 2)$, "
    "and $b = (1, 3, 4)$. Gram–Schmidt gives $q_1 = (1, 1, 1)/\\sqrt3$ and "
    "$q_2 = (-1, 0, 1)/\\sqrt2$. So $Rx = Q^T b$ says that $\\sqrt3\\,(x_1 + x_2) = 8/\\sqrt3$ and "
    "$\\sqrt2\\,x_2 = 3/\\sqrt2$.",
    answer=[7 / 6, 1.5],
)
def _line(answer: Any) -> str:
    mistakes = [
        ([1.5, 7 / 6], "Give the intercept first."),
        ([1, 1.5], "That line goes through two points and ignores the third."),
    ]
    expect(
        vector(answer, 2),
        [7 / 6, 1.5],
        mistakes + too_rough([7 / 6, 1.5]),
        "The residual is not perpendicular to the columns.",
    )
    return "The three misses add up to zero, since they are perpendicular to the column of ones."


@exercise(
    "8.5",
    hints=["Make the columns nearly equal, differing by about the square root of the precision."],
    working="In four digits $1 + 0.01^2$ is 1. So the remainders keep a trace of the first column, "
    "and the classical method does not see how much they overlap.",
    answer=[[1, 1, 1], [0.01, 0, 0.01], [0, 0.01, 0.02]],
)
def _lose_orthogonality(answer: Any) -> str:
    factors = qr(matrix(answer, 3, real=True), "gram-schmidt", arithmetic=4).result
    if factors is None:
        raise Mistake(
            "The columns are so nearly dependent that the method stops. Ease off a little."
        )
    Q = floats(factors.Q)
    if (worst := np.abs(Q.T @ Q - np.eye(3)).max()) < 0.1:
        raise Mistake(f"The largest entry of $Q^T Q - I$ is only {described(worst)}.")
    return "Householder's method keeps the same columns orthogonal to about three digits."
