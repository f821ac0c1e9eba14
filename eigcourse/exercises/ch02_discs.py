"""Chapter 02: where eigenvalues lie."""

from typing import Any

import numpy as np

from ..core.types import Matrix
from .digits import has_digits
from .exercise import Mistake, exercise, proof
from .judging import close, described, expect, matrix, number, real_number, same_set, vector
from .trials import call


@exercise(
    "2.1",
    hints=["Cover the diagonal entry, and add up the moduli of what is left in the row."],
    working="The rows give $|-1| + |1|$, then $|2| + |-1|$, then $|-1| + |0.5|$.",
    answer=[2, 3, 1.5],
)
def _radii(answer: Any) -> str:
    mistakes = [
        ([3, 1.5, 2], "Those are the column radii. Add along the rows."),
        ([10, 3, 6.5], "Leave out the diagonal entry: it is the centre."),
        ([0, 1, -0.5], "Take moduli before adding, or the entries cancel."),
        ([0, 1, 0.5], "Take moduli before adding, not after."),
        ([8, 0, -5], "Those are the centres."),
    ]
    expect(vector(answer, 3), [2, 3, 1.5], mistakes, "Add the moduli off the diagonal, row by row.")
    return "The three discs are apart, so this real matrix has three real eigenvalues."


@exercise(
    "2.2",
    hints=[
        "A symmetric matrix has real eigenvalues, so each disc shrinks to an interval.",
        "The intervals are $5 \\pm 1$, $2 \\pm 1.5$ and $9 \\pm 0.5$.",
    ],
    working="The intervals are $[4, 6]$, $[0.5, 3.5]$ and $[8.5, 9.5]$. Take the outermost ends.",
    answer=[0.5, 9.5],
)
def _interval(answer: Any) -> str:
    mistakes = [
        ([-9.5, 9.5], "True, but that is the norm bound. The discs give a better lower end."),
        ([2, 9], "Those are the outermost centres. Allow for the radii."),
        ([1.5, 8.5], "Take moduli: the entry $-0.5$ makes a radius larger."),
        ([1.5, 9.5], "Row 2 has two entries off the diagonal, and both count by their moduli."),
    ]
    otherwise = "Find the interval of each row, then the lowest and the highest end."
    expect(vector(answer, 2), [0.5, 9.5], mistakes, otherwise, same_set)
    return "The lower end is positive, so you have proved the matrix positive definite."


def surely_invertible(A: Matrix) -> bool:
    centres = np.abs(np.diag(A))
    row_radii = np.abs(A).sum(axis=1) - centres
    column_radii = np.abs(A).sum(axis=0) - centres
    return bool(np.all(centres > row_radii) or np.all(centres > column_radii))


@exercise(
    "2.3",
    hints=[
        "A disc misses 0 when the modulus of its centre is greater than its radius.",
        "`np.abs(A).sum(axis=1)` adds along the rows, but includes the diagonal.",
    ],
    working="All the row discs must miss 0, or else all the column discs. Mixing proves nothing.",
    answer=surely_invertible,
)
def _invertible(function: Any) -> str:
    cases = [
        ("a dominant diagonal", [[4, 1], [1, 3]], "Did the diagonal slip into the radius?"),
        ("negative centres", [[-4, 1], [1, -3]], "Use the modulus of the centre."),
        ("a singular matrix", [[1, 1], [1, 1]], "These discs touch 0: use > and not ≥."),
        ("negative entries", [[1, -2], [-2, 1]], "It is invertible, but radii 2 cannot prove it."),
        ("one good disc", [[5, 1], [5, 1]], "One disc that misses 0 is not enough: all must."),
        ("a heavy row", [[2, 3], [1, 5]], "The row discs fail, but the column discs succeed."),
        ("a heavy column", [[2, 1], [3, 5]], "The column discs fail, but the row discs succeed."),
        (
            "a heavy row and a heavy column",
            [[2, 1, 0], [3, 3, 3], [0, 1, 4]],
            "Rows for some discs and columns for others prove nothing.",
        ),
        (
            "entries that cancel",
            [[1, 2, -2], [-2, 1, 2], [2, -2, 1]],
            "Take moduli before adding, not after.",
        ),
    ]
    for case, rows, why in cases:
        A = np.array(rows, dtype=float)
        found = call(function, A, case=case)
        if not isinstance(found, bool | np.bool_):
            raise Mistake("Return a single True or False.")
        if found != surely_invertible(A):
            raise Mistake(f"It says {found}. {why}")
    return "False means only that the discs cannot tell."


