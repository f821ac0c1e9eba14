"""Chapter 21: three more methods from the Arnoldi relation, an experiment and a proof."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .digits import ask_for_all_digits, expect_digits, has_digits, keeps_digits, tolerance_for
from .exercise import Mistake, exercise, proof
from .judging import close, described, expect, matrix, parts, real_number, same_set, vector
from .trials import call


def _scattered(n: int, seed: int, unit: complex = 0) -> Matrix:
    """A random matrix, whose eigenvalues roughly fill a disc about 0. Complex if `unit` is 1j."""
    one, other = np.random.default_rng(seed).standard_normal((2, n, n))
    return (one + unit * other) / np.sqrt(n)


def _relation(A: Matrix, m: int) -> tuple[Matrix, Matrix]:
    """Complex arrays with A Q[:, :m] = Q H, as the lesson's `arnoldi` gives them."""
    Q = np.full((len(A), 1), len(A) ** -0.5, dtype=complex)
    for _ in range(m):
        w = A @ Q[:, -1]
        for _ in range(2):
            w = w - Q @ (Q.conj().T @ w)
        Q = np.column_stack([Q, w / np.linalg.norm(w)])
    return Q, np.triu(Q.conj().T @ A @ Q[:, :m], -1)


def gmres(times: Callable[[Vector], Vector], b: Vector, m: int) -> Vector:
    Q = np.zeros((len(b), m + 1), dtype=complex)
    H = np.zeros((m + 1, m), dtype=complex)
    Q[:, 0] = b / np.linalg.norm(b)
    for k in range(1, m + 1):
        w = times(Q[:, k - 1])
        for _ in range(2):
            h = Q[:, :k].conj().T @ w
            w = w - Q[:, :k] @ h
            H[:k, k - 1] += h
        H[k, k - 1] = np.linalg.norm(w)
        if abs(H[k, k - 1]) <= 1e-14 * np.linalg.norm(H):
            break
        Q[:, k] = w / H[k, k - 1]
    target = np.linalg.norm(b) * np.eye(k + 1)[0]
    s = np.linalg.lstsq(H[: k + 1, :k], target, rcond=None)[0]
    return Q[:, :k] @ s


def _systems() -> Iterator[tuple[str, Matrix, Vector, int]]:
    yield "a real matrix", _scattered(8, 0) + 2 * np.eye(8), np.arange(1.0, 9), 3
    yield "a complex matrix", _scattered(8, 1, 1j) + 2j * np.eye(8), np.arange(8) + 1j, 4
    yield "a cyclic shift, where $H_m$ is singular", np.roll(np.eye(6), 1, 0), np.eye(6)[0], 3
    yield "a space that is invariant after two steps", np.diag([1.0, 1, 3, 3]), np.ones(4), 3


@exercise(
    "21.5",
    hints=[
        "Start from $q_1 = b/\\|b\\|$, and put $x = Q_m s$. Then $b - Ax$ is $Q_{m+1}$ times a "
        "short vector, and $Q_{m+1}$ keeps lengths.",
        "Make $\\|b\\|\\,e_1 - \\tilde H s$ least with `np.linalg.lstsq`. Leave the loop if $β$ "
        "is negligible.",
    ],
    working="$b - A Q_m s = Q_{m+1}(\\|b\\|\\,e_1 - \\tilde H s)$, so a least-squares problem with "
    "$m$ unknowns gives $s$. If the space becomes invariant, it holds the exact solution.",
    answer=gmres,
    forbid=("gmres", "lgmres", "gcrotmk"),
)
def _gmres(function: Any) -> str:
    for case, A, b, m in _systems():
        products: list[Vector] = []

        def times(v: Vector, A: Matrix = A, products: list[Vector] = products) -> Vector:
            products.append(v)
            return A @ v

        found = vector(call(function, times, b, m, case=case), len(b))
        if sum(np.size(v) for v in products) > m * len(b):
            raise Mistake(f"That takes more than m = {m} products. $H$ knows all that you need.")
        right = np.round(gmres(A.dot, b, m), 14)  # one solution is zero, and has no digits
        if keeps_digits(found, right, 8):
            continue
        ask_for_all_digits(found, right)
        if close(found * np.linalg.norm(b), right, 1e-8):
            raise Mistake("The right-hand side of the small problem is $\\|b\\|\\,e_1$, not $e_1$.")
        left, least = (described(np.linalg.norm(b - A @ x)) for x in (found, right))
        raise Mistake(
            f"Your residual has the length {left}, and the least in the Krylov space is {least}. "
            "Do you use all $m + 1$ rows of $H$? Do the inner products have their conjugates?"
        )
    return "Now an operator can be shifted and inverted without a factorization, if slowly."


