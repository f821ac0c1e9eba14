"""Chapter 12: shifts and deflation."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core.types import Matrix, Vector
from .ch11_qr_iteration import same_but_for_signs
from .digits import ask_for_all_digits, expect_digits, too_rough
from .exercise import Mistake, exercise, proof
from .judging import (
    BY_HAND,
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
    "12.1",
    hints=["The block has trace 7 and determinant 6."],
    working="Its eigenvalues are 6 and 1, and 1 is nearer the corner entry 2.",
    answer=1,
)
def _wilkinson(answer: Any) -> str:
    mistakes = [
        (6, "Take the eigenvalue nearer the corner entry."),
        (2, "That is the corner shift."),
    ]
    expect(number(answer), 1, mistakes, "Find the two eigenvalues of the block.")
    return "On a 2×2 matrix this shift is an eigenvalue, and so a perfect one."


def shifted_step(A: Matrix, shift: float) -> Matrix:
    I = np.eye(len(A))
    Q, R = np.linalg.qr(A - shift * I)
    return R @ Q + shift * I


@exercise(
    "12.2",
    hints=["Subtract `shift * np.eye(n)`, factor, multiply back, and restore the shift."],
    working="Adding the shift back keeps the new matrix similar to the old one.",
    answer=shifted_step,
)
def _step(function: Any) -> str:
    cases = [
        ("a tridiagonal matrix", [[4, 1, 0], [1, 3, 2], [0, 2, 1]], 0.7),
        ("no symmetry", [[3, 4, 1, 2], [3, 5, 1, 0], [2, 2, 1, 1], [1, 0, 2, -1]], -2.5),
        ("a shift that is an eigenvalue", [[5, 2], [2, 2]], 1.0),
    ]
    for case, rows, shift in cases:
        A, I = np.array(rows, dtype=float), np.eye(len(rows))
        found = matrix(call(function, A, shift, case=case), len(A))
        Q, R = np.linalg.qr(A - shift * I)
        right = R @ Q + shift * I
        Q_all, R_all = np.linalg.qr(A - shift)
        everywhere = "Shift only the diagonal: a plain number is added to every entry."
        mistakes = [
            (R * Q + shift * I, "R * Q multiplies entry by entry. The matrix product is R @ Q."),
            (right - shift * I, "Add the shift back."),
            (shifted_step(A, 0), "The shift was not used."),
            (shifted_step(A, -shift), "Subtract the shift first, and add it afterwards."),
            (right - 2 * shift * I, "At the end the shift is added, not subtracted again."),
            (A, "Multiply the factors in the order R @ Q."),
            (R @ Q + shift, everywhere),
            (R_all @ Q_all + shift, everywhere),
            (R_all @ Q_all + shift * I, everywhere),
        ]
        otherwise = "Factor $A - σI$, form R @ Q, and add $σI$."
        ask_for_all_digits(np.abs(found), np.abs(right))
        expect(found, right, mistakes, otherwise, same_but_for_signs)
    return "The new matrix is unitarily similar to the old one, whatever the shift."


@exercise(
    "12.3",
    hints=["The last row of $R$ is zero when the shifted matrix is singular."],
    working=r"Any eigenvalue will do: 2, or $2 \pm \sqrt 2$.",
    answer=2,
)
def _perfect(answer: Any) -> str:
    T = np.array([[2.0, 1, 0], [1, 2, 1], [0, 1, 2]])
    for shift in answer if isinstance(answer, list | tuple) and answer else [answer]:
        if (left := abs(shifted_step(T, real_number(shift))[2, 1])) > 5 * BY_HAND:
            nearest = 2 + np.copysign(2**0.5, real_number(shift) - 2)
            otherwise = f"The last subdiagonal entry is still {described(left)}."
            expect_digits(real_number(shift), nearest, 4, [], otherwise)
    return "There are three perfect shifts: the eigenvalues. A good shift nearly splits it."


@exercise(
    "12.4",
    hints=["The eigenvectors of $T$ are $(1, \\pm 1)$. Scale them to length 1."],
    working=r"The nodes are $\pm 1/\sqrt 3$. Each weight is the total, 2, times $1/2$.",
    answer=([-(3**-0.5), 3**-0.5], [1, 1]),
)
def _two_points(answer: Any) -> str:
    nodes, weights = (vector(part, 2) for part in parts(answer, 2, "the nodes and the weights"))
    right = [-(3**-0.5), 3**-0.5]
    expect(nodes, right, too_rough(right), "The nodes are the eigenvalues of $T$.", same_set)
    mistakes = [
        ([0.5, 0.5], "Multiply by the total weight, which is 2."),
        ([2**0.5] * 2, "Square the first components."),
        ([2, 2], "Scale the eigenvectors to length 1 first."),
    ]
    expect(weights, [1, 1], mistakes, "Each is 2 times the square of a first entry.")
    return "Those two points integrate every cubic exactly."


@exercise(
    "12.5",
    hints=[
        "The shift must sit midway between two eigenvalues, and stay there.",
        "With zeros on the diagonal, the eigenvalues come in pairs $±λ$.",
    ],
    working="A zero diagonal survives an unshifted step, so the shift stays 0, midway between "
    "$±0.618$. The last subdiagonal entry tends to 0.618 in modulus. With order 3 this would not "
    "work, because 0 would be an eigenvalue.",
    answer=[[0, 1, 0, 0], [1, 0, 1, 0], [0, 1, 0, 1], [0, 0, 1, 0]],
)
def _on_the_fence(answer: Any) -> str:
    T = matrix(answer, 4, real=True)
    if not np.array_equal(T, T.T) or np.tril(T, -2).any():
        raise Mistake("The matrix must be symmetric and tridiagonal.")
    if not T.diagonal(-1).all():
        raise Mistake("It must be unreduced, with no zero on the subdiagonal.")
    T = T - T[-1, -1] * np.eye(4)
    for k in range(1, 11):
        T = shifted_step(T, T[-1, -1])
        if abs(T[-1, -1]) > 1e-7 * np.abs(T).max():
            raise Mistake(f"The corner entry moves in step {k}.")
        if abs(T[-1, -2]) <= 0.01:
            raise Mistake(f"The last subdiagonal entry is down to 0.01 after step {k}.")
    return "Wilkinson's shift comes off the fence at once."


def sweep_upwards(d: Vector, e: Vector, sigma: float) -> None:
    a, b = d[-1] - sigma, e[-1]
    for k in range(len(e) - 1, -1, -1):
        r = np.hypot(a, b)
        c, s = (a / r, b / r) if r else (1, 0)
        if k + 1 < len(e):
            e[k + 1] = r
        g = s * (d[k] - d[k + 1]) + 2 * c * e[k]
        d[k + 1] += s * g
        d[k] -= s * g
        e[k] = c * g - e[k]
        if k > 0:
            a, b = e[k], s * e[k - 1]
            e[k - 1] *= c


def ql(d: Vector, e: Vector) -> Vector:
    d, e = np.array(d, dtype=float), np.array(e, dtype=float)
    top = 0
    while top < len(e):
        end = top
        while end < len(e) and abs(e[end]) > 1e-14 * (abs(d[end]) + abs(d[end + 1])):
            end += 1
        if end == top:
            top += 1
            continue
        delta = (d[top + 1] - d[top]) / 2
        root = np.copysign(np.hypot(delta, e[top]), delta)
        sigma = d[top] - e[top] ** 2 / (delta + root)
        sweep_upwards(d[top : end + 1], e[top:end], sigma)
    return d


def _tridiagonals() -> Iterator[tuple[str, Any, Any]]:
    yield "the swap matrix", [0, 0], [1]
    yield "a zero in the middle of the subdiagonal", [2, 1, 5, 3, 4], [1, 2, 0, 1]
    yield "a diagonal matrix", [3, 0, 0, 1], [0, 0, 0]
    yield "a zero diagonal", np.zeros(7), np.ones(6)
    yield "pairs of close eigenvalues", np.abs(np.arange(-10, 11)), np.ones(20)
    yield "tiny entries", 1e-20 * np.arange(4), np.full(3, 1e-20)


@exercise(
    "12.6",
    hints=[
        "Mirror the lesson's sweep: start from $(d_n - σ,\\ e_{n-1})$, and chase upwards.",
        "Before each sweep, walk down from the top to the first negligible $e_j$, and sweep only "
        "the rows above that cut. A slice of a NumPy array can be changed in place.",
    ],
    working="The rows from `top` to `end` form an unreduced block, so the shift always gets "
    "through. When the block is a single row, its diagonal entry is an eigenvalue.",
    answer=ql,
    forbid=("qr",),
)
def _ql(function: Any) -> str:
    # Here QL first finds an inner eigenvalue, which neither sorting nor QR puts at either end.
    d, e = np.array([3.0, 7, 1, 9, 5]), np.array([0.5, 2, 3, 2])
    found = _spectrum_by(function, d, e, "a matrix of order 5")
    if not close(found[0], ql(d, e)[0]):
        raise Mistake(
            "The eigenvalues are right, but the first is not the one that splits off first. "
            "Take the shift from the top corner, and do not sort."
        )
    for case, diagonal, subdiagonal in _tridiagonals():
        _spectrum_by(function, np.array(diagonal, float), np.array(subdiagonal, float), case)
    return "With chapter 09's reduction, that gives the eigenvalues of a real symmetric matrix."


def _spectrum_by(function: Any, d: Vector, e: Vector, case: str) -> Vector:
    found = vector(call(function, d, e, case=case), len(d))
    right = np.linalg.eigvalsh(np.diag(d) + np.diag(e, -1))
    if not same_set(found, right, 1e-10):
        raise Mistake(
            f"The eigenvalues are {described(right)}, and ten digits are wanted. Does each sweep "
            "keep the trace, use Wilkinson's shift, and stop at the first negligible $e_j$? "
            "Is an entry dropped only when it is tiny beside its neighbours?"
        )
    return found


@exercise(
    "12.7",
    hints=[
        "`nodes, weights = legendre(n)`, and the rule is `weights @ np.sqrt(1 - nodes**2)`.",
        "To explain it, look at the slope of the integrand at $t = ±1$.",
    ],
    working=r"Doubling $n$ divides the error by nearly 8, so it falls only like $1/n^3$. The rule "
    r"is as good as polynomials are at following the integrand, and none follows a vertical "
    r"tangent well. The cure is to put the trouble in the weight: for $w = \sqrt{1 - t^2}$ the "
    r"integrand is $f = 1$, and one node is exact.",
    answer=[7.18e-4, 9.58e-5, 1.24e-5],
)
def _half_disc(answer: Any) -> str:
    found = np.abs(vector(answer, 3))
    rules = map(np.polynomial.legendre.leggauss, (10, 20, 40))
    errors = [weights @ np.sqrt(1 - nodes**2) - np.pi / 2 for nodes, weights in rules]
    if close(found, np.full(3, np.pi / 2), 0.01):
        raise Mistake("Those are the areas. Subtract $π/2$.")
    otherwise = "Give the distance of each sum from $π/2$, to two digits or more."
    expect_digits(found, errors, 2, [], otherwise)
    return "Twice the nodes gain less than one digit. The solution explains why."


proof(
    "12.8",
    hints=[
        "How long is the last column of $T - σI$? It is $Q$ times the last column of $R$.",
        "The last row of $R$ has only the entry $r_{nn}$. Write out the last row of $RQ$.",
    ],
    working=r"With $\sigma = d_n$, the last column of $T - \sigma I$ has the one entry $e_{n-1}$. "
    r"It is $Q$ times the last column of $R$, and $Q$ keeps lengths, so $|r_{nn}| \le |e_{n-1}|$. "
    r"The last row of $RQ$ is $r_{nn}$ times the last row of $Q$, and adding $\sigma I$ changes "
    r"only the diagonal. So the new entry is $r_{nn}\,q_{n,n-1}$. No entry of an orthogonal matrix "
    r"exceeds 1 in modulus, which finishes the proof. For the swap matrix equality holds.",
)
