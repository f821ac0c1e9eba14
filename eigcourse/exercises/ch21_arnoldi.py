"""Chapter 21: Arnoldi's method by hand, and what can be asked of it."""

from typing import Any

import numpy as np

from .digits import too_rough
from .exercise import Mistake, exercise
from .judging import described, expect, matrix, number, parts, real_number


@exercise(
    "21.1",
    hints=[
        "$A q_1$ is the first column of $A$. Take out its part along $q_1$, and scale the rest.",
        "$q_2 = (0,\\ 0.6,\\ 0.8)$. The second column of $H_2$ holds $q_1^T A q_2$ and "
        "$q_2^T A q_2$.",
    ],
    working="$A q_1 = (2, 3, 4)$ gives $h_{11} = 2$, $h_{21} = 5$ and $q_2 = (0,\\ 0.6,\\ 0.8)$. "
    "Then $A q_2 = (3, 4, 3)$ gives $h_{12} = 3$ and $h_{22} = 4.8$. What is left of it is "
    "$(0,\\ 1.12,\\ -0.84)$, of length 1.4.",
    answer=([[2, 3], [5, 4.8]], 1.4),
)
def _two_steps(answer: Any) -> str:
    H, beta = parts(answer, 2, "the matrix and the length of the remainder")
    mistakes = [
        ([[2, 5], [3, 4.8]], "That is the transpose. Column $j$ describes $A q_j$."),
        ([[2, 5], [5, 4.8]], "$A$ is not symmetric, so $h_{12}$ must be worked out afresh."),
        ([[2, 5], [3, 0]], "That is a block of $A$ itself. The second vector is not $e_2$."),
        ([[2, -3], [-5, 4.8]], "The subdiagonal entry is a length, and so is positive."),
    ]
    expect(matrix(H, 2), [[2, 3], [5, 4.8]], mistakes, "Entry $(i, j)$ is $q_i^T A q_j$.")
    lengths = [
        (5, "That is $β_1$. Take one more step."),
        (1.96, "Take the square root."),
        (34**0.5, "First take the parts along $q_1$ and $q_2$ out of $A q_2$."),
    ]
    expect(real_number(beta), 1.4, lengths, "$β_2$ is the length of what is left of $A q_2$.")
    return "Two products have given two Ritz values, and their residuals too."


@exercise(
    "21.2",
    hints=["Solve $θ = 1/(λ - σ)$ for $λ$. In Python, $2i$ is `2j`."],
    working="$1/θ = (3 - 4i)/25 = 0.12 - 0.16i$, so $λ = -0.88 + 1.84i$. A real matrix has its "
    "conjugate too, although that is far from the shift and the run may never find it.",
    answer=-0.88 + 1.84j,
)
def _mapped_back(answer: Any) -> str:
    found = number(answer)
    mistakes = [
        (0.12 + 0.16j, "Add the shift."),
        (-0.88 + 2.16j, "$1/θ$ is the conjugate of $θ$, over $|θ|^2$."),
        (-1.12 + 2.16j, "Add $1/θ$ to the shift, and do not subtract it."),
        (2 + 6j, "Invert $θ$ before you add the shift."),
    ]
    upper = complex(found.real, abs(found.imag))  # either of the pair will do
    mistakes += too_rough(-0.88 + 1.84j)
    expect(upper, -0.88 + 1.84j, mistakes, "The eigenvalue is $σ + 1/θ$.")
    return "The matrix is real, so the conjugate comes free."


def _projection(A: Any, steps: int) -> Any:
    """H after that many steps from the first column of I, for A scaled to entries of 1 at most."""
    A = A / (np.abs(A).max() or 1)
    Q = np.eye(len(A), 1)
    for k in range(1, steps):
        Q, R = np.linalg.qr(np.column_stack([Q, A @ Q[:, -1]]))
        if abs(R[-1, -1]) < 1e-12:
            raise Mistake(f"The Krylov space is invariant after step {k}, so the run stops there.")
    return Q.T @ A @ Q


@exercise(
    "21.3",
    hints=[
        "If $A$ is unreduced Hessenberg, $H_2$ is its leading 2×2 block.",
        "Put ones on the subdiagonal and coefficients in the last column, to make a companion "
        "matrix of $(λ + 1)^3$. Then add a multiple of $I$.",
    ],
    working="This is a companion matrix of $(λ + 1)^3$, plus $I/2$. Every eigenvalue is $-1/2$, "
    "but the leading block has the Ritz values $1/2$ and $1/2$. A normal matrix cannot do this: "
    "its Ritz values are weighted means of its eigenvalues.",
    answer=[[0.5, 0, -1], [1, 0.5, -3], [0, 1, -2.5]],
)
def _false_alarm(answer: Any) -> str:
    A = matrix(answer, 3, real=True)
    if (rightmost := np.linalg.eigvals(A).real.max()) >= -1e-12 * np.abs(A).max():
        raise Mistake(f"An eigenvalue has the real part {described(rightmost)}: it is not stable.")
    if np.linalg.eigvals(_projection(A, 2)).real.max() <= 1e-12:
        raise Mistake("The matrix is stable, but neither Ritz value has a positive real part.")
    return "So a Ritz value that has not converged is no evidence of instability."


@exercise(
    "21.4",
    hints=["Let $A$ take $e_1$ to $e_2$, and $e_2$ to $e_3$, and so on. Where must $e_5$ go?"],
    working="The cyclic shift has the fifth roots of unity for eigenvalues. The basis is "
    "$e_1, e_2, \\dots$, so $H_k$ has only a subdiagonal until the last step. Every monic "
    "polynomial of lower degree has $\\|p(A) e_1\\| \\ge 1$, and $z^k$ does best.",
    answer=np.roll(np.eye(5, dtype=int), 1, axis=0).tolist(),
)
def _nothing_until_the_end(answer: Any) -> str:
    A = matrix(answer, 5, real=True)
    if np.abs(A).max() > 2 or np.abs(A.T @ A - np.eye(5)).max() > 1e-3:
        raise Mistake("The matrix must be orthogonal. Give its entries to four digits or more.")
    H = _projection(A, 4)
    for k in range(1, 5):
        # Rounding moves a defective zero far, but leaves this power small.
        if np.abs(np.linalg.matrix_power(H[:k, :k], k)).max() > 1e-3:
            raise Mistake(f"After step {k} a Ritz value is not zero.")
    return "No eigenvalue stands out, and nothing is learnt until the last step."
