"""Chapter 20: Lanczos's method."""

import tracemalloc
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from ..methods.krylov_spaces.lanczos import lanczos
from .digits import expect_digits
from .exercise import Mistake, exercise, proof
from .judging import described, expect, matrix, nonzero_vector, parts, real_number, vector
from .trials import call


@exercise(
    "20.1",
    hints=[
        r"$Aq_1 = (2, 3, 4)$. Its part along $q_1$ is $\alpha_1$, and the rest is $\beta_1 q_2$.",
        r"$q_2 = (0, 0.6, 0.8)$, and $\alpha_2 = q_2^T A q_2$.",
    ],
    working=r"$Aq_1 = (2, 3, 4)$ gives $\alpha_1 = 2$ and leaves $(0, 3, 4)$. So $\beta_1 = 5$ and "
    r"$q_2 = (0, 0.6, 0.8)$. Then $Aq_2 = (5, 0.6, 4.8)$, and $\alpha_2 = 0.36 + 3.84 = 4.2$.",
    answer=[2, 5, 4.2],
)
def _two_steps(answer: Any) -> str:
    mistakes = [
        ([2, 5, 105], "Divide by $β_1$, so that $q_2$ has length 1."),
        ([2, 25, 4.2], "$β_1$ is the length, and not its square."),
        ([2, 3, 1], "Those are entries of A. Here $q_2$ is not a coordinate vector."),
    ]
    otherwise = "Multiply, subtract $α_1 q_1$, and scale what is left to length 1."
    expect(vector(answer, 3), [2, 5, 4.2], mistakes, otherwise)
    return "Two products have given the 2×2 matrix $T_2$."


@exercise(
    "20.2",
    hints=[
        "The eigenvalues of $T_2$ are 1 and 6. Find a unit eigenvector $s$ for the 6.",
        r"The residual is $\beta_2 |s_2|$.",
    ],
    working=r"$\mu = 6$ has $s = (2, 1)/\sqrt{5}$, so the residual is $0.1/\sqrt{5} = 0.04472$.",
    answer=[6, 0.1 / 5**0.5],
)
def _bound(answer: Any) -> str:
    mu, residual = vector(answer, 2)
    mistakes: list[tuple[float, str]] = [(1, "That is the lowest Ritz value.")]
    expect_digits(mu, 6, 4, mistakes, "Find the eigenvalues of $T_2$.")
    mistakes = [
        (0.2 / 5**0.5, "Take the last entry of $s$, and not the first."),
        (0.1, "Multiply $β_2$ by the last entry of a unit eigenvector."),
        (0.05, "Scale $s$ to length 1."),
    ]
    expect_digits(residual, 0.1 / 5**0.5, 4, mistakes, "The residual is $β_2 |s_2|$.")
    return "So A has an eigenvalue within 0.045 of 6, and you never saw A."


def _symmetric_and_start(answer: Any, n: int) -> tuple[Matrix, Vector]:
    given_matrix, given_start = parts(answer, 2, "the matrix and the start")
    A, v = matrix(given_matrix, n, real=True), nonzero_vector(given_start, n)
    if np.abs(A - A.T).max() > 1e-12 * np.abs(A).max():
        raise Mistake("The matrix must be symmetric.")
    return A / 2 + A.T / 2, v / np.linalg.norm(v)


@exercise(
    "20.3",
    hints=[
        "The start must be perpendicular to the top eigenvector, and to neither of the others.",
        "Try a diagonal matrix.",
    ],
    working="The start has no part along the eigenvector of 3, and no product can give it one. "
    "Both Ritz pairs are exact, so no residual warns you. A random start is the defence.",
    answer=([[1, 0, 0], [0, 2, 0], [0, 0, 3]], [1, 1, 0]),
)
def _missed(answer: Any) -> str:
    A, v = _symmetric_and_start(answer, 3)
    steps, size = lanczos(A, v, steps=2).steps, np.abs(A).max()
    if steps[0].beta <= 1e-9 * size:
        raise Mistake("That start is an eigenvector, so the method ends after one step.")
    if steps[1].beta > 1e-9 * size:
        is_near = steps[1].beta < 1e-2 * size
        advice = " If you rounded an entry, give all its digits." if is_near else ""
        raise Mistake(f"$β_2$ is {described(steps[1].beta)}, so the method goes on.{advice}")
    if np.linalg.eigvalsh(A)[-1] - steps[1].values[-1] <= 1e-8 * size:
        raise Mistake("It ends after two steps, but it has found the highest eigenvalue.")
    return "Zero residuals show that these are eigenvalues, and not that they are the highest."


