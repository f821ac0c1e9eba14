"""Chapter 14: generalized and polynomial problems."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits, expect_digits, too_rough
from .exercise import Mistake, exercise, proof
from .judging import (
    close,
    described,
    expect,
    matrix,
    nonzero_vector,
    number,
    parts,
    same_set,
    vector,
)
from .trials import call


@exercise(
    "14.1",
    hints=[r"$\det(K - \lambda M) = (2 - 2\lambda)(1 - \lambda) - 1$."],
    working=r"$2(1 - \lambda)^2 = 1$, so $\lambda = 1 \pm 1/\sqrt 2$.",
    answer=[1 - 0.5**0.5, 1 + 0.5**0.5],
)
def _two_storeys(answer: Any) -> str:
    right = 1 + np.array([-1, 1]) * 0.5**0.5
    mistakes = [
        (np.roots([1, -3, 1]), "Those belong to $K$ alone. The masses matter."),
        (np.sqrt(right), "Those are the frequencies $ω$. The eigenvalues are their squares."),
        (1 / right, "You have swapped $K$ and $M$."),
    ]
    mistakes += too_rough(right)
    expect(vector(answer, 2), right, mistakes, "Solve $det(K - λM) = 0$.", same_set)
    return "The frequencies are their square roots."


@exercise(
    "14.2",
    hints=[r"$\theta = 1/(\lambda - \sigma)$. What does $\theta = 0$ mean?"],
    working=r"$\lambda = 2 + 1/\theta$ gives 4 and 1. The zero stands for an infinite eigenvalue.",
    answer=[1, 4],
)
def _map_back(answer: Any) -> str:
    mistakes = [
        ([2, -1], "Add the shift back."),
        ([2.5, 1], "Take the reciprocal first, then add the shift."),
        ([0, -3], "The shift is added, not subtracted."),
    ]
    expect(vector(answer, 2), [1, 4], mistakes, "Use $λ = σ + 1/θ$.", same_set)
    return "The third is infinite, which tells you that $B$ is singular."


def companion(K: Matrix, C: Matrix, M: Matrix) -> Matrix:
    I = np.eye(len(K))
    return np.block([[0 * I, I], [-np.linalg.solve(M, K), -np.linalg.solve(M, C)]])


@exercise(
    "14.3",
    hints=["`np.block` builds a matrix from blocks, and `np.linalg.solve(M, K)` is $M^{-1}K$."],
    working=r"With $z = \lambda x$, the problem says $\lambda z = -M^{-1}Kx - M^{-1}Cz$.",
    answer=companion,
)
def _companion(function: Any) -> str:
    chance = np.random.default_rng(14)
    cases = {
        "a full mass matrix": [[[3, -1], [-1, 1]], [[0.4, 0.1], [0, 0.2]], [[2, 1], [1, 3]]],
        "a single mass": [[[6]], [[1]], [[2]]],
        "a singular stiffness matrix": [[[1, -1], [-1, 1]], [[1, 0], [0, 2]], [[2, 0], [0, 1]]],
        "matrices with no symmetry": (chance.normal(size=(3, 3, 3)) + 3 * np.eye(3)).tolist(),
    }
    for case, rows in cases.items():
        K, C, M = np.array(rows, dtype=float)
        I, inverse = np.eye(len(K)), np.linalg.inv(M)
        mistakes = [
            (companion(-K, -C, M), "Both blocks of the last row need a minus sign."),
            (companion(C, K, M), "$K$ and $C$ have changed places."),
            (companion(K, C, I), "The masses have been left out."),
            (companion(inverse * K, inverse * C, I), "Multiply matrices with @, and not with *."),
        ]
        found = matrix(call(function, K, C, M, case=case), 2 * len(K))
        otherwise = "Its eigenvalues are not the right ones."
        ask_for_all_digits(np.poly(found), np.poly(companion(K, C, M)))
        expect(found, companion(K, C, M), mistakes, otherwise, _same_eigenvalues)
    return "Any matrix with these eigenvalues would have passed: there are many linearizations."


def _same_eigenvalues(A: Matrix, B: Matrix) -> bool:
    return close(np.poly(A), np.poly(B), 1e-9)


def _cancel(a: complex, b: complex) -> bool:
    """Whether a + b is zero, but for the rounding of typed entries."""
    return abs(a + b) <= 1e-12 * (abs(a) + abs(b))


def _scaled(A: Matrix) -> Matrix:
    """The matrix with its largest entry near 1, so that products of entries stay in range."""
    return A / (np.abs(A).max() or 1)


@exercise(
    "14.4",
    hints=[r"$\det(I - \lambda B) = 1 - \lambda \operatorname{tr} B + \lambda^2 \det B$."],
    working="With trace and determinant both 0, $\\det(I - \\lambda B)$ is the constant 1.",
    answer=[[0, 1], [0, 0]],
)
def _all_infinite(answer: Any) -> str:
    B = matrix(answer, 2)
    if not B.any():
        raise Mistake("The zero matrix works, but the question asks for another.")
    (a, b), (c, d) = _scaled(B)
    if not _cancel(a * d, -b * c):
        raise Mistake("Your $B$ is invertible, so both eigenvalues are finite.")
    if not _cancel(a, d):
        raise Mistake(f"This is still an eigenvalue: {described(1 / np.trace(B))}.")
    return "There are two infinite eigenvalues, although $B$ has only one null direction."


@exercise(
    "14.5",
    hints=[
        "Neither matrix can be positive definite. Try $B = \\operatorname{diag}(1, -1)$.",
        r"Choose $A$ to make $\det(A - \lambda B) = -\lambda^2 - 1$.",
    ],
    working=r"Here $\det(A - \lambda B) = -\lambda^2 - 1$, so $\lambda = \pm i$. The usual proof "
    r"divides $x^H A x = \lambda\,x^H B x$ by $x^H B x$, and for these eigenvectors that is zero.",
    answer=([[0, 1], [1, 0]], [[1, 0], [0, -1]]),
)
def _not_real(answer: Any) -> str:
    A, B = (_scaled(matrix(part, 2, real=True)) for part in parts(answer, 2, "$A$ and $B$"))
    if not (np.array_equal(A, A.T) and np.array_equal(B, B.T)):
        raise Mistake("Both matrices must be symmetric.")
    # det(A - λB) = aλ² - bλ + c
    a = B[0, 0] * B[1, 1] - B[0, 1] ** 2
    b = A[0, 0] * B[1, 1] + A[1, 1] * B[0, 0] - 2 * A[0, 1] * B[0, 1]
    c = A[0, 0] * A[1, 1] - A[0, 1] ** 2
    if _cancel(B[0, 0] * B[1, 1], -(B[0, 1] ** 2)):
        raise Mistake("Your $B$ is singular. It must be invertible.")
    if a > 0:
        raise Mistake("Either $B$ or $-B$ is positive definite, so the eigenvalues are real.")
    if b * b >= 4 * a * c or _cancel(b * b, -4 * a * c):
        raise Mistake("The roots of $det(A - λB)$ are still real. Try another $A$.")
    return "Symmetry alone does not make the eigenvalues of a pencil real."


def nearest_mode(K: Matrix, M: Matrix, sigma: float) -> tuple[float, Vector]:
    S = np.linalg.solve(K - sigma * M, M)
    x = np.random.default_rng(0).normal(size=len(K))
    for _ in range(10_000):
        x = S @ x
        x = x / np.linalg.norm(x)
        mu = (x @ K @ x) / (x @ M @ x)
        if np.linalg.norm(K @ x - mu * (M @ x)) <= 1e-11 * np.linalg.norm(K @ x):
            return float(mu), x
    raise RuntimeError("Are two eigenvalues equally near the shift?")


def _structures() -> Iterator[tuple[str, Matrix, Matrix, float]]:
    K = np.array([[100.0, -40, 0], [-40, 60, -20], [0, -20, 20]])
    yield "the building", K, np.diag([2.0, 2, 1]), 25
    yield "a shift above the eigenvalue", K, np.diag([2.0, 2, 1]), 12
    yield "a storey with no mass", K, np.diag([2.0, 0, 1]), 35
    yield "a very light storey", K, np.diag([2, 1e-14, 1]), 5
    yield "a full mass matrix and two near rivals", K, np.eye(3) + 1, 21.3
    yield "stiffnesses in the millions", 1e6 * K, np.diag([2.0, 2, 1]), 7e7
    even = np.array([[2.0, -1], [-1, 2]])
    yield "a mode that a start of all ones lacks", even, np.eye(2), 2.2


@exercise(
    "14.6",
    hints=[
        r"Run the power method on $(K - \sigma M)^{-1} M$, from a random start.",
        r"Estimate $\lambda$ by $\mu = x^T K x / x^T M x$, and stop when $Kx - \mu Mx$ is small "
        r"beside $Kx$.",
    ],
    working=r"The nearest $\lambda$ has the $\theta$ of largest modulus, and an infinite one has "
    r"$\theta = 0$ and cannot win. Nothing is ever solved with $M$. For a large structure one "
    r"would keep the factors of $K - \sigma M$, as in chapter 06, and never form the product.",
    answer=nearest_mode,
)
def _nearest_mode(function: Any) -> str:
    for case, K, M, sigma in _structures():
        given = parts(call(function, K, M, sigma, case=case), 2, "the eigenvalue and its vector")
        found, x = number(given[0]), nonzero_vector(given[1], len(K))
        right, _ = nearest_mode(K, M, sigma)
        residual = np.linalg.norm(K @ x - found * (M @ x)) / np.linalg.norm(K @ x)
        if residual < 1e-8 and close(found, right):
            continue
        if close(found, right):
            raise Mistake(
                f"The eigenvalue is near, but the relative residual is {described(residual)}. "
                "Stop on the residual, and return the vector that goes with it."
            )
        if residual < 1e-8:
            raise Mistake("That is an eigenpair, but not the nearest. Is your start irregular?")
        mistakes = [
            (1 / (right - sigma), "That is $θ$. Turn it back into $λ$."),
            (right - sigma, "Add the shift back."),
            (2 * sigma - right, "The sign of $θ$ is lost."),
        ]
        otherwise = (
            f"It should give {described(right)}. Do you multiply by $M$ before each solve, "
            "and go on until the residual is small?"
        )
        raise Mistake(next((why for wrong, why in mistakes if close(found, wrong)), otherwise))
    return "Neither a light storey nor a massless one troubles it."


@exercise(
    "14.7",
    hints=[
        "For each $c$, take `ec.polyeig(K, c * np.eye(3), M).values.real.max()`.",
        r"When $\lambda$ is small, $\lambda^2 M$ hardly counts. What problem is left?",
    ],
    working=r"Light damping takes energy from each swing, and more of it takes more. Under heavy "
    r"damping the building no longer swings, but creeps back. For those small $\lambda$ we may "
    r"drop $\lambda^2 M$, which leaves $Kx = -c\lambda x$. So the slowest $\lambda$ is about "
    r"$-1/c$ times the smallest eigenvalue of $K$, which is 8.315, and more damping is worse.",
    answer=[-0.25799, -0.94662, -0.083244],
)
def _overdamped(answer: Any) -> str:
    right = np.array([-0.2579885, -0.9466236, -0.08324422])
    mistakes = [(-right, "Keep the signs: a motion that dies away has a negative real part.")]
    otherwise = (
        "Give the real part nearest zero for each $c$, in order, with the first $K$ and $M$."
    )
    expect_digits(vector(answer, 3), right, 4, mistakes, otherwise)
    return "Heavy damping makes the building slow to settle. The solution explains why."


proof(
    "14.8",
    hints=[
        r"Multiply $(K + \lambda C + \lambda^2 M)\,x = 0$ on the left by $x^H$.",
        "That is a quadratic with positive coefficients. Treat real and complex roots separately.",
    ],
    working=r"Let $x \ne 0$ be an eigenvector, and put $m = x^H M x$, $c = x^H C x$ and "
    r"$k = x^H K x$. All three are real and positive, and $m\lambda^2 + c\lambda + k = 0$. "
    r"If $\lambda$ is real, it must be negative, since for $\lambda \ge 0$ the left side is at "
    r"least $k$. If it is not real, the other root is $\bar\lambda$. The roots add up to $-c/m$, "
    r"so $\operatorname{Re}\lambda = -c/(2m) < 0$.",
)
