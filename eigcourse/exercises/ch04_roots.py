"""Chapter 04: roots, and their dangers."""

from typing import Any

import numpy as np

from ..core.types import Vector
from ..methods.polynomial.conditioning import eigenvalue_conditions
from .digits import ask_for_all_digits, expect_digits, too_rough
from .exercise import Mistake, exercise, proof
from .judging import close, described, expect, matrix, number, precisely, same_set, vector
from .trials import call


@exercise(
    "4.1",
    hints=[
        "The values are $-4, -3, 4$, so the two slopes are 1 and 7.",
        "The parabola is $3t^2 + 10t + 4$, where $t = x - 2$.",
    ],
    working="$a = (7 - 1)/2 = 3$, $b = 7 + 3 = 10$ and $c = 4$, so $x = 2 - 8/(10 + \\sqrt{52})$.",
    answer=2 - 8 / (10 + 52**0.5),
)
def _muller(answer: Any) -> str:
    mistakes = [
        (2 - 8 / (10 - 52**0.5), "That is the farther root. Choose the larger denominator."),
        (-8 / (10 + 52**0.5), "That is the step $t$. Add it to $x_2$."),
        (2 - 4 / 7, "That is where the line through the last two points crosses. Use all three."),
        (4 ** (1 / 3), "That is the true root. One step does not get so close."),
        (1, "Check $b$: it is the last slope plus $a (x_2 - x_1)$."),
    ]
    otherwise = "Check that your parabola passes through all three points."
    right = 2 - 8 / (10 + 52**0.5)
    expect(number(answer), right, mistakes + too_rough(right), otherwise)
    return "The true root is 1.587."


def deflate(p: list[complex], root: complex) -> list[complex]:
    quotient = [p[0]]
    for coefficient in p[1:-1]:
        quotient.append(coefficient + root * quotient[-1])
    return quotient


@exercise(
    "4.2",
    hints=["This is Horner's rule, with the running values kept: $b_j = c_j + z\\,b_{j+1}$."],
    working="The running values of Horner's rule are the quotient. The next is the remainder.",
    answer=deflate,
    forbid=("polydiv", "deconvolve", "div", "quo"),
)
def _deflate(function: Any) -> str:
    cases: list[tuple[str, list[complex], complex]] = [
        ("a cubic", [1, -6, 11, -6], 3),
        ("a leading coefficient that is not 1", [2, 3, -2], 0.5),
        ("missing powers", [1, 0, 0, 0, -1], -1),
        ("a quotient that is not whole", [2, -4, 1], 1 - 0.5**0.5),
        ("a root at zero", [1, -3, 2, 0], 0),
        ("a complex root", [1, -4, 9, -10], 1 + 2j),
        ("the complex quotient that such a root leaves", [1, -3 + 2j, 2 - 4j], 1 - 2j),
    ]
    for case, p, root in cases:
        found, right = call(function, p, root, case=case), deflate(p, root)
        if hasattr(found, "__len__") and len(found) == len(p):
            raise Mistake("The quotient is one degree lower. Your last number is the remainder.")
        mistakes = [
            (deflate(p, -root), "That divides by $x + z$. Dividing by $x - z$ adds $z b_{j+1}$."),
            (right[::-1], "Put the highest power first."),
            (np.real(right), "The imaginary parts are lost. An array of floats cannot hold them."),
        ]
        otherwise = f"It should give {described(right)}."
        ask_for_all_digits(vector(found, len(right)), right)
        expect(vector(found, len(right)), right, mistakes, otherwise, precisely)
    return "It costs one multiplication for each coefficient."


@exercise(
    "4.3",
    hints=["Solve $(x - 2)^3 = 10^{-12}$."],
    working="$|x - 2|^3 = 10^{-12}$, so all three roots lie $10^{-4}$ from 2.",
    answer=1e-4,
)
def _triple_root(answer: Any) -> str:
    mistakes = [
        (1e-12, "A simple root with slope 1 would move that far. This one is triple."),
        (1e-6, "A double root would move that far. This one is triple."),
        (1e-12 / 3, "Take the cube root, not a third."),
        (2.0001, "That is where a root goes. How far has it moved?"),
    ]
    expect(abs(number(answer)), 1e-4, mistakes, "Set the changed polynomial to zero and solve.")
    return "Twelve good digits in the data leave four in the root."