@exercise(
    "20.4",
    hints=[
        "Make the eigenvalues and the start symmetric about 0.",
        r"Then every $\alpha_k$ is 0. What is the determinant of $T_3$?",
    ],
    working=r"By symmetry every $\alpha_k$ is 0, so $T_3$ is singular. Its Ritz vector for 0 mixes "
    "eigenvectors from both sides, and its residual is at least 1. Inside the spectrum, believe "
    "no Ritz value until you have seen its residual.",
    answer=([[-2, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 2]], [1, 1, 1, 1]),
)
def _in_the_hole(answer: Any) -> str:
    A, v = _symmetric_and_start(answer, 4)
    nearest = np.abs(np.linalg.eigvalsh(A)).min()
    if nearest < 1 - 1e-9:
        raise Mistake(f"A has an eigenvalue only {described(nearest)} from 0.")
    last = lanczos(A, v, steps=3).steps[-1]
    if last.k < 3:
        raise Mistake("From that start the method ends before its third step.")
    if np.abs(last.values).min() >= 0.01:
        raise Mistake(f"The Ritz values are {described(last.values)}, and none is near enough.")
    return "A Ritz value lies between the extreme eigenvalues, but need not be near any."


def lowest(times: Callable[[Vector], Vector], v: Vector, tol: float) -> float:
    q_before, q, beta = 0 * v, v / np.linalg.norm(v), 0.0
    alphas: list[float] = []
    betas: list[float] = []
    while True:
        w = times(q) - beta * q_before
        alphas.append(q @ w)
        w = w - alphas[-1] * q
        beta = float(np.linalg.norm(w))
        mu, S = np.linalg.eigh(np.diag(alphas) + np.diag(betas, 1) + np.diag(betas, -1))
        if beta * abs(S[-1, 0]) <= tol:
            return float(mu[0])
        betas.append(beta)
        q_before, q = q, w / beta


def _spectra() -> Iterator[tuple[str, Vector, float]]:
    yield "three distinct eigenvalues, so that β₃ = 0", np.repeat([2.0, 3, 7], 4), 1e-8
    yield "a small gap", np.append(0.98, np.linspace(1, 2, 400)), 1e-7
    yield "a lowest eigenvalue that is not dominant", np.append(-1, np.linspace(0, 9, 400)), 1e-9
    yield "large entries, so that β matters", 1e6 * np.append(0.9, np.linspace(1, 2, 400)), 0.1
    yield "a matrix too large to fill in", np.append(-5, np.linspace(-4, 0, 50_000)), 1e-6


def _counted(spectrum: Vector, products: list[None]) -> Callable[[Vector], Vector]:
    def times(v: Vector) -> Vector:
        if np.shape(v) != spectrum.shape:
            raise ValueError("times takes one vector.")
        products.append(None)
        return spectrum * v

    return times


def _most_vectors_held(function: Any) -> float:
    """How many long vectors the function holds while it asks for a product."""
    spectrum = np.append(-4.3, np.linspace(-4, 0, 50_000))
    v, held = np.ones(len(spectrum)), [0]

    def times(q: Vector) -> Vector:
        held.append(tracemalloc.get_traced_memory()[0] - before)
        return spectrum * q

    was_tracing = tracemalloc.is_tracing()
    tracemalloc.start()
    before, _ = tracemalloc.get_traced_memory()
    try:
        call(function, times, v, 1e-6, case="a long run on a large matrix")
    finally:
        if not was_tracing:
            tracemalloc.stop()
    return max(held) / v.nbytes


@exercise(
    "20.5",
    hints=[
        r"Keep the lists of the $\alpha$ and $\beta$, and only the latest two vectors.",
        "`np.linalg.eigh(T)` puts the lowest pair first. Test `beta * abs(S[-1, 0])` before you "
        "divide by `beta`.",
    ],
    working="The residual needs only $T_k$ and $\\beta_k$, so the basis can be thrown away. Ghosts "
    "do no harm here, since they only repeat values that have converged.",
    answer=lowest,
    allow=("eig", "eigh", "eigvals", "eigvalsh", "eigh_tridiagonal", "tridiagonal_qr"),
)
def _lowest(function: Any) -> str:
    for case, spectrum, tol in _spectra():
        v = np.random.default_rng(0).uniform(1, 2, len(spectrum))
        needed: list[None] = []
        used: list[None] = []
        lowest(_counted(spectrum, needed), v, tol)
        found = real_number(call(function, _counted(spectrum, used), v, tol, case=case))
        if abs(found - spectrum.max()) < 1e-2:
            raise Mistake("That is the highest eigenvalue.")
        if abs(found - spectrum.min()) > tol:
            raise Mistake(
                f"It gave {described(found)}, which is {described(abs(found - spectrum.min()))} "
                "from the lowest eigenvalue. Check the recurrence and the residual."
            )
        if len(used) > 2 * len(needed) + 5:
            raise Mistake(
                f"It took {len(used)} products, where {len(needed)} will do. Stop on the residual."
            )
    if _most_vectors_held(function) > 16:
        raise Mistake("It stores the basis. The recurrence needs only the latest two vectors.")
    return "Three long vectors were enough, whatever the number of steps."


