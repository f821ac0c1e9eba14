"""Homework for chapter 08: the QR factorization."""

import numpy as np

from ...core.types import Matrix, Vector
from .draw import Draw, require
from .problem import ByHand, Coding, Part, Proof, Trial
from .tidy import solved, whole_root

# The rows of each are perpendicular, and have the same whole length.
_FRAMES = [
    np.array([[1, 2, 2], [2, 1, -2], [2, -2, 1]]),
    np.array([[2, 3, 6], [3, -6, 2], [6, 2, -3]]),
]


def by_hand(draw: Draw) -> ByHand:
    frame = draw.shuffled(draw.shuffled(draw.choice(_FRAMES)).T) * draw.nonzeros(1, 3, 1)
    length = whole_root(frame[0] @ frame[0])
    steps = np.array([[draw.integer(1, 2), draw.nonzero(2)], [0, draw.integer(1, 2)]])
    Q, R, A = frame[:, :2] / length, length * steps, frame[:, :2] @ steps
    x = draw.nonzeros(3, 2)
    b = A @ x + draw.nonzero(1) * frame[:, 2]
    require(np.abs(A) <= 12, np.abs(b) <= 20)
    factor = Part(
        "Find the 2×2 factor $R$ of $A = QR$ that has a positive diagonal.",
        R,
        [
            (
                [R[0], [0, np.hypot(*R[:, 1])]],
                "r₂₂ is the length of what is left of a₂, not of a₂.",
            ),
            ([[R[0, 0], R[0, 0] * R[0, 1]], R[1]], "For r₁₂, use the unit vector q₁, and not a₁."),
            (-R, "Those factors are valid, but the diagonal must be positive."),
        ],
        "r₁₂ is q₁ · a₂, and r₂₂ is the length of a₂ − r₁₂ q₁.",
        r"""
        The first column has the length $r_{11} = @r11$, so $q_1 = @q1$. Then
        $r_{12} = q_1^T a_2 = @r12$. What is left is $a_2 - r_{12} q_1 = @left$, of length
        $r_{22} = @r22$. So $q_2 = @q2$.
        """,
    )
    fit = Part(
        r"Find the $x$ that makes $\|Ax - b\|_2$ least.",
        x,
        [
            (Q.T @ b, "That is Qᵀb. Now solve R x = Qᵀb."),
            (solved(A[:2], b[:2]), "That fits two of the equations, and ignores the third."),
            (Q.T @ b / np.diag(R), "Back substitution must use r₁₂ as well."),
        ],
        "Solve R x = Qᵀb. The residual must be perpendicular to both columns.",
        """
        We have $Q^T b = @shadow$. Solve $Rx = Q^T b$ from the bottom up. As a check, the residual
        $b - Ax = @residual$ is perpendicular to both columns.
        """,
    )
    found = {"r11": R[0, 0], "r12": R[0, 1], "r22": R[1, 1], "q1": Q[:, 0], "q2": Q[:, 1]}
    found |= {"left": R[1, 1] * Q[:, 1], "shadow": Q.T @ b, "residual": b - A @ x}
    statement = "Use Gram–Schmidt, with\n\n$$A = @A, \\qquad b = @b.$$"
    return ByHand("A factorization and a fit", statement, {"A": A, "b": b}, found, [factor, fit])


def add_row(R: Matrix, a: Vector) -> Matrix:
    R, a = R.copy(), a.copy()
    for j in range(len(R)):
        length = np.hypot(R[j, j], a[j])
        c, s = R[j, j] / length, a[j] / length
        R[j], a = c * R[j] + s * a, c * a - s * R[j]
    return np.triu(R)


def _row_not_rotated(R: Matrix, a: Vector) -> Matrix:
    diagonal = np.diag(R)[:, None]
    return np.triu((diagonal * R + np.outer(a, a)) / np.hypot(diagonal, a[:, None]))


def _trials(draw: Draw) -> list[Trial]:
    def triangle(n: int) -> Matrix:
        return np.triu(draw.reals(n, n), 1) + np.diag(draw.positives(5, n))

    negative, singular = triangle(3), triangle(3)
    negative[0, 0] *= -1
    singular[1, 1] = 0
    return [
        Trial("a triangle of order 3", (triangle(3), draw.reals(3))),
        Trial("a triangle of order 4", (triangle(4), draw.reals(4))),
        Trial("a negative pivot above a zero", (negative, np.r_[0, draw.reals(2)])),
        Trial("a zero on the diagonal", (singular, draw.reals(3))),
    ]


CODING = Coding(
    title="One more measurement",
    statement="""
    A real $A$ has the square triangular factor `R`, whose diagonal may hold negative numbers or a
    zero. A new row `a` is put beneath $A$, and the taller matrix has independent columns. Return
    its square triangular factor, with a positive diagonal. You have neither $A$ nor $Q$, and $n$
    rotations are enough.
    """,
    model=add_row,
    returns={"the new R": "equal"},
    trials=_trials,
    slips=[
        (_row_not_rotated, "Each rotation changes the new row too. Carry that change on."),
        (
            lambda R, a: add_row(R, a) * np.where(np.diag(R) < 0, -1, 1)[:, None],
            "That factor is valid, but its diagonal must be positive.",
        ),
        (lambda R, a: np.vstack([add_row(R, a), 0 * a]), "Leave out the last row, of zeros."),
    ],
    advice="Rotate row j of R with the new row to clear its entry j, and use both old rows.",
    working="""
    As $Q$ keeps lengths and angles, $R$ with $a$ beneath it has the same triangular factor. Rotate
    row $j$ with the new row to clear its entry $j$. The earlier zeros stay, and the pivot becomes a
    length, which is positive. The cost is a multiple of $n^2$, however tall $A$ is.
    """,
    forbid=["qr", "cholesky", "qr_insert", "qr_update"],
)

PROOF = Proof(
    title="What the diagonal of R tells",
    statement=r"""
    Let $A = QR$ be real, square and invertible. Prove that

    $$\|A\|_2\,\|A^{-1}\|_2 \ge \frac{\max_i |r_{ii}|}{\min_i |r_{ii}|}.$$

    Show by 2×2 examples that the left side can be as large as you like while the right side is 1.
    """,
    working=r"""
    An orthogonal matrix keeps lengths, so $\|A\| = \|R\|$ and
    $\|A^{-1}\| = \|R^{-1} Q^T\| = \|R^{-1}\|$.

    For each $i$, $\|R\| \ge \|Re_i\| \ge |r_{ii}|$. The inverse of $R$ is triangular, with
    $1/r_{jj}$ on its diagonal, so likewise $\|R^{-1}\| \ge 1/|r_{jj}|$ for each $j$. Multiply the
    best two of these bounds.

    Take $A = R = \begin{bmatrix} 1 & m \\ 0 & 1 \end{bmatrix}$. Its inverse has the entry $-m$, so
    the left side is at least $m^2$.
    """,
    guide=[
        "Passes from $A$ to $R$, in both norms.",
        r"Bounds $\|R\|$ below by a diagonal entry.",
        r"Finds the diagonal of $R^{-1}$, and concludes.",
        "Gives a family of examples, with a reason.",
    ],
)