@exercise(
    "4.4",
    hints=[
        "A symmetric matrix cannot do it. Try a triangular one.",
        "Make the two right eigenvectors nearly parallel, with a large entry above the diagonal.",
    ],
    working="With $t$ above the diagonal, the eigenvalue 1 has $x = (1, 0)$ and $y = (1, -t)$, so "
    "$\\kappa = \\sqrt{1 + t^2}$. An orthogonal similarity keeps both the eigenvalues and "
    "their condition numbers, so rotating this matrix gives one that is not triangular.",
    answer=[[1, 1000], [0, 2]],
)
def _ill_conditioned(answer: Any) -> str:
    values, conditions = zip(*eigenvalue_conditions(matrix(answer, 2)), strict=True)
    if len(values) != 2 or not same_set(np.array(values, dtype=complex), [1, 2]):
        raise Mistake(f"The eigenvalues must be 1 and 2, and yours are {described(*values)}.")
    if min(conditions) < 1000:
        raise Mistake(f"The condition number is only {described(min(conditions))}.")
    return "Eigenvalues can be far apart and still be sensitive."


@exercise(
    "4.5",
    hints=[
        "The school formula is $(90 - \\sqrt{8096})/2$, and the other is $2/(90 + \\sqrt{8096})$.",
        "Round the square root to 89.98 before you use it.",
    ],
    working="$\\sqrt{8096}$ rounds to 89.98. The school formula gives $0.02/2 = 0.01$: the "
    "subtraction is exact, but leaves only the last digit of the square root. The other gives "
    "$2/180.0 = 0.01111$, which is right to all four digits.",
    answer=[0.01, 0.01111],
)
def _cancellation(answer: Any) -> str:
    mistakes = [
        ([0.01111, 0.01111], "Round the square root to four digits before you subtract it."),
        ([0.01111, 0.01], "Give the school formula's value first."),
        ([0.02, 0.01111], "The school formula divides by $2a$."),
        ([0.01, 100], "In the upside-down formula, choose the larger denominator."),
    ]
    otherwise = "Start from $b^2 - 4ac = 8096$."
    expect_digits(vector(answer, 2), [0.01, 0.01111], 4, mistakes, otherwise)
    return "The problem is the same and well conditioned. Only one of the formulas is stable."


def one_root(p: Any, chance: Any) -> complex:
    """Muller's method from random starts near zero, tried again whenever it fails."""
    while True:
        x0, x1, x2 = chance.uniform(-1, 1, 3) + 0j
        for _ in range(100):
            y0, y1, c = np.polyval(p, [x0, x1, x2])
            if abs(c) <= 1e-14 * np.polyval(np.abs(p), abs(x2)):
                return complex(x2)
            d01, d12 = (y1 - y0) / (x1 - x0), (c - y1) / (x2 - x1)
            a = (d12 - d01) / (x2 - x0)
            b = d12 + a * (x2 - x1)
            root = np.sqrt(b * b - 4 * a * c)
            denominator = max(b + root, b - root, key=abs)
            if denominator == 0:
                break
            x0, x1, x2 = x1, x2, x2 - 2 * c / denominator


def all_roots(p: list[float]) -> Vector:
    chance = np.random.default_rng(0)
    quotient: Any = p
    found = []
    while len(quotient) > 1:
        root: Any = one_root(quotient, chance)
        found.append(root)
        quotient = deflate(quotient, root)
    x = np.array(found)
    for _ in range(3):
        x = x - np.polyval(p, x) / np.polyval(np.polyder(p), x)
    return x


_ROOTS_TO_FIND: dict[str, Any] = {
    "three real roots": [1, -6, 11, -6],
    "no real root": [2, -4, 6, -4, 4],
    "a cubic that is level at -1, 0 and 1": [1, 0, -1, 1],
    "roots of very different sizes": np.poly([1e-3, 0.3, 7, 900, 1e5]).tolist(),
    "the roots 1 to 10": np.poly(range(1, 11)).tolist(),
    "twelve roots on a circle": [1, *[0] * 11, -2],
}


