"""Homework for chapter 16: marking and mending a solver's answer."""

from typing import Any

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial


def by_hand(draw: Draw) -> ByHand:
    c, s = draw.signed([3, 4])
    tenths = 2 * np.array([[c, -s], [s, c]])
    values = np.sort(draw.distinct(2, -9, 9))
    A = np.round((tenths * values) @ tenths.T / 100)
    tenths[draw.integer(0, 1), draw.integer(0, 1)] += draw.nonzero(1)
    X, I = tenths / 10, np.eye(2)
    require(A != 0, values != 0)
    residual = Part(
        r"Find $AX - X\Lambda$.",
        A @ X - X * values,
        [
            (A @ X - values[:, None] * X, "That has Λ X. The eigenvalues scale the columns of X."),
            (A @ X.T - X.T * values, "The eigenvectors are the columns of X, and not its rows."),
        ],
        "Column j is A xⱼ − λⱼ xⱼ.",
        """
        Subtract these:

        $$AX = @AX, \\qquad X\\Lambda = @scaled.$$
        """,
    )
    orthogonality = Part(
        "Find $X^T X - I$.",
        X.T @ X - I,
        [
            (X @ X.T - I, "That is X Xᵀ − I, which tests the rows. Test the columns."),
            (X.T @ X, "That is XᵀX. Subtract the identity."),
        ],
        "The entry (i, j) of XᵀX is the product of the columns i and j.",
        """
        The products of the columns are

        $$X^T X = @gram.$$

        So one column has the wrong length, and the two are not perpendicular.
        """,
    )
    statement = r"""
        A rough solver offers the eigenvalues $\Lambda = \operatorname{diag}@values$, and the
        columns of $X$ as their eigenvectors:

        $$A = @A, \qquad X = @X.$$

        Find the two matrices whose norms mark this answer.
        """
    given = {"A": A, "X": X, "values": values}
    found = {"AX": A @ X, "scaled": X * values, "gram": X.T @ X}
    return ByHand("Marking a solver", statement, given, found, [residual, orthogonality])


def refine(A: Matrix, X: Matrix, delta: float) -> tuple[Vector, Matrix]:
    R = np.eye(len(A)) - X.T @ X
    S = X.T @ A @ X
    values = np.diag(S) / (1 - np.diag(R))
    gaps = values - values[:, None]
    apart = np.abs(gaps) > delta
    E = R / 2
    E[apart] = (S + values * R)[apart] / gaps[apart]
    return values, X + X @ E


def _on_the_left(A: Matrix, X: Matrix, delta: float) -> tuple[Vector, Matrix]:
    values, refined = refine(A, X, delta)
    return values, np.linalg.solve(X, refined) @ X


def _trials(draw: Draw) -> list[Trial]:
    def rough(values: Vector) -> tuple[Any, ...]:
        w = draw.nonzeros(3, len(values))
        whole = (w @ w) * np.eye(len(w), dtype=int) - 2 * np.outer(w, w)
        A = np.round((whole * values) @ whole / (w @ w) ** 2, 2)
        X = np.round(whole / (w @ w) + draw.nonzeros(4, len(w), len(w)) / 100, 2)
        return A, X, 0.5

    double = draw.distinct(3, -4, 4)[[0, 0, 1, 2]]
    return [
        Trial("a matrix of order 3", rough(2 * draw.distinct(3, -4, 4))),
        Trial("a matrix of order 4", rough(2 * draw.distinct(4, -4, 4))),
        Trial("two eigenvalues that nearly agree", rough(2 * double)),
    ]


CODING = Coding(
    title="Mending a rough answer",
    statement=r"""
    The columns of `X` are rough eigenvectors of a real symmetric `A`. One step of Ogita and
    Aishima's refinement aims at both of a solver's marks. Form $R = I - X^T X$ and $S = X^T A X$,
    and put $\lambda_i = s_{ii}/(1 - r_{ii})$. Let

    $$e_{ij} = \frac{s_{ij} + \lambda_j\,r_{ij}}{\lambda_j - \lambda_i}$$

    where $|\lambda_j - \lambda_i|$ exceeds the positive `delta`, and $e_{ij} = r_{ij}/2$ everywhere
    else. Return the $\lambda_i$, in the order of the columns, and $X + XE$.
    """,
    model=refine,
    returns={"the eigenvalues": "equal", "the new X": "equal"},
    trials=_trials,
    slips=[
        (_on_the_left, "That is X + E X. The correction mixes columns, so E goes on the right."),
        (lambda A, X, _: refine(A, X, 0), "Close eigenvalues take r / 2, as the diagonal does."),
        (lambda A, X, _: refine(A, X, np.inf), "That only mends orthogonality. Use S as well."),
    ],
    advice="In the entry (i, j), the numerator has λⱼ, and the denominator is λⱼ − λᵢ.",
    working=r"""
    Ask that $X(I + E)$ be orthogonal and make $A$ diagonal, and drop products of small terms. The
    first demand gives $E + E^T = R$, and the second then gives the quotient. Between close
    eigenvalues the quotient is not to be trusted, so only the first demand is met there.
    """,
)

PROOF = Proof(
    title="Why both marks are needed",
    statement=r"""
    Let $A$, $X$ and the diagonal $\Lambda$ be real $n × n$ matrices, with
    $\|X^T X - I\|_2 \le \delta \lt 1$. Prove that the diagonal of $\Lambda$ is the *whole* spectrum
    of some $A + E$, where

    $$\|E\|_2 \le \frac{\|AX - X\Lambda\|_2}{\sqrt{1 - \delta}}.$$

    Show by an example, with unit columns in $X$, that a zero residual alone can miss an eigenvalue.
    """,
    working=r"""
    For any $c$, $\|Xc\|^2 = \|c\|^2 + c^T (X^T X - I)\,c \ge (1 - \delta)\,\|c\|^2$. So $X$ is
    invertible, and $\|X^{-1}\|_2 \le 1/\sqrt{1 - \delta}$.

    Let $E = -(AX - X\Lambda)\,X^{-1}$, whose norm obeys the bound. Then $(A + E)\,X = X\Lambda$. So
    $A + E$ is similar to $\Lambda$, and has just those eigenvalues, each as often.

    Take $A = \operatorname{diag}(1, 2)$ and $\Lambda = I$, and let both columns of $X$ be $e_1$.
    The residual is zero, and the eigenvalue 2 is missed.
    """,
    guide=[
        "Shows that $X$ is invertible, and bounds the norm of its inverse.",
        "Gives $E$, and bounds its norm.",
        r"Shows that $A + E$ is similar to $\Lambda$.",
        "Gives an example.",
    ],
)
