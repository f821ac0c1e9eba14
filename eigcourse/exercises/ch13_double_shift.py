"""Chapter 13: the double shift."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits, expect_digits, keeps_digits
from .exercise import Mistake, exercise, proof
from .judging import (
    close,
    described,
    expect,
    matrix,
    nonzero_vector,
    number,
    parallel,
    parts,
    real_number,
    vector,
)
from .trials import call


@exercise(
    "13.1",
    hints=["You need not find the shifts: their sum and product are on show."],
    working="The sum is the trace, 2, and the product is the determinant, $1 + 6 = 7$.",
    answer=[2, 7],
)
def _sum_and_product(answer: Any) -> str:
    mistakes = [
        ([2, -5], "Check the determinant: subtracting $(-2)(3)$ adds 6."),
        ([7, 2], "Give the sum first."),
        ([1 + 6**0.5 * 1j, 1 - 6**0.5 * 1j], "Those are the shifts. Give their sum and product."),
    ]
    expect(vector(answer, 2), [2, 7], mistakes, "Use the trace and the determinant.")
    return "The shifts are complex, and both of these numbers are real."


@exercise(
    "13.2",
    hints=["Work out $H e_1$, then $H (H e_1)$. No matrix product is needed."],
    working="$He_1 = (2, 1, 0)$ and $H^2 e_1 = (5, 6, 2)$, so $Me_1 = (5 - 4 + 7,\\ 6 - 2,\\ 2)$.",
    answer=[8, 4, 2],
)
def _first_column(answer: Any) -> str:
    mistakes = [
        ([16, 8, 2], "The multiple of $H$ is subtracted."),
        ([1, 4, 2], "Add $t$ to the first entry."),
        ([8, 11, 9], "$tI$ adds to the first entry only."),
        ([7, -1, 0], "$H^2$ is the matrix product, not the squares of the entries."),
    ]
    expect(
        nonzero_vector(answer, 3), [8, 4, 2], mistakes, "Form $H(He_1) - 2He_1 + 7e_1$.", parallel
    )
    return "These three numbers are all that the implicit step ever sees of the shifts."


def last_eigenvector(T: Matrix) -> Vector:
    x = np.ones(len(T))
    for i in reversed(range(len(T) - 1)):
        x[i] = T[i, i + 1 :] @ x[i + 1 :] / (T[-1, -1] - T[i, i])
    return x


@exercise(
    "13.3",
    hints=[
        "Set the last entry to 1, and solve row $i$ of $Tx = \\lambda x$ for $x_i$, going upwards."
    ],
    working=r"Row $i$ gives $x_i = \sum_{j > i} t_{ij} x_j / (\lambda - t_{ii})$.",
    answer=last_eigenvector,
    forbid=("solve", "solve_triangular", "inv", "lstsq"),
)
def _back_substitution(function: Any) -> str:
    cases = [
        ("a matrix of order 4", [[1, 2, 3, 1], [0, 4, 5, -1], [0, 0, 6, 2], [0, 0, 0, -2]]),
        ("a matrix of order 2", [[3, 1], [0, 5]]),
        ("the eigenvalue 0", [[2, -1, 4], [0, -3, 1], [0, 0, 0]]),
        ("two close eigenvalues", [[1, 2, 3], [0, 5, 1], [0, 0, 1 + 1e-6]]),
    ]
    for case, rows in cases:
        T = np.array(rows, dtype=float)
        x = nonzero_vector(call(function, T, case=case), len(T))
        if np.linalg.norm(T @ x - T[-1, -1] * x) <= 1e-10 * np.linalg.norm(T):
            continue
        ask_for_all_digits(T @ x, T[-1, -1] * x, 0)
        if parallel(x, last_eigenvector(2 * np.diag(T.diagonal()) - T)):
            raise Mistake("The denominator is $λ - t_{ii}$, in that order.")
        if not x[:-1].any():
            raise Mistake("That is the left eigenvector. The right one has entries above its 1.")
        raise Mistake("$Tx$ is not $t_{nn}$ times $x$. Do you work from the bottom upwards?")
    return "Multiplying by $Q$ would turn it into an eigenvector of the original matrix."


@exercise(
    "13.4",
    hints=["The two entries become $10000\\,d$ and $0.01 / d$."],
    working="$10000\\,d = 0.01 / d$ gives $d = 0.001$, and both entries become 10. "
    "The matrix is then symmetric, so its eigenvalues are real.",
    answer=0.001,
)
def _balance(answer: Any) -> str:
    mistakes = [
        (1000, "That goes the wrong way."),
        (1e-6, "That swaps the two entries. Go halfway."),
    ]
    otherwise = "Make the two entries off the diagonal equal."
    # The nearest power of two, which ec.balance would choose, is as good.
    expect(abs(number(answer)), 0.001, mistakes, otherwise, lambda x, y: close(x, y, 0.03))
    return "The result is symmetric, so the eigenvalues are real and perfectly conditioned."


@exercise(
    "13.5",
    hints=[
        r"The step stalls if $|q(\lambda)|$ is the same for all three eigenvalues.",
        "Try a constant diagonal, with equal entries beside it.",
    ],
    working=r"This matrix has the shifts $\pm 1$ and the eigenvalues $0$ and $\pm\sqrt2$, where "
    r"$q(\lambda) = \lambda^2 - 1$ is $-1$, $1$ and $1$. So $M$ is orthogonal and is its own $Q$. "
    "It commutes with $H$, which therefore does not change. Using one of two real shifts twice, "
    "as the package does, breaks this tie.",
    answer=[[0, 1, 0], [1, 0, 1], [0, 1, 0]],
)
def _symmetric_stall(answer: Any) -> str:
    H = matrix(answer, 3, real=True)
    if H[2, 0] or not close(H, H.T, 1e-12):
        raise Mistake("The matrix must be symmetric and tridiagonal.")
    if not H.diagonal(-1).all():
        raise Mistake("With a zero on the subdiagonal the problem has split already.")
    # Neither the origin nor the scale changes what a step does.
    H = H - np.trace(H) / 3 * np.eye(3)
    H = H / np.abs(H).max()
    corner = H[1:, 1:]
    Q, _ = np.linalg.qr(H @ H - np.trace(corner) * H + np.linalg.det(corner) * np.eye(3))
    after = Q.T @ H @ Q
    kept = np.abs(after.diagonal(-1) / H.diagonal(-1))
    if not (close(kept, [1, 1]) and close(np.abs(after), np.abs(H))):
        raise Mistake(
            "The step changes more than signs. "
            f"It multiplies the subdiagonal's moduli by {described(*kept)}."
        )
    return "Wilkinson's single shift cannot stall on this matrix, but the double shift can."


def schur_eigenpairs(T: Matrix, Q: Matrix) -> tuple[Vector, Matrix]:
    n = len(T)
    values, X = T.diagonal().astype(complex), np.eye(n, dtype=complex)
    for j in range(n):
        first = j - 1 if j > 0 and T[j, j - 1] != 0 else j
        end = j + 2 if j < n - 1 and T[j + 1, j] != 0 else j + 1
        if end - first == 2:
            (a, b), (c, _) = T[first:end, first:end]
            imaginary = np.sqrt(-b * c) * (1j if j == first else -1j)
            values[j] = a + imaginary
            X[first:end, j] = b, imaginary
        shifted = T[:first, :first] - values[j] * np.eye(first)
        X[:first, j] = np.linalg.solve(shifted, -T[:first, first:end] @ X[first:end, j])
    return values, Q @ X


def _schur_forms() -> Iterator[tuple[str, Matrix, Matrix, Vector]]:
    """Each case with its T, Q and eigenvalues. A complex number stands for a block."""
    chance = np.random.default_rng(13)
    diagonals: dict[str, list[complex]] = {
        "real eigenvalues": [3, -1, 2],
        "one block alone": [1 + 2.5j],
        "a block below a real eigenvalue": [4, 1 + 2j],
        "a block above a real eigenvalue with the same real part": [1 + 2j, 1],
        "blocks side by side": [2j, -1 + 1j, 0, 3 + 0.5j, 3 + 4j, -2],
        "a block that is nearly triangular": [2, 1 + 1e-5j, -3],
    }
    for case, diagonal in diagonals.items():
        values = np.array([w for z in diagonal for w in ((z, z.conjugate()) if z.imag else (z,))])
        n = len(values)
        T = np.triu(chance.integers(1, 5, (n, n)), 1) + np.diag(values.real)
        for j in np.flatnonzero(values.imag > 0):
            T[j + 1, j] = -(values[j].imag ** 2) / T[j, j + 1]
        yield case, T.astype(float), np.linalg.qr(chance.normal(size=(n, n)))[0], values


def _worst_residual(A: Matrix, values: Vector, X: Matrix) -> float:
    return float(np.abs(A @ X - X * values).max() / np.abs(A).max())


@exercise(
    "13.6",
    hints=[
        r"A block has $\lambda = a \pm i\sqrt{-bc}$, with the eigenvectors $(b, \lambda - a)$.",
        "Put that vector in the block's two rows, and zeros below. The rows above are a linear "
        "system, as in the lesson. Make your arrays with `dtype=complex`.",
    ],
    working="A nonzero entry below the diagonal marks a block. The block's own eigenvector takes "
    "the place of the lesson's single 1, and the part above solves a system whose matrix is not "
    "singular, because the eigenvalues all differ.",
    answer=schur_eigenpairs,
)
def _from_the_real_form(function: Any) -> str:
    for case, T, Q, truth in _schur_forms():
        n = len(T)
        given = parts(call(function, T, Q, case=case), 2, "the eigenvalues and the matrix X")
        values, X = vector(given[0], n), matrix(given[1], n)
        nearest = values[np.abs(values[:, None] - truth).argmin(axis=0)]
        if not keeps_digits(nearest, truth, 9):
            if np.abs(nearest - truth).max() < 1e-6:  # the closest pair is 2e-5 apart
                ask_for_all_digits(nearest, truth)
            raise Mistake("An eigenvalue is missing. Each 2×2 block holds a conjugate pair.")
        if not X.any(axis=0).all():
            raise Mistake("A column of $X$ is zero, and so is no eigenvector.")
        X = X / np.abs(X).max(axis=0)
        A = Q @ T @ Q.T
        # The ninth digit of an entry is worth up to 1e-8 of it, and a residual gathers several.
        if (residual := _worst_residual(A, values, X)) <= 2e-8:
            continue
        slips = [
            (T, X, "Those are the eigenvectors of $T$. Multiply by $Q$."),
            (Q.T @ T @ Q, X, "Multiply by $Q$, and not by its transpose."),
            (A, X.conj(), "Each complex vector stands with the conjugate of its eigenvalue."),
        ]
        for other, vectors, why in slips:
            if _worst_residual(other, values, vectors) <= 2e-8:
                raise Mistake(why)
        if residual < 1e-3:
            raise Mistake("That is close, but nine digits are needed.")
        raise Mistake(
            "$Ax$ is not $λx$ for every column. Is your array complex, and have you "
            "written `@` and not `*` for each matrix product?"
        )
    return "That is the last stage of a solver for real matrices with distinct eigenvalues."


@exercise(
    "13.7",
    hints=[
        "The shifts have $s = 4$ and $t = 5$. Keep `abs(B[3, 2])` after each sweep.",
        r"Work out $|q(\lambda)| = |(\lambda - 2)^2 + 1|$ for all four eigenvalues, and sort them.",
    ],
    working=r"The values of $|q(\lambda)|$ are 9.80 for each of the complex pair, 2 for "
    r"$\lambda = 3$, and 1.041 for $\lambda = 1.797$. Each subdiagonal entry fades at the ratio of "
    r"two neighbours in that list. So $h_{43}$ shrinks by $1.041/2$, while $h_{21}$ has the ratio "
    "1 and stays: it belongs to the pair's block. Fixed shifts converge only linearly.",
    answer=0.5206,
)
def _fixed_shifts(answer: Any) -> str:
    factor = abs(real_number(answer))
    if close(factor, 1 / 0.5206, 0.02):
        raise Mistake("Divide the later entry by the earlier one.")
    if close(factor, 1.797 / 3, 0.02):
        raise Mistake("That is the rate without any shift.")
    if not close(factor, 0.5206, 0.02):
        otherwise = "Take $s = 4$ and $t = 5$ in every sweep, and watch the last row."
        expect_digits(factor, 0.5206, 2, [], otherwise)
    return r"It is the ratio of the two smallest values of $|q(\lambda)|$."


proof(
    "13.8",
    hints=[
        r"Split $Ax = \lambda x$ into its real and imaginary parts.",
        r"If $g$ and $h$ were dependent, $x$ would be a complex multiple of a real vector.",
    ],
    working=r"The real and imaginary parts of $A(g + ih) = (a + ib)(g + ih)$ are $Ag = ag - bh$ "
    r"and $Ah = bg + ah$, so $A$ maps the span of $g$ and $h$ into itself. If both were multiples "
    r"of one real $z \ne 0$, then $x$ would be a multiple of $z$, and $Az = \lambda z$ would make "
    r"$\lambda$ real. So the span is a plane. Let the first two columns of an orthogonal $Q$ be a "
    r"basis of it. Then $Aq_1$ and $Aq_2$ are perpendicular to the other columns, so the first two "
    r"columns of $Q^T A Q$ are zero below row 2. The leading block is $A$ acting on the plane, "
    r"and has the eigenvalues $a \pm ib$. A real eigenvalue has a real eigenvector, which splits "
    "off a 1×1 block in the same way. The trailing block is real and smaller, so induction on the "
    "order finishes the proof.",
)