def harmonic(H: Matrix, sigma: complex) -> Vector:
    m = H.shape[1]
    shifted = H - sigma * np.eye(m + 1, m)
    gram = shifted.conj().T @ shifted
    theta = np.linalg.eigvals(np.linalg.solve(gram, shifted[:m].conj().T))
    return sigma + 1 / theta


@exercise(
    "21.6",
    hints=[
        "$(A - σI)\\,Q_m = Q_{m+1} S$, where $S$ is `H - sigma * np.eye(m + 1, m)`.",
        "With $x = Q_m s$, the residual is $Q_{m+1} S s - (μ - σ)\\,Q_m s$. Multiply it by "
        "$(Q_{m+1} S)^H$.",
    ],
    working="Let $S_m$ be the first $m$ rows of $S$. The condition is "
    "$S^H S\\,s = (μ - σ)\\,S_m^H s$. The numbers $1/(μ - σ)$ are Ritz values of "
    "$(A - σI)^{-1}$ on the space $(A - σI)\\,Q_m$. So for a normal matrix no $μ$ comes nearer to "
    "the shift than the nearest eigenvalue does, as an ordinary Ritz value may.",
    answer=harmonic,
    allow=("eig", "eigvals"),
)
def _harmonic(function: Any) -> str:
    cases = [
        ("a real matrix and no shift", _scattered(9, 2), 3, 0),
        ("a real shift", _scattered(9, 3), 4, 0.3),
        ("a complex matrix and a complex shift", _scattered(9, 4, 1j), 4, 0.2 - 0.5j),
    ]
    for case, A, m, sigma in cases:
        H = _relation(A, m)[1]
        found, right = vector(call(function, H, sigma, case=case), m), harmonic(H, sigma)
        mistakes = [
            (np.linalg.eigvals(H[:m]), "Those are the ordinary Ritz values. Use the last row too."),
            (right - sigma, "Add the shift back."),
            (1 / (right - sigma), "Those are $1/(μ - σ)$. Map them back."),
        ]
        otherwise = "Write the condition with the shifted $H$ alone, and conjugate each transpose."
        if same_set(found, right):
            otherwise = "That is close, but eight digits are needed."
        expect(found, right, mistakes, otherwise, lambda x, y: same_set(x, y, tolerance_for(y, 8)))
    return "They pick out inner eigenvalues more safely, though the space is no better than it was."


def implicit_restart(Q: Matrix, H: Matrix, shifts: Vector) -> tuple[Matrix, Matrix]:
    for sigma in shifts:
        m = H.shape[1]
        U, R = np.linalg.qr(H - sigma * np.eye(m + 1, m))
        H = R @ U[:m, : m - 1] + sigma * np.eye(m, m - 1)
        Q = Q @ U
    return Q, H


def _restarts() -> Iterator[tuple[str, Matrix, int, Vector]]:
    yield "one real shift", _scattered(7, 5), 3, np.array([0.5])
    yield "three complex shifts", _scattered(9, 6, 1j), 6, np.array([0.5j, -1, 0.3 + 0.2j])
    A = _scattered(10, 7, 1j)
    ritz_values = np.linalg.eigvals(_relation(A, 6)[1][:6])
    yield "shifts that are Ritz values", A, 6, ritz_values[np.argsort(np.abs(ritz_values))[:3]]


