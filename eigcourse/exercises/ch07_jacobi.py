"""Chapter 07: Jacobi's method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits, each_keeps_digits, expect_digits, keeps_digits
from .exercise import Mistake, exercise, proof
from .judging import described, expect, matrix, number, parts, precisely, vector
from .trials import call


@exercise(
    "7.1",
    hints=[r"$\tau = (a_{22} - a_{11}) / (2 a_{12}) = 3/4$."],
    working=r"$t = 1 / (3/4 + 5/4) = 1/2$. The diagonal becomes $1 - 2t = 0$ and $4 + 2t = 5$.",
    answer=0.5,
)
def _tangent(answer: Any) -> str:
    mistakes = [
        (-2, "That root also clears the entry, but turns by more than 45°. Take the smaller."),
        (0.75, "That is $τ$. Now solve for $t$."),
        (-0.5, "Check the sign of $τ$: it has $a_{qq} - a_{pp}$ on top."),
        (1 / (1.5 + 3.25**0.5), "The denominator of $τ$ is twice the pivot."),
    ]
    expect(number(answer), 0.5, mistakes, "Find $τ$, then the smaller root of $t^2 + 2τt - 1$.")
    return "One rotation finishes a 2×2 matrix."


@exercise(
    "7.2",
    hints=["It is the square of off that falls, and the pivot stands in two places."],
    working=r"$25 - 2 \cdot 3^2 = 7$.",
    answer=7**0.5,
)
def _decrease(answer: Any) -> str:
    mistakes = [
        (4, "The pivot appears twice, above and below the diagonal."),
        (2, "Subtract squares, not the sizes themselves."),
        (7, "That is the square. Take its root."),
    ]
    expect_digits(number(answer), 7**0.5, 4, mistakes, "Subtract twice the pivot's square from 25.")
    return "You needed to know nothing else about the matrix."


def off(A: Matrix) -> float:
    return float(np.linalg.norm(A - np.diag(np.diag(A))))


@exercise(
    "7.3",
    hints=["Set the diagonal to zero before you square and add."],
    working="Subtracting the diagonal's squares afterwards would cancel the very digits we need.",
    answer=off,
)
def _off(function: Any) -> str:
    cases = [
        ("a symmetric matrix", [[4, 1, -2], [1, 3, 2], [-2, 2, 5]]),
        ("a matrix that is not symmetric", [[1, 2, 0], [-5, 3, 1], [4, 7, 2]]),
        ("a nearly diagonal matrix", [[1, 1e-10], [1e-10, 2]]),
        ("a diagonal matrix", [[3, 0], [0, -1]]),
    ]
    for case, rows in cases:
        A = np.array(rows, dtype=float)
        one_triangle = "Do not double one triangle: the matrix need not be symmetric."
        mistakes = [
            (off(A) ** 2, "That is the square. Take its root."),
            (off(A) / 2**0.5, "Count both triangles."),
            (np.linalg.norm(A), "Leave out the diagonal."),
            (2**0.5 * off(np.triu(A)), one_triangle),
            (2**0.5 * off(np.tril(A)), one_triangle),
            (0, "Subtracting one sum from another cancels everything here."),
        ]
        found = number(call(function, A, case=case))
        ask_for_all_digits(found, off(A))
        expect(found, off(A), mistakes, f"It should give {described(off(A))}.", precisely)
    return "It stays accurate when the matrix is nearly diagonal, which is when it matters."


@exercise(
    "7.4",
    hints=["The rotation in the plane $(p, q)$ mixes rows $p$ and $q$. Put a zero in just one."],
    working="The pivot $(1, 2)$ mixes the zero at $(1, 3)$ with the 1 at $(2, 3)$.",
    answer=[[1, 2, 0], [2, 1, 1], [0, 1, 1]],
)
def _fill_in(answer: Any) -> str:
    A = matrix(answer, 3, real=True)
    if not np.array_equal(A, A.T):
        raise Mistake("The matrix must be symmetric.")
    # The rotation mixes the two entries of the upper triangle that are not the pivot.
    zeros = np.count_nonzero(A[np.triu_indices(3, 1)] == 0)
    if zeros == 0:
        raise Mistake("It has no zero off the diagonal to lose.")
    if zeros > 1:
        raise Mistake("Its zeros survive: a rotation only mixes them with other zeros.")
    return "This is why Jacobi's method gains little from a sparse matrix."


def tangent(A: Matrix, p: int, q: int) -> float:
    tau = (A[q, q] - A[p, p]) / (2 * A[p, q])
    sign = 1 if tau >= 0 else -1
    return sign / (abs(tau) + np.hypot(tau, 1))


def rotate(A: Matrix, V: Matrix, p: int, q: int, t: float) -> None:
    c = 1 / np.hypot(1, t)
    s = t * c
    G = np.array([[c, s], [-s, c]])
    b_pp = A[p, p] - t * A[p, q]
    b_qq = A[q, q] + t * A[p, q]
    A[:, [p, q]] = A[:, [p, q]] @ G
    A[[p, q], :] = A[:, [p, q]].T
    A[p, p], A[q, q] = b_pp, b_qq
    A[p, q] = A[q, p] = 0
    V[:, [p, q]] = V[:, [p, q]] @ G


def sweep(A: Matrix) -> tuple[Matrix, Matrix]:
    n = len(A)
    B, V = np.array(A, dtype=float), np.eye(n)
    for p in range(n):
        for q in range(p + 1, n):
            if B[p, q] != 0:
                rotate(B, V, p, q, tangent(B, p, q))
    return B, V


def _finite(value: Any) -> Any:
    """The value, unless a division by a zero pivot has spoilt it."""
    for part in value if isinstance(value, list | tuple) else [value]:
        if isinstance(part, np.ndarray) and part.dtype == float and np.isnan(part).any():
            raise Mistake("The result holds nan. Pass over a pivot that is zero already.")
    return value


def _require_similarity(A: Matrix, B: Matrix, V: Matrix, name: str) -> None:
    if not keeps_digits(V.T @ V, np.eye(len(A)), 10):
        ask_for_all_digits(V.T @ V, np.eye(len(A)))
        raise Mistake("The columns of $V$ are not orthonormal. Have you written * for @?")
    if keeps_digits(V.T @ A @ V, B, 10):
        return
    if keeps_digits(V @ A @ V.T, B, 10):
        raise Mistake("That is the transpose of $V$. Each rotation multiplies $V$ on the right.")
    ask_for_all_digits(V.T @ A @ V, B, 0)
    raise Mistake(f"$V^T A V$ is not {name}. Does every rotation reach both $A$ and $V$?")


_FULL = np.array([[4.0, 1, -2, 3], [1, -3, 2, 1], [-2, 2, 9, 5], [3, 1, 5, 1]])
_BLOCKS = np.array([[1.0, 0, 2, 0], [0, 1, 0, 0], [2, 0, 4, 0], [0, 0, 0, 7]])


@exercise(
    "7.5",
    hints=[
        "Two loops: `p` over the rows, and `q` from `p + 1` onwards. Start $V$ as the identity.",
        "`tangent` divides by the pivot, so test it first.",
    ],
    working="No search is left. The last pivot ends as zero, but the earlier ones have usually "
    "filled in again.",
    answer=sweep,
)
def _sweep(function: Any) -> str:
    cases = [
        ("a full matrix", _FULL),
        ("pivots that are zero already", _BLOCKS),
        ("a tridiagonal matrix", np.array([[5.0, 1, 0], [1, 2, 3], [0, 3, -1]])),
    ]
    for case, A in cases:
        given = parts(_finite(call(function, A, case=case)), 2, "$B$ and $V$")
        B, V = (matrix(part, len(A), real=True) for part in given)
        _require_similarity(A, B, V, "your $B$")
        if not precisely(np.abs(B), np.abs(sweep(A)[0])):
            raise Mistake(
                "That is similar to $A$, but is not what one sweep leaves. Take each pivot once, "
                "row by row, with the smaller root."
            )
    return "That is the cyclic method's whole loop. It lacks only a rule for stopping."


def cyclic_jacobi(A: Matrix) -> tuple[Vector, Matrix]:
    n = len(A)
    A, V = np.array(A, dtype=float), np.eye(n)
    finished = False
    while not finished:
        finished = True
        for p in range(n):
            for q in range(p + 1, n):
                if abs(A[p, q]) > 1e-15 * np.sqrt(abs(A[p, p] * A[q, q])):
                    rotate(A, V, p, q, tangent(A, p, q))
                    finished = False
    return np.diag(A), V


def _symmetric_matrices() -> Iterator[tuple[str, Matrix]]:
    yield "a full matrix", _FULL
    yield "pivots that are zero already", _BLOCKS
    yield "equal diagonal entries and a repeated eigenvalue", np.ones((4, 4)) + np.eye(4)
    yield "a zero diagonal", np.eye(4, k=1) + np.eye(4, k=-1)
    yield "tiny entries", 1e-30 * _FULL
    M = np.random.default_rng(7).normal(size=(20, 20))
    yield "a matrix of order 20", M + M.T


@exercise(
    "7.6",
    hints=[
        r"Rotate only where $|a_{pq}| > 10^{-15} \sqrt{|a_{pp}\,a_{qq}|}$. That skips zeros too.",
        "Stop after a whole sweep in which no pivot needed a rotation.",
    ],
    working="Each pivot is judged beside its own two diagonal entries, and never beside the norm "
    "of the matrix. A sweep that rotates nowhere has changed nothing, so every entry has passed.",
    answer=cyclic_jacobi,
)
def _cyclic(function: Any) -> str:
    def eigenvalues(A: Matrix, case: str) -> Vector:
        given = parts(_finite(call(function, A, case=case)), 2, "the eigenvalues and $V$")
        values, V = vector(given[0], len(A)), matrix(given[1], len(A), real=True)
        B = V.T @ A @ V
        if precisely(np.diag(B), values) and not keeps_digits(B, np.diag(values), 10):
            raise Mistake("It stops too soon: $V^T A V$ is not yet diagonal to ten digits.")
        _require_similarity(A, np.diag(values), V, "the diagonal matrix of your eigenvalues")
        return np.sort(values)

    for case, A in _symmetric_matrices():
        eigenvalues(A, case)
    d = np.array([1e-20, 1, 1e-60, 1e-40])
    graded = np.outer(d, d) * (np.ones((4, 4)) + np.eye(4))
    # So steep a grading makes the eigenvalues the pivots of elimination, largest row first.
    right = np.array([5 / 4, 4 / 3, 3 / 2, 2]) * np.sort(d) ** 2
    if not each_keeps_digits(eigenvalues(graded, "a graded matrix"), right, 10):
        raise Mistake(
            "The small eigenvalues have lost their digits. Judge each pivot beside its own two "
            "diagonal entries."
        )
    return "It finds an eigenvalue near $10^{-120}$ to ten digits, beside one near 2."


@exercise(
    "7.7",
    hints=[
        "The roots multiply to $-1$, so pass `-1 / tangent(B, p, q)` to `rotate`.",
        "Print the matrix after each rotation, and follow the one large entry off the diagonal.",
    ],
    working="The larger root turns by a further right angle, which also exchanges rows and columns "
    "$p$ and $q$, apart from signs. Call the rows $a, b, c$. The pivot $(1, 2)$ clears $ab$ and "
    "leaves the order $b, a, c$. Then $(1, 3)$ clears $bc$ and leaves $c, a, b$. Then $(2, 3)$ "
    "clears $ab$ again and leaves $c, b, a$. The entry $ac$ is never the pivot, in this sweep or "
    "the next. Once the others are small, the rotations do little but move it about.",
    answer=3.6451,
)
def _larger_root(answer: Any) -> str:
    if abs(found := number(answer)) < 1e-3:
        raise Mistake("That is what the smaller root does. Use $-1/t$ in place of $t$.")
    mistakes = [
        (3.8813, "That is after one sweep. Make five."),
        (2.5775, "That is the largest entry. It stands in two places."),
        (3.6451**2, "That is the square. Take its root."),
    ]
    otherwise = "Start from a fresh copy of the matrix, and use $-1/t$."
    expect_digits(found, 3.6451285, 4, mistakes, otherwise)
    return "Every rotation clears its pivot, and yet the method stalls. The solution explains why."


proof(
    "7.8",
    hints=[
        "Work with the 2×2 blocks. From $G^T A G = B$, get $AG = GB$, where $B$ is diagonal.",
        r"Compare the diagonals of $AG$ and $GB$. For the gap, $a_{qq} - a_{pp} = 2\tau a_{pq}$.",
    ],
    working=r"In rows and columns $p$ and $q$, $AG = GB$ with $B$ diagonal. The first diagonal "
    r"entry says $c\,a_{pp} - s\,a_{pq} = c\,b_{pp}$, and the second $s\,a_{pq} + c\,a_{qq} = "
    r"c\,b_{qq}$. Dividing by $c > 0$ gives the two formulas. So $b_{qq} - b_{pp} = a_{qq} - "
    r"a_{pp} + 2t\,a_{pq} = 2a_{pq}(\tau + t)$. The smaller root has the sign of $\tau$, so "
    r"$\tau + t$ has that sign too, and a larger modulus. Compare with $a_{qq} - a_{pp} = "
    r"2a_{pq}\tau$: the gap has grown, and if it was not zero it has kept its sign.",
)
