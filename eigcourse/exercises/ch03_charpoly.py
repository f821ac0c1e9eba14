"""Chapter 03: the characteristic polynomial."""

from typing import Any

import numpy as np

from ..core.types import Matrix
from ..methods.polynomial.charpoly.krylov import krylov
from .digits import ask_for_all_digits
from .exercise import Mistake, exercise, proof
from .judging import (
    BY_HAND,
    close,
    described,
    expect,
    nonzero_vector,
    parts,
    precisely,
    real_number,
    vector,
)
from .trials import call


@exercise(
    "3.1",
    hints=[
        "$q_1$ is the trace. Then $B_1 = A - q_1 I$, $A_2 = A B_1$ and $q_2$ is half its trace.",
        "$A_2$ has the diagonal $-5, -8, -9$. As a check, $A_3$ must be a multiple of $I$.",
    ],
    working="$q_1 = 6$. $A_2 = A(A - 6I)$ has trace $-22$, so $q_2 = -11$. "
    "$A_3 = A(A_2 + 11I) = 7I$, so $q_3 = 7$.",
    answer=[6, -11, 7],
)
def _faddeev(answer: Any) -> str:
    found = vector(answer, 3)
    mistakes = [
        ([6, 11, 7], "Those are the $e_m$. The $q_m$ differ in every second sign."),
        ([-6, 11, -7], "Those are the coefficients of $p$, which are the $-q_m$."),
        ([6, -22, 21], "Divide the trace of $A_m$ by $m$."),
        ([6, 14, 39], "Those are the traces of the powers of $A$. Subtract $q_m I$ each time."),
    ]
    if close(found[:2], [6, -22]):
        raise Mistake("Divide the trace of $A_m$ by $m$.")
    first = int(np.argmax(np.abs(found - [6, -11, 7]) > 0.01)) + 1
    expect(found, [6, -11, 7], mistakes, f"The first one that is wrong is $q_{first}$.")
    return "So $p(λ) = λ^3 - 6λ^2 + 11λ - 7$."


@exercise(
    "3.2",
    hints=[
        "Step $k$ uses the product of the two entries that join row $k$ to row $k - 1$.",
        "Those products are 6 and then 4, and $p_2 = \\lambda^2 - 3\\lambda - 4$.",
    ],
    working="$p_1 = \\lambda - 1$, $p_2 = (\\lambda - 2)p_1 - 6 = \\lambda^2 - 3\\lambda - 4$, and "
    "$p_3 = (\\lambda - 3)p_2 - 4p_1$.",
    answer=[1, -6, 1, 16],
)
def _recurrence(answer: Any) -> str:
    mistakes = [
        ([1, -6, 21, -28], "The product of the joining entries is subtracted, not added."),
        ([1, 1 / 16, -6 / 16, 1 / 16], "Put the highest power first."),
        ([1, -6, 11, -6], "The entries off the diagonal have been left out."),
        ([1, -6, 5, 8], "The last product multiplies $p_1$, not 1."),
    ]
    otherwise = "Check $p_2$ first: its constant term is the leading 2×2 determinant."
    found = vector(answer, 4)
    # det(A - λI), or any other multiple, has the same roots.
    expect(found / (found[0] or 1), [1, -6, 1, 16], mistakes, otherwise)
    if found[0] != 1:
        return "It is a multiple of $p$, which by convention starts with 1."
    return "No matrix was multiplied at all."


def newton(s: list[float]) -> list[float]:
    e = [1.0]
    for m in range(1, len(s) + 1):
        terms = [(-1) ** j * e[m - 1 - j] * s[j] for j in range(m)]
        e.append(sum(terms) / m)
    return e[1:]


