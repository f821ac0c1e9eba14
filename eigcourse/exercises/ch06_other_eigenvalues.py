"""Chapter 06: the other eigenvalues."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from ..methods.basics.triangular import factor as eliminate
from .digits import ask_for_all_digits, each_keeps_digits, too_rough
from .exercise import Mistake, exercise, proof
from .judging import (
    close,
    described,
    expect,
    matrix,
    nonzero_vector,
    number,
    parts,
    precisely,
    same_set,
    vector,
)
from .trials import call


@exercise(
    "6.1",
    hints=["Work out the distance from the shift to each eigenvalue."],
    working="The distances are 3.5, 0.5 and 1.5. The nearest wins, at the rate $0.5/1.5$.",
    answer=[4, 1 / 3],
)
def _winner(answer: Any) -> str:
    value, rate = vector(answer, 2)
    mistakes = [
        (1.0, "That is the farthest eigenvalue, which the power method would find."),
        (-2, "That is the eigenvalue of the inverse. Turn it back into one of $A$."),
    ]
    expect(value, 4, mistakes, "Which eigenvalue is nearest the shift?")
    mistakes = [
        (3, "The ratio is upside down."),
        (1 / 7, "Compare with the second nearest."),
        (2 / 3, "Use distances from the shift."),
    ]
    mistakes += too_rough(1 / 3)
    expect(rate, 1 / 3, mistakes, "Divide the smallest distance by the next smallest.")
    return "A shift ten times nearer would gain more than one further digit in each step."


@exercise(
    "6.2",
    hints=["$Av = (4, 7)$."],
    working=r"$v^T A v = 4 + 14 = 18$ and $v^T v = 5$.",
    answer=3.6,
)
def _rayleigh(answer: Any) -> str:
    mistakes = [(18, "Divide by $v^T v$."), (18 / 5**0.5, "Divide by the squared length of $v$.")]
    expect(number(answer), 3.6, mistakes, "Work out $v^T A v$ and $v^T v$.")
    return "The eigenvalue is 3.618, although the vector is off by about five degrees."


def purify(v: Vector, x: Vector) -> Vector:
    return v - (x @ v) / (x @ x) * x


@exercise(
    "6.3",
    hints=["Subtract $c\\,x$, with $c$ chosen to make the result perpendicular to $x$."],
    working=r"$x^T(v - cx) = 0$ gives $c = x^T v / x^T x$.",
    answer=purify,
)
def _purify(function: Any) -> str:
    cases = [
        ("an x of length 3", [1, 2, 3], [2, -1, 2]),
        ("an obtuse angle", [-3, 1], [4, 1]),
        ("a very short x", [1, -2, 0, 5], [0, 3e-9, 1e-9, -2e-9]),
    ]
    for case, *given in cases:
        v, x = np.array(given, dtype=float)
        mistakes = [
            (v - (x @ v) * x, "That is right only when $x$ has length 1."),
            (v - (x @ v) / np.linalg.norm(x) * x, "Divide by the squared length of $x$."),
            (v - purify(v, x), "That is the part along $x$. Take it away from $v$."),
            (v - x * v / (x @ x) * x, "`x * v` multiplies entry by entry. Use `x @ v`."),
            (v - abs(x @ v) / (x @ x) * x, "Keep the sign of $x^T v$."),
        ]
        found = vector(call(function, v, x, case=case), len(v))
        otherwise = "The result is not $v$ less its part along $x$."
        ask_for_all_digits(found, purify(v, x))
        expect(found, purify(v, x), mistakes, otherwise, precisely)
    return "What is left has no part along $x$, until rounding brings some back."


@exercise(
    "6.4",
    hints=["Where must the Rayleigh quotient lie for neither eigenvalue to be nearer?"],
    working="From $(1, 1)$ the shift is 2, and the solve gives $(-1, 1)$, whose shift is 2 again.",
    answer=[1, 1],
)
def _cycle(answer: Any) -> str:
    weights = np.abs(nonzero_vector(answer, 2)) ** 2
    if not close(weights[0], weights[1], 1e-12):
        nearer = 1 if weights[0] > weights[1] else 3
        gap = abs(weights[0] - weights[1]) / weights.sum()
        raise Mistake(f"The first shift is {described(gap)} off the midpoint, and nearer {nearer}.")
    return "The balance is unstable: the slightest nudge decides it, even a rounding error."


@exercise(
    "6.5",
    hints=[
        r"The largest entry of $x_1$ is the second, so $\lambda_1 w$ is row 2 divided by 2.",
        r"Subtract $x_1$ times the row $(1, 3/2, 1)$. Then strike out row 2 and column 2.",
    ],
    working=r"$\lambda_1 w = (1, 3/2, 1)$, so $B$ has the rows $(2, -3/2, 1)$, $(0, 0, 0)$ and "
    r"$(0, -1/2, 1)$. Without row 2 and column 2 it is triangular, with the eigenvalues 2 and 1.",
    answer=([[2, 1], [0, 1]], [2, 1]),
)
def _wielandt(answer: Any) -> str:
    block, values = parts(answer, 2, "the block and its eigenvalues")
    mistakes = [
        ([[3, 2], [1, 2]], "That is a block of $A$. Subtract $λ_1 x_1 w$ first."),
        ([[1, 0], [-1, 0]], "Divide the row by that entry of $x_1$, which is 2."),
        ([[3, -2], [1, 0]], "Use the row of the largest entry of $x_1$."),
        ([[2, 0], [1, 1]], "That is the transpose. $x_1$ is a column, and $w$ a row."),
    ]
    otherwise = "Row 2 of $B$ should be zero. Strike out that row, and column 2."
    expect(matrix(block, 2), [[2, 1], [0, 1]], mistakes, otherwise)
    expect(vector(values, 2), [2, 1], [], "The block is right. Now find its eigenvalues.", same_set)
    return "With 5 they add up to the trace of $A$, as they must."


Factoring = Callable[[Matrix], tuple[Vector, Matrix, Matrix]]


def nearest(A: Matrix, sigma: float, v: Vector, factor: Factoring) -> tuple[float, Vector]:
    n = len(A)
    order, L, R = factor(A - sigma * np.eye(n))
    while True:
        z = v[order]
        for i in range(n):
            z[i] -= L[i, :i] @ z[:i]
        for i in reversed(range(n)):
            z[i] = (z[i] - R[i, i + 1 :] @ z[i + 1 :]) / R[i, i]
        v = z / np.linalg.norm(z)
        mu = v @ A @ v
        if np.linalg.norm(A @ v - mu * v) < 1e-10:
            return mu, v


class _CountedFactor:
    """The lesson's `factor`, which remembers how often it is called."""

    def __init__(self) -> None:
        self.calls = 0

    def __call__(self, B: Matrix) -> tuple[Vector, Matrix, Matrix]:
        self.calls += 1
        L, R, order = eliminate(np.array(B, dtype=float))
        return np.array(order), L, R

    def __deepcopy__(self, _: Any) -> "_CountedFactor":
        return self  # a student is handed copies, and a copy would keep its own count


