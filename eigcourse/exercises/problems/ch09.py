"""Homework for chapter 09: tridiagonal and Hessenberg form."""

import numpy as np

from ...core.types import Matrix
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import is_tidy, symmetric


def by_hand(draw: Draw) -> ByHand:
    x = draw.signed([3, 4]) * draw.integer(1, 2)
    A = symmetric(draw.nonzeros(7, 3, 3))
    A[0, 1:] = A[1:, 0] = x
    alpha = -np.sign(x[0]) * np.hypot(*x)
    v = x - [alpha, 0]
    block = np.eye(2) - 2 * np.outer(v, v) / (v @ v)
    P = np.eye(3)
    P[1:, 1:] = block
    T = P @ A @ P
    require(is_tidy(T, 5), abs(T[2, 1]) > 0.1)
    flip = np.diag([1, -1, -1])
    near_side = "That is the mirror on the near side. Give α the sign opposite to x₁."
    mirror = Part(
        "Find the lower right 2×2 block of $P$.",
        block,
        [
            (-block, near_side),
            (np.eye(2) - np.outer(v, v) / (v @ v), "That only projects. A mirror needs the 2."),
            (np.eye(2) - 2 * np.outer(x, x) / (x @ x), "The normal is x − α e₁, and not x."),
        ],
        "The block is I − 2 v vᵀ / (vᵀv), with v = x − α e₁.",
        r"""
        Here $x = @x$, so $\alpha = @alpha$ and $v = x - \alpha e_1 = @v$. With $v^T v = @square$,
        the block is $I - 2vv^T / v^T v$.
        """,
    )
    reduced = Part(
        "Find the tridiagonal matrix $PAP$.",
        T,
        [
            (P @ A, "That is P A. A similarity needs P on the right as well."),
            (A @ P, "That is A P. A similarity needs P on the left as well."),
            (flip @ T @ flip, near_side),
        ],
        "The result must be symmetric, and have the trace of A.",
        """
        Reflect the last two rows:

        $$PA = @PA.$$

        Then reflect the last two columns of that. The trace is still $@trace$.
        """,
    )
    statement = r"""
        Reduce this matrix by one reflection $P$.

        $$A = @A$$

        The mirror leaves the first coordinate alone. It takes $x = (a_{21}, a_{31})$ to
        $(\alpha, 0)$ on the far side, so that $\alpha$ and $a_{21}$ have opposite signs.
        """
    found = {"x": x, "alpha": alpha, "v": v, "square": v @ v, "PA": P @ A, "trace": np.trace(A)}
    return ByHand("One reflection", statement, {"A": A}, found, [mirror, reduced])


def eliminate(A: Matrix) -> Matrix:
    H = A.copy()
    for k in range(1, len(H) - 1):
        p = k + int(np.argmax(np.abs(H[k:, k - 1])))
        if H[p, k - 1] == 0:
            continue
        H[[k, p]] = H[[p, k]]
        H[:, [k, p]] = H[:, [p, k]]
        multipliers = H[k + 1 :, k - 1] / H[k, k - 1]
        H[k + 1 :] -= np.outer(multipliers, H[k])
        H[:, k] += H[:, k + 1 :] @ multipliers
    return np.triu(H, -1)


def _faulty(A: Matrix, *, pivoting: bool = True, column_sign: int = 1) -> Matrix:
    I = np.eye(len(A))
    for k in range(1, len(A) - 1):
        p = k + int(np.argmax(np.abs(A[k:, k - 1]))) if pivoting else k
        swap = I - np.outer(I[k] - I[p], I[k] - I[p])
        A = swap @ A @ swap
        multiples = np.outer(np.tril(A, -2)[:, k - 1] / A[k, k - 1], I[k])
        A = (I - multiples) @ A @ (I + column_sign * multiples)
    return A


def _trials(draw: Draw) -> list[Trial]:
    no_pivot, finished = draw.reals(4, 4), draw.reals(4, 4)
    no_pivot[1, 0] = 0
    finished[1:, 0] = 0
    return [
        Trial("a matrix of order 3", (draw.reals(3, 3),)),
        Trial("a matrix of order 5", (draw.reals(5, 5),)),
        Trial("a zero where the pivot belongs", (no_pivot,)),
        Trial("a column with nothing to clear", (finished,)),
    ]


CODING = Coding(
    title="Hessenberg form by elimination",
    statement="""
    Elimination reaches Hessenberg form for half the cost of reflections. Take the first $n - 2$
    columns of a real `A` in turn. Among a column's entries below the diagonal, find the one of
    largest modulus. If it is zero, go on to the next column. If not, swap its row with the row of
    the subdiagonal entry, and subtract multiples of that row to clear the entries beneath. Follow
    each operation on rows by the one on columns that makes it a similarity. Return the result.
    """,
    model=eliminate,
    returns={"the matrix": "equal"},
    trials=_trials,
    slips=[
        (lambda A: _faulty(A, pivoting=False), "That is similar to A, but the swaps are missing."),
        (lambda A: _faulty(A, column_sign=0), "Each elimination needs its operation on columns."),
        (
            lambda A: _faulty(A, column_sign=-1),
            "The inverse of subtracting a multiple is adding it.",
        ),
    ],
    advice="If row i loses m times row k, then column k gains m times column i. Check the trace.",
    working="""
    A swap is its own inverse, so swap the same two columns. Taking $m$ times row $k$ from row $i$
    is a product with $I - m\\,e_i e_k^T$. Its inverse, on the right, adds $m$ times column $i$ to
    column $k$. Neither touches the column that has just been cleared.
    """,
)

PROOF = Proof(
    title="A skew matrix reduces further",
    statement=r"""
    Let $A$ be real, with $A^T = -A$, and let $H = Q^T A Q$ be Hessenberg, with $Q$ orthogonal.
    Prove that $H$ is tridiagonal, with a zero diagonal. Then find a diagonal $D$ for which
    $D^{-1} H D = -H$. Deduce that $A$ is singular if its order is odd.
    """,
    working=r"""
    We have $H^T = Q^T A^T Q = -H$. So $h_{ii} = -h_{ii} = 0$. If $j > i + 1$, then $h_{ji} = 0$ in
    a Hessenberg matrix, and so $h_{ij} = -h_{ji} = 0$.

    Let $D = \operatorname{diag}(1, -1, 1, \dots)$. The similarity multiplies $h_{ij}$ by
    $(-1)^{i+j}$. Only entries with $|i - j| = 1$ can be nonzero, so $D^{-1} H D = -H$.

    Similar matrices have the same determinant, so $\det A = \det H = \det(-H) = (-1)^n \det A$. For
    odd $n$ it is zero.
    """,
    guide=[
        "Shows that $H^T = -H$.",
        "Deduces the zero diagonal, and the zeros above the band.",
        "Gives $D$, and checks it.",
        "Concludes for odd orders.",
    ],
)
