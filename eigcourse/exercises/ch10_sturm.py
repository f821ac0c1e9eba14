"""Chapter 10: Sturm sequences and bisection."""

from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import expect_digits
from .exercise import Mistake, exercise, proof
from .judging import BY_HAND, described, expect, matrix, number, parts, real_number, vector
from .trials import call


@exercise(
    "10.1",
    hints=["Every $b_k - σ$ is $-1$, and every $c_k^2$ is 1."],
    working="$p_1 = -1$, $p_2 = 1 - 1 = 0$, $p_3 = 0 + 1 = 1$. That makes two changes.",
    answer=([1, -1, 0, 1], 2),
)
def _sequence(answer: Any) -> str:
    terms, count = parts(answer, 2, "the sequence and the count")
    mistakes = [
        ([1, 1, 0, -1], "Use $b_k - σ$, and not $σ - b_k$."),
        ([1, -1, 2, -3], "The term $c_k^2 p_{k-2}$ is subtracted."),
    ]
    expect(
        vector(terms, 4), [1, -1, 0, 1], mistakes, "Check the recurrence, starting from $p_0 = 1$."
    )
    expect(
        number(count),
        2,
        [(3, "A zero is passed over: it is not a change of its own.")],
        "Count the changes of sign.",
    )
    return "The eigenvalues are 0.586, 2 and 3.414, and two of them are below 3."


@exercise(
    "10.2",
    hints=["Each step halves the width. When is $16 / 2^k \\le 10^{-6}$?"],
    working=r"$\log_2(16 \cdot 10^6) = 23.9$.",
    answer=24,
)
def _halvings(answer: Any) -> str:
    mistakes = [
        (23, "That leaves it just too wide."),
        (20, "The bracket starts 16 wide, not 1."),
        (8, "A step gains one binary digit, not a decimal one."),
    ]
    expect(number(answer), 24, mistakes, "Halve 16 until it is small enough.")
    return "The number depends on the widths alone, and not on the gaps between eigenvalues."


def _tridiagonal(b: Vector, c: Vector) -> Matrix:
    return np.diag(b) + np.diag(c, 1) + np.diag(c, -1)


def count_below(b: Vector, c: Vector, sigma: float) -> int:
    q = b[0] - sigma
    count = int(q < 0)
    for k in range(1, len(b)):
        q = b[k] - sigma - c[k - 1] ** 2 / q
        count += int(q < 0)
    return count


@exercise(
    "10.3",
    hints=[
        "`c` is one shorter than `b`: the entry that joins row `k` to row `k - 1` is `c[k - 1]`."
    ],
    working="Count the negative ratios. The terms $p_k$ themselves would overflow.",
    answer=count_below,
)
def _count(function: Any) -> str:
    small = np.array([1.0, 3, 5, 7]), np.array([1.0, -2, 3])
    b, c = np.full(300, 2.0), np.full(299, -1.0)
    cases = [("a small matrix", *small, sigma) for sigma in (0.2, 1.5, 2.1, 4.4, 4.7, 9.9)]
    cases += [
        ("a matrix that splits", np.array([2.0, 2, 1]), np.array([1.0, 0]), 1.5),
        ("order 300, where the terms overflow", 1e4 * b, 1e4 * c, 1.234e4),
        ("order 300, where the terms underflow", 1e-4 * b, 1e-4 * c, 1.234e-4),
    ]
    for case, b, c, sigma in cases:
        right = int(np.sum(np.linalg.eigvalsh(_tridiagonal(b, c)) < sigma))
        otherwise = (
            f"It should give {right}. Use ratios, square c, count $q_1$ too, and start "
            "the count from the integer 0."
        )
        mistakes = [(len(b) - right, "That counts those above $σ$.")]
        expect(number(call(function, b, c, sigma, case=case)), right, mistakes, otherwise)
    return "It takes one pass down the diagonal, and keeps only one ratio."


