"""Homework for chapter 06: the other eigenvalues."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    is_tidy,
    largest_entry,
    solved,
    tridiagonal,
    whole_determinant,
)


def by_hand(draw: Draw) -> ByHand:
    B, shift = tridiagonal(draw.nonzeros(3, 3), draw.nonzeros(2, 2)), draw.nonzero(5)
    A, v = B + shift * np.eye(3), np.ones(3)
    z = solved(B, v)
    gamma = largest_entry(z)
    first_pivots = np.array([B[0, 0], whole_determinant(B[:2, :2]) / B[0, 0]])
    require(first_pivots != 0, is_tidy(first_pivots, 2), is_tidy(z, 6), abs(gamma) > 1)
    L = np.eye(3) + np.diag(np.diag(B, -1) / first_pivots, -1)
    solve = Part(
        r"Solve $(A - \sigma I)\,z = v$.",
        z,
        [
            (B @ v, "That multiplies by A − σI. Inverse iteration solves with it."),
            (solved(A, v), "That is without the shift."),
            (solved(A + shift * np.eye(3), v), "That solves with A + σI. Subtract the shift."),
            (z / gamma, "That is the rescaled vector. Give z itself."),
        ],
        "Subtract σ from the diagonal, eliminate downwards, and substitute upwards.",
        r"""
        Elimination needs no swap:

        $$A - \sigma I = @B = @L @R = LR.$$

        Solve $Ly = v$ downwards, for $y = @y$, and then $Rz = y$ upwards.
        """,
    )
    estimate = Part(
        r"""
        Let $\gamma$ be the entry of $z$ of largest modulus, with its sign. What estimate of an
        eigenvalue of $A$ does it give?
        """,
        shift + 1 / gamma,
        [
            (1 / gamma, "That estimates λ − σ. Add the shift back."),
            (shift + gamma, "The scale factor estimates 1 / (λ − σ), so invert it first."),
            (shift - 1 / gamma, "The correction has the wrong sign. Keep the sign of γ, and add."),
        ],
        "The scale factor estimates an eigenvalue of the inverse of A − σI.",
        r"The factor $\gamma = @gamma$ estimates $1/(\lambda - \sigma)$. Take $\sigma + 1/\gamma$.",
    )
    statement = r"""
        Take one step of inverse iteration with the shift $\sigma = @shift$, from $v = (1, 1, 1)$,
        on

        $$A = @A.$$
        """
    found = {"B": B, "L": L, "R": np.linalg.solve(L, B), "y": np.linalg.solve(L, v), "gamma": gamma}
    given = {"A": A, "shift": shift}
    return ByHand("A step of inverse iteration", statement, given, found, [solve, estimate])


def two_sided(A: Matrix, x: Vector, y: Vector, steps: int) -> float:
    for _ in range(steps):
        B = A - (y @ A @ x) / (y @ x) * np.eye(len(A))
        x = np.linalg.solve(B, x)
        y = np.linalg.solve(B.T, y)
        x, y = x / np.linalg.norm(x), y / np.linalg.norm(y)
    return (y @ A @ x) / (y @ x)


def _without_transpose(A: Matrix, x: Vector, y: Vector, steps: int) -> float:
    for _ in range(steps):
        B = A - two_sided(A, x, y, 0) * np.eye(len(A))
        x, y = np.linalg.solve(B, x), np.linalg.solve(B, y)
    return two_sided(A, x, y, 0)


def _trials(draw: Draw) -> list[Trial]:
    def inputs(n: int, steps: int) -> tuple[Any, ...]:
        A, x, y = draw.reals(n, n), draw.reals(n), draw.reals(n)
        require(x @ y != 0)
        for taken in range(steps):  # no solve may come near to a singular matrix
            require(abs(np.linalg.det(A - two_sided(A, x, y, taken) * np.eye(n))) > 0.0123)
        return A, x, y, steps

    return [
        Trial("one step", inputs(3, 1)),
        Trial("two steps", inputs(4, 2)),
        Trial("three steps", inputs(4, 3)),
    ]


CODING = Coding(
    title="Rayleigh's quotient from both sides",
    statement=r"""
    For a general matrix, cubic convergence needs a left vector $y$ as well as a right vector $x$. A
    step takes $\mu = y^T A x \,/\, y^T x$. It then replaces $x$ by $(A - \mu I)^{-1} x$ and $y$ by
    $(A^T - \mu I)^{-1} y$, at any scale. Take exactly `steps` steps, and return the quotient of the
    last $x$ and $y$. All are real, and no step breaks down. You may call `np.linalg.solve`.
    """,
    model=two_sided,
    returns={"the quotient": "equal"},
    trials=_trials,
    slips=[
        (_without_transpose, "The left vector needs the transpose of A − μI."),
        (lambda A, x, y, steps: two_sided(A, y, x, steps), "The roles of x and y are swapped."),
        (
            lambda A, x, y, steps: two_sided(A, x, y, steps - 1),
            "That is the shift of the last step. Form the quotient once more, after it.",
        ),
    ],
    advice="Use the same μ in both solves, and divide by y @ x even if the vectors have length 1.",
    working="""
    Both solves use the same shift, so one factorization could serve them. The error of this
    quotient is about the *product* of the errors in $x$ and $y$, which symmetry gives for free.
    """,
)

PROOF = Proof(
    title="A long solution is good news",
    statement=r"""
    Let $A$ be real symmetric, and let $(A - \sigma I)\,z = v$, where $\|v\|_2 = 1$, all is real,
    and $\sigma$ is no eigenvalue. Prove that some eigenvalue lies within $1/\|z\|$ of $\sigma$.
    Let $u = z/\|z\|$ have the Rayleigh quotient $\mu$, and make the angle $\theta$ with $v$. Prove
    that $\|Au - \mu u\| = \sin\theta \,/\, \|z\|$.
    """,
    working=r"""
    Expand $v = \sum_i c_i x_i$ in orthonormal eigenvectors, and let $d$ be the least of the
    $|\lambda_i - \sigma|$. Then $\|z\|^2 = \sum_i c_i^2 / (\lambda_i - \sigma)^2 \le 1/d^2$, so
    $d \le 1/\|z\|$.

    Next, $(A - \sigma I)\,u = v/\|z\|$. Multiply by $u^T$ to get
    $\mu - \sigma = \cos\theta \,/\, \|z\|$. Hence

    $$Au - \mu u = \frac{v - u\cos\theta}{\|z\|}.$$

    The numerator is the part of the unit vector $v$ that is perpendicular to $u$, and its length is
    $\sin\theta$.
    """,
    guide=[
        "Expands $z$ in orthonormal eigenvectors, citing symmetry.",
        r"Bounds $\|z\|$ by the nearest eigenvalue.",
        r"Finds $\mu - \sigma$.",
        "Writes the residual by $u$ and $v$, and finds its length.",
    ],
)
