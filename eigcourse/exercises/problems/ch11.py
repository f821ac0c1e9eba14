"""Homework for chapter 11: LR and QR iteration."""

from typing import Any

import numpy as np

from ...core.types import Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import (
    is_tidy,
    whole_determinant,
)


def by_hand(draw: Draw) -> ByHand:
    first = draw.signed([3, 4])
    A = np.column_stack([first * draw.integer(1, 2), draw.nonzeros(9, 2)])
    determinant = whole_determinant(A)
    require(determinant != 0)
    Q = np.column_stack([first, np.sign(determinant) * first[::-1] * [-1, 1]]) / 5
    R = Q.T @ A
    multiplier = A[1, 0] / A[0, 0]
    L = np.array([[1, 0], [multiplier, 1]])
    U = np.linalg.solve(L, A)
    require(is_tidy(R, 1), is_tidy(U @ L, 4))
    flip = np.diag([1, -1])
    unswapped = "That is A again. Multiply the factors in the other order."
    qr_step = Part(
        "Take one QR step, with a positive diagonal in $R$. Give the new matrix.",
        R @ Q,
        [
            (flip @ R @ Q @ flip, "That step is valid, but its R has a negative diagonal entry."),
            (A, unswapped),
            (R, "That is R. Now multiply it by Q, on the right."),
        ],
        "Factor A = Q R, and form R Q. The trace and the determinant do not change.",
        """
        The first column of $Q$ is that of $A$, scaled to length 1. The second is perpendicular to
        it, with the sign that makes $r_{22}$ positive. So

        $$Q = @Q, \\qquad R = Q^T A = @R,$$

        and the new matrix is $RQ$.
        """,
    )
    lr_step = Part(
        "Start from $A$ again, and take one LR step, with ones on the diagonal of $L$.",
        U @ L,
        [
            (A, unswapped),
            (U, "That is R. Now multiply it by L, on the right."),
            (U @ flip @ L @ flip, "L holds the multiplier itself, and not its negative."),
        ],
        "Factor A = L R with no swap, and form R L. The trace does not change.",
        """
        The multiplier is $a_{21}/a_{11} = @multiplier$. So

        $$L = @L, \\qquad R = @U,$$

        and the new matrix is $RL$.
        """,
    )
    found = {"Q": Q, "R": R, "L": L, "U": U, "multiplier": multiplier}
    statement = "Use no shift and no swap on\n\n$$A = @A.$$"
    return ByHand("One step of each kind", statement, {"A": A}, found, [qr_step, lr_step])


def quotient_difference(q: Vector, e: Vector, steps: int) -> tuple[Vector, Vector]:
    q, e = q.copy(), e.copy()
    for _ in range(steps):
        above = 0.0  # the new entry of e in the row above
        for k in range(len(e)):
            q[k] += e[k] - above
            above = e[k] = e[k] * q[k + 1] / q[k]
        q[-1] -= above
    return q, e


def _old_values_only(q: Vector, e: Vector, steps: int) -> tuple[Vector, Vector]:
    for _ in range(steps):
        new_q = q + np.append(e, 0) - np.append(0, e)
        q, e = new_q, e * q[1:] / new_q[:-1]
    return q, e


def _trials(draw: Draw) -> list[Trial]:
    def inputs(n: int, steps: int) -> tuple[Any, ...]:
        return np.abs(draw.reals(n)), np.abs(draw.reals(n - 1)), steps

    return [
        Trial("one step at order 3", inputs(3, 1)),
        Trial("five steps at order 5", inputs(5, 5)),
        Trial("three steps at order 2", inputs(2, 3)),
    ]


CODING = Coding(
    title="LR iteration on two arrays",
    statement="""
    Let $L$ have ones on its diagonal and the $n - 1$ numbers `e` just below. Let $R$ have the $n$
    numbers `q` on its diagonal and ones just above. All else is zero, and `q` and `e` are positive.
    An LR step finds new factors of the same forms, whose product $LR$ is the old $RL$. Compare
    entries to get formulas for the new `q` and `e`. Return both after exactly `steps` steps,
    without forming any matrix.
    """,
    model=quotient_difference,
    returns={"q": "equal", "e": "equal"},
    trials=_trials,
    slips=[
        (_old_values_only, "Each new q needs the new e before it, and not the old one."),
        (lambda q, e, steps: quotient_difference(q, e, steps - 1), "That is one step too few."),
        (lambda q, e, steps: quotient_difference(q, e, steps + 1), "That is one step too many."),
    ],
    advice="Write out R L and the new L R at order 3, and match their entries from the top down.",
    working=r"""
    Mark the new numbers with a hat, and put $\hat e_0 = e_n = 0$. The diagonals give
    $\hat q_k + \hat e_{k-1} = q_k + e_k$, and the subdiagonals give
    $\hat e_k \hat q_k = e_k q_{k+1}$. Solve them by turns, from the top. This is Rutishauser's
    quotient–difference algorithm. The $e_k$ fade, and the $q_k$ tend to the eigenvalues.
    """,
)

PROOF = Proof(
    title="Two half steps make a QR step",
    statement=r"""
    A real symmetric positive definite $A$ is $C^T C$ for just one upper triangular $C$ with a
    positive diagonal; you may assume this. A *half step* replaces $A$ by $CC^T$. Prove that two
    half steps give the same matrix as one QR step in which $R$ has a positive diagonal. Start by
    factoring $A^2$ in two ways.
    """,
    working=r"""
    Let $A = C_0^T C_0$. The matrix $A_1 = C_0 C_0^T$ is positive definite too, as $C_0$ is
    invertible. So $A_1 = C_1^T C_1$, and $A_2 = C_1 C_1^T$. Now

    $$A^2 = C_0^T A_1 C_0 = (C_1 C_0)^T (C_1 C_0).$$

    If $A = QR$, then also $A^2 = A^T A = R^T R$. Both $R$ and $C_1 C_0$ are upper triangular with
    positive diagonals, and $A^2$ is positive definite. So $R = C_1 C_0$.

    Each half step is a similarity: $A_1 = C_0 A C_0^{-1}$ and $A_2 = C_1 A_1 C_1^{-1}$. Hence
    $A_2 = R A R^{-1} = RQ$.
    """,
    guide=[
        "Factors $A^2$ by the two half steps.",
        "Shows that $A^2 = R^T R$.",
        "Uses uniqueness, with its hypotheses, to get $R = C_1 C_0$.",
        "Writes both results as $R A R^{-1}$.",
    ],
)