@exercise(
    "21.7",
    hints=[
        "Take one shift at a time. Factor the tall matrix $\\tilde H - σI = UR$, so that "
        "$(A - σI)\\,Q_m = (Q_{m+1} U)\\,R$. What is the first column of $Q_{m+1} U$?",
        "$U$ is Hessenberg, so the first $m - 1$ columns of $Q_{m+1} U$ are "
        "`Q[:, :m] @ U[:m, : m - 1]`. Multiply them by $A - σI$.",
    ],
    working="Each shift costs one column. The new basis is $Q_{m+1} U$, which begins with a "
    "multiple of $(A - σI)\\,q_1$, and the new matrix is $RU + σI$ cut to size: a shifted QR step. "
    "With the unwanted Ritz values for shifts it keeps, in exact arithmetic, the space that a "
    "Krylov–Schur restart keeps.",
    answer=implicit_restart,
)
def _implicit_restart(function: Any) -> str:
    allowed = 8e-8  # each entry of a product gathers several errors in the eighth digit
    for case, A, m, shifts in _restarts():
        old_Q, old_H = _relation(A, m)
        k, start = m - len(shifts), old_Q[:, 0]
        Q, H = parts(call(function, old_Q, old_H, shifts, case=case), 2, "the new Q and H")
        Q, H = matrix(Q, len(A), k + 1), matrix(H, k + 1, k)
        ask_for_all_digits(Q.conj().T @ Q, np.eye(k + 1), allowed)
        if not close(Q.conj().T @ Q, np.eye(k + 1), allowed):
            raise Mistake("The columns of the new Q are not orthonormal.")
        if not keeps_digits(np.triu(H, -1), H, 8):
            raise Mistake("The new H is not Hessenberg.")
        ask_for_all_digits(Q @ H, A @ Q[:, :k], allowed)
        if not close(Q @ H, A @ Q[:, :k], allowed):
            raise Mistake("A @ Q[:, :-1] is no longer Q @ H. Is the shift added back?")
        for sigma in shifts:
            start = A @ start - sigma * start
        along = Q[:, 0] * np.vdot(Q[:, 0], start)
        ask_for_all_digits(along, start, allowed)
        if not close(along, start, allowed):
            raise Mistake("The relation holds, but its start has not been filtered by every shift.")
    return "That is the restart in ARPACK, which SciPy's `eigs` calls."


@exercise(
    "21.8",
    hints=[
        "Bisect on the sign of `ec.eigs(brusselator(L), 1, sigma=2j).values[0].real`.",
        "To explain it, put the eigenvalue of $D$ nearest zero, about $-(π/L)^2$, in place of $D$. "
        "A complex pair crosses the axis when the trace of the 2×2 matrix is zero.",
    ],
    working="The smoothest mode has the trace $0.45 - 0.012\\,(π/L)^2$, which is zero at "
    "$L = 0.5130$. In a shorter tube, diffusion to the ends carries a disturbance away faster than "
    "the reaction feeds it.",
    answer=0.5130,
)
def _critical_length(answer: Any) -> str:
    found, right = real_number(answer), np.pi * np.sqrt(0.012 / 0.45)
    mistakes = [(2 * right, "That is where the second mode starts to grow. The first is earlier.")]
    if close(found, right) and not has_digits(found, right, 4):
        raise Mistake("That is close, but the fourth digit is wrong. Narrow the interval further.")
    expect_digits(found, right, 4, mistakes, "Find where the rightmost real part changes sign.")
    return "A pair that crosses the imaginary axis like this marks a Hopf bifurcation."


proof(
    "21.9",
    hints=[
        "A Ritz value is $x^H A x$ for a unit vector $x$. Expand $x$ in orthonormal eigenvectors.",
        "Expand the residual in the same eigenvectors, and bound its length from below.",
    ],
    working=r"If $H_k s = \mu s$ with $\|s\| = 1$, then $x = Q_k s$ has length 1 and "
    r"$\mu = s^H Q_k^H A Q_k s = x^H A x$. A normal matrix has orthonormal eigenvectors $x_j$, so "
    r"write $x = \sum c_j x_j$, with $\sum |c_j|^2 = 1$. Then $\mu = \sum |c_j|^2 \lambda_j$ is a "
    r"weighted mean of the eigenvalues. Also $\|Ax - \mu x\|^2 = \sum |c_j|^2 |\lambda_j - \mu|^2 "
    r"\ge \min_j |\lambda_j - \mu|^2$, and the left side is $(\beta_k |s_k|)^2$. Exercise 21.3 "
    r"shows that the first part needs normality, and the lesson's flow that the second does.",
)