@exercise(
    "6.6",
    hints=[
        r"Call `factor` on $A - \sigma I$ before the loop. $\Pi v$ is `v[order]`.",
        "Going down, row `i` gives `z[i] -= L[i, :i] @ z[:i]`. Going up, subtract "
        "`R[i, i + 1:] @ z[i + 1:]` and divide by `R[i, i]`. Stop on the residual.",
    ],
    working="Each triangular solve takes about $n^2/2$ operations. Both can overwrite one array, "
    "because each entry is finished before another needs it.",
    answer=nearest,
    forbid=("solve", "inv", "pinv", "lstsq", "solve_triangular", "lu", "lu_factor", "lu_solve"),
)
def _nearest(function: Any) -> str:
    symmetric = [[4, 1, 4], [1, 10, 1], [4, 1, 10]]
    cases = [
        ("a matrix that needs no row swap", [[5, 1], [1, 2]], 1.0),
        ("a shift that makes the first pivot zero", symmetric, 4.0),
        ("rows that change places in a cycle", [[1, 2, -2], [1, 1, 1], [4, 3, -1]], 0.5),
        ("a shift almost midway between two eigenvalues", symmetric, 10.95),
        ("a shift almost on an eigenvalue", [[2, 1], [1, 2]], 3 + 1e-9),
    ]
    for case, rows, sigma in cases:
        A, counted = np.array(rows, dtype=float), _CountedFactor()
        start = np.array([0.9, 0.2, -0.4])[: len(A)]
        given = parts(call(function, A, sigma, start, counted, case=case), 2, "μ and v")
        mu, v = number(given[0]), nonzero_vector(given[1], len(A))
        if counted.calls != 1:
            raise Mistake(f"It calls factor {counted.calls} times. Call it once, before the loop.")
        values = np.linalg.eigvals(A)
        right = values[np.argmin(np.abs(values - sigma))].real
        mistakes = [
            (right - sigma, "That is an eigenvalue of $A - σI$. Add the shift back."),
            (1 / (right - sigma), "That is the eigenvalue of the inverse. Return that of $A$."),
        ]
        otherwise = f"It should give {described(right)}. Check the row order and both solves."
        if not close(mu, right, 0.05):
            expect(mu, right, mistakes, otherwise, lambda a, b: close(a, b, 1e-4))
        residual = np.linalg.norm(A @ v - mu * v) / np.linalg.norm(v)
        if residual > 1e-8:
            raise Mistake(f"The residual is {described(residual)}. Go on until it is small.")
        if not close(np.linalg.norm(vector(given[1], len(A))), 1, 1e-6):
            raise Mistake("The direction is right. Divide $v$ by its length.")
    return "After the first step, each costs about as much as a product or two with $A$."