@exercise(
    "10.4",
    hints=["Strict interlacing forbids it, unless one of its assumptions fails."],
    working="Some $c_k$ must be zero. Then two separate blocks can share an eigenvalue.",
    answer=[[2, 1, 0], [1, 2, 0], [0, 0, 3]],
)
def _double(answer: Any) -> str:
    T = matrix(answer, 3, real=True)
    if not np.array_equal(T, T.T) or T[0, 2] or not T.diagonal(1).any():
        raise Mistake("The matrix must be symmetric and tridiagonal, and not diagonal.")
    values = np.linalg.eigvalsh(T)
    if T.diagonal(1).all():
        raise Mistake("With no zero beside the diagonal, the eigenvalues are always distinct.")
    # The 2×2 block has two different eigenvalues, so the lone entry must repeat one of them.
    block, lone = (T[:2, :2], T[2, 2]) if T[0, 1] else (T[1:, 1:], T[0, 0])
    pair = np.linalg.eigvalsh(block)
    allowed = min(BY_HAND * np.abs(pair).max(), np.ptp(pair) / 10)
    if np.abs(pair - lone).min() > allowed:
        is_near = np.abs(pair - lone).min() < 20 * allowed
        advice = " If you rounded an entry, give more digits." if is_near else ""
        raise Mistake(f"Its eigenvalues are {described(values)}.{advice}")
    return "A repeated eigenvalue always shows itself by a split."


@exercise(
    "10.5",
    hints=[
        "The proof needed $c_k^2 > 0$. What takes its place without symmetry?",
        r"Make $m_{12} m_{21}$ negative, so that $m_{11}$ lies outside the two eigenvalues. "
        r"Put $\sigma$ between $m_{11}$ and them.",
    ],
    working="This matrix has the eigenvalues 1 and 2. At $σ = 0.5$ the sequence is 1, $-0.5$, "
    "0.75, with two changes and no eigenvalue below. The product $m_{12} m_{21}$ takes the place "
    "of $c_2^2$, and when it is negative the roots do not interlace.",
    answer=([[0, 1], [-2, 3]], 0.5),
)
def _unsymmetric(answer: Any) -> str:
    given, shift = parts(answer, 2, "the matrix and the shift")
    ((a, b), (c, d)), sigma = matrix(given, 2, real=True), real_number(shift)
    discriminant = (a - d) ** 2 + 4 * b * c
    if discriminant < 0:
        raise Mistake("Its eigenvalues are complex. Find one with real eigenvalues.")
    terms = np.array([1, a - sigma, (a - sigma) * (d - sigma) - b * c])
    if np.abs(terms[1:]).min() == 0:
        raise Mistake("A term is zero there. Choose a shift at which none is.")
    changes = np.count_nonzero(np.diff(np.sign(terms)))
    values = (a + d + np.array([-1, 1]) * np.sqrt(discriminant)) / 2
    if changes == np.sum(values < sigma):
        raise Mistake(f"The count {changes} is right: the eigenvalues are {described(values)}.")
    return "Real eigenvalues are not enough. The count rests on interlacing."


def safe_count(b: Vector, c: Vector, sigma: float) -> int:
    q = b[0] - sigma
    count = int(q < 0)
    for k in range(1, len(b)):
        q = b[k] - sigma - c[k - 1] ** 2 / (q or 1e-100)
        count += int(q < 0)
    return count


def between(b: Vector, c: Vector, low: float, high: float) -> list[float]:
    def search(low: float, high: float, below_low: int, below_high: int) -> list[float]:
        middle = (low + high) / 2
        if below_low == below_high or high - low < 1e-10:
            return [middle] * (below_high - below_low)
        below_middle = safe_count(b, c, middle)
        left = search(low, middle, below_low, below_middle)
        return left + search(middle, high, below_middle, below_high)

    return search(low, high, safe_count(b, c, low), safe_count(b, c, high))


