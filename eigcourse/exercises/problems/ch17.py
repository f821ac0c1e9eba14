"""Homework for chapter 17: how far an eigenvalue can move."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    whole_determinant,
    whole_root,
)


def by_hand(draw: Draw) -> ByHand:
    M = draw.nonzeros(7, 2, 2)
    total, determinant = np.sum(M**2), whole_determinant(M)
    together = whole_root(total + 2 * abs(determinant))
    apart = whole_root(total - 2 * abs(determinant))
    require(determinant != 0, abs(M[0, 1]) != abs(M[1, 0]), (together + apart) % 2 == 0)
    least, largest = (together - apart) // 2, (together + apart) // 2
    z = draw.nonzero(4)
    A, change = z * np.eye(2) - M, -determinant / M[0, 1]
    one_entry = Part(
        "What must be added to the entry $(2, 1)$ of $A$ to make $z$ an eigenvalue?",
        change,
        [
            (-change, "The sign is wrong. What is added to A is subtracted from zI − A."),
            (-determinant / M[1, 0], "That is for the entry (1, 2)."),
            (A[1, 0] + change, "That is the new entry. Give the change in it."),
        ],
        "Put the unknown into zI − A, and set the determinant to zero.",
        r"""
        Let $M = zI - A = @M$. Adding $\delta$ to $a_{21}$ takes it from $m_{21}$, and the
        determinant becomes $\det M + m_{12}\,\delta$. Here $\det M = @determinant$. Set the sum to
        zero.
        """,
    )
    any_entries = Part(
        "Now any entry may change. Find the least 2-norm of a change that does the same.",
        least,
        [
            (largest, "That is the largest stretch of zI − A. You need the least."),
            (least**2, "That is an eigenvalue of MᵀM. Take its square root."),
            (
                np.abs(np.linalg.eigvals(M)).min(),
                "That is the distance to the nearest eigenvalue, but A is not normal.",
            ),
        ],
        "It is the least stretch of M = zI − A, whose square is the least eigenvalue of MᵀM.",
        """
        It is the least stretch $s(M)$. The matrix $M^T M = @gram$ has the eigenvalues $@small$ and
        $@large$. Take the square root of the smaller.
        """,
    )
    statement = "The point $z = @z$ is not an eigenvalue of\n\n$$A = @A.$$"
    found = {"M": M, "determinant": determinant, "gram": M.T @ M}
    found |= {"small": least**2, "large": largest**2}
    given = {"A": A, "z": z}
    return ByHand("How near is an eigenvalue?", statement, given, found, [one_entry, any_entries])


def growth(A: Matrix, points: Vector, steps: int) -> tuple[float, float]:
    I = np.eye(len(A))
    bounds = [(abs(z) - 1) * np.linalg.norm(np.linalg.inv(z * I - A), 2) for z in points]
    norms = [np.linalg.norm(np.linalg.matrix_power(A, k), 2) for k in range(steps + 1)]
    return float(max(bounds)), float(max(norms))


def _by_frobenius(A: Matrix, points: Vector, steps: int) -> tuple[Any, Any]:
    I = np.eye(len(A))
    bounds = [(abs(z) - 1) * np.linalg.norm(np.linalg.inv(z * I - A)) for z in points]
    return max(bounds), max(np.linalg.norm(np.linalg.matrix_power(A, k)) for k in range(steps + 1))


def _as_if_normal(A: Matrix, points: Vector, steps: int) -> tuple[float, float]:
    return growth(np.diag(np.linalg.eigvals(A)), points, 0)[0], growth(A, points, steps)[1]


def _without_the_identity(A: Matrix, points: Vector, steps: int) -> tuple[Any, Any]:
    norms = [np.linalg.norm(np.linalg.matrix_power(A, k + 1), 2) for k in range(steps)]
    return growth(A, points, 0)[0], max(norms)


def _trials(draw: Draw) -> list[Trial]:
    def inputs(n: int, coupling: float, steps: int) -> tuple[Any, ...]:
        A = np.diag(draw.distinct(n, 5, 9) / 10) + coupling * np.triu(draw.positives(4, n, n), 1)
        points = np.array([draw.integer(11, 19) / 10, 1 + draw.nonzero(3) / 4 * 1j, -2j])
        return A, points, steps

    return [
        Trial("powers that rise and then fall", inputs(3, 0.5, 30)),
        Trial("powers that are still rising", inputs(4, 1, 2)),
        Trial("powers that only fall", inputs(2, 1 / 32, 10)),
    ]


CODING = Coding(
    title="A warning of growth",
    statement=r"""
    If $|z| > 1$, some power of $A$ has a 2-norm of at least $(|z| - 1)/s(zI - A)$, or comes as near
    to that as you like. Here $s$ is the least stretch. Return the largest of these bounds over the
    complex array `points`, none of which is an eigenvalue. Return also the largest $\|A^k\|_2$ for
    $0 \le k \le$ `steps`. You may call `np.linalg.inv` and `np.linalg.norm`.
    """,
    model=growth,
    returns={"the bound": "equal", "the largest norm": "equal"},
    trials=_trials,
    slips=[
        (_by_frobenius, "Those are Frobenius norms, NumPy's default. Ask for norm(M, 2)."),
        (_as_if_normal, "The least stretch is not the distance to the nearest eigenvalue."),
        (lambda A, z, steps: growth(A, z, steps - 1), "The last power, k = steps, is missing."),
        (_without_the_identity, "The identity, k = 0, is missing."),
    ],
    advice="1 / s(M) is the 2-norm of the inverse of M. A ** k is not a matrix power.",
    working=r"""
    Use $1/s(M) = \|M^{-1}\|_2$. The bound comes from $(zI - A)^{-1} = \sum_k A^k / z^{k+1}$: if no
    power has a norm above $C$, this sum has a norm of at most $C/(|z| - 1)$.
    """,
)

PROOF = Proof(
    title="A wall for the pseudospectrum",
    statement=r"""
    Let $A$ be any complex square matrix, and let $\omega$ be the largest eigenvalue of
    $(A + A^H)/2$. Prove that every $z$ in the $\delta$-pseudospectrum has
    $\operatorname{Re} z \le \omega + \delta$. Show that if $A$ is Hermitian, equality is reached.
    """,
    working=r"""
    Let $(A + E)\,v = zv$, with $\|E\|_2 \le \delta$ and $\|v\| = 1$. Then $z = v^H A v + v^H E v$.

    The conjugate of $v^H A v$ is $v^H A^H v$. So its real part is the Rayleigh quotient of $v$ for
    the Hermitian matrix $(A + A^H)/2$, and is at most $\omega$. By Cauchy–Schwarz,
    $|v^H E v| \le \|Ev\| \le \delta$. Add the two bounds.

    If $A$ is Hermitian, $\omega$ is one of its eigenvalues. So $E = \delta I$ makes
    $\omega + \delta$ an eigenvalue of $A + E$.
    """,
    guide=[
        "Writes $z$ by a unit eigenvector of $A + E$.",
        r"Bounds the real part of $v^H A v$ by $\omega$.",
        "Bounds the term with $E$.",
        "Gives a change that reaches the bound.",
    ],
)