def block_basis(A: Matrix, V: Matrix, steps: int) -> Matrix:
    Q = block = np.linalg.qr(V)[0]
    for _ in range(steps - 1):
        block = A @ block
        for _ in range(2):  # once is not enough when most of the block is removed
            block = np.linalg.qr(block - Q @ (Q.T @ block))[0]
        Q = np.hstack([Q, block])
    return Q


def _blocks() -> Iterator[tuple[str, Matrix, Matrix, int]]:
    chance = np.random.default_rng(0)
    for case, spectrum, width, steps in [
        ("two steps with two vectors", np.arange(6.0), 2, 2),
        ("a triple eigenvalue", np.append(np.linspace(0, 1, 57), [2, 2, 2]), 3, 5),
        ("a long run, which loses orthogonality", np.append(np.linspace(0, 1, 98), [9, 9]), 2, 20),
    ]:
        X = np.linalg.qr(chance.normal(size=(len(spectrum), len(spectrum))))[0]
        A = X * spectrum @ X.T
        yield case, (A + A.T) / 2, chance.normal(size=(len(A), width)), steps


@exercise(
    "20.6",
    hints=[
        "Begin with the Q of V. Multiply only the latest block by A.",
        "Take all the earlier columns out of the new block, twice, and let `np.linalg.qr` do "
        "what dividing by the length did.",
    ],
    working="Each eigenspace now receives as many directions as V has columns. In exact arithmetic "
    "$Q^T A Q$ is block tridiagonal, and it can have that many copies of an eigenvalue.",
    answer=block_basis,
)
def _block_basis(function: Any) -> str:
    for case, A, V, steps in _blocks():
        right = block_basis(A, V, steps)
        Q = matrix(call(function, A, V, steps, case=case), len(A), len(right.T), real=True)
        overlap = np.abs(Q.T @ Q - np.eye(len(Q.T))).max()
        if overlap > 1e-9:
            raise Mistake(
                f"$Q^T Q$ is {described(overlap)} from I. Orthogonalize against all the columns."
            )
        if np.abs(right - Q @ (Q.T @ right)).max() > 1e-6:
            raise Mistake("The columns are orthonormal, but they span another space.")
    return "A block of p starts finds up to p copies. But who tells you p?"


def _steps_for(gap: float) -> int:
    A = np.diag([*np.linspace(0, 1, 299), 1 + gap])
    T = lanczos(A, np.ones(300), steps=90).steps[-1].T
    return next(k for k in range(1, 91) if 1 + gap - np.linalg.eigvalsh(T[:k, :k])[-1] < 1e-8)


@exercise(
    "20.7",
    hints=[
        "One run of 90 steps is enough: $T_k$ is `T[:k, :k]`.",
        r"The bound falls by the factor $e^{-4\sqrt{\gamma}}$ in each step.",
    ],
    working=r"The steps are about proportional to $1/\sqrt{\gamma}$, so a quarter of the gap takes "
    "nearly twice as many. The power method would take nearly four times as many.",
    answer=[16, 28, 49],
)
def _square_root_law(answer: Any) -> str:
    found, right = vector(answer, 3), np.array([_steps_for(gap) for gap in (0.16, 0.04, 0.01)])
    if np.array_equal(found, right):
        return "A quarter of the gap takes nearly twice the steps. The solution explains why."
    if np.abs(found - right).max() <= 1:
        raise Mistake("That is within one step. Count from 1: step k has the matrix `T[:k, :k]`.")
    if np.all(found.real > 1.3 * right):
        raise Mistake("Those are too many. Measure the Ritz value's error, and not its residual.")
    raise Mistake("Find the first k at which the highest eigenvalue of `T[:k, :k]` is near enough.")


proof(
    "20.8",
    hints=[
        r"Group the start by eigenspaces: $v = x_1 + \dots + x_d$, with $Ax_i = \lambda_i x_i$.",
        "For the second part, fix the first entry of an eigenvector of $T_k$, and read the rows "
        "of $T_k s = \\mu s$ in turn.",
    ],
    working=r"Write $v = x_1 + \dots + x_d$, with $Ax_i = \lambda_i x_i$. Every $A^j v$ is a "
    r"combination of the $x_i$, so no Krylov space has dimension above $d$. If "
    r"$\beta_1, \dots, \beta_d$ were all nonzero, $q_1, \dots, q_{d+1}$ would be orthonormal "
    r"vectors in one. So some $\beta_k$ with $k \le d$ is zero. Until then, row $j$ of "
    r"$T_k s = \mu s$ gives $\beta_j s_{j+1}$ in terms of $s_j$ and $s_{j-1}$, with "
    r"$\beta_j \ne 0$. So $s_1$ determines $s$, and each eigenspace of $T_k$ is a line. A "
    "symmetric matrix has a basis of eigenvectors, so its $k$ eigenvalues are distinct.",
)
