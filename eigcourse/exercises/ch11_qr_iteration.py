"""Chapter 11: LR and QR iteration."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix
from ..methods.qr_algorithm.basic import lr_iteration
from .digits import ask_for_all_digits, too_rough
from .exercise import Mistake, exercise, proof
from .judging import close, expect, matrix, precisely, vector
from .trials import call


def same_but_for_signs(found: Any, right: Any) -> bool:
    """Whether they differ as two QR steps may: by the signs of rows and their columns."""
    if not precisely(np.abs(found), np.abs(right)):
        return False
    same_diagonal = np.abs(np.diag(found - right)).max() <= 1e-9 * np.abs(right).max()
    # The square exposes a sign that was changed in one entry alone.
    return same_diagonal and precisely(np.abs(found @ found), np.abs(right @ right))


@exercise(
    "11.1",
    hints=[
        "The columns of $Q$ are $(0.6, 0.8)$ and $(0.8, -0.6)$.",
        "$R$ has the rows $(5, 2.4)$ and $(0, 3.2)$.",
    ],
    working="$Q$ has the columns $(0.6, 0.8)$ and $(0.8, -0.6)$, and $R = Q^T A$. Now form $RQ$. "
    "Other signs in $Q$ would flip the entries off the diagonal.",
    answer=[[4.92, 2.56], [2.56, -1.92]],
)
def _one_step(answer: Any) -> str:
    B = matrix(answer, 2)
    if close(B, [[3, 4], [4, 0]]):
        raise Mistake("That is $QR$, which is $A$ again. Multiply in the other order.")
    if abs(np.trace(B) - 3) > 0.1:
        raise Mistake("A similarity keeps the trace, which is 3.")
    right = [[4.92, 2.56], [2.56, -1.92]]
    signs = np.array([1, np.sign(B[1, 0].real) or 1])
    expect(
        B * np.outer(signs, signs),
        right,
        too_rough(right),
        "Check $Q$ and $R$, then form $RQ$.",
    )
    return "The diagonal is heading for 5.772 and −2.772."


@exercise(
    "11.2",
    hints=["Order the eigenvalues by modulus."],
    working="The moduli are 8, 4 and 3, so the ratios are $4/8$ and $3/4$.",
    answer=[0.5, 0.75],
)
def _rates(answer: Any) -> str:
    mistakes = [
        ([3 / 8, 4 / 3], "Order them by modulus, not by value."),
        ([0.5, 3 / 8], "Entry (3, 2) compares the third eigenvalue with the second."),
        ([2, 4 / 3], "The ratios are upside down."),
        ([0.75, 0.5], "Entry (2, 1) belongs to the two largest."),
    ]
    mistakes += too_rough([0.5, 0.75])
    expect(
        np.abs(vector(answer, 2)), [0.5, 0.75], mistakes, "Divide each modulus by the one before."
    )
    return "The slower of the two decides how long you wait."


def qr_steps(A: Matrix, steps: int) -> Matrix:
    for _ in range(steps):
        Q, R = np.linalg.qr(A)
        A = R @ Q
    return A


@exercise(
    "11.3",
    hints=["Factor the current matrix each time, and multiply with `@`."],
    working="These three lines are the whole unshifted algorithm.",
    answer=qr_steps,
)
def _iterate(function: Any) -> str:
    cases = [
        ("a matrix with no symmetry", [[3, 4, 1], [3, 5, 1], [2, 2, 1]], 3),
        ("a negative eigenvalue", [[3, 4], [4, 0]], 6),
        ("a complex pair", [[1, -2, 0], [3, 1, 1], [1, 0, -1]], 7),
        ("powers whose columns are nearly parallel", [[90, 1, 2], [3, 2, 1], [1, 1, -2]], 15),
    ]
    for case, rows, steps in cases:
        A = np.array(rows, dtype=float)
        found = matrix(call(function, A, steps, case=case), len(A))
        if not any(precisely(np.abs(found), np.abs(qr_steps(A, steps + k))) for k in (-1, 1)):
            ask_for_all_digits(np.abs(found), np.abs(qr_steps(A, steps)))
        if not close(np.poly(found), np.poly(A), 1e-6):
            raise Mistake("The eigenvalues have changed. Is it the matrix product R @ Q, with @?")
        mistakes = [(A, "Q @ R only gives the matrix back.")]
        for k in (1, 3, steps - 1, steps + 1):
            mistakes.append((qr_steps(A, k), f"Asked for {steps} steps, it takes {k}."))
        otherwise = "Factor the newest matrix each time."
        expect(found, qr_steps(A, steps), mistakes, otherwise, same_but_for_signs)
    return "Different signs in the factors would change only the signs off the diagonal."


@exercise(
    "11.4",
    hints=["Elimination without swaps fails when the first pivot is zero."],
    working="The corner is zero, so there is no $LR$. But 1.618 and $-0.618$ suit QR well.",
    answer=[[0, 1], [1, 1]],
)
def _only_qr(answer: Any) -> str:
    A = matrix(answer, 2)
    if not A[1, 0]:
        raise Mistake("It is upper triangular already, so there is nothing to eliminate.")
    if "pivot" not in lr_iteration(A).reason:
        raise Mistake("LR iteration meets no zero pivot on this matrix.")
    (a, b), (c, d) = A / np.abs(A).max()
    total, difference = a + d, np.sqrt(complex((a - d) ** 2 + 4 * b * c))  # of the eigenvalues
    if abs(difference) > 1e-7 and abs(abs(total + difference) - abs(total - difference)) < 1e-14:
        raise Mistake("QR iteration fails too: two different eigenvalues have equal moduli.")
    return "Nothing is wrong with the matrix. The weakness is in the method."


def subspace(A: Matrix, U: Matrix, steps: int) -> Matrix:
    for _ in range(steps):
        U, _ = np.linalg.qr(A @ U)
    return U


def _subspace_problems() -> Iterator[tuple[str, Matrix, Matrix, int]]:
    A = np.array([[4.0, 1, 0, 2], [2, -3, 1, 0], [1, 0, 2, 1], [0, 1, 1, 1]])
    yield "a plane in four dimensions", A, np.eye(4, 2), 3
    turning = np.array([[1.0, -3, 1], [3, 1, 0], [1, 1, 2]])
    yield "a dominant complex pair", turning, np.eye(3)[:, 1:], 8
    steep = A + np.diag([1000, 0, 0, 0])
    yield "one eigenvalue that swamps the others", steep, np.eye(4, 3), 12
    yield "powers that would overflow", 1e3 * A, np.eye(4, 1), 150


@exercise(
    "11.5",
    hints=[
        "For a matrix with $m$ columns, `np.linalg.qr` gives a $Q$ with $m$ columns.",
        "Make the columns orthonormal after every product, and not only at the end.",
    ],
    working="Factoring changes the basis and not its span, so in exact arithmetic once would do. "
    "But every column of $A^k U$ turns towards $x_1$, and rounding soon wipes out what tells them "
    "apart. If $|λ_m| > |λ_{m+1}|$, the eigenvalues of the small matrix $U^T A U$ tend as a rule "
    "to the $m$ largest of $A$, complex pairs included.",
    answer=subspace,
)
def _simultaneous(function: Any) -> str:
    for case, A, start, steps in _subspace_problems():
        value = call(function, A, start, steps, case=case)
        if isinstance(value, np.ndarray) and value.dtype == float and not np.isfinite(value).all():
            raise Mistake("It has overflowed. Make the columns orthonormal at every step.")
        U = matrix(value, *start.shape)
        # An error in the ninth digit of every entry can move an inner product this far.
        allowed = 2e-9 * np.sqrt(len(U))
        if not close(U.conj().T @ U, np.eye(U.shape[1]), allowed):
            ask_for_all_digits(U.conj().T @ U, np.eye(U.shape[1]))
            raise Mistake("The columns are not orthonormal. Factor after the product.")
        right, fewer, more = (subspace(A, start, k) for k in (steps, steps - 1, steps + 1))
        mistakes = [
            (fewer @ fewer.T, "That is one step too few."),
            (more @ more.T, "That is one step too many."),
        ]
        advice = "Factor A @ U at every step, and keep its Q."
        otherwise = f"They span another subspace. {advice}"
        # Two orthonormal bases of one subspace give the same projector.
        found, wanted = U @ U.conj().T, right @ right.T
        if np.abs(found - wanted).max() > allowed:
            if close(found, wanted):
                otherwise = f"That is close, but nine digits are needed. {advice}"
            expect(found, wanted, mistakes, otherwise, precisely)
    return "It needs only products with $A$, so it suits a large sparse matrix too."


def hessenberg_step(H: Matrix) -> Matrix:
    H = np.array(H, dtype=float)
    rotations = []
    for j in range(len(H) - 1):
        c, s = H[j : j + 2, j] / np.hypot(H[j, j], H[j + 1, j])
        G = np.array([[c, s], [-s, c]])
        H[j : j + 2, j:] = G @ H[j : j + 2, j:]
        H[j + 1, j] = 0
        rotations.append(G)
    for j, G in enumerate(rotations):
        H[: j + 2, j : j + 2] = H[: j + 2, j : j + 2] @ G.T
    return H


def _hessenberg_matrices() -> Iterator[tuple[str, Any]]:
    yield "a matrix of order 4", [[4, 1, 2, 3], [3, 5, 1, 2], [0, 2, -3, 1], [0, 0, 1, 2]]
    yield "a zero in the corner", [[0, 2, 1], [3, 1, 4], [0, -1, 2]]
    yield "a zero on the subdiagonal", [[-2, 1, 3], [0, 1, 4], [0, 2, 5]]
    n = 600
    entries = np.random.default_rng(0).uniform(-1, 1, (n, n))
    yield "a matrix too large for full rotation matrices", np.triu(entries, -1) + 30 * np.eye(n)


@exercise(
    "11.6",
    hints=[
        "First turn $H$ into $R$ by rotating rows $j$ and $j + 1$, and keep each 2×2 rotation.",
        "$Q = G_1^T G_2^T \\cdots$, so apply the transposes to the columns in the same order.",
    ],
    working="Each rotation takes four multiplications for each pair of entries. The rows have "
    "$n/2$ pairs on average, and so have the columns, so the step costs about $4n^2$.",
    answer=hessenberg_step,
    forbid=("qr", "cholesky"),
)
def _hessenberg_step(function: Any) -> str:
    for case, rows in _hessenberg_matrices():
        H = np.array(rows, dtype=float)
        value = call(function, H, case=case)
        # `matrix` refuses the large order, and the small cases have vouched for the type.
        found = matrix(value, len(H)) if len(H) < 10 else np.asarray(value)
        if found.shape != H.shape:
            raise Mistake("The new matrix must have the order of $H$.")
        Q, R = np.linalg.qr(H)
        if precisely(np.abs(found), np.abs(R)):
            raise Mistake("That is $R$. Now apply the rotations to its columns.")
        if not precisely(np.triu(found, -1), found):
            raise Mistake("It is no longer Hessenberg. Finish $R$, then rotate columns in order.")
        otherwise = "That is not $RQ$. The columns need each rotation's transpose, applied with @."
        mistakes = [(H, "That is $QR$, which is $H$ again.")]
        ask_for_all_digits(np.abs(found), np.abs(R @ Q))
        expect(found, R @ Q, mistakes, otherwise, same_but_for_signs)
    return "The next chapters take this step, with a shift, until the matrix is triangular."


@exercise(
    "11.7",
    hints=[
        "`iterates[k]` is the matrix after $k$ steps. Plot its entries against $k$.",
        r"To explain it, write $e_1$ in the eigenvectors, which are close to $(\delta, 1)$ and "
        r"$(1, -\delta)$.",
    ],
    working=r"The first column is the power method from $e_1 \approx \delta x_1 + x_2$. The part "
    r"along $x_1$ doubles, relative to the other, at every step, and draws level when "
    r"$2^k \delta \approx 1$. So each three zeros in $\delta$ add ten steps. Until then the entry "
    r"$(2, 1)$ *grows*. For $\delta = 0$ the condition on $X^{-1}$ fails, and nothing ever moves.",
    answer=[10, 20, 30],
)
def _late_swap(answer: Any) -> str:
    mistakes = [
        ([11, 21, 31], "Count the steps: $A_1$ is the matrix after none."),
        ([9, 19, 29], "After those steps the top entry is still the smaller."),
    ]
    otherwise = "Find the first k at which `iterates[k]` has its larger diagonal entry on top."
    expect(vector(answer, 3), [10, 20, 30], mistakes, otherwise)
    return "The least push upsets the wrong order. The solution explains the tens."


proof(
    "11.8",
    hints=[
        "Show that the new matrix is $R H R^{-1}$.",
        "The inverse of an upper triangle is an upper triangle, with the diagonal $1/r_{jj}$. "
        "Which terms of the triple product can be nonzero?",
    ],
    working=r"As $H$ is invertible, so is $R$, and $Q = H R^{-1}$. Hence $RQ = R H R^{-1}$, whose "
    r"entry $(i, j)$ is the sum of $r_{il}\,h_{lm}\,(R^{-1})_{mj}$ over $l$ and $m$. A term can be "
    r"nonzero only if $i \le l \le m + 1 \le j + 1$. For $i > j + 1$ there is none, so $RQ$ is "
    r"Hessenberg. For $i = j + 1$ there is only $l = j + 1$, $m = j$, which gives "
    r"$r_{j+1,j+1}\,h_{j+1,j} / r_{jj}$. In the convergence theorem $|r_{jj}|$ tends to "
    r"$|\lambda_j|$, and there is the rate again.",
)
