"""Homework for chapter 18: the singular value decomposition."""

import numpy as np

from ...core.types import Matrix
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import whole_determinant, whole_root


def by_hand(draw: Draw) -> ByHand:
    A = draw.integers(4, 3, 2)
    gram = A.T @ A
    require(np.count_nonzero(A) >= 5, gram[0, 1] != 0, whole_determinant(gram) != 0)
    spread = whole_root((gram[0, 0] - gram[1, 1]) ** 2 + 4 * gram[0, 1] ** 2)
    squares = (np.trace(gram) + np.array([spread, -spread])) // 2
    v = np.array([gram[0, 1], squares[0] - gram[0, 0]])
    v //= np.gcd(*v)
    layer = np.outer(A @ v, v) / (v @ v)
    require(v @ v <= 10)
    values = Part(
        r"Give $\sigma_1^2$ and $\sigma_2^2$, the larger first.",
        squares,
        [
            (np.sqrt(squares), "Those are the singular values. Give their squares."),
            (np.sort(np.diag(gram))[::-1], "That is the diagonal of AᵀA. Find its eigenvalues."),
        ],
        "They are the eigenvalues of the 2×2 matrix AᵀA.",
        """
        They are the eigenvalues of $A^T A = @gram$, whose trace is $@trace$ and whose determinant
        is $@determinant$. In exact arithmetic, forming this matrix does no harm.
        """,
    )
    best = Part(
        "Find the matrix of rank 1 that is nearest to $A$ in the Frobenius norm.",
        layer,
        [
            (A - layer, "That is the second layer, which is the error. Keep the first."),
            (layer * (v @ v), "The singular vector must have length 1."),
            (layer / np.sqrt(squares[0]), "That is u₁v₁ᵀ. Multiply it by σ₁."),
        ],
        "It is σ₁u₁v₁ᵀ, which is A v₁v₁ᵀ, so no square root is needed.",
        r"""
        An eigenvector of $A^T A$ for $\sigma_1^2$ is $v = @v$. Since $Av_1 = \sigma_1 u_1$, the
        first layer is $(Av)\,v^T / v^T v$. Here $Av = @image$ and $v^T v = @square$.
        """,
    )
    found = {"gram": gram, "trace": squares.sum(), "determinant": squares.prod()}
    found |= {"v": v, "image": A @ v, "square": v @ v}
    return ByHand("The first layer", "Let\n\n$$A = @A.$$", {"A": A}, found, [values, best])


def turn_and_stretch(A: Matrix) -> tuple[Matrix, Matrix]:
    W, change = A, np.inf
    while change > 1e-10:
        new = (W + np.linalg.inv(W).conj().T) / 2
        change = np.abs(new - W).max()
        W = new
    return W, W.conj().T @ A


def _stretch_last(A: Matrix) -> tuple[Matrix, Matrix]:
    W, _ = turn_and_stretch(A)
    return W, A @ W.conj().T


def _no_conjugate(A: Matrix) -> tuple[Matrix, Matrix]:
    W, _ = turn_and_stretch(A)
    return W, W.T @ A


def _ten_steps(A: Matrix) -> tuple[Matrix, Matrix]:
    W = A
    for _ in range(10):
        W = (W + np.linalg.inv(W).conj().T) / 2
    return W, W.conj().T @ A


def _trials(draw: Draw) -> list[Trial]:
    def invertible(A: Matrix) -> tuple[Matrix]:
        require(np.linalg.cond(A) < 20.5)
        return (A,)

    return [
        Trial("a real matrix", invertible(draw.reals(3, 3))),
        Trial("a complex matrix", invertible(draw.complexes(3, 3))),
        Trial("large singular values", invertible(2000 * draw.reals(2, 2))),
    ]


CODING = Coding(
    title="One stretch, and one turn",
    statement=r"""
    An invertible $A = U \Sigma V^H$, real or complex, is $WP$, where $W = UV^H$ is unitary and
    $P = V \Sigma V^H$. Find both without the SVD. Start from $W = A$, and replace $W$ by the mean
    of itself and the conjugate transpose of its inverse, until it settles. Return $W$ and $P$. You
    may call `np.linalg.inv`.
    """,
    model=turn_and_stretch,
    returns={"W": "equal", "P": "equal"},
    trials=_trials,
    slips=[
        (_stretch_last, "That P is U Σ Uᴴ, for A = P W. Here W comes on the left."),
        (_no_conjugate, "W is right. For P you need its conjugate transpose."),
        (_ten_steps, "Ten steps are too few here. Go on until W stops changing."),
    ],
    advice="W must be unitary, and P must be Hermitian. Stop on the change, and not on a count.",
    working=r"""
    Each step keeps $U$ and $V$, and turns every $\sigma$ into $(\sigma + 1/\sigma)/2$. That is
    Newton's method for $\sigma^2 = 1$. It first halves a large $\sigma$ at each step, and then
    converges quadratically. Once $W$ is known, $P = W^H A$.
    """,
    forbid=["polar", "sqrtm"],
)

PROOF = Proof(
    title="Eigenvalues among the singular values",
    statement=r"""
    Let $A$ be a complex $n × n$ matrix. Prove that every eigenvalue has
    $\sigma_n \le |\lambda| \le \sigma_1$, and that
    $|\lambda_1 \cdots \lambda_n| = \sigma_1 \cdots \sigma_n$. Deduce that if $\|A\|_2 = 1$ and
    every eigenvalue has modulus 1, then $A$ is unitary.
    """,
    working=r"""
    Let $A = U \Sigma V^H$ and $Ax = \lambda x$, with $\|x\| = 1$. The vector $c = V^H x$ has length
    1 too, and $|\lambda|^2 = \|\Sigma c\|^2 = \sum_i \sigma_i^2 |c_i|^2$. This weighted mean lies
    between $\sigma_n^2$ and $\sigma_1^2$.

    The determinant of a unitary matrix has modulus 1. So $|\det A| = \det \Sigma$, and $\det A$ is
    the product of the eigenvalues.

    In the last case $\sigma_1 = 1$, so no $\sigma_i$ exceeds 1, and yet their product is 1. So all
    are 1, and $A = UV^H$ is unitary.
    """,
    guide=[
        r"Bounds $|\lambda|$ on both sides.",
        "Finds the modulus of the determinant in two ways.",
        "Shows that every singular value is 1.",
        "Concludes that $A$ is unitary.",
    ],
)