@exercise(
    "3.3",
    hints=[
        "Start a list with $e_0 = 1$, so that the last term needs no special case.",
        "With Python's numbering from 0, term `j` is `(-1)**j * e[m-1-j] * s[j]`.",
    ],
    working="Each $e_m$ is an alternating sum of the earlier ones, divided by $m$.",
    answer=newton,
)
def _newton(function: Any) -> str:
    cases: dict[str, list[complex]] = {
        "the power sums of 2 and 5": [2, 5],
        "the power sums of 1, 2 and 4": [1, 2, 4],
        "sums that are not whole numbers": [0.5, -1, 3, 2, -4],
        "sums of which some are zero": [1, -1, 2j, -2j],
        "a single sum": [3],
    }
    for case, roots in cases.items():
        n = len(roots)
        s = [float(np.sum(np.power(roots, m)).real) for m in range(1, n + 1)]
        e, found = np.array(newton(s)), call(function, s, case=case)
        if hasattr(found, "__len__") and len(found) == n + 1:
            raise Mistake("There is one number too many. Leave out $e_0 = 1$.")
        mistakes = [
            (np.poly(roots)[1:], "Those are the coefficients of $p$: every second sign differs."),
            (-np.poly(roots)[1:], "Those are Faddeev's $q_m$: every second sign differs."),
            (e * np.arange(1, n + 1), "Divide by $m$."),
            ([s[0], (s[0] ** 2 + s[-1]) / 2], "The signs in the sum must alternate."),
        ]
        ask_for_all_digits(vector(found, n), e)
        expect(vector(found, n), e, mistakes, f"It should give {described(e)}.", precisely)
    return "The power sums of any $n$ numbers fix the polynomial that has them as roots."


@exercise(
    "3.4",
    hints=[
        "The vectors $v_k$ stay in the span of the eigenvectors that $v_0$ is made of.",
        "The matrix is unchanged by reversing the order of its rows and columns. What happens to "
        "a start that reads the same backwards?",
    ],
    working="If the first and last entries of $v_0$ are equal, so are those of every $v_k$. They "
    "all lie in one plane, because $v_0$ has no part along the eigenvector $(1, 0, -1)$.",
    answer=[0, 1, 0],
)
def _bad_start(answer: Any) -> str:
    A = np.array([[2, 1, 0], [1, 2, 1], [0, 1, 2]])
    y = nonzero_vector(answer, 3)
    eigenvectors = np.array([[1, 0, -1], [1, 2**0.5, 1], [1, -(2**0.5), 1]])
    present = np.count_nonzero(np.abs(eigenvectors @ y) > BY_HAND)
    if present == 1:
        raise Mistake("That is an eigenvector. Find a start that fails one step later.")
    if present == 3 and krylov(A, y).converged:
        if np.abs(eigenvectors @ y).min() < 0.02:
            raise Mistake("Krylov's method only just succeeds. If you rounded, give more digits.")
        raise Mistake("Krylov's method succeeds from there: $v_0$, $v_1$, $v_2$ are independent.")
    return "Your start lacks one eigenvector, so the method never learns of its eigenvalue."


def leverrier(A: Matrix) -> tuple[list[float], list[float]]:
    power = np.eye(len(A))
    s = []
    for _ in range(len(A)):
        power = A @ power
        s.append(np.trace(power))
    e = [1.0, *newton(s)]
    return s, [(-1) ** m * e[m] for m in range(len(e))]


@exercise(
    "3.5",
    hints=[
        "Keep the latest power of $A$, and multiply it by $A$ once for each trace.",
        "Your `newton` turns the traces into $e_1, \\dots, e_n$. The coefficients are "
        "$1, -e_1, e_2, -e_3, \\dots$.",
    ],
    working="Each product gives one more trace, and each trace one more coefficient. The only "
    "divisions are by $1, \\dots, n$, so no matrix needs special care.",
    answer=leverrier,
    forbid=("poly",),
)
def _leverrier(function: Any) -> str:
    cases: dict[str, Any] = {
        "a matrix of order 2": [[1, 2], [3, 5]],
        "a matrix of odd order": [[0.5, 1, 0], [0, 2, 1], [1.5, 0, -3]],
        "a derogatory matrix": [[2, 1, 1], [1, 2, 1], [1, 1, 2]],
        "a singular matrix": [[0, 1, 0, 0], [-1, 0, 2, 0], [0, 0, 0, 1], [0, 0, 0, 0]],
        "a matrix of order 1": [[7]],
        "a full matrix of order 7": np.random.default_rng(3).integers(-2, 3, (7, 7)),
    }
    for case, rows in cases.items():
        A, n = np.array(rows, dtype=float), len(rows)
        given = call(function, A, case=case)
        traces, coefficients = parts(given, 2, "the traces and the coefficients")
        s, p = map(np.array, leverrier(A))
        mistakes: list[tuple[Any, str]] = [
            (
                [np.trace(A**m) for m in range(1, n + 1)],
                "Those are powers of the entries. Multiply matrices with `@`, not `*` or `**`.",
            ),
            ([n, *s[:-1]], "Start with the trace of $A$, and not of $I$."),
        ]
        ask_for_all_digits(vector(traces, n), s)
        expect(vector(traces, n), s, mistakes, f"The traces should be {described(s)}.", precisely)
        if hasattr(coefficients, "__len__") and len(coefficients) == n:
            raise Mistake("One coefficient is missing. Start with the leading 1.")
        mistakes = [
            ([1, *newton(list(s))], "Those are the $e_m$. In $p$ every second sign is changed."),
            (p[::-1], "Put the highest power first."),
            (-p, r"That is $\det(A - λI)$. Our $p$ starts with 1."),
        ]
        otherwise = f"The traces are right, but the coefficients should be {described(p)}."
        ask_for_all_digits(vector(coefficients, n + 1), p)
        expect(vector(coefficients, n + 1), p, mistakes, otherwise, precisely)
    return "Neither a derogatory matrix nor a singular one troubles it."


