"""Chapter 18: the singular value decomposition."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from ..inputs.checks import as_matrix
from ..solve.svd import svd
from .digits import each_keeps_digits, expect_digits, has_digits, keeps_digits
from .exercise import Mistake, exercise, proof
from .judging import close, described, expect, matrix, parts, same_set, vector
from .trials import call


@exercise(
    "18.1",
    hints=["Find the eigenvalues of $A^T A$.", "$A^T A$ has 5 on its diagonal, and 3 beside it."],
    working=r"$A^T A$ has the eigenvalues 8 and 2, so $\sigma = 2\sqrt{2}$ and $\sqrt{2}$. Their "
    r"product is $|\det A| = 4$. The rows of $A$ are perpendicular, so $A A^T$ is quicker still.",
    answer=[8**0.5, 2**0.5],
)
def _by_hand(answer: Any) -> str:
    mistakes = [
        ([8, 2], "Those are the eigenvalues of $A^T A$. Take their square roots."),
        ([2, 2], "Those are the moduli of the eigenvalues of A, which is not normal."),
        ([5**0.5] * 2, "Those are the lengths of the columns, which are not perpendicular."),
    ]
    otherwise = "Take the square roots of the eigenvalues of $A^T A$."
    expect(vector(answer, 2), [8**0.5, 2**0.5], mistakes, otherwise, same_set)
    return "Both eigenvalues of A have modulus 2, which lies between the two."


@exercise(
    "18.2",
    hints=["What is left over has the singular values that were dropped."],
    working="$A - A_1$ has the singular values 4, 3 and 0. Its 2-norm is the largest of them, and "
    r"its Frobenius norm is $\sqrt{4^2 + 3^2} = 5$.",
    answer=[4, 5],
)
def _truncation(answer: Any) -> str:
    mistakes = [
        ([5, 4], "Give the 2-norm first."),
        ([4, 7], "The Frobenius norm adds squares, and then takes the root."),
        ([4, 25], "Take the square root of that sum."),
        ([12, 13], "Those are the norms of A itself."),
        ([3, 3], "That is for rank 2."),
    ]
    expect(vector(answer, 2), [4, 5], mistakes, "Which singular values does $A - A_1$ have?")
    return "No other matrix of rank 1 is nearer, in either norm."


@exercise(
    "18.3",
    hints=[
        r"The distance to the nearest singular matrix is $\sigma_2$.",
        r"$\sigma_1 \sigma_2 = |\lambda_1 \lambda_2|$. Make $\sigma_1$ huge, in a triangle.",
    ],
    working=r"Both eigenvalues are 1, and $\sigma_1 > 2000$, so $\sigma_2 = 1/\sigma_1$ is below "
    r"$1/2000$. Indeed, putting $1/2000$ in place of the zero makes it singular.",
    answer=[[1, 2000], [0, 1]],
)
def _nearly_singular(answer: Any) -> str:
    least, distance = _least_modulus_and_stretch(*_rational_entries(answer))
    if least < 1 - 1e-4:  # rounding the entries splits a double eigenvalue by far more than ε
        raise Mistake(f"It has an eigenvalue of modulus {described(least)}, which is below 1.")
    if distance >= 1e-3:
        raise Mistake(f"The nearest singular matrix is {described(distance)} away.")
    return "Eigenvalues far from zero do not keep a matrix far from singular."


def _rational_entries(answer: Any) -> list[Fraction]:
    rounded = matrix(answer, 2, real=True)
    try:
        return [Fraction(x) for x in as_matrix(answer, "exact").flat]
    except (TypeError, ValueError):  # an irrational entry, such as a square root
        return [Fraction(x) for x in rounded.flat]


def _least_modulus_and_stretch(*entries: Fraction) -> tuple[float, float]:
    """Of an exact 2×2 matrix. In floats, huge entries that cancel would swamp both."""
    a, b, c, d = entries
    trace, det = a + d, a * d - b * c
    if det == 0:
        return 0.0, 0.0
    discriminant = trace**2 - 4 * det
    largest_modulus = (
        _root(det) if discriminant < 0 else (_root(trace**2) + _root(discriminant)) / 2
    )
    norm = (_root(trace**2 + (b - c) ** 2) + _root((a - d) ** 2 + (b + c) ** 2)) / 2
    product = _root(det**2)  # of the two moduli, and of the two singular values
    return float(product / largest_modulus), float(product / norm)


def _root(x: Fraction) -> Decimal:
    return (Decimal(x.numerator) / x.denominator).sqrt()


def shortest_fit(A: Matrix, b: Vector, tol: float) -> Vector:
    U, s, Vh = np.linalg.svd(A, full_matrices=False)
    kept = s > tol * s[0]
    weights = U[:, kept].conj().T @ b / s[kept]
    return Vh[kept].conj().T @ weights


def _fits() -> Iterator[tuple[str, Matrix, Vector, float]]:
    chance = np.random.default_rng(18)
    tall, b = chance.normal(size=(5, 3)), chance.normal(size=5)
    yield "independent columns", tall, b, 1e-10
    yield "two equal columns", tall[:, [0, 1, 1]], b, 1e-10
    yield "more unknowns than equations", tall.T, b[:3], 1e-10
    yield "tiny entries", 1e-20 * tall, b, 1e-10
    yield "a value below the tolerance", tall * [1, 1, 1e-5], b, 1e-3
    yield "a small value above the tolerance", tall * [1, 1, 1e-5], b, 1e-8
    yield "a value exactly at the tolerance", np.diag([4.0, 2, 1]), b[:3], 0.25
    yield "complex entries", tall + 1j * chance.normal(size=(5, 3)), b + 1j, 1e-10


@exercise(
    "18.4",
    hints=[
        r"Put $z = \sum c_i v_i$. Then $Az = \sum \sigma_i c_i u_i$.",
        r"Choose $c_i = u_i^H b / \sigma_i$ for the values that are kept, and 0 for the rest.",
    ],
    working="Each term that is kept removes the residual's part along its $u_i$. The other $c_i$ "
    "cannot change the residual, so the shortest $z$ has none of them. The matrix that takes $b$ "
    "to $z$ is called the pseudoinverse.",
    answer=shortest_fit,
    allow=("svd",),
    forbid=("lstsq", "pinv"),
)
def _shortest_fit(function: Any) -> str:
    advice = {
        "tiny entries": "Compare each singular value with tol times the largest.",
        "a value exactly at the tolerance": "A value equal to tol times the largest is dropped.",
        "complex entries": "Use the adjoint, and not the transpose.",
    }
    for case, A, b, tol in _fits():
        found = vector(call(function, A, b, tol, case=case), A.shape[1])
        right = shortest_fit(A, b, tol)
        if keeps_digits(found, right, 7):
            continue
        if close(found, right):
            raise Mistake("That is close, but seven digits are needed. Do not form $A^H A$.")
        if np.abs(found).max() > 100 * np.abs(right).max():
            raise Mistake("That is far too long. Leave out the values at or below the tolerance.")
        otherwise = "Sum $(u_i^H b / σ_i) v_i$ over the values that are kept."
        raise Mistake(f"It should give {described(right)}. {advice.get(case, otherwise)}")
    return "It needs neither independent columns nor enough equations."


def normal_of_mirror(x: Vector) -> Vector:
    v = x.copy()
    v[0] += (x[0] / abs(x[0]) if x[0] != 0 else 1) * np.linalg.norm(x)
    return v / (np.linalg.norm(v) or 1)


def bidiagonal_factors(A: Matrix) -> tuple[Matrix, Matrix, Matrix]:
    m, n = A.shape
    B = 1.0 * A
    U, V = np.eye(m, dtype=B.dtype), np.eye(n, dtype=B.dtype)
    for j in range(n):
        w = normal_of_mirror(B[j:, j])
        B[j:] -= np.outer(2 * w, w.conj() @ B[j:])
        U[:, j:] -= np.outer(U[:, j:] @ w, 2 * w.conj())
        if j < n - 2:
            w = normal_of_mirror(B[j, j + 1 :].conj())
            for M in (B, V):
                M[:, j + 1 :] -= np.outer(M[:, j + 1 :] @ w, 2 * w.conj())
    return U, np.triu(np.tril(B, 1)), V


@exercise(
    "18.5",
    hints=[
        "Start from $U = I$ and $V = I$. If $B$ becomes $PB$, then $U$ must become $UP$. If $B$ "
        "becomes $BP$, then $V$ must become $VP$.",
        "A complex row is the adjoint of a column. So build its mirror from its conjugate.",
    ],
    working="A reflector is its own adjoint and its own inverse, so each step keeps $U B V^H$ "
    "equal to $A$. Both factors gather their reflectors on the right.",
    answer=bidiagonal_factors,
)
def _bidiagonal_factors(function: Any) -> str:
    chance = np.random.default_rng(18)
    tall = chance.normal(size=(6, 4))
    cases = {
        "a square matrix": tall[:4],
        "a tall matrix": tall,
        "a first column of zeros": tall * [0, 1, 1, 1],
        "a nearly diagonal matrix": np.eye(4) + 1e-8 * tall[:4],
        "a single column": tall[:, :1],
        "a complex matrix": tall + 1j * chance.normal(size=(6, 4)),
    }
    for case, A in cases.items():
        m, n = A.shape
        given = parts(call(function, A, case=case), 3, "U, B and V")
        U, B, V = matrix(given[0], m), matrix(given[1], m, n), matrix(given[2], n)
        if not keeps_digits(B, np.triu(np.tril(B, 1)), 12):
            raise Mistake("B is not upper bidiagonal, to twelve digits.")
        if not all(keeps_digits(Q.conj().T @ Q, np.eye(len(Q)), 12) for Q in (U, V)):
            raise Mistake("U and V must be unitary, to twelve digits.")
        if keeps_digits(U @ B @ V.conj().T, A, 12):
            continue
        if keeps_digits(U @ B @ V, A, 12):
            raise Mistake("The third factor is $V^H$. Return V itself.")
        if keeps_digits(U.conj().T @ B @ V.conj().T, A, 12):
            raise Mistake("The first factor is $U^H$. Gather the reflectors on the right.")
        if close(U @ B @ V.conj().T, A):
            raise Mistake("$U B V^H$ is not A to twelve digits. Is each mirror on the far side?")
        raise Mistake("$U B V^H$ is not A. Does every reflection reach U or V, and clear its line?")
    return "With the rotations of the sweeps gathered likewise, you would have the whole SVD."


def without_subtraction(d: Vector, e: Vector) -> Vector:
    d, e = np.abs(d), np.abs(e)  # signs do not change the singular values
    while np.any(e > 1e-15 * np.minimum(d[:-1], d[1:])):
        for k in range(len(e)):
            r = np.hypot(d[k], e[k])
            c, s = d[k] / r, e[k] / r
            d[k] = r
            e[k] = s * d[k + 1]  # this lies below the diagonal, until we transpose
            d[k + 1] = c * d[k + 1]
    return np.sort(d)[::-1]


@exercise(
    "18.6",
    hints=[
        "Row $k$ holds $d_k$ and $e_k$. Rotate the columns $k$ and $k + 1$ to make these $r$ and "
        "0. What happens to the 0 and $d_{k+1}$ in the row beneath?",
        r"They become $s\,d_{k+1}$ and $c\,d_{k+1}$. Store the first in `e[k]`, and transposing "
        r"costs nothing. Stop when every $|e_k| \le 10^{-15} \min(|d_k|, |d_{k+1}|)$.",
    ],
    working="Only products, quotients and sums of squares occur, so each entry is right to a few "
    "rounding errors of its own size. The entries of a bidiagonal matrix fix every singular value "
    "to about that relative accuracy. Two passes are one QR step on $B^T B$ with no shift.",
    answer=without_subtraction,
)
def _without_subtraction(function: Any) -> str:
    cases = {
        "an ordinary matrix": ([3, 2, 1], [1, 1]),
        "negative entries": ([1, -4, 2, -9], [-2, 1, 3]),
        "order 1": ([-2], []),
        "a tiny entry in the middle": ([1, 1e-30, 2, 5], [1, 1, 1]),
        "entries that grow downwards": ([1e-36, 1e-24, 1e-12, 1], [1e-24, 1e-12, 1]),
        "a tiny value and no tiny entry": (np.ones(8), 10.0 ** np.arange(1, 8)),
        "two tiny values": ([1e-20, 1, 1e-20, 1e-20], [1, 1e-18, 1e-19]),
        "a large entry between two tiny ones": ([1e-40, 1, 2e-40], [1e-17, 1e-17]),
    }
    for case, diagonals in cases.items():
        d, e = (np.array(diagonal, dtype=float) for diagonal in diagonals)
        right = svd(np.diag(d) + np.diag(e, 1)).s
        found = vector(call(function, d, e, case=case), len(d))
        if found.dtype == complex or found.min() < 0:
            raise Mistake("Singular values are real, and never negative.")
        found = np.sort(found)[::-1]
        if not keeps_digits(found, right, 10):
            raise Mistake(
                f"It should give {described(right)}, to ten digits. "
                "Check one pass, and take enough."
            )
        if not each_keeps_digits(found, right, 10):
            raise Mistake(
                "The large values are right, but a small one has lost its digits. Does something "
                "subtract, or is an entry dropped for being small beside a large one?"
            )
    return "Even a value 36 orders of magnitude below the largest has its digits."


@exercise(
    "18.7",
    hints=[
        "The matrix is `np.eye(n) - np.triu(np.ones((n, n)), 1)`.",
        r"To explain it, multiply by $(1, 1/2, 1/4, \dots)$.",
    ],
    working=r"Each further row halves $\sigma_n$, which is close to $3 \cdot 2^{-n}$. The vector "
    r"$(1, 1/2, \dots, 2^{1-n})$ is longer than 1, and every entry of its image is $2^{1-n}$. So "
    r"$\sigma_n < \sqrt{n}\,2^{1-n}$, though every eigenvalue and the determinant are 1.",
    answer=[2.861e-6, 2.794e-9],
)
def _halving(answer: Any) -> str:
    found = vector(answer, 2)
    right = [svd(np.eye(n) - np.triu(np.ones((n, n)), 1)).s[-1] for n in (20, 30)]
    if close(found, [1, 1]):
        raise Mistake("Those are eigenvalues. Find the smallest singular values.")
    if has_digits(found[0], right[0], 3) and not close(found[1], right[1], 0.1):
        raise Mistake("The first is right. Did the second come from $A^T A$?")
    otherwise = "Take the last of ec.svd(A).s for each order, to three digits."
    expect_digits(found, right, 3, [], otherwise)
    return "Ten more rows divide it by 1,024. The solution explains why."


proof(
    "18.8",
    hints=[
        r"By the theorem on low rank, $\sigma_{k+1}(A)$ is the distance from $A$ to the matrices "
        r"of rank at most $k$.",
        "How far can $A + E$ be from $A_k$?",
    ],
    working=r"$A_k$ has rank at most $k$, where $A_0 = 0$. So by Eckart and Young's theorem for "
    r"$A + E$, we have $\sigma_{k+1}(A + E) \le \|A + E - A_k\| \le \|A - A_k\| + \|E\| = "
    r"\sigma_{k+1}(A) + \|E\|$. The same argument, starting from $A + E$ and adding $-E$, gives "
    r"$\sigma_{k+1}(A) \le \sigma_{k+1}(A + E) + \|E\|$. Together they are the claim.",
)
