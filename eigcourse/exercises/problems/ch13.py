"""Homework for chapter 13: the double shift."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import whole_determinant, whole_root


def by_hand(draw: Draw) -> ByHand:
    H = np.triu(draw.nonzeros(3, 4, 4), -1)
    s, t = H[2, 2] + H[3, 3], whole_determinant(H[2:, 2:])
    require(s**2 < 4 * t)
    once, twice, first = H[:, 0], H @ H[:, 0], np.array([1, 0, 0, 0])
    x = twice - s * once + t * first
    require(x[:2] != 0, np.abs(x) <= 20)
    alpha = -np.sign(x[0]) * whole_root(x @ x)
    column = Part(
        "Find the first column $x$ of $M = H^2 - sH + tI$, without forming $M$.",
        x,
        [
            (x + 2 * s * once, "The term with s is subtracted."),
            (x - t * first, "The term t I is missing. It changes the first entry."),
            (x - twice + once**2, "H² is a matrix product, and not the squares of the entries."),
        ],
        "s is the trace of the last 2×2 block, and t is its determinant. Work out H (H e₁).",
        """
        The last block has the trace $s = @s$ and the determinant $t = @t$. Now $He_1 = @once$ and
        $H(He_1) = @twice$. Combine them as $H(He_1) - s\\,He_1 + t\\,e_1$.
        """,
    )
    normal = Part(
        r"""
        The first mirror takes $x$ to $\alpha e_1$ on the far side, so that $\alpha$ and $x_1$ have
        opposite signs. Give its normal, with four entries, at any scale.
        """,
        x - alpha * first,
        [
            (x + alpha * first, "That is the mirror on the near side."),
            (x, "That is x itself. The normal is x − α e₁."),
        ],
        "The normal is x − α e₁, where |α| is the length of x.",
        r"""
        Here $\|x\|^2 = @square$, so $\alpha = @alpha$. The normal is $x - \alpha e_1$. Its last
        entry is zero, so the mirror mixes only three rows.
        """,
        "any multiple",
    )
    statement = """
        Begin a Francis step on

        $$H = @H.$$

        The two shifts are the eigenvalues of the last 2×2 block, with the sum $s$ and the product
        $t$.
        """
    found = {"s": s, "t": t, "once": once, "twice": twice, "square": x @ x, "alpha": alpha}
    return ByHand("The start of a double step", statement, {"H": H}, found, [column, normal])


def decouple(T: Matrix, k: int) -> Matrix:
    A, B, C = T[:k, :k], T[k:, k:], T[:k, k:]
    X = np.zeros_like(C)
    for j in range(len(B)):
        for i in reversed(range(k)):
            known = A[i, i + 1 :] @ X[i + 1 :, j] - X[i, :j] @ B[:j, j]
            X[i, j] = (C[i, j] + known) / (B[j, j] - A[i, i])
    return X


def _diagonals_only(T: Matrix, k: int) -> Matrix:
    diagonal = np.diag(T)
    return T[:k, k:] / (diagonal[k:] - diagonal[:k, None])


def _trials(draw: Draw) -> list[Trial]:
    def triangle(diagonal: Vector) -> Matrix:
        return np.triu(draw.reals(len(diagonal), len(diagonal)), 1) + np.diag(diagonal)

    repeated = draw.distinct(2, -5, 5).repeat(2)
    return [
        Trial("two blocks of order 2", (triangle(draw.distinct(4, -5, 5)), 2)),
        Trial("blocks of orders 3 and 2", (triangle(draw.distinct(5, -5, 5)), 3)),
        Trial("an eigenvalue that repeats within a block", (triangle(repeated), 2)),
        Trial("a complex matrix", (triangle(draw.complexes(5)), 2)),
    ]


CODING = Coding(
    title="Beyond the Schur form",
    statement=r"""
    An upper triangular `T`, real or complex, is cut after `k` rows and columns. The blocks $A$ and
    $B$ on its diagonal share no eigenvalue. Return the $k × (n - k)$ matrix $X$ for which

    $$\begin{bmatrix} I & X \\ 0 & I \end{bmatrix}^{-1} \begin{bmatrix} A & C \\ 0 & B \end{bmatrix}
    \begin{bmatrix} I & X \\ 0 & I \end{bmatrix} = \begin{bmatrix} A & 0 \\ 0 & B \end{bmatrix}.$$

    Find its entries one at a time, by substitution.
    """,
    model=decouple,
    returns={"X": "equal"},
    trials=_trials,
    slips=[
        (lambda T, k: -decouple(T, k), "The sign is wrong. The equation is A X − X B = −C."),
        (_diagonals_only, "That uses only the diagonals of A and B. Subtract the known terms too."),
        (lambda T, k: decouple(T, k).real, "The imaginary part is lost. Is your array real?"),
    ],
    advice="Solve A X − X B = −C by columns from the left, and each column from the bottom.",
    working=r"""
    Multiply out, and the upper right block is $AX - XB + C$. In its entry $(i, j)$, the unknown
    $x_{ij}$ has the factor $a_{ii} - b_{jj}$, which is not zero. The other unknowns there lie below
    $x_{ij}$ or to its left. So take the columns from the left, and each from the bottom up.
    """,
    forbid=["solve", "inv", "lstsq", "pinv", "solve_triangular", "solve_sylvester"],
)

PROOF = Proof(
    title="A perfect pair of shifts",
    statement=r"""
    Let $H$ be real, Hessenberg and unreduced, of order $n \ge 3$, with an eigenvalue $\sigma$ that
    is not real. Let $M = (H - \sigma I)(H - \bar\sigma I) = QR$, with $Q$ real and orthogonal.
    Prove that the last two rows of $Q^T H Q$ are zero in the first $n - 2$ columns. So in exact
    arithmetic one double step splits off a 2×2 block.
    """,
    working=r"""
    For $j \le n - 2$, column $j$ of $M$ ends in row $j + 2$, with the entry
    $h_{j+2,j+1}\,h_{j+1,j} \ne 0$. So the first $n - 2$ columns of $M$ are independent. As $R$ is
    triangular, they span the same space $\mathcal{S}$ as $q_1, \dots, q_{n-2}$.

    Since $H$ is real, $\bar\sigma \ne \sigma$ is an eigenvalue too. The two eigenvectors are
    independent, and $M$ takes both to zero. So the rank of $M$ is at most $n - 2$, and
    $\mathcal{S}$ is its whole range.

    Now $H(Mx) = M(Hx)$, so $H$ maps $\mathcal{S}$ into itself. For $j \le n - 2$, then, $Hq_j$ is
    perpendicular to $q_{n-1}$ and $q_n$. Those products are the entries in question.
    """,
    guide=[
        "Shows that the first $n - 2$ columns of $M$ are independent.",
        "Shows that the rank of $M$ is no greater.",
        "Identifies the range of $M$ with the span of the first $n - 2$ columns of $Q$.",
        "Shows that $H$ keeps that space, and reads off the zeros.",
    ],
)
