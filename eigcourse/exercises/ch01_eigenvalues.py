"""Chapter 01: eigenvalues and eigenvectors."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.trace import result_of
from ..core.types import Matrix, Vector
from ..methods.basics.eigenpairs import eigenpairs
from ..methods.polynomial.charpoly.coefficients import charpoly
from .digits import ask_for_all_digits, expect_digits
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
    precisely,
    same_set,
    vector,
)
from .trials import call


@exercise(
    "1.1",
    hints=[
        "For a 2×2 matrix, $p(\\lambda) = \\lambda^2 - (\\operatorname{tr} A)\\lambda + \\det A$.",
        "The trace is 5 and the determinant is 6.",
    ],
    working="$p(\\lambda) = (\\lambda - 4)(\\lambda - 1) + 2 = (\\lambda - 2)(\\lambda - 3)$.",
    answer=[2, 3],
)
def _eigenvalues(answer: Any) -> str:
    mistakes = [
        ([4, 1], "Those are the diagonal entries, which serve only for a triangular matrix."),
        ([-2, -3], "The signs are reversed: the factor $λ - 2$ has the root $+2$."),
        (np.roots([1, -5, 2]), "Check the determinant: subtracting $(-2)(1)$ adds 2."),
    ]
    otherwise = "They must add up to the trace, and multiply to the determinant."
    expect(vector(answer, 2), [2, 3], mistakes, otherwise, same_set)
    return "They add up to the trace, 5, and multiply to the determinant, 6."


@exercise(
    "1.2",
    hints=["Solve $(A - 3I)x = 0$.", "Both rows of $A - 3I$ say that $x_1 - 2x_2 = 0$."],
    working="Both rows of $A - 3I$ are $(1, -2)$, so $x_1 = 2x_2$. Any nonzero multiple will do.",
    answer=[2, 1],
)
def _eigenvector(answer: Any) -> str:
    mistakes = [
        ([1, 1], "That eigenvector belongs to the smaller eigenvalue."),
        ([1, -1], "That is the left eigenvector: it solves $yA = λy$."),
        ([1, -2], "That is a row of $A - λI$. You need a vector that this row sends to zero."),
        ([1, 2], "The entries are swapped: $x_1 = 2x_2$ makes $x_1$ the larger one."),
    ]
    expect(nonzero_vector(answer, 2), [2, 1], mistakes, "$Ax$ is not a multiple of $x$.", parallel)
    return "So is every other nonzero multiple of it."


@exercise(
    "1.3",
    hints=["No inverse need be formed. Shift first, then invert, one eigenvalue at a time."],
    working="The shift turns 2 and 3 into $-2$ and $-1$, and the inverse takes reciprocals.",
    answer=[-0.5, -1],
)
def _shift_and_invert(answer: Any) -> str:
    values = np.array([2, 3])
    mistakes = [
        (values - 4, "Those belong to $A - 4I$. The inverse is still to come."),
        (1 / values - 4, "You inverted first. The shift is inside the brackets."),
        (1 / (values + 4), "Subtracting $4I$ lowers each eigenvalue by 4."),
        (1 / (4 - values), "The signs are reversed: the shift gives $λ - 4$."),
    ]
    otherwise = "Follow each eigenvalue of $A$ through the shift, then through the inverse."
    expect(vector(answer, 2), 1 / (values - 4), mistakes, otherwise, same_set)
    return (
        "The eigenvalue nearest the shift has become the largest in modulus. Chapter 06 uses that."
    )


def residual(A: Matrix, value: complex, x: Vector) -> float:
    return float(np.linalg.norm(A @ x - value * x) / np.linalg.norm(x))


@exercise(
    "1.4",
    hints=["`A @ x` is the matrix product, and `np.linalg.norm` gives a vector's length."],
    working="Dividing by $\\|x\\|$ stops a tiny vector from passing for an eigenvector.",
    answer=residual,
)
def _residual(function: Any) -> str:
    A = np.array([[4.0, -2], [1, 1]])
    cases = [
        ("a pair that does not fit", A, 2.5, np.array([3.0, 4])),
        ("a complex pair", A, 1j, np.array([1, 2j])),
        ("a true eigenpair", A, 3, np.array([2.0, 1])),
        ("a tiny vector of order 3", np.tri(3), -1, np.array([1e-20, 0, -2e-20])),
    ]
    for case, A, value, x in cases:
        found = call(function, A, value, x, case=case)
        gap, size = A @ x - value * x, np.linalg.norm(x)
        if isinstance(found, np.ndarray) and found.size > 1:
            raise Mistake("That is a whole vector. Return its length.")
        mistakes = [
            (np.linalg.norm(gap), "Divide by the length of $x$, or any tiny vector will pass."),
            (
                np.linalg.norm(A * x - value * x) / size,
                "A * x multiplies entry by entry. Use A @ x.",
            ),
            (np.linalg.norm(x @ A - value * x) / size, "That tests a left eigenvector. Use A @ x."),
            (np.linalg.norm((A - value) @ x) / size, "A - value changes every entry. Use np.eye."),
            (np.sqrt(gap @ gap / (x @ x)), "For complex entries a length needs their moduli."),
        ]
        otherwise = f"It should give {described(residual(A, value, x))}."
        ask_for_all_digits(number(found), residual(A, value, x))
        expect(number(found), residual(A, value, x), mistakes, otherwise, precisely)
    return "The power method of chapter 05 stops on a test just like this."


@exercise(
    "1.5",
    hints=[
        "A triangular matrix lets you choose the eigenvalues.",
        "The number of independent eigenvectors is 3 minus the rank of $A - 2I$.",
    ],
    working="Start from $2I$ and put one 1 above the diagonal. Then $A - 2I$ has rank 1, so two "
    "independent vectors solve $(A - 2I)x = 0$.",
    answer=[[2, 1, 0], [0, 2, 0], [0, 0, 2]],
)
def _defective(answer: Any) -> str:
    M = matrix(answer, 3)
    if not close(np.array(charpoly(M), dtype=complex), [1, -6, 12, -8], 1e-9):
        values = result_of(eigenpairs(M)).values
        raise Mistake(f"Its eigenvalues are {described(*values)}.")
    # A rank, to rounding error, so that a matrix built in floats can pass.
    count = 3 - np.linalg.matrix_rank(M - 2 * np.eye(3), 1e-12 * np.abs(M).max())
    if count != 2:
        raise Mistake(f"The eigenvalues are right, but the eigenvectors span dimension {count}.")
    return "The algebraic multiplicity is 3, and the geometric multiplicity is 2."


@exercise(
    "1.6",
    hints=[
        "Triangular matrices let you choose the eigenvalues.",
        "If both are upper triangular, then so is their sum. Make one of them lower triangular.",
    ],
    working="The sum of these two swaps the entries of a vector, and has the eigenvalues $\\pm 1$. "
    "So $\\rho(A + B) > \\rho(A) + \\rho(B)$: the spectral radius is not a norm.",
    answer=([[0, 1], [0, 0]], [[0, 0], [1, 0]]),
)
def _sum(answer: Any) -> str:
    A, B = (matrix(given, 2) for given in parts(answer, 2, "the two matrices"))
    for name, M in (("first", A), ("second", B)):
        if not _has_only_zero(M):
            raise Mistake(f"The {name} matrix has an eigenvalue that is not 0.")
    if _has_only_zero(A + B):
        raise Mistake("The sum has only the eigenvalue 0 too. Do the two share an eigenvector?")
    return "Eigenvalues do add along an eigenvector that both matrices share. These share none."


def _has_only_zero(M: Matrix) -> bool:
    """Whether the trace and the determinant vanish, to the rounding error of their own terms."""
    (a, b), (c, d) = M / (np.abs(M).max() or 1)
    no_trace = abs(a + d) <= 1e-12 * (abs(a) + abs(d))
    no_determinant = abs(a * d - b * c) <= 1e-12 * (abs(a * d) + abs(b * c))
    return bool(no_trace and no_determinant)


def diagonal_power(X: Matrix, values: Vector, k: int) -> Matrix:
    return X @ np.diag(values**k) @ np.linalg.inv(X)


def _diagonalizations() -> Iterator[tuple[str, Matrix, Vector, int]]:
    X = np.array([[8.0, -1, 0], [-5, 1, 1], [7, 1, 1]])
    yield "eigenvectors that are not perpendicular", X, np.array([-2.0, 1, 3]), 5
    yield "a negative power", X, np.array([-2.0, 1, 0.5]), -3
    yield "a complex pair", np.array([[2, 2], [-1j, 1j]]), np.array([1 + 1j, 1 - 1j]), 7
    yield "a power too high to multiply out", X, np.array([1, 0.7, -0.2]), 10**12


@exercise(
    "1.7",
    hints=[
        "$A^k = X \\Lambda^k X^{-1}$, and a diagonal matrix is raised to a power entry by entry.",
        "`np.diag(values**k)` is $\\Lambda^k$, and `np.linalg.inv` inverts.",
    ],
    working="Only the eigenvalues are raised to the power, so a large $k$ costs no more products "
    "than a small one. Rounding errors can be magnified by about $\\kappa(X)$, so this is a good "
    "method only when $X$ is well conditioned.",
    answer=diagonal_power,
    forbid=("matrix_power", "fractional_matrix_power"),
)
def _power(function: Any) -> str:
    for case, X, values, k in _diagonalizations():
        found = matrix(call(function, X, values, k, case=case), len(X))
        middle, inverse = np.diag(values**k), np.linalg.inv(X)
        right = X @ middle @ inverse
        mistakes = [
            (inverse @ middle @ X, "The order is reversed: $X$ goes on the left."),
            (X @ middle @ X.conj().T, "$X^H$ is the inverse only when $X$ is unitary."),
            (X * middle * inverse, "* multiplies entry by entry. Use @."),
            (X @ np.diag(values) @ inverse, "That is $A$ itself. Raise the eigenvalues to $k$."),
            (middle, "That is $Λ^k$. Change back to the original coordinates."),
        ]
        otherwise = "That is not $X Λ^k X^{-1}$. Is it the eigenvalues that you raise to the power?"
        ask_for_all_digits(found, right)
        expect(found, right, mistakes, otherwise, precisely)
    return "The last power was the 1,000,000,000,000th. Only the eigenvalue 1 survived it."


@exercise(
    "1.8",
    hints=[
        "`np.linalg.norm(np.linalg.matrix_power(A, k), 2)` is one of the norms. Plot them all.",
        "To explain it, find the eigenvectors, and work out the top right entry of $A^k$.",
    ],
    working="The top right entry of $A^k$ is $100\\,(0.9^k - 0.8^k)$. The eigenvectors $(1, 0)$ "
    "and $(-100, 1)$ are nearly parallel, so $(0, 1)$ is the sum of two long multiples of them "
    "that nearly cancel. They shrink at different rates, and the cancellation is lost before they "
    "are small. All that diagonalizing promises is $\\|A^k\\|_2 \\le \\kappa(X)\\,\\rho(A)^k$.",
    answer=[6, 26.94],
)
def _hump(answer: Any) -> str:
    A = np.array([[0.9, 10], [0, 0.8]])
    norms = [np.linalg.norm(np.linalg.matrix_power(A, k), 2) for k in range(1, 61)]
    k, height = vector(answer, 2)
    peak = int(np.argmax(norms)) + 1
    if k == peak - 1:
        raise Mistake("Python counts from 0, but the first power is $k = 1$.")
    if k != peak:
        raise Mistake("The norm is not largest at that $k$. Use the matrix power, and not A**k.")
    otherwise = "That is the right $k$. Now give the 2-norm of that power."
    expect_digits(height, max(norms), 3, [], otherwise)
    return "Eigenvalues decide where the powers end, but not what they do on the way."


proof(
    "1.9",
    hints=[
        "Let $g$ be the geometric multiplicity. Put $g$ independent eigenvectors in the first "
        "columns of an invertible $Z$.",
        "What are the first $g$ columns of $Z^{-1} A Z$? Use the rule for block triangular "
        "matrices.",
    ],
    working=r"Let $x_1, \dots, x_g$ be a basis of the eigenspace of $\lambda_0$. Extend it to a "
    r"basis of the whole space, and make that the columns of $Z$. For $j \le g$, column $j$ of "
    r"$Z^{-1} A Z$ is $Z^{-1} A x_j = \lambda_0 Z^{-1} x_j$, which is $\lambda_0$ times column $j$ "
    r"of $I$. So $Z^{-1} A Z$ is block triangular, with $\lambda_0 I$ of order $g$ as its first "
    r"block and some $C$ as its second. A similarity keeps $p$, so "
    r"$p(\lambda) = (\lambda - \lambda_0)^g \det(\lambda I - C)$, and $\lambda_0$ is a root at "
    r"least $g$ times. (If $g = n$ there is no $C$, and $p(\lambda) = (\lambda - \lambda_0)^n$.)",
)