@exercise(
    "2.4",
    hints=[
        "$D^{-1} A D$ has the entries $0.1\\,d$ above the diagonal and $0.1 / d$ below it.",
        "The centres are 2 apart, so you need $0.1\\,d \\le 0.01$ and $0.1\\,d + 0.1 / d < 2$.",
    ],
    working="The radii become $0.1\\,d$ and $0.1 / d$. The first is small enough for $d \\le 0.1$, "
    "and the discs stay apart for $d$ above $10 - \\sqrt{99} \\approx 0.05013$.",
    answer=0.06,
)
def _scaling(answer: Any) -> str:
    if not (d := abs(number(answer))):
        raise Mistake("With $d = 0$ the matrix $D$ has no inverse.")
    if d > 0.1 + 1e-12:
        raise Mistake(
            f"The first radius is now {described(0.1 * d)}. It is $0.1 d$: make $d$ smaller."
        )
    if 0.1 * d + 0.1 / d >= 2:
        raise Mistake("The second disc has grown to reach the first, which is no longer isolated.")
    return f"You have proved that an eigenvalue lies within {described(0.1 * d)} of 1."


@exercise(
    "2.5",
    hints=[
        "In a 2×2 matrix the smaller radius is the same for both centres: it is the smaller "
        "modulus off the diagonal.",
        "Make one entry off the diagonal small, and choose the other to make the determinant 0.",
    ],
    working="Both centres are 2, and each has a radius 1, by its row or by its column. Yet the "
    "determinant is $4 - 4 = 0$.",
    answer=[[2, 4], [1, 2]],
)
def _mixed_radii(answer: Any) -> str:
    M = matrix(answer, 2)
    (a, b), (c, d) = M / (np.abs(M).max() or 1)
    if min(abs(a), abs(d)) <= min(abs(b), abs(c)):
        raise Mistake("One centre has both a row disc and a column disc that reach 0.")
    if not close(b * c, a * d, 1e-9):
        if close(b * c, a * d, 1e-2):
            raise Mistake("It is only just invertible. Give exact entries, or all their digits.")
        raise Mistake("That matrix is invertible. Make its determinant 0.")
    return "The eigenvalue 0 lies in a row disc and in a column disc, but with different centres."


def is_isolated(A: Matrix, i: int, d: float) -> bool:
    scales = np.ones(len(A))
    scales[i] = d
    centres = np.diag(A)
    radii = np.abs(A - np.diag(centres)) @ scales / scales
    apart = np.abs(centres - centres[i]) > radii + radii[i]
    return bool(np.delete(apart, i).all())


def best_scale(A: Matrix, i: int) -> float:
    good = 1.0
    while is_isolated(A, i, 2 * good):
        good *= 2
    bad = 2 * good
    while bad > 1.001 * good:
        middle = (good + bad) / 2
        if is_isolated(A, i, middle):
            good = middle
        else:
            bad = middle
    return good


