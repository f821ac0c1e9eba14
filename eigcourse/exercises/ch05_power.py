"""Chapter 05: the power method."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits, too_rough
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
    real_number,
    vector,
)
from .trials import call


@exercise(
    "5.1",
    hints=["After each product, divide by the entry of largest modulus.", "$v_1 = (1, 2/3)$."],
    working=r"$z_1 = (3, 2)$, so $\gamma_1 = 3$ and $v_1 = (1, 2/3)$. Then $z_2 = (11/3, 10/3)$.",
    answer=11 / 3,
)
def _two_steps(answer: Any) -> str:
    mistakes = [
        (11, "Rescale after the first step, before you multiply again."),
        (3, "That is $γ_1$. Take one more step."),
        (4, "That is the eigenvalue, which two steps do not reach."),
        (10 / 3, "Take the entry of largest modulus."),
    ]
    mistakes += too_rough(11 / 3)
    expect(number(answer), 11 / 3, mistakes, "Multiply, rescale, and multiply again.")
    return "The estimates 3 and 3.667 are on their way to 4."


@exercise(
    "5.2",
    hints=["The rival is whichever of 8 and 1 is farther from the shift. Make them equally far."],
    working=r"Midway between 1 and 8, both rivals are 3.5 away, and the rate is $3.5/5.5 = 0.64$.",
    answer=4.5,
)
def _best_shift(answer: Any) -> str:
    shift = real_number(answer)
    if shift >= 5.5:
        raise Mistake("From there the eigenvalue 1 is at least as far as 10, so 10 cannot win.")
    rate = max(abs(8 - shift), abs(1 - shift)) / (10 - shift)
    if not close(shift, 4.5):
        raise Mistake(f"That gives the rate {described(rate)}, and a better one is possible.")
    return "The rate falls from 0.8 to 0.64, which halves the number of steps."


def power(A: Matrix, v: Vector, steps: int) -> float:
    for _ in range(steps):
        z = A @ v
        gamma = z[np.argmax(np.abs(z))]
        v = z / gamma
    return float(gamma)


@exercise(
    "5.3",
    hints=["`np.argmax(np.abs(z))` gives the place of the entry that you need."],
    working="Find the largest entry by its modulus, but keep its sign. The scale factor tends to "
    "the dominant eigenvalue as long as that entry stays in one place.",
    answer=power,
)
def _power(function: Any) -> str:
    cases = [
        ("a positive matrix", [[3, 1], [2, 2]], 3),
        ("a negative dominant eigenvalue", [[-5, 1], [2, 1]], 30),
        ("a largest entry that is not the first", [[1, 2], [3, 4]], 2),
        ("powers that would overflow", [[400, 1, 2], [3, 100, 1], [1, 2, -50]], 200),
    ]
    for case, rows, steps in cases:
        A = np.array(rows, dtype=float)
        v = np.eye(len(A))[0]
        found, right = call(function, A, v, steps, case=case), power(A, v, steps)
        if isinstance(found, float) and not np.isfinite(found):
            raise Mistake("It has overflowed. Rescale v at every step.")
        mistakes = [
            (-right, "The sign is lost. Choose the entry by its modulus, but divide by the entry."),
            (power(A, v, steps - 1), "That is one step too few."),
            (power(A, v, steps + 1), "That is one step too many."),
            (max(np.linalg.matrix_power(A, steps) @ v, key=abs), "Rescale v at every step."),
        ]
        otherwise = (
            f"It should give {described(right)}. Is γ the entry of largest modulus in A @ v?"
        )
        ask_for_all_digits(number(found), right)
        expect(number(found), right, mistakes, otherwise, precisely)
    return "It keeps the sign of a negative scale factor too."


@exercise(
    "5.4",
    hints=["A real shift is always equally far from $a + bi$ and $a - bi$."],
    working="Any matrix with a complex pair will do, such as a rotation.",
    answer=[[0, -1], [1, 0]],
)
def _no_real_shift(answer: Any) -> str:
    (a, b), (c, d) = matrix(answer, 2, real=True)
    discriminant = (a - d) ** 2 + 4 * b * c
    # Entries such as 0.1 are rounded, which can turn a double eigenvalue into a complex pair.
    if abs(discriminant) <= 1e-15 * (abs(a - d) * (abs(a) + abs(d)) + 4 * abs(b * c)):
        raise Mistake("The eigenvalue is double, so the iterates do settle, if only slowly.")
    if discriminant > 0:
        raise Mistake("Its eigenvalues are real, so some shift is farther from one than the other.")
    return "A real vector can never settle on a complex eigenvector."


@exercise(
    "5.5",
    hints=[
        "The eigenvalues must be ill conditioned. Try a triangular matrix with one large entry.",
        r"Take $a_{12} = 1000$, and zeros elsewhere. Find $\mu$ and $r$ for $v \approx (1, t)$.",
    ],
    working="With this $A$ and $v \\approx (1, t)$, the quotient is about "
    "$1000\\,t$ and the residual about $1000\\,t^2$. For a symmetric matrix Bauer and Fike's "
    "theorem puts an eigenvalue within $\\|r\\|$ of $\\mu$.",
    answer=([[0, 1000], [0, 0]], [1, 0.0005]),
)
def _small_residual(answer: Any) -> str:
    given_matrix, given_vector = parts(answer, 2, "the matrix and the vector")
    A, v = matrix(given_matrix, 2, real=True), nonzero_vector(given_vector, 2)
    v = v / np.linalg.norm(v)
    mu = np.vdot(v, A @ v)
    residual = np.linalg.norm(A @ v - mu * v)
    error = np.abs(np.linalg.eigvals(A) - mu).min()
    if not residual < 1e-3:
        raise Mistake(f"The residual is {described(residual)}, which is too large.")
    if error <= 0.1:
        raise Mistake(f"The Rayleigh quotient is only {described(error)} from an eigenvalue.")
    return "A small residual is a small backward error. The eigenvalue's condition does the rest."


def ranks(links: Any, d: float) -> Vector:
    n = links.shape[0]
    links_on_page = links.sum(axis=1)
    dead_end = links_on_page == 0
    v = np.full(n, 1 / n)
    while True:
        followed = links.T @ (v / np.where(dead_end, 1, links_on_page))
        new = d * followed + (d * v[dead_end].sum() + 1 - d) / n
        # The changes still to come add up to at most d / (1 - d) times this one.
        if np.abs(new - v).sum() * d / (1 - d) < 1e-10:
            return new
        v = new


def _webs() -> Iterator[tuple[str, Any, float]]:
    from scipy.sparse import csr_array  # slow to load, and no other exercise here needs it

    yield "three pages", csr_array([[0.0, 1, 1], [0, 0, 1], [1, 0, 0]]), 0.85
    yield "a page with no links", csr_array([[0.0, 1, 1], [0, 0, 1], [0, 0, 0]]), 0.85
    # The trap must fill unevenly, or equal ranks at the start would lack the eigenvector of -d.
    trap = [[0.0, 1, 0, 0], [1, 0, 0, 0], [2, 0, 0, 1], [1, 0, 0, 0]]
    yield "two pages that trap the surfer, so that the rate is d", csr_array(trap), 0.98
    n = 200_000
    ends = np.random.default_rng(0).integers(0, n, (2, 2 * n))
    yield "a web too large to fill in", csr_array((np.ones(2 * n), ends), shape=(n, n)), 0.5


@exercise(
    "5.6",
    hints=[
        "`links.sum(axis=1)` counts each page's links. Divide $v$ by the counts, and multiply "
        "by `links.T`.",
        "The surfers on pages with no links all jump: share $d$ times their total among all "
        "$n$ pages. Repeat until $v$ stops changing.",
    ],
    working="Each click shrinks the sum of the errors by the factor $d$ at least, so the latest "
    "change bounds the error that is left. No step needs more than a few vectors.",
    answer=ranks,
)
def _ranks(function: Any) -> str:
    for case, links, d in _webs():
        found = vector(call(function, links, d, case=case), links.shape[0])
        error = np.abs(found - ranks(links, d)).sum()
        if abs(found.sum() - 1) > 1e-8:
            raise Mistake("The ranks must add up to 1. Do some surfers get lost?")
        if np.abs(found - ranks(links.T, d)).sum() < 1e-6 < error:
            raise Mistake("The surfer is walking the links backwards. Transpose.")
        if error > 1e-8:
            advice = "Take more steps." if error < 1e-3 else "Check one click against $G v$."
            raise Mistake(f"The errors add up to {described(error)}. {advice}")
    return "It has ranked 200,000 pages, whose matrix $G$ would fill 320 gigabytes."


@exercise(
    "5.7",
    hints=[
        "The only eigenvalue is 1, so the error is `quotients[-1] - 1`. Allow 20,000 steps.",
        "To explain it, work out $A^k v_0$ by hand.",
    ],
    working="$A^k v_0 = (k, 1)$, whose quotient is $1 + k/(k^2 + 1) \\approx 1 + 1/k$ and whose "
    "residual is $1/(k^2 + 1)$. So the error is the *square root* of the tolerance, as chapter 04 "
    "predicts for a defective double eigenvalue, and each further digit takes ten times the steps.",
    answer=[1e-2, 1e-4],
)
def _defective(answer: Any) -> str:
    found = np.abs(vector(answer, 2))
    if close(found, [1.01, 1.0001], 0.01):
        raise Mistake("Those are the quotients. Subtract the eigenvalue.")
    if close(found / [1e-4, 1e-8], [1, 1], 0.1):
        raise Mistake("Those are the residuals. How far is $μ$ from the eigenvalue?")
    if not close(found / [1e-2, 1e-4], [1, 1], 0.03):
        if close(found / [1e-2, 1e-4], [1, 1], 0.11):
            raise Mistake("That is close. Give two digits or more.")
        raise Mistake("Run the lesson's power_method twice, and compare its last quotient with 1.")
    return "The error is the square root of the tolerance. The solution explains why."


proof(
    "5.8",
    hints=[
        r"Multiply $Gx = \lambda x$ on the left by $\mathbf{1}^T$.",
        r"That shows $\mathbf{1}^T x = 0$. What is left of $Gx$? Then use the column-sum norm.",
    ],
    working=r"Let $Gx = \lambda x$ with $x \ne 0$ and $\lambda \ne 1$. The columns of $G$ add up "
    r"to 1, so $\mathbf{1}^T x = \mathbf{1}^T G x = \lambda\,\mathbf{1}^T x$, which forces "
    r"$\mathbf{1}^T x = 0$. The jump then does nothing to $x$, and $\lambda x = d\,Sx$. As $S$ has "
    r"no negative entry, $\|S\|_1$ is its largest column sum, 1. So "
    r"$|\lambda|\,\|x\|_1 = d\,\|Sx\|_1 \le d\,\|x\|_1$, and $|\lambda| \le d$.",
)