@exercise(
    "3.6",
    hints=[
        "Make a 4×4 matrix with ones for the bonds 1–2, 2–3, 3–4 and 4–1.",
        "Its polynomial is $\\lambda^4 - 4\\lambda^2$. Two electrons go to each of the two largest "
        "eigenvalues.",
    ],
    working="$p = \\lambda^2(\\lambda^2 - 4)$ has the roots $2, 0, 0, -2$. Two electrons take 2 "
    "and two take 0, which makes 4. Two separate double bonds also give 4, so in this model the "
    "square gains nothing from being a ring.",
    answer=4,
)
def _square(answer: Any) -> str:
    mistakes = [
        (2, "Each level holds two electrons."),
        (2 * 5**0.5, "That is the open chain. Join the last atom to the first."),
        (8, "Only two electrons fit in the level of the largest eigenvalue."),
        (0, "There are four electrons, and they take the largest eigenvalues."),
    ]
    expect(real_number(answer), 4, mistakes, "Find the four roots, and fill from the largest.")
    return "That is no more than two separate double bonds give. Not every ring is a benzene."


@exercise(
    "3.7",
    hints=[
        "For order 2 the determinant is `faddeev(np.diag([1, 10.0**k]))[-1]`.",
        "To explain it, ask Python for `(1 + 10.0**k) - 10.0**k`.",
    ],
    working="With $t = 10^k$, the matrix $B_1$ should be $\\operatorname{diag}(-t, -1)$, and each "
    "of its entries supplies half of the determinant. At $k = 16$ the trace $1 + t$ is rounded to "
    "$t$, so the $-1$ becomes 0 and that half is lost.",
    answer=(16, 0.5),
)
def _lost_determinant(answer: Any) -> str:
    k, ratio = map(real_number, parts(answer, 2, "k and the ratio"))
    if k < 16:
        raise Mistake("The determinant is still right there. Try a larger $k$.")
    if k > 16:
        raise Mistake("It goes wrong sooner than that.")
    mistakes = [(2, "Divide the computed value by the true one."), (-0.5, "Check the sign.")]
    expect(ratio, 0.5, mistakes, "That is the right $k$. Divide the last coefficient by $10^k$.")
    return "One rounded addition has cost half of the determinant. The solution explains why."


proof(
    "3.8",
    hints=[
        r"Multiply out, and collect the terms in $\lambda^{n-m}$.",
        r"Their coefficient is $B_m - A B_{m-1}$. At the end you will need $B_n = 0$.",
    ],
    working=r"Multiply out. The coefficient of $\lambda^n$ is $B_0 = I$. For $0 < m < n$, that of "
    r"$\lambda^{n-m}$ is $B_m - A B_{m-1} = -q_m I$. The constant term is $-A B_{n-1}$, which is "
    r"$-q_n I$ because $B_n = 0$. Together they make "
    r"$(\lambda^n - q_1 \lambda^{n-1} - \dots - q_n)\,I = p(\lambda)\,I$. At an eigenvalue "
    r"$p(\lambda) = 0$, so every column $x$ of $B(\lambda)$ satisfies $Ax = \lambda x$, and is an "
    r"eigenvector unless it is zero.",
)
