"""Chapter 17: how far eigenvalues and eigenvectors can move."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix
from .exercise import Mistake, exercise, proof
from .judging import (
    close,
    described,
    expect,
    matrix,
    number,
    parts,
    real_number,
    same_set,
    vector,
)
from .trials import call


@exercise(
    "17.1",
    hints=[
        "$E$ has rank one. What does it do to $(1, 1, 1)$, and to vectors perpendicular to that?",
        r"Use the form of Weyl's theorem with $\lambda_1(E)$ and $\lambda_n(E)$.",
    ],
    working="The eigenvalues of $E$ are 0, 0 and 1.5, so the middle eigenvalue cannot fall, and "
    "rises by at most 1.5. It reaches 5.5 if its eigenvector is $(1, 1, 1)$, and stays at 4 if "
    "$(1, 1, 1)$ belongs to 9 instead.",
    answer=[4, 5.5],
)
def _weyl_interval(answer: Any) -> str:
    mistakes = [
        ([2.5, 5.5], "That is true, but use the sign too. Can this $E$ lower an eigenvalue?"),
        ([4, 4.5], "The largest eigenvalue of $E$ is more than its largest entry."),
        ([3.5, 4.5], "Use the eigenvalues of $E$, and not its entries."),
    ]
    otherwise = "Add the lowest and the highest eigenvalue of $E$ to 4."
    expect(vector(answer, 2), [4, 5.5], mistakes, otherwise, same_set)
    return "A change with no negative eigenvalue can only push upwards."


@exercise(
    "17.2",
    hints=["Form $M^T M$, whose eigenvectors are $(1, 1)$ and $(1, -1)$."],
    working="$M^T M$ has 25 on its diagonal and 20 beside it, so its eigenvalues are 5 and 45. "
    r"The least stretch is $\sqrt5$, in the direction $(1, -1)$.",
    answer=5**0.5,
)
def _least_stretch(answer: Any) -> str:
    mistakes = [
        (3, "That is the least eigenvalue of $M$. Some other direction is stretched less."),
        (5, "Take the square root of the least eigenvalue of $M^T M$."),
        (45**0.5, "That is the largest stretch."),
    ]
    expect(number(answer), 5**0.5, mistakes, "Find the least eigenvalue of $M^T M$ first.")
    return "So a singular matrix is only 2.236 away, although both eigenvalues are at least 3."


@exercise(
    "17.3",
    hints=[
        "The gap must be about as small as the change.",
        "Take $A$ diagonal, and let $E$ reverse the order of its two entries.",
    ],
    working="This $E$ changes which axis has the lower eigenvalue, so the eigenvector turns by "
    "90°. The eigenvalues themselves have not moved at all.",
    answer=([[0, 0], [0, 1e-6]], [[1e-6, 0], [0, -1e-6]]),
)
def _turning_vector(answer: Any) -> str:
    A, E = (matrix(given, 2, real=True) for given in parts(answer, 2, "A and E"))
    if A[0, 1] != A[1, 0] or E[0, 1] != E[1, 0]:
        raise Mistake("Both matrices must be symmetric.")
    if (size := np.linalg.norm(E, 2)) > 1.000001e-6:
        raise Mistake(f"The norm of $E$ is {described(size)}, which is too large.")
    lowest = []
    for name, B in (("A", A), ("A + E", A + E)):
        values, X = np.linalg.eigh(B)
        if values[1] - values[0] <= 1e-14 * np.abs(values).max():
            raise Mistake(f"The eigenvalues of ${name}$ must differ by more than rounding error.")
        lowest.append(X[:, 0])
    angle = np.degrees(np.arccos(min(abs(lowest[0] @ lowest[1]), 1)))
    if angle < 60 - 1e-6:
        raise Mistake(
            f"It turns by only {described(angle)} degrees. The gap must be small, and $E$ must "
            "raise the lower eigenvalue's direction above the other."
        )
    return "An eigenvector is only as firm as its gap is wide."


@exercise(
    "17.4",
    hints=[
        "The eigenvalues are the diagonal entries. Make them decay as slowly as is allowed.",
        "Give all the entries one sign, so that nothing cancels, and use all that you may.",
    ],
    working="Put 1/2 on the diagonal and ones everywhere above it. Each entry of a vector then "
    "feeds all those above it, and the last one passes through seven stages before it dies.",
    answer=(np.triu(np.ones((8, 8))) - np.eye(8) / 2).tolist(),
)
def _growing_powers(answer: Any) -> str:
    A = matrix(answer, 8)
    if np.tril(A, -1).any():
        raise Mistake("It must be upper triangular.")
    if np.abs(A).max() > 1 + 1e-12:
        raise Mistake("No entry may have a modulus above 1.")
    if np.abs(A.diagonal()).max() > 0.5 + 1e-12:
        raise Mistake("An eigenvalue, on the diagonal, has a modulus above 1/2.")
    # Under these rules every later power is far below 1.
    peak = max(np.linalg.norm(np.linalg.matrix_power(A, k), 2) for k in range(80))
    if peak <= 100:
        raise Mistake(f"The norms of its powers reach only {described(peak)}.")
    return f"The norms reach {described(peak)}, although every eigenvalue promises a halving."


def smallest_change(A: Matrix, z: complex) -> Matrix:
    M = z * np.eye(len(A)) - A
    v = np.random.default_rng(0).normal(size=len(A))
    for _ in range(100):
        v = np.linalg.solve(M, np.linalg.solve(M.conj().T, v))
        v = v / np.linalg.norm(v)
    return np.outer(M @ v, v.conj())


def _targets() -> Iterator[tuple[str, Matrix, complex]]:
    yield "a shear", np.array([[0.0, 3], [0, 0]]), 2.0
    yield "a complex z", np.eye(6, k=1) + np.eye(6, k=-1) / 4, 0.3 + 0.4j
    yield "a complex matrix", np.array([[1j, 4, 0], [0, 1, 2 - 1j], [0.1, 0, -1]]), 0.5
    yield "a Jordan block, which needs a tiny E", np.eye(20, k=1), 0.5j


@exercise(
    "17.5",
    hints=[
        "The proof of the theorem on pseudospectra builds $E$ from one vector.",
        "`np.outer(r, v)` does not conjugate `v`.",
    ],
    working="With $M = zI - A$ and its least stretched unit vector $v$, take $E = M v v^H$. Then "
    r"$(A + E)\,v = zv$, and $\|E\|_2 = \|Mv\| = s(M)$. No smaller change will do.",
    answer=smallest_change,
)
def _smallest_change(function: Any) -> str:
    for case, A, z in _targets():
        E = matrix(call(function, A, z, case=case), len(A))
        M = z * np.eye(len(A)) - A
        least, left, reversed_sign = np.linalg.svd([M, M - E, M + E], compute_uv=False)[:, -1]
        if left > 1e-3 * least:
            if reversed_sign <= 1e-3 * least:
                raise Mistake("That makes $z$ an eigenvalue of $A - E$. Change the sign.")
            raise Mistake("$z$ is not an eigenvalue of $A + E$. Is a conjugate missing?")
        if (size := np.linalg.norm(E, 2)) > 1.001 * least:
            raise Mistake(f"Its norm is {described(size)}, but {described(least)} is enough.")
    return "A change of rank one is as harmful as any."


def rightmost(A: Matrix, delta: float) -> float:
    E, reached = np.zeros_like(A), -np.inf
    for _ in range(1000):
        values, X = np.linalg.eig(A + E)
        j = np.argmax(values.real)
        if abs(values[j].real - reached) < 1e-11:
            break
        reached = values[j].real
        x, y = X[:, j], np.linalg.inv(X)[j]  # so that y x = 1
        E = np.outer(y.conj(), x.conj())
        E = delta * E / np.linalg.norm(E)
    return float(reached)


def _to_push() -> Iterator[tuple[str, Matrix, float]]:
    yield "a symmetric matrix", np.array([[2.0, 1], [1, 2]]), 0.1
    yield "a matrix far from normal", np.array([[-1.0, 10], [0, -2]]), 0.3
    yield "a complex pair", np.array([[-1.0, 9, 2], [-1, -1, 5], [0, 0, -4]]), 0.2
    yield "a complex matrix", np.array([[1j, 4, 0], [0, -1, 2 - 1j], [0.1, 0, -3]]), 0.25
    yield "a lopsided matrix", np.eye(8, k=1) + np.eye(8, k=-1) / 4, 0.05


@exercise(
    "17.6",
    hints=[
        "Row $j$ of $X^{-1}$ is the left eigenvector $y$ with $yx = 1$. Then the eigenvalue moves "
        r"by about $yEx$, which is greatest, and real, for $E$ a positive multiple of $y^H x^H$.",
        "Take $x$ and $y$ from the latest $A + E$, but add the new $E$ to $A$ itself. Stop when "
        "the real part no longer changes.",
    ],
    working="Each step replaces $E$ by the change of norm $δ$ that is worst to first order. This "
    "is Guglielmi and Overton's iteration. It can settle on a point that is only locally the "
    "rightmost, so in general its answer is a lower bound.",
    answer=rightmost,
    allow=("eig", "eigvals"),
)
def _rightmost(function: Any) -> str:
    for case, A, delta in _to_push():
        found, right = real_number(call(function, A, delta, case=case)), rightmost(A, delta)
        if abs(found - right) <= 1e-6:
            continue
        if found > right:
            raise Mistake(
                f"No change of norm $δ$ gets beyond {described(right)}. "
                "Is $E$ scaled, and added to the original $A$?"
            )
        if close(found, np.linalg.eigvals(A).real.max() + delta, 1e-9):
            raise Mistake("That would be right for a normal matrix. This one can go farther.")
        raise Mistake(
            f"It stops {described(right - found)} short. Repeat until nothing changes, and check "
            "that $E$ uses both conjugates and that $yx$ is positive."
        )
    return "One matrix had the eigenvalues -1 and -2, and a change of 0.3 took one past zero."


@exercise(
    "17.7",
    hints=[
        "Rows count from 1 here, so the first change is `J[1, 0] = 1e-12`.",
        "The changed matrix is block triangular. What is its leading block?",
    ],
    working=r"With $\delta$ in row $i$, the leading block of order $i$ is a Jordan block with "
    r"$\delta$ in its corner. So $p(\lambda) = \lambda^{6 - i}(\lambda^i - \delta)$, and $i$ "
    r"eigenvalues move by $\delta^{1/i}$. The norm of a change gives only the worst case: its "
    "place matters too.",
    answer=[1e-6, 1e-4, 1e-3],
)
def _place_of_the_change(answer: Any) -> str:
    found, right = np.abs(vector(answer, 3)), np.array([1e-6, 1e-4, 1e-3])
    if close(found, [1e-2] * 3):
        raise Mistake("That is for the corner, in row 6. Try the other rows.")
    if close(found / [1e-4, 1e-3, 10**-2.4], np.ones(3), 0.02):
        raise Mistake("Those are for rows 3, 4 and 5. NumPy counts from 0.")
    if not close(found / right, np.ones(3), 0.02):
        raise Mistake("Start from a fresh block each time, and take the largest modulus.")
    return "Each row gives another root of the same change. The solution explains why."


proof(
    "17.8",
    hints=[
        "The left inequality is Weyl's. For the right, find a good subspace of dimension $k$.",
        r"Within the span of $x_1, \dots, x_{k+1}$, keep the vectors with $w^H v = 0$.",
    ],
    working=r"Let $B = A + ww^H$. As $v^H ww^H v = |w^H v|^2 \ge 0$, the change has no negative "
    r"eigenvalue, and Weyl's theorem gives $\lambda_k(A) \le \lambda_k(B)$. Now take orthonormal "
    r"eigenvectors $x_1, \dots, x_{k+1}$ of $A$. One equation, $w^H v = 0$, leaves at least $k$ "
    r"dimensions of their span, so choose a subspace $\mathcal{S}$ of dimension $k$ on which it "
    r"holds. For a unit $v$ in $\mathcal{S}$ we have $v^H B v = v^H A v \le \lambda_{k+1}(A)$. By "
    r"Courant and Fischer, $\lambda_k(B)$ is at most the maximum over $\mathcal{S}$, and so at "
    r"most $\lambda_{k+1}(A)$. The length of $w$ plays no part.",
)