@exercise(
    "4.6",
    hints=[
        "While the quotient has more than one coefficient, take `muller(...)[-1]` and deflate. "
        "The quotients may be complex.",
        "Draw three random starts near zero, and draw again if `muller` raises an error. At the "
        "end take three Newton steps from each root, on the original polynomial.",
    ],
    working="Starts near zero tend to find the small roots first, and fresh ones get round a "
    "breakdown. Newton's steps on the original remove the errors that deflation has handed down. "
    "In the lesson, `muller` can do the work of `one_root`.",
    answer=all_roots,
)
def _all_roots(function: Any) -> str:
    for case, p in _ROOTS_TO_FIND.items():
        found = vector(call(function, p, case=case), len(p) - 1)
        true = np.roots(p)
        with np.errstate(all="ignore"):
            residual = np.max(abs(np.polyval(p, found)) / np.polyval(np.abs(p), abs(found)))
        if np.iscomplexobj(true) and not found.imag.any():
            raise Mistake("Some of the roots are complex. Keep their imaginary parts.")
        if not residual < 1e-13:
            advice = "Polish on the original." if residual < 1e-3 else "Check each quotient."
            raise Mistake(f"One root has the backward error {described(residual)}. {advice}")
        for root in true:
            if abs(found - root).min() > 1e-3 * abs(root):
                raise Mistake(
                    f"The root {described(root)} is missing, and another has been found twice. "
                    "Search in the quotient."
                )
    return "Each root is exact for a polynomial that agrees with the given one to 13 digits."


@exercise(
    "4.7",
    hints=[
        "`deflate(np.poly([1, 2, 1000]), z)` gives the quotient, and `np.roots` its roots.",
        "To explain it, note that the quotient is exact for the polynomial $p(x) - p(z)$.",
    ],
    working="Dropping the remainder changes the constant term by $p(z) \\approx p'(z)\\,\\Delta "
    "z$, which moves the root 2 by about $|p(z)/p'(2)|$. Here $|p'(2)| \\approx 10^3$. At the "
    "small root $|p(z)| \\approx 10^3 \\cdot 10^{-8}$, and at the large one "
    "$|p(z)| \\approx 10^6 \\cdot 10^{-5}$.",
    answer=[1e-8, 1e-2],
)
def _order_of_deflation(answer: Any) -> str:
    found = np.abs(vector(answer, 2))
    if close(found, [2, 2], 0.01):
        raise Mistake("Those are the roots. How far are they from 2?")
    if close(found / [1e-2, 1e-8], [1, 1], 0.05):
        raise Mistake("Give the movement for the small root first.")
    if close(found / [1e-8, 1e-5], [1, 1], 0.05):
        raise Mistake("The error in $z$ is relative: multiply 1000 by $1 + 10^{-8}$.")
    if not close(found / [1e-8, 1e-2], [1, 1], 0.05):
        raise Mistake("Deflate the original each time, and compare the quotient's root with 2.")
    return "Taking the large root first does a million times the harm. The solution explains why."


proof(
    "4.8",
    hints=[
        r"If $z$ is a root of the new polynomial, then $p(z) = -\sum_j \delta_j c_j z^j$. "
        "Take moduli.",
        r"To reach the bound, give every $\delta_j$ the modulus $\eta$, and turn each term "
        r"$\delta_j c_j z^j$ to point against $p(z)$.",
    ],
    working=r"Write $S = \sum_j |c_j|\,|z|^j$, so that $\eta = |p(z)|/S$. If $z$ is a root of the "
    r"new polynomial, then $|p(z)| = |\sum_j \delta_j c_j z^j| \le S \max_j |\delta_j|$. So some "
    r"$|\delta_j| \ge \eta$. Conversely, put $\delta_j = -\dfrac{p(z)}{S}\,\dfrac{|c_j z^j|}"
    r"{c_j z^j}$, or 0 where $c_j z^j = 0$. Then every $|\delta_j| \le \eta$, and "
    r"$\sum_j \delta_j c_j z^j = -p(z)$, which makes $z$ a root. These $\delta_j$ are real if "
    r"$z$ and the coefficients are.",
)