@exercise(
    "10.6",
    hints=[
        "The counts at the two ends say how many eigenvalues an interval holds. Halve it, and "
        "search each half that holds any.",
        "When an interval is narrow enough, return its midpoint once for each eigenvalue in it. "
        "A midpoint can make a ratio exactly zero: the lesson's `pivots` copes with that.",
    ],
    working="Passing the counts down means that no shift is counted twice, and close "
    "eigenvalues share all the halvings that come before they part.",
    answer=between,
)
def _between(function: Any) -> str:
    cases = [
        ("two eigenvalues of four", [1, 3, 5, 7], [1, 2, 3], 0.7, 6.1),
        ("an interval with none", [1, 3, 5, 7], [1, 2, 3], 5.1, 9.2),
        ("a midpoint that makes a ratio zero", [0, 0, 0, 0], [1, -1, 1], -2.0, 2.0),
        ("a repeated eigenvalue", [2, 2, 3, -1], [1, 0, 0], 0.3, 4.1),
        ("a pair closer than the accuracy", np.abs(np.arange(-10, 11)), [1] * 20, 8.5, 11.0),
        ("order 200, where the terms overflow", [200] * 200, [-100] * 199, 195.0, 203.0),
    ]
    for case, diagonal, beside, low, high in cases:
        b, c = np.array(diagonal, dtype=float), np.array(beside, dtype=float)
        values = np.linalg.eigvalsh(_tridiagonal(b, c))
        right = values[(low <= values) & (values < high)]
        found = call(function, b, c, low, high, case=case)
        if not isinstance(found, list | tuple | np.ndarray) or not np.iterable(found):
            raise Mistake("Return a list of the eigenvalues, even if it is empty.")
        if len(found) != len(right):
            raise Mistake(
                f"The interval holds {len(right)} eigenvalues, counting repeats, "
                f"and it gives {len(found)}."
            )
        if not len(right):
            continue
        error = np.abs(np.sort(vector(found, len(right))) - right).max()
        if error > 1e-8:
            advice = "Halve more often." if error < 1e-2 else "Which half does it keep?"
            raise Mistake(f"An eigenvalue is off by {described(error)}. {advice}")
    return "It spends nothing on the eigenvalues outside the interval."


def _top_gap(m: int) -> float:
    T = _tridiagonal(np.abs(np.arange(-m, m + 1.0)), np.ones(2 * m))
    return float(np.diff(np.linalg.eigvalsh(T))[-1])


@exercise(
    "10.7",
    hints=[
        "`b = abs(np.arange(-m, m + 1.0))` and `c = np.ones(2 * m)`. The two largest "
        "eigenvalues are numbers `2 * m` and `2 * m + 1`.",
        "To explain it, think of each end of the chain by itself. How large is its top "
        "eigenvector by the time it reaches the middle?",
    ],
    working="Each end, taken alone, has the same top eigenvalue, with an eigenvector that dies "
    "away quickly towards the middle. Only the overlap of these two tails parts the pair, and it "
    "shrinks roughly like $1/(m!)^2$. The theorem says that the eigenvalues differ, and not by "
    "how much. By $m = 12$ the gap is less than that between neighbouring floating-point numbers.",
    answer=[_top_gap(m) for m in (3, 5, 7)],
)
def _close_pairs(answer: Any) -> str:
    found = np.abs(vector(answer, 3))
    for m, gap in zip((3, 5, 7), found, strict=True):
        if gap > m:
            raise Mistake("Those look like eigenvalues. Subtract the second largest from the top.")
        otherwise = f"Check $m = {m}$: the order is {2 * m + 1}, and $k$ counts from 1."
        expect_digits(gap, _top_gap(m), 2, [], otherwise)
    return "No entry beside the diagonal is small, and yet the pair all but coincides."


proof(
    "10.8",
    hints=[
        r"Let $m$ of the $q_k$ be negative. On which vectors $v$ is "
        r"$v^T L D L^T v$ plainly negative?",
        "Two subspaces whose dimensions add up to more than $n$ share a nonzero vector.",
    ],
    working=r"Put $z = L^T v$, so that $v^T (T - \sigma I)\,v = \sum q_k z_k^2$. Let $m$ of the "
    r"$q_k$ be negative, and $s$ eigenvalues lie below $\sigma$. As $L$ is invertible, the $v$ for "
    r"which $z_k = 0$ wherever $q_k > 0$ form a subspace of dimension $m$, on which the sum is "
    r"negative for $v \ne 0$. The eigenvectors with $\lambda \ge \sigma$ span a subspace of "
    r"dimension $n - s$, on which it is never negative. The two share only 0, so "
    r"$m + (n - s) \le n$, and $m \le s$. In the same way the sum is negative on the span of the "
    r"other $s$ eigenvectors, and never negative on the subspace of dimension $n - m$ where "
    r"$z_k = 0$ wherever $q_k < 0$. So $s \le m$. This is **Sylvester's law of inertia**, and it "
    r"has not used that $T$ is tridiagonal.",
)
