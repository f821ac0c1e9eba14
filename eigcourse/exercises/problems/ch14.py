"""Homework for chapter 14: generalized and polynomial problems."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import solved, symmetric_block


def by_hand(draw: Draw) -> ByHand:
    reduced, low, high = symmetric_block(draw)
    L = np.array([[draw.integer(1, 2), 0], [draw.nonzero(2), draw.integer(1, 3)]])
    A, B = L @ reduced @ L.T, L @ L.T
    require(np.abs(A) <= 30)
    z = np.array([reduced[0, 1], high - reduced[0, 0]])
    z //= np.gcd(*z)
    x = solved(L.T, z)
    inverse = solved(L, np.eye(2))
    reduction = Part(
        r"Find $\tilde A = L^{-1} A\,L^{-T}$.",
        reduced,
        [
            (solved(B, A), "That is B⁻¹A, which has the right eigenvalues but is not symmetric."),
            (inverse.T @ A @ inverse, "The transpose is on the wrong side."),
            (inverse @ A, "That is L⁻¹A. Apply the inverse of Lᵀ on the right as well."),
        ],
        "Check that L Lᵀ = B. The result must be symmetric.",
        """
        Compare the entries of $B = LL^T$, column by column. Then

        $$L = @L, \\qquad L^{-1} = @inverse, \\qquad L^{-1} A = @half.$$

        Multiply the last on the right by the transpose of $L^{-1}$.
        """,
    )
    mode = Part(
        "Find an eigenvector $x$ of the pencil for its higher eigenvalue. Any scale will do.",
        x,
        [
            (z, "That is the eigenvector z of the reduced matrix. Go back by solving Lᵀx = z."),
            (inverse.T @ [-z[1], z[0]], "That belongs to the lower eigenvalue."),
            (inverse @ z, "That solves L x = z. Use the transpose of L."),
        ],
        "Check your vector in A x = λ B x.",
        r"""
        The eigenvalues of $\tilde A$ are $@low$ and $@high$, and the higher has the eigenvector
        $z = @z$. Solve $L^T x = z$, from the bottom up.
        """,
        "any multiple",
    )
    statement = r"""
        Reduce the pencil $Ax = \lambda Bx$, where

        $$A = @A, \qquad B = @B.$$

        Use $B = LL^T$, with $L$ lower triangular and its diagonal positive.
        """
    found = {"L": L, "inverse": inverse, "half": inverse @ A, "low": low, "high": high, "z": z}
    return ByHand("Cholesky's reduction", statement, {"A": A, "B": B}, found, [reduction, mode])


def condense(K: Matrix, masses: Vector) -> Matrix:
    heavy = masses > 0
    coupling = K[~heavy][:, heavy]
    following = np.linalg.solve(K[~heavy][:, ~heavy], coupling)
    stiffness = K[heavy][:, heavy] - coupling.T @ following
    roots = np.sqrt(masses[heavy])
    return stiffness / np.outer(roots, roots)


def _struck_out(K: Matrix, masses: Vector) -> Matrix:
    heavy = masses > 0
    return condense(K[heavy][:, heavy], masses[heavy])


def _unsymmetric(K: Matrix, masses: Vector) -> Matrix:
    return condense(K, np.sign(masses)) / masses[masses > 0, None]


def _trials(draw: Draw) -> list[Trial]:
    def structure(n: int, massless: int) -> tuple[Matrix, Vector]:
        C = draw.nonzeros(2, n, n)
        masses = np.r_[np.zeros(massless), draw.distinct(n - massless, 2, 9)]
        return C.T @ C + np.eye(n), draw.shuffled(masses)

    return [
        Trial("one point with no mass", structure(3, 1)),
        Trial("two points with no mass", structure(5, 2)),
        Trial("a mass at every point", structure(3, 0)),
    ]


CODING = Coding(
    title="Removing the points with no mass",
    statement=r"""
    In $Kx = \lambda Mx$, the matrix $K$ is real symmetric and positive definite, and $M$ is
    diagonal, with the entries `masses`. Any of them may be zero, or none, but at least two are
    positive. Use the rows with no mass to eliminate their unknowns. That leaves
    $\hat K \hat x = \lambda \hat M \hat x$ for the other points, in their old order, where $\hat M$
    holds their masses. Return $\hat M^{-1/2} \hat K \hat M^{-1/2}$, which has the finite
    eigenvalues of the pencil. You may call `np.linalg.solve`.
    """,
    model=condense,
    returns={"the matrix": "equal"},
    trials=_trials,
    slips=[
        (_struck_out, "Striking a point out holds it still. It must move with its neighbours."),
        (_unsymmetric, "That divides only the rows. Put a square root on each side."),
        (lambda K, masses: condense(K, masses**2), "Divide by the square roots of the masses."),
        (lambda K, masses: condense(K, np.sign(masses)), "That is the stiffness. Now scale it."),
    ],
    advice="A row with no mass has zero on its right side. Solve those rows, and substitute.",
    working=r"""
    Write 1 for the points with mass, and 0 for the rest. The rows with no mass say that
    $K_{01} x_1 + K_{00} x_0 = 0$, and $K_{00}$ is invertible since $K$ is definite. Substitute for
    $x_0$ in the other rows, to get $\hat K = K_{11} - K_{10} K_{00}^{-1} K_{01}$.
    """,
)

PROOF = Proof(
    title="More mass, a lower note",
    statement=r"""
    Let $K$ and $M$ be real symmetric and positive definite. Prove that the lowest eigenvalue of
    $Kx = \lambda Mx$ is the least value of $x^T K x \,/\, x^T M x$ over real $x \ne 0$. Deduce that
    it cannot rise when $M$ becomes $M + N$, where $N$ is real symmetric and $x^T N x \ge 0$ for all
    real $x$.
    """,
    working=r"""
    Let $M = LL^T$ and $z = L^T x$. The quotient becomes $z^T \tilde K z \,/\, z^T z$, where
    $\tilde K = L^{-1} K L^{-T}$ is symmetric and has the eigenvalues of the pencil. As $L$ is
    invertible, $z$ runs through all nonzero vectors.

    Expand $z$ in orthonormal eigenvectors of $\tilde K$. The quotient is a weighted mean of the
    eigenvalues. So it is at least the lowest, $\lambda_1$, and equals it at an eigenvector.

    The matrix $M + N$ is positive definite too. Let $x$ give the least value for $M$. Since
    $x^T K x > 0$, the new lowest eigenvalue is at most

    $$\frac{x^T K x}{x^T M x + x^T N x} \le \frac{x^T K x}{x^T M x} = \lambda_1.$$
    """,
    guide=[
        "Reduces the quotient to that of one symmetric matrix.",
        r"Shows that $\lambda_1$ is a lower bound, and that it is reached.",
        "Notes that the result applies to $M + N$.",
        "Compares the quotients at the old minimum, using $x^T K x > 0$.",
    ],
)