@exercise(
    "2.6",
    hints=[
        "First write a test of whether disc $i$ is isolated for a given $d$. Its own radius is "
        "divided by $d$, and in every other row the entry in column $i$ is multiplied by $d$.",
        "Double $d$ until the test fails. Then halve the interval between the last good $d$ and "
        "the first bad one, again and again.",
    ],
    working="Disc $i$ misses disc $j$ when a quadratic in $d$ is negative, so the good values of "
    "$d$ form one interval, which holds 1. Doubling passes its upper end, and halving closes in "
    "on it. You could also solve the quadratics.",
    answer=best_scale,
)
def _best_scale(function: Any) -> str:
    nearly_diagonal = np.array([[1, 0.1, -0.1], [0, 2, 0.4], [-0.2, 0, 3]])
    cases = [
        ("a nearly diagonal matrix", nearly_diagonal, 0),
        ("its middle disc", nearly_diagonal, 1),
        ("discs that only just miss", np.array([[0, 0.8], [1.1, -2]]), 0),
        ("complex entries", np.array([[2j, 0.1, 0.3j], [0.2, 4, -1], [0.1j, 0.2, -1j]]), 2),
        ("tiny entries, which allow a huge d", np.diag([1.0, 2, 4]) + 1e-9, 1),
    ]
    for case, A, i in cases:
        d = abs(real_number(call(function, A, i, case=case)))
        if d < 1:
            raise Mistake("Radius $i$ is divided by $d$, so the best $d$ is at least 1.")
        # A solved quadratic lands on the very end of the interval, to rounding error.
        if not is_isolated(A, i, d * (1 - 1e-9)):
            raise Mistake(f"With d = {described(d)} the disc meets another. Test every other row.")
        if is_isolated(A, i, d / 0.99):
            raise Mistake(f"With d = {described(d)} the disc is isolated, but d can be larger.")
    return "In the last trial you shrank a disc some 1,000,000,000 times, and kept its eigenvalue."


@exercise(
    "2.7",
    hints=[
        "Add `delta * (np.ones((3, 3)) - np.eye(3))` to each matrix, and call `ec.eigvals`.",
        "Divide $\\delta$ by 10, and see what happens to each distance. Can scaling isolate "
        "the first disc of either matrix?",
    ],
    working="The first distance is about $1.5\\,\\delta^2$: the centres are apart, so scaling "
    "shrinks the first disc to a radius of order $\\delta^2$. The second is exactly $\\delta$, "
    "with the eigenvector $(1, -1, 0)$. No scaling can part two discs that have the same centre.",
    answer=[1.5e-6, 1e-3],
)
def _gap_matters(answer: Any) -> str:
    found, right = np.abs(vector(answer, 2)), np.array([1.5e-6, 1e-3])
    if close(found, [1, 1], 0.01):
        raise Mistake("Those are the eigenvalues. How far is each from 1?")
    if close(found[::-1] / right, [1, 1], 0.02):
        raise Mistake("Give them in the order of the question.")
    if not (close(found / right, [1, 1], 0.02) or has_digits(found, [1.499e-6, 1e-3], 2)):
        raise Mistake("Subtract the smallest eigenvalue from 1, and give two digits or more.")
    return "One goes like $δ^2$, and the other like $δ$. The solution explains why."


proof(
    "2.8",
    hints=[
        r"It is enough to show that $\|Av\|_\infty \ge \alpha\,\|v\|_\infty$ for every $v$.",
        "As in Gershgorin's proof, look at the row in which $v$ has its entry of largest modulus.",
    ],
    working=r"Take any $v$, and let $v_m$ be an entry of largest modulus. Entry $m$ of $Av$ has "
    r"modulus at least $|a_{mm}|\,|v_m| - \sum_{j \ne m} |a_{mj}|\,|v_j| \ge "
    r"(|a_{mm}| - r_m)\,|v_m|$. So $\|Av\|_\infty \ge \alpha\,\|v\|_\infty$. In particular only "
    r"$v = 0$ is sent to zero, and $A$ is invertible. Put $v = A^{-1} b$ to get "
    r"$\|A^{-1} b\|_\infty \le \|b\|_\infty / \alpha$ for every $b$, which is the claim.",
)