def leading(A: Matrix, k: int) -> list[float]:
    B, values = A.copy(), []
    chance = np.random.default_rng(0)
    for _ in range(k):
        v = chance.normal(size=len(A))  # the last start may hold nothing of the next vector
        while True:
            v = v / np.linalg.norm(v)
            z = B @ v
            mu = v @ z
            if np.linalg.norm(z - mu * v) <= 1e-11 * np.linalg.norm(A):
                break
            v = z
        values.append(float(mu))
        B -= mu * np.outer(v, v)
    return values


@exercise(
    "6.7",
    hints=[
        "Run the power method until the residual is small, deflate by Hotelling's formula, "
        "and repeat. `np.outer(v, v)` is $v v^T$.",
        "Draw a new random start for each eigenvalue. All ones may lack the vector that you "
        "want, and a start used twice finds only one vector of a repeated eigenvalue.",
    ],
    working="For a unit eigenvector of a symmetric matrix, $w = v^T$. The deflated matrix is "
    "symmetric again, so the same step serves every time.",
    answer=leading,
)
def _leading(function: Any) -> str:
    chain = 2 * np.eye(6) - np.eye(6, k=1) - np.eye(6, k=-1)
    cases = [
        ("a positive definite matrix", [[4, 1, 4], [1, 10, 1], [4, 1, 10]], 2),
        ("a negative eigenvalue among the largest", [[1, 4, 2], [4, -6, 1], [2, 1, 3]], 3),
        ("a dominant eigenvector perpendicular to all ones", chain, 3),
        ("a repeated eigenvalue", [[5, 0, 0, 0], [0, 3, 2, 0], [0, 2, 3, 0], [0, 0, 0, 4]], 3),
    ]
    for case, rows, k in cases:
        A = np.array(rows, dtype=float)
        right = np.array(sorted(np.linalg.eigvalsh(A), key=abs, reverse=True)[:k])
        found = vector(call(function, A, k, case=case), k)
        if each_keeps_digits(np.sort(found), np.sort(right), 7):
            continue
        if same_set(np.abs(found), np.abs(right), 1e-6) and not same_set(found, right):
            raise Mistake("A sign is lost. Use the Rayleigh quotient, and not a length.")
        if same_set(found, right, 1e-2):
            raise Mistake("That is close, but seven digits are needed. Make the residual smaller.")
        raise Mistake(
            f"It should give {described(right)}. Do you subtract `mu * np.outer(v, v)` with "
            "a unit vector, and draw a new irregular start each time?"
        )
    return "Each search is as slow as the gap between two neighbours makes it."


@exercise(
    "6.8",
    hints=[
        "The only eigenvalue is 1. With `errors = quotients - 1`, look at "
        "`errors[1:] / errors[:-1]`.",
        "To explain it, take one step by hand from $v = (1, t)$.",
    ],
    working=r"For $v = (1, t)$ the shift is $1 + t/(1 + t^2)$, and the solve gives a multiple of "
    r"$(1,\ t/(2 + t^2))$. So $t$ and the error are nearly halved. The argument for fast "
    "convergence needed the other eigenvalues to stay away from the shift, and here the "
    "runner-up is the same eigenvalue.",
    answer=0.5,
)
def _defective(answer: Any) -> str:
    ratio = number(answer)
    if close(ratio, 0.25, 0.02):
        raise Mistake("That is the ratio of the residuals. Compare the quotients with 1.")
    if close(ratio, 2, 0.02):
        raise Mistake("The ratio is upside down.")
    if not close(ratio, 0.5, 0.02):
        raise Mistake("Subtract 1 from the quotients, and divide a late error by the one before.")
    return "The convergence is only linear, as Newton's is at a double root."


proof(
    "6.9",
    hints=[
        r"Write $v = (\cos\theta, \sin\theta)$, and find $\lambda_1 - \mu$ and $\lambda_2 - \mu$.",
        "The matrix is diagonal, so the solve divides each entry by one of those.",
    ],
    working=r"The shift is $\mu = \lambda_1 \cos^2\theta + \lambda_2 \sin^2\theta$. With "
    r"$g = \lambda_1 - \lambda_2$, that makes $\lambda_1 - \mu = g \sin^2\theta$ and "
    r"$\lambda_2 - \mu = -g \cos^2\theta$, and neither is zero. The solve gives "
    r"$z = (\cos\theta / \sin^2\theta,\ -\sin\theta / \cos^2\theta)/g$, whose second entry over "
    r"its first is $-\tan^3\theta$. So the iterates tend to the first axis if $|\tan\theta| < 1$ "
    r"and to the second if $|\tan\theta| > 1$. Between the two lies the cycle of exercise 6.4.",
)
